//! The columns of vertical text, and the token that a row describes.

use std::borrow::Cow;

use compact_str::CompactString;

use super::from_eagles;
use super::recognise::{has_span_labels, lemma_of_lempos, mostly, named, recognise};
use super::sentences::Node;
use super::tags::{
    Tags, are_eagles_pairs, features, fill_from_pairs, is_known_tag, is_placeholder, is_unfilled,
};
use crate::Upos;
use crate::input::clean::clean_label;
use crate::input::markup::unescape;
use crate::input::{Column, fields};

/// How many rows are weighed to recognise the columns.
pub(super) const SAMPLE_ROWS: usize = 500;

pub(super) struct Columns {
    kinds: Vec<Column>,
    pub separator: char,
    /// The row that names the columns, if the file has one.
    pub header: Option<String>,
    /// How many cells the first row has.
    width: usize,
    /// Nothing but their values told them apart.
    is_guessed: bool,
    /// The features are named as in AnCora, and go with a tag of one or two letters.
    has_eagles_pairs: bool,
    tags: Tags,
}

/// What a row says.
#[derive(Default)]
pub(super) struct Row {
    pub token: Node,
    /// The words of a multiword token whose values are joined with `|`.
    pub parts: Vec<Node>,
    pub document: CompactString,
    pub sentence: CompactString,
}

fn split(row: &str, separator: char) -> Vec<Cow<'_, str>> {
    match separator {
        '\t' => row.split('\t').map(|value| value.trim_ascii().into()).collect(),
        ' ' => row.split_ascii_whitespace().map(Cow::from).collect(),
        _ => fields::split(row, separator).into_iter().map(Cow::from).collect(),
    }
}

/// The value without entities. One may stand for a line end, or for anything else that cleaning removes.
fn spelt(value: &str) -> CompactString {
    match unescape(value) {
        Cow::Borrowed(value) => value.into(),
        Cow::Owned(value) => clean_label(&value).into(),
    }
}

impl Columns {
    /// The columns as `declared`, or as a VRT comment in `sample` or a header names them, or as `rows` show.
    pub fn new(declared: &[Column], sample: &str, rows: &[&str]) -> Columns {
        let mut separators = ['\t', ';', ',', ' '].into_iter().filter(|_| declared.len() != 1);
        let separates = |&separator: &char| {
            mostly(rows, if separator == '\t' { 50 } else { 90 }, |row| {
                row.len() > 1 && row.contains(separator)
            })
        };
        let separator = separators.find(separates).unwrap_or('\t');
        // The lines of a cell that spans several are no rows.
        let is_whole =
            |row: &&&str| !matches!(separator, ',' | ';') || row.matches('"').count().is_multiple_of(2);
        let table: Vec<_> = rows
            .iter()
            .take(1)
            .chain(rows.iter().skip(1).filter(is_whole))
            .map(|row| split(row, separator))
            .collect();
        let header = table.split_first().and_then(|(names, rows)| named(names, rows));
        let is_analysis = |kind: &Column| {
            matches!(
                kind,
                Column::Lemma
                    | Column::Lempos
                    | Column::Pos
                    | Column::Xpos
                    | Column::Feats
                    | Column::Sentence
            )
        };
        let header = header.filter(|kinds| kinds.iter().any(is_analysis));
        let comment =
            sample.split_once("#vrt positional-attributes:").and_then(|(_, rest)| rest.split_once("-->"));
        let known = (!declared.is_empty())
            .then(|| declared.to_vec())
            .or_else(|| named(&split(comment?.0, ' '), &table))
            .or_else(|| header.clone());
        let is_guessed = known.is_none();
        let mut kinds = known.unwrap_or_else(|| recognise(&table));
        while kinds.last() == Some(&Column::Ignored) {
            kinds.pop();
        }
        let features_at = kinds.iter().position(|&kind| kind == Column::Feats);
        Columns {
            separator,
            header: header.map(|_| rows[0].trim().into()),
            width: table.first().map_or(0, Vec::len),
            is_guessed,
            has_eagles_pairs: features_at
                .is_some_and(|at| mostly(super::recognise::values(&table, at), 50, are_eagles_pairs)),
            kinds,
            tags: Tags::default(),
        }
    }

    pub fn has(&self, kind: Column) -> bool {
        self.kinds.contains(&kind)
    }

    /// Whether a row begins with its token's number, so that a `#` there begins a comment.
    pub fn is_numbered(&self) -> bool {
        self.kinds.first() == Some(&Column::Id)
    }

    /// What the columns were taken for, if that is a guess.
    pub fn guess(&self) -> Option<String> {
        let names: Vec<_> = self.kinds.iter().map(|kind| kind.names()[0]).collect();
        (self.is_guessed && self.width > 1).then(|| {
            format!("the columns were taken for {}; if that is wrong, pass --columns", names.join(","))
        })
    }

