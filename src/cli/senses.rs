//! `senses`.

use std::io::{self, BufWriter};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::asking::IndexPath;
use super::items::items;
use super::reading::Reading;
use crate::annotate::write_sentences;
use crate::{Index, Model, Result, SenseMethod, Sentence};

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

    /// How many threads work [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    #[command(flatten)]
    reading: Reading,
}

impl Senses {
    pub fn run(self) -> Result<()> {
        let index = Index::open(&self.path.index)?;
        let tagger = index.sense_tagger(self.method)?;
        let threads = self.threads.or(std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN);
        let items = items(crate::input::discover(&self.inputs)?, &self.reading.into());
        let new_step = || {
            let mut tagger = tagger.clone();
            move |sentence: &mut Sentence| tagger.tag(sentence).map(|()| None)
        };
        write_sentences(items, Model::spanish(), threads, new_step, BufWriter::new(io::stdout().lock()))
    }
}
