//! Keeping or dropping matches by what stands near them.

use std::ops::Range;

use super::plan::{Match, Program, Scope};
use crate::Result;

/// A query whose match must, or must not, be near.
pub(super) struct Nearby<'a> {
    pub program: Program<'a>,
    pub is_wanted: bool,
}

/// The matches of a [`Nearby`] in one segment, in the order of their starts.
pub(super) struct Neighbours {
    spans: Vec<Range<u32>>,
    is_wanted: bool,
}

impl Nearby<'_> {
    pub fn neighbours(&self, scope: Scope<'_>) -> Result<Neighbours> {
        let mut spans = Vec::new();
        self.program.visit(Scope { limit: usize::MAX, wants_labels: false, ..scope }, &mut |found| {
            spans.push(found.span.clone());
            Ok(true)
        })?;
        Ok(Neighbours { spans, is_wanted: self.is_wanted })
    }
}

impl Neighbours {
    /// A neighbour is in the match's sentence, shares no word with it, and is at most `reach` words away.
    pub fn admit(&self, Match { span, .. }: &Match<'_>, sentence: &Range<u32>, reach: u32) -> bool {
        let first = self.spans.partition_point(|other| other.start < sentence.start);
        let mut in_sentence = self.spans[first..].iter().take_while(|other| other.start < sentence.end);
        let is_near = |other: &Range<u32>| {
            let gap = span.start.checked_sub(other.end).or(other.start.checked_sub(span.end));
            gap.is_some_and(|between| between < reach)
        };
        in_sentence.any(is_near) == self.is_wanted
    }
}
