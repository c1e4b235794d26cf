//! What are this text's sentences, words, tags and lemmas?
//!
//! `tokens` cuts the text, and `tagger` labels it; the `annotator` runs both. `train` makes the `model`, which
//! brings its language with it.

mod annotator;
mod model;
mod stream;
mod tagger;
mod tokens;
pub(crate) mod train;

pub(crate) use annotator::Annotator;
pub use model::Model;
pub(crate) use stream::{Rendered, write_sentences};
pub use tagger::Tagger;

#[cfg(test)]
mod tests;
