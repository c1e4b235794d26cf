//! The words and relations that triples are made of.

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use super::Interner;

/// The word class of a head or dependent. Names and numbers count as nouns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Class {
    /// A noun, name or number.
    Noun,
    /// A verb.
    Verb,
    /// An adjective.
    Adjective,
    /// An adverb, or the particle of a phrasal verb. Only trees give these.
    Adverb,
}

impl Class {
    pub(crate) const ALL: [Class; 4] = [Class::Noun, Class::Verb, Class::Adjective, Class::Adverb];

    /// The letter that stands for the class on disk.
    pub(crate) fn letter(self) -> u8 {
        match self {
            Class::Noun => b'n',
            Class::Verb => b'v',
            Class::Adjective => b'a',
            Class::Adverb => b'r',
        }
    }

    /// `poder/n`: how a question names the word of one class.
    pub(crate) fn mark(self, word: &str) -> String {
        format!("{word}/{}", self.letter() as char)
    }

    pub(crate) fn from_letter(letter: u8) -> Class {
        match letter {
            b'v' => Class::Verb,
            b'a' => Class::Adjective,
            b'r' => Class::Adverb,
            _ => Class::Noun,
        }
    }
}

/// The number of a lemma or name together with its [`Class`]: the noun *poder* is not the verb.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct TermId(pub u32);

/// Numbers terms from 0 in the order they are first seen.
#[derive(Default)]
pub(crate) struct Terms {
    /// Each term's class letter followed by its text.
    marked: Interner,
    buffer: String,
}

impl Terms {
    pub fn intern(&mut self, class: Class, text: &str) -> TermId {
        self.buffer.clear();
        self.buffer.push(class.letter() as char);
        self.buffer.push_str(text);
        TermId(self.marked.intern(&self.buffer))
    }

    pub fn get(&self, id: TermId) -> (Class, &str) {
        let marked = self.marked.get(id.0);
        (Class::from_letter(marked.as_bytes()[0]), &marked[1..])
    }

    pub fn len(&self) -> usize {
        self.marked.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Class, &str)> + Clone {
        (0..self.len() as u32).map(|id| self.get(TermId(id)))
    }

    pub fn heap_bytes(&self) -> usize {
        self.marked.heap_bytes()
    }
}

/// A relation or its inverse: twice the number of its name, plus one for the inverse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RelationId(pub u32);

impl RelationId {
    pub const SUBJECT: RelationId = RelationId(0);
    pub const OBJECT: RelationId = RelationId(2);
    pub const MODIFIER: RelationId = RelationId(4);

    /// The names of the relations above. Prepositions, in lower case, and each [`TreeRelation`] follow
    /// them as they are met.
    const NAMES: [&str; 3] = ["SUBJ", "OBJ", "MOD"];

    /// A numbering of relation names that knows no preposition yet.
    pub fn names() -> Interner {
        let mut names = Interner::default();
        for name in RelationId::NAMES {
            names.intern(name);
        }
        names
    }

    pub fn named(name: u32) -> RelationId {
        RelationId(name << 1)
    }

    /// The number of the relation's name.
    pub fn name(self) -> u32 {
        self.0 >> 1
    }

    pub fn inverse(self) -> RelationId {
        RelationId(self.0 ^ 1)
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// It holds for the relations of chunks. Those of trees need `Vocabulary::is_preposition`.
    pub fn is_preposition(self) -> bool {
        self.name() as usize >= RelationId::NAMES.len()
    }
}

/// A relation that only trees show, in the order of a sketch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TreeRelation {
    IndirectObject,
    Particle,
    Predicate,
    Complement,
    Adverb,
    Possessor,
    /// It is counted both ways, so it equals its inverse.
    And,
}

impl TreeRelation {
    pub const ALL: [TreeRelation; 7] = {
        use TreeRelation::*;
        [IndirectObject, Particle, Predicate, Complement, Adverb, Possessor, And]
    };

    pub fn name(self) -> &'static str {
        ["IOBJ", "PRT", "PRED", "COMP", "ADV", "POSS", "AND"][self as usize]
    }

    pub fn named(name: &str) -> Option<TreeRelation> {
        TreeRelation::ALL.into_iter().find(|relation| relation.name() == name)
    }
}

/// What the triples of an index are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Chunks,
    /// The few kinds of arcs that format 1 keeps.
    CoarseArcs,
    /// Trees that all came with the input. Their plain arcs count as unambiguous.
    GivenTrees,
    /// A sentence's tree, or its chunks if it has none. The chunks give the unambiguous triples.
    Trees,
}

impl Syntax {
    pub fn has_trees(self) -> bool {
        matches!(self, Syntax::GivenTrees | Syntax::Trees)
    }
}
