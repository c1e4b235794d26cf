//! Lexical association (Hindle and Rooth 1993): how likely each head is to take the preposition.

use super::counts::{Counts, HEAD, HEAD_PREPOSITION, PREPOSITION, TOTAL};
use super::{Candidate, Scorer};
use crate::Result;

pub(super) struct Association;

impl Scorer for Association {
    fn score(&self, _: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let prior = (counts.triples(PREPOSITION)? + 1.0) / (counts.triples(TOTAL)? + 1.0);
        counts.triples(HEAD_PREPOSITION)?;
        counts.triples(HEAD)?;
        Ok(Some((counts.patterns()? + 10.0 * prior) / (counts.occurrences() + 10.0)))
    }
}
