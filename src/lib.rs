//! An on-disk corpus index for exact pattern counts, dependency triples and attachment decisions.

mod annotate;
#[doc(hidden)]
pub mod cli;
mod error;
pub mod input;
mod lang;
mod text;
mod treebank;

pub use annotate::{Model, Tagger};
pub use error::{Error, Result};
pub use text::{Features, MultiwordToken, Sentence, Upos, Word};
