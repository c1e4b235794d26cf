//! The counts of one candidate, each noted as evidence when a method asks for it.

use std::fmt::{self, Display};

use super::{Candidate, Evidence, Site};
use crate::Result;
use crate::store::{ANY, Index, PATTERNS};

/// Which of head, preposition and noun are kept. The others are summed over.
pub(super) type Kept = [bool; 3];

pub(super) const TRIPLE: Kept = [true, true, true];
pub(super) const HEAD_PREPOSITION: Kept = [true, true, false];
pub(super) const HEAD_NOUN: Kept = [true, false, true];
pub(super) const PHRASE: Kept = [false, true, true];
pub(super) const HEAD: Kept = [true, false, false];
pub(super) const PREPOSITION: Kept = [false, true, false];
pub(super) const NOUN: Kept = [false, false, true];
pub(super) const TOTAL: Kept = [false, false, false];

pub(super) struct Counts<'a> {
    pub index: &'a Index,
    /// Head, preposition and noun as the tables spell them, or as typed if the corpus lacks them.
    pub words: [&'a str; 3],
    pub typed: [&'a str; 3],
    /// As typed, since the corpus may lack it.
    pub rival: Option<&'a str>,
    candidate: Candidate,
    /// `None` when only the score is wanted.
    evidence: Option<(Site, &'a mut Vec<Evidence>)>,
}

impl<'a> Counts<'a> {
    pub fn new(
        index: &'a Index,
        candidate: Candidate,
        typed: [&'a str; 3],
        site: Site,
        evidence: &'a mut Vec<Evidence>,
    ) -> Counts<'a> {
        Counts { evidence: Some((site, evidence)), ..Counts::silent(index, candidate, typed) }
    }

    /// Counts that keep no evidence.
    pub fn silent(index: &'a Index, candidate: Candidate, typed: [&'a str; 3]) -> Counts<'a> {
        let vocabulary = index.vocabulary();
        let words = [
            candidate.head.map_or(typed[0], |term| vocabulary.term_text(term)),
            candidate.preposition.map_or(typed[1], |relation| vocabulary.relations.get(relation.name())),
            candidate.noun.map_or(typed[2], |term| vocabulary.term_text(term)),
        ];
        Counts { index, candidate, words, typed, rival: None, evidence: None }
    }

    pub fn beside(self, rival: Option<&'a str>) -> Counts<'a> {
        Counts { rival, ..self }
    }

    pub fn keeps_evidence(&self) -> bool {
        self.evidence.is_some()
    }

    /// Gives `value` back. A name made by `format_args!` costs nothing unless evidence is kept.
    pub fn note(&mut self, name: impl Display, value: f64) -> f64 {
        if let Some((site, evidence)) = &mut self.evidence {
            evidence.push(Evidence { site: *site, name: name.to_string(), value });
        }
        value
    }

    pub fn spelled(&self, kept: Kept) -> impl Display + use<'a> {
        let [head, preposition, noun] =
            std::array::from_fn(|slot| if kept[slot] { self.words[slot] } else { "*" });
        fmt::from_fn(move |f| write!(f, "|{head}, {preposition}, {noun}|"))
    }

    fn lacks(&self, kept: Kept) -> bool {
        let Candidate { head, preposition, noun, .. } = self.candidate;
        kept[0] && head.is_none() || kept[1] && preposition.is_none() || kept[2] && noun.is_none()
    }

    /// A count of the unambiguous triples.
    pub fn triples(&mut self, kept: Kept) -> Result<f64> {
        let Candidate { head, preposition, noun, .. } = self.candidate;
        let (head, preposition, noun) =
            (head.filter(|_| kept[0]), preposition.filter(|_| kept[1]), noun.filter(|_| kept[2]));
        let count = if self.lacks(kept) {
            0
        } else {
            self.index.unambiguous_table()?.count(head, preposition, noun)?
        };
        Ok(self.note(self.spelled(kept), count as f64))
    }

    /// How often a phrase with the preposition is near the verb, or next to the noun.
    pub fn patterns(&mut self) -> Result<f64> {
        let key = self
            .candidate
            .head
            .zip(self.candidate.preposition)
            .map(|(head, preposition)| [head.0, preposition.0, ANY]);
        let count = key.map_or(Ok(0), |key| self.index.table(PATTERNS)?.count(&key))?;
        Ok(self.note(format_args!("patterns {}", self.spelled(HEAD_PREPOSITION)), count as f64))
    }

    /// How often the head occurs.
    pub fn occurrences(&mut self) -> f64 {
        let count =
            self.candidate.head.map_or(0, |term| self.index.vocabulary().term_counts(term).occurrences);
        let head = self.words[0];
        self.note(format_args!("occurrences of {head}"), count as f64)
    }
}
