//! `acervo eval parse`

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};

use clap::Args;

use super::items::items;
use super::output::{Format, Printer, Rows};
use super::parse::Parsing;
use crate::eval::parse::{ParseScores, letters};
use crate::input::{Item, ReadOptions, discover};
use crate::{Error, Parser, Result, Sentence, Word};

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
    parsing: Parsing,

    /// Give the parser the gold tags and lemmas too
    #[arg(long)]
    gold_tags: bool,

    /// Score only the gold documents whose id starts with PREFIX
    #[arg(long, value_name = "PREFIX")]
    documents: Option<String>,

    /// How to write the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// The trees of the documents whose id starts with `prefix`.
pub(super) fn trees(path: &Path, prefix: &str) -> Result<Vec<Sentence>> {
    let unusable = |cause: String, remedy: &str| Error::Unusable {
        file: path.display().to_string(),
        cause,
        remedy: remedy.into(),
    };
    let (mut trees, mut is_wanted) = (Vec::new(), prefix.is_empty());
    for item in items(discover(&[path.to_owned()])?, &ReadOptions::default()) {
        match item? {
            Item::Document(fields) => {
                is_wanted = prefix.is_empty()
                    || fields.iter().any(|(name, id)| name == "id" && id.starts_with(prefix));
            }
            Item::Sentence(sentence) if sentence.words.iter().all(|word| word.head.is_some()) => {
                trees.extend(is_wanted.then_some(sentence));
            }
            Item::Source(_) => {}
            Item::Sentence(_) | Item::Paragraph(_) => {
                return Err(unusable(
                    "it has words without heads".into(),
                    "give CoNLL-U with HEAD and DEPREL",
                ));
            }
        }
    }
    match (trees.is_empty(), prefix) {
        (true, "") => Err(unusable("it has no trees".into(), "give CoNLL-U with HEAD and DEPREL")),
        (true, _) => {
            Err(unusable(format!("no document's id starts with {prefix}"), "see its `# newdoc id` lines"))
        }
        _ => Ok(trees),
    }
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
                let mut parser = Parser::new(grammar, index);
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
        let mut printer = Printer::new(self.format);
        printer.rows(&Rows::new(
            &["measure", "gold", "found", "correct", "precision", "recall", "f"],
            scores.report(),
        ))?;
        printer.flush()
    }
}
