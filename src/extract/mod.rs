//! Which chunks, clauses, triples and patterns does a sentence show?
//!
//! Everything here works on the ids of one [`Passage`], and reads only UPOS, features and arcs, so any
//! language works. A [`Language`] may add its compound prepositions and delimiter words.

mod arcs;
mod chunks;
mod clauses;
mod facts;
mod rules;
mod terms;
mod tree;

use std::ops::Range;

pub(crate) use chunks::{Chunk, Kind, Mention, Modifier};
pub(crate) use facts::{Fact, Link};
pub(crate) use terms::{is_number, is_year, name_text, number_text};

use crate::lang::Language;
use crate::text::{Interner, Passage, Syntax, Terms};
use rules::{Cue, Rules};
use terms::Namer;
use tree::{Function, Node};

/// Finds the facts of a passage's sentences, and numbers their terms and relations as it goes.
pub(crate) struct Extractor<'p> {
    passage: &'p Passage,
    rules: &'static Rules,
    /// By type id.
    cues: Vec<Cue>,
    namer: Namer<'p>,
    chunks: Vec<Chunk>,
    modifiers: Vec<Modifier>,
    /// By the number of a DEPREL.
    functions: Vec<Function>,
    nodes: Vec<Node>,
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
            functions: passage.columns.relations.iter().map(Function::of).collect(),
            nodes: Vec::new(),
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

    /// Reports the facts of one sentence.
    pub fn facts(&mut self, positions: Range<usize>, syntax: Syntax, mut report: impl FnMut(Fact)) {
        let has_tree = syntax != Syntax::Chunks && self.passage.columns.has_tree(positions.clone());
        self.chunks(positions.clone());
        facts::of_chunks(&self.chunks, &self.modifiers, &mut |fact| {
            if let (Fact::Triple(link), Syntax::Trees) = (fact, syntax) {
                report(Fact::Unambiguous(link));
            }
            if !has_tree || !matches!(fact, Fact::Triple(_)) {
                report(fact);
            }
        });
        match syntax {
            _ if !has_tree => {}
            Syntax::CoarseArcs => self.coarse_triples(positions, &mut |link| report(Fact::Triple(link))),
            Syntax::GivenTrees => {
                self.coarse_triples(positions.clone(), &mut |link| report(Fact::Unambiguous(link)));
                self.walk(positions, &mut report)
            }
            _ => self.walk(positions, &mut report),
        }
    }

    /// Like [`Extractor::facts`], but it may leave out all that is not a [`Fact::Triple`], which spares the chunks.
    pub fn triples(&mut self, positions: Range<usize>, syntax: Syntax, mut report: impl FnMut(Fact)) {
        if syntax.has_trees() && self.passage.columns.has_tree(positions.clone()) {
            self.walk(positions, &mut report)
        } else {
            self.facts(positions, syntax, report)
        }
    }

    /// The triples of a sentence that has a tree, without its chunks.
    pub fn tree_links(&mut self, positions: Range<usize>, links: &mut Vec<Link>) {
        self.walk(positions, &mut |fact| {
            if let Fact::Triple(link) = fact {
                links.push(link);
            }
        });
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
