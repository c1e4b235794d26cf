//! How words are written in triples: lemmas in lower case, names with capitals, numbers by kind.

use std::ops::Range;

use crate::text::{
    Class, Interner, Passage, RelationId, TermId, Terms, TreeRelation, Upos, Written, lowercase,
};

/// Capitals of up to this many letters may be an acronym, and stay as they are.
const ACRONYM_LETTERS: usize = 5;

pub(crate) fn is_number(form: &str) -> bool {
    form.starts_with(|letter: char| letter.is_ascii_digit()) && !form.contains(char::is_alphabetic)
}

pub(crate) fn is_year(form: &str) -> bool {
    form.parse().is_ok_and(|number: u16| (1500..2100).contains(&number))
}

/// Every number is one of two terms.
pub(crate) fn number_text(form: &str) -> &'static str {
    if is_year(form) { "#year" } else { "#number" }
}

/// A name's words joined by `_`. A heading in capitals gives the same name as running text.
pub(crate) fn name_text<'a>(words: impl ExactSizeIterator<Item = &'a str>) -> String {
    let is_alone = words.len() == 1;
    let mut name = String::new();
    for word in words {
        if !name.is_empty() {
            name.push('_');
        }
        let keeps_case =
            word.contains(char::is_lowercase) || is_alone && word.chars().count() <= ACRONYM_LETTERS;
        let second = word.chars().next().filter(|_| !keeps_case).map_or(word.len(), char::len_utf8);
        name.extend(word[..second].chars().map(|letter| if letter == ' ' { '_' } else { letter }));
        name.push_str(&lowercase(&word[second..]));
    }
    name
}

/// Gives the words of one passage their terms and relations, once for each type.
pub(super) struct Namer<'p> {
    passage: &'p Passage,
    pub terms: Terms,
    pub relations: Interner,
    /// By type id. A type's tag decides whether this is a term or a relation.
    known: Vec<Option<u32>>,
    tree_relations: [Option<RelationId>; TreeRelation::ALL.len()],
}

impl<'p> Namer<'p> {
    pub fn new(passage: &'p Passage) -> Namer<'p> {
        let known = vec![None; passage.types.keys().len()];
        Namer {
            passage,
            terms: Terms::default(),
            relations: RelationId::names(),
            known,
            tree_relations: Default::default(),
        }
    }

    /// The term of a word that is not a preposition.
    #[inline]
    pub fn term(&mut self, position: usize) -> TermId {
        let id = self.passage.words[position];
        TermId(*self.known[id.0 as usize].get_or_insert_with(|| {
            let word = self.passage.types.get(id);
            let (class, text) = match word.upos {
                Upos::Verb | Upos::Aux => (Class::Verb, lowercase(word.lemma)),
                Upos::Adj => (Class::Adjective, lowercase(word.lemma)),
                Upos::Adv => (Class::Adverb, lowercase(word.lemma)),
                Upos::Propn => (Class::Noun, name_text([word.form].into_iter()).into()),
                Upos::Num | Upos::Sym => (Class::Noun, number_text(word.form).into()),
                // Treebanks tag some years as nouns.
                _ if is_number(word.form) => (Class::Noun, number_text(word.form).into()),
                _ => (Class::Noun, lowercase(word.lemma)),
            };
            self.terms.intern(class, &text).0
        }))
    }

    /// The term of a name of one or more words.
    pub fn name(&mut self, positions: Range<usize>) -> TermId {
        if positions.len() == 1 {
            return self.term(positions.start);
        }
        let words = self.passage.words[positions].iter().map(|&id| self.passage.types.get(id));
        let tokens = words.filter_map(|word| match word.written {
            Written::Opens { token, .. } if token.contains(char::is_lowercase) => Some(token.into()),
            Written::Opens { token, .. } => Some(lowercase(token)),
            Written::Alone if word.upos == Upos::Propn => Some(word.form.into()),
            Written::Alone => Some(lowercase(word.form)),
            Written::Continues => None,
        });
        let tokens: Vec<std::borrow::Cow<'_, str>> = tokens.collect();
        self.terms.intern(Class::Noun, &name_text(tokens.iter().map(AsRef::as_ref)))
    }

    /// The relation of a word that is tagged as a preposition.
    #[inline]
    pub fn preposition(&mut self, position: usize) -> RelationId {
        let id = self.passage.words[position];
        let lemma = || lowercase(self.passage.types.get(id).lemma);
        RelationId::named(*self.known[id.0 as usize].get_or_insert_with(|| self.relations.intern(&lemma())))
    }

    pub fn tree_relation(&mut self, relation: TreeRelation) -> RelationId {
        let intern = || RelationId::named(self.relations.intern(relation.name()));
        *self.tree_relations[relation as usize].get_or_insert_with(intern)
    }

    pub fn relation(&mut self, name: &str) -> RelationId {
        RelationId::named(self.relations.intern(name))
    }
}
