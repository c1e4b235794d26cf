//! How far do the answers agree with gold data?

pub(crate) mod attach;
mod score;
pub(crate) mod senses;
