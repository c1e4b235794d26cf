//! Fitting the weights to labelled cases, by Newton's method with a ridge.

use std::collections::BTreeMap;

use super::{Models, ROWS, feature_names, logistic, measure};
use crate::Result;
use crate::attach::Site;
use crate::attach::counts::Counts;
use crate::store::Index;

const RIDGE: f64 = 1.0;
const STEPS: usize = 12;

/// A preposition with fewer cases gets no weight of its own.
const ENOUGH_CASES: usize = 10;

/// Labelled cases as the regression sees them.
pub(crate) struct Training {
    models: Models,
    /// The name of each column, as a row of the weights has it.
    columns: Vec<String>,
    /// The verb's features, the noun's negated, and the preposition; and whether the verb takes the phrase.
    cases: Vec<(Vec<f64>, bool)>,
}

impl Training {
    pub fn new<'a>(index: &Index, cases: impl Iterator<Item = ([&'a str; 4], Site)>) -> Result<Training> {
        let (models, mut measured, mut prepositions) = (Models::of(index), Vec::new(), BTreeMap::new());
        for (words, site) in cases {
            let (mut row, mut preposition) = (Vec::new(), String::new());
            for ((candidate, typed), sign) in index.candidates(words).into_iter().zip([1.0, -1.0]) {
                let mut counts = Counts::silent(index, candidate, typed);
                row.extend(
                    measure(models, candidate, &mut counts)?.into_iter().map(|feature| sign * feature),
                );
                preposition = counts.words[1].to_owned();
            }
            *prepositions.entry(preposition.clone()).or_insert(0) += 1;
            measured.push((row, preposition, site == Site::Verb));
        }
        prepositions.retain(|_, cases| *cases >= ENOUGH_CASES);
        let features =
            ROWS[..2].iter().flat_map(|start| feature_names().map(move |name| format!("{start}{name}")));
        let columns = features.chain(prepositions.keys().map(|name| format!("{}{name}", ROWS[2]))).collect();
        let cases = measured.into_iter().map(|(mut row, own, is_verb)| {
            row.extend(prepositions.keys().map(|name| f64::from(*name == own)));
            (row, is_verb)
        });
        Ok(Training { models, columns, cases: cases.collect() })
    }

    fn fit(&self, models: Models, is_taught: impl Fn(usize) -> bool) -> Vec<f64> {
        let (features, mut is_used) = (feature_names().count(), vec![false; self.columns.len()]);
        for (first, kind) in models.kinds() {
            [first, features + first]
                .iter()
                .for_each(|&first| is_used[first..][..kind.features.len()].fill(true));
        }
        is_used[2 * features..].fill(true);
        let taught =
            self.cases.iter().enumerate().filter(|&(at, _)| is_taught(at)).map(|(_, (row, is_verb))| {
                let sparse = row
                    .iter()
                    .copied()
                    .enumerate()
                    .filter(|&(column, value)| is_used[column] && value != 0.0);
                (sparse.collect(), *is_verb)
            });
        regress(&taught.collect::<Vec<_>>(), self.columns.len())
    }

    /// Each case's decision by weights that were fitted without it. A fold is a run of cases, since
    /// neighbours come from the same document.
    pub fn cross_validate(&self, folds: usize) -> Vec<Site> {
        let fold = |at: usize| at * folds / self.cases.len().max(1);
        let weights: Vec<_> = (0..folds).map(|held| self.fit(self.models, |at| fold(at) != held)).collect();
        let odds = self
            .cases
            .iter()
            .enumerate()
            .map(|(at, (row, _))| row.iter().zip(&weights[fold(at)]).map(|(a, b)| a * b).sum());
        odds.map(|odds: f64| if odds >= 0.0 { Site::Verb } else { Site::Noun }).collect()
    }

    /// The text of a language's attachment weights, with a column for each set of the index's models.
    pub fn weights(&self) -> String {
        let sets: Vec<Models> =
            (0..=self.models.0).filter(|set| set & 1 == 1 && set & !self.models.0 == 0).map(Models).collect();
        let fitted: Vec<_> = sets.iter().map(|&models| self.fit(models, |_| true)).collect();
        let mut text =
            format!("feature\t{}\n", sets.iter().map(|models| models.name()).collect::<Vec<_>>().join("\t"));
        for (at, name) in
            self.columns.iter().enumerate().filter(|&(at, _)| fitted.iter().any(|weights| weights[at] != 0.0))
        {
            let cells = fitted
                .iter()
                .map(|weights| if weights[at] == 0.0 { "0".into() } else { format!("{:.4}", weights[at]) });
            text += &format!("{name}\t{}\n", cells.collect::<Vec<_>>().join("\t"));
        }
        text
    }
}

type Sparse = Vec<(usize, f64)>;

fn regress(cases: &[(Sparse, bool)], columns: usize) -> Vec<f64> {
    let mut weights = vec![0.0; columns];
    for _ in 0..STEPS {
        // Each row of the Hessian, with the gradient after it.
        let mut system = vec![vec![0.0; columns + 1]; columns];
        for (at, row) in system.iter_mut().enumerate() {
            (row[at], row[columns]) = (RIDGE, -RIDGE * weights[at]);
        }
        for (row, label) in cases {
            let probability = logistic(row.iter().map(|&(at, value)| weights[at] * value).sum());
            for &(at, value) in row {
                let (line, curvature) = (&mut system[at], value * probability * (1.0 - probability));
                line[columns] += value * (f64::from(*label) - probability);
                row.iter().for_each(|&(other, second)| line[other] += curvature * second);
            }
        }
        weights.iter_mut().zip(solve(system)).for_each(|(weight, step)| *weight += step);
    }
    weights
}

/// Gauss-Jordan elimination. A positive definite matrix needs no pivoting.
fn solve(mut system: Vec<Vec<f64>>) -> Vec<f64> {
    for at in 0..system.len() {
        let pivot: Vec<f64> = system[at].iter().map(|value| value / system[at][at]).collect();
        for row in &mut system {
            let factor = row[at];
            row.iter_mut().zip(&pivot).for_each(|(value, own)| *value -= factor * own);
        }
        system[at] = pivot;
    }
    system.iter().map(|row| row[row.len() - 1]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_log_odds_of_known_shares() {
        // Three in four where the second feature is off, and one in five where it is on.
        let plain = (0..40_000).map(|at| (vec![(0, 1.0)], at % 4 != 0));
        let marked = (0..40_000).map(|at| (vec![(0, 1.0), (1, 1.0)], at % 5 == 0));
        let weights = regress(&plain.chain(marked).collect::<Vec<_>>(), 2);
        assert!(
            (weights[0] - 3f64.ln()).abs() < 0.01 && (weights[1] + 12f64.ln()).abs() < 0.01,
            "{weights:?}"
        );
    }
}
