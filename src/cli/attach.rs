//! `attach`.

use std::cell::{Cell, RefCell};

use clap::Args;
use serde_json::json;

use super::args::{QuestionArgs, ask};
use super::batch::{Shape, words};
use super::output::{Format, Printer, Rows, merged};
use crate::{Attachment, Method, Result, api, stderr};

/// Decide whether the verb or the first noun takes a prepositional phrase
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo attach -i es.idx ver gato con telescopio --explain")]
pub(super) struct Attach {
    /// Lemmas, inflected words, or names such as Banco_Central
    #[arg(value_names = ["VERB", "NOUN1", "PREP", "NOUN2"], num_args = 4, required_unless_present = "batch", conflicts_with = "batch")]
    words: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,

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
        columns.extend((self.explain && !self.common.is_human_readable()).then_some("evidence"));
        let (last, unknown_prepositions) = (RefCell::new(None), Cell::new(0));
        self.common.answer(&self.words, "\t", Shape::Row, |index, line| {
            let [verb, noun1, preposition, noun2] = words(line, "a verb, a noun, a preposition and a noun")?;
            let given = json!({ "verb": verb, "noun1": noun1, "preposition": preposition, "noun2": noun2 });
            let question = api::Attach {
                verb,
                noun1,
                preposition: preposition.clone(),
                noun2,
                method: self.method,
                explain: true,
            };
            let attachment = ask(index, question)?;
            let row = merged(given, &attachment);
            unknown_prepositions.update(|lines| lines + u64::from(attachment.unknown.contains(&preposition)));
            last.replace(Some(attachment));
            Ok(Rows::new(&columns, [row]))
        })?;
        let Some(Attachment { evidence, unknown, .. }) = last.take() else { return Ok(()) };
        const ORDER: &str = "the order is verb, noun, preposition, noun";
        match (&self.common.batch, unknown_prepositions.get()) {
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
        if self.explain && self.common.is_human_readable() {
            let mut printer = Printer::new(Format::Table);
            printer.line("")?;
            printer.rows(&Rows::new(&["site", "name", "value"], evidence))?;
            printer.flush()?;
        }
        Ok(())
    }
}
