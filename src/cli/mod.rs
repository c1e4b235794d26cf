//! How do people ask? The command line: one file a command, each thin over a question of `api` or a library call.

mod args;
mod attach;
mod batch;
mod build;
mod convert;
mod dry_run;
mod eval;
mod fit_attach;
mod frames;
mod info;
mod learn;
mod lexicon;
mod lists;
mod manual;
mod output;
mod parse;
mod progress;
mod reading;
mod remove;
mod resources;
mod search;
mod senses;
mod serve;
mod show;
mod similarity;
mod sketch;
mod subcorpora;
mod synonyms;
mod tag;
mod tagging;
mod train;
mod triples;
mod values;

use std::ffi::OsString;
use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use serde_json::json;

use crate::api::Failure;
use crate::store::no_damage_met;
use crate::{Error, Result, stderr};

/// Index a very large corpus, then count its patterns and ask which word takes a phrase.
#[derive(Parser)]
#[command(name = "acervo", version, max_term_width = 100)]
#[command(
    after_help = "-i INDEX or ACERVO_INDEX names the index. The exit status is 0 when done, 1 on failure \
    and 2 for wrong usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Build),
    Info(info::Info),
    Verify(info::Verify),
    Add(build::Add),
    Remove(remove::Remove),
    Upgrade(build::Upgrade),
    Split(build::Split),
    Merge(build::Merge),
    Count(search::Count),
    Find(search::Find),
    Freq(search::Freq),
    Collocates(search::Collocates),
    Trend(search::Trend),
    Show(show::Show),
    Words(lists::Words),
    Ngrams(lists::Ngrams),
    Keywords(lists::Keywords),
    Values(subcorpora::Values),
    Subcorpus(subcorpora::Subcorpus),
    Triples(triples::Triples),
    Sketch(sketch::Sketch),
    Compare(sketch::Compare),
    Learn(learn::Learn),
    Prefers(similarity::Prefers),
    Similar(similarity::Similar),
    Frames(frames::Frames),
    Lexicon(lexicon::Lexicon),
    Attach(attach::Attach),
    Tag(tag::Tag),
    Parse(parse::Parse),
    Senses(senses::Senses),
    Synonyms(synonyms::Synonyms),
    Convert(convert::Convert),
    Train(train::Train),
    FitAttach(fit_attach::FitAttach),
    Eval(eval::Eval),
    Serve(serve::Serve),
    Completions(manual::Completions),
    Manual(manual::Manual),
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Build(build) => build.run(),
        Command::Info(info) => info.run(),
        Command::Verify(verify) => verify.run(),
        Command::Add(add) => add.run(),
        Command::Remove(remove) => remove.run(),
        Command::Upgrade(upgrade) => upgrade.run(),
        Command::Split(split) => split.run(),
        Command::Merge(merge) => merge.run(),
        Command::Count(count) => count.run(),
        Command::Find(find) => find.run(),
        Command::Freq(freq) => freq.run(),
        Command::Collocates(collocates) => collocates.run(),
        Command::Trend(trend) => trend.run(),
        Command::Show(show) => show.run(),
        Command::Words(words) => words.run(),
        Command::Ngrams(ngrams) => ngrams.run(),
        Command::Keywords(keywords) => keywords.run(),
        Command::Values(values) => values.run(),
        Command::Subcorpus(subcorpus) => subcorpus.run(),
        Command::Triples(triples) => triples.run(),
        Command::Sketch(sketch) => sketch.run(),
        Command::Compare(compare) => compare.run(),
        Command::Learn(learn) => learn.run(),
        Command::Frames(frames) => frames.run(),
        Command::Prefers(prefers) => prefers.run(),
        Command::Similar(similar) => similar.run(),
        Command::Senses(senses) => senses.run(),
        Command::Synonyms(synonyms) => synonyms.run(),
        Command::Lexicon(lexicon) => lexicon.run(),
        Command::Attach(attach) => attach.run(),
        Command::Tag(tag) => tag.run(),
        Command::Parse(parse) => parse.run(),
        Command::Convert(convert) => convert.run(),
        Command::Train(train) => train.run(),
        Command::FitAttach(fit) => fit.run(),
        Command::Serve(serve) => serve.run(),
        Command::Completions(completions) => completions.run(),
        Command::Manual(manual) => manual.run(),
        Command::Eval(eval) => eval.run(),
    }
}

/// Shows the part of a query around a column, with a mark under it.
fn point_at(query: &str, column: usize) {
    let first = column.saturating_sub(60);
    let shown: String = query.chars().skip(first).take(96).collect();
    stderr::line(format_args!(
        "  {}\n  {:>width$}",
        shown.replace(char::is_control, " "),
        "^",
        width = column - first
    ));
}

/// Runs the command line. The status is 0 when done, 1 on failure and 2 for wrong usage.
pub fn main() -> ExitCode {
    run_with(std::env::args_os()).into()
}

/// As [`main`]. The first argument is the program's name.
pub(crate) fn run_with(arguments: impl Iterator<Item = OsString>) -> u8 {
    crate::store::survive_size_limit();
    let outcome = run(Arguments::parse_from(arguments).command);
    let error = match no_damage_met().and(outcome) {
        Ok(()) => return 0,
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => return 0,
        Err(error) => error,
    };
    let status = if matches!(error, Error::Usage(_)) { 2 } else { 1 };
    if stderr::is_json() {
        let message = error.to_string();
        stderr::object(&json!({ "error": message, "code": Failure::for_owner(error).kind.code() }));
    } else {
        stderr::say(&error);
        if let Error::Query { query, column, .. } = &error {
            point_at(query, *column);
        }
    }
    status
}
