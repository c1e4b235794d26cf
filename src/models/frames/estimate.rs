//! Re-estimation: weights of variants from p+ and p−, then p+ and p− from the weights.
//!
//! Weights are summed as whole numbers, so the sums do not depend on the order of the clauses.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use rayon::prelude::*;

use super::FrameLearning;
use super::pattern::Pattern;
use super::shapes::{Chain, Shape, Shapes};

/// The weight of a variant that is certain.
pub(super) const ONE: u64 = 1 << 20;

/// An ambiguous clause, and how often it occurs.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Counted {
    pub chain: Chain,
    pub count: u32,
}

/// S and V of the paper: how many clauses the corpus has, and how many variants.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    pub clauses: u64,
    pub variants: u64,
}

pub(super) struct Entry {
    pub pattern: Pattern,
    /// Its occurrences in clauses that have one variant.
    pub certain: u64,
    /// Its occurrences in wrong variants as the pattern of a last phrase, which every variant has.
    pub wrong_as_last: u64,
    /// The summed weight of the variants of ambiguous clauses that have it, in units of [`ONE`].
    weight: AtomicU64,
    /// How many such variants there are.
    variants: AtomicU64,
    /// p+/p− after the last round.
    pub ratio: f64,
}

impl Entry {
    pub fn new(pattern: Pattern) -> Entry {
        Entry { pattern, certain: 0, wrong_as_last: 0, weight: 0.into(), variants: 0.into(), ratio: 1.0 }
    }

    /// Its occurrences in right variants, in units of [`ONE`].
    pub fn mass(&self) -> u64 {
        self.certain * ONE + self.weight.load(Relaxed)
    }

    /// Its occurrences in right variants and in wrong ones: Σw and Σ(1 − w).
    pub fn counts(&self) -> (f64, f64) {
        let weight = self.weight.load(Relaxed) as f64 / ONE as f64;
        let wrong = (self.variants.load(Relaxed) as f64 - weight).max(0.0);
        (self.certain as f64 + weight, self.wrong_as_last as f64 + wrong)
    }
}

/// Space that weighing one clause after another reuses.
#[derive(Default)]
pub(super) struct Weighing {
    /// For each slot, its index among the entries.
    pub found: Vec<Option<usize>>,
    ratios: Vec<f64>,
    /// For each variant.
    pub weights: Vec<f64>,
}

impl Weighing {
    /// The first of the heaviest variants, and its weight.
    pub fn best(&self) -> (usize, f64) {
        let weights = self.weights.iter().copied().enumerate();
        weights.fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best })
    }
}

pub(super) struct Estimate {
    /// In the order of their patterns.
    pub entries: Vec<Entry>,
    indices: HashTable<u32>,
    pub shapes: Shapes,
    totals: Totals,
    settings: FrameLearning,
    /// What a missing pattern weighs. It is 1 at first, so that all variants weigh the same.
    pub epsilon: f64,
}

fn hash(pattern: Pattern) -> u64 {
    FixedState::default().hash_one(bytemuck::cast::<_, u128>(pattern.0))
}

impl Estimate {
    pub fn new(entries: Vec<Entry>, totals: Totals, settings: FrameLearning) -> Estimate {
        let shapes = Shapes::new(settings.separately);
        let mut estimate =
            Estimate { entries, indices: HashTable::new(), shapes, totals, settings, epsilon: 1.0 };
        estimate.place_entries();
        estimate
    }

    fn place_entries(&mut self) {
        self.indices = HashTable::with_capacity(self.entries.len());
        for (at, entry) in (0..).zip(&self.entries) {
            self.indices
                .insert_unique(hash(entry.pattern), at, |&at| hash(self.entries[at as usize].pattern));
        }
    }

    #[inline]
    pub fn find(&self, pattern: Pattern) -> Option<usize> {
        let found = self.indices.find(hash(pattern), |&at| self.entries[at as usize].pattern == pattern);
        found.map(|&at| at as usize)
    }

    /// The paper's section 4.
    pub fn weigh(&self, chain: &Chain, weighing: &mut Weighing) -> &Shape {
        let (shape, Weighing { found, ratios, weights }) = (self.shapes.of(chain), weighing);
        found.clear();
        found.extend(shape.slots.iter().map(|slot| self.find(slot.pattern(chain))));
        ratios.clear();
        ratios.extend(found.iter().map(|at| at.map_or(self.epsilon, |at| self.entries[at].ratio)));
        shape.weigh(ratios, self.settings.prior, weights);
        shape.settle(chain, weights);
        shape
    }

    pub fn begin_round(&mut self) {
        for entry in &mut self.entries {
            (entry.weight, entry.variants) = (0.into(), 0.into());
        }
    }

    /// The paper's section 5. Gives the summed weight of the clauses' best variants, in units of [`ONE`].
    pub fn count(&self, clauses: &[Counted]) -> u64 {
        let count_one = |(weighing, sums): &mut (Weighing, Vec<f64>), Counted { chain, count }: &Counted| {
            let (shape, count) = (self.weigh(chain, weighing), u64::from(*count));
            let scaled = |weight: f64| (weight * ONE as f64 + 0.5) as u64 * count;
            sums.clear();
            sums.resize(shape.slots.len(), 0.0);
            for (slots, weight) in shape.variants.iter().zip(&weighing.weights) {
                slots.iter().for_each(|&slot| sums[usize::from(slot)] += weight);
            }
            for ((found, &sum), uses) in weighing.found.iter().zip(&*sums).zip(&shape.uses) {
                if let Some(entry) = found.map(|at| &self.entries[at]) {
                    entry.weight.fetch_add(scaled(sum), Relaxed);
                    entry.variants.fetch_add(uses * count, Relaxed);
                }
            }
            scaled(weighing.best().1)
        };
        clauses.par_iter().map_init(Default::default, count_one).sum()
    }

    /// Works out each p+/p−, and drops the patterns where it is below ε.
    pub fn end_round(&mut self) {
        let clauses = self.totals.clauses.max(1) as f64;
        let wrong_variants = (self.totals.variants - self.totals.clauses).max(1) as f64;
        let lambda = self.settings.lambda.unwrap_or(clauses);
        let ratio = |(right, wrong): (f64, f64)| (right / clauses) / ((wrong + lambda) / wrong_variants);
        self.epsilon = ratio((self.settings.epsilon, 0.0));
        self.entries.retain_mut(|entry| {
            entry.ratio = ratio(entry.counts());
            entry.ratio >= self.epsilon
        });
        self.place_entries();
    }
}
