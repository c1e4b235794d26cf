//! Tagging, parsing and noun senses.

use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

use super::Rows;
use crate::input::{InputFormat, Item, ReadOptions, Reader, Source};
use crate::serve::answering::Question;
use crate::{Grammar, Index, Model, Parser, Result, SenseMethod, Sentence, Stop, Tagger};

/// A tagger is fast once it has seen the common words, so a few are kept between requests.
static TAGGERS: Mutex<Vec<Tagger<'static>>> = Mutex::new(Vec::new());
const KEPT_TAGGERS: usize = 4;

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Written {
    #[default]
    Text,
    Conllu,
}

/// Reads and tags `text` as the command line does a file, and gives what `step` makes of each sentence.
pub(super) fn each_sentence<T>(
    text: &str,
    written: Written,
    stop: &Stop,
    mut step: impl FnMut(Sentence) -> Result<T>,
) -> Result<Vec<T>> {
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    let format = match written {
        Written::Text => InputFormat::Text,
        Written::Conllu => InputFormat::Conllu,
    };
    let options = ReadOptions { format: Some(format), ..ReadOptions::default() };
    let taggers = || TAGGERS.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = taggers().pop();
    let (mut tagger, mut results) = (kept.unwrap_or_else(|| Tagger::new(Model::spanish())), Vec::new());
    // The byte-order mark keeps a text that happens to begin like an archive from being taken for one.
    let marked = ["\u{feff}", text.trim_start_matches('\u{feff}')].concat();
    for item in Reader::new(vec![Source::from_bytes("text", marked)], &options) {
        let sentences = match item? {
            Item::Paragraph(paragraph) => tagger.tag(&paragraph),
            Item::Sentence(mut sentence) => {
                tagger.complete(&mut sentence);
                vec![sentence]
            }
            Item::Source(_) | Item::Document(_) => continue,
        };
        for sentence in sentences {
            stop.check()?;
            results.push(step(sentence)?);
        }
    }
    let mut taggers = taggers();
    if taggers.len() < KEPT_TAGGERS {
        taggers.push(tagger);
    }
    Ok(results)
}

/// Written out at once, since a tree of values takes many times the memory of its text.
fn row(mut object: Value, sentence: &Sentence, with_conllu: bool) -> Box<RawValue> {
    if with_conllu {
        object["conllu"] = sentence.to_string().into();
    }
    to_raw_value(&object).expect("a JSON value can be written")
}

fn tagged(sentence: &Sentence) -> Value {
    let words = sentence.words.iter().zip(1..).map(|(word, id)| word.to_json(id));
    Value::from_iter([("text", sentence.text().into()), ("words", words.collect::<Value>())])
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tag {
    text: String,
    #[serde(default)]
    input_format: Written,
    #[serde(default)]
    conllu: bool,
}

impl Question for Tag {
    fn answer(self, _: &Index, stop: &Stop) -> Result<impl Serialize> {
        let step = |sentence| Ok(row(tagged(&sentence), &sentence, self.conllu));
        Ok(Rows { rows: each_sentence(&self.text, self.input_format, stop, step)? })
    }
}

/// Only the built-in ones: a client never names a file of the server's.
#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum GrammarName {
    #[default]
    Default,
    Diluct,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Parse {
    text: String,
    #[serde(default)]
    input_format: Written,
    #[serde(default)]
    conllu: bool,
    #[serde(default)]
    grammar: GrammarName,
    #[serde(default)]
    trace: bool,
}

impl Question for Parse {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        let grammar = match self.grammar {
            GrammarName::Default => Grammar::spanish(),
            GrammarName::Diluct => Grammar::diluct(),
        };
        let mut parser = Parser::new(grammar, Some(index));
        let step = |sentence| {
            let parse = parser.parse_tagged(sentence)?;
            Ok(row(parse.to_json(self.trace.then_some(grammar)), &parse.sentence, self.conllu))
        };
        Ok(Rows { rows: each_sentence(&self.text, self.input_format, stop, step)? })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Senses {
    text: String,
    #[serde(default)]
    input_format: Written,
    #[serde(default)]
    conllu: bool,
    #[serde(default)]
    method: SenseMethod,
}

impl Question for Senses {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        let mut tagger = index.sense_tagger(self.method)?;
        let step = |mut sentence| {
            tagger.tag(&mut sentence)?;
            let mut object = tagged(&sentence);
            for (at, word) in sentence.words.iter().enumerate() {
                if let Some(sense) = word.misc.split('|').find_map(|field| field.strip_prefix("Sense=")) {
                    object["words"][at]["sense"] = sense.into();
                }
            }
            Ok(row(object, &sentence, self.conllu))
        };
        Ok(Rows { rows: each_sentence(&self.text, self.input_format, stop, step)? })
    }
}
