#![doc = include_str!("../docs/library.md")]

mod annotate;
mod api;
mod attach;
mod budget;
mod build;
#[doc(hidden)]
pub mod cli;
mod error;
mod eval;
mod event;
mod extract;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzz;
mod index_folder;
mod input;
mod lang;
mod models;
mod parse;
#[cfg(feature = "python")]
mod python;
mod query;
mod senses;
mod serve;
mod shorthands;
mod stderr;
mod store;
mod svd;
mod taxonomy;
mod text;
mod treebank;

pub use annotate::{Model, Tagger};
pub use api::remove;
pub use attach::{Attachment, Evidence, Method, RankedHead, Site};
pub use build::{BuildOptions, BuildSummary, Removal, RemoveOptions, add, build, merge, upgrade};
pub use error::{Error, Result};
pub use event::Event;
pub use input::{Column, Encoding, InputFormat, ReadOptions};
pub use models::{
    Actant, ActantOptions, Actants, Clause, Frame, FrameLearning, FrameOptions, Frames, Government,
    InducedSense, LearnOptions, Learned, Learner, LexiconEntry, LexiconOptions, Neighbour, Preference,
    Preferring, Requirement, SimilarityMethod, SimilarityOptions, Variant, Weighting, learn,
};
pub use parse::{Grammar, Parse, Parser, Reason};
pub use query::{
    Collocate, CollocateOptions, Concordance, Count, FindOptions, FreqOptions, Frequency, Info, Line, Mark,
    Measure, Partner, Query, Sketch, SketchOptions, SketchRelation, Sort, Stop, TreeWord, Triple,
    TripleQuery, TripleTable, Unit,
};
pub use senses::{SenseMethod, SenseTagger, Synonym};
pub use store::{Index, TripleSource};
pub use text::{Class, MultiwordToken, Sentence, Upos, Word};

/// Settings for a property test that draws the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}
