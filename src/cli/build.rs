//! `build`, `add`, `upgrade`, `split` and `merge`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use clap::Args;
use indicatif::HumanCount;

use super::args::{IndexPath, LanguageFlag, ModelFlag};
use super::info::warn_of_outdated_models;
use super::output::{Format, Printer};
use super::progress::Progress;
use super::reading::InputArgs;
use super::resources::{Resources, size};
use crate::build::NewReviser;
use crate::build::Part;
use crate::parse::IndexReviser;
use crate::{BuildOptions, BuildSummary, Event, Index, Result, TripleSource, stderr};

/// The text that `build` and `add` take in.
#[derive(Args, Debug)]
struct Corpus {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    resources: Resources,

    #[command(flatten)]
    language: LanguageFlag,

    #[command(flatten)]
    model: ModelFlag,

    /// About how much text goes into a segment, at most 14M
    #[arg(long, value_name = "SIZE", default_value = "14M", value_parser = size, hide_short_help = true)]
    segment_size: usize,

    #[command(flatten)]
    reading: InputArgs,
}

impl Corpus {
    fn options(&self) -> Result<BuildOptions> {
        let model = self.model.load()?.map(Arc::new);
        let reading = self.reading.clone().into();
        let mut options =
            BuildOptions { reading, model, segment_bytes: self.segment_size, ..self.resources.options() };
        if let Some(code) = &self.language.code {
            (options.language, options.is_language_named) = (code.clone(), true);
        }
        Ok(options)
    }
}

#[derive(Args, Debug)]
struct Destination {
    /// The folder for the new index
    #[arg(short, long, value_name = "INDEX")]
    output: PathBuf,

    /// Replace the index that is there
    #[arg(long)]
    force: bool,
}

/// Runs `writing` with its progress shown, then says what the index holds.
fn write(
    index: &Path,
    options: &BuildOptions,
    writing: impl FnOnce(&mut dyn FnMut(Event)) -> Result<BuildSummary>,
) -> Result<()> {
    let (began, mut progress) = (Instant::now(), Progress::new());
    let summary = writing(&mut |event| progress.report(event))?;
    drop(progress);
    let [words, sentences, documents] = [summary.words, summary.sentences, summary.documents].map(HumanCount);
    let seconds = began.elapsed().as_secs_f64();
    stderr::line(format_args!(
        "{}: {words} words, {sentences} sentences, {documents} documents ({seconds:.1} s)",
        index.display()
    ));
    if options.reading.skip_errors {
        stderr::line(format_args!("skipped {} malformed lines or unreadable files", summary.skipped));
    }
    Ok(())
}

/// Index files or folders
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo build corpus/ -o es.idx")]
pub(super) struct Build {
    /// The folder for the new index
    #[arg(short, long, value_name = "INDEX", required_unless_present = "dry_run")]
    output: Option<PathBuf>,

    /// Replace the index that is there
    #[arg(long)]
    force: bool,

    /// Write nothing, but show how each kind of file would be read
    #[arg(long)]
    dry_run: bool,

    /// Where dependency triples come from
    #[arg(long, value_enum, default_value_t)]
    triples: TripleSource,

    /// Index only this part of the input, one of those that `acervo split` prints
    #[arg(long, hide_short_help = true)]
    part: Option<Part>,

    #[command(flatten)]
    corpus: Corpus,
}

impl Build {
    pub fn run(self) -> Result<()> {
        let Build { output, force, dry_run, triples, part, corpus } = self;
        let options = BuildOptions { triples, force, part, ..corpus.options()? };
        let Some(output) = output.filter(|_| !dry_run) else {
            return super::dry_run::run(&corpus.inputs, &options);
        };
        write(&output, &options, |report| crate::build(&corpus.inputs, &output, &options, report))
    }
}

/// Append documents to an index
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo add -i es.idx news/2026-11.jsonl")]
pub(super) struct Add {
    #[command(flatten)]
    path: IndexPath,

    /// Count a file again whose name and content are in the index already
    #[arg(long)]
    again: bool,

    #[command(flatten)]
    corpus: Corpus,
}

impl Add {
    pub fn run(self) -> Result<()> {
        let (path, mut options) = (&self.path.index, self.corpus.options()?);
        options.again = self.again;
        options.refuses_other_language = !options.is_language_named;
        write(path, &options, |report| crate::add(&self.corpus.inputs, path, &options, report))?;
        Index::open(path).map(|index| warn_of_outdated_models(&index))
    }
}

/// Give an index trees, from its own stored text
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo upgrade -i es.idx")]
pub(super) struct Upgrade {
    #[command(flatten)]
    path: IndexPath,

    /// Replace the given trees of a format 1 index, which kept only a part of them, with the parser's
    #[arg(long)]
    force: bool,

    /// Parse again even if the trees are current, and ask the index itself about doubtful arcs
    #[arg(long)]
    ask_index: bool,

    #[command(flatten)]
    resources: Resources,

    #[command(flatten)]
    model: ModelFlag,
}

impl Upgrade {
    pub fn run(self) -> Result<()> {
        let (path, model) = (&self.path.index, self.model.load()?.map(Arc::new));
        let reviser =
            self.ask_index.then_some::<NewReviser>(|index, network| IndexReviser::boxed(index, network));
        let options = BuildOptions { model, force: self.force, reviser, ..self.resources.options() };
        write(path, &options, |report| crate::upgrade(path, &options, report))?;
        Index::open(path).map(|index| warn_of_outdated_models(&index))
    }
}

/// List parts of the input that can be built apart and merged
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  acervo split corpus/ --part-size 1G | xargs -I{} acervo build corpus/ --part {} -o {}.idx"
)]
pub(super) struct Split {
    /// Files or folders
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// About how much of the input, as it is on disk, goes into a part
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = size)]
    part_size: usize,

    /// The --segment-size that the parts will be built with
    #[arg(long, value_name = "SIZE", default_value = "14M", value_parser = size, hide_short_help = true)]
    segment_size: usize,
}

impl Split {
    pub fn run(self) -> Result<()> {
        let segment_bytes =
            BuildOptions { segment_bytes: self.segment_size, ..BuildOptions::default() }.segment_bytes();
        let mut printer = Printer::new(Format::Table);
        crate::build::split(&self.inputs, self.part_size, segment_bytes)?
            .iter()
            .try_for_each(|part| printer.line(part))?;
        printer.flush()
    }
}

/// Join indexes that were built apart
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo merge novels.idx laws.idx -o all.idx")]
pub(super) struct Merge {
    /// The indexes, in the order that their documents are to have
    #[arg(value_name = "INDEX", required = true)]
    parts: Vec<PathBuf>,

    /// Join only some consecutive parts of a split input, to merge the result with the rest later
    #[arg(long)]
    partial: bool,

    #[command(flatten)]
    destination: Destination,

    #[command(flatten)]
    resources: Resources,
}

impl Merge {
    pub fn run(self) -> Result<()> {
        let options = BuildOptions {
            force: self.destination.force,
            is_partial: self.partial,
            ..self.resources.options()
        };
        let output = &self.destination.output;
        write(output, &options, |report| crate::merge(&self.parts, output, &options, report))
    }
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_are_read_in_binary_units() {
        assert_eq!(
            ["512M", "2g", "1.5GiB", "64 kB", "10"].map(size),
            [512 << 20, 2 << 30, 3 << 29, 64 << 10, 10].map(Ok)
        );
        assert!(["", "G", "-1G", "2X"].map(size).iter().all(Result::is_err));
    }
}
