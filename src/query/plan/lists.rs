//! The postings of a plan's selections in one segment.

use super::bitmap::Bitmap;
use super::check::Checker;
use super::selection::Selection;
use super::window::Window;
use crate::Result;
use crate::query::attributes::Words;
use crate::query::search::Stop;
use crate::store::{LocalId, Postings, Segment, Vocabulary};
use crate::text::{TypeId, Upos};

/// The selections of a plan in one segment. Each is looked up when it is first needed.
pub(super) struct Lists<'a> {
    vocabulary: &'a Vocabulary,
    segment: &'a Segment,
    selections: &'a [Selection],
    types: Vec<Option<Vec<LocalId>>>,
}

/// A selection as an exclusive or: a value for every position, and the postings that invert it.
pub(super) struct XorTerms<'a> {
    pub all: bool,
    pub postings: Vec<Postings<'a>>,
}

impl<'a> Lists<'a> {
    pub fn new(vocabulary: &'a Vocabulary, segment: &'a Segment, selections: &'a [Selection]) -> Lists<'a> {
        Lists { vocabulary, segment, selections, types: vec![None; selections.len()] }
    }

    pub fn selection(&self, slot: usize) -> &Selection {
        &self.selections[slot]
    }

    /// The flipped types that the segment has.
    pub fn types(&mut self, slot: usize) -> &[LocalId] {
        let (segment, flipped) = (self.segment, &self.selections[slot].flipped);
        self.types[slot].get_or_insert_with(|| {
            if (flipped.len() as usize) < segment.types().len() / 2 {
                return segment.locals(flipped.iter().map(TypeId));
            }
            (0..)
                .zip(segment.types())
                .filter(|(_, id)| flipped.contains(id.0))
                .map(|(local, _)| LocalId(local))
                .collect()
        })
    }

    pub fn postings(&mut self, slot: usize) -> Vec<Postings<'a>> {
        let text = &self.segment.text;
        self.types(slot).iter().map(|&id| text.postings(id)).collect()
    }

    pub fn estimate(&mut self, slot: usize) -> usize {
        self.postings(slot).into_iter().map(Postings::estimate).sum()
    }

    pub fn terms(&mut self, slot: usize) -> XorTerms<'a> {
        let (tags, mut postings) = (self.selections[slot].tags, self.postings(slot));
        let all = tags.count_ones() as usize > Upos::ALL.len() / 2;
        let differing = Upos::ALL.into_iter().filter(|&tag| (tags >> tag as u32 & 1 == 1) != all);
        postings.extend(differing.map(|tag| self.segment.text.tag_postings(tag)));
        XorTerms { all, postings }
    }

    /// For each selection, a bit for each position of the window whose word is selected.
    pub fn all_bits(&mut self, window: &Window, stop: &Stop) -> Result<Vec<Bitmap>> {
        (0..self.selections.len()).map(|slot| self.bits(slot, window, stop)).collect()
    }

    fn bits(&mut self, slot: usize, window: &Window, stop: &Stop) -> Result<Bitmap> {
        stop.check()?;
        let XorTerms { all, postings } = self.terms(slot);
        let mut bits = window.filled(if all { u64::MAX } else { 0 });
        postings.into_iter().for_each(|postings| window.flip(postings, &mut bits));
        let checks = &self.selections[slot].checks.own;
        if checks.is_empty() {
            return Ok(bits);
        }
        let mut checker = Checker::new(Words::new(self.vocabulary, self.segment));
        for (rank, cell) in bits[..window.len()].iter_mut().enumerate() {
            stop.check_at(rank * 64)?;
            let base = window.cell(rank) as u32 * 64;
            *cell &= !u64::MAX.unbounded_shl(window.end.saturating_sub(base));
            *cell = checker.sift_all(checks, base, *cell)?;
        }
        Ok(bits)
    }
}
