//! Where and how often does a pattern occur?
//!
//! `syntax` reads CQL and search-engine queries into one tree, and `plan` finds its matches in a
//! segment. The other files turn matches, or rows of the count tables, into answers.

mod attributes;
mod collocates;
mod count;
mod examples;
mod excerpt;
mod find;
mod freq;
mod info;
mod language;
mod notes;
mod phrases;
mod plan;
mod search;
mod sketch;
mod subcorpus;
mod syntax;
mod tokens;
mod tree;
mod triples;
mod words;

pub(crate) use collocates::MAX_WINDOW;
pub use collocates::{Collocate, CollocateOptions, Measure, Unit};
pub use count::Count;
pub(crate) use excerpt::{Context, Excerpts};
pub use excerpt::{Line, Mark};
pub use find::{Concordance, FindOptions};
pub(crate) use find::{MAX_CONTEXT, MAX_LINES};
pub use freq::{FreqOptions, Frequency};
pub use info::Info;
pub use search::{Query, Stop};
pub use sketch::{Partner, Sketch, SketchOptions, SketchRelation};
pub use tree::TreeWord;
pub use triples::{Triple, TripleQuery, TripleTable};
