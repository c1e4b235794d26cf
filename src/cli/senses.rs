//! `senses`.

use std::path::PathBuf;

use clap::Args;

use super::args::IndexPath;
use super::tagging::TaggerArgs;
use crate::annotate::Rendered;
use crate::senses::Weights;
use crate::{Error, Index, Result, SenseMethod, Sentence};

#[derive(Args)]
pub(super) struct WeightsFlag {
    /// Weights that `acervo eval senses --fit` made [default: those built in for the index's language]
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
}

impl WeightsFlag {
    pub fn load(&self) -> Result<Option<Weights>> {
        self.weights.as_deref().map(Weights::load).transpose()
    }
}

/// Give each noun its WordNet sense, and write CoNLL-U with Sense=01234567-n in MISC
///
/// CoNLL-U and vertical input keeps its sentences, words and given tags; what it lacks is filled in.
#[derive(Args)]
#[command(after_help = "Example:\n  echo 'Atravesó el canal a nado.' | acervo senses - -i es.idx")]
pub(super) struct Senses {
    /// Files or folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    path: IndexPath,

    /// How to choose among a noun's senses
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    method: SenseMethod,

    #[command(flatten)]
    weights: WeightsFlag,

    #[command(flatten)]
    tagging: TaggerArgs,
}

impl Senses {
    pub fn run(self) -> Result<()> {
        let index = Index::open(&self.path.index)?;
        let mut tagger = index.sense_tagger(self.method)?;
        tagger.weights = self.weights.load()?.unwrap_or(tagger.weights);
        let new_step = || {
            let mut tagger = tagger.clone();
            Ok(move |sentences: Vec<Sentence>| {
                let tag = |mut sentence| tagger.tag(&mut sentence).map(|()| Rendered::Sentence(sentence));
                sentences.into_iter().map(tag).collect()
            })
        };
        self.tagging.with_model(Some(&index), |model| {
            if !index.is_served_by(model) {
                let cause =
                    format!("its language is `{}`, not `{}`", index.manifest().language, model.language());
                return Err(Error::unusable(&self.path.index, cause, "give an index of the text's language"));
            }
            self.tagging.write(&self.inputs, model, new_step)
        })
    }
}
