//! What are this text's sentences, words, tags, lemmas and trees?
//!
//! `tokens` cuts the text and `tagger` labels it, guided by a language's rules; without such rules, `learned`
//! does both. The `annotator` runs either, and `parser` adds the trees.
//! `train` makes the `model`, which brings its language with it.

mod annotator;
mod container;
mod identify;
mod learned;
mod lemma_vectors;
mod model;
mod parser;
mod stream;
mod tagger;
mod tokens;
pub(crate) mod train;

pub(crate) use annotator::Annotator;
pub(crate) use identify::LanguageSample;
pub(crate) use lemma_vectors::LemmaVectors;
pub use model::Model;
pub(crate) use parser::features::VECTOR;
pub(crate) use parser::{Choice, Network, Reviser, Revision, TreeParser, is_projective_tree};
pub(crate) use stream::{Rendered, Step, write_sentences};
pub use tagger::Tagger;

#[cfg(test)]
mod tests;
