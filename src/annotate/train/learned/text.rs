//! Reads untagged text for the habits and the vectors of its words.

use std::collections::BTreeMap;

use super::segments;
use crate::annotate::learned::corpus::{CorpusWords, Habits, vector_spelling};
use crate::annotate::learned::cutter::{Cutter, chunks};
use crate::annotate::learned::spelling::{is_capitalised, key};
use crate::annotate::learned::splitter::Splitter;
use crate::annotate::parser::features::Table;
use crate::annotate::tagger::weights::hash;
use crate::annotate::train::parser::LemmaText;
use crate::text::{Interner, Sentence};

/// The most words whose habits are kept, and the least frequency of one.
const MAX_WORDS: usize = 90_000;
const MIN_COUNT: u32 = 3;

/// The shares at which a level rises.
const CAPITAL_STEPS: [f64; 6] = [0.01, 0.08, 0.3, 0.6, 0.85, 0.97];
const PERIOD_STEPS: [f64; 3] = [0.3, 0.6, 0.9];

#[derive(Clone, Copy, Default)]
struct Tally {
    count: u32,
    /// After a word in lower case.
    inside: u32,
    capitalised_inside: u32,
    before_period: u32,
}

impl Tally {
    fn habits(self) -> Habits {
        let level = |steps: &[f64], part: u32, whole: u32| {
            steps.iter().filter(|&step| f64::from(part) > step * f64::from(whole)).count() as u8
        };
        Habits {
            frequency: (self.count.ilog(3) as u8).clamp(1, 7),
            capitals: if self.inside < 2 {
                0
            } else {
                1 + level(&CAPITAL_STEPS, self.capitalised_inside, self.inside)
            },
            periods: level(&PERIOD_STEPS, self.before_period, self.count + 1),
        }
    }
}

/// The text as the numbers of its distinct chunks.
#[derive(Default)]
struct Chunked {
    chunks: Interner,
    paragraphs: Vec<Vec<u32>>,
}

impl Chunked {
    fn habits(&self) -> Table<Habits> {
        let is_plain: Vec<bool> =
            self.chunks.iter().map(|chunk| chunk.chars().all(char::is_lowercase)).collect();
        let mut counts = vec![[0_u32; 2]; self.chunks.len()];
        for paragraph in &self.paragraphs {
            let mut is_inside = false;
            for &chunk in paragraph {
                counts[chunk as usize][usize::from(is_inside)] += 1;
                is_inside = is_plain[chunk as usize];
            }
        }
        let mut tallies: BTreeMap<u32, Tally> = BTreeMap::new();
        for (chunk, [outside, inside]) in self.chunks.iter().zip(counts) {
            let start = chunk.trim_start_matches(|letter: char| !letter.is_alphanumeric());
            let word = start.trim_end_matches(|letter: char| !letter.is_alphanumeric());
            if !word.starts_with(char::is_alphabetic) {
                continue;
            }
            let (tally, count) = (tallies.entry(hash(&key(word))).or_default(), outside + inside);
            let inside = if start.len() == chunk.len() { inside } else { 0 };
            tally.count += count;
            tally.inside += inside;
            tally.capitalised_inside += inside * u32::from(is_capitalised(word));
            tally.before_period += count * u32::from(start[word.len()..].starts_with('.'));
        }
        let mut kept: Vec<(u32, Tally)> =
            tallies.into_iter().filter(|(_, tally)| tally.count >= MIN_COUNT).collect();
        kept.sort_by_key(|(_, tally)| std::cmp::Reverse(tally.count));
        kept.truncate(MAX_WORDS);
        kept.sort_by_key(|&(key, _)| key);
        let (keys, rows) = kept.into_iter().map(|(key, tally)| (key, tally.habits())).unzip();
        Table { keys, rows }
    }
}

/// The bytes of [`CorpusWords`] for some paragraphs, whose words are cut as those of the `treebank` are.
pub(crate) fn corpus_words<'a>(paragraphs: impl Iterator<Item = &'a str>, treebank: &[Sentence]) -> Vec<u8> {
    let mut text = Chunked::default();
    for paragraph in paragraphs {
        text.paragraphs.push(chunks(paragraph).map(|chunk| text.chunks.intern(chunk.text)).collect());
    }
    let habits = text.habits();
    let without_vectors = CorpusWords::write(&habits, &Table::default());
    if habits.keys.is_empty() {
        return without_vectors;
    }
    let corpus = CorpusWords::open(&without_vectors).expect("the tables were just written");
    let (cutter, splitter) = (segments::cutter(treebank, corpus), segments::splitter(treebank, corpus));
    let (cutter, splitter) =
        Cutter::open(&cutter, corpus).zip(Splitter::open(&splitter)).expect("both were just fitted");
    let mut words = LemmaText::default();
    let numbers = text.chunks.iter().map(|chunk| {
        let forms = cutter.cut(chunk).into_iter().flat_map(|token| splitter.usual_words(token));
        forms.map(|form| words.number(hash(&vector_spelling(&key(&form))))).collect()
    });
    let numbers: Vec<Vec<u32>> = numbers.collect();
    for paragraph in text.paragraphs {
        words.push(paragraph.into_iter().flat_map(|chunk| numbers[chunk as usize].iter().copied()));
    }
    CorpusWords::write(&habits, &words.vectors())
}
