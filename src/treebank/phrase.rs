//! A constituent with its words and its head, as the rules see it.

use std::ops::Range;

use compact_str::CompactString;

use super::tree::Node;

/// The category of a leaf that became several words. Its children have the category [`PART`].
pub(super) const UNIT: &str = "unit";
pub(super) const PART: &str = "part";

pub(super) struct Phrase<'a> {
    pub label: CompactString,
    /// The source of its attributes.
    pub node: &'a Node,
    pub words: Range<usize>,
    /// The head word, once it is chosen.
    pub head: Option<usize>,
    /// Those that are not elided.
    pub children: Vec<Phrase<'a>>,
}

impl Phrase<'_> {
    pub fn is_unit(&self) -> bool {
        self.node.form().is_some() && !self.children.is_empty()
    }

    /// Which child holds the head word.
    pub fn head_child(&self) -> Option<usize> {
        self.children.iter().position(|child| child.head == self.head)
    }
}

/// A phrase among its siblings.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub siblings: &'a [Phrase<'a>],
    pub at: usize,
    pub parent: Option<&'a Place<'a>>,
}

impl<'a> Place<'a> {
    pub fn alone(phrase: &'a Phrase<'a>) -> Place<'a> {
        Place { siblings: std::slice::from_ref(phrase), at: 0, parent: None }
    }

    pub fn phrase(&self) -> &'a Phrase<'a> {
        &self.siblings[self.at]
    }

    pub fn child(&self, at: usize) -> Place<'_> {
        Place { siblings: &self.phrase().children, at, parent: Some(self) }
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = Place<'_>> {
        (0..self.phrase().children.len()).map(|at| self.child(at))
    }

    /// The siblings on the left, nearest first.
    pub fn earlier(self) -> impl Iterator<Item = Place<'a>> {
        (0..self.at).rev().map(move |at| Place { at, ..self })
    }

    /// The siblings on the right, nearest first.
    pub fn later(self) -> impl Iterator<Item = Place<'a>> {
        (self.at + 1..self.siblings.len()).map(move |at| Place { at, ..self })
    }
}
