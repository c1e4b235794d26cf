//! The columns that belong to a word's place in its sentence, not to its type: HEAD, DEPREL and XPOS.

use std::ops::Range;

use super::{Interner, Sentence};

/// A word's HEAD and DEPREL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arc {
    /// The head's position less the word's; 0 for a root.
    pub offset: i16,
    /// A number among the relations of the passage or segment.
    pub relation: u32,
}

/// The DEPRELs that format 1 tells apart, by their numbers on disk.
pub(crate) const COARSE_RELATIONS: [&str; 7] = ["", "nsubj", "obj", "amod", "obl", "case", "fixed"];

/// The number among [`COARSE_RELATIONS`] that a DEPREL counts as.
pub(crate) fn coarse_relation(relation: &str) -> u8 {
    let coarse = match relation.split_once(':').unwrap_or((relation, "")) {
        ("nsubj", "pass") => "obj",
        ("nmod" | "iobj", _) => "obl",
        (base, _) => base,
    };
    COARSE_RELATIONS.iter().position(|&known| known == coarse).unwrap_or(0) as u8
}

impl Arc {
    /// Neither column is filled in. No sentence is long enough for this offset.
    pub const NONE: Arc = Arc { offset: i16::MIN, relation: 0 };

    /// Whether HEAD is filled in, if only with 0.
    pub fn is_attached(self) -> bool {
        self.offset != Arc::NONE.offset
    }

    /// The head of the word at `position`, if it has one within `sentence`.
    #[inline]
    pub fn head(self, position: usize, sentence: &Range<usize>) -> Option<usize> {
        position
            .checked_add_signed(self.offset.into())
            .filter(|head| self.offset != 0 && sentence.contains(head))
    }
}

/// Each list of words is empty, or as long as the passage. Label 0 is the empty one.
#[derive(Clone)]
pub(crate) struct Columns {
    pub arcs: Vec<Arc>,
    pub relations: Interner,
    pub xpos: Vec<u32>,
    pub xpos_labels: Interner,
    /// The numbers, in order, of the sentences whose trees came with the input.
    pub given: Vec<u32>,
}

impl Default for Columns {
    fn default() -> Columns {
        let mut labels = Interner::default();
        labels.intern("");
        let (arcs, xpos, given) = Default::default();
        Columns { arcs, relations: labels.clone(), xpos, xpos_labels: labels, given }
    }
}

impl Columns {
    /// Notes the columns of a sentence that starts at `start`. [`Columns::pad`] must follow the last one.
    pub fn push_sentence(&mut self, start: usize, sentence: &Sentence) {
        let words = &sentence.words;
        if words.iter().any(|word| word.head.is_some() || !word.relation.is_empty()) {
            self.arcs.resize(start, Arc::NONE);
            self.arcs.extend((1..).zip(words).map(|(number, word)| {
                let offset = match word.head {
                    Some(0) => Some(0),
                    head => head.and_then(|head| (i64::from(head) - number).try_into().ok()),
                };
                Arc {
                    offset: offset.unwrap_or(Arc::NONE.offset),
                    relation: self.relations.intern(&word.relation),
                }
            }));
        }
        if words.iter().any(|word| !word.xpos.is_empty()) {
            self.xpos.resize(start, 0);
            self.xpos.extend(words.iter().map(|word| self.xpos_labels.intern(&word.xpos)));
        }
    }

    /// Like [`Columns::push_sentence`], for a sentence of other columns that have the same labels.
    pub fn copy_sentence(&mut self, start: usize, from: &Columns, sentence: Range<usize>) {
        if let Some(arcs) = from.arcs.get(sentence.clone()) {
            self.arcs.resize(start, Arc::NONE);
            self.arcs.extend(arcs);
        }
        if let Some(xpos) = from.xpos.get(sentence) {
            self.xpos.resize(start, 0);
            self.xpos.extend(xpos);
        }
    }

    /// Gives each list that is in use the length `words`.
    pub fn pad(&mut self, words: usize) {
        self.arcs.resize(if self.arcs.is_empty() { 0 } else { words }, Arc::NONE);
        self.xpos.resize(if self.xpos.is_empty() { 0 } else { words }, 0);
    }

    /// Whether every word of the sentence has its HEAD.
    pub fn has_tree(&self, sentence: Range<usize>) -> bool {
        self.arcs.get(sentence).is_some_and(|arcs| arcs.iter().all(|arc| arc.is_attached()))
    }
}
