//! `remove`.

use clap::Args;

use super::args::IndexPath;
use super::info::warn_to_learn_again;
use super::output::{Output, Rows};
use super::progress::Progress;
use super::resources::Resources;
use crate::api::Filter;
use crate::{Index, RemoveOptions, Result, stderr};

/// Take documents out of an index
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo remove -i es.idx --where file=letters.txt --dry-run")]
pub(super) struct Remove {
    #[command(flatten)]
    path: IndexPath,

    /// Which documents go, given as for `count`; repeat it for more
    #[arg(long = "where", value_name = "FIELD=VALUE", required = true)]
    filters: Vec<Filter>,

    /// Change nothing, but show what would go
    #[arg(long)]
    dry_run: bool,

    #[command(flatten)]
    resources: Resources,

    #[command(flatten)]
    output: Output,
}

impl Remove {
    pub fn run(self) -> Result<()> {
        let Remove { path: IndexPath { index: path }, dry_run, resources, .. } = &self;
        let options =
            RemoveOptions { dry_run: *dry_run, memory: resources.memory, threads: resources.threads.get() };
        let (models, mut progress) = (Index::open(path)?.manifest().models.clone(), Progress::new());
        let removal =
            crate::remove(path, &Filter::pairs(&self.filters), &options, |event| progress.report(event))?;
        drop(progress);
        if *dry_run {
            stderr::say("this is what would go; nothing has changed");
        } else if !removal.models.is_empty() {
            let dropped = models.iter().filter(|(name, _)| removal.models.contains(name));
            warn_to_learn_again("the models held some of that text, and have gone with it", path, dropped);
        }
        self.output
            .format
            .print(&Rows::new(&["documents", "sentences", "words", "segments", "models"], [removal]))
    }
}
