//! How alike are two words? Lin's measure, or its mixture with the vectors and the wordnet.

mod mixture;
mod operand;

use serde::{Deserialize, Serialize};

use super::{Neighbour, Vectors};
use crate::Result;
use crate::store::{Index, Mapped};
use mixture::Mixture;

/// A measure of how alike two words are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SimilarityMethod {
    /// Lin's measure over the triples.
    Lin,
    /// The vectors, with the thesaurus and the wordnet if the index has them. Without vectors it is `lin`.
    #[default]
    Combined,
}

/// The settings of [`Index::similar_with`] and [`Index::similarity_with`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SimilarityOptions {
    /// The measure.
    pub method: SimilarityMethod,
    /// Whether `combined` gives the shared contexts, which takes milliseconds where its score takes microseconds.
    pub explain: bool,
}

impl Default for SimilarityOptions {
    fn default() -> SimilarityOptions {
        SimilarityOptions { method: SimilarityMethod::default(), explain: true }
    }
}

impl Index {
    /// The `limit` words most like `word`, up to 200. `poder/n`, `/v`, `/a` or `/r` picks a word class.
    pub fn similar(&self, word: &str, limit: usize) -> Result<Vec<Neighbour>> {
        self.similar_with(word, limit, &SimilarityOptions::default())
    }

    /// How like `first` the word `second` is. It needs no model, and uses those that the index has.
    pub fn similarity(&self, first: &str, second: &str) -> Result<Neighbour> {
        self.similarity_with(first, second, &SimilarityOptions::default())
    }

    /// [`Index::similar`] by a given method.
    pub fn similar_with(
        &self,
        word: &str,
        limit: usize,
        options: &SimilarityOptions,
    ) -> Result<Vec<Neighbour>> {
        self.checked(|| {
            let Some(mixture) = self.mixture(options)? else {
                self.require_model(super::THESAURUS)?;
                let word = self.known_term(word, None)?;
                return self.explained(Some(word), self.neighbours(word, limit)?);
            };
            let word = mixture.operand(word, None)?;
            self.explained(word.term().filter(|_| options.explain), mixture.nearest(&word, limit)?)
        })
    }

    /// [`Index::similarity`] by a given method.
    pub fn similarity_with(
        &self,
        first: &str,
        second: &str,
        options: &SimilarityOptions,
    ) -> Result<Neighbour> {
        self.checked(|| {
            let Some(mixture) = self.mixture(options)? else { return self.lin_similarity(first, second) };
            let [first, second] = mixture.operands(first, second)?;
            let contexts = match first.term().zip(second.term()).filter(|_| options.explain) {
                Some((first, second)) => self.lin(first, second)?.contexts,
                None => Vec::new(),
            };
            let score = mixture.score(&first, &second)?;
            Ok(Neighbour { word: second.text.into(), class: second.class, score, contexts })
        })
    }

    fn mixture(&self, options: &SimilarityOptions) -> Result<Option<Mixture<'_>>> {
        let is_mixed = options.method == SimilarityMethod::Combined && self.has_model(Vectors::MODEL);
        is_mixed.then(|| Mixture::of(self)).transpose()
    }
}
