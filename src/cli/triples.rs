//! `triples` and `sketch`.

use clap::Args;
use serde_json::json;

use super::asking::{Asking, Headword, Timeout};
use super::batch::{Shape, words};
use super::output::{Rows, merged};
use super::search::line_rows;
use crate::{Result, SketchOptions, TripleQuery, TripleTable};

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
    asking: Asking,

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
    #[arg(short = 'n', long, value_name = "N", default_value_t = 20)]
    limit: usize,

    #[command(flatten)]
    timeout: Timeout,
}

impl Triples {
    pub fn run(self) -> Result<()> {
        const COLUMNS: [&str; 6] =
            ["head", "relation", "dependent", "count", "head_class", "dependent_class"];
        let shape = if self.count { Shape::Row } else { Shape::List };
        self.asking.answer(&self.slots, "\t", shape, |index, line| {
            let [head, relation, dependent] = &words(line, "a head, a relation and a dependent")?;
            let query = TripleQuery {
                slots: [head, relation, dependent],
                table: self.table,
                stop: Some(self.timeout.start()),
            };
            if self.count {
                let count = index.triple_count(query)?;
                let row =
                    json!({ "head": head, "relation": relation, "dependent": dependent, "count": count });
                Ok(Rows::new(&COLUMNS[..4], [row]))
            } else if self.examples {
                Ok(line_rows(index.examples(query, self.limit)?, self.asking.is_for_reading()))
            } else {
                Ok(Rows::new(&COLUMNS, index.triples(query, self.limit)?))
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
    #[arg(short = 'n', long, value_name = "N", default_value_t = SketchOptions::default().limit)]
    limit: usize,

    /// The most prepositional relations
    #[arg(long, value_name = "N", default_value_t = SketchOptions::default().prepositions)]
    prepositions: usize,

    /// Show this many sentences for each partner
    #[arg(long, value_name = "N", default_value_t)]
    examples: usize,
}

impl Sketch {
    pub fn run(self) -> Result<()> {
        let options =
            SketchOptions { class: self.headword.class, limit: self.limit, prepositions: self.prepositions };
        let columns = ["lemma", "relation", "partner", "count", "score", "examples"];
        self.headword.answer(|index, word| {
            let (sketch, mut rows) = (index.sketch(word, &options)?, Vec::new());
            let head = sketch.class.mark(&sketch.lemma);
            for column in &sketch.relations {
                for partner in &column.partners {
                    let mut row =
                        merged(json!({ "lemma": sketch.lemma, "relation": column.relation }), partner);
                    if self.examples > 0 {
                        let lines = index.examples(
                            [&*head, &column.relation, &partner.class.mark(&partner.partner)],
                            self.examples,
                        )?;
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
