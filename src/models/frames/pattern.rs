//! The feature that is counted: a head with the prepositions that it takes at once.

use crate::store::ANY;
use crate::text::{Class, RelationId, TermId};

/// The most dependents in a clause that is learned from, and so in a combination.
pub(super) const MAX_DEPENDENTS: usize = 6;

/// A relation in 16 bits: the number of its name, which is never 0 for an object or a preposition.
pub(super) type Link = u16;

/// Prepositions past the 65,535th, which only bad tags can make, share the last number.
pub(super) fn link(relation: RelationId) -> Link {
    relation.name().try_into().unwrap_or(Link::MAX)
}

pub(super) const OBJECT: Link = (RelationId::OBJECT.0 >> 1) as Link;

/// A head, then its links in descending order, two in an id and padded with 0. A link may repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Pattern(pub [u32; 4]);

impl Pattern {
    /// Links beyond [`MAX_DEPENDENTS`] make a pattern that no dictionary has.
    #[inline]
    pub fn new(head: TermId, links: impl IntoIterator<Item = Link>) -> Pattern {
        let mut sorted = [0; MAX_DEPENDENTS];
        for (len, mut link) in links.into_iter().enumerate() {
            if len == MAX_DEPENDENTS {
                return Pattern([head.0, 0, 0, ANY]);
            }
            for place in &mut sorted[..=len] {
                (*place, link) = (link.max(*place), link.min(*place));
            }
        }
        let pair = |at: usize| u32::from(sorted[at]) << 16 | u32::from(sorted[at + 1]);
        Pattern([head.0, pair(0), pair(2), pair(4)])
    }

    pub fn head(self) -> TermId {
        TermId(self.0[0])
    }

    pub fn links(self) -> impl Iterator<Item = Link> {
        let Pattern([_, pairs @ ..]) = self;
        pairs.into_iter().flat_map(|pair| [(pair >> 16) as Link, pair as Link]).take_while(|&link| link != 0)
    }

    /// The same combination, summed over all the heads of a class.
    pub fn of_class(mut self, class: Class) -> Pattern {
        self.0[0] = ANY - 1 - class as u32;
        self
    }
}
