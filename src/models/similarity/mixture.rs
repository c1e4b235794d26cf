//! The default measure: the mean of those measures that know both words.

use super::operand::Operand;
use crate::Result;
use crate::models::thesaurus::{NEIGHBOURS, kind};
use crate::models::{Similar, Space, THESAURUS, Vectors};
use crate::store::{Index, Mapped};
use crate::taxonomy::{Sense, Taxonomy};
use crate::text::{Class, TermId};

/// So many of the nearest vectors are scored in full.
const CANDIDATES: usize = 1_000;
/// A word is listed as a neighbour if it occurs once in each million words of the corpus, or else this often.
const ENOUGH_OCCURRENCES: u64 = 20;

pub(super) struct Mixture<'a> {
    pub index: &'a Index,
    vectors: &'a Vectors,
    taxonomy: Option<&'a Taxonomy>,
}

impl<'a> Mixture<'a> {
    pub fn of(index: &'a Index) -> Result<Mixture<'a>> {
        let taxonomy = index.has_model(Taxonomy::MODEL).then(|| index.mapped()).transpose()?;
        Ok(Mixture { index, vectors: index.mapped()?, taxonomy })
    }

    pub fn has_vector(&self, term: TermId) -> bool {
        Space::ALL.into_iter().any(|space| self.vectors.get(space, term).is_some())
    }

    pub fn senses(&self, word: &str, class: Class) -> &'a [Sense] {
        self.taxonomy.and_then(|nouns| nouns.of(class)).map_or(&[], |taxonomy| taxonomy.senses(word))
    }

    /// From 0 to 1.
    pub fn score(&self, first: &Operand<'_>, second: &Operand<'_>) -> Result<f64> {
        if (&first.text, first.class) == (&second.text, second.class) {
            return Ok(1.0);
        }
        let [dependencies, windows] = Space::ALL.map(|space| self.cosine(space, &first.terms, &second.terms));
        let parts = [dependencies, windows, self.lin(first, second)?, self.closeness(first, second)];
        let known = parts.iter().flatten();
        Ok((known.clone().sum::<f64>() / known.count().max(1) as f64).clamp(0.0, 1.0))
    }

    /// The cosine of two sums of vectors.
    fn cosine(&self, space: Space, first: &[TermId], second: &[TermId]) -> Option<f64> {
        let product = |first: &[TermId], second: &[TermId]| {
            let pairs = first.iter().flat_map(|&a| second.iter().map(move |&b| (a, b)));
            let cosines = pairs
                .filter_map(|(a, b)| Some(self.vectors.get(space, a)?.cosine(self.vectors.get(space, b)?)));
            cosines.map(f64::from).reduce(|sum, cosine| sum + cosine)
        };
        let square = |terms: &[TermId]| if terms.len() == 1 { Some(1.0) } else { product(terms, terms) };
        Some(product(first, second)? / (square(first)? * square(second)?).sqrt())
            .filter(|cosine| cosine.is_finite())
    }

    /// Lin's measure as the thesaurus has it, so 0 unless one word is among the other's neighbours.
    fn lin(&self, first: &Operand<'_>, second: &Operand<'_>) -> Result<Option<f64>> {
        if !self.index.has_model(THESAURUS) {
            return Ok(None);
        }
        let Some((first, second)) = first.term().zip(second.term()) else { return Ok(Some(0.0)) };
        match self.index.stored_similarity(first, second)? {
            None => Ok(self.index.stored_similarity(second, first)?.or(Some(0.0))),
            found => Ok(found),
        }
    }

    /// The best over the word classes in which the wordnet has both. Opposites get −1.
    fn closeness(&self, first: &Operand<'_>, second: &Operand<'_>) -> Option<f64> {
        let by_class = Class::ALL.into_iter().filter_map(|class| {
            let [own, other] = [first, second].map(|word| self.senses(&word.text, class));
            let taxonomy = self.taxonomy?.of(class).filter(|_| !own.is_empty() && !other.is_empty())?;
            Some(taxonomy.closeness(own, other).unwrap_or(-1.0))
        });
        by_class.reduce(f64::max)
    }

    /// The words of its own kind that score highest, best first.
    pub fn nearest(&self, word: &Operand<'_>, limit: usize) -> Result<Vec<Similar>> {
        let vocabulary = self.index.vocabulary();
        let Some(own_kind) = word.terms.first().map(|&term| kind(vocabulary, term)) else {
            return Ok(Vec::new());
        };
        let enough = (self.index.manifest().words() / 1_000_000).clamp(1, ENOUGH_OCCURRENCES);
        let others = self.vectors.terms().iter().copied().filter(|&term| {
            vocabulary.term_counts(term).occurrences >= enough
                && kind(vocabulary, term) == own_kind
                && !word.terms.contains(&term)
        });
        let by_vectors = others.map(|term| {
            let cosines = Space::ALL.into_iter().filter_map(|space| self.cosine(space, &word.terms, &[term]));
            Similar { term, similarity: cosines.sum() }
        });
        let keep_best = |nearest: &mut Vec<Similar>, limit| {
            nearest.retain(|other| other.similarity > 0.0);
            nearest.sort_unstable_by(|a, b| {
                let spelling = |other: &Similar| vocabulary.terms.bytes(other.term.0);
                b.similarity.total_cmp(&a.similarity).then_with(|| spelling(a).cmp(spelling(b)))
            });
            nearest.truncate(limit);
        };
        let mut nearest: Vec<Similar> = by_vectors.collect();
        keep_best(&mut nearest, CANDIDATES);
        for other in &mut nearest {
            other.similarity = self.score(word, &Operand::of(vocabulary, other.term))?;
        }
        keep_best(&mut nearest, limit.min(NEIGHBOURS));
        Ok(nearest)
    }
}
