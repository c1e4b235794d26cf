//! Counts how an untagged corpus uses its words.

use crate::annotate::tokens::Tokens;
use crate::lang::usage::{CUES, Cue, Usage};
use crate::lang::{Language, rows};
use crate::text::{Interner, lowercase};

/// Rarer words are left out of the table.
const MIN_COUNT: u32 = 6;

/// The shares at which a cue's level rises.
const STEPS: [f64; 7] = [0.003, 0.01, 0.03, 0.08, 0.2, 0.45, 0.8];
const CAPITAL_STEPS: [f64; 7] = [0.005, 0.03, 0.1, 0.3, 0.6, 0.85, 0.97];

/// The rows of a language's usage cues, as bits in their order.
const MASCULINE: u8 = 1;
const FEMININE: u8 = 2;
const DETERMINER: u8 = MASCULINE | FEMININE | 4;
const CLITIC: u8 = 8;
const DEGREE: u8 = 16;
const PREPOSITION: u8 = 32;
const OF: u8 = 64;

#[derive(Clone, Default)]
struct Tally {
    /// The kinds of cue that the word itself is.
    kinds: u8,
    count: u32,
    cues: [u32; CUES],
    after_lower_case: u32,
    after_masculine: u32,
    after_feminine: u32,
}

impl Tally {
    fn usage(&self) -> Usage {
        let level = |steps: [f64; 7], part: u32, whole: u32| {
            steps.iter().filter(|&step| f64::from(part) > step * f64::from(whole)).count() as u32
        };
        let mut levels = self.cues.map(|count| level(STEPS, count, self.count));
        levels[Cue::Capitalised as usize] = match self.after_lower_case {
            // A word that is nearly always first in its sentence gives no evidence.
            few if few < 2 || few < self.count / 50 => 4,
            evidence => level(CAPITAL_STEPS, self.cues[Cue::Capitalised as usize], evidence),
        };
        let (masculine, feminine) = (self.after_masculine / 4, self.after_feminine / 4);
        let clear = masculine > self.after_feminine || feminine > self.after_masculine;
        Usage::new(levels, clear.then_some(feminine > masculine), self.count)
    }
}

/// The words of the paragraphs seen so far, with their neighbours.
pub(crate) struct Census {
    language: &'static Language,
    words: Interner,
    tallies: Vec<Tally>,
}

impl Census {
    pub fn new(language: &'static Language) -> Census {
        let mut census = Census { language, words: Interner::default(), tallies: Vec::new() };
        for (bit, row) in rows(language.usage_cues).enumerate() {
            for word in row.split_whitespace().skip(1) {
                let id = census.id(word);
                census.tallies[id].kinds |= 1 << bit;
            }
        }
        census
    }

    fn id(&mut self, word: &str) -> usize {
        let id = self.words.intern(word) as usize;
        self.tallies.resize(self.words.len(), Tally::default());
        id
    }

    pub fn add(&mut self, paragraph: &str) {
        let (mut before, mut two_before, mut after_lower_case, mut previous) = (0, 0, false, None::<usize>);
        for token in Tokens::new(paragraph, self.language) {
            let text = token.text;
            if !text.chars().all(char::is_alphabetic) {
                (before, two_before, after_lower_case, previous) = (0, 0, false, None);
                continue;
            }
            let lower_case = text.starts_with(char::is_lowercase);
            let id = if text.bytes().all(|byte| byte.is_ascii_lowercase()) {
                self.id(text)
            } else {
                self.id(&lowercase(text))
            };
            let count = |counter: &mut u32, holds: bool| *counter = counter.saturating_add(holds.into());
            let tally = &mut self.tallies[id];
            let kinds = tally.kinds;
            count(&mut tally.count, true);
            count(&mut tally.after_lower_case, after_lower_case);
            count(&mut tally.after_masculine, before & MASCULINE != 0);
            count(&mut tally.after_feminine, before & FEMININE != 0);
            count(&mut tally.cues[Cue::AfterDeterminer as usize], before & DETERMINER != 0);
            count(&mut tally.cues[Cue::AfterClitic as usize], before & CLITIC != 0);
            count(&mut tally.cues[Cue::AfterDegree as usize], before & DEGREE != 0);
            count(&mut tally.cues[Cue::AfterPreposition as usize], before & PREPOSITION != 0);
            count(&mut tally.cues[Cue::AfterNoun as usize], two_before & DETERMINER != 0);
            count(&mut tally.cues[Cue::Capitalised as usize], after_lower_case && !lower_case);
            if let Some(previous) = previous {
                let cues = &mut self.tallies[previous].cues;
                count(&mut cues[Cue::BeforeOf as usize], kinds & OF != 0);
                count(&mut cues[Cue::BeforeDeterminer as usize], kinds & DETERMINER != 0 && kinds & OF == 0);
            }
            (before, two_before, after_lower_case, previous) = (kinds, before, lower_case, Some(id));
        }
    }

    /// The words that are frequent enough to be kept, most frequent first.
    pub(super) fn words(&self) -> Vec<(&str, Usage)> {
        let mut frequent: Vec<_> =
            self.words.iter().zip(&self.tallies).filter(|(_, tally)| tally.count >= MIN_COUNT).collect();
        frequent.sort_unstable_by_key(|&(word, tally)| (std::cmp::Reverse(tally.count), word));
        frequent.into_iter().map(|(word, tally)| (word, tally.usage())).collect()
    }
}
