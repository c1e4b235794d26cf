//! `eval attach` and `eval senses`.

use std::path::PathBuf;

use clap::Args;

use crate::cli::args::IndexPath;
use crate::cli::fit_attach::Lessons;
use crate::cli::output::{Output, Rows};
use crate::cli::reading::items;
use crate::cli::senses::WeightsFlag;
use crate::eval::attach::Cases;
use crate::input::{Item, ReadOptions, discover};
use crate::stderr::warn;
use crate::{Error, Index, Method, Result, SenseMethod};

const COLUMNS: [&str; 8] =
    ["method", "cases", "coverage", "precision", "low", "high", "accuracy", "accuracy_all"];

/// Score the attachment methods on labelled cases
///
/// `low` and `high` bound the precision with 95% confidence. Only `accuracy_all` includes the
/// prepositions that are left out.
#[derive(Args)]
#[command(after_help = "Example:\n  acervo eval attach pp-dev.tsv -i es.idx")]
pub(super) struct EvalAttach {
    /// Lines of verb, noun, preposition, noun and V or N, or a file in Ratnaparkhi's format
    #[arg(value_name = "CASES")]
    cases: PathBuf,

    #[command(flatten)]
    path: IndexPath,

    /// The methods to score [default: all that the index allows]
    #[arg(long, value_enum, value_delimiter = ',', ignore_case = true)]
    method: Vec<Method>,

    /// The prepositions to leave out, since they nearly always go with the noun
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "de,of")]
    without: Vec<String>,

    /// Cross-validate `combined` in this many runs of cases
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(2..=100))]
    folds: u16,

    /// Instead of scoring, fit the regression of `combined` to the cases, with no network, and write it to FILE
    #[arg(long, value_name = "FILE")]
    fit: Option<PathBuf>,

    /// Score only `combined`, fitted anew for each fold on this CoNLL-U without the documents of the fold's cases
    #[arg(long, value_name = "FILE", conflicts_with_all = ["fit", "method"])]
    treebank: Vec<PathBuf>,

    #[command(flatten)]
    lessons: Lessons,

    #[command(flatten)]
    output: Output,
}

impl EvalAttach {
    pub fn run(self) -> Result<()> {
        let (index, cases) = (Index::open(&self.path.index)?, Cases::read(&self.cases, self.without, warn)?);
        if let Some(path) = &self.fit {
            return std::fs::write(path, cases.weights(&index)?).map_err(Error::at(path));
        }
        if !self.treebank.is_empty() {
            let (mut trainer, passages) = self.lessons.read(&index, &self.treebank)?;
            let scores =
                cases.cross_validate(&mut trainer, &passages, self.folds.into(), &mut crate::stderr::say)?;
            return self.output.format.print(&Rows::new(&COLUMNS, scores));
        }
        self.output
            .format
            .print(&Rows::new(&COLUMNS, cases.evaluate(&index, &self.method, self.folds.into(), &mut warn)?))
    }
}

/// Score the ways of choosing noun senses, on the nouns that have two or more
#[derive(Args)]
#[command(after_help = "Example:\n  acervo eval senses ancora-dev.conllu -i es.idx")]
pub(super) struct EvalSenses {
    /// CoNLL-U with lemmas, tags, and Sense=01234567-n in MISC
    #[arg(value_name = "GOLD")]
    gold: PathBuf,

    #[command(flatten)]
    path: IndexPath,

    /// The methods to score [default: all that the index allows]
    #[arg(long, value_enum, value_delimiter = ',', ignore_case = true)]
    method: Vec<SenseMethod>,

    #[command(flatten)]
    weights: WeightsFlag,

    /// Instead of scoring, fit the weights of `trained` to GOLD and write them to FILE
    #[arg(long, value_name = "FILE", conflicts_with_all = ["weights", "method"])]
    fit: Option<PathBuf>,

    #[command(flatten)]
    output: Output,
}

impl EvalSenses {
    pub fn run(self) -> Result<()> {
        let (index, mut gold) = (Index::open(&self.path.index)?, Vec::new());
        for item in items(discover(&[&self.gold])?, &ReadOptions::default()) {
            if let Item::Sentence(sentence) = item? {
                gold.push(sentence);
            }
        }
        let no_cases = || {
            Error::unusable(
                &self.gold,
                "none of its nouns has a Sense= that is one of several in the index's taxonomy",
                "give CoNLL-U with senses of the same WordNet version",
            )
        };
        if let Some(path) = &self.fit {
            let weights = crate::senses::fit(&index, &gold)?.ok_or_else(no_cases)?;
            return std::fs::write(path, weights.to_bytes()).map_err(Error::at(path));
        }
        let weights = self.weights.load()?;
        let scores = crate::eval::senses::evaluate(&index, &gold, &self.method, weights.as_ref(), &mut warn)?;
        if scores.iter().all(|score| score.cases == 0) {
            return Err(no_cases());
        }
        self.output.format.print(&Rows::new(&COLUMNS[..7], scores))
    }
}
