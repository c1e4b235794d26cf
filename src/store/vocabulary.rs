//! The index's word types, terms and relations, read in place.

use std::path::Path;

use bytemuck::{Pod, Zeroable};

use super::Strings;
use super::mapping::Watch;
use super::sections::{Magic, Section, SectionReader};
use crate::Result;
use crate::text::{Class, RelationId, TermId, TreeRelation, TypeId, TypeKey, WordType};

pub(super) const MAGIC: &Magic = b"ACERVOvo";

/// How often a term occurs. The layout is part of the index format.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TermCounts {
    /// The chunks that it heads; for an adverb, how often it stands in a tree.
    pub occurrences: u64,
    /// `|term, *, *|`, inverses included.
    pub triples: u64,
}

/// For each string, the types that have it.
struct TypeLists {
    ends: Section<u32>,
    types: Section<TypeId>,
}

impl TypeLists {
    fn read(file: &mut SectionReader) -> Result<TypeLists> {
        Ok(TypeLists { ends: file.section()?, types: file.section()? })
    }

    fn get(&self, string: u32) -> &[TypeId] {
        self.ends.slice(string as usize, &self.types)
    }
}

/// An id that a damaged file puts out of range gives an empty value, never a panic.
pub(crate) struct Vocabulary {
    pub forms: Strings,
    pub lemmas: Strings,
    pub features: Strings,
    keys: Section<TypeKey>,
    frequencies: Section<u64>,
    by_form: TypeLists,
    by_lemma: TypeLists,
    pub terms: Strings,
    classes: Section<u8>,
    term_counts: Section<TermCounts>,
    pub relations: Strings,
}

impl Vocabulary {
    pub(super) fn open(path: &Path, watch: Option<&Watch>) -> Result<Vocabulary> {
        let file = &mut SectionReader::watched(path, MAGIC, watch)?;
        Ok(Vocabulary {
            forms: Strings::read(file)?,
            lemmas: Strings::read(file)?,
            features: Strings::read(file)?,
            keys: file.section()?,
            frequencies: file.section()?,
            by_form: TypeLists::read(file)?,
            by_lemma: TypeLists::read(file)?,
            terms: Strings::read(file)?,
            classes: file.section()?,
            term_counts: file.section()?,
            relations: Strings::read(file)?,
        })
    }

    /// Every type's key, in the order of its id.
    pub fn keys(&self) -> &[TypeKey] {
        &self.keys
    }

    #[inline]
    pub fn key(&self, id: TypeId) -> TypeKey {
        self.keys.get(id.0 as usize).copied().unwrap_or_default()
    }

    pub fn word(&self, id: TypeId) -> WordType<'_> {
        self.key(id).spelled([&self.forms, &self.lemmas, &self.features], Strings::get)
    }

    pub fn frequency(&self, id: TypeId) -> u64 {
        self.frequencies.get(id.0 as usize).copied().unwrap_or(0)
    }

    pub fn types_with_form(&self, form: u32) -> impl Iterator<Item = TypeId> + '_ {
        self.by_form.get(form).iter().copied().filter(move |&id| self.key(id).form == form)
    }

    /// The types that open a multiword token written as `form`.
    pub fn types_opening(&self, form: u32) -> impl Iterator<Item = TypeId> + '_ {
        let opens = move |key: TypeKey| key.words > 1 && key.token == form;
        self.by_form.get(form).iter().copied().filter(move |&id| opens(self.key(id)))
    }

    pub fn types_with_lemma(&self, lemma: u32) -> impl Iterator<Item = TypeId> + '_ {
        self.by_lemma.get(lemma).iter().copied()
    }

    /// The term of this class with exactly this text.
    pub fn term(&self, class: Class, text: &str) -> Option<TermId> {
        self.terms.ids(text).map(TermId).find(|&term| self.class(term) == class)
    }

    pub fn term_text(&self, term: TermId) -> &str {
        self.terms.get(term.0)
    }

    pub fn class(&self, term: TermId) -> Class {
        Class::from_letter(self.classes.get(term.0 as usize).copied().unwrap_or(0))
    }

    /// Whether the term is neither a name nor a number.
    pub fn is_common(&self, term: TermId) -> bool {
        !self.term_text(term).starts_with(|first: char| first.is_uppercase() || first == '#')
    }

    pub fn term_counts(&self, term: TermId) -> TermCounts {
        self.term_counts.get(term.0 as usize).copied().unwrap_or_default()
    }

    pub fn tree_relation(&self, relation: RelationId) -> Option<TreeRelation> {
        TreeRelation::named(self.relations.get(relation.name()))
    }

    pub fn is_preposition(&self, relation: RelationId) -> bool {
        relation.is_preposition() && self.tree_relation(relation).is_none()
    }

    /// `OBJ` or `con`; for an inverse, `OBJ-OF` or `con_r`.
    pub fn relation_name(&self, relation: RelationId) -> String {
        let suffix = match (relation.is_inverse(), self.is_preposition(relation)) {
            (false, _) => "",
            (true, false) => "-OF",
            (true, true) => "_r",
        };
        format!("{}{suffix}", self.relations.get(relation.name()))
    }

    /// `AND-OF` has the triples of `AND`, so a list of a word's relations leaves it out.
    pub fn repeats_its_inverse(&self, relation: RelationId) -> bool {
        relation.is_inverse() && self.tree_relation(relation) == Some(TreeRelation::And)
    }
}
