//! `completions` and `manual`.

use std::io::{self, Write};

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

/// Print the man page of acervo, or of one command
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo manual build | man -l -")]
pub(super) struct Manual {
    /// The command
    command: Option<String>,
}

impl Manual {
    pub fn run(self) -> Result<()> {
        let mut all = Arguments::command();
        all.build();
        let unknown =
            |name| Error::Usage(format!("there is no command `{name}`; `acervo --help` lists them"));
        let command =
            self.command.map_or(Ok(&all), |name| all.find_subcommand(&name).ok_or_else(|| unknown(name)))?;
        Man::new(command.clone()).render(&mut io::stdout()).map_err(Error::Output)
    }
}
