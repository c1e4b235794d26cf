//! What `tag`, `parse` and `senses` share: text in, tagged on several threads, sentences out.

use std::io::{self, BufWriter};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::args::{ModelFlag, ThreadsFlag};
use super::reading::{InputArgs, items};
use crate::annotate::{Rendered, write_sentences};
use crate::input::discover;
use crate::{Model, Result, Sentence};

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
    /// As [`write_sentences`], from `inputs` to standard output.
    pub fn write<Step: FnMut(&mut Sentence) -> Rendered>(
        &self,
        inputs: &[PathBuf],
        new_step: impl Fn() -> Step + Sync,
    ) -> Result<()> {
        let loaded = self.model.load()?;
        let model = loaded.as_ref().unwrap_or_else(|| Model::spanish());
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
