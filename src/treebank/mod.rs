//! What does a treebank say? Constituent trees, and their words and heads as Universal Dependencies has them.

mod ancora;
mod brackets;
mod conversion;
mod file;
mod guidelines;
mod phrase;
mod punctuation;
mod rules;
mod selection;
mod tags;
#[cfg(test)]
mod tests;
mod tree;
mod words;

pub(crate) use conversion::{Patterns, convert};
pub(crate) use file::read_trees;
#[cfg(any(test, fuzzing))]
pub(crate) use file::trees;
pub(crate) use guidelines::follow_guidelines;
pub(crate) use rules::HeadRules;
