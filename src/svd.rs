//! Dense vectors from a sparse table of counts.

use rayon::prelude::*;

/// Rounds of subspace iteration.
const ROUNDS: usize = 4;
/// Context distribution smoothing, which keeps rare contexts from dominating.
pub(crate) const SMOOTHING: f64 = 0.75;
/// The columns of the sparse matrix, and the rows of a Gram matrix, that one task takes: few enough for the cache.
const STRIPE: usize = 1024;
const GRAM_ROWS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cell {
    pub column: u32,
    pub value: f32,
}

/// A sparse matrix, by rows.
pub(crate) struct SparseRows {
    columns: usize,
    rows: Vec<Vec<Cell>>,
}

impl SparseRows {
    pub fn new(columns: usize) -> SparseRows {
        SparseRows { columns, rows: Vec::new() }
    }

    /// Appends a row, given as ascending columns with their values.
    pub fn push(&mut self, cells: impl Iterator<Item = (u32, f32)>) {
        self.rows.push(cells.map(|(column, value)| Cell { column, value }).collect());
    }

    pub fn extend(&mut self, rows: impl Iterator<Item = Vec<Cell>>) {
        self.rows.extend(rows);
    }

    /// Turns counts into positive pointwise mutual information, and each row into a unit vector.
    pub fn weigh_by_ppmi(&mut self) {
        let mut columns = vec![0.0; self.columns];
        self.rows.iter().flatten().for_each(|cell| columns[cell.column as usize] += f64::from(cell.value));
        columns.iter_mut().for_each(|sum: &mut f64| *sum = sum.powf(SMOOTHING));
        let total: f64 = columns.iter().sum();
        self.rows.par_iter_mut().for_each(|row| {
            let sum: f64 = row.iter().map(|cell| f64::from(cell.value)).sum();
            row.retain_mut(|cell| {
                cell.value =
                    (f64::from(cell.value) * total / sum / columns[cell.column as usize]).ln() as f32;
                cell.value > 0.0
            });
            let norm = row.iter().map(|cell| cell.value * cell.value).sum::<f32>().sqrt();
            row.iter_mut().for_each(|cell| cell.value /= norm);
            row.shrink_to_fit();
        });
    }

    /// Overwrites `product` with this matrix times a dense one of `rank` columns.
    fn times(&self, dense: &[f32], rank: usize, product: &mut [f32]) {
        product.par_chunks_mut(rank).zip(&self.rows).for_each(|(sums, row)| combine(row, dense, sums));
    }

    /// The same for the transpose, which is never stored. Each task owns a stripe of the product, so every sum
    /// is taken in the order of the rows whatever the threads.
    fn transposed_times(&self, dense: &[f32], rank: usize, product: &mut [f32]) {
        product.par_chunks_mut(STRIPE * rank).enumerate().for_each(|(stripe, sums)| {
            sums.fill(0.0);
            let first = stripe * STRIPE;
            for (row, values) in self.rows.iter().zip(dense.chunks(rank)) {
                let cells = &row[row.partition_point(|cell| (cell.column as usize) < first)..];
                for cell in cells.iter().take_while(|cell| (cell.column as usize) < first + STRIPE) {
                    add_multiple(&mut sums[(cell.column as usize - first) * rank..], cell.value, values);
                }
            }
        });
    }
}

