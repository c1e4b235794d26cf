//! `acervo eval frames` and `acervo eval clusters`

use std::path::PathBuf;

use clap::Args;

use super::gold::trees;
use crate::cli::args::IndexPath;
use crate::cli::output::{Output, Rows};
use crate::eval::clusters::score_sequences;
use crate::eval::dictionary::score_dictionary;
use crate::eval::frames::score_clauses;
use crate::{Index, Result, Sentence};

#[derive(Args)]
struct Treebank {
    /// The gold trees, in CoNLL-U with Universal Dependencies. Their tags and lemmas are used
    #[arg(value_name = "GOLD")]
    gold: PathBuf,

    #[command(flatten)]
    path: IndexPath,

    #[command(flatten)]
    output: Output,
}

impl Treebank {
    fn print(&self, score: impl FnOnce(&Index, &[Sentence]) -> Result<Rows>) -> Result<()> {
        self.output.format.print(&score(&Index::open(&self.path.index)?, &trees(&self.gold, "")?)?)
    }
}

/// Score government patterns: the share of clauses whose phrases are all attached rightly
///
/// A clause is reachable if the treebank's analysis is among its variants.
#[derive(Args)]
#[command(after_help = "Example:\n  acervo eval frames dev.conllu -i es.idx")]
pub(super) struct EvalFrames {
    #[command(flatten)]
    treebank: Treebank,

    /// Instead, compare the learned dictionary with the combinations that the treebank shows
    #[arg(long)]
    dictionary: bool,
}

impl EvalFrames {
    pub fn run(self) -> Result<()> {
        if self.dictionary {
            let columns = ["words", "incorrect", "incorrect_weight", "coverage", "similarity"];
            return self
                .treebank
                .print(|index, trees| Ok(Rows::new(&columns, [score_dictionary(index, trees)?])));
        }
        let columns = ["kind", "clauses", "frames", "right_association"];
        self.treebank.print(|index, trees| Ok(Rows::new(&columns, score_clauses(index, trees)?)))
    }
}

/// Score right association, lasim and requirements on np-pp-pp, vp-np-pp and vp-pp-pp sequences
#[derive(Args)]
#[command(after_help = "Example:\n  acervo eval clusters dev.conllu -i es.idx")]
pub(super) struct EvalClusters {
    #[command(flatten)]
    treebank: Treebank,
}

impl EvalClusters {
    pub fn run(self) -> Result<()> {
        let columns = ["method", "sequence", "decisions", "precision", "recall", "f_score"];
        self.treebank.print(|index, trees| Ok(Rows::new(&columns, score_sequences(index, trees)?)))
    }
}
