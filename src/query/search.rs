//! A query as the caller states it, and the search that it becomes on one index.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::plan::{Hit, Plan};
use super::subcorpus::Subcorpus;
use super::syntax;
use crate::store::Index;
use crate::{Error, Result};

/// Ends a query early, with [`Error::Timeout`]. Clones stop together.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
}

impl Stop {
    /// Stops when `limit` has passed, counting from now.
    pub fn after(limit: Duration) -> Stop {
        Stop { deadline: Instant::now().checked_add(limit), ..Stop::default() }
    }

    /// Stops now. Any thread may call this.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// For the `step`th turn of a long, quick loop: looks at the clock only now and then.
    pub(crate) fn check_at(&self, step: usize) -> Result<()> {
        if step.is_multiple_of(4096) { self.check() } else { Ok(()) }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_late || self.cancelled.load(Ordering::Relaxed) { Err(Error::Timeout) } else { Ok(()) }
    }
}

/// A pattern in CQL or in plain words, and where to look for it. A `&str` converts into one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Query {
    /// The pattern.
    pub text: String,
    /// Plain words, and CQL strings outside brackets, stand for lemmas.
    pub by_lemma: bool,
    /// Metadata fields and their values. A document must have every field, with one of its values.
    pub filters: Vec<(String, String)>,
    /// When to give up.
    pub stop: Stop,
}

impl From<&str> for Query {
    fn from(text: &str) -> Query {
        Query { text: text.to_owned(), ..Query::default() }
    }
}

pub(super) struct Search<'a> {
    pub index: &'a Index,
    pub plan: Plan,
    pub subcorpus: Subcorpus,
    pub stop: Stop,
}

impl<'a> Search<'a> {
    pub fn new(index: &'a Index, query: Query) -> Result<Search<'a>> {
        let text = crate::input::clean(&query.text);
        let plan =
            syntax::parse(&text, query.by_lemma).and_then(|pattern| Plan::new(index, &pattern, &query.stop));
        query.stop.check()?;
        let plan = plan.map_err(|error| error.into_error(&text))?;
        Ok(Search { index, plan, subcorpus: Subcorpus::new(index, &query.filters)?, stop: query.stop })
    }

    pub fn count(&self, segment: usize) -> Result<u64> {
        self.plan.count(self.index.segment(segment)?, self.subcorpus.ranges(segment), &self.stop)
    }

    /// The first `limit` matches of a segment, in the order of their starts.
    pub fn hits(&self, segment: usize, limit: usize) -> Result<Vec<Hit>> {
        self.plan.hits(self.index.segment(segment)?, self.subcorpus.ranges(segment), limit, &self.stop)
    }
}