fn add_multiple(sums: &mut [f32], factor: f32, values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// Overwrites `sums` with a sparse row times a dense matrix.
fn combine(row: &[Cell], dense: &[f32], sums: &mut [f32]) {
    sums.fill(0.0);
    let rank = sums.len();
    row.iter().for_each(|cell| add_multiple(sums, cell.value, &dense[cell.column as usize * rank..]));
}

/// Scales a vector to unit length, unless it is zero.
pub(crate) fn normalize(vector: &mut [f32]) {
    let norm = vector.iter().map(|value| value * value).sum::<f32>().sqrt().max(f32::MIN_POSITIVE);
    vector.iter_mut().for_each(|value| *value /= norm);
}

/// The triangular factor of a Cholesky QR.
struct Triangle {
    upper: Vec<f32>,
    /// Zero for a column that depends on those before it.
    inverse_pivots: Vec<f32>,
}

impl Triangle {
    fn of(dense: &[f32], rank: usize) -> Triangle {
        let mut upper = vec![0.0_f64; rank * rank];
        upper.par_chunks_mut(GRAM_ROWS * rank).enumerate().for_each(|(band, sums)| {
            for block in dense.chunks(256 * rank) {
                let mut gram = vec![0.0; sums.len()];
                for row in block.chunks(rank) {
                    for (i, gram) in (band * GRAM_ROWS..).zip(gram.chunks_mut(rank)) {
                        add_multiple(&mut gram[i..], row[i], &row[i..]);
                    }
                }
                sums.iter_mut().zip(gram).for_each(|(sum, value)| *sum += f64::from(value));
            }
        });
        let lengths: Vec<f64> = upper.iter().step_by(rank + 1).copied().collect();
        let mut inverse_pivots = vec![0.0; rank];
        for i in 0..rank {
            let (done, later) = upper.split_at_mut((i + 1) * rank);
            let row = &mut done[i * rank..];
            inverse_pivots[i] = if row[i] > 1e-5 * lengths[i] { row[i].sqrt().recip() } else { 0.0 };
            row.iter_mut().for_each(|value| *value *= inverse_pivots[i]);
            for (j, other) in (i + 1..).zip(later.chunks_mut(rank)) {
                (j..rank).for_each(|k| other[k] -= row[j] * row[k]);
            }
        }
        let narrow = |values: Vec<f64>| values.into_iter().map(|value| value as f32).collect();
        Triangle { upper: narrow(upper), inverse_pivots: narrow(inverse_pivots) }
    }

    /// Multiplies by the inverse, which makes orthonormal the columns that it was made of.
    fn divide(&self, dense: &mut [f32]) {
        let rank = self.inverse_pivots.len();
        dense.par_chunks_mut(rank).for_each(|row| {
            for i in 0..rank {
                row[i] *= self.inverse_pivots[i];
                let factor = -row[i];
                add_multiple(&mut row[i + 1..], factor, &self.upper[i * rank + i + 1..]);
            }
        });
    }
}

/// A truncated SVD without its singular values. The first coordinates span the strongest directions.
pub(crate) struct Projection {
    rank: usize,
    /// The vectors of the matrix's own rows.
    left: Vec<f32>,
    /// What each column adds to a row's vector.
    right: Vec<f32>,
}

impl Projection {
    /// Randomized subspace iteration (Halko, Martinsson and Tropp 2011) from a fixed seed.
    pub fn fit(matrix: &SparseRows, rank: usize) -> Projection {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut left: Vec<f32> = (0..matrix.rows.len() * rank).map(|_| rng.f32() - 0.5).collect();
        let mut right = vec![0.0; matrix.columns * rank];
        for round in 1..=ROUNDS {
            matrix.transposed_times(&left, rank, &mut right);
            Triangle::of(&right, rank).divide(&mut right);
            matrix.times(&right, rank, &mut left);
            let triangle = Triangle::of(&left, rank);
            triangle.divide(&mut left);
            if round == ROUNDS {
                triangle.divide(&mut right);
            }
        }
        left.chunks_mut(rank).for_each(normalize);
        Projection { rank, left, right }
    }

    /// The unit vectors of the rows that it was fitted to.
    pub fn fitted(&self) -> impl Iterator<Item = &[f32]> {
        self.left.chunks(self.rank)
    }

    /// The unit vector of any row, by folding it in.
    pub fn project(&self, row: &[Cell]) -> Vec<f32> {
        let mut vector = vec![0.0; self.rank];
        combine(row, &self.right, &mut vector);
        normalize(&mut vector);
        vector
    }
}

/// Each row's coordinates in an orthonormal basis of the first `rank` left singular vectors, scaled to unit length.
pub(crate) fn left_singular_vectors(matrix: &SparseRows, rank: usize) -> Vec<f32> {
    Projection::fit(matrix, rank).left
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dot(a: &[f32], b: &[f32]) -> f32 {
        a.iter().zip(b).map(|(a, b)| a * b).sum()
    }

    /// Three groups of rows, each with columns of its own in a different stripe, and a little noise.
    #[test]
    fn blocks_become_orthogonal_and_rows_fold_in_where_they_were_fitted() {
        let (mut matrix, mut rng) = (SparseRows::new(3 * STRIPE + 9), fastrand::Rng::with_seed(7));
        for row in 0..30 {
            let own = (0..8).map(|at| (row % 3 * STRIPE as u32 + at * 99, 1.0 + rng.f32() / 10.0));
            matrix.push(own.chain([(3 * STRIPE as u32 + row % 9, 0.1)]));
        }
        let projection = Projection::fit(&matrix, 3);
        let vectors: Vec<&[f32]> = projection.fitted().collect();
        for (a, b) in (0..900).map(|at| (at / 30, at % 30)) {
            assert!((dot(vectors[a], vectors[b]) - f32::from(a % 3 == b % 3)).abs() < 0.01, "{a} {b}");
        }
        for (row, vector) in matrix.rows.iter().zip(vectors) {
            assert!(dot(&projection.project(row), vector) > 0.9999);
        }
    }
}
