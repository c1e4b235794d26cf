//! The share of clauses in which government patterns attach every phrase rightly.

use serde::Serialize;

use super::phrases::gold_clauses;
use super::score::share;
use crate::Result;
use crate::models::{Weights, is_variant, rank};
use crate::store::Index;
use crate::text::{RelationId, Sentence};

#[derive(Debug, Serialize)]
pub(crate) struct ClauseScore {
    /// Which clauses were counted.
    kind: &'static str,
    clauses: usize,
    frames: Option<f64>,
    /// Each phrase hangs from the one before it.
    right_association: Option<f64>,
}

struct Outcome {
    is_ambiguous: bool,
    /// The treebank's analysis is among the variants, as the paper supposes it always is.
    is_reachable: bool,
    by_frames: bool,
    by_nearness: bool,
}

pub(crate) fn score_clauses(index: &Index, trees: &[Sentence]) -> Result<[ClauseScore; 3]> {
    let (weights, mut outcomes) = (Weights::of(index)?, Vec::new());
    for clause in gold_clauses(index, trees) {
        let variants = rank(weights, &clause.phrases)?;
        let gold: Option<Vec<u8>> =
            clause.heads[1..].iter().map(|head| head.map(|head| head as u8)).collect();
        let nearest = (0..)
            .zip(&clause.phrases[1..])
            .map(|(at, phrase)| if phrase.link == RelationId::OBJECT { 0 } else { at });
        outcomes.push(Outcome {
            is_ambiguous: variants.len() > 1,
            is_reachable: gold.as_ref().is_some_and(|gold| is_variant(&clause.phrases, gold)),
            by_frames: gold.as_ref() == Some(&variants[0].1),
            by_nearness: gold == Some(nearest.collect()),
        });
    }
    let score = |kind, is_counted: fn(&Outcome) -> bool| {
        let counted = || outcomes.iter().filter(|outcome| is_counted(outcome));
        let clauses = counted().count();
        ClauseScore {
            kind,
            clauses,
            frames: share(counted().filter(|outcome| outcome.by_frames).count(), clauses),
            right_association: share(counted().filter(|outcome| outcome.by_nearness).count(), clauses),
        }
    };
    Ok([
        score("all", |_| true),
        score("reachable", |outcome| outcome.is_reachable),
        score("reachable and ambiguous", |outcome| outcome.is_reachable && outcome.is_ambiguous),
    ])
}
