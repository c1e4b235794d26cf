//! `synonyms`.

use clap::Args;

use super::args::{QuestionArgs, ask};
use super::batch::Shape;
use super::output::Rows;
use crate::Result;
use crate::api::{self, TextFormat};

/// List, for each word of a text, the wordnet synonyms that keep its collocations
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo synonyms -i es.idx 'Los alumnos comenzaron una tarea difícil.'")]
pub(super) struct Synonyms {
    /// One or more sentences
    #[arg(value_name = "TEXT", required_unless_present = "batch", conflicts_with = "batch")]
    text: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,
}

impl Synonyms {
    pub fn run(self) -> Result<()> {
        self.common.answer(&self.text, " ", Shape::List, |index, line| {
            let rows =
                ask(index, api::Synonyms { text: line.into(), input_format: TextFormat::Paragraph })?.rows;
            Ok(Rows::new(&["sentence", "id", "word", "lemma", "form", "fits", "score", "collocations"], rows))
        })
    }
}
