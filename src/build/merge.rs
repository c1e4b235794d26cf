//! Joining indexes. The text files of their segments are taken over unchanged.

use std::path::Path;

use super::batches::note_source;
use super::pipeline::{Job, Pipeline};
use super::{BuildOptions, BuildSummary, Event, commit, worker};
use crate::store::{Index, Manifest, SegmentEntry, Sources, Transaction};
use crate::{Error, Result};

/// Joins indexes, in the order given, into a new one at `output`. Models are not carried over.
pub fn merge(
    parts: &[impl AsRef<Path>],
    output: impl AsRef<Path>,
    options: &BuildOptions,
    mut report: impl FnMut(Event),
) -> Result<BuildSummary> {
    join(&parts.iter().map(Index::open).collect::<Result<Vec<_>>>()?, output.as_ref(), options, &mut report)
}

/// The sources of all the parts, once they are seen to fit together.
fn sources(base: &Index, others: &[Index], report: &mut dyn FnMut(Event)) -> Result<Sources> {
    let (mut sources, ours, first) = (base.sources()?, base.manifest(), base.root().display());
    for other in others {
        let (theirs, name) = (other.manifest(), other.root());
        if (&theirs.language, theirs.triples) != (&ours.language, ours.triples) {
            let cause = format!("it was built with another --lang or --triples than {first}");
            return Err(Error::unusable(name, cause, "build the parts with the same options"));
        }
        if theirs.tagger != ours.tagger {
            report(Event::Warning(format!(
                "{} was built with another tagger than {first}, so their tags and lemmas may differ",
                name.display()
            )));
        }
        other.sources()?.entries.into_iter().for_each(|source| note_source(&mut sources, source, report));
    }
    Ok(sources)
}

fn join(
    parts: &[Index],
    output: &Path,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Result<BuildSummary> {
    let (base, others) =
        parts.split_first().ok_or_else(|| Error::Usage("give at least one index to merge".into()))?;
    let (sources, budget) = (sources(base, others, report)?, options.budget()?);
    let Manifest { language, triples, tagger, .. } = base.manifest().clone();
    let mut manifest = Manifest { language, triples, tagger, ..Manifest::default() };
    let mut transaction = Transaction::create(output, options.force)?;
    transaction.start(None)?;
    // The first part keeps its ids, and so its directories and counts. The others are counted again.
    for entry in &base.manifest().segments {
        let (text, directory) = worker::file_names(manifest.segments.len());
        transaction.adopt(&base.locate_verified(&entry.text)?, &text)?;
        transaction.adopt(&base.locate_verified(&entry.directory)?, &directory)?;
        let (text, directory) = (transaction.entry(&text), transaction.entry(&directory));
        manifest.segments.push(SegmentEntry { text, directory, ..entry.clone() });
    }
    let mut total = 0;
    for other in others {
        for entry in &other.manifest().segments {
            let (text, _) = worker::file_names(manifest.segments.len() + total as usize);
            transaction.adopt(&other.locate_verified(&entry.text)?, &text)?;
            total += 1;
        }
    }
    let mut pipeline = Pipeline::new(&transaction, Some(base), manifest, budget, None)?;
    pipeline.run(report, |send, report| {
        (0..total).try_for_each(|done| {
            report(Event::Progress { stage: "merging segments", done, total: Some(total) });
            send(Job::Written, report)
        })
    })?;
    let manifest = pipeline.finish(report)?;
    commit(transaction, manifest, &sources, 0)
}
