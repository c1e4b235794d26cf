//! How do people ask? The command line: one file a command, each thin over a library call.

mod items;
mod reading;
mod tag;
mod train;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::{Error, Result};

/// Index a very large corpus, then count its patterns and ask which word takes a phrase.
#[derive(Parser)]
#[command(name = "acervo", version, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Tag(tag::Tag),
    Train(train::Train),
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Tag(tag) => tag.run(),
        Command::Train(train) => train.run(),
    }
}

/// Runs the command line. The status is 0 when done, 1 on failure and 2 for wrong usage.
pub fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("acervo: {error}");
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}
