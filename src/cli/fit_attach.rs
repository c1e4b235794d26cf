//! `fit-attach`, and the flags that it shares with `eval attach`.

use std::path::PathBuf;

use clap::Args;

use super::args::IndexPath;
use super::reading::items;
use crate::attach::Trainer;
use crate::eval::attach::Cases;
use crate::eval::passages::Passages;
use crate::input::{Item, ReadOptions, discover};
use crate::{Error, Index, Result, Sentence, stderr};

/// What a fit learns from beside the treebank.
#[derive(Args)]
pub(super) struct Lessons {
    /// CoNLL-U that `acervo parse` wrote, to learn from before the treebank; repeat it for more
    #[arg(long, value_name = "FILE", requires = "treebank")]
    parsed: Vec<PathBuf>,

    /// More cases: lines of verb, noun, preposition, noun and V or N. A cell may list words between `|`
    #[arg(long, value_name = "FILE", requires = "treebank")]
    written: Option<PathBuf>,
}

/// Visits each tree with the number of its document.
fn each_tree(paths: &[PathBuf], mut visit: impl FnMut(&Sentence, usize) -> Result<()>) -> Result<()> {
    let mut document = 0;
    for path in paths {
        for item in items(discover(&[path])?, &ReadOptions::default()) {
            match item? {
                Item::Document(_) | Item::Source(_) => document += 1,
                Item::Sentence(tree) if tree.words.iter().all(|word| word.head.is_some()) => {
                    visit(&tree, document)?
                }
                _ => {
                    let remedy =
                        "give CoNLL-U with HEAD and DEPREL, as `acervo convert` and `acervo parse` write";
                    return Err(Error::unusable(path, "it has words without heads", remedy));
                }
            }
        }
    }
    Ok(())
}

impl Lessons {
    /// `treebank` must not be empty.
    pub fn read<'a>(&self, index: &'a Index, treebank: &[PathBuf]) -> Result<(Trainer<'a>, Passages)> {
        let (mut trainer, mut passages) = (Trainer::new(index)?, Passages::default());
        if let Some(path) = &self.written {
            Cases::read(path, Vec::new(), stderr::warn)?.teach(&mut trainer);
        }
        each_tree(treebank, |tree, document| {
            passages.add(tree, document);
            trainer.add_tree(tree, document)
        })?;
        if trainer.cases() == 0 {
            let cause = "no prepositional phrase of the treebank follows a verb and its object";
            return Err(Error::unusable(
                &treebank[0],
                cause,
                "give trees with the tags and relations of Universal Dependencies",
            ));
        }
        each_tree(&self.parsed, |tree, _| {
            trainer.add_parsed(tree);
            Ok(())
        })?;
        stderr::say(trainer.summary());
        Ok((trainer, passages))
    }
}

/// Fit the default method of `attach` for the index's language
///
/// It writes attachment.bin and attachment_weights.tsv, which a built-in language embeds, and
/// general_weights.tsv, which names no word. The index should have the models em, classes and thesaurus.
#[derive(Args)]
#[command(
    after_help = "Example:\n  acervo fit-attach train.conllu -i es.idx --parsed parsed.conllu -o fitted"
)]
pub(super) struct FitAttach {
    /// CoNLL-U with trees
    #[arg(value_name = "TREEBANK", required = true)]
    treebank: Vec<PathBuf>,

    #[command(flatten)]
    path: IndexPath,

    #[command(flatten)]
    lessons: Lessons,

    /// The folder for the three files
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
}

impl FitAttach {
    pub fn run(self) -> Result<()> {
        let index = Index::open(&self.path.index)?;
        std::fs::create_dir_all(&self.output).map_err(Error::at(&self.output))?;
        let fitted = self.lessons.read(&index, &self.treebank)?.0.fit();
        let files = [
            ("attachment.bin", fitted.network),
            ("attachment_weights.tsv", fitted.weights.into()),
            ("general_weights.tsv", fitted.general_weights.into()),
        ];
        files.into_iter().try_for_each(|(name, bytes)| {
            let path = self.output.join(name);
            std::fs::write(&path, bytes).map_err(Error::at(&path))
        })
    }
}
