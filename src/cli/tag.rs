//! `acervo tag`

use std::io::{self, BufWriter};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::items::items;
use super::reading::Reading;
use crate::annotate::write_conllu;
use crate::{Model, Result};

/// Split Spanish text into sentences and words, tag and lemmatize it, and write CoNLL-U
///
/// CoNLL-U and vertical input keeps its sentences, words and given tags; what it lacks is filled in.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  echo 'Quiso decírselo al niño.' | acervo tag -\n  acervo tag novels/ > novels.conllu"
)]
pub(super) struct Tag {
    /// Files or folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// A model made by `acervo train` [default: the built-in Spanish model]
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,

    /// How many threads tag [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    #[command(flatten)]
    reading: Reading,
}

impl Tag {
    pub fn run(self) -> Result<()> {
        let loaded = self.model.as_deref().map(Model::load).transpose()?;
        let model = loaded.as_ref().unwrap_or_else(|| Model::spanish());
        let threads = self.threads.or(std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN);
        let items = items(crate::input::discover(&self.inputs)?, &self.reading.into());
        write_conllu(
            items,
            model,
            threads,
            || |_: &mut _| (),
            BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        )
    }
}
