//! What is typical of one text against another, by Kilgarriff's (2009) "simple maths".

use std::cmp::Ordering;

use foldhash::HashSet;
use rayon::prelude::*;
use serde::Serialize;

use super::items::Items;
use super::ngrams::{Gram, MAX_NGRAMS, Shape};
use super::{ListOptions, Scope, keep_first};
use crate::query::subcorpus::Subcorpus;
use crate::store::Index;
use crate::text::Upos;
use crate::{Error, Result};

const TERM_LENGTHS: std::ops::RangeInclusive<usize> = 2..=4;
const FIRST_CANDIDATES: usize = if cfg!(test) { 2 } else { 5000 };

/// What the keywords are compared with, and which are wanted.
pub(crate) struct KeywordOptions<'a> {
    /// Another index to compare with.
    pub reference: Option<&'a Index>,
    /// The documents to compare with. Without any, they are all of `reference`, or else the rest of this index.
    pub against: Vec<(String, String)>,
    /// The words in an item. The default is 1, or for terms from 2 to 4.
    pub length: Option<usize>,
    pub terms: bool,
    /// Only for single words.
    pub tag: Option<Upos>,
    /// What is added to both rates.
    pub smoothing: f64,
}

/// An item that is typical of the chosen documents.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Keyword {
    /// The word, or the words with a space between them.
    pub item: String,
    /// (per million here + smoothing) / (per million there + smoothing).
    pub score: f64,
    /// Its occurrences here.
    pub count: u64,
    /// Its occurrences in the text that is compared.
    pub reference_count: u64,
}

struct Comparison<'a> {
    here: Scope<'a>,
    there: Scope<'a>,
    /// `there` is all of the index but `here`.
    is_rest: bool,
    smoothing: f64,
    limit: usize,
}

fn better(a: &Keyword, b: &Keyword) -> Ordering {
    b.score.total_cmp(&a.score).then_with(|| a.item.cmp(&b.item))
}

impl Index {
    /// The items with the highest scores. Ties go by spelling.
    pub(crate) fn keywords(&self, list: &ListOptions, options: &KeywordOptions<'_>) -> Result<Vec<Keyword>> {
        let KeywordOptions { reference, ref against, length, terms, tag, smoothing } = *options;
        let is_rest = reference.is_none() && against.is_empty();
        let is_single = !terms && length.is_none_or(|length| length == 1);
        let fault = match () {
            () if is_rest && list.filters.is_empty() => {
                "keywords compare two texts; choose some documents with --where"
            }
            () if !(smoothing > 0.0 && smoothing.is_finite()) => "--smoothing must be a number above 0",
            () if tag.is_some() && !is_single => "--pos is for single words; leave it out",
            () => "",
        };
        if !fault.is_empty() {
            return Err(Error::Usage(fault.into()));
        }
        let (items, subcorpus) =
            (&Items::new(self.vocabulary(), list.by), &Subcorpus::new(self, &list.filters)?);
        let here = Scope { index: self, items, subcorpus, stop: &list.stop };
        let (index, other_items) =
            (reference.unwrap_or(self), reference.map(|other| Items::new(other.vocabulary(), list.by)));
        let subcorpus = &if is_rest { subcorpus.rest(self)? } else { Subcorpus::new(index, against)? };
        if is_rest && subcorpus.words == 0 {
            return Err(Error::Usage("--where leaves no other document to compare with; narrow it".into()));
        }
        let there = Scope { index, items: other_items.as_ref().unwrap_or(items), subcorpus, ..here };
        let comparison = Comparison { here, there, is_rest, smoothing, limit: list.limit };
        if is_single {
            return comparison.words(tag);
        }
        let mut rows = Vec::new();
        for length in length.map_or(TERM_LENGTHS, |length| length..=length) {
            comparison.add_sequences(&Shape::new(length, terms)?, &mut rows)?;
        }
        Ok(rows)
    }
}

impl Comparison<'_> {
    fn score(&self, count: u64, reference_count: u64) -> f64 {
        (self.here.subcorpus.per_million(count) + self.smoothing)
            / (self.there.subcorpus.per_million(reference_count) + self.smoothing)
    }

    /// The number that the compared text has for an item.
    fn translated(&self, item: u32) -> Option<u32> {
        let is_same = std::ptr::eq(self.here.items, self.there.items);
        if is_same { Some(item) } else { self.there.items.id(&self.here.items.text(item)) }
    }

    fn words(&self, tag: Option<Upos>) -> Result<Vec<Keyword>> {
        let Comparison { here, there, .. } = self;
        let counted = here.items.of_types(tag);
        let counts = here.word_counts(&counted)?;
        let reference = if self.is_rest {
            let all =
                Scope { subcorpus: &Subcorpus::new(here.index, &[])?, ..*here }.word_counts(&counted)?;
            all.into_iter().zip(&counts).map(|(all, &count)| all.saturating_sub(count)).collect()
        } else {
            there.word_counts(&there.items.of_types(tag))?
        };
        let present = (0..counts.len() as u32).into_par_iter().filter(|&item| counts[item as usize] > 0);
        let rows = present.map(|item| {
            let count = counts[item as usize];
            let reference_count =
                self.translated(item).and_then(|item| reference.get(item as usize)).map_or(0, |&count| count);
            Keyword {
                item: here.items.text(item).into(),
                score: self.score(count, reference_count),
                count,
                reference_count,
            }
        });
        let mut rows = rows.collect();
        keep_first(&mut rows, self.limit, better);
        Ok(rows)
    }

    /// A sequence scores at most what it would if the compared text lacked it. So the commonest are tried, and more
    /// of them until the rarest could not enter the list.
    fn add_sequences(&self, shape: &Shape, best: &mut Vec<Keyword>) -> Result<()> {
        let mut wanted = self.limit.saturating_mul(2).clamp(FIRST_CANDIDATES, MAX_NGRAMS);
        let translated = |gram: &Gram| {
            let mut other = Gram::default();
            for (other, &item) in other.iter_mut().zip(shape.words(gram)) {
                *other = self.translated(item)?;
            }
            Some(other)
        };
        let mut tried = 0;
        loop {
            let candidates = self.here.commonest(shape, wanted)?;
            let new = &candidates[tried.min(candidates.len())..];
            let grams: HashSet<Gram> = new.iter().filter_map(|(gram, _)| translated(gram)).collect();
            let tallies = self.there.tallies(shape, &grams)?;
            best.extend(new.iter().map(|(gram, tally)| {
                let reference_count =
                    translated(gram).and_then(|gram| tallies.get(&gram)).map_or(0, |tally| tally.count);
                let (item, count) = (shape.text(gram, self.here.items), tally.count);
                Keyword { item, score: self.score(count, reference_count), count, reference_count }
            }));
            keep_first(best, self.limit, better);
            let Some((_, rarest)) = candidates.get(wanted - 1) else { return Ok(()) };
            let is_full = best.len() == self.limit;
            if is_full && best.last().is_none_or(|last| last.score > self.score(rarest.count, 0)) {
                return Ok(());
            }
            if wanted == MAX_NGRAMS {
                let cause = format!("more than {MAX_NGRAMS} sequences could be among these keywords");
                return Err(Error::TooLarge(format!("{cause}; lower --limit, or raise --smoothing")));
            }
            (tried, wanted) = (wanted, (wanted * 8).min(MAX_NGRAMS));
        }
    }
}
