//! The arguments that several commands share, and how a command asks a question of `api`.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::batch::{self, Shape};
use super::output::{Format, Output, Printer, Rows};
use crate::api::{Context, Export, Filter, Question, Spelling};
use crate::lang::Language;
use crate::{Class, Index, Model, Result, Stop, stderr};

pub(super) fn ask<Q: Question>(index: &Index, question: Q) -> Result<Q::Answer> {
    Timeout { timeout: None }.ask(index, question)
}

#[derive(Args, Debug)]
pub(super) struct IndexPath {
    /// The index's folder
    #[arg(short, long, env = "ACERVO_INDEX", value_name = "INDEX")]
    pub index: PathBuf,
}

#[derive(Args, Debug)]
pub(super) struct QuestionArgs {
    #[command(flatten)]
    path: IndexPath,

    #[command(flatten)]
    pub output: Output,

    /// Answer each line of FILE (- for standard input) with one line
    #[arg(long, value_name = "FILE")]
    pub batch: Option<PathBuf>,
}

impl QuestionArgs {
    /// Whether the results are for a person to read.
    pub fn is_human_readable(&self) -> bool {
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
    pub word: Vec<String>,
    #[command(flatten)]
    pub common: QuestionArgs,
    #[command(flatten)]
    pub class: ClassFlag,
}

#[derive(Args, Debug)]
pub(super) struct ClassFlag {
    /// The word's class [default: its commonest]
    #[arg(id = "class", long = "class", value_name = "CLASS", value_enum)]
    pub value: Option<Class>,
}

#[derive(Args, Debug)]
pub(super) struct ModelFlag {
    /// A model that `acervo train` made [default: the index's, or the language's built-in one]
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
}

impl ModelFlag {
    pub fn load(&self) -> Result<Option<Model>> {
        self.model.as_deref().map(Model::load).transpose()
    }
}

#[derive(Args, Debug)]
pub(super) struct LanguageFlag {
    /// The text's language: es, pt, en, or that of --model [default: the model's or the index's, then es]
    #[arg(id = "lang", long = "lang", value_name = "CODE", value_parser = language_code)]
    pub code: Option<String>,
}

#[derive(Args, Debug)]
pub(super) struct ThreadsFlag {
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
}

impl ThreadsFlag {
    /// 0 stands for one a core.
    pub fn get(&self) -> usize {
        self.threads.unwrap_or(0)
    }
}

impl Headword {
    pub fn answer(&self, ask: impl Fn(&Index, &str) -> Result<Rows>) -> Result<()> {
        self.common.answer(&self.word, " ", Shape::List, ask)
    }
}

#[derive(Args, Debug)]
pub(super) struct Where {
    /// Only these documents: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS; repeat it for more
    #[arg(long = "where", value_name = "FIELD=VALUE")]
    pub filters: Vec<Filter>,
}

pub(super) fn warn(notes: impl IntoIterator<Item = String>) {
    notes.into_iter().for_each(|note| stderr::warn(note.replace(char::is_control, " ")));
}

#[derive(Args, Debug)]
pub(super) struct Timeout {
    /// Stop a query after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl Timeout {
    /// Each question has the whole time.
    pub fn ask<Q: Question>(&self, index: &Index, question: Q) -> Result<Q::Answer> {
        self.in_context(index, |context| question.ask(context))
    }

    pub fn in_context<T>(&self, index: &Index, work: impl FnOnce(&Context<'_>) -> T) -> T {
        let stop = &self.timeout.map(Stop::after).unwrap_or_default();
        work(&Context { index, stop, spelling: Spelling::Flag, has_quotas: false })
    }

    /// Prints the whole result as it comes.
    pub fn export(
        &self,
        index: &Index,
        question: impl Export,
        format: Format,
        columns: &[&str],
    ) -> Result<()> {
        let (mut printer, mut has_header) = (Printer::new(format), false);
        self.in_context(index, |context| {
            question.export(context, &mut |row| {
                if !std::mem::replace(&mut has_header, true) {
                    printer.header(columns)?;
                }
                printer.streamed(columns, &row)
            })
        })?;
        if !has_header {
            printer.header(columns)?;
        }
        printer.flush()
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.trim_end_matches('s').parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 2 or 0.5")
}

pub(super) fn language_code(text: &str) -> Result<String, &'static str> {
    Language::normal_code(text)
        .ok_or("expected an ISO 639 code of two or three letters, such as es, pt or en")
}
