//! A page of a concordance.

use std::collections::BTreeSet;

use rayon::prelude::*;
use serde::Serialize;

use super::excerpt::{Context, Excerpts, Line};
use super::plan::{Hit, Scope};
use super::search::{Query, Search};
use super::sorting::{ByTokens, Ranked, Sort};
use super::tree::{TreeWord, tree};
use crate::store::Index;
use crate::{Error, Result};

pub(crate) const MAX_LINES: usize = 100_000;
pub(crate) const MAX_CONTEXT: usize = 200;
const MAX_SORTED: usize = 1_000_000;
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
    /// The order of the lines. With [`Sort::Good`] each has its whole sentence.
    pub sort: Sort,
}

impl Default for FindOptions {
    fn default() -> FindOptions {
        FindOptions {
            offset: 0,
            limit: 20,
            context: 8,
            sentence: false,
            sample: None,
            seed: 0,
            tree: false,
            sort: Sort::Corpus,
        }
    }
}

/// A page of matches.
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
#[derive(PartialEq, Eq)]
pub(super) struct Shown {
    pub span: Hit,
    /// The words of its relations, if it has any.
    words: Vec<u32>,
}

impl Shown {
    /// From its first word to its last.
    pub fn extent(&self) -> Hit {
        let (first, last) = (self.words.iter().min(), self.words.iter().max());
        first.zip(last).map_or(self.span.clone(), |(&first, &last)| first..last + 1)
    }

    fn line(
        self,
        index: &Index,
        segment: usize,
        excerpts: &mut Excerpts<'_>,
        options: &FindOptions,
    ) -> Result<Line> {
        let is_whole = options.sentence || options.sort == Sort::Good;
        let context = if is_whole { Context::Sentence } else { Context::Words(options.context) };
        let tree = options.tree.then(|| tree(index, index.segment(segment)?, &self.span)).transpose()?;
        let line = if self.words.is_empty() {
            excerpts.line(self.span, context)
        } else {
            excerpts.marked_line(self.words, context)
        };
        Ok(Line { tree, ..line? })
    }
}

/// The chosen matches of one segment.
type Chosen = (usize, Vec<Shown>);
/// The numbers of some of a segment's matches, rising.
pub(super) type Ranks = Vec<usize>;

fn check(index: &Index, options: &FindOptions) -> Result<()> {
    if options.tree && !index.has_trees()? {
        return Err(index.lacks_trees("--tree"));
    }
    if options.limit.max(options.sample.unwrap_or(0)) <= MAX_LINES && options.context <= MAX_CONTEXT {
        return Ok(());
    }
    let limits = format!("{MAX_LINES} lines, with {MAX_CONTEXT} words of context");
    Err(Error::Usage(format!("a page or sample holds at most {limits}; get further pages with --offset")))
}

fn too_many_to_sort() -> Error {
    Error::TooLarge(format!(
        "only the first {MAX_SORTED} lines are sorted; narrow the query, or leave out --sort"
    ))
}

impl Index {
    /// A page of a query's matches. In the order of the corpus, it stops searching once the page is full.
    pub fn find(&self, query: impl Into<Query>, options: &FindOptions) -> Result<Concordance> {
        self.checked(|| {
            check(self, options)?;
            let search = Search::new(self, query.into())?;
            let chosen = search.choose(options, options.offset, options.limit + 1)?;
            let more = chosen.iter().map(|(_, hits)| hits.len()).sum::<usize>() > options.limit;
            let (mut lines, mut bytes) = (Vec::new(), 0);
            search.each_line(chosen, options.limit, options, &mut |line| {
                let texts = [&line.left, &line.text, &line.right].into_iter().chain(line.metadata.values());
                bytes += texts.map(String::len).sum::<usize>();
                let word_bytes = |word: &TreeWord| {
                    size_of::<TreeWord>() + word.form.len() + word.lemma.len() + word.feats.len()
                };
                bytes += line.tree.iter().flatten().map(word_bytes).sum::<usize>();
                if bytes > MAX_PAGE_BYTES {
                    return Err(Error::TooLarge(
                        "the page would take more than 256 MB; lower --limit".into(),
                    ));
                }
                lines.push(line);
                Ok(())
            })?;
            Ok(Concordance { lines, more })
        })
    }

