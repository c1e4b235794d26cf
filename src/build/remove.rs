//! Taking documents out. Only their segments are written again. The vocabulary and the tables are counted anew from
//! the stored text, so they keep no trace of a word that has gone.

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use foldhash::HashSet;
use serde::Serialize;

use super::batches::FILE_FIELD;
use super::commit;
use super::pipeline::Pipeline;
use super::worker::Input;
use crate::budget::Budget;
use crate::store::{Document, Index, Manifest, SegmentText, Sources, SuffixEntry, Transaction};
use crate::text::{Arc, Passage};
use crate::{Error, Event, Result};

/// The one model that holds no word or count of the corpus, and none of its ids.
const LASTING_MODEL: &str = "taxonomy";
/// A server lets go of an old index in a fraction of this.
const PATIENCE: Duration = Duration::from_secs(2);

/// For each segment, the positions of some whole documents, in order.
pub(crate) type Selection = Vec<Vec<Range<u32>>>;

/// The settings of [`remove`](crate::remove).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RemoveOptions {
    /// Change nothing, and only say what would go.
    pub dry_run: bool,
    /// The memory budget in bytes.
    pub memory: usize,
    /// The most threads to use; 0 for one a core.
    pub threads: usize,
}

impl Default for RemoveOptions {
    fn default() -> RemoveOptions {
        RemoveOptions { dry_run: false, memory: 2 << 30, threads: 0 }
    }
}

/// What [`remove`](crate::remove) has taken out, or would.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Removal {
    /// Documents.
    pub documents: u64,
    /// Their sentences.
    pub sentences: u64,
    /// Their syntactic words, punctuation included.
    pub words: u64,
    /// The segments that hold them.
    pub segments: usize,
    /// The models that were learned from them, and so go too.
    pub models: Vec<String>,
}

fn holds(ranges: &[Range<u32>], position: u32) -> bool {
    ranges
        .get(ranges.partition_point(|range| range.end <= position))
        .is_some_and(|range| range.contains(&position))
}

/// Removes the documents that `select` chooses in the index at `path`.
pub(crate) fn remove_selected(
    path: &Path,
    select: impl FnOnce(&Index) -> Result<Selection>,
    options: &RemoveOptions,
    report: &mut dyn FnMut(Event),
) -> Result<Removal> {
    let budget = Budget::with_trees(options.memory, options.threads)?;
    let transaction = (!options.dry_run).then(|| Transaction::change(path)).transpose()?;
    let old = Index::open(path)?;
    let selection = old.checked(|| select(&old))?;
    let (removal, sources) = old.checked(|| tally(&old, &selection))?;
    if removal.words == old.manifest().words() && removal.words > 0 {
        return Err(Error::unusable(
            path,
            "that would leave no document",
            "narrow --where, or delete the folder",
        ));
    }
    let Some(mut transaction) = transaction else { return Ok(removal) };
    if removal.words > 0 {
        transaction.start(None)?;
        let manifest = rewrite(&transaction, &old, selection, budget, report)?;
        commit(transaction, Some(old), manifest, &sources, 0)?;
    } else {
        drop((old, transaction));
    }
    // Even with nothing to remove: an earlier run may have been killed, or have found a reader.
    if !Transaction::clear_old_files(path, PATIENCE) {
        report(Event::Warning(
            "older files of the index are still in use or cannot be deleted, and may hold removed text; run the \
            same command again when their readers have ended"
                .into(),
        ));
    }
    Ok(removal)
}

/// What goes, and the sources that keep a document or never had one.
fn tally(old: &Index, selection: &Selection) -> Result<(Removal, Sources)> {
    let (mut removal, mut entries) = (Removal::default(), old.sources()?.entries);
    // Where release 0.1.0 listed a source, only its name tells which documents are its own.
    let counts: Option<Vec<u64>> = entries.iter().map(|entry| entry.documents).collect();
    let counts = counts.filter(|counts| counts.iter().sum::<u64>() == old.manifest().documents());
    let mut owners = (0..).zip(counts.iter().flatten()).flat_map(|(at, &count)| (0..count).map(move |_| at));
    let (mut emptied, mut names) = (HashSet::default(), [HashSet::default(), HashSet::default()]);
    for (number, ranges) in selection.iter().enumerate() {
        let text = &old.segment(number)?.text;
        let (documents, file) = (&text.documents, text.documents.values(FILE_FIELD));
        for document in usize::from(documents.continued())..documents.len() {
            let goes = holds(ranges, documents.positions(document).start);
            removal.documents += u64::from(goes);
            match owners.next() {
                Some(at) if goes => {
                    entries[at].documents = entries[at].documents.map(|count| count - 1);
                    emptied.extend((entries[at].documents == Some(0)).then_some(at));
                }
                Some(_) => {}
                None => names[usize::from(goes)].extend(file(document)),
            }
        }
        let positions = ranges.iter().cloned().flatten();
        removal.sentences += positions.filter(|&position| text.ends_sentence(position)).count() as u64;
        removal.words += ranges.iter().map(|range| range.len() as u64).sum::<u64>();
        removal.segments += usize::from(!ranges.is_empty());
    }
    let models = old.manifest().models.keys().filter(|&name| name != LASTING_MODEL && removal.words > 0);
    removal.models = models.cloned().collect();
    let (mut sources, [staying, going]) = (Sources::default(), names);
    for (at, entry) in entries.into_iter().enumerate() {
        let is_gone =
            emptied.contains(&at) || going.contains(&*entry.name) && !staying.contains(&*entry.name);
        if !is_gone {
            sources.push(entry);
        }
    }
    Ok((removal, sources))
}

