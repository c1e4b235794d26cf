//! Tags, entities and text, scanned leniently and in bounded pieces, for HTML, XML and vertical text.
//!
//! An XML parser would stop at the first bare `&` or unquoted attribute, which all three have in
//! the wild, and would hold a text node whole.

use std::borrow::Cow;
use std::iter;

use encoding_rs::WINDOWS_1252;

use super::stream::{MAX_RECORD_BYTES, SAMPLE_BYTES, Stream};
use crate::Result;

/// No entity is longer, with its `&` and `;`.
const MAX_ENTITY_BYTES: usize = 40;

/// A start or end tag.
pub(super) struct Tag<'a> {
    /// The name without its namespace prefix.
    pub name: &'a str,
    pub closes: bool,
    /// It is written `<name/>`.
    pub is_empty: bool,
    attributes: &'a str,
}

impl<'a> Tag<'a> {
    /// Reads `<…>`.
    pub fn parse(tag: &'a str) -> Tag<'a> {
        let inside = tag.trim_start_matches('<').trim_end_matches('>').trim_end();
        let (closes, is_empty) = (inside.starts_with('/'), inside.ends_with('/'));
        let inside = inside.trim_matches('/');
        let (name, attributes) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
        Tag { name: name.rsplit(':').next().unwrap_or(name), closes, is_empty, attributes }
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Whether its name is among `names`, which are separated by spaces.
    pub fn is_any(&self, names: &str) -> bool {
        names
            .as_bytes()
            .split(|&byte| byte == b' ')
            .any(|name| name.eq_ignore_ascii_case(self.name.as_bytes()))
    }

    /// The attributes that have values, quoted or not.
    pub fn attributes(&self) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
        let mut rest = self.attributes;
        iter::from_fn(move || {
            let (names, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let (value, after) = match after.chars().next() {
                Some(quote @ ('"' | '\'')) => after[1..].split_once(quote).unwrap_or((&after[1..], "")),
                _ => after.split_once(char::is_whitespace).unwrap_or((after, "")),
            };
            rest = after;
            Some((names.split_whitespace().next_back().unwrap_or_default(), unescape(value)))
        })
    }

    pub fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        self.attributes().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }
}

/// The name of the entity that follows an `&`, if `text` starts with one.
fn entity_name(text: &str) -> Option<&str> {
    let end = text
        .bytes()
        .take(MAX_ENTITY_BYTES - 1)
        .position(|byte| !byte.is_ascii_alphanumeric() && byte != b'#')?;
    (end > 0 && text[end..].starts_with(';')).then(|| &text[..end])
}

fn resolve(name: &str) -> Option<Cow<'static, str>> {
    let Some(number) = name.strip_prefix('#') else {
        let entities = &html_escape::NAMED_ENTITIES;
        return entities
            .binary_search_by_key(&name.as_bytes(), |entity| entity.0)
            .ok()
            .map(|at| entities[at].1.into());
    };
    let code = match number.strip_prefix(['x', 'X']) {
        Some(hex) => u32::from_str_radix(hex, 16).ok()?,
        None => number.parse().ok()?,
    };
    Some(match code {
        0..0x20 => " ".into(),
        // Old pages number their dashes and quotes as Windows does.
        0x80..0xA0 => WINDOWS_1252.decode_without_bom_handling(&[code as u8]).0.into_owned().into(),
        _ => char::from_u32(code)?.to_string().into(),
    })
}

/// The text with the entities of XML and HTML resolved. Anything else stays as it is written.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.as_bytes().contains(&b'&') {
        return Cow::Borrowed(text);
    }
    let mut parts = text.split('&');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        match entity_name(part).and_then(|name| Some((resolve(name)?, name.len() + 1))) {
            Some((letter, length)) => plain.extend([&letter, &part[length..]]),
            None => plain.extend(["&", part]),
        }
    }
    Cow::Owned(plain)
}

/// The first entity in `text` that `unescape` does not know.
pub(super) fn unknown_entity(text: &str) -> Option<&str> {
    text.split('&').skip(1).filter_map(entity_name).find(|name| resolve(name).is_none())
}

/// The first entity in `text` that `unescape` knows.
pub(super) fn first_entity(text: &str) -> Option<&str> {
    text.split('&').skip(1).filter_map(entity_name).find(|name| resolve(name).is_some())
}

/// What `take_event` took, which is the stream's current text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
    Tag,
    /// Text with entities. A long run comes in several pieces.
    Text,
    /// A CDATA section's content.
    Literal,
    /// A comment, declaration or processing instruction.
    Other,
}

/// Where the tag that starts `text` ends. A quote counts only where a value starts.
fn tag_end(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 0;
    loop {
        at += memchr::memchr2(b'>', b'=', &bytes[at..])? + 1;
        if bytes[at - 1] == b'>' {
            return Some(at);
        }
        if let [quote @ (b'"' | b'\''), value @ ..] = bytes[at..].trim_ascii_start() {
            at = bytes.len() - value.len() + memchr::memchr(*quote, value)? + 1;
        }
    }
}

