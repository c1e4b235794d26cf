//! WikiExtractor's output: a paragraph a line within `<doc>`. It is not XML, since a `<` may stand for itself.

use super::without;
use crate::input::items::{Fault, Items, LineFormat};
use crate::input::markup::{Tag, unescape};
use crate::input::wrapping::lines_of;

/// What is left in the text when links or styles are kept.
const INLINE: &str = "a b i u em strong span sub sup br ref nowiki templatestyles onlyinclude";

pub(in crate::input) struct Wiki;

fn is_opening(line: &str) -> bool {
    line.starts_with("<doc ") && line.trim_end().ends_with('>') && !line.contains("</")
}

pub(in crate::input) fn is_wiki(sample: &str) -> bool {
    let first = lines_of(sample).next().unwrap_or_default();
    let is_element = |line: &str| {
        line.starts_with('<') && !Tag::parse(line.split('>').next().unwrap_or(line)).is_any(INLINE)
    };
    let has_elements =
        lines_of(sample).map(str::trim).any(|line| is_element(line) && !Tag::parse(line).is("doc"));
    let (tag, is_named) = (Tag::parse(first.trim_end()), first.contains("curid="));
    is_opening(first) && tag.attribute("title").is_some() && (is_named || !has_elements)
}

/// Whether `inside` stands between the brackets of a tag, and not between two signs as in `a<b y c>d`.
fn is_inline(inside: &str) -> bool {
    let tag = Tag::parse(inside);
    tag.is_any(INLINE) && (!inside.trim_end_matches(['/', ' ']).contains(' ') || inside.contains("=\""))
}

impl LineFormat for Wiki {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        let line = line.trim();
        if is_opening(line) {
            items.begin_document();
            Tag::parse(line).attributes().for_each(|(name, value)| items.describe(name, &value));
        } else if line != "ENDOFARTICLE." {
            let text = unescape(line.strip_suffix("</doc>").unwrap_or(line)).replace("<br", " <br");
            items.push_line(&without(&text, '<', '>', is_inline));
        }
        Ok(())
    }
}
