//! The triples that single arcs of a given tree show. They are all the triples of format 1, and stand for the
//! unambiguous ones where every tree came with the input.

use std::ops::Range;

use super::{Extractor, Link, Mention};
use crate::text::{RelationId, Upos, coarse_relation, lowercase};

// The numbers of the relations that make triples. They are part of the index format; 0 is any other.
const SUBJECT: u8 = 1;
const OBJECT: u8 = 2;
const MODIFIER: u8 = 3;
const OBLIQUE: u8 = 4;
const CASE: u8 = 5;
const FIXED: u8 = 6;

impl Extractor<'_> {
    pub(super) fn coarse_triples(&mut self, sentence: Range<usize>, report: &mut impl FnMut(Link)) {
        let columns = &self.passage.columns;
        let head_of = |at: usize| columns.arcs[at].head(at, &sentence);
        let relation_of = |at: usize| coarse_relation(columns.relations.get(columns.arcs[at].relation));
        let mut prepositions = vec![None; sentence.len()];
        for at in sentence.clone().rev().filter(|&at| relation_of(at) == CASE) {
            if let Some(noun) = head_of(at) {
                prepositions[noun - sentence.start] = Some(at);
            }
        }
        for (at, preposition) in sentence.clone().zip(prepositions) {
            let relation = match (relation_of(at), preposition) {
                (MODIFIER, _) => RelationId::MODIFIER,
                (SUBJECT, _) => RelationId::SUBJECT,
                (OBJECT, None) => RelationId::OBJECT,
                (OBJECT | OBLIQUE, Some(first)) => {
                    let fixed =
                        (first + 1..sentence.end).take_while(|&next| relation_of(next) == FIXED).count();
                    let words = self.passage.words[first..=first + fixed].iter();
                    let words: Vec<_> = words.map(|&id| lowercase(self.passage.types.get(id).form)).collect();
                    self.namer.relation(&words.join("_"))
                }
                _ => continue,
            };
            let head = head_of(at).and_then(|head| self.content_word(head, sentence.end));
            if let (Some(head), Some(dependent)) = (head, self.content_word(at, sentence.end)) {
                report(Link { head, relation, dependent });
            }
        }
    }

    fn content_word(&mut self, at: usize, end: usize) -> Option<Mention> {
        match self.cue(at).upos {
            Upos::Propn => Some(self.name(at, end).0),
            Upos::Noun | Upos::Num | Upos::Verb | Upos::Aux | Upos::Adj => Some(self.mention(at)),
            _ => None,
        }
    }
}
