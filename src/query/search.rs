//! A query as the caller states it, and the search that it becomes on one index.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::attributes::Words;
use super::freq::Having;
use super::nearby::Nearby;
use super::plan::{Program, Scope, Visitor};
use super::subcorpus::Subcorpus;
use super::syntax::{self, Statement};
use crate::input::clean;
use crate::store::Index;
use crate::{Error, Result};

pub(crate) const DEFAULT_REACH: u32 = 5;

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

    /// Takes back a cancellation, and says whether there was one.
    #[cfg(feature = "python")]
    pub(crate) fn resume(&self) -> bool {
        self.cancelled.swap(false, Ordering::Relaxed)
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
    /// Metadata fields and their values. A document must have every field, with one of its values. A value
    /// may be a range, `1990..1999`. A field that ends in `~` takes a regular expression, one that ends in
    /// `!` or `!~` is negated, and `@` takes the name of a saved subcorpus.
    pub filters: Vec<(String, String)>,
    /// Queries that must each have a match near the match, in its sentence.
    pub near: Vec<String>,
    /// Queries that may have none there.
    pub not_near: Vec<String>,
    /// How many words away such a match may be, if not 5.
    pub reach: Option<u32>,
    /// Values that the match must have, each as [`Index::freq`] would list it: `lemma=vino`.
    pub having: Vec<String>,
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
    pub statement: Statement,
    pub program: Program<'a>,
    pub subcorpus: Subcorpus,
    pub stop: Stop,
    nearby: Vec<Nearby<'a>>,
    reach: u32,
    having: Vec<Having>,
}

impl Query {
    pub(super) fn parse(&self) -> Result<Statement> {
        let text = clean(&self.text);
        syntax::parse(&text, self.by_lemma).map_err(|error| error.into_error(&text))
    }
}

impl<'a> Search<'a> {
    pub fn new(index: &'a Index, query: Query) -> Result<Search<'a>> {
        Search::of(index, query.parse()?, query)
    }

    /// `statement` is what the query's text says.
    pub fn of(index: &'a Index, statement: Statement, query: Query) -> Result<Search<'a>> {
        let program = Program::new(index, &statement.expression, &query.stop);
        query.stop.check()?;
        let program = program.map_err(|error| error.into_error(&clean(&query.text)))?;
        let (near, not_near) =
            (query.near.iter().map(|text| (text, true)), query.not_near.iter().map(|text| (text, false)));
        let nearby = near.chain(not_near).map(|(text, is_wanted)| {
            let other =
                Query { by_lemma: query.by_lemma, stop: query.stop.clone(), ..Query::from(text.trim()) };
            match Search::new(index, other) {
                Err(error @ Error::Query { .. }) => {
                    Err(Error::Usage(format!("in the filter `{text}`, {error}")))
                }
                other => Ok(Nearby { program: other?.program, is_wanted }),
            }
        });
        let search = Search {
            having: Vec::new(),
            nearby: nearby.collect::<Result<_>>()?,
            reach: query.reach.unwrap_or(DEFAULT_REACH),
            index,
            statement,
            program,
            subcorpus: Subcorpus::new(index, &query.filters)?,
            stop: query.stop,
        };
        let having = query.having.iter().map(|text| Having::new(&search, text)).collect::<Result<_>>()?;
        Ok(Search { having, ..search })
    }

    /// All the matches of a segment, without the labels of a sequence.
    pub fn scope(&self, number: usize) -> Result<Scope<'_>> {
        let (segment, within) = (self.index.segment(number)?, self.subcorpus.ranges(number));
        Ok(Scope { segment, within, limit: usize::MAX, wants_labels: false, stop: &self.stop })
    }

    pub fn count(&self, segment: usize) -> Result<u64> {
        if self.keeps_all() {
            return self.program.count(self.scope(segment)?);
        }
        let mut count = 0;
        self.visit(segment, &mut |_| {
            count += 1;
            Ok(true)
        })?;
        Ok(count)
    }

    pub fn visit(&self, segment: usize, visit: &mut Visitor<'_>) -> Result<()> {
        self.visit_in(self.scope(segment)?, visit)
    }

    pub fn visit_in(&self, scope: Scope<'_>, visit: &mut Visitor<'_>) -> Result<()> {
        if self.keeps_all() {
            return self.program.visit(scope, visit);
        }
        let neighbours =
            self.nearby.iter().map(|nearby| nearby.neighbours(scope)).collect::<Result<Vec<_>>>()?;
        let wants_labels = scope.wants_labels || self.having.iter().any(Having::wants_labels);
        let (mut words, mut ids) = (Words::new(self.index.vocabulary(), scope.segment), Vec::new());
        self.program.visit(Scope { limit: usize::MAX, wants_labels, ..scope }, &mut |found| {
            for having in &self.having {
                if !having.admits(found, &mut words, &mut ids)? {
                    return Ok(true);
                }
            }
            let sentence = scope.segment.text.sentence_at(found.span.start);
            let is_kept = neighbours.iter().all(|neighbours| neighbours.admit(found, &sentence, self.reach));
            if is_kept { visit(found) } else { Ok(true) }
        })
    }

    /// Whether every match of the program in the whole corpus counts.
    pub fn is_unfiltered(&self) -> bool {
        self.subcorpus.is_whole() && self.keeps_all()
    }

    fn keeps_all(&self) -> bool {
        self.nearby.is_empty() && self.having.is_empty()
    }
}
