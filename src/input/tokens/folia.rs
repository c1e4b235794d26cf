//! FoLiA XML. A text may be repeated at each level from the paragraph to the word; the lowest counts.

use std::mem;

use super::sentences::{Node, Sentences};
use super::tags::Tags;
use crate::input::clean::clean_label;
use crate::input::items::{Fault, Format, Items};
use crate::input::markup::{Aside, Event, Tag, take_event, text_of};
use crate::input::stream::{MAX_RECORD_BYTES, Stream};
use crate::{Result, Upos};

/// The elements that may have a text of their own.
const STRUCTURE: &str = "text speech div p head s utt event item label cell caption entry term def ex";

/// What a correction replaced, other analyses, and what is said about the text.
const UNREAD: &str = "original suggestion alt altlayers morphology phonology desc comment note str hiddenw \
    foreign-data annotations provenance ph gap";

#[derive(Default)]
pub(in crate::input) struct Folia {
    /// The text of each open element, or `None` once an element within it has given text.
    open: Vec<Option<String>>,
    words: Vec<Node>,
    in_word: bool,
    in_text: bool,
    /// The element being passed over, and the field that its text fills.
    aside: Option<(Aside, String)>,
    is_open: bool,
    tags: Tags,
}

impl Folia {
    fn end_words(&mut self, is_sentence: bool, items: &mut Items) -> Result<(), Fault> {
        let (mut nodes, mut sentences) = (mem::take(&mut self.words), Sentences::default());
        nodes.iter_mut().for_each(|node| node.word.form = clean_label(&node.word.form).into());
        if nodes.iter().any(|node| !node.word.form.is_empty()) {
            self.open.fill(None);
        }
        self.tags.fill_from_xpos(&mut nodes.iter_mut().map(|node| &mut node.word).collect::<Vec<_>>());
        if is_sentence {
            sentences.begin_marked(None, items);
        }
        nodes.into_iter().try_for_each(|node| sentences.push(node, items))?;
        sentences.end(items);
        Ok(())
    }

    fn read_structure(&mut self, tag: &Tag<'_>, items: &mut Items) -> Result<(), Fault> {
        self.in_word = false;
        let words = self.end_words(tag.closes && tag.is("s"), items);
        if !tag.closes {
            self.open.push(Some(String::new()));
        } else if let Some(text) = self.open.pop().flatten().filter(|text| !text.trim().is_empty()) {
            items.push_flowing(&text);
            items.end_paragraph();
            self.open.fill(None);
        }
        words
    }

    fn read_tag(&mut self, tag: &Tag<'_>, line: u64, items: &mut Items) -> Result<(), Fault> {
        let opens = !tag.closes && !tag.is_empty;
        let class = clean_label(&tag.attribute("class").unwrap_or_default());
        let word = self.words.last_mut().filter(|_| self.in_word && !tag.closes).map(|node| &mut node.word);
        match (tag.name, word) {
            ("FoLiA", _) => {
                self.is_open = opens;
                items.begin_document();
                items.describe("id", &tag.attribute("xml:id").unwrap_or_default());
            }
            ("meta", _) if opens => {
                self.aside = Some((Aside::new(tag, line), tag.attribute("id").unwrap_or_default().into()))
            }
            ("t", _) if tag.closes || matches!(&*class, "" | "current") => self.in_text = opens,
            _ if opens && (tag.is("t") || tag.is_any(UNREAD)) => {
                self.aside = Some((Aside::new(tag, line), String::new()))
            }
            ("w", _) => {
                self.in_word = opens;
                self.words.extend(opens.then(|| {
                    let mut node = Node::default();
                    node.word.glued = tag.attribute("space").is_some_and(|space| space == "no");
                    node
                }));
            }
            ("br", _) => self.read_text(" "),
            ("lemma", Some(word)) if word.lemma.is_empty() => word.lemma = class.into(),
            ("pos", Some(word)) => match Upos::from_name(&class) {
                Some(upos) => word.upos = Some(upos),
                None => word.xpos = class.into(),
            },
            ("feat", Some(word)) => {
                let name = clean_label(&tag.attribute("subset").unwrap_or_default());
                if name.starts_with(char::is_uppercase) {
                    word.features.extend([
                        if word.features.is_empty() { "" } else { "|" },
                        &name,
                        "=",
                        &class,
                    ]);
                }
            }
            _ if !tag.is_empty && tag.is_any(STRUCTURE) => return self.read_structure(tag, items),
            _ => {}
        }
        Ok(())
    }

    fn read_text(&mut self, text: &str) {
        match (self.words.last_mut().filter(|_| self.in_word), self.open.last_mut()) {
            _ if !self.in_text => {}
            (Some(node), _) => node.word.form.push_str(text),
            (None, Some(Some(own))) => own.push_str(text),
            _ => {}
        }
    }
}

impl Format for Folia {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        let Some(event) = take_event(stream)? else {
            return match mem::take(self).is_open {
                true => Err(stream.malformed("the file ends before </FoLiA>", "copy or download it again")),
                false => Ok(false),
            };
        };
        if let Some((aside, field)) = &mut self.aside {
            if aside.ends_with(event, stream) {
                items.describe(field, &aside.text);
                self.aside = None;
            }
        } else if event == Event::Tag {
            let read = self.read_tag(&Tag::parse(stream.current()), stream.line, items);
            read.map_err(|(cause, remedy)| stream.malformed(cause, remedy))?;
        } else if self
            .open
            .last_mut()
            .and_then(|own| own.take_if(|own| own.len() > MAX_RECORD_BYTES))
            .is_some()
        {
            return Err(stream.too_long(stream.line));
        } else {
            self.read_text(&text_of(event, stream));
        }
        Ok(true)
    }
}
