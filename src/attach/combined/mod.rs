//! All the evidence, weighed by logistic regression. A head's score is a weighted sum of its features and of the
//! language's network, and the difference of two scores is a log-odds.
//!
//! Verbs and nouns have their own weights, and each set of models has its own column of them in
//! the language's table, which `acervo fit-attach` writes.

mod features;
mod fit;

use std::collections::BTreeMap;
use std::fmt;

use foldhash::HashMap;

pub(crate) use fit::{Design, Labelled, Measured, weights_table};

use super::counts::Counts;
use super::lexical::{Input, Lexicon, Network, Word};
use super::{Candidate, Scorer};
use crate::Result;
use crate::lang::{GENERAL_ATTACHMENT_WEIGHTS, Language, PerLanguage};
use crate::store::Index;
use crate::text::{Class, lowercase};
use features::{Case, Feature, KINDS, Kind};

/// Which of [`KINDS`] take part, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Models(u32);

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

fn features() -> impl Iterator<Item = &'static Feature> {
    KINDS.iter().flat_map(|kind| kind.features)
}

/// The features of a candidate. Those of a model that does not take part are zero.
fn measure(models: Models, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Vec<f64>> {
    let (mut features, mut case) = (vec![0.0; features().count()], Case::new(candidate, counts)?);
    for (first, kind) in models.kinds() {
        (kind.measure)(&mut case, &mut features[first..first + kind.features.len()])?;
    }
    Ok(features)
}

/// How the rows of the weights start: for a verb's features, a noun's, and a preposition's lean to the verb.
const ROWS: [&str; 3] = ["verb: ", "noun: ", "preposition: "];

const NETWORK_ROW: &str = "network";

pub(crate) struct Weights {
    models: Models,
    /// By feature: for a verb or adjective, and for a noun.
    features: [Vec<f64>; 2],
    network: f64,
    prepositions: BTreeMap<String, f64>,
}

/// A language's own weights hold only beside the network that they were fitted with, if any.
fn weights_of(language: &'static Language) -> &'static HashMap<Models, Weights> {
    static WEIGHTS: PerLanguage<HashMap<Models, Weights>> = PerLanguage::new();
    WEIGHTS.get(language, || {
        let has_network = language.attachment_network.is_empty() || Network::built_in(language).is_some();
        let holds = has_network && !language.attachment_weights.is_empty();
        read_weights(if holds { language.attachment_weights } else { GENERAL_ATTACHMENT_WEIGHTS })
    })
}

fn read_weights(table: &str) -> HashMap<Models, Weights> {
    let mut rows = table.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let (header, rows): (_, Vec<_>) = (rows.next().unwrap_or_default(), rows.collect());
    let column = |at: usize| {
        let named = |start| -> BTreeMap<String, f64> {
            rows.iter()
                .filter_map(|row| Some((row[0].strip_prefix(start)?.into(), row[at].parse().ok()?)))
                .collect()
        };
        let [verb, noun, prepositions] = ROWS.map(named);
        let features = [verb, noun]
            .map(|known| features().map(|feature| known.get(feature.name).copied().unwrap_or(0.0)).collect());
        let models = Models::passing(|model| header[at].split('+').any(|name| name == model));
        (models, Weights { models, features, network: named(NETWORK_ROW).into_values().sum(), prepositions })
    };
    (1..header.len()).map(column).collect()
}

/// A feature's meaning, with the head, the preposition and the noun for `X`, `P` and `N`.
fn in_words(meaning: &str, words: [&str; 3]) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        let mut rest = meaning;
        while let Some(at) = rest.find(['X', 'P', 'N']) {
            f.write_str(&rest[..at])?;
            f.write_str(words["XPN".find(&rest[at..=at]).unwrap_or(0)])?;
            rest = &rest[at + 1..];
        }
        f.write_str(rest)
    })
}

/// The network's part of a score.
fn lexical_score(candidate: Candidate, counts: &mut Counts<'_>, weight: f64) -> Result<f64> {
    let (Some(network), Some(lexicon)) =
        (Network::built_in(counts.index.language()), Lexicon::of(counts.index)?)
    else {
        return Ok(0.0);
    };
    let (Candidate { class, head, noun, rival, .. }, [head_text, preposition, noun_text]) =
        (candidate, counts.words);
    let head = lexicon.word(head, counts.typed[0], class);
    let noun = lexicon.word(noun, counts.typed[2], Class::Noun);
    let rival_class = if class == Class::Verb { Class::Noun } else { Class::Verb };
    let rival = counts.rival.or(rival.map(|_| "")).map(|typed| lexicon.word(rival, typed, rival_class));
    let score = |noun| {
        weight * network.score(Input::new(class, &head, &lowercase(preposition), noun, rival.as_ref()))
    };
    let whole = score(&noun);
    if counts.keeps_evidence() {
        let usual = score(&Word::SOME_NOUN);
        counts.note(format_args!("+ how words like {head_text} took {preposition} in training"), usual);
        counts.note(format_args!("+ what the meaning of {noun_text} changes in that"), whole - usual);
    }
    Ok(whole)
}

pub(super) struct Combined;

impl Scorer for Combined {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let by_models = weights_of(counts.index.language());
        // A kind of evidence that has no weights is left out.
        let fitted = by_models.keys().fold(0, |all, models| all | models.0);
        let models = Models(Models::of(counts.index).0 & fitted);
        let (weights, is_noun) = (&by_models[&models], candidate.class == Class::Noun);
        let (values, words) = (measure(models, candidate, counts)?, counts.words);
        let mut score = lexical_score(candidate, counts, weights.network)?;
        for ((feature, value), weight) in features().zip(values).zip(&weights.features[usize::from(is_noun)])
        {
            if value * weight != 0.0 {
                score += counts.note(format_args!("+ {}", in_words(feature.meaning, words)), value * weight);
            }
        }
        if let Some(&lean) = weights.prepositions.get(words[1]).filter(|_| !is_noun) {
            score += counts.note(format_args!("+ how {} leans to verbs", words[1]), lean);
        }
        Ok(Some(score))
    }
}

pub(crate) fn logistic(log_odds: f64) -> f64 {
    1.0 / (1.0 + (-log_odds).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_set_of_models_has_weights_for_all_its_features() {
        for language in ["es", "pt", "en", "eu"].map(Language::of) {
            let weights = weights_of(language);
            assert_eq!(weights.len(), 1 << (KINDS.len() - 1), "run scripts/fit-attachment");
            for (models, Weights { features: [verb, noun], .. }) in weights {
                let used: Vec<usize> =
                    models.kinds().flat_map(|(first, kind)| first..first + kind.features.len()).collect();
                let weighed: Vec<usize> =
                    (0..verb.len()).filter(|&at| verb[at] != 0.0 || noun[at] != 0.0).collect();
                assert_eq!(weighed, used, "{}", models.name());
            }
        }
    }

    #[test]
    fn the_weights_of_an_unlisted_language_name_no_word() {
        let mut columns = weights_of(Language::of("eu")).values();
        assert!(columns.all(|weights| weights.prepositions.is_empty() && weights.network == 0.0));
    }

    #[test]
    fn a_word_that_looks_like_a_placeholder_stays_as_it_is() {
        assert_eq!(in_words("X takes P N", ["ONP", "a", "X"]).to_string(), "ONP takes a X");
    }
}
