//! Europarl's source release: a paragraph a line, among `<CHAPTER>`, `<SPEAKER>` and `<P>`. A speech is a document.

use crate::input::items::{Fault, Items, LineFormat};
use crate::input::markup::Tag;
use crate::input::wrapping::lines_of;

#[derive(Default)]
pub(in crate::input) struct Europarl {
    chapter: String,
}

pub(in crate::input) fn is_europarl(sample: &str) -> bool {
    let is_mark = |line: &str| line.starts_with("<CHAPTER ID") || line.starts_with("<SPEAKER ID");
    lines_of(sample).take(5).any(is_mark) && !sample.contains("</SPEAKER>") && !sample.contains("</CHAPTER>")
}

impl LineFormat for Europarl {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        let (line, tag) = (line.trim(), Tag::parse(line.trim()));
        if !(line.starts_with('<') && line.ends_with('>') && tag.is_any("chapter speaker p")) {
            items.push_line(line);
        } else if !tag.is("p") {
            items.begin_document();
            if tag.is("chapter") {
                self.chapter = tag.attribute("id").unwrap_or_default().into();
            } else {
                tag.attributes().for_each(|(name, value)| items.describe(&name.to_lowercase(), &value));
            }
            items.describe("chapter", &self.chapter);
        }
        Ok(())
    }
}
