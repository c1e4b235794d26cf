//! The rule parser: a grammar's steps, run in order over one sentence.

use super::corpus::{Corpus, IndexCorpus, NoCorpus};
use super::forest::{Forest, Reason};
use super::grammar::{Flag, Grammar, Step};
use super::heuristics;
use super::rewriting::Rewriter;
use crate::Result;
use crate::store::Index;
use crate::text::Sentence;

pub(super) struct Rules<'a> {
    grammar: &'a Grammar,
    corpus: Box<dyn Corpus + Send + 'a>,
    forest: Forest<'a>,
    rewriter: Rewriter,
}

impl<'a> Rules<'a> {
    pub fn new(grammar: &'a Grammar, index: Option<&'a Index>) -> Rules<'a> {
        let corpus: Box<dyn Corpus + Send> = match index {
            Some(index) => Box::new(IndexCorpus::new(index)),
            None => Box::new(NoCorpus),
        };
        Rules { grammar, corpus, forest: Forest::new(&grammar.lexicon), rewriter: Rewriter::default() }
    }

    /// Gives each word its head and relation, and returns the reasons.
    pub fn parse(&mut self, sentence: &mut Sentence) -> Result<Vec<Reason>> {
        let Rules { grammar, corpus, forest, rewriter } = self;
        if sentence.words.is_empty() {
            return Ok(Vec::new());
        }
        forest.plant(sentence);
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
        for (word, node) in sentence.words.iter_mut().zip(&forest.nodes[1..]) {
            word.head = Some(node.head as u32);
            word.relation = grammar.lexicon.relation_name(node.facts.relation.unwrap_or(Flag::DEP)).into();
        }
        Ok(forest.nodes[1..forest.end()].iter().map(|node| node.reason).collect())
    }
}
