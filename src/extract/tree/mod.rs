//! The dependencies that a tree of Universal Dependencies shows between content words.
//!
//! `nodes` lays a sentence out with its names and fixed phrases, and `walk` reads each arc. The heads need
//! not make a tree: every way up is bounded.

mod nodes;
mod roles;
#[cfg(test)]
mod tests;
mod walk;

pub(super) use nodes::Node;
pub(super) use roles::Function;
