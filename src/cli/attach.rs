//! `attach`.

use std::cell::RefCell;

use clap::Args;
use serde_json::json;

use super::asking::{Asking, Shape, words};
use super::output::{Format, Printer, Rows, merged};
use crate::{Method, Result};

/// Decide whether the verb or the first noun takes a prepositional phrase
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo attach -i es.idx ver gato con telescopio --explain")]
pub(super) struct Attach {
    /// Lemmas, inflected words, or names such as Banco_Central
    #[arg(value_names = ["VERB", "NOUN1", "PREP", "NOUN2"], num_args = 4, required_unless_present = "batch", conflicts_with = "batch")]
    words: Vec<String>,

    #[command(flatten)]
    asking: Asking,

    /// How to score the two heads
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    method: Method,

    /// Show each count behind the scores. JSON always has them
    #[arg(long)]
    explain: bool,
}

impl Attach {
    pub fn run(self) -> Result<()> {
        let mut columns =
            vec!["verb", "noun1", "preposition", "noun2", "decision", "verb_score", "noun_score"];
        columns.extend((self.method == Method::Combined).then_some("probability"));
        columns.extend((self.explain && !self.asking.is_for_reading()).then_some("evidence"));
        let evidence = RefCell::new(Vec::new());
        self.asking.answer(&self.words, "\t", Shape::Row, |index, line| {
            let [verb, noun1, preposition, noun2] = &words(line, "a verb, a noun, a preposition and a noun")?;
            let attachment = index.attach([verb, noun1, preposition, noun2], self.method)?;
            let row = merged(
                json!({ "verb": verb, "noun1": noun1, "preposition": preposition, "noun2": noun2 }),
                &attachment,
            );
            evidence.replace(attachment.evidence);
            Ok(Rows::new(&columns, [row]))
        })?;
        if self.explain && self.asking.is_for_reading() {
            let mut printer = Printer::new(Format::Table);
            printer.line("")?;
            printer.rows(&Rows::new(&["site", "name", "value"], evidence.take()))?;
            printer.flush()?;
        }
        Ok(())
    }
}
