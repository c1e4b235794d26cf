//! CoNLL-U, as Universal Dependencies defines it, and CoNLL-U Plus.

use std::borrow::Cow;
use std::mem;

use compact_str::CompactString;

use super::clean::{clean, excerpt, is_blank};
use super::items::{Fault, Format, Items};
use super::stream::{MAX_RECORD_BYTES, Stream};
use super::tokens::renamed_relation;
use super::wrapping::lines_of;
use crate::text::{MAX_SENTENCE_WORDS, MAX_TOKEN_BYTES};
use crate::{Error, MultiwordToken, Result, Sentence, Upos, Word};

const COLUMNS: [&str; 10] =
    ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

#[derive(Default)]
pub(super) struct Conllu {
    sentence: Sentence,
    /// The bytes of the sentence's lines so far.
    bytes: usize,
    /// The highest head so far, and the line that has it.
    highest_head: (u32, u64),
    /// The line of the last multiword token, and whether no space follows that token.
    last_token: (u64, bool),
    /// The sentence had a fault, and its remaining lines are passed over.
    spoiled: bool,
    /// In CoNLL-U Plus, the names of the file's columns.
    names: Vec<String>,
}

/// Whether the first lines of `sample` are those of CoNLL-U, sound or not.
pub(super) fn is_conllu(sample: &str) -> bool {
    let is_id = |id: &str| id.starts_with(|first: char| first.is_ascii_digit()) && id.len() < 12;
    let is_row =
        |line: &str| line.split('\t').count() == COLUMNS.len() && line.split('\t').next().is_some_and(is_id);
    let is_comment = |line: &str| {
        let key =
            line.strip_prefix('#').and_then(|comment| comment.split_once('=')).map(|(key, _)| key.trim());
        matches!(key, Some("sent_id" | "text" | "newdoc id" | "global.columns"))
    };
    let is_spaced_row = |line: &str| {
        let values: Vec<&str> = line.split_whitespace().take(11).collect();
        values.len() == COLUMNS.len() && values[0] == "1" && Upos::from_name(values[3]).is_some()
    };
    lines_of(sample).take_while(|line| line.starts_with('#') || line.trim().is_empty()).any(is_comment)
        || (lines_of(sample).filter(|line| !line.starts_with('#') && !line.trim().is_empty()).take(3))
            .any(|line| is_row(line) || is_spaced_row(line))
}

/// The line cleaned. A token that is nothing but an invisible character stays, since heads count on it.
fn clean_row(line: &str) -> Cow<'_, str> {
    match clean(line) {
        Cow::Owned(_) if !line.starts_with('#') => {
            let values = line.split('\t').map(|value| match clean(value) {
                cleaned if cleaned.trim().is_empty() => Cow::Borrowed(value),
                cleaned => cleaned,
            });
            Cow::Owned(values.collect::<Vec<_>>().join("\t"))
        }
        cleaned => cleaned,
    }
}

fn split_columns(line: &str) -> Result<[&str; 10], Fault> {
    let mut columns = [""; 10];
    let (mut count, mut start) = (0, 0);
    for end in memchr::memchr_iter(b'\t', line.as_bytes()).chain([line.len()]) {
        if let Some(column) = columns.get_mut(count) {
            *column = line[start..end].trim_ascii();
        }
        (count, start) = (count + 1, end + 1);
    }
    if count == 1
        && let Ok(spaced) = line.split_ascii_whitespace().take(11).collect::<Vec<_>>().try_into()
    {
        return Ok(spaced);
    }
    if count != COLUMNS.len() {
        let cause = format!("CoNLL-U has 10 columns separated by tabs, but this line has {count}");
        return Err((cause, "separate the columns with tabs and write _ in the empty ones"));
    }
    if let Some(at) = columns[..2].iter().position(|column| column.is_empty()) {
        return Err((format!("the {} column is empty", COLUMNS[at]), "fill it in"));
    }
    Ok(columns)
}

fn filled(column: &str) -> CompactString {
    if column == "_" { CompactString::default() } else { column.into() }
}

