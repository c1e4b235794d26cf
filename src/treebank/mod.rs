//! What does a treebank say? AnCora's constituent trees, and their words as Universal Dependencies has them.

mod ancora;
mod tags;
mod tree;
mod words;

pub(crate) use ancora::read_ancora;
pub(crate) use words::sentence;
