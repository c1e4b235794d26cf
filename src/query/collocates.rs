//! The words around the matches, ranked by association.

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::plan::Match;
use super::search::{Query, Search};
use crate::store::{Index, Partners};
use crate::text::{TypeId, Upos};
use crate::{Error, Result};

pub(crate) const MAX_WINDOW: usize = 100;

/// A measure of association, from a word's count in the windows and the count that chance would give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Measure {
    /// Rychlý's logDice.
    #[default]
    Logdice,
    /// Pointwise mutual information.
    Mi,
    /// The t-score.
    TScore,
    /// Dunning's log-likelihood, negative where the word is rarer than chance.
    LogLikelihood,
}

/// What counts as one collocate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Unit {
    /// A lemma.
    #[default]
    Lemma,
    /// A form.
    Word,
}

/// Where [`Index::collocates`] looks, and how it ranks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CollocateOptions {
    /// The words before each match, up to 100. A window never leaves its sentence.
    pub left: usize,
    /// The words after each match, up to 100.
    pub right: usize,
    /// Lemmas or forms.
    pub by: Unit,
    /// What to rank by.
    pub measure: Measure,
    /// Leave out words that are in the windows less often than this.
    pub min_count: u64,
    /// The most rows to give.
    pub limit: usize,
}

impl Default for CollocateOptions {
    fn default() -> CollocateOptions {
        CollocateOptions {
            left: 5,
            right: 5,
            by: Unit::Lemma,
            measure: Measure::Logdice,
            min_count: 3,
            limit: 20,
        }
    }
}

/// A word that occurs near the matches. Punctuation is never one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Collocate {
    /// The lemma or form.
    pub collocate: String,
    /// Its occurrences in the windows. One that is in two windows counts once.
    pub count: u64,
    /// Its occurrences in all the text searched.
    pub frequency: u64,
    /// The chosen measure.
    pub score: f64,
}

#[derive(Default)]
struct Tally {
    matches: u64,
    window_words: u64,
    /// By lemma or form: the count in the windows, and in the subcorpus if there is one.
    counts: HashMap<u32, [u64; 2]>,
}

impl Tally {
    fn join(mut self, mut other: Tally) -> Tally {
        if self.counts.len() < other.counts.len() {
            std::mem::swap(&mut self.counts, &mut other.counts);
        }
        for (id, [near, all]) in other.counts {
            self.add(id, near, all);
        }
        Tally {
            matches: self.matches + other.matches,
            window_words: self.window_words + other.window_words,
            ..self
        }
    }

    fn add(&mut self, id: u32, near: u64, all: u64) {
        let sums = self.counts.entry(id).or_default();
        *sums = [sums[0] + near, sums[1] + all];
    }

    fn score(&self, measure: Measure, count: u64, frequency: u64, words: u64) -> f64 {
        let [observed, word, window, all] =
            [count, frequency, self.window_words, words].map(|count| count as f64);
        let expected = window * word / all;
        match measure {
            Measure::Logdice => Partners::log_dice(count, self.matches, frequency),
            Measure::Mi => (observed / expected).log2(),
            Measure::TScore => (observed - expected) / observed.sqrt(),
            Measure::LogLikelihood => {
                let cells = |both: f64| [both, window - both, word - both, all - window - word + both];
                let terms =
                    cells(observed).into_iter().zip(cells(expected)).filter(|&(observed, _)| observed > 0.0);
                (2.0 * terms.map(|(observed, expected)| observed * (observed / expected).ln()).sum::<f64>())
                    .copysign(observed - expected)
            }
        }
    }
}

impl Index {
    /// The words near a query's matches, most strongly associated first.
    pub fn collocates(&self, query: impl Into<Query>, options: &CollocateOptions) -> Result<Vec<Collocate>> {
        self.checked(|| {
            if options.left.max(options.right) > MAX_WINDOW {
                return Err(Error::Usage(format!(
                    "a window reaches at most {MAX_WINDOW} words on each side"
                )));
            }
            let (search, vocabulary) = (Search::new(self, query.into())?, self.vocabulary());
            let tallies =
                (0..self.segment_count()).into_par_iter().map(|segment| search.tally(segment, options));
            let tally = tallies.try_reduce(Tally::default, |a, b| Ok(a.join(b)))?;
            let sum = |types: &mut dyn Iterator<Item = TypeId>| {
                types
                    .filter(|&id| vocabulary.key(id).upos() != Upos::Punct)
                    .map(|id| vocabulary.frequency(id))
                    .sum()
            };
            let rows = tally.counts.iter().filter(|(_, counts)| counts[0] >= options.min_count.max(1));
            let rows = rows.map(|(&id, &[count, in_subcorpus])| {
                let (text, in_corpus) = match options.by {
                    Unit::Lemma => (vocabulary.lemmas.get(id), sum(&mut vocabulary.types_with_lemma(id))),
                    Unit::Word => (vocabulary.forms.get(id), sum(&mut vocabulary.types_with_form(id))),
                };
                let frequency = if search.subcorpus.is_whole() { in_corpus } else { in_subcorpus };
                let score = tally.score(options.measure, count, frequency, search.subcorpus.words);
                Collocate { collocate: text.to_owned(), count, frequency, score }
            });
            let mut rows: Vec<Collocate> = rows.collect();
            rows.sort_unstable_by(|a, b| {
                b.score.total_cmp(&a.score).then_with(|| a.collocate.cmp(&b.collocate))
            });
            rows.truncate(options.limit);
            Ok(rows)
        })
    }
}

impl Search<'_> {
    fn tally(&self, number: usize, options: &CollocateOptions) -> Result<Tally> {
        let (segment, mut windows, mut matches) =
            (self.index.segment(number)?, roaring::RoaringBitmap::new(), 0);
        self.visit(number, &mut |Match { span, words, .. }| {
            let sentence = segment.text.sentence_at(span.start);
            let before = sentence.start.max(span.start.saturating_sub(options.left as u32))..span.start;
            for side in [before, span.end..sentence.end.min(span.end + options.right as u32)] {
                if words.is_empty() {
                    windows.insert_range(side);
                } else {
                    windows.extend(side.filter(|position| !words.contains(position)));
                }
            }
            matches += 1;
            Ok(true)
        })?;
        let mut tally = Tally { matches, window_words: windows.len(), ..Tally::default() };
        let subcorpus = self.subcorpus.ranges(number).unwrap_or_default();
        if windows.is_empty() && subcorpus.is_empty() {
            return Ok(tally);
        }
        let (mut reader, mut counts) = (segment.text.reader(), vec![[0u32; 2]; segment.types().len()]);
        let near = windows.iter().map(|position| (position, 0));
        let all = near.chain(subcorpus.iter().flat_map(Range::clone).map(|position| (position, 1)));
        for (step, (position, column)) in all.enumerate() {
            self.stop.check_at(step)?;
            if let Some(counts) = counts.get_mut(reader.word(position)?.id.0 as usize) {
                counts[column] += 1;
            }
        }
        for (&id, [near, all]) in segment.types().iter().zip(counts).filter(|(_, counts)| *counts != [0, 0]) {
            let key = self.index.vocabulary().key(id);
            if key.upos() != Upos::Punct {
                tally.add(
                    if options.by == Unit::Lemma { key.lemma } else { key.form },
                    near.into(),
                    all.into(),
                );
            }
        }
        Ok(tally)
    }
}
