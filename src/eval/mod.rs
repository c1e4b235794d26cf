//! How far do the answers agree with gold data?

pub(crate) mod attach;
pub(crate) mod clusters;
pub(crate) mod dictionary;
pub(crate) mod frames;
pub(crate) mod parse;
pub(crate) mod passages;
mod phrases;
mod score;
pub(crate) mod senses;
