//! `acervo eval parse`

use std::collections::{HashMap, VecDeque};
use std::path::PathBuf;

use clap::Args;

use super::gold::trees;
use crate::cli::output::{Output, Rows};
use crate::cli::parse::ParserArgs;
use crate::eval::parse::{ParseScores, letters};
use crate::{Model, Parser, Result, Sentence, Word};

/// Score the parser against gold trees: UAS, LAS, heads of prepositional phrases, triples and each relation
///
/// The parser is given the gold sentences and words, and tags them itself.
#[derive(Args)]
#[command(after_help = "Examples:\n  acervo eval parse dev.conllu -i es.idx\n  \
    acervo eval parse dev.conllu --grammar diluct --documents 3LB-CAST\n  acervo eval parse dev.conllu --system other.conllu")]
pub(super) struct EvalParse {
    /// The gold trees, in CoNLL-U
    #[arg(value_name = "GOLD")]
    gold: PathBuf,

    /// Score the trees of this CoNLL-U file instead. Sentences are paired by their text
    #[arg(long, value_name = "FILE", conflicts_with_all = ["grammar", "gold_tags"])]
    system: Option<PathBuf>,

    #[command(flatten)]
    parsing: ParserArgs,

    /// Give the parser the gold tags and lemmas too
    #[arg(long)]
    gold_tags: bool,

    /// Score only the gold documents whose id starts with PREFIX
    #[arg(long, value_name = "PREFIX")]
    documents: Option<String>,

    #[command(flatten)]
    output: Output,
}

impl EvalParse {
    pub fn run(self) -> Result<()> {
        let gold = trees(&self.gold, self.documents.as_deref().unwrap_or_default())?;
        let mut scores = ParseScores::default();
        match &self.system {
            Some(system) => {
                let mut found: HashMap<String, VecDeque<Sentence>> = HashMap::new();
                trees(system, "")?
                    .into_iter()
                    .for_each(|tree| found.entry(letters(&tree)).or_default().push_back(tree));
                for tree in &gold {
                    match found.get_mut(&letters(tree)).and_then(VecDeque::pop_front) {
                        Some(partner) => scores.add(tree, &partner),
                        None => scores.add_unpaired(tree.words.len(), 0),
                    }
                }
                found.values().flatten().for_each(|tree| scores.add_unpaired(0, tree.words.len()));
            }
            None => self.parsing.with(|grammar, index| {
                let model = index.map_or(Ok(Model::spanish()), |index| index.model())?;
                self.parsing.check(model)?;
                let mut parser = Parser::of(grammar, model, index)?;
                gold.iter().try_for_each(|tree| {
                    let bare = |word: &Word| Word { form: word.form.clone(), ..Word::default() };
                    let words = if self.gold_tags {
                        tree.words.clone()
                    } else {
                        tree.words.iter().map(bare).collect()
                    };
                    scores.add(tree, &parser.parse(Sentence { words, ..Sentence::default() })?.sentence);
                    Ok(())
                })
            })?,
        }
        let columns = ["measure", "gold", "found", "correct", "precision", "recall", "f"];
        self.output.format.print(&Rows::new(&columns, scores.report()))
    }
}
