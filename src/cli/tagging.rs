//! What `tag`, `parse` and `senses` share: text in, tagged on several threads, sentences out.

use std::io::{self, BufWriter};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::args::{LanguageFlag, ModelFlag, ThreadsFlag};
use super::reading::{InputArgs, items};
use crate::annotate::{Step, write_sentences};
use crate::input::discover;
use crate::lang::Language;
use crate::{Error, Index, Model, Result, stderr};

#[derive(Args)]
pub(super) struct TaggerArgs {
    #[command(flatten)]
    language: LanguageFlag,
    #[command(flatten)]
    model: ModelFlag,
    #[command(flatten)]
    threads: ThreadsFlag,
    #[command(flatten)]
    reading: InputArgs,
}

impl TaggerArgs {
    /// Runs `work` with the model that the flags name, or else with the index's.
    pub fn with_model<T>(&self, index: Option<&Index>, work: impl FnOnce(&Model) -> Result<T>) -> Result<T> {
        let code = self.language.code.as_deref();
        if let Some(model) = self.model.load()? {
            let relabelled = code.map(|code| model.relabelled(code)).transpose()?.flatten();
            return work(&relabelled.unwrap_or(model));
        }
        match (index.filter(|index| code.is_none_or(|code| code == index.manifest().language)), code) {
            (Some(index), _) => work(index.any_model()?.unwrap_or_else(|| {
                stderr::warn(format_args!("there is no model for `{}`, so words without a tag get X", index.manifest().language));
                Model::blank()
            })),
            (None, Some(code)) => work(Model::of_language(code).ok_or_else(|| {
                let codes = Language::built_in_codes();
                Error::Usage(format!("there is no model for `{code}`; --lang takes {codes}, and --model one from `acervo train`"))
            })?),
            (None, None) => work(Model::of_default_language()),
        }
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
