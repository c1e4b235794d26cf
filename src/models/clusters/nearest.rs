//! The nearest neighbours of sparse vectors, through an inverted index of their features.

use rayon::prelude::*;

pub(super) const NEIGHBOURS: usize = 20;
/// A feature proposes only the vectors in which it weighs most, so that none costs its square.
const MAX_POSTINGS: usize = 64;
/// The proposals that are then scored exactly.
const SHORTLIST: usize = 2 * NEIGHBOURS;

#[derive(Clone, Copy, Debug)]
pub(super) enum Measure {
    /// The paper's formula 19.
    Lin,
    /// Formula 20.
    WeightedJaccard,
}

impl Measure {
    #[inline]
    fn shared(self, a: f32, b: f32) -> f32 {
        match self {
            Measure::Lin => a + b,
            Measure::WeightedJaccard => a.min(b),
        }
    }

    #[inline]
    fn score(self, shared: f32, totals: f32) -> f32 {
        match self {
            Measure::Lin => shared / totals,
            Measure::WeightedJaccard => shared / (totals - shared),
        }
    }
}

/// Keeps the `limit` highest, best first. Ties go to the lower number.
pub(super) fn keep_best(scored: &mut Vec<(u32, f32)>, limit: usize) {
    let order = |a: &(u32, f32), b: &(u32, f32)| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0));
    if scored.len() > limit {
        scored.select_nth_unstable_by(limit, order);
        scored.truncate(limit);
    }
    scored.sort_unstable_by(order);
}

/// From cells of `(row, column, weight)`, each column's `limit` heaviest rows with a weight above 0.
pub(super) fn transposed(
    cells: impl Iterator<Item = (u32, u32, f32)>,
    columns: usize,
    limit: usize,
) -> Vec<Vec<(u32, f32)>> {
    let mut lists = vec![Vec::new(); columns];
    for (row, column, weight) in cells.filter(|cell| cell.2 > 0.0) {
        let list = &mut lists[column as usize];
        list.push((row, weight));
        if list.len() == 2 * limit {
            keep_best(list, limit);
        }
    }
    for list in &mut lists {
        keep_best(list, limit);
        list.shrink_to_fit();
    }
    lists
}

/// For each vector, the numbers of the [`NEIGHBOURS`] most similar ones, best first.
pub(super) fn nearest(vectors: &[Vec<(u32, f32)>], features: usize, measure: Measure) -> Vec<Vec<u32>> {
    let totals: Vec<f32> = vectors.iter().map(|vector| vector.iter().map(|cell| cell.1).sum()).collect();
    let cells = (0..)
        .zip(vectors)
        .flat_map(|(row, vector)| vector.iter().map(move |&(feature, weight)| (row, feature, weight)));
    let postings = transposed(cells, features, MAX_POSTINGS);
    let space = || (vec![0.0f32; vectors.len()], vec![0.0f32; features], Vec::new());
    let search = |(sums, own, found): &mut (Vec<f32>, Vec<f32>, Vec<(u32, f32)>),
                  (at, vector): (usize, &Vec<(u32, f32)>)| {
        found.clear();
        for &(feature, weight) in vector.iter().filter(|cell| cell.1 > 0.0) {
            own[feature as usize] = weight;
            for &(other, theirs) in &postings[feature as usize] {
                if sums[other as usize] == 0.0 {
                    found.push((other, 0.0));
                }
                sums[other as usize] += measure.shared(weight, theirs);
            }
        }
        let score = |other: u32, shared| measure.score(shared, totals[at] + totals[other as usize]);
        found.iter_mut().for_each(|cell| cell.1 = score(cell.0, std::mem::take(&mut sums[cell.0 as usize])));
        keep_best(found, SHORTLIST + 1);
        found.retain(|cell| cell.0 as usize != at);
        for cell in found.iter_mut() {
            let pairs =
                vectors[cell.0 as usize].iter().map(|&(feature, theirs)| (own[feature as usize], theirs));
            cell.1 =
                score(cell.0, pairs.map(|(a, b)| measure.shared(a, b) * f32::from(a.min(b) > 0.0)).sum());
        }
        vector.iter().for_each(|&(feature, _)| own[feature as usize] = 0.0);
        keep_best(found, NEIGHBOURS);
        found.iter().map(|cell| cell.0).collect()
    };
    vectors.par_iter().enumerate().with_min_len(1024).map_init(space, search).collect()
}
