//! An on-disk corpus index for exact pattern counts, dependency triples and attachment decisions.

#[doc(hidden)]
pub mod cli;
mod error;
mod text;

pub use error::{Error, Result};
pub use text::{Features, MultiwordToken, Sentence, Upos, Word};
