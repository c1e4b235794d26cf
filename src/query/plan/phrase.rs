//! A phrase with a rare word in it, by rarest-first intersection of posting lists. The lists of the commonest
//! words are probed only at the few positions that are left.

use std::ops::Range;

use super::lists::{Lists, XorTerms};
use super::window::is_within;
use crate::store::{Postings, SegmentText};

/// With more than one candidate in this many words, bitmaps are quicker.
const WORDS_PER_CANDIDATE: usize = 200;

/// A selection, and how far into the phrase it stands.
struct Term {
    slot: usize,
    offset: u32,
}

/// The starts of the phrase's matches before `end`, or `None` if none of its words is rare enough.
pub(super) fn starts(
    phrase: &[usize],
    lists: &mut Lists<'_>,
    text: &SegmentText,
    within: Option<&[Range<u32>]>,
    end: u32,
) -> Option<Vec<u32>> {
    let mut order: Vec<Term> = phrase.iter().zip(0..).map(|(&slot, offset)| Term { slot, offset }).collect();
    order.sort_by_key(|term| lists.selection(term.slot).frequency);
    let (&Term { slot: rarest, offset }, others) = order.split_first()?;
    if lists.selection(rarest).has_tags()
        || lists.estimate(rarest) > text.words() as usize / WORDS_PER_CANDIDATE
    {
        return None;
    }
    let mut starts = Vec::new();
    for postings in lists.postings(rarest) {
        postings.for_each_before(end, |position| starts.extend(position.checked_sub(offset)));
    }
    starts.sort();
    let mut passes = Vec::new();
    for &Term { slot, offset } in others {
        if starts.is_empty() {
            break;
        }
        let XorTerms { all, postings } = lists.terms(slot);
        passes.clear();
        passes.resize(starts.len(), all);
        postings.into_iter().for_each(|postings| flip(postings, &starts, offset, &mut passes));
        let mut passes = passes.iter();
        starts.retain(|_| passes.next() == Some(&true));
    }
    starts.retain(|&start| {
        start < end
            && (phrase.len() == 1 || start + phrase.len() as u32 <= text.sentence_at(start).end)
            && is_within(within, start)
    });
    Some(starts)
}

/// Inverts `passes` for each start whose word `offset` further on is in `postings`.
fn flip(postings: Postings<'_>, starts: &[u32], offset: u32, passes: &mut [bool]) {
    let mut at = 0;
    let Postings::Roaring(bytes) = postings else {
        return postings.for_each_before(starts[starts.len() - 1].saturating_add(offset + 1), |position| {
            if let Some(found) =
                position.checked_sub(offset).and_then(|start| starts.binary_search(&start).ok())
            {
                passes[found] ^= true;
            }
        });
    };
    for (key, container) in Postings::containers(bytes) {
        while let Some(position) = starts
            .get(at)
            .map(|&start| start as usize + offset as usize)
            .filter(|position| position >> 16 <= key)
        {
            passes[at] ^= position >> 16 == key && container.contains(position as u16);
            at += 1;
        }
    }
}
