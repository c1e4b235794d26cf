//! Joining indexes. No text is decoded: segments keep their text files, and counts get new ids.

use std::path::Path;

use rayon::prelude::*;

use super::batches::note_source;
use super::options::MODEL_FILE;
use super::parts::joined;
use super::suffixes;
use super::tables::{self, Runs};
use super::worker::{FileNames, file_names};
use super::{BuildOptions, BuildSummary, commit};
use crate::budget::thread_pool;
use crate::store::{
    AMBIGUOUS, Index, Key, Manifest, NewIds, PATTERNS, Run, SegmentEntry, Sorter, Sources, SuffixEntry,
    TRIPLES, Transaction, TripleSource, UNAMBIGUOUS, VocabularyBuilder, open_files, write_directory,
};
use crate::{Error, Event, Result};

/// For each thread. It is less than a worker's share of the budget.
const SORTER_BYTES: usize = 64 << 20;

/// Joins indexes, in the order given, into a new one at `output`. Models are not carried over.
pub fn merge(
    parts: &[impl AsRef<Path>],
    output: impl AsRef<Path>,
    options: &BuildOptions,
    mut report: impl FnMut(Event),
) -> Result<BuildSummary> {
    let parts = parts.iter().map(|path| Index::open(path).map(Index::unlocked));
    join(parts.collect::<Result<_>>()?, output.as_ref(), options, &mut report)
}

/// The sources of all the parts, once they are seen to fit together.
fn sources(base: &Index, others: &[Index], report: &mut dyn FnMut(Event)) -> Result<Sources> {
    let (mut sources, ours, first) = (base.sources()?, base.manifest(), base.root().display());
    for other in others {
        let (theirs, name) = (other.manifest(), other.root());
        if (&theirs.language, theirs.triples) != (&ours.language, ours.triples) {
            let cause = format!("it was built with another --lang or --triples than {first}");
            return Err(Error::unusable(
                name,
                cause,
                "build the parts with the same options, or give them all trees with `acervo upgrade`",
            ));
        }
        if theirs.format != ours.format && ours.triples != TripleSource::Chunks {
            let cause = format!("it has format {}, and {first} has format {}", theirs.format, ours.format);
            return Err(Error::unusable(
                name,
                cause,
                "build the older one again, so that it holds whole trees",
            ));
        }
        if (theirs.tagger, theirs.parser) != (ours.tagger, ours.parser) {
            report(Event::Warning(format!(
                "{} was built with another tagger or parser than {first}, so their tags, lemmas and trees may differ",
                name.display()
            )));
        }
        other.sources()?.entries.into_iter().for_each(|source| note_source(&mut sources, source, report));
    }
    Ok(sources)
}

/// An index whose vocabulary has been taken into the new one.
struct Absorbed<'a> {
    index: &'a Index,
    ids: NewIds,
    /// How many segments come before its own.
    offset: usize,
}

