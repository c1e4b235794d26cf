//! What the commands that ask an index share: the index, the format, the question and its time limit.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::batch::{self, Shape};
use super::output::{Format, Output, Rows};
use crate::{Class, Index, Result, Stop};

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

    #[command(flatten)]
    pub output: Output,

    /// Answer each line of FILE (- for standard input) with one line
    #[arg(long, value_name = "FILE")]
    pub batch: Option<PathBuf>,
}

impl Asking {
    /// Whether the results are for a person to read.
    pub fn is_for_reading(&self) -> bool {
        self.output.format == Format::Table && self.batch.is_none()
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
        match &self.batch {
            Some(file) => batch::answer(file, self.output.format, shape, |line| ask(&index, line)),
            None => self.output.format.print(&ask(&index, &arguments.join(separator))?),
        }
    }
}

/// A question about one word.
#[derive(Args, Debug)]
pub(super) struct Headword {
    /// A lemma, an inflected word or a name
    #[arg(value_name = "LEMMA", required_unless_present = "batch", conflicts_with = "batch")]
    word: Vec<String>,
    #[command(flatten)]
    asking: Asking,
    /// The word's class [default: its commonest]
    #[arg(long, value_enum)]
    pub class: Option<Class>,
}

impl Headword {
    pub fn answer(&self, ask: impl Fn(&Index, &str) -> Result<Rows>) -> Result<()> {
        self.asking.answer(&self.word, " ", Shape::List, ask)
    }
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
