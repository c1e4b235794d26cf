//! The CR heuristic of Gamallo, Agustini and Lopes (2005): a head takes a phrase if either requires the other.

use super::counts::{Counts, TRIPLE};
use super::{Candidate, Scorer};
use crate::Result;
use crate::models::{Clusters, Dependency};
use crate::text::Class;

/// `None` if the corpus lacks one of the words.
pub(super) fn dependency(Candidate { class, head, preposition, noun, .. }: Candidate) -> Option<Dependency> {
    Some(Dependency { head: head?, class, relation: preposition?, dependent: noun? })
}

pub(super) struct Requirements;

impl Scorer for Requirements {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let clusters = Clusters::of(counts.index)?;
        let [down, up] =
            dependency(candidate).map_or(Ok([false; 2]), |found| clusters.requirements(found))?;
        let triple = counts.spelled(TRIPLE);
        counts.note(format_args!("the head requires the noun in {triple}"), down.into());
        counts.note(format_args!("the noun requires the head in {triple}"), up.into());
        // The default rule: where both qualify, the noun is the nearer, and wins.
        Ok((down || up).then_some(if candidate.class == Class::Verb { 1.0 } else { 2.0 }))
    }
}
