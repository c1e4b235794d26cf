//! The text of web pages.

use super::items::{Format, Items};
use super::markup::{Aside, Event, Tag, take_event, take_until, text_of};
use super::stream::Stream;
use crate::Result;

/// Elements that begin and end paragraphs. All others stand within a line.
const BLOCKS: &str = "p div li td tr h1 h2 h3 h4 h5 h6 address article aside blockquote body caption center dd \
    details dl dt fieldset figcaption figure footer form header hr legend main ol pre section summary table th ul";

/// Elements whose content a reader of the page does not read as text.
const UNREAD: &str = "nav noscript template svg math select button iframe object rt";

/// Elements whose content is not markup either.
const RAW: &str = "script style textarea";

/// The names in `meta` elements that are kept, and the fields that they become.
const FIELDS: [(&str, &str); 5] = [
    ("author", "author"),
    ("dc.creator", "author"),
    ("date", "date"),
    ("dc.date", "date"),
    ("article:published_time", "date"),
];

#[derive(Default)]
pub(super) struct Html {
    /// The element being passed over, and whether it is the title.
    aside: Option<(Aside, bool)>,
    /// There has been no text since a `br`, so that another ends the paragraph.
    after_break: bool,
    /// The page is part of a book, which is the document and has its own fields.
    is_chapter: bool,
}

/// Whether a page, or a fragment of one, may begin with `tag`.
pub(super) fn is_html(tag: &Tag<'_>) -> bool {
    tag.is_any("html head meta title link script style a b i span br") || tag.is_any(BLOCKS)
}

fn skip_raw(name: &str, stream: &mut Stream) -> Result<()> {
    let names_it =
        |rest: &[u8]| rest.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name.as_bytes()));
    take_until(stream, &format!("<{name}>"), |text| {
        memchr::memmem::find_iter(text.as_bytes(), "</").find(|&at| names_it(&text.as_bytes()[at + 2..]))
    })
}

/// Whether the element holds the header or the licence of a Project Gutenberg book.
fn is_boilerplate(tag: &Tag<'_>) -> bool {
    tag.is_any("section div header footer")
        && tag.attribute("class").is_some_and(|class| class.contains("pg-boilerplate"))
}

impl Html {
    pub fn chapter() -> Html {
        Html { is_chapter: true, ..Html::default() }
    }

    fn read_tag(&mut self, tag: &Tag<'_>, line: u64, items: &mut Items) {
        let opens = !tag.closes && !tag.is_empty;
        if opens && is_boilerplate(tag) {
            self.aside = Some((Aside::new(tag, line), false));
        } else if tag.is_any(BLOCKS) || (tag.is("br") && self.after_break) {
            items.end_paragraph();
        } else if tag.is("br") {
            self.after_break = true;
            items.push_space();
        } else if opens && (tag.is("title") || tag.is_any(UNREAD)) {
            self.aside = Some((Aside::new(tag, line), tag.is("title") && !self.is_chapter));
        } else if self.is_chapter {
        } else if opens && tag.is("html") {
            items.begin_document();
            items.describe("lang", &tag.attribute("lang").unwrap_or_default());
        } else if tag.is("meta")
            && let Some(name) = tag.attribute("name").or_else(|| tag.attribute("property"))
            && let Some((_, field)) = FIELDS.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name))
        {
            items.describe(field, &tag.attribute("content").unwrap_or_default());
        }
    }
}

impl Format for Html {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        let Some(event) = take_event(stream).inspect_err(|_| items.end_paragraph())? else {
            return self.aside.take().map_or(Ok(false), |(aside, _)| Err(aside.unclosed(stream)));
        };
        let tag = (event == Event::Tag).then(|| Tag::parse(stream.current()));
        if let Some(raw) = tag.as_ref().filter(|tag| !tag.closes && !tag.is_empty && tag.is_any(RAW)) {
            let name = raw.name.to_owned();
            skip_raw(&name, stream)?;
        } else if let Some((aside, is_title)) = &mut self.aside {
            if aside.ends_with(event, stream) {
                if *is_title {
                    items.describe("title", &aside.text);
                }
                self.aside = None;
            }
        } else if let Some(tag) = tag {
            self.read_tag(&tag, stream.line, items);
        } else {
            let text = text_of(event, stream);
            self.after_break &= text.trim().is_empty();
            items.push_flowing(&text);
        }
        Ok(true)
    }
}
