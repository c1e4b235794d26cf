//! The tables of the model, as `schema/frames-and-clusters.md` lays them out, and what attachment asks of them.

use super::NAME;
use super::dependencies::Dependency;
use super::position::Position;
use super::vectors::likelihood_ratio;
use crate::Result;
use crate::store::{ANY, Index};
use crate::text::TermId;

pub(super) const DEPENDENCIES: &str = "cluster-dependencies";
pub(super) const TOTALS: &str = "cluster-totals";
pub(super) const SIMILAR_WORDS: &str = "cluster-thesaurus";
pub(super) const REQUIREMENTS: &str = "cluster-requirements";
pub(super) const SENSES: &str = "cluster-senses";

/// The paper's threshold: a weaker association suggests nothing.
const LEAST_ASSOCIATION: f64 = 3.0;

pub(super) fn lists_to_bytes(lists: &[Vec<u32>]) -> Vec<u8> {
    let numbers =
        lists.iter().flat_map(|list| std::iter::once(list.len() as u32).chain(list.iter().copied()));
    numbers.flat_map(u32::to_le_bytes).collect()
}

pub(super) fn lists_from_bytes(bytes: &[u8]) -> Option<Vec<Vec<u32>>> {
    let ((mut numbers, []), mut lists) = (bytes.as_chunks::<4>(), Vec::new()) else { return None };
    while let Some(&len) = numbers.split_off_first() {
        let list = numbers.split_off(..u32::from_le_bytes(len) as usize)?;
        lists.push(list.iter().copied().map(u32::from_le_bytes).collect());
    }
    Some(lists)
}

/// An index that has the model.
#[derive(Clone, Copy)]
pub(crate) struct Clusters<'a>(&'a Index);

impl<'a> Clusters<'a> {
    pub fn of(index: &'a Index) -> Result<Clusters<'a>> {
        index.require_model(NAME).map(|()| Clusters(index))
    }

    pub(super) fn lists(self, table: &str, key: &[u32]) -> Result<Vec<Vec<u32>>> {
        Ok(self.0.table(table)?.get(key, lists_from_bytes)?.unwrap_or_default())
    }

    /// Whether the head requires the dependent, and whether the dependent requires the head.
    pub fn requirements(self, dependency: Dependency) -> Result<[bool; 2]> {
        let [down, up] = dependency.positions().map(|(position, filler)| {
            self.lists(REQUIREMENTS, &position.key())
                .map(|classes| classes.iter().any(|class| class.contains(&filler.0)))
        });
        Ok([down?, up?])
    }

    /// LAsim of the head's position with the dependent, and of the dependent's with the head.
    /// One that is below the threshold is 0.
    pub fn associations(self, dependency: Dependency) -> Result<[f64; 2]> {
        let [down, up] = dependency.positions().map(|(position, filler)| self.association(position, filler));
        Ok([down?, up?].map(|score| if score > LEAST_ASSOCIATION { score } else { 0.0 }))
    }

    /// The mean of the likelihood ratios above 0, over the word and its similar words (formula 28).
    fn association(self, position: Position, word: TermId) -> Result<f64> {
        let (dependencies, totals) = (self.0.table(DEPENDENCIES)?, self.0.table(TOTALS)?);
        let (own, all) = (totals.count(&position.key())?, totals.count(&[ANY, ANY])?);
        let similar = if own > 0 { self.lists(SIMILAR_WORDS, &[word.0])? } else { return Ok(0.0) };
        let (mut sum, mut found) = (0.0, 0u32);
        for word in std::iter::once(word.0).chain(similar.into_iter().flatten()) {
            let ([head, location], dependent) = match position.relation.is_inverse() {
                true => (position.mirror(TermId(word), self.0.vocabulary()).key(), position.word.0),
                false => (position.key(), word),
            };
            let count = dependencies.count(&[head, location, dependent])?;
            let ratio =
                if count > 0 { likelihood_ratio(count, own, totals.count(&[word, ANY])?, all) } else { 0.0 };
            (sum, found) = (sum + ratio, found + u32::from(ratio > 0.0));
        }
        Ok(sum / f64::from(found.max(1)))
    }
}
