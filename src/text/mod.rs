//! What is a word, and what is a sentence? The types that every other module shares.

mod columns;
mod features;
mod fold;
mod interner;
mod passage;
mod sentence;
mod shape;
mod term;
mod upos;

pub(crate) use columns::{Arc, COARSE_RELATIONS, Columns, coarse_relation};
pub(crate) use features::Features;
pub(crate) use fold::{fold, lowercase, strip_accents};
pub(crate) use interner::Interner;
pub(crate) use passage::{Passage, TypeId, TypeKey, WordType, WordTypes, Written};
pub(crate) use sentence::WrittenToken;
pub use sentence::{MultiwordToken, Sentence, Word};
pub(crate) use shape::Shape;
pub use term::Class;
pub(crate) use term::{RelationId, Syntax, TermId, Terms, TreeRelation};
pub use upos::Upos;

/// The most words in a sentence. Raw text is cut there; annotated input is refused beyond it.
pub(crate) const MAX_SENTENCE_WORDS: usize = 20_000;

/// The most bytes in a token. Raw text is cut there; annotated input is refused beyond it.
pub(crate) const MAX_TOKEN_BYTES: usize = 4096;
