//! The word types that pass a test, and what a word must pass besides.

use roaring::RoaringBitmap;

use super::values::Matcher;
use crate::query::syntax::{Anchor, Attribute, Comparison, Distance};
use crate::store::{PhraseKind, Vocabulary};
use crate::text::{TypeId, Upos};

/// The number of a [`Selection`] in its plan. `None` lets any word pass.
pub(super) type Slot = Option<usize>;

const ALL_TAGS: u32 = (1 << Upos::ALL.len()) - 1;

/// Whole tags, with exceptions: a type is selected if its tag is, or if it is flipped, but not both.
/// Every test has this form, so negation costs nothing and a tag never needs a list of its types.
#[derive(PartialEq)]
pub(super) struct Selection {
    pub tags: u32,
    pub flipped: RoaringBitmap,
    /// In the whole corpus; `u64::MAX` if it has whole tags.
    pub frequency: u64,
    /// Set if it is all the types of one spelling, and no others.
    pub spelling: Option<PhraseKind>,
    pub checks: Checks,
}

/// A test that a word's type may not decide.
pub(super) enum Check {
    Types(Selection),
    /// On XPOS, DEPREL or a field. `number` is its own within the plan.
    Stored {
        attribute: Attribute,
        matcher: Matcher,
        number: usize,
    },
    Not(Box<Check>),
    And(Vec<Check>),
    Or(Vec<Check>),
    Of(Anchor, Box<Check>),
    Comparison(Comparison),
    Distance(Distance),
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
