//! Vertical text: one token a line, with structure in tags on lines of their own or in columns.

use compact_str::CompactString;

use super::columns::{Columns, Row, SAMPLE_ROWS};
use super::mostly;
use super::sentences::Sentences;
use super::tags::split_expression;
use crate::Result;
use crate::input::Column;
use crate::input::clean::{clean, clean_label};
use crate::input::items::{Fault, Format, Items, Metadata};
use crate::input::markup::Tag;
use crate::input::stream::Stream;
use crate::input::table::HEADER_ROWS;
use crate::input::wrapping::lines_of;

/// Elements that end a sentence where no `s` does.
const BLOCKS: &str = "p paragraph head div u";

/// Elements within a document, whatever attributes they have.
const SPANS: &str = "name ne entity phr chunk mwe hi q seg note gap l lb pb cb a b i em ref date num term np vp pp align link";

/// How many document elements may be open.
const MAX_DEPTH: usize = 16;

/// How many lines a quoted cell may span.
const MAX_CELL_LINES: usize = 100;

pub(in crate::input) struct Vertical {
    columns: Columns,
    sentences: Sentences,
    /// The open document elements, the outer first, with their attributes.
    documents: Vec<(String, Metadata)>,
    /// What the last row had in its columns for the document and the sentence.
    place: [CompactString; 2],
    /// The open sentence is one that the rows mark, and not an `s` element.
    is_marked_by_rows: bool,
    is_past_header: bool,
}

/// Whether the line is markup. A token such as `<` or `<3` is not.
fn is_markup(line: &str) -> bool {
    let opens = line.strip_prefix('<').is_some_and(|rest| {
        rest.starts_with(|first: char| first.is_alphabetic() || matches!(first, '/' | '?' | '!'))
    });
    opens && line.ends_with('>') && !line.contains(">\t")
}

fn is_comment(line: &str) -> bool {
    line.starts_with("# ") && !line.contains('\t') && line.contains(" = ")
}

fn token_rows(sample: &str) -> Vec<&str> {
    let is_row = |line: &str| {
        !line.is_empty() && !is_markup(line) && !is_comment(line) && !line.starts_with("-DOCSTART-")
    };
    let rows = lines_of(sample).filter(|line| is_row(line.trim())).take(SAMPLE_ROWS);
    let rows: Vec<_> = rows.collect();
    // A title may stand above a header, which may begin with an empty cell.
    let is_header = |line: &&str| {
        let names = || line.split(['\t', ',', ';']).map(|name| Column::named(name.trim_matches(['"', ' '])));
        names().any(|kind| kind == Some(Column::Lemma)) && names().flatten().count() > 2
    };
    match rows.iter().take(HEADER_ROWS).position(is_header) {
        Some(at) => {
            [rows[at].trim_end()].into_iter().chain(rows[at + 1..].iter().map(|row| row.trim())).collect()
        }
        None => rows.into_iter().map(str::trim).collect(),
    }
}

/// Whether `sample` is a table whose header names a column of tokens and one of their analysis.
pub(in crate::input) fn is_token_table(sample: &str) -> bool {
    let rows = token_rows(sample);
    let columns = Columns::new(&[], sample, &rows[..rows.len().min(50)]);
    columns.header.is_some()
        && columns.separator != ' '
        && ([Column::Lemma, Column::Pos, Column::Sentence].into_iter().any(|kind| columns.has(kind))
            || columns.are_tagged(&rows[1..]))
}

