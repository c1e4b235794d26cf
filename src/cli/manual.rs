//! `completions` and `manual`.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, CommandFactory};
use clap_mangen::Man;

use super::Arguments;
use crate::{Error, Result};

/// Print completions for a shell
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  acervo completions bash > ~/.local/share/bash-completion/completions/acervo"
)]
pub(super) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "acervo", &mut script);
        io::stdout().write_all(&script).map_err(Error::Output)
    }
}

/// Print the man page of acervo or of one command, or write all the pages
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo manual build | man -l -\n  acervo manual --into ~/.local/share/man/man1"
)]
pub(super) struct Manual {
    /// The command, such as `build` or `eval parse`
    command: Vec<String>,

    /// Write every page into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    into: Option<PathBuf>,
}

impl Manual {
    pub fn run(self) -> Result<()> {
        let mut all = Arguments::command().disable_help_subcommand(true);
        if let Some(folder) = &self.into {
            let written = fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(all, folder));
            return written.map_err(Error::at(folder));
        }
        all.build();
        let command = self.command.iter().try_fold(&all, |parent, name| {
            let unknown =
                || Error::Usage(format!("there is no command `{name}`; `acervo --help` lists them"));
            parent.find_subcommand(name).ok_or_else(unknown)
        })?;
        Man::new(command.clone()).render(&mut io::stdout()).map_err(Error::Output)
    }
}
