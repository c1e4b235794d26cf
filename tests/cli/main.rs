//! The command line, as a user runs it.

mod build;
mod documents;
mod faults;
mod matching;
mod real_data;
mod search;
mod serve;
mod tag;
mod triples;
mod workspace;
