//! What `tag`, `parse` and `senses` share: text in, tagged on several threads, sentences out.

use std::io::{self, BufWriter};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::reading::{Reading, items};
use crate::annotate::{Rendered, write_sentences};
use crate::input::discover;
use crate::{Model, Result, Sentence};

#[derive(Args)]
pub(super) struct Tagging {
    /// A tagger that `acervo train` made [default: the built-in Spanish one]
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// How many threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    #[command(flatten)]
    reading: Reading,
}

impl Tagging {
    /// As [`write_sentences`], from `inputs` to standard output.
    pub fn write<Step: FnMut(&mut Sentence) -> Rendered>(
        &self,
        inputs: &[PathBuf],
        new_step: impl Fn() -> Step + Sync,
    ) -> Result<()> {
        let loaded = self.model.as_deref().map(Model::load).transpose()?;
        let model = loaded.as_ref().unwrap_or_else(|| Model::spanish());
        let threads = self.threads.or(std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN);
        let items = items(discover(inputs)?, &self.reading.clone().into());
        write_sentences(
            items,
            model,
            threads,
            new_step,
            BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        )
    }
}
