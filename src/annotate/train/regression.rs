//! Multinomial logistic regression over hashed features, fitted by AdaGrad.
//!
//! It uses a fixed random sequence and only the basic arithmetic operations, so that the same examples
//! give the same weights on any machine.

use crate::annotate::tagger::weights::SCALE;

/// One candidate of an example.
struct Candidate {
    /// Its score before any weight is added.
    offset: f32,
    /// How much of the example's weight says that it is right.
    target: f32,
}

/// Examples whose candidates each have `N` features.
#[derive(Default)]
pub(super) struct Examples<const N: usize> {
    candidates: Vec<Candidate>,
    /// For each candidate, where its weights lie in the table.
    slots: Vec<[u32; N]>,
    ends: Vec<usize>,
}

pub(super) struct Schedule {
    pub epochs: usize,
    pub rate: f32,
    /// The share of features that an example is shown without, which keeps rare features in check.
    pub dropout: f32,
}

/// An example with a smaller error changes nothing, which leaves most of the table free.
const NEGLIGIBLE_ERROR: f32 = 0.004;

/// An approximation of e to the power of `x`, for `x` up to 0.
#[inline(always)]
pub(super) fn exp(x: f32) -> f32 {
    (0..8).fold((1.0 + x / 256.0).max(0.0), |power, _| power * power)
}

impl<const N: usize> Examples<N> {
    /// Adds an example from the slots, offset and target of each candidate.
    pub fn add(&mut self, candidates: impl Iterator<Item = ([u32; N], f32, f32)>) {
        for (slots, offset, target) in candidates {
            self.slots.push(slots);
            self.candidates.push(Candidate { offset, target });
        }
        self.ends.push(self.slots.len());
    }

    /// A table of `len` weights, each a signed byte.
    pub fn fit(&self, len: usize, schedule: Schedule) -> Vec<u8> {
        // Each weight lies beside the sum of its squared gradients.
        let mut table = vec![[0.0f32, 1.0]; len];
        let mut state = 0x2545_f491_4f6c_dd1d_u64;
        let mut random = move || {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            (state >> 32) as u32
        };
        let mut order: Vec<usize> = (0..self.ends.len()).collect();
        let (mut shown, mut scores) = (Vec::new(), Vec::new());
        let boost = 1.0 / (1.0 - schedule.dropout);
        for _ in 0..schedule.epochs {
            (1..order.len()).rev().for_each(|n| order.swap(n, random() as usize % (n + 1)));
            for &example in &order {
                let range = example.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[example];
                let (slots, candidates) = (&self.slots[range.clone()], &self.candidates[range]);
                shown.clear();
                shown.extend((0..N).filter(|_| random() as f32 >= schedule.dropout * u32::MAX as f32));
                scores.clear();
                scores.extend(slots.iter().zip(candidates).map(|(slots, candidate)| {
                    candidate.offset + boost * shown.iter().map(|&n| table[slots[n] as usize][0]).sum::<f32>()
                }));
                let best = scores.iter().copied().fold(f32::MIN, f32::max);
                scores.iter_mut().for_each(|score| *score = exp(*score - best));
                let unit = candidates.iter().map(|candidate| candidate.target).sum::<f32>()
                    / scores.iter().sum::<f32>();
                for ((slots, candidate), score) in slots.iter().zip(candidates).zip(&scores) {
                    let error = candidate.target - score * unit;
                    if error.abs() < NEGLIGIBLE_ERROR {
                        continue;
                    }
                    for &n in &shown {
                        let [weight, squares] = &mut table[slots[n] as usize];
                        *squares += error * error;
                        *weight += schedule.rate * error / squares.sqrt();
                    }
                }
            }
        }
        table.iter().map(|[weight, _]| (weight * SCALE).round() as i8 as u8).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn learns_the_log_odds_of_its_examples() {
        let mut examples = Examples::default();
        examples.add([([0], 0.0, 0.8), ([1], 0.0, 0.2)].into_iter());
        let weights = examples.fit(2, Schedule { epochs: 500, rate: 0.3, dropout: 0.0 });
        let log_odds = f32::from(weights[0] as i8 - weights[1] as i8) / SCALE;
        assert!((log_odds - 4f32.ln()).abs() < 0.1, "{log_odds}");
    }
}