/// Whether `sample` has one token a line, and tags, structure or punctuation to show that it is no list.
pub(in crate::input) fn is_vertical(sample: &str) -> bool {
    let sample = clean(sample);
    let rows = token_rows(&sample);
    if Columns::new(&[], &sample, &rows).are_tagged(&rows) {
        return true;
    }
    let marks = || lines_of(&sample).map(str::trim).filter(|line| is_markup(line));
    let is_structure = |line: &str| Tag::parse(line).is_any("s doc text g p");
    let is_token =
        |row: &&str| row.split('\t').next().is_some_and(|word| !word.contains(' ') && !word.contains("</"));
    let is_stop = |row: &&str| row.split('\t').next() == Some(".");
    // In XML, text shares its line with tags.
    mostly(&rows, 90, is_token)
        && !marks().any(|line| line[1..].contains("</"))
        && (marks().any(is_structure)
            || (marks().next().is_none() && rows.len() > 2 && rows.iter().any(is_stop)))
}

impl Vertical {
    pub fn new(sample: &str, declared: &[Column]) -> Vertical {
        let sample = clean(sample);
        Vertical {
            columns: Columns::new(declared, &sample, &token_rows(&sample)),
            sentences: Sentences::default(),
            documents: Vec::new(),
            place: Default::default(),
            is_marked_by_rows: false,
            is_past_header: false,
        }
    }

    /// What the columns were taken for, if that is a guess.
    pub fn guess(&self) -> Option<String> {
        self.columns.guess()
    }

    /// Whether the tag begins or ends a document. Within `doc` and `text`, other elements are parts of one.
    fn is_document(&self, tag: &Tag<'_>) -> bool {
        let is_open = |wanted: &str| self.documents.iter().any(|(name, _)| name.eq_ignore_ascii_case(wanted));
        if tag.is_any("doc text") || is_open(tag.name) {
            return true;
        }
        let may_be =
            !tag.closes && !tag.is_empty && !tag.is_any(SPANS) && tag.name.starts_with(char::is_alphabetic);
        may_be
            && !tag.is_any("p paragraph head")
            && tag.attributes().next().is_some()
            && self.documents.len() < MAX_DEPTH
            && (tag.is("speech") || (self.sentences.is_between() && !is_open("doc") && !is_open("text")))
    }

    fn read_tag(&mut self, tag: &Tag<'_>, items: &mut Items) {
        if tag.is("g") {
            self.sentences.glue();
        } else if tag.is_any("s sentence") {
            self.is_marked_by_rows = false;
            if tag.closes || tag.is_empty {
                self.sentences.end(items);
            } else {
                self.sentences.begin_marked(tag.attribute("id").map(|id| clean_label(&id)).as_deref(), items);
            }
        } else if self.is_document(tag) {
            self.sentences.end(items);
            if let Some(at) = self.documents.iter().position(|(name, _)| tag.is(name)) {
                self.documents.truncate(at);
            }
            if !tag.closes {
                let attributes = tag.attributes().map(|(name, value)| (name.into(), value.into()));
                self.documents.push((tag.name.into(), attributes.collect()));
            }
            items.begin_document();
            for (name, value) in self.documents.iter().rev().flat_map(|(_, attributes)| attributes) {
                items.describe(name, value);
            }
        } else if tag.is_any(BLOCKS) {
            self.end_unless_element(items);
        }
    }

    /// Ends the sentence, unless an `s` element is open or a column numbers the sentences.
    fn end_unless_element(&mut self, items: &mut Items) {
        if !self.columns.has(Column::Sentence) && (self.is_marked_by_rows || !self.sentences.is_marked()) {
            self.sentences.end(items);
        }
    }

    /// Begins the document or the sentence that the row's columns show to be a new one.
    fn follow(&mut self, row: &Row, items: &mut Items) {
        let is_new = [&row.document, &row.sentence] != self.place.each_ref();
        if row.document != self.place[0] {
            self.sentences.end(items);
            items.begin_document();
            items.describe("id", &row.document);
        }
        let starts_tree = row.token.id == "1" && self.columns.is_numbered() && self.columns.header.is_none();
        let starts_tree = starts_tree
            && self.columns.has(Column::Head)
            && (self.is_marked_by_rows || !self.sentences.is_marked());
        if starts_tree || (is_new && !row.sentence.is_empty()) {
            self.sentences.begin_marked(None, items);
            self.is_marked_by_rows = true;
        }
        if is_new {
            self.place = [row.document.clone(), row.sentence.clone()];
        }
    }

