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
mod languages;
mod matching;
mod models;
mod parse;
mod promise;
mod real_data;
mod releases;
mod saved;
mod search;
mod senses;
mod serve;
mod tag;
mod trees;
mod triples;
mod wordnets;
mod workspace;
