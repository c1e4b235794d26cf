//! The web-count method (Calvo and Gelbukh 2003), with the index's patterns for the search engine's hits.

use super::counts::{Counts, TRIPLE};
use super::{Candidate, Scorer};
use crate::Result;
use crate::store::PATTERNS;

/// `hits(X NEAR P N2) / hits(X)`
pub(super) struct Near;

/// `hits(X NEAR P) / hits(X)`
struct NearPreposition;

fn share(hits: f64, counts: &mut Counts<'_>) -> Option<f64> {
    (hits > 0.0).then(|| hits / counts.occurrences())
}

impl Scorer for Near {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let hits = match (candidate.slot(), candidate.noun) {
            (Some((head, preposition)), Some(noun)) => {
                counts.index.table(PATTERNS)?.count(&[head.0, preposition.0, noun.0])?
            }
            _ => 0,
        };
        let hits = counts.note(format_args!("patterns {}", counts.spelled(TRIPLE)), hits as f64);
        Ok(share(hits, counts))
    }

    fn fallback(&self) -> Option<&'static dyn Scorer> {
        Some(&NearPreposition)
    }
}

impl Scorer for NearPreposition {
    fn score(&self, _: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        Ok(share(counts.patterns()?, counts))
    }
}
