//! The documents that a query's filters leave.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use rayon::prelude::*;

use crate::input::clean;
use crate::store::{Index, Segment};
use crate::{Error, Result};

pub(super) struct Subcorpus {
    /// For each segment, the positions of the chosen documents. `None` for the whole corpus.
    ranges: Option<Vec<Vec<Range<u32>>>>,
    pub words: u64,
}

impl Subcorpus {
    pub fn new(index: &Index, filters: &[(String, String)]) -> Result<Subcorpus> {
        if filters.is_empty() {
            return Ok(Subcorpus { ranges: None, words: index.manifest().words() });
        }
        let mut wanted: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for (field, value) in filters {
            wanted.entry(clean(field).into_owned()).or_default().push(clean(value).into_owned());
        }
        wanted.keys().try_for_each(|field| index.check_field(field))?;
        let segments = (0..index.segment_count()).into_par_iter();
        let ranges: Vec<_> =
            segments.map(|number| Ok(select(index.segment(number)?, &wanted))).collect::<Result<_>>()?;
        let words = ranges.iter().flatten().map(|range| range.len() as u64).sum();
        Ok(Subcorpus { ranges: Some(ranges), words })
    }

    pub fn is_whole(&self) -> bool {
        self.ranges.is_none()
    }

    pub fn ranges(&self, segment: usize) -> Option<&[Range<u32>]> {
        self.ranges.as_ref().map(|ranges| &ranges[segment][..])
    }

    pub fn per_million(&self, count: u64) -> f64 {
        per_million(count, self.words)
    }

    /// The words of the subcorpus for each combination of the values of `fields`.
    pub fn sizes<'a>(&self, index: &'a Index, fields: &[&str]) -> Result<HashMap<Vec<&'a str>, u64>> {
        let mut sizes = HashMap::new();
        for number in 0..index.segment_count() {
            let documents = &index.segment(number)?.text.documents;
            let values: Vec<_> = fields.iter().map(|field| documents.values(field)).collect();
            for document in 0..documents.len() {
                let positions = documents.positions(document);
                let holds = |ranges: &[Range<u32>]| {
                    let next = ranges.partition_point(|range| range.end <= positions.start);
                    ranges.get(next).is_some_and(|range| range.contains(&positions.start))
                };
                if self.ranges(number).is_none_or(holds) {
                    let key = values.iter().map(|value| value(document).unwrap_or_default()).collect();
                    *sizes.entry(key).or_default() += positions.len() as u64;
                }
            }
        }
        Ok(sizes)
    }
}

pub(super) fn per_million(count: u64, words: u64) -> f64 {
    count as f64 * 1e6 / words.max(1) as f64
}

fn select(segment: &Segment, wanted: &BTreeMap<String, Vec<String>>) -> Vec<Range<u32>> {
    let documents = &segment.text.documents;
    let tests: Vec<_> = wanted.iter().map(|(field, values)| (documents.values(field), values)).collect();
    let passes = |&document: &usize| {
        tests.iter().all(|(value, values)| {
            value(document).is_some_and(|value| values.iter().any(|wanted| wanted == value))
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
    /// The words of the documents that these filters leave.
    pub(crate) fn subcorpus_words(&self, filters: &[(String, String)]) -> Result<u64> {
        Subcorpus::new(self, filters).map(|subcorpus| subcorpus.words)
    }

    /// The names of the documents' metadata fields.
    pub(crate) fn fields(&self) -> Result<BTreeSet<&str>> {
        let mut fields = BTreeSet::new();
        for number in 0..self.segment_count() {
            let documents = &self.segment(number)?.text.documents;
            fields.extend(
                (0..documents.len())
                    .flat_map(|document| documents.metadata(document))
                    .map(|(field, _)| field),
            );
        }
        Ok(fields)
    }

    pub(super) fn check_field(&self, field: &str) -> Result<()> {
        for number in 0..self.segment_count() {
            let documents = &self.segment(number)?.text.documents;
            if (0..documents.len()).map(documents.values(field)).any(|value| value.is_some()) {
                return Ok(());
            }
        }
        let known: Vec<&str> = self.fields()?.into_iter().take(30).collect();
        Err(Error::Usage(format!("no document has a field `{field}`; the fields are {}", known.join(", "))))
    }
}
