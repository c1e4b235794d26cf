//! `count`, `find`, `freq` and `collocates`.

use clap::Args;
use serde_json::json;

use super::asking::{Asking, Timeout};
use super::batch::Shape;
use super::output::{Rows, merged};
use crate::{CollocateOptions, FindOptions, FreqOptions, Index, Line, Measure, Query, Result, Unit, stderr};

fn filter(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(field, value)| (field.into(), value.into()))
        .ok_or("expected FIELD=VALUE, such as year=2005")
}

/// A query and where to look for it.
#[derive(Args, Debug)]
struct Searching {
    /// Plain words, or CQL
    #[arg(value_name = "QUERY", required_unless_present = "batch", conflicts_with = "batch")]
    query: Vec<String>,

    #[command(flatten)]
    asking: Asking,

    /// Take plain words as lemmas
    #[arg(long)]
    lemma: bool,

    /// Search only the documents with this value; repeat it for more values or fields
    #[arg(long = "where", value_name = "FIELD=VALUE", value_parser = filter)]
    filters: Vec<(String, String)>,

    #[command(flatten)]
    timeout: Timeout,
}

impl Searching {
    fn answer(&self, shape: Shape, ask: impl Fn(&Index, Query) -> Result<Rows>) -> Result<()> {
        let warned = std::cell::OnceCell::new();
        self.asking.answer(&self.query, " ", shape, |index, text| {
            let filters = self.filters.clone();
            warned.get_or_init(|| {
                if index.subcorpus_words(&filters).is_ok_and(|words| words == 0) {
                    stderr::warn(
                        "no document passes --where; `acervo freq '[]' --by FIELD` lists the values",
                    );
                }
            });
            ask(index, Query { text: text.into(), by_lemma: self.lemma, filters, stop: self.timeout.start() })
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
    searching: Searching,
}

impl Count {
    pub fn run(self) -> Result<()> {
        self.searching.answer(Shape::Row, |index, query| {
            let row = merged(json!({ "query": query.text }), index.count(query)?);
            Ok(Rows::new(&["query", "count", "per_million"], [row]))
        })
    }
}

/// A concordance's lines. To be read they lose their outer spaces, since columns stand apart anyway.
pub(super) fn line_rows(mut lines: Vec<Line>, is_for_reading: bool) -> Rows {
    if !is_for_reading {
        return Rows::new(&["left", "match", "right", "position", "document", "metadata"], lines);
    }
    let rows = lines.iter_mut().map(|line| {
        let file = line.metadata.remove("file");
        json!({ "left": line.left.trim(), "match": line.text, "right": line.right.trim(), "file": file, "document": line.document, "metadata": line.metadata })
    });
    let rows: Vec<_> = rows.collect();
    let columns = ["left", "match", "right", "file", "document", "metadata"];
    Rows::new(&columns[..5 + usize::from(lines.iter().any(|line| !line.metadata.is_empty()))], rows)
}

/// Show the matches in context
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo find -i es.idx 'comer NEAR/5 cuchara' --sample 10 --seed 1")]
pub(super) struct Find {
    #[command(flatten)]
    searching: Searching,

    /// The most lines to show [default: 20, or the whole sample]
    #[arg(short = 'n', long, value_name = "N")]
    limit: Option<usize>,

    /// Pass over this many lines first
    #[arg(long, value_name = "N", default_value_t)]
    offset: u64,

    /// The words of context on each side
    #[arg(long, value_name = "N", default_value_t = FindOptions::default().context)]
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
}

impl Find {
    pub fn run(self) -> Result<()> {
        let Find { searching, limit, offset, context, sentence, sample, seed } = self;
        let limit = limit.or(sample).unwrap_or(FindOptions::default().limit);
        let options = FindOptions { offset, limit, context, sentence, sample, seed };
        let (is_for_reading, more) = (searching.asking.is_for_reading(), std::cell::Cell::new(false));
        searching.answer(Shape::List, |index, query| {
            let page = index.find(query, &options)?;
            more.set(page.more);
            Ok(line_rows(page.lines, is_for_reading))
        })?;
        if more.get() && is_for_reading {
            stderr::line(format_args!(
                "more lines follow; see them with --offset {}",
                offset.saturating_add(limit as u64)
            ));
        }
        Ok(())
    }
}

/// List the matches by frequency
#[derive(Args, Debug)]
#[command(
    after_help = "Example:\n  acervo freq -i es.idx '[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]' --by lemma"
)]
pub(super) struct Freq {
    #[command(flatten)]
    searching: Searching,

    /// Group by word, lower, lemma, pos, feats or metadata fields; @ in the query picks one word
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "word")]
    by: Vec<String>,

    /// The most rows to show
    #[arg(short = 'n', long, value_name = "N", default_value_t = FreqOptions::default().limit)]
    limit: usize,
}

impl Freq {
    pub fn run(self) -> Result<()> {
        const FIGURES: [&str; 2] = ["count", "per_million"];
        let name =
            |by: &String| if FIGURES.contains(&by.as_str()) { format!("doc.{by}") } else { by.clone() };
        let names: Vec<String> = self.by.iter().map(name).collect();
        let columns: Vec<&str> = names.iter().map(String::as_str).chain(FIGURES).collect();
        let options = FreqOptions { by: self.by, limit: self.limit };
        self.searching.answer(Shape::List, |index, query| {
            let rows = index.freq(query, &options)?.into_iter().map(|row| {
                let values =
                    row.values.into_iter().map(Into::into).chain([json!(row.count), json!(row.per_million)]);
                columns.iter().map(|&name| name.to_owned()).zip(values).collect::<serde_json::Map<_, _>>()
            });
            Ok(Rows::new(&columns, rows))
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
    searching: Searching,

    /// The words on each side of a match
    #[arg(long, value_name = "N", default_value_t = CollocateOptions::default().left)]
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
    #[arg(long, value_name = "N", default_value_t = CollocateOptions::default().min_count)]
    min_count: u64,

    /// The most rows to show
    #[arg(short = 'n', long, value_name = "N", default_value_t = CollocateOptions::default().limit)]
    limit: usize,
}

impl Collocates {
    pub fn run(self) -> Result<()> {
        let Collocates { searching, window, left, right, by, measure, min_count, limit } = self;
        let options = CollocateOptions {
            left: left.unwrap_or(window),
            right: right.unwrap_or(window),
            by,
            measure,
            min_count,
            limit,
        };
        searching.answer(Shape::List, |index, query| {
            Ok(Rows::new(&["collocate", "count", "frequency", "score"], index.collocates(query, &options)?))
        })
    }
}
