//! `attach`.

use std::cell::{Cell, RefCell};

use clap::Args;
use serde_json::json;

use super::args::{QuestionArgs, ask};
use super::batch::{Shape, words};
use super::output::{Format, Printer, Rows, merged};
use crate::{Attachment, Method, Result, Site, api, stderr};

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

    /// Say why, and show each count behind the scores. JSON always has them
    #[arg(long)]
    explain: bool,
}

/// How the evidence marks a term of the default method's sum.
const TERM: &str = "+ ";

/// The default method's decision as a sentence, and under each head the terms that speak for it, strongest first.
fn reasons(words: &[String], attachment: &Attachment) -> Vec<String> {
    let ([verb, noun, preposition, second], Some(probability)) = (words, attachment.probability) else {
        return Vec::new();
    };
    let heads = [(Site::Verb, format!("the verb {verb}")), (Site::Noun, format!("the noun {noun}"))];
    let winner = &heads[usize::from(attachment.decision == Some(Site::Noun))].1;
    let mut lines =
        vec![format!("\"{preposition} {second}\" goes with {winner}, with probability {probability:.2}.")];
    // Terms of one name on both sides count by their difference.
    let mut terms: Vec<(&str, f64)> = Vec::new();
    for step in &attachment.evidence {
        let Some(name) = step.name.strip_prefix(TERM) else { continue };
        let for_verb = if step.site == Site::Verb { step.value } else { -step.value };
        match terms.iter_mut().find(|term| term.0 == name) {
            Some(term) => term.1 += for_verb,
            None => terms.push((name, for_verb)),
        }
    }
    terms.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    for (site, head) in &heads {
        lines.extend([String::new(), format!("For {head}, in log-odds:")]);
        let own =
            terms.iter().filter(|term| (term.1 > 0.0) == (*site == Site::Verb) && term.1.abs() >= 0.005);
        lines.extend(own.map(|(name, value)| format!("  {:.2}  {name}", value.abs())));
    }
    lines.push(String::new());
    lines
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
        let Some(attachment) = last.take() else { return Ok(()) };
        let unknown = &attachment.unknown;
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
            reasons(&self.words, &attachment).iter().try_for_each(|line| printer.line(line))?;
            let counts = attachment.evidence.iter().filter(|step| !step.name.starts_with(TERM));
            printer.rows(&Rows::new(&["site", "name", "value"], counts))?;
            printer.flush()?;
        }
        Ok(())
    }
}
