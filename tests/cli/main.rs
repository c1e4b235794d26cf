//! The command line, as a user runs it.

mod attachment;
mod build;
mod clusters;
mod damage;
mod documents;
mod doubts;
mod faults;
mod frames;
mod growing;
mod inputs;
mod languages;
#[cfg(target_os = "linux")]
mod machines;
mod matching;
mod models;
mod parse;
#[cfg(target_os = "linux")]
mod power;
mod promise;
mod query_kinds;
mod query_syntax;
mod real_data;
mod releases;
mod removing;
mod saved;
mod search;
mod senses;
mod serve;
mod similarity;
mod spanish;
mod tag;
mod trees;
mod triples;
mod wordnets;
mod workbench;
mod workspace;
