//! Sharing out `--memory`.

use crate::{Error, Event, Result};

const MIB: usize = 1 << 20;
const LEAST: usize = 256 * MIB;
/// What a worker needs for one segment, with its share of the text that is waiting.
const WORKER: usize = 110 * MIB;
/// What it needs besides for the trees, their triples and the parser.
const TREES: usize = 70 * MIB;
const TAGGER_CACHE: std::ops::RangeInclusive<usize> = 24 * MIB..=192 * MIB;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub workers: usize,
    /// For each worker.
    pub tagger_cache: usize,
    /// The share of all the workers, which a stage that follows them may take.
    pub work: usize,
    /// What is left for the vocabulary, the one thing that grows with the corpus and cannot spill.
    vocabulary: usize,
}

impl Budget {
    pub fn new(memory: usize, threads: usize) -> Result<Budget> {
        Budget::for_workers(memory, threads, WORKER)
    }

    pub fn with_trees(memory: usize, threads: usize) -> Result<Budget> {
        Budget::for_workers(memory, threads, WORKER + TREES)
    }

    fn for_workers(memory: usize, threads: usize, worker: usize) -> Result<Budget> {
        if memory < LEAST {
            return Err(Error::Usage(format!("--memory must be at least {}M", LEAST / MIB)));
        }
        let threads = if threads == 0 { rayon::current_num_threads() } else { threads };
        let for_workers = memory / 5 * 3;
        let workers = (for_workers / (worker + TAGGER_CACHE.start())).clamp(1, threads);
        let tagger_cache =
            (for_workers / workers).saturating_sub(worker).clamp(*TAGGER_CACHE.start(), *TAGGER_CACHE.end());
        Ok(Budget {
            workers,
            tagger_cache,
            work: for_workers,
            vocabulary: memory - workers * (worker + tagger_cache),
        })
    }

    pub fn thread_pool(self) -> Result<rayon::ThreadPool> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.workers).build();
        pool.map_err(|error| Error::Usage(format!("cannot start the threads: {error}; lower --threads")))
    }

    /// What to say of a vocabulary of this size, if it is beyond its share.
    pub fn warning(self, vocabulary_bytes: usize) -> Option<Event> {
        let size = vocabulary_bytes / MIB;
        (vocabulary_bytes > self.vocabulary).then(|| {
            Event::Warning(format!("the vocabulary has grown to {size}M, so the work may exceed --memory"))
        })
    }
}

/// Up to `threads` threads, or one a core for 0, but no more than `memory` gives a segment each.
pub(crate) fn thread_pool(memory: usize, threads: usize) -> Result<rayon::ThreadPool> {
    Budget::new(memory, threads)?.thread_pool()
}