/// Whether the `<` that starts `text` is a sign, as in `a<b`: the next tag opens before it is closed.
fn is_bare_sign(text: &str) -> bool {
    let end = memchr::memchr2(b'<', b'>', &text.as_bytes()[1..]).map(|at| at + 1);
    let has_value =
        |inside: &str| inside.split('=').skip(1).any(|value| value.trim_start().starts_with(['"', '\'']));
    end.is_some_and(|end| text[end..].starts_with('<') && !has_value(&text[..end]))
}

/// Takes text up to the length that `find` gives, looking further ahead until it gives one.
pub(super) fn take_until(
    stream: &mut Stream,
    what: &str,
    find: impl Fn(&str) -> Option<usize>,
) -> Result<()> {
    let mut limit = SAMPLE_BYTES;
    loop {
        let ahead = stream.peek(limit)?;
        let (found, length) = (find(ahead), ahead.len());
        // `peek` gives up to three bytes fewer than asked for, to end on a whole character.
        if found.is_some() || length + 3 < limit || limit >= MAX_RECORD_BYTES {
            stream.take_bytes(found.unwrap_or(length));
            return found
                .map(drop)
                .ok_or_else(|| stream.malformed(format!("{what} is never closed"), "close it"));
        }
        limit *= 4;
    }
}

fn text_length(ahead: &str) -> usize {
    let bytes = ahead.as_bytes();
    let entity_at_end = || {
        let tail = bytes.len().saturating_sub(MAX_ENTITY_BYTES).max(1);
        memchr::memrchr(b'&', &bytes[tail..]).map(|at| tail + at).filter(|_| bytes.len() + 3 >= SAMPLE_BYTES)
    };
    memchr::memchr(b'<', &bytes[1..]).map(|at| at + 1).or_else(entity_at_end).unwrap_or(bytes.len())
}

/// Takes the next piece of markup or text, or nothing at the end.
pub(super) fn take_event(stream: &mut Stream) -> Result<Option<Event>> {
    const CDATA: &str = "<![CDATA[";
    let ahead = stream.peek(SAMPLE_BYTES)?;
    let event = match ahead.as_bytes() {
        [] => return Ok(None),
        [b'<', b'!', b'-', b'-', ..] => {
            take_until(stream, "a comment", |text| text.find("-->").map(|at| at + 3))?;
            Event::Other
        }
        _ if ahead.starts_with(CDATA) => {
            stream.take_bytes(CDATA.len());
            take_until(stream, "a CDATA section", |text| text.find("]]>").map(|at| at + 3))?;
            Event::Literal
        }
        [b'<', b'!' | b'?', ..] => {
            // A DOCTYPE may hold declarations of its own, between brackets.
            let end = |text: &str| match text.find(['>', '['])? {
                at if text[at..].starts_with('[') && text.starts_with("<!DOCTYPE") => {
                    let close = at + text[at..].find(']')?;
                    text[close..].find('>').map(|at| close + at + 1)
                }
                _ => text.find('>').map(|at| at + 1),
            };
            take_until(stream, "a declaration", end)?;
            Event::Other
        }
        [b'<', b'/' | b'_' | b'a'..=b'z' | b'A'..=b'Z', ..] if !is_bare_sign(ahead) => {
            take_until(stream, "a tag", tag_end)?;
            Event::Tag
        }
        _ => {
            let length = text_length(ahead);
            stream.take_bytes(length);
            Event::Text
        }
    };
    if matches!(event, Event::Text | Event::Literal) {
        stream.check_decoded(stream.current(), stream.line)?;
    }
    Ok(Some(event))
}

/// The text that an event stands for.
pub(super) fn text_of(event: Event, stream: &Stream) -> Cow<'_, str> {
    match event {
        Event::Text => unescape(stream.current()),
        Event::Literal => stream.current().strip_suffix("]]>").unwrap_or_default().into(),
        Event::Tag | Event::Other => "".into(),
    }
}

/// An element whose content is not running text, followed to its end tag.
pub(super) struct Aside {
    name: String,
    depth: usize,
    line: u64,
    /// The start of its text.
    pub text: String,
}

impl Aside {
    pub fn new(tag: &Tag<'_>, line: u64) -> Aside {
        Aside { name: tag.name.into(), depth: 1, line, text: String::new() }
    }

    /// Follows the event that `stream` has taken, and says whether it ends the element.
    pub fn ends_with(&mut self, event: Event, stream: &Stream) -> bool {
        if event == Event::Tag {
            let tag = Tag::parse(stream.current());
            if tag.is(&self.name) && !tag.is_empty {
                self.depth = if tag.closes { self.depth - 1 } else { self.depth + 1 };
            } else if !tag.closes && tag.is_any("forename surname nameLink roleName genName addName lb") {
                self.text.push_str(if self.text.ends_with(' ') { "" } else { " " });
            }
        } else if self.text.len() < 1000 {
            self.text.push_str(&text_of(event, stream));
        }
        self.depth == 0
    }

    /// The error for an input that ends first.
    pub fn unclosed(&self, stream: &Stream) -> crate::Error {
        stream.malformed_at(self.line, format!("<{}> is never closed", self.name), "close it")
    }
}
