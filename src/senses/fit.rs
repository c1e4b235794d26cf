//! Learning [`Weights`] from a sense-tagged text: multinomial logistic regression for each lemma, by
//! stochastic gradient descent.

use foldhash::HashMap;

use super::features::{Feature, Surroundings, surroundings, word_key};
use super::weights::{DIMENSIONS, SCALE, SenseKey, Topic, Weights, dot, log_prior};
use crate::Result;
use crate::models::{Space, Vectors};
use crate::store::{Index, Mapped};
use crate::svd::normalize;
use crate::taxonomy::Taxonomy;
use crate::text::{Sentence, Word};

/// The weights carry the vectors of so many common words, since those of another index would not fit them.
const TOPIC_WORDS: usize = 15_000;
const EPOCHS: usize = 4;
const RATE: f32 = 0.05;
/// A smaller error is not worth a step, nor a smaller weight its row.
const NEGLIGIBLE: f32 = 0.02;

/// A noun whose sense is given.
struct Case {
    /// Its senses, each with its probability by the wordnets.
    senses: Vec<(SenseKey, f32)>,
    right: usize,
    features: Vec<Feature>,
    topic: Topic,
}

/// Which of its lemma's senses a word is tagged with, if it has two or more.
pub(crate) fn tagged_sense(taxonomy: &Taxonomy, word: &Word) -> Option<usize> {
    let id = word.misc.split('|').find_map(|field| field.strip_prefix("Sense="))?;
    let senses = taxonomy.senses(&word.lemma);
    senses.iter().position(|sense| senses.len() > 1 && taxonomy.ids.get(sense.synset.0) == id)
}

fn cases(taxonomy: &Taxonomy, words: &Weights, sentence: &Sentence) -> Vec<Case> {
    let case = |(at, word): (usize, &Word)| {
        let senses = taxonomy.senses(&word.lemma).iter();
        let (right, Surroundings { features, bag }) =
            (tagged_sense(taxonomy, word)?, surroundings(sentence, at));
        Some(Case {
            right,
            senses: senses
                .map(|sense| (SenseKey::of(&word.lemma, taxonomy.ids.get(sense.synset.0)), sense.prior))
                .collect(),
            features,
            topic: words.topic(&bag),
        })
    };
    sentence.words.iter().enumerate().filter_map(case).collect()
}

/// None if the index has no vectors.
fn word_topics(index: &Index) -> Result<Vec<(u32, Topic)>> {
    if !index.has_model(Vectors::MODEL) {
        return Ok(Vec::new());
    }
    let vectors: &Vectors = index.mapped()?;
    let row = |&term| {
        let mut components = vectors.get(Space::Windows, term)?.components();
        let mut topic: Topic = std::array::from_fn(|_| components.next().unwrap_or(0.0));
        normalize(&mut topic);
        Some((word_key(index.vocabulary().term_text(term)), topic))
    };
    Ok(vectors.terms().iter().filter_map(row).take(TOPIC_WORDS).collect())
}

/// What is learned of a sense that the text shows.
struct Seen {
    count: i16,
    topic: Topic,
}

#[derive(Default)]
struct Model {
    senses: HashMap<SenseKey, Seen>,
    weights: HashMap<u32, f32>,
}

impl Model {
    /// The case is left out of its own count, as a new one would be.
    fn odds(&self, case: &Case, at: usize) -> f64 {
        let (sense, prior) = case.senses[at];
        let Some(seen) = self.senses.get(&sense) else { return log_prior(0.0, prior.into()).exp() };
        let each = case
            .features
            .iter()
            .filter_map(|&feature| Some(self.weights.get(&sense.with(feature))? * feature.value));
        let evidence = each.sum::<f32>() + dot(&seen.topic, &case.topic);
        (log_prior(f64::from(seen.count) - f64::from(at == case.right), prior.into()) + f64::from(evidence))
            .exp()
    }

    fn step(&mut self, case: &Case) {
        let odds: Vec<f64> = (0..case.senses.len()).map(|at| self.odds(case, at)).collect();
        let total: f64 = odds.iter().sum();
        for (at, (sense, _)) in case.senses.iter().enumerate() {
            let error = (f64::from(at == case.right) - odds[at] / total) as f32;
            let Some(seen) = self.senses.get_mut(sense).filter(|_| error.abs() > NEGLIGIBLE) else {
                continue;
            };
            seen.topic
                .iter_mut()
                .zip(&case.topic)
                .for_each(|(weight, value)| *weight += RATE * error * value);
            for &feature in &case.features {
                *self.weights.entry(sense.with(feature)).or_default() += RATE * error * feature.value;
            }
        }
    }
}

/// `None` if no noun has one of several senses of the taxonomy. The same text and index give the same weights.
pub(crate) fn fit(index: &Index, text: &[Sentence]) -> Result<Option<Weights>> {
    let (taxonomy, word_topics) = (index.mapped()?, word_topics(index)?);
    let words = Weights::of(std::iter::empty(), word_topics.iter());
    let mut cases: Vec<Case> = text.iter().flat_map(|sentence| cases(taxonomy, &words, sentence)).collect();
    let (mut model, mut rng) = (Model::default(), fastrand::Rng::with_seed(1));
    for case in &cases {
        let seen = model
            .senses
            .entry(case.senses[case.right].0)
            .or_insert(Seen { count: 0, topic: [0.0; DIMENSIONS] });
        seen.count = seen.count.saturating_add(1);
    }
    cases.retain(|case| case.senses.iter().filter(|sense| model.senses.contains_key(&sense.0)).count() > 1);
    for _ in 0..EPOCHS {
        rng.shuffle(&mut cases);
        cases.iter().for_each(|case| model.step(case));
    }
    let counts = model.senses.iter().map(|(sense, seen)| (sense.0, seen.count));
    let kept = model.weights.into_iter().filter(|(_, weight)| weight.abs() > 2.0 * NEGLIGIBLE);
    let scalars = counts.chain(kept.map(|(key, weight)| (key, (weight * SCALE).round() as i16)));
    let topics = model.senses.iter().map(|(sense, seen)| (sense.0, seen.topic));
    let topics: Vec<_> = topics.filter(|(_, topic)| dot(topic, topic) > 0.0).collect();
    Ok((!model.senses.is_empty()).then(|| Weights::of(scalars, topics.iter().chain(&word_topics))))
}
