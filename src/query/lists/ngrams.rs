//! The commonest n-grams, exactly and in bounded memory, as an iceberg query (Fang et al. 1998).
//!
//! A pass over the text hashes every n-gram to a bucket, whose total bounds the count of each n-gram in it. Only
//! the n-grams of some "hot" buckets are counted one by one. A sample chooses the first hot buckets; further passes
//! follow only while another bucket's total could still reach the list.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::documents::{DocumentCount, Seen};
use super::items::Items;
use super::{ListItem, ListOptions, Scope, keep_first};
use crate::query::subcorpus::{Piece, Subcorpus};
use crate::store::Index;
use crate::text::Upos;
use crate::{Error, Result};

pub(crate) const MAX_NGRAMS: usize = 1_000_000;
const MAX_LENGTH: usize = 8;
/// About how many distinct n-grams one pass may count, at some 100 bytes each.
const GRAMS_A_PASS: u64 = if cfg!(test) { 40 } else { 2_000_000 };
const SAMPLE_WORDS: u64 = if cfg!(test) { 50 } else { 4_000_000 };
const SAMPLE_STRETCH: u32 = if cfg!(test) { 8 } else { 8192 };
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
/// The mark of a hot bucket, in its counter for one segment.
const HOT: u32 = 1 << 31;

/// The items of an n-gram, then zeros.
pub(super) type Gram = [u32; MAX_LENGTH];

/// What a word may be in a sequence, in two bits.
#[derive(Clone, Copy)]
enum Role {
    Outside,
    Noun,
    Adjective,
    Link,
}

/// Which sequences count.
pub(super) struct Shape {
    length: usize,
    is_term: bool,
    /// By the roles of the words, the last one lowest.
    accepts: Vec<bool>,
}

impl Shape {
    /// A term is Justeson and Katz's (1995) pattern, for any order of noun and adjective: nouns and adjectives,
    /// of which one at least is a noun, with prepositions and determiners only between them.
    pub fn new(length: usize, is_term: bool) -> Result<Shape> {
        if !(1..=MAX_LENGTH).contains(&length) {
            return Err(Error::Usage(format!("--length must be from 1 to {MAX_LENGTH}")));
        }
        let accepts = (0..1usize << (2 * length)).map(|roles| {
            let is = |at: usize, role: Role| roles >> (2 * at) & 3 == role as usize;
            let has = |role| (0..length).any(|at| is(at, role));
            !has(Role::Outside) && has(Role::Noun) && !is(0, Role::Link) && !is(length - 1, Role::Link)
        });
        Ok(Shape { length, is_term, accepts: accepts.collect() })
    }

    fn role(&self, tag: Upos) -> Role {
        match tag {
            _ if !self.is_term => Role::Noun,
            Upos::Noun => Role::Noun,
            Upos::Adj => Role::Adjective,
            Upos::Adp | Upos::Det => Role::Link,
            _ => Role::Outside,
        }
    }

    pub fn words<'g>(&self, gram: &'g Gram) -> &'g [u32] {
        &gram[..self.length]
    }

    pub fn text(&self, gram: &Gram, items: &Items<'_>) -> String {
        self.words(gram).iter().map(|&item| items.text(item)).collect::<Vec<_>>().join(" ")
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub count: u64,
    documents: DocumentCount,
}

#[derive(Default)]
struct SegmentTally {
    count: u32,
    last_document: Option<usize>,
    seen: Seen,
}

/// One reading of the text.
struct Pass<'a> {
    shape: &'a Shape,
    /// For each bucket, [`HOT`] or 0. Their number is a power of two.
    marks: Vec<u32>,
    /// It reads one stretch of text in this many.
    stride: u32,
    /// If given, no other n-gram is counted.
    only: Option<&'a HashSet<Gram>>,
}

struct Counted {
    totals: Vec<u64>,
    grams: HashMap<Gram, Tally>,
}

