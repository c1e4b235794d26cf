//! Weighted government patterns (Gelbukh, Bolshakov and Galicia-Haro): which prepositions a word
//! takes together, learned by weighing the attachment variants of every clause in turns.

mod actants;
mod clauses;
mod dictionary;
mod estimate;
mod examples;
mod learn;
mod pattern;
mod shapes;
mod stored;
#[cfg(test)]
mod tests;
mod variants;

pub use actants::{Actant, ActantOptions, Actants};
pub(crate) use clauses::{Phrase, clauses};
pub use dictionary::{Frame, FrameOptions, Frames};
pub(crate) use examples::MAX_EXAMPLES;
pub(super) use learn::learn;
pub(crate) use stored::Weights;
pub use variants::{Clause, Government, Variant};
pub(crate) use variants::{MAX_RANKED_DEPENDENTS, is_variant, rank};

use crate::{Error, Result};

pub(super) const NAME: &str = "frames";

/// The settings for learning government patterns.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FrameLearning {
    /// How many times p+ and p− are estimated.
    pub rounds: u32,
    /// λ, the occurrences in wrong variants that are added to each combination. `None` for one a clause.
    pub lambda: Option<f64>,
    /// ε, given as the p+ count that has that weight. Lighter combinations are dropped.
    pub epsilon: f64,
    /// Count each preposition alone, instead of whole combinations.
    pub separately: bool,
    /// The a priori weight of a variant is this to the power of the phrases that its links pass over.
    pub prior: f64,
}

impl Default for FrameLearning {
    fn default() -> FrameLearning {
        FrameLearning { rounds: 5, lambda: None, epsilon: 0.5, separately: false, prior: 1.0 }
    }
}

impl FrameLearning {
    /// The flags of the settings that are not the usual ones.
    pub(super) fn flags(&self) -> Vec<String> {
        let usual = FrameLearning::default();
        let flags = [
            (self.rounds != usual.rounds).then(|| format!("--rounds={}", self.rounds)),
            self.lambda.map(|lambda| format!("--lambda={lambda}")),
            (self.epsilon != usual.epsilon).then(|| format!("--epsilon={}", self.epsilon)),
            (self.prior != usual.prior).then(|| format!("--prior={}", self.prior)),
            self.separately.then(|| "--separately".into()),
        ];
        flags.into_iter().flatten().collect()
    }

    /// Within these bounds no product of weights overflows.
    fn check(&self) -> Result<()> {
        let fault = if !(1..=1000).contains(&self.rounds) {
            "--rounds must be between 1 and 1000"
        } else if self.lambda.is_some_and(|lambda| !(1e-6..=1e15).contains(&lambda)) {
            "--lambda must be between 0.000001 and 1e15"
        } else if !(1e-6..=1e15).contains(&self.epsilon) {
            "--epsilon must be between 0.000001 and 1e15"
        } else if !(1e-3..=1e3).contains(&self.prior) {
            "--prior must be between 0.001 and 1000"
        } else {
            return Ok(());
        };
        Err(Error::Usage(fault.into()))
    }
}
