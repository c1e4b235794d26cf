//! Counting the documents that hold an item, where one document may lie in several segments.

use crate::store::{Index, Segment};

/// The documents of one item in one segment.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    count: u32,
    has_first: bool,
    has_last: bool,
}

impl Seen {
    /// Takes in a document that it has not had before.
    pub fn add(&mut self, document: usize, segment: &Segment) {
        self.count += 1;
        self.has_first |= document == 0;
        self.has_last |= document + 1 == segment.text.documents.len();
    }
}

/// The corpus's numbers of a segment's first and last documents.
#[derive(Clone, Copy)]
pub(super) struct Edges {
    first: u64,
    last: u64,
}

impl Edges {
    pub fn of(index: &Index, number: usize, segment: &Segment) -> Edges {
        let before: u64 = index.manifest().segments[..number].iter().map(|entry| entry.documents).sum();
        let documents = &segment.text.documents;
        let first = before.saturating_sub(documents.continued().into());
        Edges { first, last: first + (documents.len() as u64).saturating_sub(1) }
    }
}

/// The documents of one item in the segments so far, which must come in order.
#[derive(Clone, Copy, Default)]
pub(super) struct DocumentCount {
    pub count: u64,
    /// The latest document that held the item at the end of a segment.
    open: Option<u64>,
}

impl DocumentCount {
    pub fn add(&mut self, seen: Seen, edges: Edges) {
        self.count += u64::from(seen.count) - u64::from(seen.has_first && self.open == Some(edges.first));
        if seen.has_last {
            self.open = Some(edges.last);
        }
    }
}