impl Pass<'_> {
    fn new(shape: &Shape, buckets: usize) -> Pass<'_> {
        Pass { shape, marks: vec![0; buckets.next_power_of_two().max(2)], stride: 1, only: None }
    }

    fn bucket(&self, hash: u64) -> usize {
        (hash >> (64 - self.marks.len().ilog2())) as usize
    }

    fn run(&self, scope: &Scope<'_>) -> Result<Counted> {
        let mut counted = Counted { totals: vec![0; self.marks.len()], grams: HashMap::default() };
        scope.each_segment(
            |number| self.read(scope, number),
            |(buckets, grams), edges| {
                counted
                    .totals
                    .iter_mut()
                    .zip(buckets)
                    .for_each(|(total, count)| *total += u64::from(count & !HOT));
                for (gram, SegmentTally { count, seen, .. }) in grams {
                    let tally = counted.grams.entry(gram).or_default();
                    tally.count += u64::from(count);
                    tally.documents.add(seen, edges);
                }
            },
        )?;
        Ok(counted)
    }

    fn stretches(&self, positions: Range<u32>) -> Vec<Range<u32>> {
        if self.stride == 1 {
            return vec![positions];
        }
        let numbers = positions.start / SAMPLE_STRETCH..positions.end.div_ceil(SAMPLE_STRETCH);
        let starts = numbers.filter(|number| number % self.stride == 0).map(|number| number * SAMPLE_STRETCH);
        starts.map(|start| start.max(positions.start)..(start + SAMPLE_STRETCH).min(positions.end)).collect()
    }

    /// The hash is a rolling polynomial of the last words (Karp and Rabin).
    fn read(&self, scope: &Scope<'_>, number: usize) -> Result<(Vec<u32>, HashMap<Gram, SegmentTally>)> {
        let (segment, Shape { length, accepts, .. }) = (scope.index.segment(number)?, self.shape);
        let words = segment.types().iter().map(|&id| {
            let key = scope.index.vocabulary().key(id);
            scope.items.of(key).map_or(0, |item| item << 2 | self.shape.role(key.upos()) as u32)
        });
        // The pass waits mostly for the cache, so an item shares four bytes with its role.
        let words: Vec<u32> = words.collect();
        let (mut buckets, mut grams) = (self.marks.clone(), HashMap::<Gram, SegmentTally>::default());
        let (mut reader, boundaries) = (segment.text.reader(), segment.text.boundaries());
        let (oldest_weight, role_mask) = (MULTIPLIER.wrapping_pow(*length as u32), accepts.len() - 1);
        for Piece { document, positions } in scope.subcorpus.pieces(number, segment) {
            for stretch in self.stretches(positions) {
                let (mut recent, mut state) = (Gram::default(), (0u64, 0usize));
                reader.each_run(stretch, |start, ids| {
                    let (mut hash, mut roles) = state;
                    for (position, &id) in (start as usize..).zip(ids) {
                        let word = words.get(id as usize).copied().unwrap_or_default();
                        let (item, role) = (word >> 2, word & 3);
                        let oldest = u64::from(recent[position.wrapping_sub(*length) % MAX_LENGTH]);
                        recent[position % MAX_LENGTH] = item;
                        let change = u64::from(item).wrapping_sub(oldest.wrapping_mul(oldest_weight));
                        hash = hash.wrapping_add(change).wrapping_mul(MULTIPLIER);
                        let goes_on = (boundaries[position / 64] >> (position % 64) & 1) as usize ^ 1;
                        roles = ((roles * goes_on) << 2 | role as usize) & role_mask;
                        let (counter, is_counted) =
                            (&mut buckets[self.bucket(hash)], u32::from(accepts[roles]));
                        *counter += is_counted;
                        if *counter >> HOT.ilog2() & is_counted == 0 {
                            continue;
                        }
                        let word = |at| {
                            if at < *length { recent[(position + 1 + at - length) % MAX_LENGTH] } else { 0 }
                        };
                        let gram: Gram = std::array::from_fn(word);
                        if self.only.is_none_or(|only| only.contains(&gram)) {
                            let tally = grams.entry(gram).or_default();
                            tally.count += 1;
                            if tally.last_document.replace(document) != Some(document) {
                                tally.seen.add(document, segment);
                            }
                        }
                    }
                    state = (hash, roles);
                })?;
            }
        }
        Ok((buckets, grams))
    }
}

