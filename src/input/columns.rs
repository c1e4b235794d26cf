//! The columns of vertical text: which is which, and the word that a row describes.

use std::borrow::Cow;

use compact_str::CompactString;
use hashbrown::HashMap;

use super::clean::clean_label;
use super::markup::unescape;
use super::{Column, fields, from_eagles};
use crate::text::fold;
use crate::{Upos, Word};

/// How many rows are weighed to recognise the columns.
pub(super) const SAMPLE_ROWS: usize = 500;

/// More distinct tags than any EAGLES tag set has.
const MAX_CACHED_TAGS: usize = 4096;

pub(super) struct Columns {
    kinds: Vec<Column>,
    separator: char,
    /// The row that names the columns, if the file has one.
    pub header: Option<String>,
    eagles: HashMap<CompactString, Option<(Upos, CompactString)>>,
}

fn split(row: &str, separator: char) -> Vec<Cow<'_, str>> {
    match separator {
        '\t' => row.split('\t').map(|value| value.trim_ascii().into()).collect(),
        ' ' => row.split_ascii_whitespace().map(Cow::from).collect(),
        _ => fields::split(row, separator).into_iter().map(Cow::from).collect(),
    }
}

/// Whether `test` holds for at least `percent` in a hundred of `values`, and for one at least.
pub(super) fn mostly<T>(
    values: impl IntoIterator<Item = T>,
    percent: usize,
    test: impl Fn(T) -> bool,
) -> bool {
    let (mut passed, mut all) = (0, 0);
    for value in values {
        (passed, all) = (passed + usize::from(test(value)), all + 1);
    }
    passed > 0 && passed * 100 >= all * percent
}

/// The value without entities. One may stand for a line end, or for anything else that cleaning removes.
fn spelt(value: &str) -> CompactString {
    match unescape(value) {
        Cow::Borrowed(value) => value.into(),
        Cow::Owned(value) => clean_label(&value).into(),
    }
}

fn is_unfilled(value: &str) -> bool {
    matches!(value, "" | "_" | "<unknown>" | "__UNDEF__")
}

fn lemma_of_lempos(value: &str) -> Option<&str> {
    let (lemma, suffix) = value.rsplit_once('-')?;
    (!lemma.is_empty() && suffix.len() == 1).then_some(lemma)
}

/// The columns that `names` stand for, if one of them is the word. Names that we do not know are passed over.
fn named<'a>(names: impl Iterator<Item = &'a str>) -> Option<Vec<Column>> {
    let kinds: Vec<_> = names.map(|name| Column::named(name).unwrap_or(Column::Ignored)).collect();
    kinds.contains(&Column::Word).then_some(kinds)
}

/// What a column holds, to judge by its filled values, each beside its word.
fn recognise_column(values: &[(&str, &str)]) -> Column {
    let start = |text: &str| fold(text).chars().next();
    let is_tag = |value: &str| Upos::from_name(value).is_some() || from_eagles(value).is_some();
    if mostly(values, 80, |(word, value)| is_tag(value) && word != value) {
        Column::Pos
    } else if mostly(values, 80, |(_, value)| value.contains('=') && value.len() > 2) {
        Column::Feats
    } else if mostly(values, 50, |(word, value)| start(word) == start(value)) {
        if mostly(values, 90, |(_, value)| lemma_of_lempos(value).is_some()) {
            Column::Lempos
        } else {
            Column::Lemma
        }
    } else if mostly(values, 80, |(_, value)| value.starts_with(|first: char| first.is_ascii_uppercase())) {
        Column::Xpos
    } else {
        Column::Ignored
    }
}

