//! `acervo eval`

mod gold;
mod lexicons;
mod methods;
mod parse;

use clap::{Args, Subcommand};

use crate::Result;
use lexicons::{EvalClusters, EvalFrames};
use methods::{EvalAttach, EvalSenses};
use parse::EvalParse;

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
