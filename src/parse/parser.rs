//! The parser as a library user sees it.

use std::fmt::Write as _;

use super::forest::Reason;
use super::grammar::Grammar;
use super::rules::Rules;
use super::trained::Trained;
use crate::annotate::{Model, Tagger};
use crate::store::Index;
use crate::text::{MAX_SENTENCE_WORDS, Sentence};
use crate::{Error, Result};

const TRACE_KEYS: [&str; 4] = ["Rule=", "RuleScore=", "RuleFormerHead=", "RuleCounts="];

/// Gives sentences their dependency trees. It remembers words and counts, so keep one for each thread.
pub struct Parser<'a> {
    engine: Engine<'a>,
    model: &'a Model,
    index: Option<&'a Index>,
    tagger: Option<Tagger<'a>>,
}

enum Engine<'a> {
    Rules(Box<Rules<'a>>),
    Trained(Box<Trained<'a>>),
}

/// A sentence with its tree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parse {
    /// The words with their heads and relations. `Display` writes them as CoNLL-U.
    pub sentence: Sentence,
    /// For each word, what gave it its head.
    pub reasons: Vec<Reason>,
}

impl<'a> Parser<'a> {
    /// A parser by rules. Without an index, the choice among heads rests on the grammar and on distance alone.
    pub fn new(grammar: &'a Grammar, index: Option<&'a Index>) -> Parser<'a> {
        let engine = Engine::Rules(Box::new(Rules::new(grammar, index)));
        Parser { engine, model: Model::of_default_language(), index, tagger: None }
    }

    /// The trained parser of a model. It asks the index about its doubtful arcs. For a tagger alone it is the built-in parser of its language, and an
    /// error if there is none.
    pub fn trained(model: &'a Model, index: Option<&'a Index>) -> Result<Parser<'a>> {
        let lacking = || Error::Usage("the model has no parser; train it on a treebank with trees".into());
        let engine = Engine::Trained(Box::new(Trained::new(model.parser().ok_or_else(lacking)?, index)));
        Ok(Parser { engine, model, index, tagger: None })
    }

    /// By the grammar if there is one, or else by the model.
    pub(crate) fn of(
        grammar: Option<&'a Grammar>,
        model: &'a Model,
        index: Option<&'a Index>,
    ) -> Result<Parser<'a>> {
        match grammar {
            Some(grammar) => Ok(Parser { model, ..Parser::new(grammar, index) }),
            None => Parser::trained(model, index),
        }
    }

    fn tagger(&mut self) -> &mut Tagger<'a> {
        self.tagger.get_or_insert_with(|| Tagger::new(self.model))
    }

    /// Splits, tags and parses a paragraph. It fails only if the index cannot be read.
    pub fn parse_text(&mut self, paragraph: &str) -> Result<Vec<Parse>> {
        let sentences = self.tagger().tag(paragraph);
        self.parse_batch(sentences)
    }

    /// Parses given words, filling in the tags and lemmas that they lack. Any earlier tree is replaced.
    pub fn parse(&mut self, mut sentence: Sentence) -> Result<Parse> {
        self.tagger().complete(&mut sentence);
        self.parse_tagged(sentence)
    }

    pub(crate) fn parse_tagged(&mut self, sentence: Sentence) -> Result<Parse> {
        Ok(self.parse_batch(vec![sentence])?.remove(0))
    }

    /// Parses tagged sentences. The trained parser is fastest with a few hundred.
    pub(crate) fn parse_batch(&mut self, mut sentences: Vec<Sentence>) -> Result<Vec<Parse>> {
        if let Some(long) = sentences.iter().find(|sentence| sentence.words.len() > MAX_SENTENCE_WORDS)
            && matches!(self.engine, Engine::Trained(_))
        {
            let words = long.words.len();
            return Err(Error::TooLarge(format!(
                "a sentence has {words} words; cut it at {MAX_SENTENCE_WORDS}"
            )));
        }
        sentences.iter_mut().for_each(forget_tree);
        let reasons = match &mut self.engine {
            Engine::Rules(rules) => {
                sentences.iter_mut().map(|sentence| rules.parse(sentence)).collect::<Result<_>>()?
            }
            Engine::Trained(trained) => trained.parse(&mut sentences)?,
        };
        self.index.map_or(Ok(()), Index::sound)?;
        Ok(sentences
            .into_iter()
            .zip(reasons)
            .map(|(sentence, reasons)| Parse { sentence, reasons })
            .collect())
    }
}

/// An enhanced graph, its empty nodes and a trace belong to the tree that is being replaced.
fn forget_tree(sentence: &mut Sentence) {
    sentence.empty_nodes.clear();
    for word in &mut sentence.words {
        word.enhanced.clear();
        if word.misc.contains("Rule=") {
            let is_kept = |item: &&str| !TRACE_KEYS.iter().any(|key| item.starts_with(key));
            word.misc = word.misc.split('|').filter(is_kept).collect::<Vec<_>>().join("|").into();
        }
    }
}

impl Parse {
    /// Writes each word's reason into its MISC column, as in `Rule=212|RuleScore=1.35`.
    pub(crate) fn trace(&mut self) {
        for (word, reason) in self.sentence.words.iter_mut().zip(&self.reasons) {
            let separator = if word.misc.is_empty() { "" } else { "|" };
            let _ = match (reason.step, reason.line) {
                (Some(step), _) => write!(word.misc, "{separator}Rule={step}"),
                (None, line) => write!(word.misc, "{separator}Rule={}", line.unwrap_or_default()),
            };
            if let Some(score) = reason.score {
                let _ = write!(word.misc, "|RuleScore={score:.2}");
            }
            if let Some((head, [former, new])) = reason.former_head.zip(reason.counts) {
                let _ = write!(word.misc, "|RuleFormerHead={head}|RuleCounts={former},{new}");
            }
        }
    }
}
