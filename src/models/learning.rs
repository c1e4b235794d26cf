//! What a learner works with.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::LearnOptions;
use crate::store::{Index, Sorter, TableWriter, Transaction};
use crate::{Event, Result};

/// From this budget on, every limit of a learner has its full size.
const AMPLE_MEMORY: usize = 1 << 30;

pub(crate) struct Learning<'a> {
    /// It has the models that were learned earlier in the same call.
    pub index: &'a Index,
    pub options: &'a LearnOptions,
    pub report: &'a mut (dyn FnMut(Event) + Send),
    transaction: &'a Transaction,
    parts: BTreeMap<String, String>,
}

impl<'a> Learning<'a> {
    pub(super) fn new(
        index: &'a Index,
        transaction: &'a Transaction,
        options: &'a LearnOptions,
        report: &'a mut (dyn FnMut(Event) + Send),
    ) -> Learning<'a> {
        Learning { index, options, report, transaction, parts: BTreeMap::new() }
    }

    /// Where to write a file or folder of the model. Its name must be unique in the index.
    pub fn part(&mut self, name: &str) -> PathBuf {
        self.parts.insert(name.to_owned(), self.transaction.entry(name));
        self.transaction.path(name)
    }

    /// Starts a table of the model, which `Index::table` will open under the same name.
    pub fn table(&mut self, name: &str) -> Result<TableWriter> {
        TableWriter::create(&self.part(name))
    }

    /// Sums rows in at most `memory_bytes`, spilling to temporary files named after `name`.
    pub fn sorter(&self, name: &str, memory_bytes: usize) -> Sorter {
        Sorter::new(&self.transaction.path(name), memory_bytes)
    }

    /// How many `things` to hold: `full`, or with a note fewer, in proportion to a small budget.
    pub fn limit(&mut self, things: &str, full: usize) -> usize {
        let limit = (full as f64 * (self.options.memory as f64 / AMPLE_MEMORY as f64).min(1.0)) as usize;
        if limit < full {
            (self.report)(Event::Note(format!("--memory has room for {limit} {things}; 1G has for {full}")));
        }
        limit
    }

    pub(super) fn into_parts(self) -> BTreeMap<String, String> {
        self.parts
    }
}
