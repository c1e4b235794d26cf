//! Tagging, parsing and noun senses.

use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::{Context, List, Question};
use crate::input::{InputFormat, Item, ReadOptions, Reader, Source};
use crate::lang::{Language, PerLanguage};
use crate::parse::Dependency;
use crate::{Grammar, Model, Parser, Reason, Result, SenseMethod, Sentence, Tagger, Upos, Word};

/// A tagger is fast once it has seen the common words, so a few of each built-in model are kept between questions.
static TAGGERS: PerLanguage<Mutex<Vec<Tagger<'static>>>> = PerLanguage::new();
const KEPT_TAGGERS: usize = 4;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum TextFormat {
    #[default]
    Text,
    Conllu,
    /// One paragraph, whatever its line ends: a command's argument.
    #[serde(skip)]
    Paragraph,
}

impl TextFormat {
    fn read(self, text: &str) -> Box<dyn Iterator<Item = Result<Item>>> {
        let format = match self {
            _ if text.trim().is_empty() => return Box::new(std::iter::empty()),
            TextFormat::Paragraph => return Box::new(std::iter::once(Ok(Item::Paragraph(text.into())))),
            TextFormat::Text => InputFormat::Text,
            TextFormat::Conllu => InputFormat::Conllu,
        };
        let options = ReadOptions { format: Some(format), ..ReadOptions::default() };
        // The byte-order mark keeps a text that happens to begin like an archive from being taken for one.
        let marked = ["\u{feff}", text.trim_start_matches('\u{feff}')].concat();
        Box::new(Reader::new(vec![Source::from_bytes("text", marked)], &options))
    }
}

/// Reads and tags `text` as the command line does a file, and gives what `step` makes of each sentence.
pub(super) fn map_sentences<T>(
    text: &str,
    format: TextFormat,
    context: &Context<'_>,
    step: impl FnMut(Sentence) -> Result<T>,
) -> Result<List<T>> {
    let model = match format {
        TextFormat::Conllu => context.index.any_model()?.unwrap_or_else(|| Model::blank()),
        TextFormat::Text | TextFormat::Paragraph => context.index.model()?,
    };
    let Some(built_in) =
        Model::of_language(model.language()).filter(|&built_in| std::ptr::eq(built_in, model))
    else {
        return map_with(&mut Tagger::new(model), format.read(text), context, step);
    };
    let taggers = || {
        TAGGERS
            .get(Language::of(model.language()), Mutex::default)
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    };
    let kept = taggers().pop();
    let mut tagger = kept.unwrap_or_else(|| Tagger::new(built_in));
    let rows = map_with(&mut tagger, format.read(text), context, step)?;
    let mut taggers = taggers();
    if taggers.len() < KEPT_TAGGERS {
        taggers.push(tagger);
    }
    Ok(rows)
}

fn map_with<T>(
    tagger: &mut Tagger<'_>,
    items: impl Iterator<Item = Result<Item>>,
    context: &Context<'_>,
    mut step: impl FnMut(Sentence) -> Result<T>,
) -> Result<List<T>> {
    let mut rows = Vec::new();
    for item in items {
        let sentences = match item? {
            Item::Paragraph(paragraph) => tagger.tag(&paragraph),
            Item::Sentence(mut sentence) => {
                tagger.complete(&mut sentence);
                vec![sentence]
            }
            Item::Source(_) | Item::Document(_) => continue,
        };
        for sentence in sentences {
            context.stop.check()?;
            rows.push(step(sentence)?);
        }
    }
    Ok(List { rows })
}

