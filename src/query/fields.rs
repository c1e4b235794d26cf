//! The documents' fields and their values.

use std::collections::{BTreeSet, HashMap};

use serde::Serialize;

use super::filter::value_order;
use super::subcorpus::{Piece, Subcorpus};
use crate::store::Index;
use crate::{Error, Result};

/// The values that a message names.
const SHOWN_VALUES: usize = 20;

/// One value of a field.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct FieldValue {
    pub value: String,
    /// The documents that have it.
    pub documents: u64,
    /// Their words.
    pub words: u64,
}

impl Index {
    /// The names of the documents' metadata fields.
    pub(crate) fn fields(&self) -> Result<BTreeSet<&str>> {
        let mut fields = BTreeSet::new();
        for number in 0..self.segment_count() {
            let documents = &self.segment(number)?.text.documents;
            let pairs = (0..documents.len()).flat_map(|document| documents.metadata(document));
            fields.extend(pairs.map(|(field, _)| field));
        }
        Ok(fields)
    }

    /// Whether some document has a value of `field` that passes `test`.
    pub(super) fn has_value(&self, field: &str, test: impl Fn(&str) -> bool) -> Result<bool> {
        for number in 0..self.segment_count() {
            let documents = &self.segment(number)?.text.documents;
            if (0..documents.len()).filter_map(documents.values(field)).any(&test) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn check_field(&self, field: &str) -> Result<()> {
        if self.has_value(field, |_| true)? {
            return Ok(());
        }
        let known: Vec<&str> = self.fields()?.into_iter().take(30).collect();
        Err(Error::Usage(format!("no document has a field `{field}`; the fields are {}", known.join(", "))))
    }

    /// The values of a field among the documents that the filters leave, in their natural order.
    pub(crate) fn field_values(&self, field: &str, filters: &[(String, String)]) -> Result<Vec<FieldValue>> {
        self.check_field(field)?;
        let (subcorpus, mut sums) = (Subcorpus::new(self, filters)?, HashMap::<&str, [u64; 2]>::new());
        for number in 0..self.segment_count() {
            let segment = self.segment(number)?;
            let (value, continued) =
                (segment.text.documents.values(field), segment.text.documents.continued());
            for Piece { document, positions } in subcorpus.pieces(number, segment) {
                let Some(value) = value(document) else { continue };
                let [documents, words] = sums.entry(value).or_default();
                *documents += u64::from(document > 0 || !continued);
                *words += positions.len() as u64;
            }
        }
        let rows = sums.into_iter().map(|(value, [documents, words])| FieldValue {
            value: value.into(),
            documents,
            words,
        });
        let mut rows: Vec<FieldValue> = rows.collect();
        rows.sort_unstable_by(|a, b| value_order(&a.value, &b.value));
        Ok(rows)
    }

    /// A field's values for a message: all of a few, or the first and last of many.
    pub(super) fn value_summary(&self, field: &str) -> Result<String> {
        let values = self.field_values(field, &[])?;
        let list = |values: &[FieldValue]| {
            let shown =
                values.iter().map(|row| row.value.replace(char::is_control, " ").chars().take(60).collect());
            shown.collect::<Vec<String>>().join(", ")
        };
        Ok(match values.len() {
            ..=SHOWN_VALUES => format!("the values {}", list(&values)),
            count => {
                let (first, last) = (&values[..SHOWN_VALUES / 2], &values[count - SHOWN_VALUES / 2..]);
                format!("{count} values: {}, …, {}", list(first), list(last))
            }
        })
    }
}
