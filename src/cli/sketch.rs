//! `sketch` and `compare`.

use clap::Args;
use serde_json::{Value, json};

use super::args::{ClassFlag, Headword, QuestionArgs, Timeout, Where, warn};
use super::batch::{Shape, words};
use super::output::{Format, Printer, Rows, merged};
use crate::api::{self, Filter, cell_text};
use crate::{Index, Result, TripleTable};

/// A relation as a lexicographer would say it of `word`.
fn heading(relation: &str, word: &str) -> String {
    let pattern = match relation {
        "SUBJ" => "subjects of ~",
        "OBJ" => "objects of ~",
        "MOD" => "modifiers of ~",
        "IOBJ" => "indirect objects of ~",
        "PRT" => "particles of ~",
        "PRED" => "predicatives of ~",
        "COMP" => "verbal complements of ~",
        "ADV" => "adverbs with ~",
        "POSS" => "possessors of ~",
        "AND" => "~ and, or …",
        "SUBJ-OF" => "verbs with ~ as subject",
        "OBJ-OF" => "verbs with ~ as object",
        "MOD-OF" => "nouns that ~ modifies",
        "IOBJ-OF" => "verbs with ~ as indirect object",
        "PRT-OF" => "verbs with the particle ~",
        "PRED-OF" => "words with ~ as predicative",
        "COMP-OF" => "words with ~ as verbal complement",
        "ADV-OF" => "words that ~ modifies",
        "POSS-OF" => "what ~ possesses",
        _ => {
            let phrase = relation
                .strip_suffix("_r")
                .map_or(format!("{word} {relation} …"), |name| format!("… {name} {word}"));
            return phrase.replace('_', " ");
        }
    };
    pattern.replace('~', &word.replace('_', " "))
}

/// A table of `columns` for each relation, under its name in words.
fn print_blocks(title: String, word: &str, columns: &[&str], rows: &[Value]) -> Result<()> {
    let (mut printer, on_one_line) = (Printer::new(Format::Table), |text: String| cell_text(&text.into(), 0));
    printer.line(on_one_line(title))?;
    for block in rows.chunk_by(|a, b| a["relation"] == b["relation"]) {
        let heading = heading(block[0]["relation"].as_str().unwrap_or_default(), word);
        printer.line(format_args!("\n{}", on_one_line(heading)))?;
        printer.rows(&Rows::new(columns, block))?;
    }
    printer.flush()
}

#[derive(Args, Debug)]
struct SketchArgs {
    /// The most prepositional relations
    #[arg(long, value_name = "N", default_value_t = api::Sketch::default().prepositions)]
    prepositions: usize,

    /// Show only this relation, such as OBJ or con
    #[arg(long)]
    relation: Option<String>,

    #[command(flatten)]
    documents: Where,

    #[command(flatten)]
    timeout: Timeout,
}

/// Show a word's typical partners by relation
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo sketch -i es.idx decisión --examples 1\n  acervo sketch -i es.idx beber --where genre=novel"
)]
pub(super) struct Sketch {
    #[command(flatten)]
    headword: Headword,

    /// The most partners in each relation
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Sketch::default().limit)]
    limit: usize,

    /// Show this many sentences for each partner
    #[arg(long, value_name = "N", default_value_t)]
    examples: usize,

    #[command(flatten)]
    shared: SketchArgs,
}

impl Sketch {
    pub fn run(self) -> Result<()> {
        let (common, extra) = (&self.headword.common, usize::from(self.examples > 0));
        if !common.is_human_readable() {
            let columns = ["lemma", "relation", "partner", "count", "score", "examples"];
            return self.headword.answer(|index, word| {
                Ok(Rows::new(&columns[..5 + extra], self.rows(index, word, false)?.1))
            });
        }
        let (sketch, rows) = self.rows(&common.open()?, &self.headword.word.join(" "), true)?;
        let title =
            format!("{} ({}), {} times", sketch.lemma, cell_text(&json!(sketch.class), 0), sketch.frequency);
        print_blocks(
            title,
            &sketch.lemma,
            &["partner", "count", "score", "phrase", "examples"][..4 + extra],
            &rows,
        )
    }