    /// Whether `rows` are tagged tokens beyond doubt. Short words of prose, such as *de* and *y*, are valid tags too.
    pub fn are_tagged(&self, rows: &[&str]) -> bool {
        let is_telling = |value: &str| {
            Upos::from_name(value).is_some_and(|upos| upos != Upos::X)
                || (value.len() > 4 && value.contains('0') && from_eagles(value).is_some())
        };
        let table: Vec<_> = rows.iter().map(|row| split(row, self.separator)).collect();
        let tags_told = mostly(&table, 30, |row| row.iter().skip(1).any(|value| is_telling(value)));
        let has_lemmas_and_tags =
            self.has(Column::Lemma) && (self.has(Column::Pos) || self.has(Column::Xpos));
        let is_even = || rows.len() > 2 && mostly(&table, 90, |row| row.len() == self.width);
        (self.has(Column::Pos) && tags_told)
            || (self.separator == '\t' && has_lemmas_and_tags && mostly(rows, 90, |row| !row.contains(' ')))
            || (is_even() && self.has_span_labels(&table))
    }

    fn has_span_labels(&self, table: &[Vec<Cow<'_, str>>]) -> bool {
        let is_token = |row: &Vec<Cow<'_, str>>| row.first().is_some_and(|word| !word.contains(' '));
        mostly(table, 90, is_token) && (1..self.width.min(8)).any(|at| has_span_labels(table, at))
    }

    /// What `line` says, or why it describes no token.
    pub fn read(&mut self, line: &str) -> Result<Row, String> {
        if !matches!(self.separator, '\t' | ' ') && line.trim_ascii().contains('\t') {
            return Err(format!("the line has a tab, but `{}` separates the columns", self.separator));
        }
        let is_quoted =
            self.separator == '\t' && self.header.as_ref().is_some_and(|names| names.starts_with('"'));
        let cells = match is_quoted {
            true => fields::split(line, '\t').into_iter().map(Cow::from).collect(),
            false => split(line, self.separator),
        };
        // Editors strip the tabs of empty columns at the end, and features are often empty.
        let is_needed = |kind: &Column| {
            matches!(kind, Column::Word | Column::Lemma | Column::Lempos | Column::Pos | Column::Xpos)
        };
        if cells.len() <= self.kinds.iter().rposition(is_needed).unwrap_or(0) {
            let (count, expected) = (cells.len(), self.kinds.len());
            return Err(format!("the line has {count} of the {expected} columns that are expected"));
        }
        let cell = |wanted| {
            self.kinds.iter().zip(&cells).find(|(kind, _)| **kind == wanted).map_or("", |(_, cell)| cell)
        };
        let (form, tag) = (cell(Column::Word), cell(Column::Pos));
        let is_blank_token = self.header.is_some() && cells.len() == self.width;
        if form.is_empty() && matches!(self.separator, ',' | ';') && !is_blank_token {
            return Err(format!(
                "`{}` separates the columns, so it must be quoted as a token",
                self.separator
            ));
        }
        let (document, sentence) = (cell(Column::Document).into(), cell(Column::Sentence).into());
        let count =
            if tag.contains('|') && tag.split('|').all(is_known_tag) { tag.split('|').count() } else { 0 };
        let forms = [cell(Column::Norm), cell(Column::Lemma)]
            .into_iter()
            .find(|forms| forms.split('|').count() == count);
        let Some(forms) = forms.filter(|_| count > 1) else {
            return Ok(Row {
                token: self.node(form, cells.iter().map(|cell| &**cell)),
                document,
                sentence,
                parts: Vec::new(),
            });
        };
        let part = |(at, form)| {
            let shared = cells.iter().map(|cell| match cell.split('|').count() == count {
                true => cell.split('|').nth(at).unwrap_or_default(),
                false => &**cell,
            });
            self.node(form, shared)
        };
        let parts = forms.split('|').enumerate().map(part).collect();
        Ok(Row { token: Node::new(&spelt(form)), parts, document, sentence })
    }

    fn node<'a>(&mut self, form: &str, cells: impl Iterator<Item = &'a str>) -> Node {
        let mut node = Node::default();
        let (word, mut pairs) = (&mut node.word, "");
        word.form = spelt(form);
        for (&kind, value) in self.kinds.iter().zip(cells) {
            // R writes NA in an empty cell.
            let is_dash = value == "-" && !matches!(kind, Column::Xpos);
            if is_unfilled(value) || (value != form && (is_dash || (value == "NA" && self.header.is_some())))
            {
                continue;
            }
            match kind {
                Column::Lemma | Column::Lempos if is_placeholder(value, form) => {}
                Column::Lemma => word.lemma = spelt(value),
                Column::Lempos => word.lemma = spelt(lemma_of_lempos(value).unwrap_or(value)),
                Column::Pos => self.tags.fill(word, value),
                Column::Xpos => word.xpos = value.into(),
                Column::Feats if value != "-" => pairs = value,
                Column::Id => node.id = value.into(),
                Column::Head => node.head = value.into(),
                Column::Deprel => word.relation = value.into(),
                Column::Misc => word.glued = value.split('|').any(|pair| pair == "SpaceAfter=No"),
                _ => {}
            }
        }
        if self.has_eagles_pairs {
            fill_from_pairs(word, pairs);
        } else if !pairs.is_empty() {
            word.features = features(pairs);
        }
        node
    }

    /// Whether the word's tag is of the EAGLES family, whose tools join expressions with `_`.
    pub fn is_eagles(&self, node: &Node) -> bool {
        self.has_eagles_pairs
            || (self.has(Column::Pos) && !self.has(Column::Xpos) && from_eagles(&node.word.xpos).is_some())
    }
}
