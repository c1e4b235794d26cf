//! One side of a dependency: a word, and a place beside it that other words fill.

use crate::store::Vocabulary;
use crate::text::{Class, RelationId, TermId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Position {
    pub word: TermId,
    /// An inverse if the word is the dependent, which the paper calls the *up* location.
    pub relation: RelationId,
    /// The class of the words that fill it.
    pub fillers: Class,
}

impl Position {
    pub fn key(self) -> [u32; 2] {
        [self.word.0, self.relation.0 << 2 | self.fillers as u32]
    }

    pub fn of_key([word, location]: [u32; 2]) -> Position {
        let fillers = Class::ALL[(location as usize & 3) % Class::ALL.len()];
        Position { word: TermId(word), relation: RelationId(location >> 2), fillers }
    }

    /// The other position of the dependency in which `filler` fills this one.
    pub fn mirror(self, filler: TermId, vocabulary: &Vocabulary) -> Position {
        Position { word: filler, relation: self.relation.inverse(), fillers: vocabulary.class(self.word) }
    }

    /// An order that does not depend on how ids were given out.
    pub fn spelling(self, vocabulary: &Vocabulary) -> impl Ord {
        let relation = vocabulary.relations.bytes(self.relation.name());
        (spelling(self.word, vocabulary), relation, self.relation.is_inverse(), self.fillers)
    }

    /// The paper's name for the location, such as `iobj_a_up`.
    pub fn location(self, vocabulary: &Vocabulary) -> String {
        let (side, head) = match self.relation.is_inverse() {
            true => ("up", self.fillers),
            false => ("down", vocabulary.class(self.word)),
        };
        let preposition = vocabulary.relations.get(self.relation.name());
        match (RelationId::named(self.relation.name()), head) {
            (RelationId::SUBJECT, _) => format!("lobj_{side}"),
            (RelationId::OBJECT, _) => format!("robj_{side}"),
            (RelationId::MODIFIER, _) => format!("mod_{side}"),
            (_, Class::Verb) => format!("iobj_{preposition}_{side}"),
            (_, Class::Adjective | Class::Adverb) => format!("aobj_{preposition}_{side}"),
            (_, Class::Noun) => format!("{preposition}_{side}"),
        }
    }

    /// The position as a phrase with a gap, such as `[V] a secretario`.
    pub fn phrase(self, vocabulary: &Vocabulary) -> String {
        let gap = format!("[{}]", self.fillers.letter().to_ascii_uppercase() as char);
        let word = vocabulary.term_text(self.word);
        let (head, dependent) = if self.relation.is_inverse() { (&*gap, word) } else { (word, &*gap) };
        match RelationId::named(self.relation.name()) {
            RelationId::SUBJECT => format!("{dependent} {head}"),
            RelationId::OBJECT | RelationId::MODIFIER => format!("{head} {dependent}"),
            _ => format!("{head} {} {dependent}", vocabulary.relations.get(self.relation.name())),
        }
    }
}

pub(super) fn spelling(word: TermId, vocabulary: &Vocabulary) -> (&[u8], Class) {
    (vocabulary.terms.bytes(word.0), vocabulary.class(word))
}
