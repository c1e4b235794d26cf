//! The word types that pass a test, and their postings in a segment.

use roaring::RoaringBitmap;

use super::bitmap::Bitmap;
use super::check::{Check, Checker};
use super::window::Window;
use crate::Result;
use crate::query::attributes::Words;
use crate::query::search::Stop;
use crate::store::{LocalId, PhraseKind, Postings, Segment, Vocabulary};
use crate::text::{TypeId, Upos};

/// The number of a [`Selection`] in its plan. `None` lets any word pass.
pub(super) type Slot = Option<usize>;

const ALL_TAGS: u32 = (1 << Upos::ALL.len()) - 1;

/// Whole tags, with exceptions: a type is selected if its tag is, or if it is flipped, but not both.
/// Every test has this form, so negation costs nothing and a tag never needs a list of its types.
#[derive(PartialEq)]
pub(super) struct Selection {
    tags: u32,
    flipped: RoaringBitmap,
    /// In the whole corpus; `u64::MAX` if it has whole tags.
    pub frequency: u64,
    /// Set if it is all the types of one spelling, and no others.
    pub spelling: Option<PhraseKind>,
    pub checks: Checks,
}

/// What a word of a selected type must pass besides.
#[derive(Default)]
pub(super) struct Checks {
    pub own: Vec<Check>,
    /// Those that speak of other words. Bitmaps leave them out.
    pub relative: Vec<Check>,
}

impl Checks {
    pub fn is_empty(&self) -> bool {
        self.own.is_empty() && self.relative.is_empty()
    }
}

/// Selections with checks are never taken for one another.
impl PartialEq for Checks {
    fn eq(&self, other: &Checks) -> bool {
        self.is_empty() && other.is_empty()
    }
}

impl Selection {
    fn new(vocabulary: &Vocabulary, tags: u32, flipped: RoaringBitmap) -> Selection {
        let frequency = if tags == 0 {
            flipped.iter().map(|id| vocabulary.frequency(TypeId(id))).fold(0, u64::saturating_add)
        } else {
            u64::MAX
        };
        Selection { tags, flipped, frequency, spelling: None, checks: Checks::default() }
    }

    pub fn of_types(vocabulary: &Vocabulary, types: impl Iterator<Item = TypeId>) -> Selection {
        let mut ids: Vec<u32> = types.map(|id| id.0).collect();
        ids.sort_unstable();
        Selection::new(vocabulary, 0, ids.into_iter().collect())
    }

    pub fn of_tags(vocabulary: &Vocabulary, wanted: impl Fn(Upos) -> bool) -> Selection {
        let tags =
            Upos::ALL.into_iter().filter(|&tag| wanted(tag)).fold(0, |tags, tag| tags | 1 << tag as u32);
        Selection::new(vocabulary, tags, RoaringBitmap::new())
    }

    pub fn negated(self, vocabulary: &Vocabulary) -> Selection {
        Selection::new(vocabulary, self.tags ^ ALL_TAGS, self.flipped)
    }

    /// The selection that `join`, a bitwise operation, makes of the two.
    pub fn joined(&self, other: &Selection, vocabulary: &Vocabulary, join: fn(u32, u32) -> u32) -> Selection {
        let tags = join(self.tags, other.tags);
        let is_exception = |&id: &u32| {
            let (id, tag) = (TypeId(id), vocabulary.key(TypeId(id)).upos());
            join(self.has(vocabulary, id).into(), other.has(vocabulary, id).into()) != tags >> tag as u32 & 1
        };
        Selection::new(
            vocabulary,
            tags,
            (&self.flipped | &other.flipped).into_iter().filter(is_exception).collect(),
        )
    }

    pub fn has_tags(&self) -> bool {
        self.tags != 0
    }

    pub fn has(&self, vocabulary: &Vocabulary, id: TypeId) -> bool {
        (self.tags >> vocabulary.key(id).upos() as u32 & 1 == 1) != self.flipped.contains(id.0)
    }
}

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
