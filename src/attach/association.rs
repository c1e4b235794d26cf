//! Lexical association (Hindle and Rooth 1993): how likely each head is to take the preposition.

use super::counts::{Counts, HEAD_PREPOSITION, PREPOSITION, TOTAL};
use super::{Candidate, Scorer};
use crate::Result;
use crate::text::Class;

/// Each head counts as if it had occurred this many more times, with the corpus's usual prepositions.
const SMOOTHING: f64 = 10.0;

pub(super) struct Association;

impl Scorer for Association {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let prior = (counts.triples(PREPOSITION)? + 1.0) / (counts.triples(TOTAL)? + 1.0);
        let occurrences = counts.occurrences();
        let rate = |count: f64| (count + SMOOTHING * prior) / (occurrences + SMOOTHING);
        let nearby = rate(counts.patterns()?);
        if candidate.class != Class::Verb {
            return Ok(Some(nearby));
        }
        // The phrases right after a verb are fewer than its own, and those anywhere in its clause more.
        Ok(Some((nearby * rate(counts.triples(HEAD_PREPOSITION)?)).sqrt()))
    }
}
