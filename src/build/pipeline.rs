//! Running the workers, and gathering what they make into a manifest.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use crossbeam::channel::{self, Receiver, Sender};

use super::batches::{Batch, Batches};
use super::tables;
use super::worker::{Finished, Worker};
use crate::annotate::{Annotator, Model};
use crate::budget::Budget;
use crate::lang::Language;
use crate::store::{Index, Manifest, Transaction, VocabularyBuilder};
use crate::{Error, Event, Result};

/// The vocabulary passes from each job to the next, so that ids do not depend on timing. A job
/// that fails drops it, which stops all later ones.
pub(super) struct Turn {
    from: Receiver<VocabularyBuilder>,
    to: Sender<VocabularyBuilder>,
}

impl Turn {
    /// Waits for the vocabulary. `None` if an earlier job has failed.
    pub fn take<T>(self, change: impl FnOnce(&mut VocabularyBuilder) -> T) -> Option<T> {
        let mut vocabulary = self.from.recv().ok()?;
        let outcome = change(&mut vocabulary);
        let _ = self.to.send(vocabulary);
        Some(outcome)
    }
}

type Report<'r> = &'r mut dyn FnMut(Event);

pub(super) struct Pipeline<'a> {
    transaction: &'a Transaction,
    /// The index whose vocabulary and counts are the starting point.
    base: Option<&'a Index>,
    manifest: Manifest,
    budget: Budget,
    model: Option<&'a Model>,
    vocabulary: Receiver<VocabularyBuilder>,
    runs: tables::Runs,
}

impl<'a> Pipeline<'a> {
    /// `manifest` lists the segments that `base` has counted.
    pub fn new(
        transaction: &'a Transaction,
        base: Option<&'a Index>,
        manifest: Manifest,
        budget: Budget,
        model: Option<&'a Model>,
    ) -> Result<Pipeline<'a>> {
        base.map(|base| base.locate_verified(&base.manifest().vocabulary)).transpose()?;
        let (first, vocabulary) = channel::bounded(1);
        let _ = first.send(
            base.map_or_else(VocabularyBuilder::new, |base| VocabularyBuilder::extending(base.vocabulary())),
        );
        Ok(Pipeline { transaction, base, manifest, budget, model, vocabulary, runs: Default::default() })
    }

    /// Works through the `wanted` batches, which it reads on this thread from an input of `total` bytes.
    pub fn run(
        &mut self,
        batches: &mut Batches<'_>,
        wanted: Range<usize>,
        total: Option<u64>,
        report: Report<'_>,
    ) -> Result<()> {
        let (jobs, waiting) = channel::bounded::<(usize, Batch, Turn)>(0);
        let (results, arrived) = channel::unbounded();
        let (transaction, budget, model) = (self.transaction, self.budget, self.model);
        let (language, failed) = (Language::of(&self.manifest.language), &AtomicBool::new(false));
        let (mut finished, mut number) = (Vec::<Finished>::new(), self.manifest.segments.len());
        let mut gather = |report: Report<'_>| {
            arrived.try_iter().try_for_each(|result: Result<Finished>| {
                let segment = result?;
                warn_once(&segment, &finished, budget, report);
                finished.push(segment);
                Ok::<(), Error>(())
            })
        };
        let fed = std::thread::scope(|scope| {
            for (waiting, results) in std::iter::repeat_n((waiting, results), budget.workers) {
                scope.spawn(move || {
                    let annotator = model.map(|model| Annotator::new(model, budget.tagger_cache));
                    let mut worker = Worker { transaction, language, annotator };
                    for (number, batch, turn) in waiting.iter().filter(|_| !failed.load(Ordering::Relaxed)) {
                        if let Some(result) = worker.run(number, batch, turn).transpose() {
                            failed.fetch_or(result.is_err(), Ordering::Relaxed);
                            let _ = results.send(result);
                        }
                    }
                });
            }
            let jobs = jobs;
            batches.each_in(wanted, report, |batch, done, report| {
                let (to, next) = channel::bounded(1);
                let turn = Turn { from: std::mem::replace(&mut self.vocabulary, next), to };
                let _ = jobs.send((number, batch, turn));
                number += 1;
                gather(report)?;
                report(Event::Progress { stage: "indexing", done, total });
                Ok(())
            })
        });
        fed.and_then(|()| gather(report))?;
        finished.sort_by_key(|segment| segment.number);
        for Finished { entry, runs, .. } in finished {
            self.manifest.segments.push(entry);
            self.runs.iter_mut().zip(runs).for_each(|(all, run)| all.push(run));
        }
        Ok(())
    }

    /// Writes the vocabulary and the tables.
    pub fn finish(self, report: Report<'_>) -> Result<Manifest> {
        let Pipeline { transaction, mut manifest, .. } = self;
        let builder = self.vocabulary.recv().expect("every job has passed the vocabulary on");
        tables::write(
            transaction,
            &mut manifest,
            self.base,
            builder,
            self.runs,
            self.budget.workers,
            report,
        )?;
        Ok(manifest)
    }
}

fn warn_once(segment: &Finished, earlier: &[Finished], budget: Budget, report: Report<'_>) {
    if segment.was_written && !earlier.iter().any(|other| other.was_written) {
        report(Event::Warning("going on from the finished segments of an interrupted run".into()));
    }
    if let Some(warning) = budget.warning(segment.vocabulary_bytes)
        && earlier.iter().all(|other| budget.warning(other.vocabulary_bytes).is_none())
    {
        report(warning);
    }
}