    fn read_row(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        let remedy = "give every token all its columns, or declare them with --columns";
        let row = self.columns.read(line).map_err(|cause| (cause, remedy))?;
        self.follow(&row, items);
        let Row { token, parts, .. } = row;
        let range = token
            .id
            .split_once('-')
            .and_then(|(first, last)| last.parse::<usize>().ok()?.checked_sub(first.parse().ok()?));
        if let Some(more) = range {
            return self.sentences.announce(&token.word, more.saturating_add(1));
        }
        // AnCora gives a subject that is left unsaid a row of its own.
        if token.word.form.contains('_') && self.columns.is_eagles(&token) {
            if token.word.form == "_" && token.word.upos != Some(crate::Upos::Punct) {
                return Ok(());
            }
            if let Some(words) = split_expression(&token.word) {
                return words.into_iter().try_for_each(|word| self.sentences.push(word, items));
            }
        }
        self.sentences.push_token(token, parts, items)
    }

    /// Whether a quoted cell of a CSV row goes on in the next line.
    fn is_unfinished(&self, row: &str) -> bool {
        self.columns.header.is_some()
            && matches!(self.columns.separator, ',' | ';')
            && row.matches('"').count() % 2 == 1
    }

    fn read_line(&mut self, stream: &mut Stream, items: &mut Items) -> Result<()> {
        if self.is_unfinished(stream.current()) && self.columns.read(stream.current()).is_err() {
            return self.read_lines(stream, items);
        }
        let line = clean(stream.current());
        let trimmed = line.trim_ascii();
        if trimmed.is_empty()
            || (self.columns.header.is_some() && trimmed.chars().all(|mark| mark == self.columns.separator))
        {
            self.end_unless_element(items);
        } else if is_markup(trimmed) {
            if trimmed.contains("><") && !trimmed.contains('"') {
                trimmed.split_inclusive('>').for_each(|tag| self.read_tag(&Tag::parse(tag), items));
            } else {
                self.read_tag(&Tag::parse(trimmed), items);
            }
        } else if trimmed.starts_with("-DOCSTART-") {
            self.sentences.end(items);
            items.begin_document();
        } else if is_comment(trimmed) || (trimmed.starts_with('#') && self.columns.is_numbered()) {
        } else if self.columns.header.as_deref() == Some(trimmed.trim()) {
            self.is_past_header = true;
        } else if self.is_past_header || self.columns.header.is_none() {
            // A token that was only an invisible character leaves its tab at the start, and no word.
            let is_indented = line.starts_with('\t') && stream.current().starts_with('\t');
            let row = if is_indented { line.trim_ascii_start() } else { &line };
            self.read_row(row, items).map_err(|(cause, remedy)| stream.malformed(cause, remedy))?;
        }
        Ok(())
    }

    /// Reads a row with a line break in a cell, such as spaCy's token for one.
    fn read_lines(&mut self, stream: &mut Stream, items: &mut Items) -> Result<()> {
        let (mut row, first) = (String::from(stream.current()), stream.line);
        for _ in 0..MAX_CELL_LINES {
            if !self.is_unfinished(&row) || !stream.take_line()? {
                break;
            }
            row.extend([" ", stream.current()]);
        }
        if self.is_unfinished(&row) {
            return Err(stream.malformed_at(first, "a quote opens a cell and is never closed", "close it"));
        }
        self.read_row(&clean(&row), items)
            .map_err(|(cause, remedy)| stream.malformed_at(first, cause, remedy))
    }
}

impl Format for Vertical {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        while items.queue.is_empty() {
            if !stream.take_line()? {
                self.sentences.end(items);
                return Ok(false);
            }
            self.read_line(stream, items)?;
        }
        Ok(true)
    }
}
