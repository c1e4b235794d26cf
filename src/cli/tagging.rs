//! What `tag`, `parse` and `senses` share: text in, tagged on several threads, sentences out.

use std::io::{self, BufWriter};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::args::{ModelFlag, ThreadsFlag};
use super::reading::{InputArgs, items};
use crate::annotate::{Step, write_sentences};
use crate::input::discover;
use crate::{Model, Result};

#[derive(Args)]
pub(super) struct TaggerArgs {
    #[command(flatten)]
    model: ModelFlag,
    #[command(flatten)]
    threads: ThreadsFlag,
    #[command(flatten)]
    reading: InputArgs,
}

impl TaggerArgs {
    /// Runs `work` with the model that the flags name.
    pub fn with_model<T>(&self, work: impl FnOnce(&Model) -> Result<T>) -> Result<T> {
        let loaded = self.model.load()?;
        work(loaded.as_ref().unwrap_or_else(|| Model::spanish()))
    }

    /// As [`write_sentences`], from `inputs` to standard output.
    pub fn write<S: Step>(
        &self,
        inputs: &[PathBuf],
        model: &Model,
        new_step: impl Fn() -> Result<S> + Sync,
    ) -> Result<()> {
        let threads = NonZeroUsize::new(self.threads.get())
            .or(std::thread::available_parallelism().ok())
            .unwrap_or(NonZeroUsize::MIN);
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
