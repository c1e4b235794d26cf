//! `count`, `find`, `freq`, `collocates` and `trend`.

use clap::Args;
use serde_json::json;

use super::args::{QuestionArgs, Timeout, Where, warn};
use super::batch::Shape;
use super::output::{Format, Rows, merged};
use crate::api::{self, Filter, Searching, Sought};
use crate::{Error, Line, Measure, Query, Result, Sort, Unit, stderr};

/// A query and where to look for it.
#[derive(Args, Debug)]
struct SearchArgs {
    /// Plain words, or CQL
    #[arg(value_name = "QUERY", required_unless_present = "batch", conflicts_with = "batch")]
    query: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,

    /// Take plain words as lemmas
    #[arg(long)]
    lemma: bool,

    #[command(flatten)]
    documents: Where,

    /// Keep only the matches that have this word or query near them; repeat it for more
    #[arg(long, value_name = "QUERY")]
    near: Vec<String>,

    /// Drop the matches that have this word or query near them; repeat it for more
    #[arg(long, value_name = "QUERY")]
    not_near: Vec<String>,

    /// How many words away --near and --not-near look, within the sentence
    #[arg(long, value_name = "N", default_value_t = api::Count::default().reach)]
    reach: u32,

    /// Keep only the matches that `freq --by BY` counts under this value, such as lemma=vino
    #[arg(long, value_name = "BY=VALUE")]
    having: Vec<String>,

    #[command(flatten)]
    timeout: Timeout,
}

impl SearchArgs {
    fn sought(&self, query: &str) -> Sought {
        let (r#where, near, not_near) =
            (self.documents.filters.clone(), self.near.clone(), self.not_near.clone());
        Sought {
            query: query.into(),
            lemma: self.lemma,
            r#where,
            near,
            not_near,
            reach: self.reach,
            having: self.having.clone(),
        }
    }

    /// Asks the `question` of each query, and prints the `rows` of the query and its answer.
    /// A row's own notes, or else those on the query, are warnings, each given once.
    fn answer<Q: Searching>(
        &self,
        shape: Shape,
        question: impl Fn() -> Q,
        rows: impl Fn(&str, Q::Answer) -> Rows,
    ) -> Result<()> {
        let warned = std::cell::RefCell::new(std::collections::HashSet::new());
        self.common.answer(&self.query, " ", shape, |index, text| {
            let rows = rows(text, self.timeout.ask(index, question().about(self.sought(text)))?);
            let notes = match (shape, rows.objects.first()) {
                (Shape::Row, Some(row)) => serde_json::from_value(row["notes"].clone()).unwrap_or_default(),
                (_, first) => {
                    let filters = Filter::pairs(&self.documents.filters);
                    index
                        .notes(&Query { by_lemma: self.lemma, filters, ..Query::from(text) }, first.is_none())
                }
            };
            warn(notes.into_iter().filter(|note| warned.borrow_mut().insert(note.clone())));
            Ok(rows)
        })
    }
}

/// Count the matches of plain words or CQL, exactly
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo count -i es.idx 'fin de año'\n  acervo count -i es.idx '[lemma=\"tomar\"] [pos=\"DET\"]? [pos=\"NOUN\"]'"
)]
pub(super) struct Count {
    #[command(flatten)]
    search: SearchArgs,
}

impl Count {
    pub fn run(self) -> Result<()> {
        self.search.answer(Shape::Row, api::Count::default, |query, count| {
            Rows::new(&["query", "count", "per_million"], [merged(json!({ "query": query }), count)])
        })
    }
}

const LINE_COLUMNS: [&str; 7] = ["left", "match", "right", "position", "document", "metadata", "marked"];

/// The match, with each word of its relations in brackets.
fn marked(line: &Line) -> String {
    let mut text = String::new();
    for (at, letter) in line.text.chars().enumerate() {
        text.extend(line.marks.iter().any(|mark| mark.start == at).then_some('['));
        text.push(letter);
        text.extend(line.marks.iter().any(|mark| mark.end == at + 1).then_some(']'));
    }
    text
}

