//! Giving an index trees, from its own stored text.

use std::path::Path;

use super::pipeline::Pipeline;
use super::trees::Adviser;
use super::worker::Input;
use super::{BuildOptions, BuildSummary, commit};
use crate::annotate::Model;
use crate::store::{FORMAT, Index, Manifest, Transaction, TripleSource};
use crate::{Error, Event, Result};

/// Parses the stored text of the index at `path`, and counts its triples again from the trees.
///
/// Words, tags and lemmas stay, and so do the trees that came with the input. Format 1 kept only a part of
/// those, so there `options.force` must allow the parser to replace them. The models stay, marked as out of
/// date. Until it succeeds the index is as it was; if it is interrupted, the same call goes on from the
/// segments that were finished.
pub fn upgrade(
    path: impl AsRef<Path>,
    options: &BuildOptions,
    mut report: impl FnMut(Event),
) -> Result<BuildSummary> {
    let (budget, mut transaction) =
        (options.budget(TripleSource::Trees)?, Transaction::change(path.as_ref())?);
    let old = Index::open(path)?;
    let (before, is_model_given) = (old.manifest(), options.model.is_some());
    let options = &options.for_index(&old)?;
    let model = options.parser(&before.language, TripleSource::Trees);
    let parser = model.map(Model::checksum);
    let is_current = match before.triples {
        TripleSource::Chunks => false,
        TripleSource::Parsed => before.format > 1,
        TripleSource::Trees => parser.is_none() || (before.parser == parser && options.reviser.is_none()),
    };
    if is_current {
        report(Event::Note("the index has its trees already".into()));
        return Ok(BuildSummary::of(before, 0));
    }
    let sources = old.sources()?;
    check(&old, model.is_some(), options.force)?;
    if before.format == 1 && sources.entries.iter().any(|source| source.name.contains(".conllu")) {
        let warning = "format 1 did not keep the whole trees or the XPOS of CoNLL-U input; to have those, build \
            the index again";
        report(Event::Warning(warning.into()));
    }
    let mut manifest = Manifest {
        format: FORMAT,
        triples: TripleSource::Trees,
        parser,
        segments: Vec::new(),
        ..before.clone()
    };
    for model in manifest.models.values_mut() {
        model.words = 0;
        model.flags.iter_mut().for_each(drop_folders);
    }
    transaction.start(Some(&format!(
        "{} upgrade {parser:?} {} {:?}",
        env!("CARGO_PKG_VERSION"),
        options.reviser.is_some(),
        before.files
    )))?;
    // Queries must go on cutting words as the stored text was cut.
    if is_model_given && model.is_some_and(|model| [0, model.tagger_checksum()].contains(&before.tagger)) {
        options.store_model(&transaction, &mut manifest)?;
    }
    let outcome = (|| {
        let mut pipeline = Pipeline::recounting(&transaction, &old, manifest, budget, model)?;
        pipeline.adviser = options.reviser.map(|new_reviser| Adviser { index: &old, new_reviser });
        pipeline.run(Some(before.words()), &mut report, |report, submit| {
            let mut reach = 0;
            before.segments.iter().try_for_each(|entry| {
                reach += entry.words;
                submit(Input::Stored(old.locate_verified(&entry.text)?), reach, report)
            })
        })?;
        pipeline.finish(&mut report)
    })();
    match outcome {
        Ok(manifest) => commit(transaction, Some(old), manifest, &sources, 0),
        Err(error) => Err(transaction.give_up(error)),
    }
}

/// Release 0.1.0 recorded the whole path of a model's file, as in `--classes=/home/ana/classes.tsv`.
fn drop_folders(flag: &mut String) {
    if let Some((name, file)) =
        flag.split_once('=').and_then(|(name, path)| Some((name, Path::new(path).file_name()?)))
    {
        *flag = format!("{name}={}", file.display());
    }
}

fn check(old: &Index, has_parser: bool, force: bool) -> Result<()> {
    if !has_parser && !old.has_trees()? {
        let cause = format!("there is no parser for its language, `{}`", old.manifest().language);
        return Err(Error::unusable(
            old.root(),
            cause,
            "give one with --model, or build it again from CoNLL-U with trees",
        ));
    }
    if old.manifest().triples == TripleSource::Parsed && !force {
        return Err(Error::unusable(
            old.root(),
            "its trees came with the input, and format 1 kept only a part of them",
            "build it again from that input, or give --force to replace them with the parser's",
        ));
    }
    Ok(())
}
