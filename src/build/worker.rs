//! From one batch to a segment and its sorted counts.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};

use super::batches::Batch;
use super::pipeline::Turn;
use super::trees::{self, IdleWorkers};
use crate::Result;
use crate::annotate::{Annotator, Network};
use crate::extract::{Extractor, Fact, Link};
use crate::lang::Language;
use crate::store::{
    Key, Manifest, NewIds, Run, SegmentEntry, SegmentText, TermCounts, Transaction, write_directory,
    write_segment,
};
use crate::text::{Passage, RelationId, Syntax, TermId, TypeId};

pub(super) struct FileNames {
    pub text: String,
    pub directory: String,
}

/// Those of the segment with this number.
pub(super) fn file_names(number: usize) -> FileNames {
    FileNames {
        text: format!("segment-{number:06}.text"),
        directory: format!("segment-{number:06}.directory"),
    }
}

pub(super) struct Finished {
    pub number: usize,
    pub entry: SegmentEntry,
    /// As in [`super::tables::Runs`].
    pub runs: [Run; 4],
    /// The text file was there before the job.
    pub was_written: bool,
    pub vocabulary_bytes: usize,
}

/// What a segment is made from.
pub(super) enum Input {
    Batch(Box<Batch>),
    /// The text file of a segment that is to get trees.
    Stored(PathBuf),
    /// That of one that is to lose the documents at these positions.
    Without(PathBuf, Vec<Range<u32>>),
    /// A segment that stays as it is and is only counted again, with the ids that its directory has.
    Kept(SegmentEntry, Vec<TypeId>),
}

pub(super) struct Job {
    pub number: usize,
    pub input: Input,
    /// What it adds to the progress.
    pub weight: u64,
    pub turn: Turn,
}

pub(super) struct Worker<'a> {
    pub manifest: &'a Manifest,
    pub parser: Option<&'a Network>,
    pub adviser: Option<trees::Adviser<'a>>,
    pub idle: &'a IdleWorkers,
    /// The weight of all the work so far.
    pub done: &'a AtomicU64,
    pub transaction: &'a Transaction,
    pub language: &'static Language,
    pub annotator: Option<Annotator<'a>>,
}

/// The facts of a segment, as keys of the tables in its extractor's own ids.
#[derive(Default)]
struct Facts {
    triples: Vec<[u32; 3]>,
    unambiguous: Vec<[u32; 3]>,
    patterns: Vec<[u32; 3]>,
    ambiguous: Vec<[u32; 4]>,
    /// By term.
    counts: Vec<TermCounts>,
}

impl Facts {
    fn of(passage: &Passage, syntax: Syntax, extractor: &mut Extractor<'_>) -> Facts {
        let mut facts = Facts::default();
        let ids = |link: Link| [link.head.term.0, link.relation.0, link.dependent.term.0];
        for sentence in passage.sentences() {
            extractor.facts(sentence, syntax, |fact| match fact {
                Fact::Occurrence(term) => facts.counts_of(term).occurrences += 1,
                Fact::Triple(link) => {
                    facts.triples.push(ids(link));
                    facts.counts_of(link.head.term).triples += 1;
                    facts.counts_of(link.dependent.term).triples += 1;
                }
                Fact::Unambiguous(link) => facts.unambiguous.push(ids(link)),
                Fact::Pattern(link) => facts.patterns.push(ids(link)),
                Fact::Ambiguous { verb, link } => {
                    facts.ambiguous.push([verb.0, link.head.term.0, link.relation.0, link.dependent.term.0]);
                }
            });
        }
        facts.counts.resize(extractor.terms().len(), TermCounts::default());
        facts
    }

    fn counts_of(&mut self, term: TermId) -> &mut TermCounts {
        self.counts.resize(self.counts.len().max(term.0 as usize + 1), TermCounts::default());
        &mut self.counts[term.0 as usize]
    }
}