/// A concordance's lines. To be read they lose their outer spaces, since columns stand apart anyway.
pub(super) fn line_rows(mut lines: Vec<Line>, is_human_readable: bool) -> Rows {
    if !is_human_readable {
        let columns = LINE_COLUMNS;
        if lines.iter().all(|line| line.marks.is_empty()) {
            return Rows::new(&columns[..6], lines);
        }
        return Rows::new(&columns, lines.iter().map(|line| merged(line, json!({ "marked": marked(line) }))));
    }
    let rows = lines.iter_mut().map(|line| {
        let file = line.metadata.remove("file");
        json!({ "left": line.left.trim(), "match": marked(line), "right": line.right.trim(), "file": file, "document": line.document, "metadata": line.metadata })
    });
    let rows: Vec<_> = rows.collect();
    let columns = ["left", "match", "right", "file", "document", "metadata"];
    Rows::new(&columns[..5 + usize::from(lines.iter().any(|line| !line.metadata.is_empty()))], rows)
}

/// Show the matches in context
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo find -i es.idx 'comer NEAR/5 cuchara' --sample 10 --seed 1\n  acervo find -i es.idx --lemma beber --not-near vino --sort good"
)]
pub(super) struct Find {
    #[command(flatten)]
    search: SearchArgs,

    /// The most lines to show [default: 20, or the whole sample]
    #[arg(short = 'n', long, value_name = "N")]
    limit: Option<usize>,

    /// Pass over this many lines first
    #[arg(long, value_name = "N", default_value_t)]
    offset: u64,

    /// The words of context on each side
    #[arg(long, value_name = "N", default_value_t = api::Find::default().context)]
    context: usize,

    /// Show each match's whole sentence
    #[arg(long, conflicts_with = "context")]
    sentence: bool,

    /// Draw this many matches at random
    #[arg(long, value_name = "N")]
    sample: Option<usize>,

    /// The same seed draws the same sample
    #[arg(long, value_name = "N", default_value_t, requires = "sample")]
    seed: u64,

    /// With --format json, give each line the tree of its sentence
    #[arg(long)]
    tree: bool,

    /// The order of the lines
    #[arg(long, value_enum, default_value_t)]
    sort: Sort,

    /// Write every line as it is found, for saving
    #[arg(long, conflicts_with_all = ["limit", "offset", "batch"])]
    all: bool,
}

impl Find {
    pub fn run(self) -> Result<()> {
        let Find { search, limit, offset, context, sentence, sample, seed, tree, sort, all } = self;
        if tree && search.common.output.format != Format::Json {
            return Err(Error::Usage("--tree needs --format json".into()));
        }
        let question =
            || api::Find { limit, offset, context, sentence, sample, seed, tree, sort, ..Default::default() };
        if all {
            let (index, question) =
                (search.common.open()?, question().about(search.sought(&search.query.join(" "))));
            warn(index.filter_notes(&Filter::pairs(&search.documents.filters)));
            return search.timeout.export(&index, question, search.common.output.format, &LINE_COLUMNS[..6]);
        }
        let (is_human_readable, next_offset) =
            (search.common.is_human_readable(), std::cell::Cell::new(None));
        search.answer(Shape::List, question, |_, api::Noted { answer: page, .. }| {
            next_offset.set(page.more.then(|| offset.saturating_add(page.lines.len() as u64)));
            line_rows(page.lines, is_human_readable)
        })?;
        if let Some(offset) = next_offset.get().filter(|_| is_human_readable) {
            stderr::line(format_args!("more lines follow; see them with --offset {offset}"));
        }
        Ok(())
    }
}

/// List the matches by frequency
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  acervo freq -i es.idx '[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]' --by lemma\n  acervo freq -i es.idx '[lemma=\"beber\"] -obj-> o:[]' --by o.lemma"
)]
pub(super) struct Freq {
    #[command(flatten)]
    search: SearchArgs,

