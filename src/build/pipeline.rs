//! Running the workers, and gathering what they make into a manifest.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use crossbeam::channel::{self, Receiver, RecvTimeoutError, SendTimeoutError, Sender};

use super::tables;
use super::trees::{Adviser, IdleWorkers};
use super::worker::{Finished, Input, Job, Worker};
use crate::annotate::{Annotator, Model};
use crate::budget::Budget;
use crate::lang::Language;
use crate::store::{Index, Manifest, Transaction, TripleSource, VocabularyBuilder};
use crate::{Error, Event, Result};

/// The vocabulary passes from each job to the next, so that ids do not depend on timing. A job
/// that fails drops it, which stops all later ones.
pub(super) struct Turn {
    from: Receiver<VocabularyBuilder>,
    to: Sender<VocabularyBuilder>,
}

impl Turn {
    /// Waits for the vocabulary. `None` if an earlier job has failed.
    pub fn take<T>(self, idle: &IdleWorkers, change: impl FnOnce(&mut VocabularyBuilder) -> T) -> Option<T> {
        let mut vocabulary = idle.during(|| self.from.recv()).ok()?;
        let outcome = change(&mut vocabulary);
        let _ = self.to.send(vocabulary);
        Some(outcome)
    }
}

type Report<'r> = &'r mut dyn FnMut(Event);
/// Hands the input of a segment to a worker, with how far into the whole input it reaches.
type Submit<'s> = &'s mut dyn FnMut(Input, u64, Report<'_>) -> Result<()>;

const BETWEEN_REPORTS: Duration = Duration::from_millis(250);

pub(super) struct Pipeline<'a> {
    transaction: &'a Transaction,
    /// The index whose vocabulary and counts are the starting point.
    base: Option<&'a Index>,
    manifest: Manifest,
    budget: Budget,
    model: Option<&'a Model>,
    pub adviser: Option<Adviser<'a>>,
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
        let first =
            base.map_or_else(VocabularyBuilder::new, |base| VocabularyBuilder::extending(base.vocabulary()));
        let vocabulary = holding(first);
        Ok(Pipeline {
            transaction,
            base,
            manifest,
            budget,
            model,
            adviser: None,
            vocabulary,
            runs: Default::default(),
        })
    }

    /// Counts from nothing, under the ids that `old` gave out.
    pub fn recounting(
        transaction: &'a Transaction,
        old: &Index,
        manifest: Manifest,
        budget: Budget,
        model: Option<&'a Model>,
    ) -> Result<Pipeline<'a>> {
        old.locate_verified(&old.manifest().vocabulary)?;
        let vocabulary = holding(VocabularyBuilder::recounting(old.vocabulary()));
        Ok(Pipeline { vocabulary, ..Pipeline::new(transaction, None, manifest, budget, model)? })
    }

    /// Makes a segment of each input that `feed` submits. It runs on this thread, and will reach `total`.
    pub fn run(
        &mut self,
        total: Option<u64>,
        report: Report<'_>,
        feed: impl FnOnce(Report<'_>, Submit<'_>) -> Result<()>,
    ) -> Result<()> {
        let (jobs, waiting) = channel::bounded::<Job>(0);
        let (results, arrived) = channel::unbounded::<Result<Finished>>();
        let (transaction, budget, model, manifest) =
            (self.transaction, self.budget, self.model, &self.manifest);
        let (language, adviser) = (Language::of_index(&manifest.language, manifest.format), self.adviser);
        let parser = model.filter(|_| manifest.triples == TripleSource::Trees).and_then(Model::parser);
        let (failed, idle, done) = (&AtomicBool::new(false), &IdleWorkers::default(), &AtomicU64::new(0));
        let (mut finished, mut number, mut reached) = (Vec::<Finished>::new(), manifest.segments.len(), 0);
        let mut gather = |first: Option<Result<Finished>>, report: Report<'_>| {
            for result in first.into_iter().chain(arrived.try_iter()) {
                let segment = result?;
                warn_once(&segment, &finished, budget, report);
                finished.push(segment);
            }
            report(Event::Progress { stage: "indexing", done: done.load(Ordering::Relaxed), total });
            Ok::<(), Error>(())
        };
        std::thread::scope(|scope| {
            for (waiting, results) in std::iter::repeat_n((waiting, results), budget.workers) {
                scope.spawn(move || {
                    let annotator = model.map(|model| Annotator::new(model, budget.tagger_cache));
                    let mut worker =
                        Worker { transaction, manifest, language, annotator, parser, adviser, idle, done };
                    for job in waiting.iter().filter(|_| !failed.load(Ordering::Relaxed)) {
                        if let Some(result) = worker.run(job).transpose() {
                            failed.fetch_or(result.is_err(), Ordering::Relaxed);
                            let _ = results.send(result);
                        }
                    }
                    drop(worker);
                    idle.add();
                });
            }
            let jobs = jobs;
            feed(report, &mut |input, reach, report| {
                let (to, next) = channel::bounded(1);
                let turn = Turn { from: std::mem::replace(&mut self.vocabulary, next), to };
                let weight = reach.saturating_sub(std::mem::replace(&mut reached, reach));
                let mut job = Job { number, input, weight, turn };
                number += 1;
                while let Err(SendTimeoutError::Timeout(unsent)) = jobs.send_timeout(job, BETWEEN_REPORTS) {
                    job = unsent;
                    gather(None, report)?;
                }
                gather(None, report)
            })?;
            drop(jobs);
            loop {
                match arrived.recv_timeout(BETWEEN_REPORTS) {
                    Err(RecvTimeoutError::Disconnected) => return Ok::<(), Error>(()),
                    result => gather(result.ok(), report)?,
                }
            }
        })?;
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
        super::suffixes::cover(transaction, &mut manifest, self.budget, report)?;
        Ok(manifest)
    }
}

fn holding(vocabulary: VocabularyBuilder) -> Receiver<VocabularyBuilder> {
    let (sender, receiver) = channel::bounded(1);
    let _ = sender.send(vocabulary);
    receiver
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
