//! Giving suffix arrays to the segments that have none.

use std::ops::Range;

use crate::budget::Budget;
use crate::store::{Manifest, SegmentText, SuffixEntry, Transaction, write_suffixes};
use crate::{Event, Result};

/// Every array costs each phrase a search, and one of more words than this would take long to redo.
const MAX_WORDS: u64 = 48 << 20;
/// While an array is sorted, with the pages of the text that it is made from.
const BYTES_PER_WORD: usize = 16;

pub(super) fn file_name(first: usize) -> String {
    format!("suffixes-{first:06}")
}

/// Covers the segments that have no array. The last arrays are redone only while they are no more than
/// twice as large as what follows them, so many small additions leave few arrays, and each is cheap on average.
pub(super) fn cover(
    transaction: &Transaction,
    manifest: &mut Manifest,
    budget: Budget,
    report: &mut dyn FnMut(Event),
) -> Result<()> {
    let Manifest { format: 2.., segments, suffixes, .. } = manifest else { return Ok(()) };
    let limit = MAX_WORDS.min((budget.work / BYTES_PER_WORD) as u64);
    let words = |from: usize| segments.iter().skip(from).map(|segment| segment.words).sum::<u64>();
    let mut first = suffixes.last().map_or(0, |last| last.segments.end);
    while let Some(last) = suffixes.pop_if(|last| words(last.segments.start) <= limit.min(3 * words(first))) {
        first = last.segments.start;
    }
    let covered: u64 =
        suffixes.iter().map(|entry| words(entry.segments.start) - words(entry.segments.end)).sum();
    let (total, threads, mut done) = (words(0) - covered, budget.thread_pool()?, 0);
    first = 0;
    while first < segments.len() {
        let later = suffixes.partition_point(|entry| entry.segments.start < first);
        let Range { start: end, end: beyond } =
            suffixes.get(later).map_or(segments.len()..segments.len(), |entry| entry.segments.clone());
        if end == first {
            first = beyond.max(first + 1);
            continue;
        }
        let (from_here, rest) = (words(first), words(first) - words(end));
        report(Event::Progress { stage: "sorting phrases", done, total: Some(total) });
        let share = rest.div_ceil(rest.div_ceil(limit).max(1));
        let some = (first..end).take_while(|&next| next == first || from_here - words(next) < share);
        // Old text is checked, so that no damage passes into a new file; a fresh map holds none of its pages.
        let texts = some.map(|next| {
            let path = transaction.root().join(&segments[next].text);
            SegmentText::open_verified(&path).map(drop).and_then(|()| SegmentText::open(&path))
        });
        let (texts, name) = (texts.collect::<Result<Vec<_>>>()?, file_name(first));
        let covered = threads.install(|| write_suffixes(&transaction.path(&name), &texts))?;
        if covered > 0 {
            suffixes.insert(
                later,
                SuffixEntry { file: transaction.entry(&name), segments: first..first + covered },
            );
        }
        first += covered.max(1);
        done += from_here - words(first);
    }
    Ok(())
}