    /// Group by word, lower, lemma, pos, xpos, deprel, feats or metadata fields; @ in the query picks one word, and so does a label: a.lemma
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_values_t = api::Freq::default().by)]
    by: Vec<String>,

    /// The most rows to show
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Freq::default().limit)]
    limit: usize,
}

impl Freq {
    pub fn run(self) -> Result<()> {
        const FIGURES: [&str; 2] = ["count", "per_million"];
        let name =
            |by: &String| if FIGURES.contains(&by.as_str()) { format!("doc.{by}") } else { by.clone() };
        let names: Vec<String> = self.by.iter().map(name).collect();
        let columns: Vec<&str> = names.iter().map(String::as_str).chain(FIGURES).collect();
        let question = || api::Freq { by: self.by.clone(), limit: self.limit, ..Default::default() };
        self.search.answer(Shape::List, question, |_, list| {
            let rows = list.answer.rows.into_iter().map(|row| {
                let values =
                    row.values.into_iter().map(Into::into).chain([json!(row.count), json!(row.per_million)]);
                columns.iter().map(|&name| name.to_owned()).zip(values).collect::<serde_json::Map<_, _>>()
            });
            Rows::new(&columns, rows)
        })
    }
}

/// Rank the words around the matches by association
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  acervo collocates -i es.idx --lemma vino --left 0 --right 2 --measure mi"
)]
pub(super) struct Collocates {
    #[command(flatten)]
    search: SearchArgs,

    /// The words on each side of a match
    #[arg(long, value_name = "N", default_value_t = api::Collocates::default().window)]
    window: usize,

    /// The words before a match [default: --window]
    #[arg(long, value_name = "N")]
    left: Option<usize>,

    /// The words after a match [default: --window]
    #[arg(long, value_name = "N")]
    right: Option<usize>,

    /// What counts as one collocate
    #[arg(long, value_enum, default_value_t)]
    by: Unit,

    /// What to rank by
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    measure: Measure,

    /// Leave out words that are in the windows less often
    #[arg(long, value_name = "N", default_value_t = api::Collocates::default().min_count)]
    min_count: u64,

    /// The most rows to show
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Collocates::default().limit)]
    limit: usize,
}

impl Collocates {
    pub fn run(self) -> Result<()> {
        let Collocates { search, window, left, right, by, measure, min_count, limit } = self;
        let question =
            || api::Collocates { window, left, right, by, measure, min_count, limit, ..Default::default() };
        search.answer(Shape::List, question, |_, list| {
            Rows::new(&["collocate", "count", "frequency", "score"], list.answer.rows)
        })
    }
}

/// Show the matches per million words along a field
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo trend -i es.idx --lemma tranvía --by year --step 10")]
pub(super) struct Trend {
    #[command(flatten)]
    search: SearchArgs,

    /// The field, such as year
    #[arg(long, value_name = "FIELD")]
    by: String,

    /// Join the values into ranges of this many numbers: 10 makes decades of years or dates
    #[arg(long, value_name = "N")]
    step: Option<u32>,

    /// Show only the values with the highest rates, highest first
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

impl Trend {
    pub fn run(self) -> Result<()> {
        const BAR_WIDTH: f64 = 30.0;
        const COLUMNS: [&str; 5] = ["value", "count", "per_million", "words", "chart"];
        let Trend { search, by, step, top } = self;
        let question = || api::Trend { by: by.clone(), step, top, ..Default::default() };
        search.answer(Shape::List, question, |_, list| {
            let rows = list.answer.rows;
            if !search.common.is_human_readable() {
                return Rows::new(&COLUMNS[..4], rows);
            }
            let highest = rows.iter().map(|row| row.per_million).fold(f64::MIN_POSITIVE, f64::max);
            let bar = |rate: f64| "█".repeat((BAR_WIDTH * (rate / highest)).ceil() as usize);
            Rows::new(&COLUMNS, rows.iter().map(|row| merged(row, json!({ "chart": bar(row.per_million) }))))
        })
    }
}
