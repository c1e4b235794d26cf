//! Which chunks, clauses, triples and patterns does a sentence show?
//!
//! Everything here works on the ids of one [`Passage`], and reads only UPOS and features, so any
//! language works. A [`Language`] may add its compound prepositions and delimiter words.

mod arcs;
mod chunks;
mod clauses;
mod facts;
mod rules;
mod terms;

use std::ops::Range;

pub(crate) use chunks::{Chunk, Kind, Mention, Modifier};
pub(crate) use facts::{Fact, Link};
pub(crate) use terms::{is_number, is_year, name_text, number_text};

use crate::lang::Language;
use crate::text::{Interner, Passage, Terms};
use rules::{Cue, Rules};
use terms::Namer;

/// Finds the facts of a passage's sentences, and numbers their terms and relations as it goes.
pub(crate) struct Extractor<'p> {
    passage: &'p Passage,
    rules: &'static Rules,
    /// By type id.
    cues: Vec<Cue>,
    namer: Namer<'p>,
    chunks: Vec<Chunk>,
    modifiers: Vec<Modifier>,
}

impl<'p> Extractor<'p> {
    pub fn new(passage: &'p Passage, language: &Language) -> Extractor<'p> {
        let rules = Rules::of(language);
        let cues = rules.cues(&passage.types);
        Extractor {
            passage,
            rules,
            cues,
            namer: Namer::new(passage),
            chunks: Vec::new(),
            modifiers: Vec::new(),
        }
    }

    fn cue(&self, position: usize) -> Cue {
        self.cues[self.passage.words[position].0 as usize]
    }

    /// The chunks of the sentence at `positions`, with the start of each sub-sentence marked.
    pub fn chunks(&mut self, positions: Range<usize>) -> &[Chunk] {
        self.chunk(positions);
        self.rules.delimiters.mark(&mut self.chunks);
        &self.chunks
    }

    /// Those of the latest sentence.
    pub fn modifiers(&self) -> &[Modifier] {
        &self.modifiers
    }

    /// Reports the facts of one sentence. With `from_arcs`, its triples come from its tree.
    pub fn facts(&mut self, positions: Range<usize>, from_arcs: bool, mut report: impl FnMut(Fact)) {
        self.chunks(positions.clone());
        if !from_arcs || !self.passage.columns.has_tree(positions.clone()) {
            facts::of_chunks(&self.chunks, &self.modifiers, &mut report);
        } else {
            facts::of_chunks(&self.chunks, &[], &mut |fact| {
                if !matches!(fact, Fact::Triple(_)) {
                    report(fact);
                }
            });
            self.parsed_triples(positions, &mut report);
        }
    }

    /// What the term ids in the chunks and facts so far stand for.
    pub fn terms(&self) -> &Terms {
        &self.namer.terms
    }

    /// The names of their relations.
    pub fn relations(&self) -> &Interner {
        &self.namer.relations
    }
}

#[cfg(test)]
mod tests;
