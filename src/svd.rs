//! Dense vectors from a sparse table of counts.

use rayon::prelude::*;

/// Rounds of subspace iteration.
const ROUNDS: usize = 4;
/// Context distribution smoothing, which keeps rare contexts from dominating.
const SMOOTHING: f64 = 0.75;

#[derive(Clone, Copy)]
struct Cell {
    column: u32,
    value: f32,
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

    /// Appends a row, given as columns with their values.
    pub fn push(&mut self, cells: impl Iterator<Item = (u32, f32)>) {
        self.rows.push(cells.map(|(column, value)| Cell { column, value }).collect());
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

    fn transposed(&self) -> SparseRows {
        let mut rows = vec![Vec::new(); self.columns];
        for (column, row) in (0..).zip(&self.rows) {
            row.iter().for_each(|cell| rows[cell.column as usize].push(Cell { column, value: cell.value }));
        }
        SparseRows { columns: self.rows.len(), rows }
    }

    /// The product with a dense matrix of `rank` columns.
    fn times(&self, dense: &[f32], rank: usize) -> Vec<f32> {
        let mut product = vec![0.0; self.rows.len() * rank];
        product.par_chunks_mut(rank).zip(&self.rows).for_each(|(sums, row)| {
            row.iter().for_each(|cell| add_multiple(sums, cell.value, &dense[cell.column as usize * rank..]));
        });
        product
    }
}

fn add_multiple(sums: &mut [f32], factor: f32, values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// Makes the columns orthonormal by a Cholesky QR. One that depends on those before it becomes zero.
fn orthonormalize(dense: &mut [f32], rank: usize) {
    let mut upper = vec![0.0_f64; rank * rank];
    for block in dense.chunks(256 * rank) {
        let mut gram = vec![0.0; rank * rank];
        for row in block.chunks(rank) {
            (0..rank).for_each(|i| add_multiple(&mut gram[i * rank..][i..rank], row[i], &row[i..]));
        }
        upper.iter_mut().zip(gram).for_each(|(sum, value)| *sum += f64::from(value));
    }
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
    let upper: Vec<f32> = upper.into_iter().map(|value| value as f32).collect();
    dense.par_chunks_mut(rank).for_each(|row| {
        for i in 0..rank {
            row[i] *= inverse_pivots[i] as f32;
            let factor = -row[i];
            add_multiple(&mut row[i + 1..], factor, &upper[i * rank + i + 1..]);
        }
    });
}

/// Each row's coordinates in an orthonormal basis of the first `rank` left singular vectors, scaled to unit
/// length. It is randomized subspace iteration (Halko, Martinsson and Tropp 2011) from a fixed seed.
pub(crate) fn left_singular_vectors(matrix: &SparseRows, rank: usize) -> Vec<f32> {
    let (mut rng, transposed) = (fastrand::Rng::with_seed(1), matrix.transposed());
    let mut left: Vec<f32> = (0..matrix.rows.len() * rank).map(|_| rng.f32() - 0.5).collect();
    for _ in 0..ROUNDS {
        let mut right = transposed.times(&left, rank);
        orthonormalize(&mut right, rank);
        left = matrix.times(&right, rank);
        orthonormalize(&mut left, rank);
    }
    for row in left.chunks_mut(rank) {
        let norm = row.iter().map(|value| value * value).sum::<f32>().sqrt().max(f32::MIN_POSITIVE);
        row.iter_mut().for_each(|value| *value /= norm);
    }
    left
}
