//! Plain text: one paragraph a line, or hard-wrapped.

use std::mem;

use super::clean::is_blank;
use super::items::{Format, Items, MAX_PARAGRAPH_BYTES};
use super::repair::{ends_in_soft_hyphen, without_entities};
use super::stream::{SAMPLE_BYTES, Stream};
use super::wrapping::{Wrapping, lines_of};
use crate::Result;

pub(super) struct Plain {
    wrapping: Option<Wrapping>,
    /// Whether the line has shown any text so far.
    line_has_text: bool,
}

impl Plain {
    /// Unwrapped, a blank line ends a document. Wrapped, it ends a paragraph.
    pub fn new(wrapping: Option<Wrapping>) -> Plain {
        Plain { wrapping, line_has_text: false }
    }

    fn push_piece(&mut self, piece: &str, items: &mut Items) {
        if self.line_has_text {
            items.push_text(piece);
        } else if !piece.chars().all(is_blank) {
            self.line_has_text = true;
            match self.wrapping {
                Some(wrapping) => wrapping.begin_line(piece, items),
                None => items.push_text(piece.trim_ascii_start()),
            }
        }
    }

    /// Reads a whole line. A blank one ends no document.
    pub fn push_line(&mut self, line: &str, items: &mut Items) {
        self.push_piece(line, items);
        self.end_line(items);
    }

    /// Ends the line, and says whether it was a blank one between unwrapped paragraphs.
    fn end_line(&mut self, items: &mut Items) -> bool {
        let had_text = mem::take(&mut self.line_has_text);
        if !had_text || (self.wrapping.is_none() && !breaks_word(items.paragraph())) {
            items.end_paragraph();
        }
        self.wrapping.is_none() && !had_text
    }
}

/// Whether a line ends in a soft hyphen, so that its last word goes on in the next. Spaces after it are dropped.
fn breaks_word(line: &mut String) -> bool {
    let length = line.trim_ascii_end().len();
    line.truncate(length);
    ends_in_soft_hyphen(line)
}

impl Format for Plain {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        if !stream.take_piece(MAX_PARAGRAPH_BYTES)? {
            return Ok(false);
        }
        if let Err(error) = stream.check_decoded(stream.current(), stream.line) {
            // What stands on either side of the gap must not read as one sentence.
            items.end_paragraph();
            self.line_has_text = !stream.at_line_end();
            return Err(error);
        }
        self.push_piece(stream.current(), items);
        if stream.at_line_end() && self.end_line(items) {
            items.begin_document();
        }
        Ok(true)
    }
}

/// Adds the paragraphs of one document's text, such as a field of a record. Web pages leave their entities in those.
pub(super) fn push_paragraphs(text: &str, items: &mut Items) {
    let text = &*without_entities(text);
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let has_breaks = memchr::memchr2(b'\n', b'\r', sample.as_bytes()).is_some();
    let mut plain = Plain::new(has_breaks.then(|| Wrapping::detect(sample)).flatten());
    for line in lines_of(text) {
        plain.push_line(line, items);
    }
    items.end_paragraph();
}

/// The paragraphs that a build finds in one document's text.
#[cfg(feature = "python")]
pub(crate) fn paragraphs(text: &str) -> Vec<String> {
    let mut items = Items::new();
    push_paragraphs(text, &mut items);
    let paragraph = |item| if let super::Item::Paragraph(text) = item { Some(text) } else { None };
    items.queue.into_iter().filter_map(paragraph).collect()
}
