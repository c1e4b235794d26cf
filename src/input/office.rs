//! The XML of a word processor's text: Word's `document.xml`, and OpenDocument's `content.xml` or flat file.

use std::mem;

use super::items::{Format, Items};
use super::markup::{Aside, Event, Tag, take_event, text_of};
use super::stream::Stream;
use crate::Result;

/// How many text boxes may stand within one another. Beyond that they part the paragraph around them.
const MAX_FRAMES: usize = 8;

/// What a format calls each kind of element.
pub(super) struct Vocabulary {
    /// The element around all the text.
    body: &'static str,
    /// The elements whose content is text.
    text: &'static str,
    paragraphs: &'static str,
    spaces: &'static str,
    /// A box of paragraphs that is anchored inside another.
    frame: &'static str,
    /// Notes, comments, deletions, formulas, and second copies for older programs.
    unread: &'static str,
}

/// ECMA-376, part 1, §17. Deleted text and the codes of fields are not in `t`.
pub(super) const WORD: Vocabulary = Vocabulary {
    body: "body",
    text: "t",
    paragraphs: "p",
    spaces: "tab br cr ptab",
    frame: "txbxContent",
    unread: "Fallback moveFrom oMath rt",
};

/// OpenDocument 1.3, part 3, §5 and §6.
pub(super) const OPEN_DOCUMENT: Vocabulary = Vocabulary {
    body: "body",
    text: "p h",
    paragraphs: "p h",
    spaces: "s tab line-break",
    frame: "frame",
    unread: "note annotation tracked-changes desc title binary-data ruby-text object number",
};

pub(super) struct Office {
    names: &'static Vocabulary,
    in_body: bool,
    /// How many elements with text are open.
    depth: usize,
    /// The paragraphs that frames have interrupted.
    interrupted: Vec<String>,
    frames: usize,
    aside: Option<Aside>,
}

impl Office {
    pub fn new(names: &'static Vocabulary) -> Office {
        Office { names, in_body: false, depth: 0, interrupted: Vec::new(), frames: 0, aside: None }
    }

    fn read_tag(&mut self, tag: &Tag<'_>, line: u64, items: &mut Items) {
        let opens = !tag.closes && !tag.is_empty;
        let step = |count: usize| (count + usize::from(opens)).saturating_sub(tag.closes.into());
        if tag.is_any(self.names.text) {
            self.depth = step(self.depth);
        }
        if tag.is(self.names.body) {
            self.in_body = opens;
        } else if tag.is_any(self.names.paragraphs) {
            items.end_paragraph();
        } else if tag.is_any(self.names.spaces) {
            items.push_space();
        } else if tag.is("noBreakHyphen") {
            items.push_text("-");
        } else if tag.is(self.names.frame) {
            self.frames = step(self.frames);
            if opens && self.frames <= MAX_FRAMES {
                self.interrupted.push(mem::take(items.paragraph()));
            } else if self.frames < self.interrupted.len() {
                items.end_paragraph();
                items.push_text(&self.interrupted.pop().unwrap_or_default());
            }
        } else if opens && tag.is_any(self.names.unread) {
            self.aside = Some(Aside::new(tag, line));
        }
    }
}

impl Format for Office {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        let Some(event) = take_event(stream)? else {
            return match mem::take(&mut self.in_body) {
                true => Err(stream.malformed("the document is cut short", "copy or download it again")),
                false => Ok(false),
            };
        };
        if let Some(aside) = &mut self.aside {
            if aside.ends_with(event, stream) {
                self.aside = None;
            }
        } else if event == Event::Tag {
            self.read_tag(&Tag::parse(stream.current()), stream.line, items);
        } else if self.in_body && self.depth > 0 {
            items.push_flowing(&text_of(event, stream));
        }
        Ok(true)
    }
}