impl<'a> Absorbed<'a> {
    fn new(index: &'a Index, vocabulary: &mut VocabularyBuilder, offset: usize) -> Result<Absorbed<'a>> {
        index.locate_verified(&index.manifest().vocabulary)?;
        Ok(Absorbed { index, ids: vocabulary.absorb(index.vocabulary()), offset })
    }

    fn segments(&self, transaction: &Transaction) -> Result<Vec<SegmentEntry>> {
        let adopt = |(number, entry): (usize, &SegmentEntry)| {
            let FileNames { text, directory } = file_names(self.offset + number);
            transaction.adopt(&self.index.locate_verified(&entry.text)?, &text)?;
            let old = self.index.locate_verified(&entry.directory)?;
            let types = self.index.segment(number)?.types().iter();
            let types: Option<Vec<_>> = types.map(|id| self.ids.types.get(id.0 as usize).copied()).collect();
            let types = types.ok_or_else(|| Error::corrupt(old, "it does not fit the vocabulary"))?;
            write_directory(&transaction.path(&directory), &types)?;
            let (text, directory) = (transaction.entry(&text), transaction.entry(&directory));
            Ok(SegmentEntry { text, directory, ..entry.clone() })
        };
        self.index.manifest().segments.par_iter().enumerate().map(adopt).collect()
    }

    fn suffixes(&self, transaction: &Transaction) -> Result<Vec<SuffixEntry>> {
        let adopt = |SuffixEntry { file, segments }: &SuffixEntry| {
            let segments = self.offset + segments.start..self.offset + segments.end;
            let name = suffixes::file_name(segments.start);
            transaction.adopt(&self.index.locate_verified(file)?, &name)?;
            Ok(SuffixEntry { file: transaction.entry(&name), segments })
        };
        self.index.manifest().suffixes.iter().map(adopt).collect()
    }

    /// The rows of one table, under their new ids and without the marginals.
    fn runs<const N: usize>(&self, table: &str, stem: &Path) -> Result<Vec<Run>> {
        let mut sorter = Sorter::new(&stem.with_added_extension(table), SORTER_BYTES);
        for row in self.index.table(table)?.counts::<N>(&[]) {
            let (ids, count) = row?;
            self.ids.key(ids).map_or(Ok(()), |ids| sorter.add(Key::of(ids), count))?;
        }
        sorter.finish()
    }

    fn counts(&self, stem: &Path) -> Result<Runs> {
        let (triples, (patterns, ambiguous)) = rayon::join(
            || self.runs::<3>(TRIPLES, stem),
            || (self.runs::<3>(PATTERNS, stem), self.runs::<4>(AMBIGUOUS, stem)),
        );
        let has_trees = self.index.manifest().syntax().has_trees();
        let unambiguous = if has_trees { self.runs::<3>(UNAMBIGUOUS, stem)? } else { Vec::new() };
        Ok([triples?, unambiguous, patterns?, ambiguous?])
    }
}

fn join(
    mut parts: Vec<Index>,
    output: &Path,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Result<BuildSummary> {
    if parts.is_empty() {
        return Err(Error::Usage("give at least one index to merge".into()));
    }
    let part = joined(&parts, options.is_partial)?;
    let has_models = parts.iter().any(|index| !index.manifest().models.is_empty());
    let base = parts.remove(0);
    let (sources, budget) = (sources(&base, &parts, report)?, options.budget(TripleSource::Chunks)?);
    let pool = thread_pool(options.memory, options.threads)?;
    let Manifest { language, triples, tagger, parser, .. } = base.manifest().clone();
    let parser = if parts.iter().all(|part| part.manifest().parser == parser) { parser } else { Some(0) };
    // A segment's file says which format it has, so quick indexes of both formats can be joined.
    let format = parts.iter().map(|part| part.manifest().format).fold(base.manifest().format, u32::max);
    let mut manifest = Manifest { format, language, triples, tagger, parser, part, ..Manifest::default() };
    let mut transaction = Transaction::create(output, options.force)?;
    transaction.start(None)?;
    if let Some((holder, entry)) = std::iter::once(&base)
        .chain(&parts)
        .find_map(|part| Some((part, part.manifest().model.as_ref()?)))
        .filter(|(holder, _)| tagger == 0 || holder.manifest().tagger == tagger)
    {
        transaction.adopt(&holder.locate_verified(entry)?, MODEL_FILE)?;
        manifest.model = Some(transaction.entry(MODEL_FILE));
    }

    // The first part keeps its ids, so its counts are in order already.
    let (mut vocabulary, mut runs) = (VocabularyBuilder::new(), Runs::default());
    let first = Absorbed::new(&base, &mut vocabulary, 0)?;
    manifest.segments = pool.install(|| first.segments(&transaction))?;
    manifest.suffixes = first.suffixes(&transaction)?;
    let (total, at_once) = (parts.len(), budget.workers.min(open_files() / 32).max(1));
    // A few at a time, and then closed, since each holds files and a table of ids.
    while !parts.is_empty() {
        let done = total - parts.len();
        report(Event::Progress { stage: "merging parts", done: done as u64, total: Some(total as u64) });
        let indexes: Vec<Index> = parts.drain(..at_once.min(parts.len())).collect();
        let (mut group, mut offset) = (Vec::new(), manifest.segments.len());
        for index in &indexes {
            group.push(Absorbed::new(index, &mut vocabulary, offset)?);
            offset += index.manifest().segments.len();
        }
        let take_over = |(number, part): (usize, &Absorbed<'_>)| {
            let stem = transaction.path(&format!("part-{}", done + number));
            Ok((part.segments(&transaction)?, part.counts(&stem)?))
        };
        let taken: Result<Vec<_>> = pool.install(|| group.par_iter().enumerate().map(take_over).collect());
        indexes.iter().try_for_each(Index::whole)?;
        for (part, (segments, counts)) in group.iter().zip(taken?) {
            manifest.suffixes.extend(part.suffixes(&transaction)?);
            manifest.segments.extend(segments);
            runs.iter_mut().zip(counts).for_each(|(all, more)| all.extend(more));
        }
    }
    budget.warning(vocabulary.heap_bytes()).into_iter().for_each(&mut *report);
    tables::write(&transaction, &mut manifest, Some(&base), vocabulary, runs, budget.workers, report)?;
    if has_models {
        report(Event::Warning("models are not merged; make them again with `acervo learn`".into()));
    }
    commit(transaction, Some(base), manifest, &sources, 0)
}
