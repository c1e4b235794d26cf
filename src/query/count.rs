//! How often a pattern occurs.

use rayon::prelude::*;
use serde::Serialize;

use super::phrases::Counted;
use super::search::{Query, Search};
use super::subcorpus::per_million;
use crate::Result;
use crate::store::Index;

/// The exact number of a query's matches.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Count {
    /// The matches.
    pub count: u64,
    /// The matches for each million words searched.
    pub per_million: f64,
    /// The words searched: those of the corpus, or of the documents that the filters leave.
    pub words: u64,
}

impl Index {
    /// Counts the matches of a query, without listing them.
    pub fn count(&self, query: impl Into<Query>) -> Result<Count> {
        self.checked(|| {
            let (query, words) = (query.into(), self.manifest().words());
            let statement = query.parse()?;
            let is_bare = query.filters.is_empty()
                && [&query.near, &query.not_near, &query.having].iter().all(|tests| tests.is_empty());
            let phrase = statement.expression.bare().filter(|_| is_bare);
            let counted = phrase.map(|phrase| self.count_phrase(phrase, &query.stop)).transpose()?.flatten();
            if let Some(&Counted { count, .. }) = counted.as_ref().filter(|counted| counted.rest.is_empty()) {
                return Ok(Count { count, per_million: per_million(count, words), words });
            }
            let search = Search::of(self, statement, query)?;
            let count = match (search.program.known_count().filter(|_| search.is_unfiltered()), counted) {
                (Some(count), _) => count,
                (None, Some(Counted { count, rest })) => {
                    count
                        + rest
                            .into_par_iter()
                            .flatten()
                            .map(|segment| search.count(segment))
                            .sum::<Result<u64>>()?
                }
                (None, None) => search.counts()?.into_iter().sum(),
            };
            Ok(Count {
                count,
                per_million: search.subcorpus.per_million(count),
                words: search.subcorpus.words,
            })
        })
    }
}

impl Search<'_> {
    /// The number of matches in each segment.
    pub(super) fn counts(&self) -> Result<Vec<u64>> {
        (0..self.index.segment_count()).into_par_iter().map(|segment| self.count(segment)).collect()
    }
}
