//! How does a corpus become an index within a memory budget?
//!
//! One thread reads, and cuts the text into `batches`. Each worker of the `pipeline` turns a whole
//! batch into a segment and three sorted runs of counts. Last, `tables` merges the runs.

mod batches;
mod budget;
mod options;
mod parts;
mod pipeline;
mod tables;
mod worker;

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) use budget::thread_pool;
pub use options::{BuildOptions, BuildSummary, Event};
pub(crate) use parts::{Part, split};

use crate::input::{Reader, Source, discover};
use crate::store::{Index, Manifest, Transaction};
use crate::{Error, Result};
use batches::Batches;
use pipeline::{Job, Pipeline};

/// Indexes files, folders or `-` in the folder `output`.
///
/// Until it succeeds, `output` holds no index, or the old one. If it is interrupted, the same call
/// goes on from the segments that were finished. `report` is called on the caller's thread.
pub fn build(
    inputs: &[PathBuf],
    output: &Path,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Result<BuildSummary> {
    let sources = discover(inputs)?;
    let manifest =
        Manifest { language: options.language()?, triples: options.triples, ..Manifest::default() };
    options.budget()?;
    index_text(Transaction::create(output, options.force)?, None, manifest, sources, options, report)
}

/// Appends the documents of `inputs` to the index at `path`, without reading its old text.
///
/// The language and the source of triples are the index's own. Its models stay, marked as out of date.
pub fn add(
    inputs: &[PathBuf],
    path: &Path,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Result<BuildSummary> {
    let sources = discover(inputs)?;
    let transaction = Transaction::change(path)?;
    let base = Index::open(path)?;
    index_text(transaction, Some(&base), base.manifest().clone(), sources, options, report)
}

/// Joins indexes, in the order given, into a new one at `output`. Models are not carried over.
pub fn merge(
    parts: &[PathBuf],
    output: &Path,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Result<BuildSummary> {
    let parts = parts.iter().map(Index::open).collect::<Result<Vec<_>>>()?;
    let (base, others) =
        parts.split_first().ok_or_else(|| Error::Usage("give at least one index to merge".into()))?;
    let Manifest { language, triples, sources, .. } = base.manifest().clone();
    let mut manifest = Manifest { language, triples, sources, ..Manifest::default() };
    for other in others {
        if (&other.manifest().language, other.manifest().triples) != (&manifest.language, manifest.triples) {
            return Err(Error::Unusable {
                file: other.root().display().to_string(),
                cause: format!(
                    "it was built with another --lang or --triples than {}",
                    base.root().display()
                ),
                remedy: "build the parts with the same options".into(),
            });
        }
        for source in &other.manifest().sources {
            batches::note_source(&mut manifest.sources, source.clone(), report);
        }
    }
    let budget = options.budget()?;
    let mut transaction = Transaction::create(output, options.force)?;
    transaction.start(None)?;
    let mut jobs = Vec::new();
    for (part, index) in parts.iter().enumerate() {
        for entry in &index.manifest().segments {
            let (text, directory) = worker::file_names(manifest.segments.len() + jobs.len());
            transaction.adopt(&index.locate_verified(&entry.text)?, &text)?;
            if part > 0 {
                jobs.push(Job::Written);
                continue;
            }
            transaction.adopt(&index.locate_verified(&entry.directory)?, &directory)?;
            let (text, directory) = (transaction.entry(&text), transaction.entry(&directory));
            manifest.segments.push(crate::store::SegmentEntry { text, directory, ..entry.clone() });
        }
    }
    let total = jobs.len() as u64;
    let mut pipeline = Pipeline::new(&transaction, Some(base), manifest, budget, None)?;
    pipeline.run(report, |send, report| {
        for (done, job) in (0..).zip(jobs) {
            report(Event::Progress { stage: "merging segments", done, total: Some(total) });
            send(job, report)?;
        }
        Ok(())
    })?;
    let manifest = pipeline.finish(report)?;
    let summary = BuildSummary::of(&manifest, 0);
    transaction.commit(manifest).map(|()| summary)
}

fn index_text(
    mut transaction: Transaction,
    base: Option<&Index>,
    manifest: Manifest,
    sources: Vec<Source>,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Result<BuildSummary> {
    let budget = options.budget()?;
    let model = options.tagger(&manifest.language);
    let Part { files, segments } = options.part.clone().unwrap_or(Part::WHOLE);
    let sources: Vec<Source> = sources.into_iter().take(files.end).skip(files.start).collect();
    let plan = plan(&sources, &manifest, options);
    transaction.start(plan.as_deref())?;
    let total = sources.iter().map(|source| source.size).sum();
    let mut reader = Reader::new(sources, &options.reading);
    if options.part.is_some() {
        reader.allow_empty();
    }
    let mut batches = Batches::new(reader, &manifest, model, options.segment_bytes());
    let outcome = (|| {
        let mut pipeline = Pipeline::new(&transaction, base, manifest, budget, model)?;
        pipeline.run(report, |send, report| {
            batches.each_in(segments, report, |batch, done, report| {
                send(Job::Text(Box::new(batch)), report)?;
                report(Event::Progress { stage: "indexing", done, total });
                Ok(())
            })
        })?;
        pipeline.finish(report)
    })();
    match outcome {
        Ok(mut manifest) => {
            let summary = BuildSummary::of(&manifest, batches.skipped());
            manifest.sources = batches.sources;
            transaction.commit(manifest).map(|()| summary)
        }
        // A full disk can be mended without changing the input, so the finished segments are worth keeping.
        Err(error @ Error::Io { .. }) if plan.is_some() => {
            transaction.suspend();
            Err(error)
        }
        Err(error) => Err(error),
    }
}

/// All that decides the segments, or `None` if a source cannot be read a second time.
fn plan(sources: &[Source], manifest: &Manifest, options: &BuildOptions) -> Option<String> {
    let model = options.tagger(&manifest.language).map(|model| crc32fast::hash(model.bytes()));
    let settings = (
        &manifest.language,
        manifest.triples,
        &options.reading,
        options.segment_bytes(),
        model,
        &options.part,
    );
    let mut plan = format!("{} {settings:?}\n", env!("CARGO_PKG_VERSION"));
    for source in sources {
        let path = fs::canonicalize(source.path.as_ref()?).ok()?;
        let file = fs::metadata(&path).ok().filter(fs::Metadata::is_file)?;
        plan += &format!("{:?}\n", (&source.name, path, file.len(), file.modified().ok()?));
    }
    Some(plan)
}
