//! `learn`.

use std::path::PathBuf;

use clap::Args;

use super::args::IndexPath;
use super::output::{Output, Rows};
use super::progress::Progress;
use super::resources::Resources;
use crate::{LearnOptions, Learner, Result};

/// Derive models from an index's counts
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo learn -i es.idx --wordnet /usr/share/wordnet --wordnet wn-data-spa.tab\n  acervo learn -i es.idx thesaurus"
)]
pub(super) struct Learn {
    /// The models to learn [default: all that can be]
    #[arg(value_name = "MODEL", value_enum)]
    models: Vec<Learner>,

    #[command(flatten)]
    path: IndexPath,

    /// A Princeton WordNet folder, an Open Multilingual Wordnet tab file or WN-LMF XML; repeat it for more
    #[arg(long = "wordnet", value_name = "PATH")]
    wordnets: Vec<PathBuf>,

    /// Take the semantic classes from these rows of a word and its classes
    #[arg(long = "classes", value_name = "FILE")]
    class_table: Option<PathBuf>,

    /// Take the semantic classes from these rows of a word and a definition
    #[arg(long, value_name = "FILE")]
    dictionary: Option<PathBuf>,

    #[command(flatten)]
    resources: Resources,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    frames: super::frames::FrameFlags,

    #[command(flatten)]
    clusters: super::lexicon::ClusterFlags,
}

impl Learn {
    pub fn run(self) -> Result<()> {
        let Resources { memory, threads } = self.resources;
        let options = LearnOptions {
            models: self.models,
            memory,
            wordnets: self.wordnets,
            class_table: self.class_table,
            dictionary: self.dictionary,
            threads: threads.get(),
            frames: self.frames.into(),
            weighting: self.clusters.weighting,
        };
        let mut progress = Progress::new();
        let learned = crate::learn(&self.path.index, &options, |event| progress.report(event))?;
        drop(progress);
        self.output.format.print(&Rows::new(&["model", "seconds"], learned))
    }
}
