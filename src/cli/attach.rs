//! `attach`.

use std::cell::{Cell, RefCell};

use clap::Args;
use serde_json::json;

use super::asking::Asking;
use super::batch::{Shape, words};
use super::output::{Format, Printer, Rows, merged};
use crate::{Attachment, Method, Result, stderr};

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
        let (last, strays) = (RefCell::new(None), Cell::new(0));
        self.asking.answer(&self.words, "\t", Shape::Row, |index, line| {
            let [verb, noun1, preposition, noun2] = &words(line, "a verb, a noun, a preposition and a noun")?;
            let attachment = index.attach([verb, noun1, preposition, noun2], self.method)?;
            let row = merged(
                json!({ "verb": verb, "noun1": noun1, "preposition": preposition, "noun2": noun2 }),
                &attachment,
            );
            strays.update(|lines| lines + u64::from(attachment.unknown.contains(preposition)));
            last.replace(Some(attachment));
            Ok(Rows::new(&columns, [row]))
        })?;
        let Some(Attachment { evidence, unknown, .. }) = last.take() else { return Ok(()) };
        const ORDER: &str = "the order is verb, noun, preposition, noun";
        match (&self.asking.batch, strays.get()) {
            (None, _) if !unknown.is_empty() => {
                stderr::warn(format_args!(
                    "the corpus has no counts for `{}`; {ORDER}",
                    unknown.join("`, `")
                ));
            }
            (Some(_), lines @ 1..) => stderr::warn(format_args!(
                "in {lines} of the lines the third word is no preposition of the corpus; {ORDER}"
            )),
            _ => {}
        }
        if self.explain && self.asking.is_for_reading() {
            let mut printer = Printer::new(Format::Table);
            printer.line("")?;
            printer.rows(&Rows::new(&["site", "name", "value"], evidence))?;
            printer.flush()?;
        }
        Ok(())
    }
}
