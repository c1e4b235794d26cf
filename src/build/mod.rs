//! How does a corpus become an index within a memory budget?
//!
//! One thread reads, and cuts the text into `batches`. Each worker of the `pipeline` turns a whole
//! batch into a segment with its `trees`, and sorted runs of counts. Last, `tables` merges the runs, and `suffixes`
//! sorts the phrases of the new segments.

mod batches;
mod known;
mod language;
mod merge;
mod options;
mod parts;
mod pipeline;
mod remove;
mod suffixes;
mod tables;
mod trees;
mod upgrade;
mod worker;

use std::fs;
use std::path::Path;

pub use merge::merge;
pub use options::{BuildOptions, BuildSummary};
pub(crate) use parts::{Part, split};
pub(crate) use remove::remove_selected;
pub use remove::{Removal, RemoveOptions};
pub(crate) use trees::NewReviser;
pub use upgrade::upgrade;

use crate::annotate::Model;
use crate::input::{Reader, Source, discover};
use crate::store::{FORMAT, Index, Manifest, Sources, Transaction};
use crate::{Event, Result};
use batches::Batches;
use pipeline::Pipeline;
use worker::Input;

/// Indexes files, folders or `-` in the folder `output`.
///
/// Until it succeeds, `output` holds no index, or the old one. If it is interrupted, the same call
/// goes on from the segments that were finished. `report` is called on the caller's thread.
pub fn build(
    inputs: &[impl AsRef<Path>],
    output: impl AsRef<Path>,
    options: &BuildOptions,
    mut report: impl FnMut(Event),
) -> Result<BuildSummary> {
    let sources = discover(inputs)?;
    let options = &options.for_build()?;
    let (language, triples) = (options.language.clone(), options.triples);
    let tagger = options.tagger(&language).map_or(0, Model::tagger_checksum);
    let part = options.part.as_ref().and_then(|part| part.stretch(&sources, options));
    let parser = options.parser(&language, triples).map(Model::checksum);
    let manifest =
        Manifest { format: FORMAT, language, triples, tagger, parser, part, ..Manifest::default() };
    options.budget(triples)?;
    let transaction = Transaction::create(output.as_ref(), options.force)?;
    index_text(transaction, None, manifest, sources, options, &mut report)
}

/// Appends the documents of `inputs` to the index at `path`, without reading its old text.
///
/// The language and the source of triples are the index's own. Its models stay, marked as out of date.
/// From format 2 on, a file whose name and content are in the index is skipped, unless `options.again` is set.
pub fn add(
    inputs: &[impl AsRef<Path>],
    path: impl AsRef<Path>,
    options: &BuildOptions,
    mut report: impl FnMut(Event),
) -> Result<BuildSummary> {
    let mut sources = discover(inputs)?;
    let transaction = Transaction::change(path.as_ref())?;
    let base = Index::open(path)?;
    let options = &options.for_index(&base)?;
    let mut manifest = base.manifest().clone();
    let given = sources.len();
    if manifest.format > 1 {
        sources = known::sift(sources, &base.sources()?, options, &mut report);
    }
    if sources.is_empty() && given > 0 {
        return Ok(BuildSummary::of(&manifest, 0));
    }
    let options = &BuildOptions { may_be_empty: sources.len() < given, ..options.clone() };
    if manifest.tagger != 0
        && options.tagger(&manifest.language).map_or(0, Model::tagger_checksum) != manifest.tagger
    {
        let warning = "the index was built with another tagger, so raw text may get other tags and lemmas \
            than before; give the same --model, or build the index again";
        report(Event::Warning(warning.into()));
    }
    if options.parser(&manifest.language, manifest.triples).map(Model::checksum) != manifest.parser {
        let warning = "the index was built with another parser, so the added text may get other trees than \
            before; give the same --model, or run `acervo upgrade` afterwards";
        manifest.parser = Some(0);
        report(Event::Warning(warning.into()));
    }
    index_text(transaction, Some(base), manifest, sources, options, &mut report)
}

fn index_text(
    mut transaction: Transaction,
    base: Option<Index>,
    mut manifest: Manifest,
    sources: Vec<Source>,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Result<BuildSummary> {
    let budget = options.budget(manifest.triples)?;
    let model = options.tagger(&manifest.language);
    let Part { files, segments } = options.part.clone().unwrap_or(Part::WHOLE);
    let sources: Vec<Source> = sources.into_iter().take(files.end).skip(files.start).collect();
    let plan = plan(&sources, &manifest, options);
    transaction.start(plan.as_deref())?;
    if base.is_none() || manifest.format > 1 && manifest.tagger == 0 && manifest.model.is_none() {
        options.store_model(&transaction, &mut manifest)?;
    }
    let total = sources.iter().map(|source| source.size).sum();
    let mut reader = Reader::new(sources, &options.reading).in_language(&manifest.language);
    if options.part.is_some() || options.may_be_empty {
        reader.allow_empty();
    }
    let known = base.as_ref().map(Index::sources).transpose()?.unwrap_or_default();
    let mut batches = Batches::new(reader, known, &manifest, model, options);
    let outcome = (|| {
        let mut pipeline = Pipeline::new(&transaction, base.as_ref(), manifest, budget, model)?;
        pipeline.run(total, report, |report, submit| {
            batches.each_in(segments, report, |batch, read, report| {
                submit(Input::Batch(batch.into()), read, report)
            })
        })?;
        pipeline.finish(report)
    })();
    match outcome {
        Ok(manifest) => commit(transaction, base, manifest, &batches.sources, batches.skipped()),
        Err(error) => Err(transaction.give_up(error)),
    }
}

fn commit(
    transaction: Transaction,
    base: Option<Index>,
    mut manifest: Manifest,
    sources: &Sources,
    skipped: u64,
) -> Result<BuildSummary> {
    base.iter().try_for_each(Index::whole)?;
    // While it is open it counts as a reader, whose files the commit would keep.
    drop(base);
    if let Err(error) = sources.write(&transaction.path("sources")) {
        return Err(transaction.give_up(error));
    }
    manifest.sources = transaction.entry("sources");
    let summary = BuildSummary::of(&manifest, skipped);
    transaction.commit(manifest).map(|()| summary)
}

/// All that decides the segments, or `None` if a source cannot be read a second time.
fn plan(sources: &[Source], manifest: &Manifest, options: &BuildOptions) -> Option<String> {
    let model = options.tagger(&manifest.language).map(Model::checksum);
    let settings = (
        manifest.format,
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
