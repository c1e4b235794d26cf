//! What the commands that ask an index share: the index, the format, and batches.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;

use super::output::{Format, Printer, Rows};
use crate::input::{Lines, fields};
use crate::{Error, Index, Query, Result, Stop};

#[derive(Args, Debug)]
pub(super) struct IndexPath {
    /// The index's folder
    #[arg(short, long, env = "ACERVO_INDEX", value_name = "INDEX")]
    pub index: PathBuf,
}

#[derive(Args, Debug)]
pub(super) struct Asking {
    #[command(flatten)]
    path: IndexPath,

    /// How to write the results
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,

    /// Answer each line of FILE (- for standard input) with one line
    #[arg(long, value_name = "FILE")]
    pub batch: Option<PathBuf>,
}

/// Whether a question has one row for an answer, or any number.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Row,
    List,
    /// A list if the function says so of the question.
    RowOrList(fn(&str) -> bool),
}

impl Shape {
    fn is_list(self, question: &str) -> bool {
        match self {
            Shape::Row => false,
            Shape::List => true,
            Shape::RowOrList(is_list) => is_list(question),
        }
    }
}

impl Asking {
    /// Whether the results are for a person to read.
    pub fn is_for_reading(&self) -> bool {
        self.format == Format::Table && self.batch.is_none()
    }

    pub fn open(&self) -> Result<Index> {
        Index::open(&self.path.index)
    }

    /// Prints the answer to the arguments, joined by `separator`, or to each line of the batch.
    pub fn answer(
        &self,
        arguments: &[String],
        separator: &str,
        shape: Shape,
        ask: impl Fn(&Index, &str) -> Result<Rows>,
    ) -> Result<()> {
        let index = self.open()?;
        let mut printer = Printer::new(self.format);
        let Some(batch) = &self.batch else {
            return printer.rows(&ask(&index, &arguments.join(separator))?).and_then(|()| printer.flush());
        };
        for line in Lines::open(batch)? {
            match line.and_then(|(_, line)| Ok((ask(&index, line.trim())?, line))) {
                Ok((rows, line)) => printer.batch_line(line.trim(), &rows, shape.is_list(line.trim()))?,
                Err(error) if error.is_about_the_question() => printer.batch_error(&error)?,
                Err(error) => return Err(error),
            }
            // A program at the other end of a pipe may wait for each answer before it asks again.
            if batch == Path::new("-") {
                printer.flush()?;
            }
        }
        printer.flush()
    }
}

/// The `N` words of a line, between tabs, semicolons, commas or spaces. Further columns are ignored.
pub(super) fn words<const N: usize>(line: &str, names: &str) -> Result<[String; N]> {
    let mut words = fields(line);
    if words.len() == 1 && N > 1 {
        words = line.split_whitespace().map(String::from).collect();
        words.truncate(if words.len() == N { N } else { 0 });
    }
    let complete =
        words.first_chunk().filter(|words: &&[String; N]| words.iter().all(|word| !word.is_empty()));
    complete.cloned().ok_or_else(|| Error::Usage(format!("expected {names}, separated by tabs")))
}

#[derive(Args, Debug)]
pub(super) struct Timeout {
    /// Stop a query after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl Timeout {
    pub fn start(&self) -> Stop {
        self.timeout.map(Stop::after).unwrap_or_default()
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.trim_end_matches('s').parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 2 or 0.5")
}

fn filter(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(field, value)| (field.into(), value.into()))
        .ok_or("expected FIELD=VALUE, such as year=2005")
}

/// A query and where to look for it.
#[derive(Args, Debug)]
pub(super) struct Searching {
    /// Plain words, or CQL
    #[arg(value_name = "QUERY", required_unless_present = "batch", conflicts_with = "batch")]
    query: Vec<String>,

    #[command(flatten)]
    pub asking: Asking,

    /// Take plain words as lemmas
    #[arg(long)]
    lemma: bool,

    /// Search only the documents with this value; repeat it for more values or fields
    #[arg(long = "where", value_name = "FIELD=VALUE", value_parser = filter)]
    filters: Vec<(String, String)>,

    #[command(flatten)]
    timeout: Timeout,
}

impl Searching {
    pub fn answer(&self, shape: Shape, ask: impl Fn(&Index, Query) -> Result<Rows>) -> Result<()> {
        let warned = std::cell::OnceCell::new();
        self.asking.answer(&self.query, " ", shape, |index, text| {
            let filters = self.filters.clone();
            warned.get_or_init(|| {
                if index.subcorpus_words(&filters).is_ok_and(|words| words == 0) {
                    eprintln!("acervo: no document passes --where; `acervo freq '[]' --by FIELD` lists a field's values");
                }
            });
            ask(index, Query { text: text.into(), by_lemma: self.lemma, filters, stop: self.timeout.start() })
        })
    }
}
