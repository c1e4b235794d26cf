//! Lists of what a subcorpus holds: its words, its n-grams, and the keywords among either.

mod documents;
mod items;
mod keywords;
mod ngrams;
mod words;

use std::cmp::Ordering;

pub(crate) use items::ListUnit;
pub(crate) use keywords::{Keyword, KeywordOptions};
pub(crate) use ngrams::MAX_NGRAMS;
use serde::Serialize;

use super::search::Stop;
use super::subcorpus::Subcorpus;
use crate::store::Index;
use items::Items;

/// What a list counts, and where.
pub(crate) struct ListOptions {
    pub by: ListUnit,
    /// As those of a [`Query`](super::Query).
    pub filters: Vec<(String, String)>,
    pub limit: usize,
    pub stop: Stop,
}

/// A row of a list of words or n-grams.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct ListItem {
    /// The word, or the words with a space between them.
    pub item: String,
    /// Its occurrences.
    pub count: u64,
    /// For each million words searched, punctuation included.
    pub per_million: f64,
    /// The documents that have it.
    pub documents: u64,
}

/// The text that is counted, and how its words are told apart.
#[derive(Clone, Copy)]
struct Scope<'a> {
    index: &'a Index,
    items: &'a Items<'a>,
    subcorpus: &'a Subcorpus,
    stop: &'a Stop,
}

/// Leaves the first `limit` rows of an order, in that order.
pub(super) fn keep_first<T>(rows: &mut Vec<T>, limit: usize, order: impl Fn(&T, &T) -> Ordering) {
    if rows.len() > limit {
        rows.select_nth_unstable_by(limit, &order);
        rows.truncate(limit);
    }
    rows.sort_unstable_by(order);
}