impl Scope<'_> {
    /// The `limit` commonest sequences. Ties go by spelling.
    pub(super) fn commonest(&self, shape: &Shape, limit: usize) -> Result<Vec<(Gram, Tally)>> {
        let words = self.subcorpus.words;
        let buckets = (limit * 128).clamp(1 << 16, 1 << 21).min(words as usize / 4);
        let mut pass =
            Pass { stride: words.div_ceil(SAMPLE_WORDS).max(1) as u32, ..Pass::new(shape, buckets) };
        let mut totals = pass.run(self)?.totals;
        // However large a bucket's total is, it holds about as many distinct n-grams as any other.
        let most_distinct = 2 * words.div_ceil(totals.len() as u64);
        let mut waiting: Vec<usize> = (0..totals.len()).collect();
        let mut best: Vec<(Gram, Tally)> = Vec::new();
        let mut most_buckets = 4 * limit + 64;
        while limit > 0 && !waiting.is_empty() {
            waiting.sort_unstable_by_key(|&bucket| Reverse(totals[bucket]));
            let hot =
                ((GRAMS_A_PASS / most_distinct.max(1)) as usize).clamp(1, most_buckets).min(waiting.len());
            pass = Pass::new(shape, buckets);
            waiting.drain(..hot).for_each(|bucket| pass.marks[bucket] = HOT);
            let counted = pass.run(self)?;
            let least = |best: &[(Gram, Tally)]| best.get(limit - 1).map_or(1, |(_, tally)| tally.count);
            let floor = least(&best);
            best.extend(counted.grams.into_iter().filter(|(_, tally)| tally.count >= floor));
            keep_first(&mut best, limit, |a, b| {
                let spelling = |gram| shape.words(gram).iter().map(|&item| self.items.text(item));
                b.1.count.cmp(&a.1.count).then_with(|| spelling(&a.0).cmp(spelling(&b.0)))
            });
            (totals, most_buckets) = (counted.totals, usize::MAX);
            waiting.retain(|&bucket| totals[bucket] >= least(&best));
        }
        Ok(best)
    }

    /// Those of these sequences that occur.
    pub(super) fn tallies(&self, shape: &Shape, grams: &HashSet<Gram>) -> Result<HashMap<Gram, Tally>> {
        let mut pass = Pass { only: Some(grams), ..Pass::new(shape, (32 * grams.len()).min(1 << 21)) };
        for gram in grams {
            let step = |hash: u64, &item: &u32| hash.wrapping_add(item.into()).wrapping_mul(MULTIPLIER);
            let bucket = pass.bucket(shape.words(gram).iter().fold(0, step));
            pass.marks[bucket] = HOT;
        }
        Ok(pass.run(self)?.grams)
    }
}

impl Index {
    /// The commonest sequences of `length` words that lie in one sentence and hold no punctuation.
    pub(crate) fn ngrams(&self, length: usize, options: &ListOptions) -> Result<Vec<ListItem>> {
        if options.limit > MAX_NGRAMS {
            return Err(Error::Usage(format!("a list holds at most {MAX_NGRAMS} n-grams; lower --limit")));
        }
        let shape = Shape::new(length, false)?;
        let (items, subcorpus) =
            (&Items::new(self.vocabulary(), options.by), &Subcorpus::new(self, &options.filters)?);
        let best =
            Scope { index: self, items, subcorpus, stop: &options.stop }.commonest(&shape, options.limit)?;
        let rows = best.into_iter().map(|(gram, Tally { count, documents })| ListItem {
            item: shape.text(&gram, items),
            count,
            per_million: subcorpus.per_million(count),
            documents: documents.count,
        });
        Ok(rows.collect())
    }
}
