//! The documents that a query's filters leave.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use rayon::prelude::*;

use super::filter::{Condition, NAMED};
use crate::Result;
use crate::store::{Index, Segment};

/// A document must match one of the conditions, or none of them if they are negated.
type Clause = Vec<Condition>;

pub(super) struct Subcorpus {
    /// For each segment, the positions of the chosen documents. `None` for the whole corpus.
    ranges: Option<Vec<Vec<Range<u32>>>>,
    pub words: u64,
}

/// The stretch of one document that a segment holds.
pub(super) struct Piece {
    /// Its number in the segment.
    pub document: usize,
    pub positions: Range<u32>,
}

/// The conditions on one field are alternatives. Those of a saved subcorpus hold apart from the others.
fn clauses(index: &Index, filters: &[(String, String)]) -> Result<Vec<Clause>> {
    let (mut by_field, mut saved) = (BTreeMap::<_, Clause>::new(), Vec::new());
    for (field, value) in filters {
        if field == NAMED && !index.has_value(field, |_| true)? {
            saved.extend(clauses(index, &index.saved_filters(value)?)?);
        } else {
            let condition = Condition::new(index, field, value)?;
            by_field.entry((condition.field.clone(), condition.is_negated)).or_default().push(condition);
        }
    }
    Ok(by_field.into_values().chain(saved).collect())
}

impl Subcorpus {
    pub fn new(index: &Index, filters: &[(String, String)]) -> Result<Subcorpus> {
        if filters.is_empty() {
            return Ok(Subcorpus { ranges: None, words: index.manifest().words() });
        }
        let clauses = clauses(index, filters)?;
        Subcorpus::of_ranges(index, |_, segment| select(segment, &clauses))
    }

    fn of_ranges(
        index: &Index,
        ranges: impl Fn(usize, &Segment) -> Vec<Range<u32>> + Sync,
    ) -> Result<Subcorpus> {
        let segments = (0..index.segment_count()).into_par_iter();
        let ranges: Vec<_> =
            segments.map(|number| Ok(ranges(number, index.segment(number)?))).collect::<Result<_>>()?;
        let words = ranges.iter().flatten().map(|range| range.len() as u64).sum();
        Ok(Subcorpus { ranges: Some(ranges), words })
    }

    /// The other documents.
    pub fn rest(&self, index: &Index) -> Result<Subcorpus> {
        Subcorpus::of_ranges(index, |number, segment| {
            let Some(ranges) = self.ranges(number) else { return Vec::new() };
            let starts = [0].into_iter().chain(ranges.iter().map(|range| range.end));
            let ends = ranges.iter().map(|range| range.start).chain([segment.text.words()]);
            starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty()).collect()
        })
    }

    pub fn is_whole(&self) -> bool {
        self.ranges.is_none()
    }

    pub fn ranges(&self, segment: usize) -> Option<&[Range<u32>]> {
        self.ranges.as_ref().map(|ranges| &ranges[segment][..])
    }

    pub fn holds(&self, segment: usize, position: u32) -> bool {
        self.ranges(segment).is_none_or(|ranges| {
            let next = ranges.partition_point(|range| range.end <= position);
            ranges.get(next).is_some_and(|range| range.contains(&position))
        })
    }

    /// Its documents in one segment.
    pub fn pieces(&self, number: usize, segment: &Segment) -> Vec<Piece> {
        let documents = &segment.text.documents;
        let pieces = (0..documents.len()).map(|document| {
            let Range { start, end } = documents.positions(document);
            Piece { document, positions: start..end.min(segment.text.words()) }
        });
        pieces.filter(|piece| self.holds(number, piece.positions.start)).collect()
    }

    pub fn per_million(&self, count: u64) -> f64 {
        per_million(count, self.words)
    }

    /// The words of the subcorpus for each combination of the values of `fields`.
    pub fn sizes<'a>(&self, index: &'a Index, fields: &[&str]) -> Result<HashMap<Vec<&'a str>, u64>> {
        let mut sizes = HashMap::new();
        for number in 0..index.segment_count() {
            let segment = index.segment(number)?;
            let values: Vec<_> = fields.iter().map(|field| segment.text.documents.values(field)).collect();
            for Piece { document, positions } in self.pieces(number, segment) {
                let key = values.iter().map(|value| value(document).unwrap_or_default()).collect();
                *sizes.entry(key).or_default() += positions.len() as u64;
            }
        }
        Ok(sizes)
    }
}

pub(super) fn per_million(count: u64, words: u64) -> f64 {
    count as f64 * 1e6 / words.max(1) as f64
}

fn select(segment: &Segment, clauses: &[Clause]) -> Vec<Range<u32>> {
    let documents = &segment.text.documents;
    let tests: Vec<_> = clauses.iter().map(|clause| (documents.values(&clause[0].field), clause)).collect();
    let passes = |&document: &usize| {
        tests.iter().all(|(value, clause)| {
            let matches = |value| clause.iter().any(|condition| condition.matches(value));
            value(document).is_some_and(matches) != clause[0].is_negated
        })
    };
    let mut ranges: Vec<Range<u32>> = Vec::new();
    for positions in (0..documents.len()).filter(passes).map(|document| documents.positions(document)) {
        match ranges.last_mut() {
            Some(last) if last.end == positions.start => last.end = positions.end,
            _ => ranges.push(positions),
        }
    }
    ranges
}

impl Index {
    pub(crate) fn subcorpus_words(&self, filters: &[(String, String)]) -> Result<u64> {
        Ok(Subcorpus::new(self, filters)?.words)
    }

    /// For each segment, the positions of the documents that pass some filters.
    pub(crate) fn positions_of(&self, filters: &[(String, String)]) -> Result<Vec<Vec<Range<u32>>>> {
        let clauses = clauses(self, filters)?;
        (0..self.segment_count()).map(|number| Ok(select(self.segment(number)?, &clauses))).collect()
    }

    /// What to say of filters that name a value which no document has, or that leave no document.
    pub(crate) fn filter_notes(&self, filters: &[(String, String)]) -> Vec<String> {
        self.filter_note(filters).ok().flatten().into_iter().collect()
    }

    fn filter_note(&self, filters: &[(String, String)]) -> Result<Option<String>> {
        let is_empty = !filters.is_empty() && self.subcorpus_words(filters)? == 0;
        for condition in clauses(self, filters)?.iter().flatten() {
            let Condition { field, text, .. } = condition;
            if !self.has_value(field, |value| condition.matches(value))? {
                let cause = match condition.is_negated {
                    true => format!("`{text}` leaves out no document"),
                    false => format!("no document passes `{text}`"),
                };
                let values = self.value_summary(field)?;
                return Ok(Some(format!("{cause}; `{field}` has {values}; a range is written A..B")));
            }
        }
        Ok(is_empty.then(|| "no document passes all the filters together; take one away".into()))
    }
}
