//! The vocabulary while it grows. An id, once given, never changes.

use std::path::Path;

use super::sections::SectionWriter;
use super::vocabulary::MAGIC;
use super::{Strings, TermCounts, Vocabulary};
use crate::Result;
use crate::text::{Class, Interner, RelationId, TermId, Terms, TypeId, TypeKey, WordType, WordTypes};

pub(crate) struct VocabularyBuilder {
    types: WordTypes,
    frequencies: Vec<u64>,
    terms: Terms,
    term_counts: Vec<TermCounts>,
    relations: Interner,
}

/// The vocabulary's id for each id of another numbering.
pub(crate) struct NewIds {
    pub types: Vec<TypeId>,
    pub terms: Vec<TermId>,
    /// By the number of the name.
    pub relations: Vec<RelationId>,
}

impl NewIds {
    /// A table's key under the new ids: its last column but one is a relation, and the others are terms.
    /// `None` if an id is out of range, as in a marginal.
    pub fn key<const N: usize>(&self, mut ids: [u32; N]) -> Option<[u32; N]> {
        for (column, id) in ids.iter_mut().enumerate() {
            *id = if column == N - 2 {
                let old = RelationId(*id);
                let new = self.relations.get(old.name() as usize)?;
                if old.is_inverse() { new.inverse().0 } else { new.0 }
            } else {
                self.terms.get(*id as usize)?.0
            };
        }
        Some(ids)
    }
}

impl VocabularyBuilder {
    pub fn new() -> VocabularyBuilder {
        VocabularyBuilder {
            types: WordTypes::default(),
            frequencies: Vec::new(),
            terms: Terms::default(),
            term_counts: Vec::new(),
            relations: RelationId::names(),
        }
    }

    /// Starts from all that an index has, under the same ids.
    pub fn extending(old: &Vocabulary) -> VocabularyBuilder {
        let mut builder = VocabularyBuilder::new();
        builder.absorb(old);
        builder
    }

    /// Has the ids of an index, which its models hold too, and none of its counts.
    pub fn recounting(old: &Vocabulary) -> VocabularyBuilder {
        let mut builder = VocabularyBuilder::extending(old);
        builder.frequencies.fill(0);
        builder.term_counts.fill(TermCounts::default());
        builder
    }

    /// Adds all that an index has. What is new gets the ids that indexing its text would give.
    pub fn absorb(&mut self, old: &Vocabulary) -> NewIds {
        let types = (0..old.keys().len() as u32).map(TypeId);
        let terms = (0..old.terms.len() as u32).map(TermId);
        NewIds {
            types: types.map(|id| self.add_type(old.word(id), old.frequency(id))).collect(),
            terms: terms
                .map(|id| self.add_term(old.class(id), old.term_text(id), old.term_counts(id)))
                .collect(),
            relations: old.relations.iter().map(|name| self.add_relation(name)).collect(),
        }
    }

    pub fn add_type(&mut self, word: WordType<'_>, frequency: u64) -> TypeId {
        let id = self.types.intern(word);
        self.frequencies.resize(self.types.keys().len(), 0);
        self.frequencies[id.0 as usize] += frequency;
        id
    }

    pub fn add_term(&mut self, class: Class, text: &str, counts: TermCounts) -> TermId {
        let id = self.terms.intern(class, text);
        self.term_counts.resize(self.terms.len(), TermCounts::default());
        let sum = &mut self.term_counts[id.0 as usize];
        sum.occurrences += counts.occurrences;
        sum.triples += counts.triples;
        id
    }

    pub fn add_relation(&mut self, name: &str) -> RelationId {
        RelationId::named(self.relations.intern(name))
    }

    pub fn heap_bytes(&self) -> usize {
        let counts = size_of_val(&self.frequencies[..]) + size_of_val(&self.term_counts[..]);
        self.types.heap_bytes() + self.terms.heap_bytes() + counts
    }

    /// Writes the file, and opens it.
    pub fn write(self, path: &Path) -> Result<Vocabulary> {
        let VocabularyBuilder { types, frequencies, terms, term_counts, relations } = self;
        let mut file = SectionWriter::create(path, MAGIC)?;
        for strings in [&types.forms, &types.lemmas, &types.features] {
            Strings::write(&mut file, strings.iter())?;
        }
        file.section(types.keys())?;
        file.section(&frequencies)?;
        let forms = |key: &TypeKey| [Some(key.form), (key.token != key.form).then_some(key.token)];
        write_type_lists(&mut file, types.keys(), types.forms.len(), forms)?;
        write_type_lists(&mut file, types.keys(), types.lemmas.len(), |key| [Some(key.lemma), None])?;
        drop((types, frequencies));
        Strings::write(&mut file, terms.iter().map(|(_, text)| text))?;
        file.section(&terms.iter().map(|(class, _)| class.letter()).collect::<Vec<u8>>())?;
        file.section(&term_counts)?;
        Strings::write(&mut file, relations.iter())?;
        file.finish()?;
        Vocabulary::open(path, None)
    }
}

/// A counting sort of the types by the strings that `strings_of` lists them under.
fn write_type_lists(
    file: &mut SectionWriter,
    keys: &[TypeKey],
    strings: usize,
    strings_of: impl Fn(&TypeKey) -> [Option<u32>; 2],
) -> Result<()> {
    let mut next = vec![0u32; strings];
    for string in keys.iter().flat_map(&strings_of).flatten() {
        next[string as usize] += 1;
    }
    let total = next.iter_mut().fold(0, |start, size| start + std::mem::replace(size, start));
    let mut types = vec![TypeId(0); total as usize];
    for (id, key) in (0..).zip(keys) {
        for string in strings_of(key).into_iter().flatten() {
            types[next[string as usize] as usize] = TypeId(id);
            next[string as usize] += 1;
        }
    }
    file.section(&next)?;
    file.section(&types)
}
