//! The rate at which a head takes the preposition, with its share of the ambiguous cases counted in.

use super::counts::{Counts, HEAD_PREPOSITION};
use super::{Candidate, Scorer};
use crate::Result;
use crate::models::{EM, Estimate, rate};

pub(super) struct Em;

/// A rate, and the estimate behind it.
pub(super) struct Rated {
    pub rate: f64,
    pub estimate: Estimate,
}

pub(super) fn estimated(candidate: Candidate, counts: &mut Counts<'_>) -> Result<Rated> {
    let (index, pair) = (counts.index, counts.spelled(HEAD_PREPOSITION));
    index.require_model(EM)?;
    let estimate = candidate.slot().map(|(head, preposition)| index.estimate(head, Some(preposition)));
    let estimate = estimate.transpose()?.unwrap_or_default();
    counts.note(format_args!("sure cases of {pair}"), estimate.sure);
    counts.note(format_args!("ambiguous cases won by {pair}"), estimate.won);
    let usual = counts
        .note("usual rate of the word class", index.usual_rate(candidate.class, candidate.preposition)?);
    let occurrences = candidate.head.map_or(0, |head| index.vocabulary().term_counts(head).occurrences);
    Ok(Rated { rate: rate(estimate, occurrences as f64, usual), estimate })
}

impl Scorer for Em {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        counts.occurrences();
        estimated(candidate, counts).map(|rated| Some(rated.rate))
    }
}
