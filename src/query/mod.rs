//! Where and how often does a pattern occur?
//!
//! `syntax` reads CQL and search-engine queries into one tree, and `plan` finds its matches in a
//! segment. The other files turn matches, or rows of the count tables, into answers.

mod attributes;
mod collocates;
mod compare;
mod count;
mod examples;
mod excerpt;
mod fields;
mod filter;
mod find;
mod freq;
mod good;
mod info;
mod language;
mod links;
mod lists;
mod nearby;
mod notes;
mod phrases;
mod plan;
mod profile;
mod saved;
mod search;
mod sketch;
mod sorting;
mod subcorpus;
mod syntax;
mod tokens;
mod tree;
mod trend;
mod triples;
mod wording;
mod words;

pub(crate) use collocates::MAX_WINDOW;
pub use collocates::{Collocate, CollocateOptions, Measure, Unit};
pub(crate) use compare::Comparison;
pub use count::Count;
pub(crate) use excerpt::{Context, Excerpts};
pub use excerpt::{Line, Mark};
pub(crate) use fields::FieldValue;
pub(crate) use filter::filter_pair;
pub use find::{Concordance, FindOptions};
pub(crate) use find::{MAX_CONTEXT, MAX_LINES};
pub use freq::{FreqOptions, Frequency};
pub use info::Info;
pub(crate) use lists::{Keyword, KeywordOptions, ListItem, ListOptions, ListUnit, MAX_NGRAMS};
pub(crate) use saved::SavedSubcorpus;
pub(crate) use search::DEFAULT_REACH;
pub use search::{Query, Stop};
pub use sketch::{Partner, Sketch, SketchOptions, SketchRelation};
pub use sorting::Sort;
pub use tree::TreeWord;
pub(crate) use trend::TrendPoint;
pub use triples::{Triple, TripleQuery, TripleTable};
