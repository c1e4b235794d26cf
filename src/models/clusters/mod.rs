//! Clusters of syntactic positions (Gamallo, Agustini and Lopes 2005): which words a position
//! requires, learned from the words that it shares with similar positions.

mod classes;
mod dependencies;
mod learn;
mod lexicon;
mod merging;
mod nearest;
mod position;
mod stored;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use dependencies::Dependency;
pub(super) use learn::learn;
pub use lexicon::{InducedSense, LexiconEntry, LexiconOptions, Requirement};
pub(crate) use stored::Clusters;

pub(super) const NAME: &str = "clusters";

/// How much a word counts when two positions are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weighting {
    /// log2(1 + frequency).
    #[default]
    Frequency,
    /// The size of the paper's formula 16: log2 of the word's probability times log2 of its dispersion.
    Dispersion,
}

impl Weighting {
    /// `total` is that of the vector, and `dispersion` the feature's mean count in the vectors that have it.
    fn weigh(self, count: u32, total: u64, dispersion: f64) -> f32 {
        match self {
            Weighting::Frequency => (1.0 + count as f32).log2(),
            Weighting::Dispersion => ((total as f64 / f64::from(count)).log2() * dispersion.log2()) as f32,
        }
    }
}
