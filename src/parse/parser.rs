//! The parser as a library user sees it.

use std::fmt::Write as _;

use super::corpus::{Corpus, IndexCorpus, NoCorpus};
use super::forest::{Forest, Reason};
use super::grammar::{Flag, Grammar, Step};
use super::heuristics;
use super::rewriting::Rewriter;
use crate::Result;
use crate::annotate::{Model, Tagger};
use crate::store::Index;
use crate::text::Sentence;

/// Gives sentences their dependency trees. It remembers words and counts, so keep one for each thread.
pub struct Parser<'a> {
    grammar: &'a Grammar,
    corpus: Box<dyn Corpus + Send + 'a>,
    tagger: Option<Tagger<'static>>,
    forest: Forest<'a>,
    rewriter: Rewriter,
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
    /// Without an index, the choice among heads rests on the grammar and on distance alone.
    pub fn new(grammar: &'a Grammar, index: Option<&'a Index>) -> Parser<'a> {
        let corpus: Box<dyn Corpus + Send> = match index {
            Some(index) => Box::new(IndexCorpus::new(index)),
            None => Box::new(NoCorpus),
        };
        Parser {
            grammar,
            corpus,
            tagger: None,
            forest: Forest::new(&grammar.lexicon),
            rewriter: Rewriter::default(),
        }
    }

    fn tagger(&mut self) -> &mut Tagger<'static> {
        self.tagger.get_or_insert_with(|| Tagger::new(Model::of_default_language()))
    }

    /// Splits, tags and parses a paragraph with the built-in model. It fails only if the index cannot be read.
    pub fn parse_text(&mut self, paragraph: &str) -> Result<Vec<Parse>> {
        self.tagger().tag(paragraph).into_iter().map(|sentence| self.parse_tagged(sentence)).collect()
    }

    /// Parses given words, filling in the tags and lemmas that they lack. Any earlier tree is replaced.
    pub fn parse(&mut self, mut sentence: Sentence) -> Result<Parse> {
        self.tagger().complete(&mut sentence);
        self.parse_tagged(sentence)
    }

    pub(crate) fn parse_tagged(&mut self, mut sentence: Sentence) -> Result<Parse> {
        let Parser { grammar, corpus, forest, rewriter, .. } = self;
        if sentence.words.is_empty() {
            return Ok(Parse { sentence, reasons: Vec::new() });
        }
        forest.plant(&sentence);
        for step in &grammar.steps {
            match step {
                Step::Stage(stage) => rewriter.run(stage, &grammar.choices, forest, &mut **corpus)?,
                Step::Heuristics { subordinator, line } => {
                    heuristics::run(forest, subordinator, *line, &mut **corpus)?
                }
            }
        }
        let mut root = forest.close();
        for revision in &grammar.revisions {
            root = forest.revise(revision, root, &mut **corpus)?;
        }
        forest.punctuate(root);
        // An enhanced graph and its empty nodes belong to the tree that is being replaced.
        sentence.empty_nodes.clear();
        for (word, node) in sentence.words.iter_mut().zip(&forest.nodes[1..]) {
            word.head = Some(node.head as u32);
            word.relation = grammar.lexicon.relation_name(node.facts.relation.unwrap_or(Flag::DEP)).into();
            word.enhanced.clear();
            if word.misc.contains("Rule=") {
                let is_kept = |item: &&str| !item.starts_with("Rule=") && !item.starts_with("RuleScore=");
                word.misc = word.misc.split('|').filter(is_kept).collect::<Vec<_>>().join("|").into();
            }
        }
        let reasons = forest.nodes[1..forest.end()].iter().map(|node| node.reason).collect();
        Ok(Parse { sentence, reasons })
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
        }
    }
}
