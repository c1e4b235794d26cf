//! Similarity-based lexical association, from both sides (Gamallo, Agustini and Lopes 2005, section 8.3.4).

use super::counts::{Counts, TRIPLE};
use super::requirements::dependency;
use super::{Candidate, Scorer};
use crate::Result;
use crate::models::Clusters;

pub(super) struct Lasim;

impl Scorer for Lasim {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let clusters = Clusters::of(counts.index)?;
        let [down, up] = dependency(candidate).map_or(Ok([0.0; 2]), |found| clusters.associations(found))?;
        let triple = counts.spelled(TRIPLE);
        counts.note(format_args!("LAsim of {triple} over similar nouns"), down);
        counts.note(format_args!("LAsim of {triple} over similar heads"), up);
        Ok(Some(down + up).filter(|&sum| sum > 0.0))
    }
}
