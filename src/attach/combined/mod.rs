//! All the evidence that the index has, weighed by logistic regression. A head's score is a weighted
//! sum of its features, and the difference of two scores is a log-odds.
//!
//! Verbs and nouns have their own weights, and each set of models has its own column of them in
//! the language's table, which `acervo eval attach --fit` writes.

mod features;
mod fit;

use foldhash::HashMap;

pub(crate) use fit::Training;

use super::counts::Counts;
use super::{Candidate, Scorer};
use crate::Result;
use crate::lang::{Language, PerLanguage};
use crate::store::Index;
use crate::text::Class;
use features::{Case, KINDS, Kind};

/// Which of [`KINDS`] take part, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Models(u32);

impl Models {
    fn passing(test: impl Fn(&str) -> bool) -> Models {
        Models((0..).zip(KINDS).map(|(bit, kind)| u32::from(kind.model.is_none_or(&test)) << bit).sum())
    }

    fn of(index: &Index) -> Models {
        Models::passing(|model| index.has_model(model))
    }

    /// Each kind that takes part, with the offset of its first feature among all features.
    fn kinds(self) -> impl Iterator<Item = (usize, &'static Kind)> {
        let offsets = KINDS
            .iter()
            .scan(0, |next, kind| Some((std::mem::replace(next, *next + kind.features.len()), kind)));
        (0..).zip(offsets).filter(move |(bit, _)| self.0 >> bit & 1 == 1).map(|(_, kind)| kind)
    }

    /// Such as `counts+em+thesaurus`.
    fn name(self) -> String {
        self.kinds().map(|(_, kind)| kind.model.unwrap_or("counts")).collect::<Vec<_>>().join("+")
    }
}

fn feature_names() -> impl Iterator<Item = &'static str> {
    KINDS.iter().flat_map(|kind| kind.features).copied()
}

/// The features of a candidate. Those of a model that does not take part are zero.
fn measure(models: Models, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Vec<f64>> {
    let (mut features, mut case) = (vec![0.0; feature_names().count()], Case::new(candidate, counts)?);
    for (first, kind) in models.kinds() {
        (kind.measure)(&mut case, &mut features[first..first + kind.features.len()])?;
    }
    Ok(features)
}

/// How the rows of the weights start: for a verb's features, a noun's, and a preposition's lean to the verb.
const ROWS: [&str; 3] = ["verb: ", "noun: ", "preposition: "];

struct Weights {
    /// By feature: for a verb or adjective, and for a noun.
    features: [Vec<f64>; 2],
    prepositions: HashMap<&'static str, f64>,
}

fn weights_of(language: &Language) -> &'static HashMap<Models, Weights> {
    static WEIGHTS: PerLanguage<HashMap<Models, Weights>> = PerLanguage::new();
    WEIGHTS.get(language, || read_weights(language.attachment_weights))
}

fn read_weights(table: &'static str) -> HashMap<Models, Weights> {
    let mut rows = table.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let (header, rows): (_, Vec<_>) = (rows.next().unwrap_or_default(), rows.collect());
    let column = |at: usize| {
        let named = |start| -> HashMap<&str, f64> {
            rows.iter().filter_map(|row| Some((row[0].strip_prefix(start)?, row[at].parse().ok()?))).collect()
        };
        let [verb, noun, prepositions] = ROWS.map(named);
        let features = [verb, noun]
            .map(|known| feature_names().map(|name| known.get(name).copied().unwrap_or(0.0)).collect());
        (
            Models::passing(|model| header[at].split('+').any(|name| name == model)),
            Weights { features, prepositions },
        )
    };
    (1..header.len()).map(column).collect()
}

pub(super) struct Combined;

impl Scorer for Combined {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let by_models = weights_of(counts.index.language());
        // A kind of evidence that has no weights yet is left out.
        let fitted = by_models.keys().fold(0, |all, models| all | models.0);
        let models = Models(Models::of(counts.index).0 & fitted);
        let (weights, is_noun) = (&by_models[&models], candidate.class == Class::Noun);
        let (features, preposition, mut score) = (measure(models, candidate, counts)?, counts.words[1], 0.0);
        for ((name, feature), weight) in
            feature_names().zip(features).zip(&weights.features[usize::from(is_noun)])
        {
            if feature * weight != 0.0 {
                score += counts.note(format_args!("+ {name}"), feature * weight);
            }
        }
        if let Some(&lean) = weights
            .prepositions
            .get(preposition)
            .filter(|_| !is_noun && counts.index.language().weighs_prepositions)
        {
            score += counts.note(format_args!("+ lean of {preposition}"), lean);
        }
        Ok(Some(score))
    }
}

pub(super) fn logistic(log_odds: f64) -> f64 {
    1.0 / (1.0 + (-log_odds).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_set_of_models_has_weights_for_all_its_features() {
        let weights = weights_of(Language::DEFAULT);
        assert_eq!(weights.len(), 1 << (KINDS.len() - 1), "run `acervo eval attach --fit`");
        for (models, Weights { features: [verb, noun], .. }) in weights {
            let used: Vec<usize> =
                models.kinds().flat_map(|(first, kind)| first..first + kind.features.len()).collect();
            let weighed: Vec<usize> =
                (0..verb.len()).filter(|&at| verb[at] != 0.0 || noun[at] != 0.0).collect();
            assert_eq!(weighed, used, "{}", models.name());
        }
    }
}
