//! Translation memories (TMX): the segments in one language.

use std::collections::BTreeSet;

use crate::input::items::{Format, Items};
use crate::input::markup::{Aside, Event, Tag, take_event, text_of};
use crate::input::stream::Stream;
use crate::{Error, Result};

/// Elements that hold the formatting codes of the original file.
const CODES: &str = "bpt ept it ph ut";

/// How many of a file's languages an error lists.
const MAX_LISTED: usize = 30;

#[derive(Default)]
pub(in crate::input) struct Tmx {
    language: String,
    languages: BTreeSet<String>,
    is_wanted: bool,
    in_segment: bool,
    is_open: bool,
    aside: Option<Aside>,
}

impl Tmx {
    /// A `language` such as `es` takes in its varieties, such as `es-MX`.
    pub fn new(language: &str) -> Tmx {
        Tmx { language: language.to_lowercase().replace('_', "-"), ..Tmx::default() }
    }

    fn read_tag(&mut self, tag: &Tag<'_>, line: u64, items: &mut Items) {
        let opens = !tag.closes && !tag.is_empty;
        if tag.is("tmx") {
            self.is_open = opens;
        } else if tag.is("tuv") && opens {
            let code = tag.attribute("xml:lang").or_else(|| tag.attribute("lang")).unwrap_or_default();
            let code = code.to_lowercase().replace('_', "-");
            self.is_wanted = code
                .strip_prefix(&self.language)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
            if self.languages.len() < MAX_LISTED {
                self.languages.insert(code);
            }
        } else if tag.is("seg") {
            self.in_segment = opens && self.is_wanted;
            items.end_paragraph();
        } else if opens && tag.is_any(CODES) {
            self.aside = Some(Aside::new(tag, line));
        }
    }
}

impl Format for Tmx {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        let Some(event) = take_event(stream)? else {
            let Tmx { language, languages, is_open, .. } = std::mem::take(self);
            if is_open {
                return Err(stream.malformed("the file ends before </tmx>", "copy or download it again"));
            }
            if items.has_text || languages.is_empty() {
                return Ok(false);
            }
            let cause =
                format!("no segment is in `{language}` (it has: {})", Vec::from_iter(languages).join(", "));
            return Err(Error::unusable(&stream.name, cause, "name the language to read with --text-field"));
        };
        if let Some(aside) = &mut self.aside {
            if aside.ends_with(event, stream) {
                self.aside = None;
            }
        } else if event == Event::Tag {
            self.read_tag(&Tag::parse(stream.current()), stream.line, items);
        } else if self.in_segment {
            items.push_flowing(&text_of(event, stream));
        }
        Ok(true)
    }
}
