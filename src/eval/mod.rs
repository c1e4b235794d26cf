//! How far do the answers agree with gold data?

pub(crate) mod attach;
pub(crate) mod parse;
mod score;
pub(crate) mod senses;
