//! A page of a concordance.

use std::collections::BTreeSet;

use rayon::prelude::*;
use serde::Serialize;

use super::excerpt::{Context, Excerpts, Line};
use super::plan::{Hit, Scope};
use super::search::{Query, Search};
use super::tree::{TreeWord, tree};
use crate::store::Index;
use crate::{Error, Result};

pub(crate) const MAX_LINES: usize = 100_000;
pub(crate) const MAX_CONTEXT: usize = 200;
/// Long matches and long sentences cannot make a page larger than this.
const MAX_PAGE_BYTES: usize = 256 << 20;

/// Which lines [`Index::find`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FindOptions {
    /// The lines to pass over.
    pub offset: u64,
    /// The most lines to give, up to 100,000.
    pub limit: usize,
    /// The words of context on each side, up to 200.
    pub context: usize,
    /// Give the match's whole sentence as its context instead.
    pub sentence: bool,
    /// Page through a random sample of this many matches, up to 100,000.
    pub sample: Option<usize>,
    /// The same seed draws the same sample.
    pub seed: u64,
    /// Give each line the tree of its sentence.
    pub tree: bool,
}

impl Default for FindOptions {
    fn default() -> FindOptions {
        FindOptions { offset: 0, limit: 20, context: 8, sentence: false, sample: None, seed: 0, tree: false }
    }
}

/// Matches in the order of the corpus.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Concordance {
    /// The lines of the page.
    pub lines: Vec<Line>,
    /// Whether another page follows.
    pub more: bool,
}

/// A match that is to be shown.
struct Shown {
    span: Hit,
    /// The words of its relations, if it has any.
    words: Vec<u32>,
}

/// The chosen matches of one segment.
type Chosen = (usize, Vec<Shown>);

impl Index {
    /// A page of a query's matches. It stops searching once the page is full.
    pub fn find(&self, query: impl Into<Query>, options: &FindOptions) -> Result<Concordance> {
        if options.limit.max(options.sample.unwrap_or(0)) > MAX_LINES || options.context > MAX_CONTEXT {
            let limits = format!("{MAX_LINES} lines, with {MAX_CONTEXT} words of context");
            return Err(Error::Usage(format!(
                "a page or sample holds at most {limits}; get further pages with --offset"
            )));
        }
        if options.tree && !self.has_trees()? {
            return Err(self.lacks_trees("--tree"));
        }
        let search = Search::new(self, query.into())?;
        let chosen = match options.sample {
            Some(size) => search.sample(size, options)?,
            None => search.page(options.offset, options.limit + 1)?,
        };
        let context = if options.sentence { Context::Sentence } else { Context::Words(options.context) };
        let more = chosen.iter().map(|(_, hits)| hits.len()).sum::<usize>() > options.limit;
        let (mut lines, mut bytes) = (Vec::new(), 0);
        for (segment, hits) in chosen.into_iter().filter(|(_, hits)| !hits.is_empty()) {
            let mut excerpts = Excerpts::new(self, segment)?;
            for hit in hits.into_iter().take(options.limit - lines.len()) {
                search.stop.check()?;
                let tree = options.tree.then(|| tree(self, self.segment(segment)?, &hit.span)).transpose()?;
                let line = match hit {
                    Shown { span, words } if words.is_empty() => excerpts.line(span, context)?,
                    Shown { words, .. } => excerpts.marked_line(words, context)?,
                };
                let line = Line { tree, ..line };
                let word_bytes = |word: &TreeWord| {
                    size_of::<TreeWord>() + word.form.len() + word.lemma.len() + word.feats.len()
                };
                bytes += line.tree.iter().flatten().map(word_bytes).sum::<usize>();
                bytes += [&line.left, &line.text, &line.right]
                    .into_iter()
                    .chain(line.metadata.values())
                    .map(String::len)
                    .sum::<usize>();
                if bytes > MAX_PAGE_BYTES {
                    return Err(Error::TooLarge(
                        "the page would take more than 256 MB; lower --limit".into(),
                    ));
                }
                lines.push(line);
            }
        }
        Ok(Concordance { lines, more })
    }
}