/// MISC without `SpaceAfter=No`, and whether that was in it.
fn split_misc(misc: &str) -> (CompactString, bool) {
    const GLUED: &str = "SpaceAfter=No";
    if misc.len() < GLUED.len() || !misc.split('|').any(|pair| pair == GLUED) {
        return (filled(misc), false);
    }
    let mut others = CompactString::default();
    for pair in misc.split('|').filter(|&pair| pair != GLUED) {
        others.extend([if others.is_empty() { "" } else { "|" }, pair]);
    }
    (others, true)
}

fn read_upos(column: &str) -> Result<Option<Upos>, Fault> {
    match column {
        "_" | "" => Ok(None),
        // The name in version 1 of Universal Dependencies.
        "CONJ" => Ok(Some(Upos::Cconj)),
        name => Upos::from_name(name)
            .or_else(|| Upos::from_name(&name.to_ascii_uppercase()))
            .map(Some)
            .ok_or_else(|| {
                (format!("{} is not a UPOS tag", excerpt(name)), "use one of the 17 universal tags, or _")
            }),
    }
}

fn number(value: &str, column: &str) -> Result<u32, Fault> {
    value
        .parse()
        .map_err(|_| (format!("{} is not a valid {column}", excerpt(value)), "write a word's number there"))
}

/// The fault of an annotated token that is too long.
pub(super) fn check_token(token: &str) -> Result<(), Fault> {
    if token.len() <= MAX_TOKEN_BYTES {
        return Ok(());
    }
    Err((
        format!("the token {} is longer than {MAX_TOKEN_BYTES} bytes", excerpt(token)),
        "shorten or split it",
    ))
}

impl Conllu {
    /// The number of the last word that the multiword tokens so far cover.
    fn covered(&self) -> usize {
        self.sentence.tokens.last().map_or(0, |token| token.first + token.len)
    }

