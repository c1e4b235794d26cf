//! The text of TEI, and of other XML such as `doc` elements around running text.

use std::mem;

use super::items::{Format, Items};
use super::markup::{Aside, Event, Tag, take_event, text_of, unknown_entity};
use super::stream::{Stream, count_line_ends};
use crate::Result;

/// In TEI, the elements that begin and end paragraphs.
const TEI_BLOCKS: &str = "p div head lg sp u ab item cell row list table text body front back stage speaker label \
    opener closer dateline salute signed byline argument epigraph trailer titlePart docAuthor docImprint castItem \
    div0 div1 div2 div3 div4 div5 div6 div7";

/// In other XML, the elements that do not.
const INLINE: &str = "a b i u em strong span hi emph q name w pc c sub sup ref foreign mark";

/// Elements that part words and no more.
const SPACES: &str = "l lb pb cb br s seg gap space";

/// In TEI, what the editor added or the author struck out.
const UNREAD: &str = "note fw del desc figDesc rdg facsimile standOff sourceDoc linkGrp";

/// Within a `choice`, the readings that have a corrected or expanded twin.
const UNCHOSEN: &str = "sic abbr orig";

#[derive(Default)]
pub(super) struct Xml {
    is_tei: bool,
    /// How many `TEI` and `teiCorpus` elements are open.
    open_texts: usize,
    /// In a TEI header, its part: `titleStmt`, `sourceDesc` or neither.
    header: Option<Part>,
    /// The element being passed over, and the field that its text fills.
    aside: Option<(Aside, Option<&'static str>)>,
    in_choice: bool,
    /// The last event was the end of a `w` element.
    after_word: bool,
    /// Text stands directly in a `doc`, where each line is a paragraph.
    in_bare_doc: bool,
    /// A `lb` with `break="no"` came last, so white space does not part the word.
    joining: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Title,
    Source,
    Other,
}

impl Xml {
    fn read_header_tag(&mut self, part: Part, tag: &Tag<'_>, line: u64, items: &mut Items) {
        let enter = |part| Some(if tag.closes || tag.is_empty { Part::Other } else { part });
        let field = match (part, tag.name) {
            (Part::Title, "title") => "title",
            (Part::Title, "author") => "author",
            (Part::Source, "date") => "date",
            (_, name) => {
                self.header = match name {
                    "teiHeader" => None,
                    "titleStmt" => enter(Part::Title),
                    "sourceDesc" | "creation" => enter(Part::Source),
                    _ => Some(part),
                };
                return;
            }
        };
        items.describe(field, &tag.attribute("when").unwrap_or_default());
        if !tag.closes && !tag.is_empty {
            self.aside = Some((Aside::new(tag, line), Some(field)));
        }
    }

    fn read_tag(&mut self, tag: &Tag<'_>, line: u64, items: &mut Items) {
        let opens = !tag.closes && !tag.is_empty;
        if mem::replace(&mut self.after_word, tag.closes && tag.is_any("w pc")) && opens && tag.is("w") {
            items.push_space();
        }
        if tag.is_any("TEI TEI.2 teiCorpus") {
            self.is_tei = true;
            self.open_texts = (self.open_texts + usize::from(opens)).saturating_sub(tag.closes.into());
            items.begin_document();
            items
                .describe("id", &tag.attribute("xml:id").or_else(|| tag.attribute("id")).unwrap_or_default());
        } else if tag.is("teiHeader") {
            self.header = opens.then_some(Part::Other);
        } else if tag.is_any(SPACES) {
            if tag.attribute("break").is_some_and(|value| value == "no") {
                let before = items.paragraph();
                before.truncate(before.trim_end().len());
                before.truncate(before.strip_suffix('-').map_or(before.len(), str::len));
                self.joining = true;
            } else if !(self.is_tei && tag.is("seg")) {
                items.push_space();
            }
        } else if !self.is_tei {
            self.read_other_tag(tag, items);
        } else if tag.is_any(TEI_BLOCKS) {
            items.end_paragraph();
        } else if tag.is("choice") {
            self.in_choice = opens;
        } else if opens && (tag.is_any(UNREAD) || (self.in_choice && tag.is_any(UNCHOSEN))) {
            self.aside = Some((Aside::new(tag, line), None));
        }
    }

    fn read_other_tag(&mut self, tag: &Tag<'_>, items: &mut Items) {
        if tag.is_any(INLINE) {
            return;
        }
        items.end_paragraph();
        self.in_bare_doc = tag.is("doc") && !tag.closes;
        let is_described = tag.is_any("text article") && tag.attributes().next().is_some();
        if !tag.closes && (tag.is_any("doc document") || is_described) {
            items.begin_document();
            tag.attributes().for_each(|(name, value)| items.describe(name, &value));
        }
    }

    fn read_text(&mut self, event: Event, stream: &Stream, items: &mut Items) -> Result<()> {
        if let Some(name) = unknown_entity(stream.current()).filter(|_| self.is_tei && event == Event::Text) {
            items.end_paragraph();
            let before = stream.current().split(&format!("&{name};")).next().unwrap_or_default();
            let line = stream.line + count_line_ends(before.as_bytes(), false);
            let remedy = "expand the file's own entities first, for instance with `xmllint --noent`";
            return Err(stream.malformed_at(line, format!("the entity &{name}; is unknown"), remedy));
        }
        let text = text_of(event, stream);
        let text = if self.joining { text.trim_start() } else { &text };
        self.joining &= text.is_empty();
        self.after_word = false;
        if !self.in_bare_doc {
            items.push_flowing(text);
            return Ok(());
        }
        for (at, line) in text.split(['\n', '\r']).enumerate() {
            if at > 0 {
                items.end_paragraph();
            }
            items.push_text(line);
        }
        Ok(())
    }

    fn end(&mut self, stream: &Stream) -> Result<bool> {
        let Xml { aside, open_texts, .. } = mem::take(self);
        match aside {
            Some((aside, _)) => Err(aside.unclosed(stream)),
            None if open_texts > 0 => {
                Err(stream.malformed("the file ends before </TEI>", "copy or download it again"))
            }
            None => Ok(false),
        }
    }
}

impl Format for Xml {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        let Some(event) = take_event(stream).inspect_err(|_| items.end_paragraph())? else {
            return self.end(stream);
        };
        if let Some((aside, field)) = &mut self.aside {
            if aside.ends_with(event, stream) {
                if let Some(field) = field {
                    items.describe(field, &aside.text);
                }
                self.aside = None;
            }
            return Ok(true);
        }
        match (event, self.header) {
            (Event::Tag, Some(part)) => {
                self.read_header_tag(part, &Tag::parse(stream.current()), stream.line, items)
            }
            (Event::Tag, None) => self.read_tag(&Tag::parse(stream.current()), stream.line, items),
            (Event::Text | Event::Literal, None) => self.read_text(event, stream, items)?,
            _ => {}
        }
        Ok(true)
    }
}
