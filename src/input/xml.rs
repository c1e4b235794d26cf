//! The text of TEI, of OPUS, and of other XML such as `doc` elements around running text.

use std::mem;

use super::items::{Fault, Format, Items};
use super::markup::{Aside, Event, Tag, take_event, text_of, unknown_entity};
use super::stream::{Stream, count_line_ends};
use super::tokens::WordElements;
use crate::Result;

/// In TEI, the elements that begin and end paragraphs.
const TEI_BLOCKS: &str = "p div head lg sp u ab item cell row list table text body front back stage speaker label \
    opener closer dateline salute signed byline argument epigraph trailer titlePart docAuthor docImprint castItem \
    div0 div1 div2 div3 div4 div5 div6 div7";

/// In other XML, the elements that do not.
const INLINE: &str = "a b i u em strong span hi emph q name w pc c tok dtok sub sup ref foreign mark";

/// Elements that part words and no more.
const SPACES: &str = "l lb pb cb br s seg gap space";

/// In TEI, what the editor added or the author struck out.
const UNREAD: &str = "note fw del desc figDesc rdg facsimile standOff sourceDoc linkGrp";

/// Within a `choice`, the readings that have a corrected or expanded twin.
const UNCHOSEN: &str = "sic abbr orig";

/// The roots of TEI files that describe a corpus and hold none of its text.
pub(super) const TEI_LISTS: &str = "taxonomy listPerson listOrg listPlace listBibl listEvent listRelation listPrefixDef classDecl standOff teiHeader";

#[derive(Default)]
pub(super) struct Xml {
    words: WordElements,
    /// Each `s` is a paragraph, `time` may stand within one, and `meta` is about the file.
    is_opus: bool,
    in_utterance: bool,
    /// How many `seg` elements are open within one that is a paragraph of an utterance, itself included.
    open_segments: usize,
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
    pub fn new(sample: &str) -> Xml {
        let is_opus = sample.contains("<document") && sample.contains("<s id=");
        Xml { is_opus: is_opus || sample.contains("<time id=\"T"), ..Xml::default() }
    }

    fn end_paragraph(&mut self, items: &mut Items) -> Result<(), Fault> {
        let ended = self.words.end(false, items);
        items.end_paragraph();
        self.words.begin_paragraph();
        ended
    }

    /// Whether the tag is that of a `seg` that stands for a paragraph, and not within the words of an utterance.
    fn bounds_segment(&mut self, tag: &Tag<'_>, items: &mut Items) -> bool {
        if tag.is("u") {
            (self.in_utterance, self.open_segments) = (!tag.closes && !tag.is_empty, 0);
        }
        let begins = self.in_utterance && !tag.closes && items.paragraph().trim().is_empty();
        if !tag.is("seg") || tag.is_empty || (self.open_segments == 0 && !begins) {
            return false;
        }
        self.open_segments = if tag.closes { self.open_segments - 1 } else { self.open_segments + 1 };
        self.open_segments == 0
    }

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

    fn read_tag(&mut self, tag: &Tag<'_>, line: u64, items: &mut Items) -> Result<(), Fault> {
        let opens = !tag.closes && !tag.is_empty;
        if mem::replace(&mut self.after_word, tag.closes && tag.is_any("w pc")) && opens && tag.is("w") {
            items.push_space();
        }
        if self.words.is_full(items) || self.bounds_segment(tag, items) || (self.is_opus && tag.is("s")) {
            self.end_paragraph(items)?;
        }
        self.words.read_tag(tag);
        if tag.is("s") {
            self.words.end(opens, items)?;
        }
        if tag.is_any("TEI TEI.2 teiCorpus") {
            self.end_paragraph(items)?;
            self.is_tei = true;
            self.open_texts = (self.open_texts + usize::from(opens)).saturating_sub(tag.closes.into());
            items.begin_document();
            items
                .describe("id", &tag.attribute("xml:id").or_else(|| tag.attribute("id")).unwrap_or_default());
        } else if tag.is("teiHeader") {
            self.header = opens.then_some(Part::Other);
        } else if tag.is_any(SPACES) || (self.is_opus && tag.is_any("time chunk")) {
            if tag.attribute("break").is_some_and(|value| value == "no") {
                let before = items.paragraph();
                before.truncate(before.trim_end().len());
                before.truncate(before.strip_suffix('-').map_or(before.len(), str::len));
                self.words.rejoin();
                self.joining = true;
            } else if !(self.is_tei && tag.is("seg")) {
                items.push_space();
            }
        } else if self.is_opus && opens && tag.is("meta") {
            self.aside = Some((Aside::new(tag, line), None));
        } else if !self.is_tei {
            self.read_other_tag(tag, items)?;
        } else if tag.is_any(TEI_BLOCKS) {
            self.end_paragraph(items)?;
        } else if tag.is("choice") {
            self.in_choice = opens;
        } else if opens && (tag.is_any(UNREAD) || (self.in_choice && tag.is_any(UNCHOSEN))) {
            self.aside = Some((Aside::new(tag, line), None));
        }
        Ok(())
    }

    fn read_other_tag(&mut self, tag: &Tag<'_>, items: &mut Items) -> Result<(), Fault> {
        if tag.is_any(INLINE) {
            return Ok(());
        }
        self.end_paragraph(items)?;
        self.in_bare_doc = tag.is("doc") && !tag.closes;
        let is_described = tag.is_any("text article") && tag.attributes().next().is_some();
        if !tag.closes && (tag.is_any("doc document") || is_described) {
            items.begin_document();
            tag.attributes().for_each(|(name, value)| items.describe(name, &value));
        }
        Ok(())
    }

    fn read_text(&mut self, event: Event, stream: &Stream, items: &mut Items) -> Result<()> {
        if let Some(name) = unknown_entity(stream.current()).filter(|_| self.is_tei && event == Event::Text) {
            // This fault is the one to report.
            let _ = self.end_paragraph(items);
            let before = stream.current().split(&format!("&{name};")).next().unwrap_or_default();
            let line = stream.line + count_line_ends(before.as_bytes(), false);
            let remedy = "expand the file's own entities first, for instance with `xmllint --noent`";
            return Err(stream.malformed_at(line, format!("the entity &{name}; is unknown"), remedy));
        }
        let text = text_of(event, stream);
        let text = if self.joining { text.trim_start() } else { &text };
        self.joining &= text.is_empty();
        self.after_word = false;
        self.words.read_text(text);
        if !self.in_bare_doc || self.words.has_annotation() {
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

    fn end(&mut self, stream: &Stream, items: &mut Items) -> Result<bool> {
        self.end_paragraph(items).map_err(|(cause, remedy)| stream.malformed(cause, remedy))?;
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
        let Some(event) = take_event(stream).inspect_err(|_| drop(self.end_paragraph(items)))? else {
            return self.end(stream, items);
        };
        if let Some((aside, field)) = &mut self.aside {
            if event == Event::Tag && stream.current().starts_with("<link ") {
                self.words.read_link(&Tag::parse(stream.current()));
            }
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
            (Event::Tag, None) => {
                let read = self.read_tag(&Tag::parse(stream.current()), stream.line, items);
                read.map_err(|(cause, remedy)| stream.malformed(cause, remedy))?;
            }
            (Event::Text | Event::Literal, None) => self.read_text(event, stream, items)?,
            _ => {}
        }
        Ok(true)
    }
}