    /// The row with the ten columns of CoNLL-U, whichever the file has.
    fn standard_row<'a>(&self, row: &'a str) -> Result<Cow<'a, str>, Fault> {
        if self.names.is_empty() {
            return Ok(row.into());
        }
        let values: Vec<&str> =
            if row.contains('\t') { row.split('\t').collect() } else { row.split_whitespace().collect() };
        if values.len() != self.names.len() {
            let cause = format!(
                "global.columns names {} columns, but this line has {}",
                self.names.len(),
                values.len()
            );
            return Err((cause, "separate the columns with tabs and write _ in the empty ones"));
        }
        let next = (self.sentence.words.len() + 1).to_string();
        let value = |column| match self.names.iter().position(|name| name == column) {
            Some(at) => values[at],
            None if column == "ID" => &next,
            None => "_",
        };
        Ok(COLUMNS.map(value).join("\t").into())
    }

    fn read_row(&mut self, row: &str, line: u64) -> Result<(), Fault> {
        let [id, form, lemma, upos, xpos, features, head, relation, enhanced, misc] = split_columns(row)?;
        let count = self.sentence.words.len();
        let out_of_order = || {
            let cause = format!("the ID is {}, but word {} comes next", excerpt(id), count + 1);
            (cause, "number the words from 1, and leave a blank line between sentences")
        };
        check_token(form).and(check_token(lemma))?;
        let (misc, glued) = split_misc(misc);
        match id.bytes().position(|byte| matches!(byte, b'-' | b'.')).map(|at| (&id[..at], &id[at..])) {
            Some((before, after)) if after.starts_with('.') => {
                number(&after[1..], "ID")?;
                if number(before, "ID")? as usize != count {
                    return Err(out_of_order());
                }
                self.sentence.empty_nodes.push((count, row.into()));
            }
            Some((first, after)) => {
                let (first, last) = (number(first, "ID")? as usize, number(&after[1..], "ID")? as usize);
                if first != count + 1 {
                    return Err(out_of_order());
                }
                if last <= first || first <= self.covered() {
                    let cause =
                        format!("the multiword token {id} has fewer than two words, or overlaps another");
                    return Err((cause, "correct the range"));
                }
                self.sentence.tokens.push(MultiwordToken {
                    first: count,
                    len: last - count,
                    form: form.into(),
                    misc,
                });
                self.last_token = (line, glued);
            }
            None if id.eq_ignore_ascii_case("ID") && count == 0 => {}
            None if number(id, "ID")? as usize != count + 1 => return Err(out_of_order()),
            None if count == MAX_SENTENCE_WORDS => {
                return Err((format!("the sentence has more than {MAX_SENTENCE_WORDS} words"), "split it"));
            }
            None => {
                let head = if matches!(head, "_" | "") { None } else { Some(number(head, "HEAD")?) };
                if head == Some(count as u32 + 1) {
                    return Err((format!("word {id} is its own head"), "give the root the head 0"));
                }
                self.highest_head = self.highest_head.max((head.unwrap_or(0), line));
                self.sentence.words.push(Word {
                    form: form.into(),
                    lemma: if form == "_" { lemma.into() } else { filled(lemma) },
                    upos: read_upos(upos)?,
                    xpos: filled(xpos),
                    features: filled(features),
                    head,
                    relation: filled(renamed_relation(relation)),
                    enhanced: filled(enhanced),
                    misc,
                    glued: glued || (count + 1 == self.covered() && self.last_token.1),
                });
            }
        }
        Ok(())
    }

    fn read_comment(&mut self, comment: &str, items: &mut Items) {
        let (key, value) = comment[1..].split_once('=').unwrap_or((&comment[1..], ""));
        if key.trim() == "global.columns" && !value.split_whitespace().eq(COLUMNS) {
            self.names = value.split_whitespace().map(String::from).collect();
            return;
        }
        match key.trim().split_once([' ', '_', ':']).unwrap_or((key.trim(), "")) {
            ("newdoc", name) => {
                let begun = |known: &String| known[1..].trim_start().starts_with("newdoc");
                if matches!(name, "" | "id") || !self.sentence.comments.iter().any(begun) {
                    items.begin_document();
                }
                items.describe(name, value);
            }
            ("meta", name) => items.describe(name.trim_start_matches(':'), value),
            _ => {}
        }
        self.sentence.comments.push(comment.into());
    }

    fn end_sentence(&mut self, stream: &Stream, items: &mut Items) -> Result<()> {
        let (count, covered) = (self.sentence.words.len(), self.covered());
        // Comments that stand apart from their sentence wait for it.
        if count == 0 && covered == 0 && !self.spoiled {
            return Ok(());
        }
        let Conllu { sentence, highest_head: (head, head_line), last_token, spoiled, names, .. } =
            mem::take(self);
        self.names = names;
        self.sentence.words.reserve(32);
        let beyond = |line, what: String| {
            let cause = format!("{what}, but the sentence ends at word {count}");
            Err(stream.malformed_at(
                line,
                cause,
                "correct the number, or take out the blank line in the sentence",
            ))
        };
        if spoiled {
            Ok(())
        } else if covered > count {
            beyond(last_token.0, format!("the multiword token runs to word {covered}"))
        } else if head as usize > count {
            beyond(head_line, format!("the head is {head}"))
        } else {
            items.push_sentence(sentence);
            Ok(())
        }
    }

    fn read_line(&mut self, stream: &Stream, items: &mut Items) -> Result<()> {
        let line = clean_row(stream.current().trim_start_matches(is_blank));
        self.bytes += line.len();
        if self.bytes > MAX_RECORD_BYTES {
            return Err(stream.too_long(stream.line));
        }
        if !line.starts_with('#') {
            let read =
                self.standard_row(line.trim_ascii_end()).and_then(|row| self.read_row(&row, stream.line));
            return read.map_err(|(cause, remedy)| stream.malformed(cause, remedy));
        }
        if !self.sentence.words.is_empty() {
            return Err(
                stream.malformed("a comment stands inside a sentence", "leave a blank line before it")
            );
        }
        self.read_comment(line.trim_ascii_end(), items);
        Ok(())
    }
}

impl Format for Conllu {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        loop {
            let read = match stream.take_line() {
                Ok(more) if !more || stream.current().chars().all(is_blank) => {
                    return self.end_sentence(stream, items).map(|()| more);
                }
                Ok(_) | Err(Error::Malformed { .. }) if self.spoiled => Ok(()),
                Ok(_) => self.read_line(stream, items),
                Err(error) => Err(error),
            };
            read.inspect_err(|_| self.spoiled = true)?;
        }
    }
}
