//! `triples`.

use clap::Args;
use serde_json::json;

use super::args::{QuestionArgs, Timeout, Where, warn};
use super::batch::{Shape, words};
use super::output::{Rows, merged};
use super::search::line_rows;
use crate::{Result, TripleTable, api};

const SLOTS: &str = "a head, a relation and a dependent";

/// List or count dependency triples; * stands for any word or relation
#[derive(Args, Debug)]
#[command(
    after_help = "A relation is a preposition, SUBJ, OBJ or MOD, or an inverse such as con_r or OBJ-OF.\n\n\
    Examples:\n  acervo triples -i es.idx comer con '*'\n  acervo triples -i es.idx beber OBJ vino --examples"
)]
pub(super) struct Triples {
    /// The head, the relation and the dependent
    #[arg(value_names = ["HEAD", "RELATION", "DEPENDENT"], num_args = 3, required_unless_present = "batch", conflicts_with = "batch")]
    slots: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,

    /// Give only the sum of the counts
    #[arg(long)]
    count: bool,

    /// Show the sentences behind one triple
    #[arg(long, conflicts_with = "count")]
    examples: bool,

    /// The table to ask
    #[arg(long, value_enum, default_value_t)]
    table: TripleTable,

    /// The most rows to show
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Triples::default().limit)]
    limit: usize,

    /// Write every row as it is read, in the order of the table, for saving
    #[arg(long, conflicts_with_all = ["count", "examples", "limit", "batch"])]
    all: bool,

    #[command(flatten)]
    documents: Where,

    #[command(flatten)]
    timeout: Timeout,
}

impl Triples {
    pub fn run(self) -> Result<()> {
        const COLUMNS: [&str; 6] =
            ["head", "relation", "dependent", "count", "head_class", "dependent_class"];
        let Triples { table, limit, ref timeout, .. } = self;
        if self.all {
            let [head, relation, dependent] = words(&self.slots.join("\t"), SLOTS)?;
            let (index, r#where) = (self.common.open()?, self.documents.filters);
            warn(index.filter_notes(&api::Filter::pairs(&r#where)));
            let question = api::Triples { head, relation, dependent, table, r#where, limit };
            return timeout.export(&index, question, self.common.output.format, &COLUMNS);
        }
        let shape = if self.count { Shape::Row } else { Shape::List };
        self.common.answer(&self.slots, "\t", shape, |index, line| {
            let [head, relation, dependent] = words(line, SLOTS)?;
            let r#where = self.documents.filters.clone();
            if self.count {
                let given = json!({ "head": head, "relation": relation, "dependent": dependent });
                let sum =
                    timeout.ask(index, api::TripleCount { head, relation, dependent, table, r#where })?;
                warn(sum.notes.clone());
                Ok(Rows::new(&COLUMNS[..4], [merged(given, sum)]))
            } else if self.examples {
                let lines = timeout
                    .ask(index, api::TripleExamples { head, relation, dependent, table, r#where, limit })?;
                warn(lines.notes);
                Ok(line_rows(lines.answer.rows, self.common.is_human_readable()))
            } else {
                let triples =
                    timeout.ask(index, api::Triples { head, relation, dependent, table, r#where, limit })?;
                warn(triples.notes);
                Ok(Rows::new(&COLUMNS, triples.answer.rows))
            }
        })
    }
}
