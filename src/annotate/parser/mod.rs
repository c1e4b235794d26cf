//! What is this sentence's tree? A graph-based neural parser that knows no language.
//!
//! `features` turns a word type into the input of a bidirectional LSTM, `encoder` runs that over batches of
//! sentences, `scores` rates every pair of words as an arc, and `decode` finds the best tree. All arithmetic
//! is in integers, or in IEEE operations of a fixed order, so every processor gives the same trees.

pub(super) mod activation;
mod decode;
mod encoder;
pub(super) mod features;
pub(super) mod kernels;
pub(super) mod matrix;
pub(super) mod network;
pub(super) mod packing;
pub(super) mod pieces;
pub(super) mod scores;
#[cfg(test)]
mod tests;
mod trees;

pub(crate) use decode::is_projective_tree;
pub(crate) use network::Network;
pub(crate) use trees::{Choice, Reviser, Revision, TreeParser};