impl Worker<'_> {
    /// `None` if an earlier job has failed.
    pub fn run(&mut self, Job { number, input, weight, turn }: Job) -> Result<Option<Finished>> {
        let FileNames { text: text_name, directory: directory_name } = file_names(number);
        let kept =
            if let Input::Kept(entry, types) = &input { Some((entry.clone(), types.clone())) } else { None };
        let text_entry =
            kept.as_ref().map_or(self.transaction.entry(&text_name), |(old, _)| old.text.clone());
        let path = self.transaction.root().join(&text_entry);
        let written = match kept {
            Some(_) => Some(SegmentText::open_verified(&path)?),
            None => SegmentText::open_verified(&path).ok(),
        };
        let was_written = written.is_some() && kept.is_none();
        let (done, counted) = (self.done, AtomicU64::new(0));
        let advance = |share: f64| {
            let now = (share * weight as f64) as u64;
            done.fetch_add(now.saturating_sub(counted.fetch_max(now, Ordering::Relaxed)), Ordering::Relaxed);
        };
        let (passage, order) = if let Some(text) = written {
            drop(input);
            let passage = text.passage()?;
            let order = by_frequency(&passage);
            (passage, order)
        } else {
            let (mut passage, documents) = match input {
                Input::Batch(batch) => batch.annotate(self.annotator.as_mut()),
                Input::Stored(path) => {
                    let text = SegmentText::open(&path)?;
                    (text.passage()?, text.documents.to_vec())
                }
                Input::Without(path, ranges) => super::remove::without(&SegmentText::open(&path)?, &ranges)?,
                Input::Kept(..) => unreachable!("its text file has been opened"),
            };
            if let Some(network) = self.parser {
                trees::parse(&mut passage, network, self.adviser, self.idle, &advance)?;
            }
            let order = by_frequency(&passage);
            write_segment(&path, &passage, &order, &documents, self.manifest.format)?;
            (passage, order)
        };
        advance(1.0);
        let mut extractor = Extractor::new(&passage, self.language);
        let facts = Facts::of(&passage, self.manifest.syntax(), &mut extractor);

        let (terms, relations) = (extractor.terms(), extractor.relations());
        let Some((ids, vocabulary_bytes)) = turn.take(self.idle, |vocabulary| {
            let types = order
                .iter()
                .map(|&(id, frequency)| vocabulary.add_type(passage.types.get(id), frequency.into()));
            let types: Vec<TypeId> = types.collect();
            let terms = terms.iter().zip(&facts.counts);
            let terms: Vec<TermId> =
                terms.map(|((class, text), &counts)| vocabulary.add_term(class, text, counts)).collect();
            let relations: Vec<RelationId> =
                relations.iter().map(|name| vocabulary.add_relation(name)).collect();
            (NewIds { types, terms, relations }, vocabulary.heap_bytes())
        }) else {
            return Ok(None);
        };
        let directory = match kept {
            Some((old, types)) if types == ids.types => old.directory,
            _ => {
                write_directory(&self.transaction.path(&directory_name), &ids.types)?;
                self.transaction.entry(&directory_name)
            }
        };
        let documents = SegmentText::open(&path)?.documents;
        let entry = SegmentEntry {
            text: text_entry,
            directory,
            words: passage.words.len() as u64,
            sentences: passage.sentence_ends.len() as u64,
            documents: (documents.len() - usize::from(documents.continued())) as u64,
        };
        drop(extractor);
        drop(passage);
        let runs = self.write_runs(number, facts, &ids)?;
        Ok(Some(Finished { number, entry, runs, was_written, vocabulary_bytes }))
    }

    /// `ids` gives the vocabulary's id for each of the extractor's.
    fn write_runs(&self, number: usize, facts: Facts, ids: &NewIds) -> Result<[Run; 4]> {
        let count = |table: &str, mut keys: Vec<Key>| {
            Run::count(self.transaction.path(&format!("{table}-{number}.run")), &mut keys)
        };
        let both_ways = |triple| {
            let [head, relation, dependent] = renumbered(ids, triple);
            [
                Key::of([head, relation, dependent]),
                Key::of([dependent, RelationId(relation).inverse().0, head]),
            ]
        };
        let patterns = facts.patterns.into_iter().map(|pattern| Key::of(renumbered(ids, pattern)));
        let ambiguous = facts.ambiguous.into_iter().map(|case| Key::of(renumbered(ids, case)));
        Ok([
            count("triples", facts.triples.into_iter().flat_map(both_ways).collect())?,
            count("unambiguous", facts.unambiguous.into_iter().flat_map(both_ways).collect())?,
            count("patterns", patterns.collect())?,
            count("ambiguous", ambiguous.collect())?,
        ])
    }
}

fn renumbered<const N: usize>(ids: &NewIds, key: [u32; N]) -> [u32; N] {
    ids.key(key).expect("the vocabulary has taken in all of the extractor's ids")
}

/// The types that occur, with their frequencies, most frequent first. The sort is stable, so
/// a passage that was read from a segment keeps the order of its local ids.
fn by_frequency(passage: &Passage) -> Vec<(TypeId, u32)> {
    let mut order: Vec<(TypeId, u32)> =
        (0..passage.types.keys().len() as u32).map(|id| (TypeId(id), 0)).collect();
    for id in &passage.words {
        order[id.0 as usize].1 += 1;
    }
    order.retain(|&(_, frequency)| frequency > 0);
    order.sort_by_key(|&(_, frequency)| std::cmp::Reverse(frequency));
    order
}
