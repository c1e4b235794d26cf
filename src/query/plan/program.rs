//! A whole query: the plans of its parts, and the operators between their matches.

use std::ops::Range;

use super::check::Bindings;
use super::matches::{Match, Visitor};
use super::relations::RelationPlan;
use super::scan::Hit;
use super::sequence::Plan;
use crate::Result;
use crate::query::search::Stop;
use crate::query::syntax::{Expression, Place, SyntaxError};
use crate::store::{Index, Segment, SegmentText};

/// Where to search, and for how much.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub segment: &'a Segment,
    /// The whole sentences to search, if not all.
    pub within: Option<&'a [Range<u32>]>,
    /// No match after so many is wanted.
    pub limit: usize,
    /// Without this, a sequence's labels are left unset.
    pub wants_labels: bool,
    pub stop: &'a Stop,
}

pub(crate) enum Program<'a> {
    Sequence(Plan<'a>),
    Relations(RelationPlan<'a>),
    Sentences,
    Filter { kept: Box<Program<'a>>, other: Box<Program<'a>>, place: Place, is_negated: bool },
    Union(Box<[Program<'a>; 2]>),
}

impl<'a> Program<'a> {
    pub fn new(index: &'a Index, expression: &Expression, stop: &Stop) -> Result<Program<'a>, SyntaxError> {
        let part = |part| Program::new(index, part, stop);
        Ok(match expression {
            Expression::Sequence(sequence) => Program::Sequence(Plan::new(index, sequence, stop)?),
            Expression::Relations(relations) => {
                Program::Relations(RelationPlan::new(index, relations, stop)?)
            }
            Expression::Sentences => Program::Sentences,
            Expression::Filter { kept, other, place, is_negated } => {
                let (kept, other) = (part(kept)?.into(), part(other)?.into());
                Program::Filter { kept, other, place: place.clone(), is_negated: *is_negated }
            }
            Expression::Union(sides) => Program::Union(Box::new([part(&sides[0])?, part(&sides[1])?])),
        })
    }

    /// The count in the whole corpus, if the vocabulary alone gives it.
    pub fn known_count(&self) -> Option<u64> {
        if let Program::Sequence(plan) = self { plan.known_count() } else { None }
    }

    pub fn count(&self, scope: Scope<'_>) -> Result<u64> {
        let (Scope { segment, within, stop, .. }, mut count) = (scope, 0);
        match self {
            Program::Sequence(plan) => return plan.count(segment, within, stop),
            Program::Relations(plan) => return plan.count(segment, within, stop),
            _ => self.visit(scope, &mut |_| {
                count += 1;
                Ok(true)
            })?,
        }
        Ok(count)
    }

    pub fn visit(&self, scope: Scope<'_>, visit: &mut Visitor<'_>) -> Result<()> {
        let (Scope { segment, within, stop, .. }, all) = (scope, Scope { limit: usize::MAX, ..scope });
        let unlabelled = |span: Hit| Ok((span, Bindings::default()));
        match self {
            Program::Relations(plan) => plan.visit(segment, within, stop, visit),
            Program::Sequence(plan) => {
                let hits = plan.hits(segment, within, scope.limit, stop)?.into_iter();
                if !scope.wants_labels {
                    return visit_spans(hits.map(unlabelled), stop, visit);
                }
                let mut labeller = plan.labeller(segment, stop);
                let labelled =
                    |hit: Hit| labeller.shortest(hit.start).map(|labels| (hit, labels.unwrap_or_default()));
                visit_spans(hits.map(labelled), stop, visit)
            }
            Program::Sentences => {
                let (text, whole) = (&segment.text, 0..segment.text.words());
                let sentences = within.unwrap_or(std::slice::from_ref(&whole)).iter().flat_map(|range| {
                    let from = move |start: u32| {
                        (start < range.end.min(text.words())).then(|| text.sentence_at(start))
                    };
                    std::iter::successors(from(range.start), move |sentence| from(sentence.end))
                });
                visit_spans(sentences.map(unlabelled), stop, visit)
            }
            Program::Union(sides) => {
                let mut found = Vec::new();
                for side in sides.iter() {
                    side.visit(all, &mut |one| {
                        // Labels take ten times the room of a span.
                        found.push((one.span.clone(), scope.wants_labels.then(|| Box::new(one.labels))));
                        Ok(true)
                    })?;
                }
                found.sort_by_key(|(span, _)| span.start);
                found.dedup_by_key(|(span, _)| span.start);
                let found = found.into_iter().map(|(span, labels)| Ok((span, *labels.unwrap_or_default())));
                visit_spans(found, stop, visit)
            }
            Program::Filter { kept, other, place, is_negated } => {
                // Each side is searched only in the sentences that the other leaves, the rarer one first.
                let is_rarer = kept.rarity() < other.rarity() / 4;
                let first = is_rarer.then(|| kept.spans(all)).transpose()?;
                let first = first.map(|spans| sentences_of(&segment.text, &spans));
                let within = first.as_deref().or(within);
                let others = other.spans(Scope { within, ..all })?;
                let sentences = (!is_negated).then(|| sentences_of(&segment.text, &others));
                let others = Others::new(others, place);
                kept.visit(Scope { within: sentences.as_deref().or(within), ..all }, &mut |one| {
                    if others.has(&one.span, &segment.text) == *is_negated { Ok(true) } else { visit(one) }
                })
            }
        }
    }

    /// How often the rarest word that a simple query needs occurs.
    fn rarity(&self) -> u64 {
        match self {
            Program::Sequence(plan) => plan.rarest_frequency(),
            Program::Relations(plan) => plan.needs.first().map(|&slot| plan.selections[slot].frequency),
            _ => None,
        }
        .unwrap_or(u64::MAX)
    }

    /// The distinct spans of the matches.
    fn spans(&self, scope: Scope<'_>) -> Result<Vec<Hit>> {
        let mut spans = Vec::new();
        self.visit(Scope { wants_labels: false, ..scope }, &mut |one| {
            if spans.last() != Some(&one.span) {
                spans.push(one.span.clone());
            }
            Ok(true)
        })?;
        Ok(spans)
    }
}

fn visit_spans(
    spans: impl Iterator<Item = Result<(Hit, Bindings)>>,
    stop: &Stop,
    visit: &mut Visitor<'_>,
) -> Result<()> {
    for (step, found) in spans.enumerate() {
        stop.check_at(step)?;
        let (span, labels) = found?;
        if !visit(&Match { span, words: &[], labels })? {
            break;
        }
    }
    Ok(())
}

/// The sentences that hold the spans, with neighbours joined.
fn sentences_of(text: &SegmentText, spans: &[Hit]) -> Vec<Range<u32>> {
    let mut ranges: Vec<Range<u32>> = Vec::new();
    for span in spans {
        if ranges.last().is_none_or(|last| last.end <= span.start) {
            let sentence = text.sentence_at(span.start);
            match ranges.last_mut() {
                Some(last) if last.end == sentence.start => last.end = sentence.end,
                _ => ranges.push(sentence),
            }
        }
    }
    ranges
}

/// The other side of a filter. An end is the furthest so far for [`Place::Around`], and the nearest from
/// there on for [`Place::Inside`], so that one binary search answers.
struct Others<'a> {
    spans: Vec<Hit>,
    place: &'a Place,
}

impl<'a> Others<'a> {
    fn new(mut spans: Vec<Hit>, place: &'a Place) -> Others<'a> {
        let steps = 1..spans.len();
        match place {
            Place::Around => steps.for_each(|at| spans[at].end = spans[at].end.max(spans[at - 1].end)),
            Place::Inside => {
                steps.rev().for_each(|at| spans[at - 1].end = spans[at - 1].end.min(spans[at].end))
            }
            Place::Near(_) => {}
        }
        Others { spans, place }
    }

    fn has(&self, span: &Hit, text: &SegmentText) -> bool {
        let from = |start: i64| self.spans.partition_point(|other| i64::from(other.start) < start);
        let start = i64::from(span.start);
        match self.place {
            Place::Around => self.spans[..from(start + 1)].last().is_some_and(|other| other.end >= span.end),
            Place::Inside => self.spans.get(from(start)).is_some_and(|other| other.end <= span.end),
            Place::Near(offsets) => {
                let sentence = text.sentence_at(span.start);
                let next = self.spans.get(from((start + offsets.start()).max(sentence.start.into())));
                next.is_some_and(|other| {
                    other.start < sentence.end && i64::from(other.start) <= start + offsets.end()
                })
            }
        }
    }
}
