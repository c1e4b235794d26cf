//! `acervo convert`

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::output::{Format, Printer, Rows};
use crate::input::discover;
use crate::lang::Language;
use crate::treebank::{HeadRules, Patterns, convert, read_trees};
use crate::{Result, stderr};

/// Turn constituent trees (AnCora XML or brackets) into dependency trees in CoNLL-U, by head rules
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acervo convert ancora/ > ancora.conllu\n  acervo convert ancora/ --patterns\n  \
    acervo convert --print-rules > mine.rules"
)]
pub(super) struct Convert {
    /// Files or folders, or - for standard input
    #[arg(value_name = "INPUT", required_unless_present = "print_rules")]
    inputs: Vec<PathBuf>,

    /// Head rules of your own [default: those for AnCora and Cast3LB]
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,

    /// Print the built-in head rules, to read or to start from
    #[arg(long, exclusive = true)]
    print_rules: bool,

    /// List the patterns of the constituents instead, by frequency, with @ on each head
    #[arg(long)]
    patterns: bool,

    /// How to write the patterns
    #[arg(long, value_enum, requires = "patterns")]
    format: Option<Format>,
}

impl Convert {
    pub fn run(self) -> Result<()> {
        let mut printer = Printer::new(self.format.unwrap_or_default());
        if self.print_rules {
            return printer.line(Language::DEFAULT.head_rules.trim_end()).and_then(|()| printer.flush());
        }
        let rules = HeadRules::load(self.rules.as_deref())?;
        rules.warning.iter().for_each(stderr::warn);
        let (mut patterns, mut sentences) = (Patterns::new(), 0);
        for source in discover(&self.inputs)? {
            for (at, tree) in
                read_trees(source.path.as_deref().unwrap_or(Path::new("-")), stderr::warn)?.iter().enumerate()
            {
                let mut sentence = convert(tree, &rules, self.patterns.then_some(&mut patterns));
                if self.patterns || sentence.words.is_empty() {
                    continue;
                }
                sentences += 1;
                let name = || source.name.replace(char::is_control, " ");
                sentence
                    .comments
                    .extend((at == 0).then(|| format!("# newdoc id = {}", name().replace(' ', "_"))));
                sentence
                    .comments
                    .extend([format!("# sent_id = {sentences}"), format!("# text = {}", sentence.text())]);
                printer.line(format_args!("{}\n", sentence.to_string().trim_end()))?;
            }
        }
        if self.patterns {
            let mut patterns: Vec<_> = patterns.into_iter().collect();
            patterns.sort_unstable_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
            let rows =
                patterns.into_iter().map(|(pattern, count)| json!({ "count": count, "pattern": pattern }));
            printer.rows(&Rows::new(&["count", "pattern"], rows))?;
        }
        printer.flush()
    }
}