    fn rows(&self, index: &Index, word: &str, readable: bool) -> Result<(crate::Sketch, Vec<Value>)> {
        let SketchArgs { prepositions, ref relation, documents: Where { ref filters }, ref timeout } =
            self.shared;
        let (class, limit) = (self.headword.class.value, self.limit);
        let question = api::Sketch {
            word: word.into(),
            class,
            limit,
            prepositions,
            relation: relation.clone(),
            r#where: filters.clone(),
            readable,
        };
        let api::Noted { answer: sketch, notes } = timeout.ask(index, question)?;
        warn(notes);
        let mut rows = Vec::new();
        for column in &sketch.relations {
            for partner in &column.partners {
                let mut row = merged(json!({ "lemma": sketch.lemma, "relation": column.relation }), partner);
                if self.examples > 0 {
                    let question = api::TripleExamples {
                        head: sketch.class.mark(&sketch.lemma),
                        relation: column.relation.clone(),
                        dependent: partner.class.mark(&partner.partner),
                        table: TripleTable::Triples,
                        r#where: filters.clone(),
                        limit: self.examples,
                    };
                    let lines = timeout.ask(index, question)?.answer.rows;
                    row["examples"] =
                        lines.into_iter().map(|line| line.left + &line.text + &line.right).collect();
                }
                rows.push(row);
            }
        }
        Ok((sketch, rows))
    }
}

/// Show two words' sketches side by side
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo compare -i es.idx fuerte duro")]
pub(super) struct Compare {
    /// Two lemmas, inflected words or names
    #[arg(value_names = ["A", "B"], num_args = 2, required_unless_present = "batch", conflicts_with = "batch")]
    words: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,

    #[command(flatten)]
    class: ClassFlag,

    /// The most partners in each relation
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Compare::default().limit)]
    limit: usize,

    #[command(flatten)]
    shared: SketchArgs,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        const COLUMNS: [&str; 8] =
            ["lemma", "other", "relation", "partner", "count", "other_count", "score", "other_score"];
        let SketchArgs { prepositions, ref relation, documents: Where { ref filters }, ref timeout } =
            self.shared;
        let (class, limit, readable) = (self.class.value, self.limit, self.common.is_human_readable());
        let ask = |index: &Index, line: &str| {
            let [word, other] = words(line, "two words")?;
            let r#where: Vec<Filter> = filters.clone();
            let api::Noted { answer, notes } = timeout.ask(
                index,
                api::Compare {
                    word,
                    class,
                    other,
                    limit,
                    prepositions,
                    relation: relation.clone(),
                    r#where,
                    readable,
                },
            )?;
            warn(notes);
            let words = json!({ "lemma": answer.lemma, "other": answer.other });
            Result::Ok((Rows::new(&COLUMNS, answer.rows.iter().map(|row| merged(&words, row))), answer))
        };
        if !readable {
            return self.common.answer(&self.words, "\t", Shape::List, |index, line| Ok(ask(index, line)?.0));
        }
        let (rows, both) = ask(&self.common.open()?, &self.words.join("\t"))?;
        let title = format!(
            "{}, {} times; {}, {} times",
            both.lemma, both.frequency, both.other, both.other_frequency
        );
        // To be read, the columns are named after the words.
        let names = if both.lemma == both.other { ["first", "second"] } else { [&*both.lemma, &*both.other] };
        let names = ["count", "score"].map(|figure| names.map(|name| format!("{name} {figure}")));
        let columns: Vec<&str> =
            ["partner"].into_iter().chain(names.iter().flatten().map(String::as_str)).collect();
        let mut rows = rows.objects;
        for row in &mut rows {
            columns.iter().zip(&COLUMNS[3..]).for_each(|(name, field)| row[name] = row[field].clone());
        }
        print_blocks(title, &format!("{}/{}", both.lemma, both.other), &columns, &rows)
    }
}
