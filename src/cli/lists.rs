//! `words`, `ngrams` and `keywords`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::args::{IndexPath, Timeout, Where, warn};
use super::output::{Output, Rows};
use crate::api::{self, Context, Filter, Listing, Question, Tag};
use crate::query::ListUnit;
use crate::{Index, Result};

const COLUMNS: [&str; 4] = ["item", "count", "per_million", "documents"];

#[derive(Args, Debug)]
struct ListArgs {
    #[command(flatten)]
    path: IndexPath,

    #[command(flatten)]
    documents: Where,

    /// What counts as one word
    #[arg(long, value_enum, default_value_t)]
    by: ListUnit,

    /// The most rows to show
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Words::default().limit)]
    limit: usize,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    timeout: Timeout,
}

impl ListArgs {
    fn print<T: Serialize>(
        &self,
        columns: &[&str],
        ask: impl FnOnce(Vec<Filter>, &Context<'_>) -> Result<Listing<T>>,
    ) -> Result<()> {
        let (index, filters) = (Index::open(&self.path.index)?, self.documents.filters.clone());
        let Listing { answer, notes } = self.timeout.in_context(&index, |context| ask(filters, context))?;
        warn(notes);
        self.output.format.print(&Rows::new(columns, answer.rows))
    }
}

/// List the commonest words
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo words -i es.idx '.*mente'\n  acervo words -i es.idx --by lemma --pos VERB --where year=1990..1999"
)]
pub(super) struct Words {
    /// A regular expression that the whole word must match
    pattern: Option<String>,

    /// Count only the words with this UPOS tag
    #[arg(long, value_name = "TAG")]
    pos: Option<Tag>,

    /// List every word
    #[arg(long, conflicts_with = "limit")]
    all: bool,

    #[command(flatten)]
    list: ListArgs,
}

impl Words {
    pub fn run(self) -> Result<()> {
        let Words { pattern, pos, all, list } = self;
        let (by, limit) = (list.by, if all { usize::MAX } else { list.limit });
        list.print(&COLUMNS, |r#where, context| api::Words { pattern, pos, r#where, by, limit }.ask(context))
    }
}

/// List the commonest sequences of words
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo ngrams -i es.idx --length 3")]
pub(super) struct Ngrams {
    /// The words in a sequence, up to 8
    #[arg(long, value_name = "N", default_value_t = api::Ngrams::default().length)]
    length: usize,

    #[command(flatten)]
    list: ListArgs,
}

impl Ngrams {
    pub fn run(self) -> Result<()> {
        let (length, ListArgs { by, limit, .. }) = (self.length, &self.list);
        self.list.print(&COLUMNS, |r#where, context| {
            api::Ngrams { length, r#where, by: *by, limit: *limit }.ask(context)
        })
    }
}

/// List what is typical of some documents against the rest, or of this index against another
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo keywords -i es.idx --where year=1990..1999 --against year=2010..2019\n  \
    acervo keywords -i law.idx --reference es.idx --terms"
)]
pub(super) struct Keywords {
    /// Compare with this index
    #[arg(long, value_name = "INDEX", required_unless_present_any = ["filters", "against"])]
    reference: Option<PathBuf>,

    /// Compare with only these documents, given as for --where
    #[arg(long, value_name = "FIELD=VALUE")]
    against: Vec<Filter>,

    /// List multiword terms: nouns with their adjectives and prepositional phrases
    #[arg(long)]
    terms: bool,

    /// The words in an item [default: 1, or for terms from 2 to 4]
    #[arg(long, value_name = "N")]
    length: Option<usize>,

    /// Count only the words with this UPOS tag
    #[arg(long, value_name = "TAG")]
    pos: Option<Tag>,

    /// What is added to both rates per million; more of it favours commoner words
    #[arg(long, value_name = "N", default_value_t = api::Keywords::default().smoothing)]
    smoothing: f64,

    #[command(flatten)]
    list: ListArgs,
}

impl Keywords {
    pub fn run(self) -> Result<()> {
        let Keywords { reference, against, terms, length, pos, smoothing, list } = self;
        let (reference, by, limit) = (reference.map(Index::open).transpose()?, list.by, list.limit);
        list.print(&["item", "score", "count", "reference_count"], |r#where, context| {
            api::Keywords { r#where, against, terms, length, pos, smoothing, by, limit }
                .ask_against(reference.as_ref(), context)
        })
    }
}
