//! CSV and TSV with a header: one row a document.

use std::mem;

use super::clean::{clean, is_blank};
use super::fields::{fields, separator};
use super::items::{Format, Items};
use super::options::find_field;
use super::plain::push_paragraphs;
use super::stream::{MAX_RECORD_BYTES, Stream};
use super::wrapping::lines_of;
use crate::Result;

pub(super) struct Table {
    names: Vec<String>,
    text_column: usize,
    separator: char,
    /// The rows up to the header, which are still to be passed.
    preamble: usize,
}

/// How many rows are tried as the header. A title or a `sep=` line may stand above it.
pub(super) const HEADER_ROWS: usize = 4;

impl Table {
    /// The table whose header in `sample` has one of `text_fields`.
    pub fn recognise(sample: &str, text_fields: &[String]) -> Option<Table> {
        let rows = lines_of(sample).filter(|row| !row.chars().all(is_blank));
        rows.take(HEADER_ROWS).zip(1..).find_map(|(row, preamble)| {
            let names = fields(&clean(row));
            let text_column = find_field(text_fields, names.iter().map(String::as_str))?;
            // With one column there is nothing to separate, and commas belong to the text.
            let separator = if names.len() == 1 { '\n' } else { separator(row) };
            Some(Table { names, text_column, separator, preamble })
        })
    }

    /// The cells of the row that begins with the current line. A quoted cell may span lines.
    fn take_cells(&self, stream: &mut Stream) -> Result<Vec<String>> {
        let first_line = stream.line;
        let mut row = Row::default();
        while row.push_line(stream.current(), self.separator) {
            if row.cell.len() > MAX_RECORD_BYTES {
                return Err(stream.too_long(first_line));
            }
            if !stream.take_line()? {
                let remedy = "close it, or quote the whole cell and double the quotes in it";
                return Err(stream.malformed_at(
                    first_line,
                    "a quote opens a cell and is never closed",
                    remedy,
                ));
            }
        }
        // Many programs write TSV with no quoting, so a quotation may seem to open a cell.
        if self.separator == '\t' && row.cells.iter().any(|cell| cell.contains('\n') && cell.contains('\t')) {
            let cause = format!("a quote opens a cell that takes in the rows up to line {}", stream.line);
            return Err(stream.malformed_at(
                first_line,
                cause,
                "quote the whole cell and double the quotes in it",
            ));
        }
        Ok(row.cells)
    }
}

#[derive(Default)]
struct Row {
    cells: Vec<String>,
    cell: String,
    in_quotes: bool,
}

impl Row {
    /// Reads a line, and says whether the row goes on in the next.
    fn push_line(&mut self, mut line: &str, separator: char) -> bool {
        loop {
            let start = line;
            let opened_here = !self.in_quotes && line.starts_with('"');
            if opened_here {
                (self.in_quotes, line) = (true, &line[1..]);
            }
            while self.in_quotes {
                let Some((inside, after)) = line.split_once('"') else {
                    self.cell.extend([line, "\n"]);
                    return true;
                };
                self.cell.push_str(inside);
                self.in_quotes = after.starts_with('"');
                line = &after[usize::from(self.in_quotes)..];
                self.cell.extend(self.in_quotes.then_some('"'));
            }
            let (rest, after) = line.split_at(line.find(separator).unwrap_or(line.len()));
            if opened_here && !rest.trim().is_empty() {
                // The cell was not quoted after all: its text begins with a quotation.
                self.cell = start[..start.len() - after.len()].into();
            } else {
                self.cell.push_str(rest);
            }
            self.cells.push(mem::take(&mut self.cell));
            let Some(next) = after.strip_prefix(separator) else { return false };
            line = next;
        }
    }
}

impl Format for Table {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        if !stream.take_line()? {
            return Ok(false);
        }
        if self.preamble > 0 {
            self.preamble -= usize::from(!stream.current().chars().all(is_blank));
            return Ok(true);
        }
        let line = stream.line;
        let cells = self.take_cells(stream)?;
        let filled = cells.iter().rposition(|cell| !cell.chars().all(is_blank)).map_or(0, |last| last + 1);
        if filled == 0 || cells.iter().map(|cell| cell.trim()).eq(&self.names) {
            return Ok(true);
        }
        if filled > self.names.len() || cells.len() <= self.text_column {
            let cause = format!("the row has {} cells, but the header has {}", cells.len(), self.names.len());
            return Err(stream.malformed_at(
                line,
                cause,
                "quote any cell that holds the separator or a line break",
            ));
        }
        items.begin_document();
        for (at, (name, cell)) in self.names.iter().zip(&cells).enumerate() {
            if at != self.text_column {
                items.describe(name, cell);
            }
        }
        push_paragraphs(&cells[self.text_column], items);
        Ok(true)
    }
}
