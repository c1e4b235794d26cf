//! A query's frequency along a field.

use std::borrow::Cow;

use foldhash::HashMap;
use rayon::prelude::*;
use serde::Serialize;

use super::filter::{leading_number, value_order};
use super::search::{Query, Search};
use super::subcorpus::{Piece, per_million};
use crate::store::Index;
use crate::{Error, Result};

/// The matches in the documents that have one value.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct TrendPoint {
    /// The value; with a step, a range such as 1990..1999.
    pub value: String,
    /// The matches.
    pub count: u64,
    /// The matches for each million words of these documents.
    pub per_million: f64,
    /// The words of these documents.
    pub words: u64,
}

/// The range of `step` whole numbers that holds a value's leading number.
fn period(value: &str, step: u32) -> Option<String> {
    let step = f64::from(step);
    let first = (leading_number(value)?.0 / step).floor() * step;
    Some(format!("{first}..{}", first + step - 1.0))
}

impl Index {
    /// One point for each value of `field`, also where nothing matches, in the values' natural order.
    /// Documents without the field, or with a `step` those without a number in it, are left out.
    pub(crate) fn trend(&self, query: Query, field: &str, step: Option<u32>) -> Result<Vec<TrendPoint>> {
        if step == Some(0) {
            return Err(Error::Usage("--step must be at least 1".into()));
        }
        let field = if self.has_value(field, |_| true)? { field } else { field.trim_start_matches("doc.") };
        self.check_field(field)?;
        let search = Search::new(self, query)?;
        let by_document = (0..self.segment_count()).into_par_iter().map(|number| {
            let segment = self.segment(number)?;
            let documents = &segment.text.documents;
            let (value, mut counts) = (documents.values(field), vec![0; documents.len().max(1)]);
            search.visit(number, &mut |found| {
                counts[documents.at(found.span.start)] += 1;
                Ok(true)
            })?;
            let sums = search.subcorpus.pieces(number, segment).into_iter().filter_map(
                |Piece { document, positions }| Some((value(document)?, counts[document], positions.len())),
            );
            Ok(sums.collect::<Vec<_>>())
        });
        let mut sums = HashMap::<Cow<'_, str>, [u64; 2]>::default();
        for (value, count, words) in by_document.collect::<Result<Vec<_>>>()?.into_iter().flatten() {
            let Some(value) = step.map_or(Some(value.into()), |step| period(value, step).map(Cow::from))
            else {
                continue;
            };
            let sum = sums.entry(value).or_default();
            *sum = [sum[0] + count, sum[1] + words as u64];
        }
        let points = sums.into_iter().map(|(value, [count, words])| TrendPoint {
            value: value.into(),
            count,
            per_million: per_million(count, words),
            words,
        });
        let mut points: Vec<TrendPoint> = points.collect();
        points.sort_unstable_by(|a, b| value_order(&a.value, &b.value));
        Ok(points)
    }
}
