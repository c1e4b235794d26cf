//! Vertical text: one token a line, with structure in tags on lines of their own.

use std::mem;

use super::Column;
use super::clean::{clean, clean_label};
use super::columns::{Columns, SAMPLE_ROWS, mostly};
use super::conllu::check_token;
use super::items::{Format, Items};
use super::markup::Tag;
use super::stream::Stream;
use super::wrapping::lines_of;
use crate::text::MAX_SENTENCE_WORDS;
use crate::{Result, Sentence, Word};

pub(super) struct Vertical {
    pub columns: Columns,
    sentence: Sentence,
    state: State,
    /// The open `doc` and `text` elements, the outer first, with their attributes.
    documents: Vec<(String, Vec<(String, String)>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// No `s` element is open, so punctuation ends sentences.
    Unmarked,
    /// The same, just after a full stop or the like.
    AfterStop,
    Marked,
    /// The open `s` element was too long, and the rest of it is passed over.
    Spoiled,
}

/// Whether the line is markup. A token such as `<` or `<3` is not.
fn is_markup(line: &str) -> bool {
    let opens = line.strip_prefix('<').is_some_and(|rest| {
        rest.starts_with(|first: char| first.is_alphabetic() || matches!(first, '/' | '?' | '!'))
    });
    opens && line.ends_with('>') && !line.contains(">\t")
}

fn token_rows(sample: &str) -> Vec<&str> {
    lines_of(sample)
        .map(str::trim)
        .filter(|line| !line.is_empty() && !is_markup(line))
        .take(SAMPLE_ROWS)
        .collect()
}

/// Whether `sample` has one token a line, and tags, structure or punctuation to show that it is no list.
pub(super) fn is_vertical(sample: &str) -> bool {
    let sample = clean(sample);
    let rows = token_rows(&sample);
    if Columns::new(&[], &sample, &rows).are_tagged(&rows) {
        return true;
    }
    let marks = || lines_of(&sample).map(str::trim).filter(|line| is_markup(line));
    let is_structure =
        |line: &str| ["s", "doc", "text", "g", "p"].iter().any(|name| Tag::parse(line).is(name));
    let is_token =
        |row: &&str| row.split('\t').next().is_some_and(|word| !word.contains(' ') && !word.contains("</"));
    let is_stop = |row: &&str| row.split('\t').next() == Some(".");
    // In XML, text shares its line with tags.
    mostly(&rows, 90, is_token)
        && !marks().any(|line| line[1..].contains("</"))
        && (marks().any(is_structure)
            || (marks().next().is_none() && rows.len() > 2 && rows.iter().any(is_stop)))
}

fn is_stop(form: &str) -> bool {
    form.chars().all(|mark| matches!(mark, '.' | '!' | '?' | '…'))
}

impl Vertical {
    pub fn new(sample: &str, declared: &[Column]) -> Vertical {
        let sample = clean(sample);
        let columns = Columns::new(declared, &sample, &token_rows(&sample));
        Vertical { columns, sentence: Sentence::default(), state: State::Unmarked, documents: Vec::new() }
    }

    fn end_sentence(&mut self, next: State, items: &mut Items) {
        let sentence = mem::take(&mut self.sentence);
        if self.state != State::Spoiled {
            items.push_sentence(sentence);
        }
        self.state = next;
    }

    fn read_tag(&mut self, tag: &Tag<'_>, items: &mut Items) {
        if tag.is("g") {
            if let Some(word) = self.sentence.words.last_mut() {
                word.glued = true;
            }
        } else if tag.is("s") || tag.is("sentence") {
            let opens = !tag.closes && !tag.is_empty;
            self.end_sentence(if opens { State::Marked } else { State::Unmarked }, items);
            if let Some(id) = tag.attribute("id").filter(|_| opens) {
                self.sentence.comments.push(format!("# sent_id = {}", clean_label(&id)));
            }
        } else if tag.is("doc") || tag.is("text") {
            self.end_sentence(State::Unmarked, items);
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
        } else if ["p", "paragraph", "head", "div", "u"].iter().any(|name| tag.is(name)) && !self.is_marked()
        {
            self.end_sentence(State::Unmarked, items);
        }
    }

    fn is_marked(&self) -> bool {
        matches!(self.state, State::Marked | State::Spoiled)
    }

    /// Whether `form`, after a stop, still belongs to the stop's sentence.
    fn trails(&self, form: &str) -> bool {
        let words = &self.sentence.words;
        let quote_is_open = || words.iter().filter(|word| word.form == "\"").count() % 2 == 1;
        let after_full_stop = words.last().is_some_and(|word| word.form == ".");
        is_stop(form)
            || matches!(form, ")" | "]" | "»" | "”" | "’")
            || (form == "\"" && quote_is_open())
            || (!after_full_stop
                && form.starts_with(|first: char| first.is_lowercase() || ",;:".contains(first)))
    }

    fn push_word(&mut self, word: Word, stream: &Stream, items: &mut Items) -> Result<()> {
        let is_full = self.sentence.words.len() == MAX_SENTENCE_WORDS;
        match self.state {
            State::Spoiled => return Ok(()),
            State::Marked if is_full => {
                self.state = State::Spoiled;
                return Err(stream.malformed(
                    format!("the sentence has more than {MAX_SENTENCE_WORDS} words"),
                    "split it",
                ));
            }
            State::Marked => {}
            State::AfterStop if !self.trails(&word.form) => self.end_sentence(State::Unmarked, items),
            _ if is_full => self.end_sentence(State::Unmarked, items),
            _ => {}
        }
        if !self.is_marked() {
            if is_stop(&word.form) {
                self.state = State::AfterStop;
            } else if word.form.starts_with(|first: char| first.is_alphanumeric() || ",;:".contains(first)) {
                self.state = State::Unmarked;
            }
        }
        self.sentence.words.push(word);
        Ok(())
    }

    fn read_line(&mut self, stream: &Stream, items: &mut Items) -> Result<()> {
        let line = clean(stream.current());
        let trimmed = line.trim_ascii();
        if trimmed.is_empty() {
            if !self.is_marked() {
                self.end_sentence(State::Unmarked, items);
            }
        } else if is_markup(trimmed) {
            if trimmed.contains("><") && !trimmed.contains('"') {
                trimmed.split_inclusive('>').for_each(|tag| self.read_tag(&Tag::parse(tag), items));
            } else {
                self.read_tag(&Tag::parse(trimmed), items);
            }
        } else if self.columns.header.as_deref() != Some(trimmed) {
            let remedy = "give every token all its columns, or declare them with --columns";
            // A token that was only an invisible character leaves its tab at the start, and no word.
            let row = if line.starts_with('\t') && stream.current().starts_with('\t') {
                line.trim_ascii_start()
            } else {
                &line
            };
            let word = self.columns.word(row).map_err(|cause| stream.malformed(cause, remedy))?;
            check_token(&word.form)
                .and(check_token(&word.lemma))
                .map_err(|(cause, remedy)| stream.malformed(cause, remedy))?;
            if !word.form.is_empty() {
                self.push_word(word, stream, items)?;
            }
        }
        Ok(())
    }
}

impl Format for Vertical {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        while items.queue.is_empty() {
            if !stream.take_line()? {
                self.end_sentence(State::Unmarked, items);
                return Ok(false);
            }
            self.read_line(stream, items)?;
        }
        Ok(true)
    }
}
