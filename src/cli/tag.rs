//! `acervo tag`

use std::path::PathBuf;

use clap::Args;

use super::tagging::TaggerArgs;
use crate::annotate::Rendered;
use crate::{Result, Sentence};

/// Split text into sentences and words, tag and lemmatize it, and write CoNLL-U
///
/// CoNLL-U and vertical input keeps its sentences, words and given tags; what it lacks is filled in.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  echo 'Quiso decírselo al niño.' | acervo tag -\n  acervo tag novels/ --lang en > novels.conllu"
)]
pub(super) struct Tag {
    /// Files or folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    tagging: TaggerArgs,
}

impl Tag {
    pub fn run(self) -> Result<()> {
        let step = |sentences: Vec<Sentence>| Ok(sentences.into_iter().map(Rendered::Sentence).collect());
        self.tagging.with_model(None, |model| self.tagging.write(&self.inputs, model, || Ok(step)))
    }
}