/// A [`question!`](super::question) that begins with a text.
macro_rules! text_question {
    ($(#[doc = $summary:literal])+ $name:ident { $($fields:tt)* }) => {
        $crate::api::question! {
            $(#[doc = $summary])+
            $name {
                /// Text in the index's language, or CoNLL-U.
                text: String, example "El niño come sopa con una cuchara.";
                /// CoNLL-U keeps its sentences, words and given tags.
                input_format: $crate::api::TextFormat = $crate::api::TextFormat::default();
                $($fields)*
            }
        }

        impl $name {
            fn map_sentences<T>(
                &self,
                context: &Context<'_>,
                step: impl FnMut($crate::Sentence) -> Result<T>,
            ) -> Result<List<T>> {
                $crate::api::text::map_sentences(&self.text, self.input_format, context, step)
            }
        }
    };
}

pub(super) use text_question;

/// A [`text_question!`] that is answered with the text's sentences.
macro_rules! annotation_question {
    ($(#[doc = $summary:literal])+ $name:ident { $($fields:tt)* }) => {
        text_question! {
            $(#[doc = $summary])+
            $name {
                /// Give each sentence as CoNLL-U too.
                conllu: bool = false;
                $($fields)*
            }
        }
    };
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct TaggedSentence {
    text: String,
    words: Vec<TaggedWord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conllu: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct TaggedWord {
    #[serde(flatten)]
    word: WordTags,
    /// From `senses`: a noun's synset.
    #[serde(skip_serializing_if = "Option::is_none")]
    sense: Option<Box<str>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct WordTags {
    /// From 1.
    id: u32,
    form: Box<str>,
    lemma: Box<str>,
    #[cfg_attr(test, schemars(with = "String"))]
    upos: Option<&'static str>,
    features: Box<str>,
}

impl WordTags {
    fn new(word: &Word, id: u32) -> WordTags {
        let [form, lemma, features] =
            [&word.form, &word.lemma, &word.features].map(|text| text.as_str().into());
        WordTags { id, form, lemma, upos: word.upos.map(Upos::name), features }
    }
}

impl TaggedSentence {
    fn new(sentence: &Sentence, sense: fn(&Word) -> Option<&str>, with_conllu: bool) -> TaggedSentence {
        let words = (sentence.words.iter().zip(1..)).map(|(word, id)| TaggedWord {
            word: WordTags::new(word, id),
            sense: sense(word).map(Box::from),
        });
        let conllu = with_conllu.then(|| sentence.to_string());
        TaggedSentence { text: sentence.text(), words: words.collect(), conllu }
    }
}

annotation_question! {
    /// Sentences with their words, tags and lemmas
    Tag {}
}

impl Question for Tag {
    type Answer = List<TaggedSentence>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        self.map_sentences(context, |sentence| Ok(TaggedSentence::new(&sentence, |_| None, self.conllu)))
    }
}

annotation_question! {
    /// Sentences with the WordNet sense of each noun. Needs a taxonomy
    Senses {
        /// How to choose among a noun's senses.
        method: SenseMethod = SenseMethod::default();
    }
}

fn sense(word: &Word) -> Option<&str> {
    word.misc.split('|').find_map(|field| field.strip_prefix("Sense="))
}

impl Question for Senses {
    type Answer = List<TaggedSentence>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let mut tagger = context.index.sense_tagger(self.method)?;
        self.map_sentences(context, |mut sentence| {
            tagger.tag(&mut sentence)?;
            Ok(TaggedSentence::new(&sentence, sense, self.conllu))
        })
    }
}

/// Only the built-in ones: a caller never names a file of the server's.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum GrammarName {
    Default,
    Diluct,
}

annotation_question! {
    /// Sentences with their dependency trees
    Parse {
        /// A built-in grammar, to parse by rules in place of the trained parser.
        grammar: Option<GrammarName>;
        /// Give the rule and score that made each arc.
        trace: bool = false;
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct ParsedSentence {
    text: String,
    words: Vec<ParsedWord>,
    triples: Vec<Dependency>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conllu: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct ParsedWord {
    #[serde(flatten)]
    word: WordTags,
    /// 0 for the root.
    #[cfg_attr(test, schemars(with = "u32"))]
    head: Option<u32>,
    relation: Box<str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<Box<Trace>>,
}

/// The grammar line or the step, and the score, that made an arc.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Trace {
    line: Option<u32>,
    rule: Option<Box<str>>,
    score: Option<f64>,
    /// The network's head, where the index overruled the network.
    #[serde(skip_serializing_if = "Option::is_none")]
    former_head: Option<u32>,
    /// There, how often the corpus shows the network's arc, and the one that replaced it.
    #[serde(skip_serializing_if = "Option::is_none")]
    counts: Option<[u64; 2]>,
}

impl Trace {
    fn new(reason: &Reason, grammar: Option<&Grammar>) -> Trace {
        Trace {
            line: reason.line,
            former_head: reason.former_head,
            counts: reason.counts,
            rule: reason.step.or_else(|| grammar?.statement(reason.line?)).map(Box::from),
            score: reason.score.map(|score| (f64::from(score) * 100.0).round() / 100.0),
        }
    }
}

impl ParsedSentence {
    /// With `trace`, each word has its reason. `grammar` is the one that made the parse, if one did.
    pub fn new(parse: &crate::Parse, trace: bool, grammar: Option<&Grammar>) -> ParsedSentence {
        let crate::Parse { sentence, reasons, .. } = parse;
        let words = sentence.words.iter().zip(reasons).zip(1..).map(|((word, reason), id)| ParsedWord {
            word: WordTags::new(word, id),
            head: word.head,
            relation: word.relation.as_str().into(),
            reason: trace.then(|| Box::new(Trace::new(reason, grammar))),
        });
        let triples = Dependency::all_of(sentence);
        ParsedSentence { text: sentence.text(), words: words.collect(), triples, conllu: None }
    }
}

impl Question for Parse {
    type Answer = List<ParsedSentence>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let grammar = self.grammar.as_ref().map(|name| match name {
            GrammarName::Default => Grammar::spanish(),
            GrammarName::Diluct => Grammar::diluct(),
        });
        let model = context.index.model()?;
        grammar.map_or(Ok(()), |_| model.check_grammars())?;
        let mut parser = Parser::of(grammar, model, Some(context.index))?;
        self.map_sentences(context, |sentence| {
            let parse = parser.parse_tagged(sentence)?;
            let conllu = self.conllu.then(|| parse.sentence.to_string());
            Ok(ParsedSentence { conllu, ..ParsedSentence::new(&parse, self.trace, grammar) })
        })
    }
}
