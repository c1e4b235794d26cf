//! What are this text's sentences, words, tags and lemmas?
//!
//! `tokens` and `sentences` cut the text. `analysis` lists what each distinct token could be, and `prior`
//! how likely each reading is; `cache` keeps both. `context` then chooses, word by word from the left.

mod analysis;
mod annotator;
mod cache;
mod class;
mod constraint;
mod context;
mod enclitics;
mod lexicon;
mod model;
mod nominals;
mod prior;
mod sentences;
mod shape;
mod stream;
mod tagger;
mod tokens;
pub(crate) mod train;
mod usage;
mod weights;

pub(crate) use annotator::Annotator;
pub use model::Model;
pub(crate) use stream::{Rendered, write_sentences};
pub use tagger::Tagger;

#[cfg(test)]
mod tests;
