//! Scores for arcs and their relations: bilinear as in Dozat and Manning (2017), plus terms for distance.

use bytemuck::{Pod, Zeroable};

use super::network::Network;

/// The length of the vectors whose product rates an arc.
pub(crate) const ARC: usize = 64;
/// The hidden units of the labeller.
pub(crate) const LABEL: usize = 48;
/// The classes of an arc's length and direction. Class 0 is the root's arc.
pub(crate) const BUCKETS: usize = 16;
pub(crate) const PROJECTION: usize = size_of::<Projection>() / size_of::<f32>();

/// A score counts in this many units for each unit of log-odds.
pub(super) const SCALE: f32 = 256.0;

/// What a word brings to an arc, on one side of it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Side {
    pub arc: [f32; ARC],
    pub distances: [f32; BUCKETS],
    pub label: [f32; LABEL],
}

/// What the encoder makes of a word.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Projection {
    pub dependent: Side,
    pub head: Side,
}

/// A word that is its own head is the root.
#[inline(always)]
pub(crate) fn bucket(dependent: usize, head: usize) -> usize {
    const BY_LENGTH: [u8; 21] = [0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7];
    usize::from(BY_LENGTH[dependent.abs_diff(head).min(20)]) + if head > dependent { BUCKETS / 2 } else { 0 }
}

/// The heads that are rated at once.
const LANES: usize = 32;

/// The score of every arc of one sentence.
#[derive(Default)]
pub(super) struct Scores {
    pub words: usize,
    /// By dependent, then head. The diagonal has each word's score as the root.
    pub values: Vec<i32>,
    /// The heads' vectors, transposed.
    heads: Vec<[[f32; LANES]; ARC]>,
}

impl Scores {
    #[inline(always)]
    pub fn of(&self, dependent: usize) -> &[i32] {
        &self.values[dependent * self.words..][..self.words]
    }

    #[inline(always)]
    pub fn fill(&mut self, words: &[&Projection]) {
        self.words = words.len();
        self.values.resize(words.len() * words.len(), 0);
        self.heads.resize(words.len().div_ceil(LANES), [[0.0; LANES]; ARC]);
        for (at, word) in words.iter().enumerate() {
            for (lanes, value) in self.heads[at / LANES].iter_mut().zip(&word.head.arc) {
                lanes[at % LANES] = *value;
            }
        }
        for (dependent, scores) in self.values.chunks_exact_mut(words.len()).enumerate() {
            let side = &words[dependent].dependent;
            for (chunk, (scores, heads)) in scores.chunks_mut(LANES).zip(&self.heads).enumerate() {
                let mut sums = [0.0; LANES];
                for (value, lanes) in side.arc.iter().zip(heads) {
                    for lane in 0..LANES {
                        sums[lane] += value * lanes[lane];
                    }
                }
                for (head, (score, sum)) in (chunk * LANES..).zip(scores.iter_mut().zip(sums)) {
                    let bucket = bucket(dependent, head);
                    let total = sum + side.distances[bucket] + words[head].head.distances[bucket];
                    // The limit keeps the sum over a tree far from overflow.
                    *score = ((total * SCALE) as i32).clamp(-1 << 20, 1 << 20);
                }
            }
        }
    }
}

/// Fills `scores` with that of each relation for an arc.
#[inline(always)]
pub(super) fn rate_relations(
    network: &Network,
    dependent: &Projection,
    head: &Projection,
    bucket: usize,
    scores: &mut Vec<f32>,
) {
    let (weights, biases) = network.label_weights.split_at(LABEL * network.relations.len());
    scores.clear();
    scores.extend(biases);
    let sum = |unit: usize| dependent.dependent.label[unit] + head.head.label[unit];
    let (mut active, mut count) = ([(0, 0.0); LABEL], 0);
    for (unit, distance) in network.label_distances[bucket].iter().enumerate() {
        active[count] = (unit, sum(unit) + distance);
        count += usize::from(active[count].1 > 0.0);
    }
    for &(unit, hidden) in &active[..count] {
        for (score, weight) in scores.iter_mut().zip(&weights[unit * biases.len()..]) {
            *score += hidden * weight;
        }
    }
}
