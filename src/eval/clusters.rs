//! The protocol of Gamallo, Agustini and Lopes (2005, section 8.3): two decisions in each sequence of three phrases.

use serde::Serialize;

use super::phrases::gold_clauses;
use super::score::share;
use crate::Result;
use crate::models::{Clusters, Dependency, Phrase};
use crate::store::Index;
use crate::text::{Class, RelationId, Sentence};

const SEQUENCES: [&str; 3] = ["np-pp-pp", "vp-np-pp", "vp-pp-pp"];

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Heuristic {
    RightAssociation,
    Lasim,
    Requirements,
}

impl Heuristic {
    /// The position among `heads` of the one that takes the phrase. Of equals, the nearest wins.
    fn decide(self, clusters: Clusters<'_>, heads: &[Phrase], phrase: &Phrase) -> Result<Option<usize>> {
        let mut best = None;
        for (at, head) in heads.iter().enumerate() {
            let dependency = Dependency {
                head: head.term,
                class: head.class,
                relation: phrase.link,
                dependent: phrase.term,
            };
            let score = match self {
                Heuristic::RightAssociation => 1.0,
                Heuristic::Lasim => clusters.associations(dependency)?.iter().sum(),
                Heuristic::Requirements => clusters.requirements(dependency)?.contains(&true).into(),
            };
            if score > 0.0 && best.is_none_or(|(_, highest)| score >= highest) {
                best = Some((at, score));
            }
        }
        Ok(best.map(|(at, _)| at))
    }
}

#[derive(Debug, Serialize)]
pub(crate) struct SequenceScore {
    method: Heuristic,
    sequence: &'static str,
    decisions: usize,
    precision: Option<f64>,
    recall: Option<f64>,
    f_score: Option<f64>,
}

impl SequenceScore {
    fn new(
        method: Heuristic,
        sequence: &'static str,
        decisions: usize,
        [precision, recall]: [Option<f64>; 2],
    ) -> SequenceScore {
        let f_score = precision.zip(recall).map(|(p, r)| 2.0 * p * r / (p + r).max(f64::MIN_POSITIVE));
        SequenceScore { method, sequence, decisions, precision, recall, f_score }
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    right: usize,
    false_positives: usize,
    false_negatives: usize,
}

/// The position in [`SEQUENCES`] of three phrases that follow each other.
fn sequence([first, second, third]: &[Phrase; 3]) -> Option<usize> {
    let is_bare = |phrase: &Phrase| phrase.link == RelationId::OBJECT;
    match first.class {
        _ if is_bare(third) || !third.governs => None,
        Class::Noun if is_bare(first) && !is_bare(second) => Some(0),
        Class::Verb => Some(if is_bare(second) { 1 } else { 2 }),
        _ => None,
    }
}

/// For each heuristic, a row for each kind of sequence, then their mean.
pub(crate) fn score_sequences(index: &Index, trees: &[Sentence]) -> Result<Vec<SequenceScore>> {
    let (clusters, clauses, mut scores) = (Clusters::of(index)?, gold_clauses(index, trees), Vec::new());
    for method in [Heuristic::RightAssociation, Heuristic::Lasim, Heuristic::Requirements] {
        let mut tallies = [Tally::default(); SEQUENCES.len()];
        for clause in &clauses {
            for (start, phrases) in clause.phrases.array_windows().enumerate() {
                let Some(tally) = sequence(phrases).map(|kind| &mut tallies[kind]) else { continue };
                for at in [1, 2] {
                    let gold = clause.heads[start + at].and_then(|head| head.checked_sub(start));
                    match method.decide(clusters, &phrases[..at], &phrases[at])? {
                        decided if decided == gold => tally.right += 1,
                        Some(_) => tally.false_positives += 1,
                        None => tally.false_negatives += 1,
                    }
                }
            }
        }
        let rows = SEQUENCES.into_iter().zip(tallies).map(|(sequence, tally)| {
            let suggested = tally.right + tally.false_positives;
            let decisions = suggested + tally.false_negatives;
            SequenceScore::new(
                method,
                sequence,
                decisions,
                [suggested, decisions].map(|whole| share(tally.right, whole)),
            )
        });
        let rows: Vec<_> = rows.collect();
        let mean = |figure: fn(&SequenceScore) -> Option<f64>| {
            let figures: Vec<f64> = rows.iter().filter_map(figure).collect();
            (!figures.is_empty()).then(|| figures.iter().sum::<f64>() / figures.len() as f64)
        };
        let decisions = rows.iter().map(|row| row.decisions).sum();
        let mean = SequenceScore::new(
            method,
            "mean",
            decisions,
            [mean(|row| row.precision), mean(|row| row.recall)],
        );
        scores.extend(rows.into_iter().chain([mean]));
    }
    Ok(scores)
}
