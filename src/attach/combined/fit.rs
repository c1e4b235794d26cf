//! Fitting the weights to labelled cases, by Newton's method with a ridge.

use std::collections::BTreeMap;

use super::{Models, NETWORK_ROW, ROWS, Weights, features, logistic, measure};
use crate::Result;
use crate::attach::Site;
use crate::attach::counts::Counts;
use crate::store::{Index, Mapped};
use crate::taxonomy::Classes;

const RIDGE: f64 = 3.0;
const STEPS: usize = 9;

/// A preposition with fewer cases gets no weight of its own.
const ENOUGH_CASES: usize = 10;

/// What the index says of a verb, its object and a phrase.
pub(crate) struct Measured {
    /// The verb's, and the noun's.
    features: [Vec<f64>; 2],
    preposition: String,
}

impl Measured {
    pub fn new(index: &Index, words: [&str; 4]) -> Result<Measured> {
        let mut preposition = String::new();
        let [verb, noun] = index.candidates(words).map(|(candidate, typed)| {
            let mut counts = Counts::silent(index, candidate, typed);
            preposition = counts.words[1].to_owned();
            measure(Models::of(index), candidate, &mut counts)
        });
        Ok(Measured { features: [verb?, noun?], preposition })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Labelled<'a> {
    pub measured: &'a Measured,
    /// The network's log-odds of the verb: without semantic classes, and with them.
    pub lexical: [f64; 2],
    pub site: Site,
}

/// Which evidence gets a weight.
#[derive(Clone, Copy)]
pub(crate) struct Design {
    pub(in crate::attach) models: Models,
    pub network: bool,
    pub prepositions: bool,
}

impl Design {
    pub fn full(index: &Index) -> Design {
        Design { models: Models::of(index), network: true, prepositions: true }
    }

    /// Itself, and then with each kind of evidence left out, each after the end of its name.
    pub fn ablations(self) -> Vec<(String, Design)> {
        let keeping = |models| Design { models: Models(self.models.0 & models), ..self };
        let mut designs = vec![(String::new(), self)];
        for model in self.models.kinds().filter_map(|(_, kind)| kind.model) {
            designs.push((format!(", without {model}"), keeping(Models::passing(|other| other != model).0)));
        }
        designs.extend([
            (", without any model".into(), keeping(1)),
            (", without the index".into(), keeping(0)),
            (", without the network".into(), Design { network: false, ..self }),
            (", naming no word".into(), Design { network: false, prepositions: false, ..self }),
        ]);
        designs
    }
}

fn with_classes(models: Models) -> usize {
    models.kinds().any(|(_, kind)| kind.model == Some(Classes::MODEL)).into()
}

impl Weights {
    pub fn fit(cases: &[Labelled<'_>], design: Design) -> Weights {
        let mut counts = BTreeMap::<&str, usize>::new();
        cases.iter().for_each(|case| *counts.entry(&case.measured.preposition).or_default() += 1);
        counts.retain(|_, cases| design.prepositions && *cases >= ENOUGH_CASES);
        let prepositions: Vec<&str> = counts.into_keys().collect();
        // The columns are the verb's features, the noun's, the network's odds, and the prepositions.
        let (models, width) = (design.models, features().count());
        let rows = cases.iter().map(|Labelled { measured, lexical, site }| {
            let [verb, noun] = &measured.features;
            let used = models.kinds().flat_map(|(first, kind)| first..first + kind.features.len());
            let mut row: Sparse = used.flat_map(|at| [(at, verb[at]), (width + at, -noun[at])]).collect();
            row.extend(design.network.then(|| (2 * width, lexical[with_classes(models)])));
            let preposition = prepositions.binary_search(&&*measured.preposition);
            row.extend(preposition.ok().map(|at| (2 * width + 1 + at, 1.0)));
            row.retain(|cell| cell.1 != 0.0);
            (row, *site == Site::Verb)
        });
        let fitted = regress(&rows.collect::<Vec<_>>(), 2 * width + 1 + prepositions.len());
        Weights {
            models,
            features: [0, width].map(|first| fitted[first..first + width].to_vec()),
            network: fitted[2 * width],
            prepositions: prepositions
                .into_iter()
                .map(String::from)
                .zip(fitted[2 * width + 1..].iter().copied())
                .collect(),
        }
    }

    /// Of the verb against the noun. `lexical` is as in [`Labelled`].
    pub fn log_odds(&self, measured: &Measured, lexical: [f64; 2]) -> f64 {
        let [verb, noun] = [0, 1].map(|site| -> f64 {
            measured.features[site].iter().zip(&self.features[site]).map(|(a, b)| a * b).sum()
        });
        let lean = self.prepositions.get(&measured.preposition).unwrap_or(&0.0);
        verb - noun + lean + self.network * lexical[with_classes(self.models)]
    }

    /// Each weight after the name of its row.
    fn cells(&self) -> Vec<(String, f64)> {
        let mut cells = Vec::new();
        for (start, weights) in ROWS.iter().zip(&self.features) {
            cells.extend(
                features().map(|feature| format!("{start}{}", feature.name)).zip(weights.iter().copied()),
            );
        }
        cells.push((NETWORK_ROW.into(), self.network));
        cells.extend(self.prepositions.iter().map(|(name, &weight)| (format!("{}{name}", ROWS[2]), weight)));
        cells
    }
}

/// The text of a language's attachment weights, with a column for each set of the design's models.
pub(crate) fn weights_table(cases: &[Labelled<'_>], design: Design) -> String {
    let all = design.models.0;
    let sets: Vec<Models> = (0..=all).filter(|set| set & 1 == 1 && set & !all == 0).map(Models).collect();
    let columns: Vec<_> =
        sets.iter().map(|&models| Weights::fit(cases, Design { models, ..design }).cells()).collect();
    let mut text =
        format!("feature\t{}\n", sets.iter().map(|models| models.name()).collect::<Vec<_>>().join("\t"));
    for (at, (name, _)) in columns[0].iter().enumerate() {
        let weights = || columns.iter().map(|column| column[at].1);
        if weights().any(|weight| weight != 0.0) {
            let cells =
                weights().map(|weight| if weight == 0.0 { "0".into() } else { format!("{weight:.4}") });
            text += &format!("{name}\t{}\n", cells.collect::<Vec<_>>().join("\t"));
        }
    }
    text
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
