//! Government patterns: the factor by which a variant's weight grows when the head takes the phrase.

use super::counts::Counts;
use super::{Candidate, Scorer};
use crate::Result;
use crate::models::{UNKNOWN_PREPOSITION, UNKNOWN_TERM, Weights};
use crate::text::{Class, RelationId};

pub(super) struct Frames;

impl Scorer for Frames {
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>> {
        let weights = Weights::of(counts.index)?;
        let Candidate { class, head, preposition, rival, .. } = candidate;
        let links = [preposition.unwrap_or(UNKNOWN_PREPOSITION), RelationId::OBJECT];
        let mut ratio = |links: &[RelationId], name: &str| {
            let ratio = weights.ratio(head.unwrap_or(UNKNOWN_TERM), class, links);
            ratio.map(|ratio| counts.note(format_args!("p+/p- {name} the phrase"), ratio))
        };
        let prior = if class == Class::Verb { weights.prior } else { 1.0 };
        if weights.separately {
            return ratio(&links[..1], "of").map(|ratio| Some(prior * ratio));
        }
        // A verb keeps its object in either variant.
        let links = &links[..if class == Class::Verb && rival.is_some() { 2 } else { 1 }];
        Ok(Some(prior * ratio(links, "with")? / ratio(&links[1..], "without")?))
    }
}
