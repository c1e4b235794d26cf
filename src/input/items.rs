//! What a format yields, and the queue that keeps the promises made about it.

use std::borrow::Cow;
use std::collections::VecDeque;

use foldhash::HashSet;
use unicode_normalization::char::is_combining_mark;

use super::clean::{clean, clean_label};
use super::repair::{decode_twice, ends_in_soft_hyphen};
use super::source::Source;
use super::stream::Stream;
use crate::{Result, Sentence};

/// The most bytes in a paragraph, before normalisation. A longer one comes in pieces.
pub(super) const MAX_PARAGRAPH_BYTES: usize = 1 << 20;

/// A document's fields as names and values, each on one line. No name comes twice.
pub(crate) type Metadata = Vec<(String, String)>;

/// One step through a corpus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    /// A source begins.
    Source(Source),
    /// A document begins. Text always follows.
    Document(Metadata),
    /// Raw text in NFC: trimmed, not empty, without line ends, and of about 1 MB at most.
    Paragraph(String),
    /// A sentence of at least one word, with whatever annotation the source has.
    Sentence(Sentence),
}

/// A reader of one format.
pub(super) trait Format: Send {
    /// Reads a little further. False at the end. After `Error::Malformed` it goes on past the fault.
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool>;
}

/// A cause and a remedy.
pub(super) type Fault = (String, &'static str);

/// A format that is read a whole line at a time.
pub(super) trait LineFormat: Send {
    /// Reads a line that is not yet cleaned.
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault>;

    /// Gives what it has held back, at the end.
    fn end(&mut self, _items: &mut Items) {}
}

impl<T: LineFormat> Format for T {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        // What stands on either side of a line that is skipped must not read as one sentence.
        if !stream.take_line().inspect_err(|_| items.end_paragraph())? {
            self.end(items);
            return Ok(false);
        }
        let line = stream.current().trim_start_matches('\u{FEFF}');
        self.read(line, items).map(|()| true).map_err(|(cause, remedy)| stream.malformed(cause, remedy))
    }
}

/// The items of one source that are read but not yet given out.
pub(super) struct Items {
    pub queue: VecDeque<Item>,
    /// The document that the next text will begin.
    document: Option<Metadata>,
    /// The names of its fields.
    names: HashSet<String>,
    paragraph: String,
    pub has_text: bool,
    /// The fields that a container gives each document, unless it has its own.
    pub shared: Metadata,
    /// What the user should know of how the text was read, each once.
    pub warnings: Vec<&'static str>,
}

impl Items {
    pub fn new() -> Items {
        Items {
            queue: VecDeque::new(),
            document: Some(Vec::new()),
            names: HashSet::default(),
            paragraph: String::new(),
            has_text: false,
            shared: Metadata::new(),
            warnings: Vec::new(),
        }
    }

    pub fn warn(&mut self, warning: &'static str) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn begin_document(&mut self) {
        self.end_paragraph();
        (self.document, self.names) = (Some(Vec::new()), HashSet::default());
    }

    /// Gives a field to a document whose text has not begun. Of two values, the first is kept.
    pub fn describe(&mut self, name: &str, value: &str) {
        let Some(metadata) = &mut self.document else { return };
        let (name, value) = (clean_label(&decode_twice(name)), clean_label(&decode_twice(value)));
        if !name.is_empty() && !value.is_empty() && self.names.insert(name.clone()) {
            metadata.push((name, value));
        }
    }

    fn push(&mut self, text: Item) {
        if self.document.is_some() {
            self.shared.clone().iter().for_each(|(name, value)| self.describe(name, value));
        }
        self.queue.extend(self.document.take().map(Item::Document));
        self.queue.push_back(text);
        self.has_text = true;
    }

    pub fn push_sentence(&mut self, sentence: Sentence) {
        if !sentence.words.is_empty() {
            self.push(Item::Sentence(sentence));
        }
    }

    /// The paragraph so far.
    pub fn paragraph(&mut self) -> &mut String {
        &mut self.paragraph
    }

    /// Adds raw text without line ends to the paragraph. Cuts do not depend on how the text is dealt out.
    pub fn push_text(&mut self, mut text: &str) {
        while self.paragraph.len() + text.len() > MAX_PARAGRAPH_BYTES {
            let room = (MAX_PARAGRAPH_BYTES + 1).saturating_sub(self.paragraph.len());
            let (fitting, rest) = text.split_at(text.ceil_char_boundary(room));
            self.paragraph.push_str(fitting);
            text = rest;
            let carried = self.paragraph.split_off(best_cut(&self.paragraph));
            self.end_paragraph();
            self.paragraph.push_str(&carried);
        }
        self.paragraph.push_str(text);
    }

    /// Adds a paragraph of its own.
    pub fn push_line(&mut self, text: &str) {
        self.push_text(text);
        self.end_paragraph();
    }

    /// Adds one space to the paragraph, unless it is empty or ends in one, or in the middle of a word.
    pub fn push_space(&mut self) {
        if !self.paragraph.is_empty()
            && !self.paragraph.ends_with(' ')
            && !ends_in_soft_hyphen(&self.paragraph)
        {
            self.push_text(" ");
        }
    }

    /// Adds text in which any run of white space stands for one space.
    pub fn push_flowing(&mut self, text: &str) {
        for (at, word) in text.split([' ', '\t', '\n', '\r']).enumerate() {
            if at > 0 {
                self.push_space();
            }
            self.push_text(word);
        }
    }

    pub fn end_paragraph(&mut self) {
        let decoded = decode_twice(&self.paragraph);
        let text = clean(&decoded).trim().to_owned();
        if let Cow::Owned(_) = decoded {
            self.warn("some text was encoded as UTF-8 twice, and was mended");
        }
        self.paragraph.clear();
        if !text.is_empty() {
            self.push(Item::Paragraph(text));
        }
    }
}

/// Where to cut an overlong paragraph, in its second half: after a sentence, or else between words.
fn best_cut(text: &str) -> usize {
    let half = text.ceil_char_boundary(text.len() / 2);
    let spaces = || text[half..].rmatch_indices([' ', '\t']).map(|(at, _)| half + at);
    let after_stop = |at: &usize| text[..*at].ends_with(['.', '!', '?', '…']);
    // A long word in lower case is no abbreviation, and a capital after it starts a sentence.
    let is_certain = |at: &usize| {
        text[..*at].chars().rev().skip(1).take(6).all(char::is_lowercase)
            && text[at + 1..].starts_with(|next: char| next.is_uppercase() || matches!(next, '¿' | '¡'))
    };
    let last_letter = || text[half..].rfind(|letter| !is_combining_mark(letter)).map(|at| half + at);
    (spaces().filter(after_stop).find(is_certain))
        .or_else(|| spaces().find(after_stop))
        .or_else(|| spaces().next())
        .or_else(last_letter)
        .unwrap_or(half)
}
