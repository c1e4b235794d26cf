//! What is this sentence's tree?
//!
//! `trained` runs the model's network and takes its `doubts` to an index; `rules` runs a grammar.
//! `grammar` reads the rules. `rewriting` applies them to a `forest`, and `scoring` chooses among heads with
//! the help of the `corpus`. `revision` then names the arcs, and `punctuation` hangs the marks.

mod corpus;
mod doubts;
mod forest;
mod grammar;
mod heuristics;
mod parser;
mod punctuation;
mod revision;
mod rewriting;
mod rules;
mod scoring;
#[cfg(test)]
mod tests;
mod trained;
mod triples;

pub(crate) use doubts::IndexReviser;
pub use forest::Reason;
pub use grammar::Grammar;
pub use parser::{Parse, Parser};
pub(crate) use triples::Dependency;