    /// Hands over every line, one at a time, whatever the options' offset and limit.
    pub(crate) fn find_all(
        &self,
        query: Query,
        options: &FindOptions,
        take: &mut dyn FnMut(Line) -> Result<()>,
    ) -> Result<()> {
        check(self, &FindOptions { limit: 0, ..options.clone() })?;
        let search = Search::new(self, query)?;
        if options.sort == Sort::Corpus && options.sample.is_none() {
            return (0..self.segment_count()).try_for_each(|segment| {
                let mut excerpts = Excerpts::new(self, segment)?;
                search.each_shown(segment, None, |_, shown| {
                    search.stop.check()?;
                    take(shown.line(self, segment, &mut excerpts, options)?)
                })
            });
        }
        if options.sample.is_none() && search.counts()?.iter().sum::<u64>() > MAX_SORTED as u64 {
            return Err(too_many_to_sort());
        }
        search.each_line(search.choose(options, 0, MAX_SORTED)?, MAX_SORTED, options, take)
    }
}

impl Search<'_> {
    fn each_line(
        &self,
        chosen: Vec<Chosen>,
        mut limit: usize,
        options: &FindOptions,
        take: &mut dyn FnMut(Line) -> Result<()>,
    ) -> Result<()> {
        for (segment, hits) in chosen.into_iter().filter(|(_, hits)| !hits.is_empty()) {
            let mut excerpts = Excerpts::new(self.index, segment)?;
            for hit in hits.into_iter().take(limit) {
                self.stop.check()?;
                take(hit.line(self.index, segment, &mut excerpts, options)?)?;
                limit -= 1;
            }
        }
        Ok(())
    }

    fn choose(&self, options: &FindOptions, offset: u64, wanted: usize) -> Result<Vec<Chosen>> {
        if options.sort == Sort::Corpus {
            let Some(size) = options.sample else { return self.page(offset, wanted) };
            let drawn = self.sample(size, options.seed, offset as usize, wanted)?.into_par_iter().enumerate();
            return drawn.map(|(segment, ranks)| Ok((segment, self.shown(segment, &ranks)?))).collect();
        }
        let end = (offset as usize).saturating_add(wanted);
        if end > MAX_SORTED + 1 {
            return Err(too_many_to_sort());
        }
        let drawn = options.sample.map(|size| self.sample(size, options.seed, 0, size)).transpose()?;
        fn page<K>(ranked: Vec<Ranked<K>>, offset: u64) -> Vec<Chosen> {
            ranked
                .into_iter()
                .skip(offset as usize)
                .map(|ranked| (ranked.segment, vec![ranked.shown]))
                .collect()
        }
        Ok(match options.sort {
            Sort::Good => page(self.good_examples(end, MAX_SORTED + 1, drawn.as_deref())?, offset),
            sort => {
                let ranker = |segment| ByTokens::new(sort, self.index.vocabulary(), segment);
                page(self.first_by(end, drawn.as_deref(), ranker)?, offset)
            }
        })
    }

    /// Hands over the matches of a segment that have these ranks, or all, each with its rank.
    pub(super) fn each_shown(
        &self,
        segment: usize,
        ranks: Option<&[usize]>,
        mut take: impl FnMut(usize, Shown) -> Result<()>,
    ) -> Result<()> {
        let limit = ranks.map_or(usize::MAX, |ranks| ranks.last().map_or(0, |last| last + 1));
        if limit == 0 {
            return Ok(());
        }
        let (mut ranks, mut seen) = (ranks.map(|ranks| ranks.iter().peekable()), 0);
        self.visit_in(Scope { limit, ..self.scope(segment)? }, &mut |found| {
            if ranks.as_mut().is_none_or(|ranks| ranks.next_if_eq(&&seen).is_some()) {
                take(seen, Shown { span: found.span.clone(), words: found.words.to_vec() })?;
            }
            seen += 1;
            Ok(seen < limit)
        })
    }

    fn shown(&self, segment: usize, ranks: &[usize]) -> Result<Vec<Shown>> {
        let mut all = Vec::new();
        self.each_shown(segment, Some(ranks), |_, shown| {
            all.push(shown);
            Ok(())
        })?;
        Ok(all)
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
                .map(|segment| self.shown(segment, &Vec::from_iter(skip..skip + wanted)));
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
    fn sample(&self, size: usize, seed: u64, offset: usize, wanted: usize) -> Result<Vec<Ranks>> {
        let counts = self.counts()?;
        let drawn = draw(counts.iter().sum(), size as u64, seed);
        let mut drawn = drawn.into_iter().skip(offset).take(wanted).peekable();
        let mut before = 0;
        let by_segment = counts.iter().map(|count| {
            let ranks = std::iter::from_fn(|| drawn.next_if(|&rank| rank < before + count));
            let ranks: Ranks = ranks.map(|rank| (rank - before) as usize).collect();
            before += count;
            ranks
        });
        Ok(by_segment.collect())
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
