//! The first matches of an order, without holding the others.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::find::{Ranks, Shown};
use super::lists::keep_first;
use super::search::Search;
use crate::Result;
use crate::store::{LocalId, Segment, TextReader, Vocabulary};
use crate::text::{Written, fold, lowercase};

/// The tokens of context that decide a line's place.
const KEY_TOKENS: usize = 8;

/// The order of a concordance. Lines that tie keep the order of the corpus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Sort {
    /// As in the corpus.
    #[default]
    Corpus,
    /// By the words before the match in its sentence, nearest first.
    Left,
    /// By the match.
    Match,
    /// By the words after the match in its sentence.
    Right,
    /// The best dictionary examples first, without near duplicates.
    Good,
}

/// Gives the matches of one segment their places in an order.
pub(super) trait Ranker {
    type Key: Ord + Send;

    /// It may give `None` once it knows that the key would not be below `bound`.
    fn key(&mut self, extent: Range<u32>, bound: Option<&Self::Key>) -> Result<Option<Self::Key>>;
}

#[derive(PartialEq, Eq)]
pub(super) struct Ranked<K> {
    key: K,
    pub segment: usize,
    rank: usize,
    pub shown: Shown,
}

impl<K: Ord> Ord for Ranked<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.key, self.segment, self.rank).cmp(&(&other.key, other.segment, other.rank))
    }
}

impl<K: Ord> PartialOrd for Ranked<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<'a> Search<'a> {
    /// The first `wanted` of all matches, or of those that were `drawn`.
    pub(super) fn first_by<R: Ranker>(
        &self,
        wanted: usize,
        drawn: Option<&[Ranks]>,
        ranker: impl Fn(&'a Segment) -> R + Sync,
    ) -> Result<Vec<Ranked<R::Key>>> {
        let of_segment = |segment: usize| {
            let (mut ranker, mut heap) =
                (ranker(self.index.segment(segment)?), BinaryHeap::<Ranked<R::Key>>::new());
            self.each_shown(segment, drawn.map(|drawn| &drawn[segment][..]), |rank, shown| {
                self.stop.check_at(rank)?;
                let bound = heap.peek().filter(|_| heap.len() >= wanted).map(|last| &last.key);
                if let Some(key) = ranker.key(shown.extent(), bound)? {
                    heap.push(Ranked { key, segment, rank, shown });
                    if heap.len() > wanted {
                        heap.pop();
                    }
                }
                Ok(())
            })?;
            Ok(heap.into_sorted_vec())
        };
        (0..self.index.segment_count()).into_par_iter().map(of_segment).try_reduce(
            Vec::new,
            |mut first, second| {
                first.extend(second);
                keep_first(&mut first, wanted, Ord::cmp);
                Ok(first)
            },
        )
    }
}

/// Dictionary order: neither case nor accents count, but *ñ* is a letter after *n*.
fn collation_key(token: &str) -> String {
    lowercase(token).split('ñ').map(fold).collect::<Vec<_>>().join("n\u{10ffff}")
}

/// Orders by tokens as they are written.
pub(super) struct ByTokens<'a> {
    sort: Sort,
    vocabulary: &'a Vocabulary,
    segment: &'a Segment,
    reader: TextReader<'a>,
    /// By local id. The later words of a multiword token have none.
    keys: HashMap<u32, Option<String>>,
}

impl<'a> ByTokens<'a> {
    pub fn new(sort: Sort, vocabulary: &'a Vocabulary, segment: &'a Segment) -> ByTokens<'a> {
        ByTokens { sort, vocabulary, segment, reader: segment.text.reader(), keys: HashMap::default() }
    }

    fn token(&mut self, position: u32) -> Result<Option<&str>> {
        let LocalId(id) = self.reader.word(position)?.id;
        let key = self.keys.entry(id).or_insert_with(|| {
            let word = self.vocabulary.word(self.segment.global(LocalId(id)));
            match word.written {
                Written::Alone => Some(collation_key(word.form)),
                Written::Opens { token, .. } => Some(collation_key(token)),
                Written::Continues => None,
            }
        });
        Ok(key.as_deref())
    }
}

impl Ranker for ByTokens<'_> {
    type Key = String;

    fn key(
        &mut self,
        Range { mut start, end }: Range<u32>,
        bound: Option<&String>,
    ) -> Result<Option<String>> {
        let sentence = self.segment.text.sentence_at(start);
        while self.sort != Sort::Right && start > sentence.start && self.token(start)?.is_none() {
            start -= 1;
        }
        let (mut positions, mut tokens) = match self.sort {
            Sort::Left => (sentence.start..start, KEY_TOKENS),
            Sort::Right => (end..sentence.end, KEY_TOKENS),
            _ => (start..end, usize::MAX),
        };
        let (mut key, is_backwards) = (String::new(), self.sort == Sort::Left);
        while let Some(position) = if is_backwards { positions.next_back() } else { positions.next() } {
            let Some(token) = self.token(position)? else { continue };
            key.extend([token, "\0"]);
            tokens -= 1;
            if bound.is_some_and(|bound| key >= *bound) {
                return Ok(None);
            }
            if tokens == 0 {
                break;
            }
        }
        Ok(Some(key))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn words_are_ordered_as_in_a_dictionary() {
        let mut words = ["Zorro", "año", "anzuelo", "árbol", "ao", "Ana", "azul"];
        words.sort_by_key(|word| super::collation_key(word));
        assert_eq!(words, ["Ana", "anzuelo", "año", "ao", "árbol", "azul", "Zorro"]);
    }
}