fn rewrite(
    transaction: &Transaction,
    old: &Index,
    selection: Selection,
    budget: Budget,
    report: &mut dyn FnMut(Event),
) -> Result<Manifest> {
    let before = old.manifest();
    let stays = |number: usize| {
        selection[number].iter().map(|range| range.len() as u64).sum::<u64>() < before.segments[number].words
    };
    let renumbered = |number: usize| (0..number).filter(|&earlier| stays(earlier)).count();
    let untouched =
        before.suffixes.iter().filter(|entry| selection[entry.segments.clone()].iter().all(Vec::is_empty));
    let suffixes = untouched.map(|SuffixEntry { file, segments }| SuffixEntry {
        file: file.clone(),
        segments: renumbered(segments.start)..renumbered(segments.end),
    });
    let mut manifest = Manifest { segments: Vec::new(), suffixes: suffixes.collect(), ..before.clone() };
    manifest.models.retain(|name, _| name == LASTING_MODEL);
    manifest.models.values_mut().for_each(|model| model.words = 0);
    let mut pipeline = Pipeline::new(transaction, None, manifest, budget, None)?;
    pipeline.run(Some(before.words()), report, |report, submit| {
        let mut reach = 0;
        for (number, (entry, ranges)) in before.segments.iter().zip(&selection).enumerate() {
            reach += entry.words;
            if ranges.is_empty() {
                let types = old.segment(number)?.types().to_vec();
                submit(Input::Kept(entry.clone(), types), reach, report)?;
            } else if stays(number) {
                submit(Input::Without(old.locate_verified(&entry.text)?, ranges.clone()), reach, report)?;
            }
        }
        Ok(())
    })?;
    pipeline.finish(report)
}

/// A segment's text and documents but for those at `ranges`. The types and labels that only they had are gone too.
pub(super) fn without(text: &SegmentText, ranges: &[Range<u32>]) -> Result<(Passage, Vec<Document>)> {
    let (old, mut new) = (text.passage()?, Passage::default());
    let mut documents = text.documents.to_vec();
    documents.retain(|document| !holds(ranges, document.start));
    let (mut ids, mut moved) = (vec![None; old.types.keys().len()], documents.iter_mut().peekable());
    for (number, sentence) in (0..).zip(old.sentences()) {
        if holds(ranges, sentence.start as u32) {
            continue;
        }
        while let Some(document) = moved.next_if(|document| document.start as usize <= sentence.start) {
            document.start = new.words.len() as u32;
        }
        let (from, to, start) = (&old.columns, &mut new.columns, new.words.len());
        if let Some(arcs) =
            from.arcs.get(sentence.clone()).filter(|arcs| arcs.iter().any(|&arc| arc != Arc::NONE))
        {
            to.arcs.resize(start, Arc::NONE);
            let mut relabel =
                |arc: &Arc| Arc { relation: to.relations.intern(from.relations.get(arc.relation)), ..*arc };
            to.arcs.extend(arcs.iter().map(&mut relabel));
        }
        if let Some(labels) =
            from.xpos.get(sentence.clone()).filter(|labels| labels.iter().any(|&label| label != 0))
        {
            to.xpos.resize(start, 0);
            to.xpos.extend(labels.iter().map(|&label| to.xpos_labels.intern(from.xpos_labels.get(label))));
        }
        to.given.extend(from.given.binary_search(&number).ok().map(|_| new.sentence_ends.len() as u32));
        let opens = old.paragraph_openers.binary_search(&number).is_ok();
        new.paragraph_openers.extend(opens.then_some(new.sentence_ends.len() as u32));
        for at in sentence {
            let id = *ids[old.words[at].0 as usize]
                .get_or_insert_with(|| new.types.intern(old.types.get(old.words[at])));
            new.push(id, old.glued[at]);
        }
        new.end_sentence();
    }
    new.columns.pad(new.words.len());
    Ok((new, documents))
}
