//! Reading text as chunks and triples whose ids are those of the index's vocabulary.

use std::ops::Range;

use rayon::prelude::*;

use super::Learning;
use crate::extract::{Chunk, Extractor, Kind, Link, Mention, Modifier};
use crate::store::{ANY, Index, SegmentText, Vocabulary};
use crate::text::{Passage, RelationId, TermId};
use crate::{Event, Result};

/// Stands for a word that the corpus lacks. No table has a row for it.
pub(crate) const UNKNOWN_TERM: TermId = TermId(ANY - 8);
/// Stands for a preposition that the corpus lacks.
pub(crate) const UNKNOWN_PREPOSITION: RelationId = RelationId(1 << 28);

pub(crate) struct Chunker<'a> {
    pub passage: &'a Passage,
    pub vocabulary: &'a Vocabulary,
    extractor: Extractor<'a>,
    /// By the extractor's ids.
    terms: Vec<TermId>,
    relations: Vec<RelationId>,
    chunks: Vec<Chunk>,
    reads_trees: bool,
    links: Vec<Link>,
}

impl<'a> Chunker<'a> {
    pub fn new(index: &'a Index, passage: &'a Passage) -> Chunker<'a> {
        Chunker {
            passage,
            vocabulary: index.vocabulary(),
            extractor: Extractor::new(passage, index.language()),
            terms: Vec::new(),
            relations: Vec::new(),
            chunks: Vec::new(),
            reads_trees: index.manifest().syntax().has_trees(),
            links: Vec::new(),
        }
    }

    /// Looks up the terms and relations that the extractor has met since the last time.
    fn look_up(&mut self) {
        let (terms, relations) = (self.extractor.terms(), self.extractor.relations());
        for id in self.terms.len()..terms.len() {
            let (class, text) = terms.get(TermId(id as u32));
            self.terms.push(self.vocabulary.term(class, text).unwrap_or(UNKNOWN_TERM));
        }
        for id in self.relations.len()..relations.len() {
            let name = self.vocabulary.relations.id(relations.get(id as u32));
            self.relations.push(name.map_or(UNKNOWN_PREPOSITION, RelationId::named));
        }
    }

    /// The triples that the walk finds in the sentence's tree, or `None` if the index has none for it.
    pub fn links(&mut self, sentence: Range<usize>) -> Option<&[Link]> {
        if !self.reads_trees || !self.passage.columns.has_tree(sentence.clone()) {
            return None;
        }
        self.links.clear();
        self.extractor.tree_links(sentence, &mut self.links);
        self.look_up();
        for Link { head, relation, dependent } in &mut self.links {
            (head.term, dependent.term) =
                (self.terms[head.term.0 as usize], self.terms[dependent.term.0 as usize]);
            *relation = self.relations[relation.name() as usize];
        }
        Some(&self.links)
    }

    pub fn chunks(&mut self, sentence: Range<usize>) -> &[Chunk] {
        self.chunks.clear();
        self.chunks.extend(self.extractor.chunks(sentence));
        self.look_up();
        for chunk in &mut self.chunks {
            match &mut chunk.kind {
                Kind::Noun(head) | Kind::Adjective(head) | Kind::Verb { head, .. } => {
                    head.term = self.terms[head.term.0 as usize]
                }
                Kind::Preposition(relation) => *relation = self.relations[relation.name() as usize],
                _ => {}
            }
        }
        &self.chunks
    }

    /// Each noun of the latest sentence, with an adjective that is grouped with it.
    pub fn modifiers(&self) -> impl Iterator<Item = (TermId, TermId)> {
        let term = |mention: &Mention| self.terms[mention.term.0 as usize];
        self.extractor
            .modifiers()
            .iter()
            .map(move |Modifier { noun, adjective }| (term(noun), term(adjective)))
    }
}

/// Runs `read` on every segment in parallel, and `take` on the results in the order of the corpus,
/// each with the position of its segment's first word. One result a thread is held at a time.
pub(super) fn sweep<T: Send>(
    learning: &mut Learning<'_>,
    stage: &'static str,
    read: impl Fn(Chunker<'_>) -> T + Sync,
    mut take: impl FnMut(u64, T) -> Result<()>,
) -> Result<()> {
    let (index, mut done) = (learning.index, 0);
    let numbers: Vec<usize> = (0..index.segment_count()).collect();
    for group in numbers.chunks(rayon::current_num_threads()) {
        let results = group.par_iter().map(|&number| {
            // An index keeps its segments mapped, and every page that was read would stay resident.
            let text = SegmentText::open_verified(&index.locate(&index.manifest().segments[number].text)?)?;
            Ok((text.words(), read(Chunker::new(index, &text.passage()?))))
        });
        for (words, result) in results.collect::<Result<Vec<_>>>()? {
            take(done, result)?;
            done += u64::from(words);
        }
        (learning.report)(Event::Progress { stage, done, total: Some(index.manifest().words()) });
    }
    Ok(())
}
