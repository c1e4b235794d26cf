//! `prefers` and `similar`.

use clap::Args;

use super::args::{QuestionArgs, ask};
use super::batch::{Shape, words};
use super::output::Rows;
use crate::input::fields;
use crate::{Preferring, Result, SimilarityMethod, api, stderr};

/// List the kinds of noun that a word takes in a relation
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo prefers -i es.idx beber '>'\n  acervo prefers -i es.idx comer con --by classes"
)]
pub(super) struct Prefers {
    /// A word, then a preposition, '>' for its object or '<' for its subject
    #[arg(value_names = ["WORD", "RELATION"], num_args = 2, required_unless_present = "batch", conflicts_with = "batch")]
    words: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,

    /// What to list, and by which score [default: association, or classes if there is no taxonomy]
    #[arg(long, value_enum, ignore_case = true)]
    by: Option<Preferring>,

    /// How many to list
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Prefers::default().limit)]
    limit: usize,
}

impl Prefers {
    pub fn run(self) -> Result<()> {
        self.common.answer(&self.words, "\t", Shape::List, |index, line| {
            let [word, relation] = words(line, "a word and a relation")?;
            let preferences =
                ask(index, api::Prefers { word, relation, by: self.by, limit: self.limit })?.rows;
            let are_classes = preferences.first().is_some_and(|first| first.synset.is_none());
            Ok(Rows::new(&["name", "score", "synset"][..if are_classes { 2 } else { 3 }], preferences))
        })
    }
}

/// List the words that are used most like a word, or score one pair
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo similar -i es.idx devoción\n  acervo similar -i es.idx comprar vender"
)]
pub(super) struct Similar {
    /// One word, or two; poder/n, /v or /a picks a word class
    #[arg(value_name = "WORD", num_args = 1..=2, required_unless_present = "batch", conflicts_with = "batch")]
    words: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,

    /// How many to list, up to 200
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Similar::default().limit)]
    limit: usize,

    /// How to measure
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    method: SimilarityMethod,

    /// Give the shared contexts for the pairs of a batch too, which takes milliseconds a pair
    #[arg(long)]
    explain: bool,
}

impl Similar {
    pub fn run(self) -> Result<()> {
        let (method, limit, explain) = (self.method, self.limit, self.explain || self.common.batch.is_none());
        let explain_empty = |word: &str, is_empty: bool| {
            if is_empty && self.limit > 0 && self.common.batch.is_none() {
                stderr::say(format_args!(
                    "`{word}` is too rare to have neighbours, or came after the models were learned"
                ));
            }
        };
        self.common.answer(
            &self.words,
            "\t",
            Shape::RowOrList(|line| fields(line).len() < 2),
            |index, line| {
                let neighbours = match &fields(line)[..] {
                    [word, other, ..] => {
                        vec![ask(
                            index,
                            api::Similarity { word: word.clone(), other: other.clone(), method, explain },
                        )?]
                    }
                    _ => {
                        let [word] = words(line, "a word, or two")?;
                        let list =
                            ask(index, api::Similar { word: word.clone(), limit, method, explain: true })?
                                .rows;
                        explain_empty(&word, list.is_empty());
                        list
                    }
                };
                Ok(Rows::new(&["word", "score", "contexts"], neighbours))
            },
        )
    }
}
