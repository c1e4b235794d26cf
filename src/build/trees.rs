//! Parsing the sentences of a segment that came without a tree.

use std::ops::Range;
use std::sync::atomic::{AtomicIsize, Ordering};
use std::sync::{Mutex, OnceLock};

use crate::annotate::{Network, Reviser, TreeParser};
use crate::store::Index;
use crate::text::{Arc, Passage};
use crate::{Error, Result};

/// Enough for the parser to find sentences of like length, and few enough for the progress to move.
const SENTENCES_AT_ONCE: usize = 1024;

/// Makes one thread's reviser, which asks an index.
pub(crate) type NewReviser = for<'a> fn(&'a Index, &Network) -> Box<dyn Reviser + Send + 'a>;

/// An index that the parser asks about its doubtful arcs.
#[derive(Clone, Copy)]
pub(super) struct Adviser<'a> {
    pub index: &'a Index,
    pub new_reviser: NewReviser,
}

/// Counts the workers that have nothing to do. A worker that is parsing starts a thread in the place of each,
/// so every core is busy until the last sentence, even if there is only one segment.
#[derive(Default)]
pub(super) struct IdleWorkers(AtomicIsize);

impl IdleWorkers {
    pub fn add(&self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }

    /// Counts the caller as idle while it waits.
    pub fn during<T>(&self, wait: impl FnOnce() -> T) -> T {
        self.add();
        let outcome = wait();
        self.0.fetch_sub(1, Ordering::Relaxed);
        outcome
    }

    fn take(&self) -> bool {
        self.0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |idle| (idle > 0).then_some(idle - 1))
            .is_ok()
    }
}

/// Gives a tree to each sentence but those that came with one. `advance` hears which share is done.
pub(super) fn parse(
    passage: &mut Passage,
    network: &Network,
    adviser: Option<Adviser<'_>>,
    idle: &IdleWorkers,
    advance: &(dyn Fn(f64) + Sync),
) -> Result<()> {
    let mut given = passage.columns.given.iter().peekable();
    let sentences = (0..).zip(passage.sentences()).filter(|(number, _)| given.next_if_eq(&number).is_none());
    let sentences: Vec<Range<usize>> = sentences.map(|(_, sentence)| sentence).collect();
    if sentences.is_empty() {
        return Ok(());
    }
    let relations: Vec<u32> =
        network.relation_names().map(|name| passage.columns.relations.intern(name)).collect();
    let mut arcs = std::mem::take(&mut passage.columns.arcs);
    arcs.resize(passage.words.len(), Arc::NONE);
    let total: usize = sentences.iter().map(Range::len).sum();
    let (waiting, parsed) = (Mutex::new(sentences.chunks(SENTENCES_AT_ONCE)), Mutex::new((&mut arcs, 0)));
    let failure = OnceLock::<Error>::new();
    let work = |before_each: &dyn Fn()| {
        let mut parser = TreeParser::new(network);
        let mut reviser = adviser.map(|adviser| (adviser.new_reviser)(adviser.index, network));
        while let Some(some) = waiting.lock().ok().and_then(|mut waiting| waiting.next()) {
            before_each();
            let mut choices = parser.parse(passage, some);
            if let Some(Err(error)) =
                reviser.as_mut().map(|reviser| reviser.revise(passage, some, &mut choices))
            {
                return drop(failure.set(error));
            }
            let Ok(mut parsed) = parsed.lock() else { return };
            let (arcs, done) = &mut *parsed;
            for (at, choice) in some.iter().cloned().flatten().zip(&choices) {
                arcs[at] = Arc { offset: choice.offset, relation: relations[usize::from(choice.relation)] };
            }
            *done += choices.len();
            advance(*done as f64 / total as f64);
        }
    };
    std::thread::scope(|scope| {
        work(&|| {
            let is_more = || waiting.lock().is_ok_and(|waiting| waiting.len() > 0);
            for _ in (0..sentences.len() / SENTENCES_AT_ONCE).take_while(|_| is_more() && idle.take()) {
                scope.spawn(|| {
                    work(&|| {});
                    idle.add();
                });
            }
        })
    });
    passage.columns.arcs = arcs;
    failure.into_inner().map_or(Ok(()), Err)
}
