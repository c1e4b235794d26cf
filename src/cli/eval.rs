//! `acervo eval`

use clap::{Args, Subcommand};

use super::eval_lexicons::{EvalClusters, EvalFrames};
use super::eval_methods::{EvalAttach, EvalSenses};
use super::eval_parse::EvalParse;
use crate::Result;

/// Score against gold data
#[derive(Args)]
#[command(after_help = "Example:\n  acervo eval attach pp-dev.tsv -i es.idx")]
pub(super) struct Eval {
    #[command(subcommand)]
    task: Task,
}

#[derive(Subcommand)]
enum Task {
    Attach(EvalAttach),
    Parse(EvalParse),
    Senses(EvalSenses),
    Frames(EvalFrames),
    Clusters(EvalClusters),
}

impl Eval {
    pub fn run(self) -> Result<()> {
        match self.task {
            Task::Attach(attach) => attach.run(),
            Task::Parse(parse) => parse.run(),
            Task::Senses(senses) => senses.run(),
            Task::Frames(frames) => frames.run(),
            Task::Clusters(clusters) => clusters.run(),
        }
    }
}
