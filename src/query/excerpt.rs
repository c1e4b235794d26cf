//! A match with its context, as it was written.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Serialize;

use super::tree::TreeWord;
use crate::Result;
use crate::store::{Index, Segment, TextReader};
use crate::text::{WordType, Written};

/// One line of a concordance. `left`, `text` and `right` joined are the passage as written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Line {
    /// The context before the match, with the space that follows it.
    pub left: String,
    /// The match, widened to whole tokens: *del* if *de* or *el* matched. A match of relations runs
    /// from its first word to its last.
    #[serde(rename = "match")]
    pub text: String,
    /// The context after the match, with the space that precedes it.
    pub right: String,
    /// The position of the match's first word in the corpus, from 0; for relations, of the top word.
    pub position: u64,
    /// The number of its document, from 0.
    pub document: u64,
    /// The document's fields.
    pub metadata: BTreeMap<String, String>,
    /// The sentence in which the match starts, with its tree, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tree: Option<Vec<TreeWord>>,
    /// The words of a match of relations, in the order of the text. Any other match has none.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, schemars(default))]
    pub marks: Vec<Mark>,
}

/// A word of a match of relations, and where its token is in the line's match.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Mark {
    /// The syntactic word.
    pub word: String,
    /// Its position in the corpus, from 0.
    pub position: u64,
    /// The characters (Unicode code points) before its token.
    pub start: usize,
    /// The characters up to the end of its token.
    pub end: usize,
}

/// How much context to show. It never leaves the document.
#[derive(Clone, Copy)]
pub(crate) enum Context {
    Words(usize),
    Sentence,
    /// The words before and after.
    Sides(usize, usize),
}

type Spaced<'a> = (WordType<'a>, bool);

/// Makes the lines of one segment.
pub(crate) struct Excerpts<'a> {
    index: &'a Index,
    number: usize,
    segment: &'a Segment,
    reader: TextReader<'a>,
    words_before: u64,
    documents_before: u64,
}

impl<'a> Excerpts<'a> {
    pub fn new(index: &'a Index, number: usize) -> Result<Excerpts<'a>> {
        let (segment, earlier) = (index.segment(number)?, &index.manifest().segments[..number]);
        Ok(Excerpts {
            index,
            number,
            segment,
            reader: segment.text.reader(),
            words_before: earlier.iter().map(|entry| entry.words).sum(),
            documents_before: earlier.iter().map(|entry| entry.documents).sum(),
        })
    }

    fn word(&mut self, position: u32) -> Result<Spaced<'a>> {
        let word = self.reader.word(position)?;
        Ok((self.index.vocabulary().word(self.segment.global(word.id)), word.glued))
    }

    fn continues_token(&mut self, position: u32) -> Result<bool> {
        let is_inside = (1..self.segment.text.words()).contains(&position);
        Ok(is_inside && self.word(position)?.0.written == Written::Continues)
    }

    fn words(&mut self, positions: Range<u32>) -> Result<Vec<Spaced<'a>>> {
        positions.map(|position| self.word(position)).collect()
    }

    fn whole_tokens(&mut self, Range { mut start, mut end }: Range<u32>) -> Result<Range<u32>> {
        while self.continues_token(start)? {
            start -= 1;
        }
        while self.continues_token(end)? {
            end += 1;
        }
        Ok(start..end)
    }

    pub fn line(&mut self, hit: Range<u32>, context: Context) -> Result<Line> {
        let Range { start, end } = self.whole_tokens(hit.clone())?;
        let (before, after) = match context {
            Context::Words(words) => (words, words),
            Context::Sides(before, after) => (before, after),
            Context::Sentence => {
                let sentence = self.segment.text.sentence_at(start);
                ((sentence.start..start).len(), (end..sentence.end).len())
            }
        };
        let (left, right) = (self.before(start, before)?, self.after(end, after)?);
        let matched = self.words(start..end)?;
        let space = if matched.last().is_some_and(|&(_, glued)| glued) { "" } else { " " };
        let documents = &self.segment.text.documents;
        let document = documents.at(start);
        Ok(Line {
            left: written(&left).trim_start().to_owned(),
            text: written(&matched).trim_end().to_owned(),
            right: format!("{space}{}", written(&right)).trim_end().to_owned(),
            position: self.words_before + u64::from(hit.start),
            document: (self.documents_before + document as u64).saturating_sub(documents.continued().into()),
            metadata: documents
                .metadata(document)
                .map(|(field, value)| (field.into(), value.into()))
                .collect(),
            tree: None,
            marks: Vec::new(),
        })
    }

    /// The line of some words of one sentence, of which the first is the top one.
    pub fn marked_line(&mut self, mut words: Vec<u32>, context: Context) -> Result<Line> {
        let position = self.words_before + u64::from(words[0]);
        words.sort_unstable();
        let mut line = Line { position, ..self.line(words[0]..words[words.len() - 1] + 1, context)? };
        let first = self.whole_tokens(words[0]..words[0] + 1)?.start;
        for position in words {
            let token = self.whole_tokens(position..position + 1)?;
            let end = written(&self.words(first..token.end)?).trim_end().chars().count();
            let start = written(&self.words(first..token.start)?).chars().count().min(end);
            let word = self.word(position)?.0.form.into();
            line.marks.push(Mark { word, position: self.words_before + u64::from(position), start, end });
        }
        Ok(line)
    }

    /// Up to `count` words that end at `end`, from earlier segments too if the document began there.
    fn before(&mut self, end: u32, count: usize) -> Result<Vec<Spaced<'a>>> {
        let documents = &self.segment.text.documents;
        let document = documents.at(end.min(self.segment.text.words().saturating_sub(1)));
        let here = documents.positions(document).start.max(end.saturating_sub(count as u32))..end;
        let mut words = Vec::new();
        if here.len() < count && document == 0 && documents.continued() && self.number > 0 {
            let mut earlier = Excerpts::new(self.index, self.number - 1)?;
            words = earlier.before(earlier.segment.text.words(), count - here.len())?;
        }
        for position in here {
            words.push(self.word(position)?);
        }
        Ok(words)
    }

    fn after(&mut self, start: u32, count: usize) -> Result<Vec<Spaced<'a>>> {
        let documents = &self.segment.text.documents;
        let document = documents.at(start.saturating_sub(1));
        let here = start..documents.positions(document).end.min(start.saturating_add(count as u32));
        let mut words = self.words(here)?;
        if words.len() < count
            && document + 1 == documents.len()
            && self.number + 1 < self.index.segment_count()
        {
            let mut later = Excerpts::new(self.index, self.number + 1)?;
            if later.segment.text.documents.continued() {
                words.extend(later.after(0, count - words.len())?);
            }
        }
        Ok(words)
    }
}

/// The tokens of these words, each with the space that follows it.
fn written(words: &[Spaced<'_>]) -> String {
    let mut text = String::new();
    for (word, glued) in words {
        text.push_str(match word.written {
            Written::Alone => word.form,
            Written::Opens { token, .. } => token,
            Written::Continues => "",
        });
        text.push_str(if *glued { "" } else { " " });
    }
    text
}
