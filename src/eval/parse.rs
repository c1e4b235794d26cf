//! How far do two sets of dependency trees agree?

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::score::share;
use crate::parse::Dependency;
use crate::text::{Sentence, fold};

#[derive(Clone, Copy, Default)]
struct Tally {
    gold: usize,
    found: usize,
    correct: usize,
}

/// One line of the report.
#[derive(Debug, PartialEq, Serialize)]
pub(crate) struct ParseScore {
    /// `words`, `UAS`, `LAS`, `PP`, `triples` or a relation.
    pub measure: String,
    pub gold: usize,
    pub found: usize,
    pub correct: usize,
    pub precision: Option<f64>,
    pub recall: Option<f64>,
    pub f: Option<f64>,
}

impl Tally {
    fn add(&mut self, is_correct: bool) {
        self.gold += 1;
        self.found += 1;
        self.correct += usize::from(is_correct);
    }

    fn score(self, measure: &str) -> ParseScore {
        let Tally { gold, found, correct } = self;
        let (precision, recall, f) =
            (share(correct, found), share(correct, gold), share(2 * correct, gold + found));
        ParseScore { measure: measure.into(), gold, found, correct, precision, recall, f }
    }
}

/// Heads and relations are scored over the words that align, punctuation included and subtypes ignored.
#[derive(Default)]
pub(crate) struct ParseScores {
    words: Tally,
    heads: Tally,
    labelled: Tally,
    /// The heads of the `nmod` and `obl` words that have a preposition.
    phrases: Tally,
    triples: Tally,
    relations: BTreeMap<String, Tally>,
}

/// The sentence's letters without case, accents or spaces. Two analyses of one text have the same.
pub(crate) fn letters(sentence: &Sentence) -> String {
    sentence.words.iter().map(|word| fold(&word.form).replace(' ', "")).collect()
}

/// Where each word starts and ends in [`letters`].
fn spans(sentence: &Sentence) -> impl Iterator<Item = (usize, usize)> + '_ {
    sentence.words.iter().scan(0, |end, word| {
        let start = *end;
        *end += fold(&word.form).replace(' ', "").len();
        Some((start, *end))
    })
}

impl ParseScores {
    /// Counts a sentence that only one side has.
    pub fn add_unpaired(&mut self, gold_words: usize, found_words: usize) {
        self.words.gold += gold_words;
        self.words.found += found_words;
    }

    /// Compares two trees whose sentences have the same [`letters`].
    pub fn add(&mut self, gold: &Sentence, found: &Sentence) {
        self.add_unpaired(gold.words.len(), found.words.len());
        let numbers: HashMap<(usize, usize), u32> = spans(found).zip(1..).collect();
        let partners: Vec<Option<u32>> =
            std::iter::once(Some(0)).chain(spans(gold).map(|span| numbers.get(&span).copied())).collect();
        let marked: Vec<Option<u32>> =
            gold.words.iter().filter(|word| word.relation == "case").map(|word| word.head).collect();
        for (number, expected) in (1..).zip(&gold.words) {
            let Some(partner) = partners[number as usize] else { continue };
            let word = &found.words[partner as usize - 1];
            let head = expected.head.and_then(|head| *partners.get(head as usize)?);
            let has_head = head.is_some() && head == word.head;
            let has_relation = has_head && word.base_relation() == expected.base_relation();
            self.words.correct += 1;
            self.heads.add(has_head);
            self.labelled.add(has_relation);
            if matches!(expected.base_relation(), "nmod" | "obl") && marked.contains(&Some(number)) {
                self.phrases.add(has_head);
            }
            self.relations.entry(word.base_relation().into()).or_default().found += 1;
            let tally = self.relations.entry(expected.base_relation().into()).or_default();
            tally.gold += 1;
            tally.correct += usize::from(has_relation);
        }
        let mut expected: HashMap<Dependency, usize> = HashMap::new();
        for triple in Dependency::all_of(gold) {
            *expected.entry(triple).or_default() += 1;
            self.triples.gold += 1;
        }
        for triple in Dependency::all_of(found) {
            self.triples.found += 1;
            if let Some(left @ 1..) = expected.get_mut(&triple) {
                *left -= 1;
                self.triples.correct += 1;
            }
        }
    }

    /// The totals, then each relation from the most frequent.
    pub fn report(&self) -> Vec<ParseScore> {
        let totals = [
            ("words", self.words),
            ("UAS", self.heads),
            ("LAS", self.labelled),
            ("PP", self.phrases),
            ("triples", self.triples),
        ];
        let mut relations: Vec<_> =
            self.relations.iter().map(|(name, &tally)| (name.as_str(), tally)).collect();
        relations.sort_by_key(|(_, tally)| std::cmp::Reverse(tally.gold));
        totals.into_iter().chain(relations).map(|(measure, tally)| tally.score(measure)).collect()
    }
}