impl Search<'_> {
    /// The matches of a segment that have these ranks, which rise and are below `limit`.
    fn shown(&self, segment: usize, ranks: impl Iterator<Item = usize>, limit: usize) -> Result<Vec<Shown>> {
        let (mut ranks, mut seen, mut shown) = (ranks.peekable(), 0, Vec::new());
        self.program.visit(Scope { limit, ..self.scope(segment)? }, &mut |found| {
            if ranks.next_if_eq(&seen).is_some() {
                shown.push(Shown { span: found.span.clone(), words: found.words.to_vec() });
            }
            seen += 1;
            Ok(ranks.peek().is_some())
        })?;
        Ok(shown)
    }

    fn page(&self, mut offset: u64, mut wanted: usize) -> Result<Vec<Chosen>> {
        let (mut chosen, mut next, mut wave) = (Vec::new(), 0, 1);
        let segments = self.index.segment_count();
        while offset > 0 && next < segments {
            match offset.checked_sub(self.count(next)?) {
                Some(rest) => (offset, next) = (rest, next + 1),
                None => break,
            }
        }
        // A common word fills the page from one segment, and a rare one needs them all.
        while wanted > 0 && next < segments {
            let (numbers, skip) = (next..segments.min(next + wave), std::mem::take(&mut offset) as usize);
            let found = numbers
                .clone()
                .into_par_iter()
                .map(|segment| self.shown(segment, skip..skip + wanted, skip + wanted));
            for (segment, hits) in numbers.clone().zip(found.collect::<Result<Vec<_>>>()?) {
                let hits: Vec<_> = hits.into_iter().take(wanted).collect();
                wanted -= hits.len();
                chosen.push((segment, hits));
            }
            (next, wave) = (numbers.end, (wave * 4).min(64));
        }
        Ok(chosen)
    }

    /// Draws the numbers of the matches, so the sample does not depend on the segments.
    fn sample(&self, size: usize, options: &FindOptions) -> Result<Vec<Chosen>> {
        let counts = self.counts()?;
        let drawn = draw(counts.iter().sum(), size as u64, options.seed);
        let mut drawn = drawn.into_iter().skip(options.offset as usize).take(options.limit + 1).peekable();
        let mut before = 0;
        let by_segment = counts.iter().map(|count| {
            let ranks = std::iter::from_fn(|| drawn.next_if(|&rank| rank < before + count));
            let ranks: Vec<usize> = ranks.map(|rank| (rank - before) as usize).collect();
            before += count;
            ranks
        });
        let by_segment: Vec<_> = by_segment.enumerate().filter(|(_, ranks)| !ranks.is_empty()).collect();
        let chosen = by_segment.into_par_iter().map(|(segment, ranks)| {
            Ok((segment, self.shown(segment, ranks.iter().copied(), ranks[ranks.len() - 1] + 1)?))
        });
        chosen.collect()
    }
}

/// `size` distinct numbers below `total`, by Floyd's algorithm. The generator is SplitMix64,
/// written out so that no new version of a crate can change a published sample.
fn draw(total: u64, size: u64, mut state: u64) -> BTreeSet<u64> {
    let mut drawn = BTreeSet::new();
    for largest in total.saturating_sub(size)..total {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        let number = ((u128::from(mixed ^ mixed >> 31) * u128::from(largest + 1)) >> 64) as u64;
        if !drawn.insert(number) {
            drawn.insert(largest);
        }
    }
    drawn
}

#[cfg(test)]
mod tests {
    use super::draw;

    #[test]
    fn every_match_is_about_as_likely_to_be_drawn() {
        let mut times = [0; 10];
        for number in (0..3000).flat_map(|seed| draw(10, 3, seed)) {
            times[number as usize] += 1;
        }
        assert_eq!(times.iter().sum::<i32>(), 9000);
        // 900 are expected, with a standard deviation of 25.
        assert!(times.iter().all(|times| (800..1000).contains(times)), "{times:?}");
        assert_eq!(draw(2, 5, 0).len(), 2);
    }
}