fn recognise(rows: &[Vec<Cow<'_, str>>]) -> Vec<Column> {
    let mut widths: Vec<usize> = rows.iter().map(Vec::len).collect();
    widths.sort_unstable();
    let is_numbered = widths.last() > Some(&1)
        && mostly(rows, 90, |row| row.first().is_some_and(|id| id.parse::<u32>().is_ok()));
    let word_at = usize::from(is_numbered && rows.len() > 1);
    let mut kinds = vec![Column::Ignored; word_at];
    kinds.push(Column::Word);
    let mut copies_word = None;
    for at in kinds.len()..widths.get(widths.len() / 2).copied().unwrap_or(0) {
        let pairs = rows.iter().filter_map(|row| Some((&**row.get(word_at)?, &**row.get(at)?)));
        let values: Vec<_> = pairs.filter(|(_, value)| !is_unfilled(value)).collect();
        let mut kind = recognise_column(&values);
        if matches!(kind, Column::Lemma | Column::Lempos) {
            // A column of words in lower case is the lemma only for want of a better.
            if values.iter().all(|(word, value)| word.to_lowercase() == value.to_lowercase()) {
                copies_word = copies_word.or(Some(at));
                kind = Column::Ignored;
            } else if kinds.contains(&Column::Lemma) || kinds.contains(&Column::Lempos) {
                kind = Column::Ignored;
            }
        }
        kinds.push(kind);
    }
    if let Some(at) =
        copies_word.filter(|_| !kinds.contains(&Column::Lemma) && !kinds.contains(&Column::Lempos))
    {
        kinds[at] = Column::Lemma;
    }
    kinds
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
        let table: Vec<_> = rows.iter().map(|row| split(row, separator)).collect();
        let header = table.first().and_then(|names| named(names.iter().map(|name| &**name)));
        let header =
            header.filter(|kinds| kinds.iter().any(|kind| !matches!(kind, Column::Word | Column::Ignored)));
        let comment =
            sample.split_once("#vrt positional-attributes:").and_then(|(_, rest)| rest.split_once("-->"));
        let mut kinds = (!declared.is_empty())
            .then(|| declared.to_vec())
            .or_else(|| named(comment?.0.split_whitespace()))
            .or_else(|| header.clone())
            .unwrap_or_else(|| recognise(&table));
        while kinds.last() == Some(&Column::Ignored) {
            kinds.pop();
        }
        Columns { kinds, separator, header: header.map(|_| rows[0].into()), eagles: HashMap::new() }
    }

    pub fn has(&self, kind: Column) -> bool {
        self.kinds.contains(&kind)
    }

    /// Whether `rows` are tagged tokens beyond doubt. Short words of prose, such as *de* and *y*, are valid tags too.
    pub fn are_tagged(&self, rows: &[&str]) -> bool {
        let is_telling = |value: &str| {
            Upos::from_name(value).is_some_and(|upos| upos != Upos::X)
                || (value.len() > 4 && value.contains('0') && from_eagles(value).is_some())
        };
        let tags_told =
            mostly(rows, 30, |row| split(row, self.separator).iter().skip(1).any(|value| is_telling(value)));
        let has_lemmas_and_tags =
            self.has(Column::Lemma) && (self.has(Column::Pos) || self.has(Column::Xpos));
        (self.has(Column::Pos) && tags_told)
            || (self.separator == '\t' && has_lemmas_and_tags && mostly(rows, 90, |row| !row.contains(' ')))
    }

    /// The word that `row` describes, or why it describes none.
    pub fn word(&mut self, row: &str) -> Result<Word, String> {
        let mut word = Word::default();
        let mut count = 0;
        let mut read = |columns: &mut Columns, value: &str| {
            if let Some(&kind) = columns.kinds.get(count) {
                columns.fill(&mut word, kind, value);
            }
            count += 1;
        };
        if self.separator == '\t' {
            row.split('\t').for_each(|value| read(self, value.trim_ascii()));
        } else if self.separator != ' ' && row.trim_ascii().contains('\t') {
            return Err(format!("the line has a tab, but `{}` separates the columns", self.separator));
        } else {
            split(row, self.separator).iter().for_each(|value| read(self, value));
        }
        // Editors strip the tabs of empty columns at the end, and features are often empty.
        let needed = self.kinds.iter().rposition(|kind| !matches!(kind, Column::Feats | Column::Ignored));
        if count <= needed.unwrap_or(0) {
            return Err(format!(
                "the line has {count} of the {} columns that are expected",
                self.kinds.len()
            ));
        }
        if word.form.is_empty() && matches!(self.separator, ',' | ';') {
            return Err(format!(
                "`{}` separates the columns, so it must be quoted as a token",
                self.separator
            ));
        }
        Ok(word)
    }

    fn fill(&mut self, word: &mut Word, kind: Column, value: &str) {
        match kind {
            Column::Word => word.form = spelt(value),
            _ if is_unfilled(value) => {}
            Column::Lemma => word.lemma = spelt(value),
            Column::Lempos => word.lemma = spelt(lemma_of_lempos(value).unwrap_or(value)),
            Column::Pos => match Upos::from_name(value) {
                Some(upos) => word.upos = Some(upos),
                None => self.fill_tag(word, value),
            },
            Column::Xpos => word.xpos = value.into(),
            Column::Feats => word.features = value.trim_matches('|').into(),
            Column::Ignored => {}
        }
    }

    /// Fills in what an EAGLES tag says and no other column has.
    fn fill_tag(&mut self, word: &mut Word, tag: &str) {
        if self.eagles.len() == MAX_CACHED_TAGS {
            self.eagles.clear();
        }
        word.xpos = tag.into();
        let convert = || from_eagles(tag).map(|(upos, features)| (upos, features.into()));
        if let Some((upos, features)) = self.eagles.entry(word.xpos.clone()).or_insert_with(convert) {
            word.upos = word.upos.or(Some(*upos));
            if word.features.is_empty() {
                word.features = features.clone();
            }
        }
    }
}
