//! From a word's counts of contexts to its row of the matrix.

use crate::svd::{Cell, SMOOTHING};

/// A row keeps its strongest contexts, which bounds the matrix whatever the size of the corpus.
const MAX_CELLS: usize = 400;

/// Positive pointwise mutual information, with smoothed probabilities of the contexts.
pub(super) struct Ppmi {
    /// By column.
    log_shares: Vec<f32>,
}

impl Ppmi {
    /// From each context's total over all words.
    pub fn new(totals: impl Iterator<Item = f64>) -> Ppmi {
        let smoothed: Vec<f64> = totals.map(|total| total.powf(SMOOTHING)).collect();
        let all: f64 = smoothed.iter().sum();
        Ppmi { log_shares: smoothed.iter().map(|total| (total / all).ln() as f32).collect() }
    }

    pub fn columns(&self) -> usize {
        self.log_shares.len()
    }

    /// A unit row with ascending columns. Each value is scaled by `ln(1 + count)`, since mutual information
    /// alone overrates what was seen once.
    pub fn weigh(&self, mut counts: Vec<Cell>) -> Vec<Cell> {
        counts.sort_unstable_by_key(|cell| cell.column);
        let total = counts.iter().map(|cell| f64::from(cell.value)).sum::<f64>() as f32;
        counts.retain_mut(|Cell { column, value }| {
            *value = ((*value / total).ln() - self.log_shares[*column as usize]) * value.ln_1p();
            *value > 0.0
        });
        if counts.len() > MAX_CELLS {
            counts.select_nth_unstable_by(MAX_CELLS, |a, b| {
                b.value.total_cmp(&a.value).then(a.column.cmp(&b.column))
            });
            counts.truncate(MAX_CELLS);
            counts.sort_unstable_by_key(|cell| cell.column);
        }
        let norm = counts.iter().map(|cell| cell.value * cell.value).sum::<f32>().sqrt();
        counts.iter().map(|cell| Cell { value: cell.value / norm, ..*cell }).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The smoothed totals are 1, 8 and 27, so the values are ln(4/8 · 36) · ln 5, ln(3/8 · 36/8) · ln 4, and
    /// a negative one.
    #[test]
    fn a_row_is_weighed_as_by_hand() {
        let counts = [(2, 1.0), (0, 4.0), (1, 3.0)].map(|(column, value)| Cell { column, value });
        let row = Ppmi::new([1.0, 16.0, 81.0].into_iter()).weigh(counts.to_vec());
        let [first, second] = row[..] else { panic!("{row:?}") };
        assert_eq!([first.column, second.column], [0, 1]);
        assert!((first.value - 0.9881).abs() < 1e-3 && (second.value - 0.1541).abs() < 1e-3, "{row:?}");
    }
}
