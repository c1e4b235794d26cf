//! Noun senses against the `Sense=` fields of a CoNLL-U file.

use super::score::{Score, each_method, name};
use crate::Result;
use crate::senses::{SenseMethod, Weights, tagged_sense};
use crate::store::Index;
use crate::taxonomy::Taxonomy;
use crate::text::{Sentence, Word};

/// Scores the words with two or more senses, one of which is the gold one. The methods see only
/// forms, lemmas, tags and features.
pub(crate) fn evaluate(
    index: &Index,
    gold: &[Sentence],
    methods: &[SenseMethod],
    weights: Option<&Weights>,
    warn: &mut dyn FnMut(String),
) -> Result<Vec<Score>> {
    let taxonomy: &Taxonomy = index.mapped()?;
    let right = |word: &Word| tagged_sense(taxonomy, word).map(|at| taxonomy.senses(&word.lemma)[at].synset);
    each_method(methods, &SenseMethod::ALL, warn, |method| {
        let (mut tagger, mut outcomes) = (index.sense_tagger(method)?, Vec::new());
        tagger.weights = weights.cloned().unwrap_or(tagger.weights);
        for sentence in gold {
            let words = sentence.words.iter().zip(tagger.choose(sentence)?);
            outcomes.extend(
                words.filter_map(|(word, chosen)| right(word).map(|right| chosen.map(|got| got == right))),
            );
        }
        Ok(Score::new(name(method), outcomes.into_iter()))
    })
}
