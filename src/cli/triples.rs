//! `triples` and `sketch`.

use clap::Args;
use serde_json::json;

use super::args::{Headword, QuestionArgs, Timeout, ask};
use super::batch::{Shape, words};
use super::output::{Rows, merged};
use super::search::line_rows;
use crate::{Result, TripleTable, api};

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

    #[command(flatten)]
    timeout: Timeout,
}

impl Triples {
    pub fn run(self) -> Result<()> {
        const COLUMNS: [&str; 6] =
            ["head", "relation", "dependent", "count", "head_class", "dependent_class"];
        let shape = if self.count { Shape::Row } else { Shape::List };
        self.common.answer(&self.slots, "\t", shape, |index, line| {
            let [head, relation, dependent] = words(line, "a head, a relation and a dependent")?;
            let Triples { table, limit, ref timeout, .. } = self;
            if self.count {
                let given = json!({ "head": head, "relation": relation, "dependent": dependent });
                let sum = timeout.ask(index, api::TripleCount { head, relation, dependent, table })?;
                Ok(Rows::new(&COLUMNS[..4], [merged(given, sum)]))
            } else if self.examples {
                let lines =
                    timeout.ask(index, api::TripleExamples { head, relation, dependent, table, limit })?;
                Ok(line_rows(lines.rows, self.common.is_human_readable()))
            } else {
                let triples = timeout.ask(index, api::Triples { head, relation, dependent, table, limit })?;
                Ok(Rows::new(&COLUMNS, triples.rows))
            }
        })
    }
}

/// Show a word's typical partners by relation
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo sketch -i es.idx decisión --examples 1")]
pub(super) struct Sketch {
    #[command(flatten)]
    headword: Headword,

    /// The most partners in each relation
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Sketch::default().limit)]
    limit: usize,

    /// The most prepositional relations
    #[arg(long, value_name = "N", default_value_t = api::Sketch::default().prepositions)]
    prepositions: usize,

    /// Show this many sentences for each partner
    #[arg(long, value_name = "N", default_value_t)]
    examples: usize,
}

impl Sketch {
    pub fn run(self) -> Result<()> {
        let (class, limit, prepositions) = (self.headword.class.value, self.limit, self.prepositions);
        let columns = ["lemma", "relation", "partner", "count", "score", "examples"];
        self.headword.answer(|index, word| {
            let sketch = ask(index, api::Sketch { word: word.into(), class, limit, prepositions })?;
            let mut rows = Vec::new();
            for column in &sketch.relations {
                for partner in &column.partners {
                    let mut row =
                        merged(json!({ "lemma": sketch.lemma, "relation": column.relation }), partner);
                    if self.examples > 0 {
                        let question = api::TripleExamples {
                            head: sketch.class.mark(&sketch.lemma),
                            relation: column.relation.clone(),
                            dependent: partner.class.mark(&partner.partner),
                            table: TripleTable::Triples,
                            limit: self.examples,
                        };
                        let lines = ask(index, question)?.rows;
                        row["examples"] =
                            lines.into_iter().map(|line| line.left + &line.text + &line.right).collect();
                    }
                    rows.push(row);
                }
            }
            Ok(Rows::new(&columns[..5 + usize::from(self.examples > 0)], rows))
        })
    }
}
