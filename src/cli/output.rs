//! Results as an aligned table, TSV, CSV or JSON Lines.

use std::io::{self, BufWriter, StdoutLock, Write};

use serde::Serialize;
use serde_json::Value;

use crate::api::{cell_text, csv_record, inert};
use crate::store::no_damage_met;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// Aligned columns, to read
    #[default]
    Table,
    /// Tab-separated values
    Tsv,
    /// For spreadsheets: with a byte-order mark, and no cell that could be taken for a formula
    Csv,
    /// One JSON object a line, with every field
    Json,
}

#[derive(clap::Args, Clone, Copy, Debug)]
pub(super) struct Output {
    /// How to write the results
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

impl Format {
    pub fn print(self, rows: &Rows) -> Result<()> {
        let mut printer = Printer::new(self);
        printer.rows(rows).and_then(|()| printer.flush())
    }
}

/// JSON objects, and the fields of them that the other formats show.
pub(super) struct Rows {
    pub columns: Vec<String>,
    pub objects: Vec<Value>,
}

pub(super) fn json(value: impl Serialize) -> Value {
    serde_json::to_value(value).expect("results have only string keys")
}

/// The fields of `first`, then those of `second`.
pub(super) fn merged(first: impl Serialize, second: impl Serialize) -> Value {
    let fields = [json(first), json(second)].into_iter().filter_map(|value| match value {
        Value::Object(fields) => Some(fields),
        _ => None,
    });
    Value::Object(fields.flatten().collect())
}

impl Rows {
    pub fn new(columns: &[&str], rows: impl IntoIterator<Item = impl Serialize>) -> Rows {
        Rows {
            columns: columns.iter().map(|&name| name.into()).collect(),
            objects: rows.into_iter().map(json).collect(),
        }
    }

    fn cells<'a>(&'a self, object: &'a Value, format: Format) -> impl Iterator<Item = String> + 'a {
        self.columns.iter().map(move |column| cell(&object[column], format))
    }
}

fn cell(value: &Value, format: Format) -> String {
    match format {
        Format::Csv => inert(value),
        Format::Table => cell_text(value, 3),
        Format::Tsv | Format::Json => cell_text(value, 6),
    }
}

pub(super) struct Printer {
    format: Format,
    out: BufWriter<StdoutLock<'static>>,
    is_first_line: bool,
}

impl Printer {
    pub fn new(format: Format) -> Printer {
        Printer { format, out: BufWriter::new(io::stdout().lock()), is_first_line: true }
    }

    pub fn line(&mut self, line: impl std::fmt::Display) -> Result<()> {
        no_damage_met()?;
        writeln!(self.out, "{line}").map_err(Error::Output)
    }

    pub fn flush(&mut self) -> Result<()> {
        self.out.flush().map_err(Error::Output)
    }

    fn record(&mut self, cells: impl Iterator<Item = String>) -> Result<()> {
        if self.format != Format::Csv {
            return self.line(cells.collect::<Vec<_>>().join("\t"));
        }
        no_damage_met()?;
        let mut bytes = Vec::new();
        csv_record(&mut bytes, cells, std::mem::take(&mut self.is_first_line));
        self.out.write_all(&bytes).map_err(Error::Output)
    }

    /// All the rows, under a header unless they are JSON.
    pub fn rows(&mut self, rows: &Rows) -> Result<()> {
        let format = self.format;
        let header = rows.columns.iter().map(|name| cell(&json(name), format));
        match format {
            Format::Json => rows.objects.iter().try_for_each(|object| self.line(object)),
            Format::Table => self.table(header.collect(), rows),
            Format::Tsv | Format::Csv => {
                self.record(header)?;
                rows.objects.iter().try_for_each(|object| self.record(rows.cells(object, format)))
            }
        }
    }

    /// One row of a list that is written as it comes. Columns cannot be aligned then, so a table is TSV.
    pub fn streamed(&mut self, columns: &[&str], object: &Value) -> Result<()> {
        let format = if self.format == Format::Table { Format::Tsv } else { self.format };
        if format == Format::Json {
            self.line(object)
        } else {
            self.record(columns.iter().map(|&column| cell(&object[column], format)))
        }
    }

    /// What comes before the rows of [`Printer::streamed`].
    pub fn header(&mut self, columns: &[&str]) -> Result<()> {
        if self.format == Format::Json {
            Ok(())
        } else {
            self.record(columns.iter().map(|&name| name.into()))
        }
    }

    fn table(&mut self, header: Vec<String>, rows: &Rows) -> Result<()> {
        let body = rows.objects.iter().map(|object| rows.cells(object, Format::Table).collect());
        let lines: Vec<Vec<String>> = [header].into_iter().chain(body).collect();
        let layout = rows.columns.iter().enumerate().map(|(at, name)| {
            let width = lines.iter().map(|cells| cells[at].chars().count()).max().unwrap_or(0);
            (width, name == "left" || rows.objects.iter().any(|object| object[name].is_number()))
        });
        let layout: Vec<(usize, bool)> = layout.collect();
        lines.iter().try_for_each(|cells| {
            let padded = cells.iter().zip(&layout).map(|(cell, &(width, to_right))| {
                let padding = " ".repeat(width - cell.chars().count());
                if to_right { padding + cell } else { format!("{cell}{padding}") }
            });
            self.line(padded.collect::<Vec<_>>().join("  ").trim_end())
        })
    }

    /// The answer to one line of a batch, as one line. The rows of a list become its cells.
    pub fn batch_line(&mut self, input: &str, rows: &Rows, is_list: bool) -> Result<()> {
        let format = if self.format == Format::Table { Format::Tsv } else { self.format };
        match (format, &rows.objects[..]) {
            (Format::Json, [only]) if !is_list => self.line(only),
            (Format::Json, all) => self.line(serde_json::json!({ "input": input, "results": all })),
            (_, [only]) if !is_list => self.record(rows.cells(only, format)),
            (_, all) => {
                let joined =
                    all.iter().map(|object| rows.cells(object, Format::Tsv).collect::<Vec<_>>().join(" | "));
                self.record(
                    [input.to_owned()]
                        .into_iter()
                        .chain(joined)
                        .map(|text| cell(&Value::String(text), format)),
                )
            }
        }
    }

    pub fn batch_error(&mut self, error: &Error) -> Result<()> {
        self.record(std::iter::once(serde_json::json!({ "error": error.to_string() }).to_string()))
    }
}
