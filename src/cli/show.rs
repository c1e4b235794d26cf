//! `show`.

use clap::Args;
use serde_json::json;

use super::args::{IndexPath, ask};
use super::output::{Format, Output, Printer, Rows};
use crate::api::{self, cell_text};
use crate::{Index, Result};

/// Show the sentence at a position, with its tree, its paragraph and its document's fields
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo show -i es.idx 1200")]
pub(super) struct Show {
    /// The position of a word, as `find --format tsv` gives it
    position: u64,

    #[command(flatten)]
    path: IndexPath,

    /// The words of the document on each side of the sentence [default: its paragraph]
    #[arg(long, value_name = "N")]
    context: Option<usize>,

    #[command(flatten)]
    output: Output,
}

impl Show {
    pub fn run(self) -> Result<()> {
        let Show { position, context, output: Output { format }, .. } = self;
        let (line, mut printer) =
            (ask(&Index::open(&self.path.index)?, api::Show { position, context })?, Printer::new(format));
        if format == Format::Json {
            return format.print(&Rows::new(&[], [line]));
        }
        if format == Format::Table {
            for value in [json!(line.metadata), json!(format!("{}[{}]{}", line.left, line.text, line.right))]
            {
                printer.line(format_args!("{}\n", cell_text(&value, 0)))?;
            }
        }
        printer.rows(&Rows::new(
            &["id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel"],
            line.tree.unwrap_or_default(),
        ))?;
        printer.flush()
    }
}
