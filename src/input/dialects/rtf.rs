//! Rich Text Format 1.9: the body's text, without its tables of fonts, pictures, notes and running heads.

use std::mem;

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};
use foldhash::HashMap;

use crate::Result;
use crate::input::items::{Format, Items};
use crate::input::stream::{SAMPLE_BYTES, Stream};

/// Groups that hold no text of the body. So does any that begins with `\*`.
const UNREAD: &str = "fonttbl colortbl stylesheet info pict object fldinst footnote annotation header headerl headerr \
    headerf footer footerl footerr footerf listtable listoverridetable listtext pntext revtbl filetbl nonshppict xe tc";

const MAX_DEPTH: usize = 1000;

/// No control word is longer, with its backslash, number and space.
const MAX_CONTROL_BYTES: usize = 48;

/// What a group inherits from the one around it.
#[derive(Clone, Copy)]
struct Group {
    is_unread: bool,
    /// The text is hidden, or struck out in a revision.
    is_hidden: bool,
    /// How many characters stand in for a `\u` in older readers.
    fallback: usize,
    font: i32,
}

pub(in crate::input) struct Rtf {
    group: Group,
    outer: Vec<Group>,
    code_page: &'static Encoding,
    /// The fonts that have a code page of their own.
    fonts: HashMap<i32, &'static Encoding>,
    /// Escaped bytes and UTF-16 units wait here, since a character may take two.
    bytes: Vec<u8>,
    units: Vec<u16>,
    /// How many characters are still to be passed over.
    skipped: usize,
}

fn code_page(number: i32) -> Option<&'static Encoding> {
    let label = match number {
        932 => "shift_jis".into(),
        936 => "gbk".into(),
        949 => "euc-kr".into(),
        950 => "big5".into(),
        10000 => "macintosh".into(),
        65001 => "utf-8".into(),
        _ => format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes())
}

/// The code page that a font's `\fcharset` stands for.
fn charset(number: i32) -> Option<&'static Encoding> {
    let pages = [
        (128, 932),
        (129, 949),
        (134, 936),
        (136, 950),
        (161, 1253),
        (162, 1254),
        (177, 1255),
        (178, 1256),
        (186, 1257),
        (204, 1251),
        (238, 1250),
    ];
    code_page(pages.iter().find(|(charset, _)| *charset == number)?.1)
}

impl Rtf {
    pub fn new() -> Rtf {
        Rtf {
            group: Group { is_unread: false, is_hidden: false, fallback: 1, font: 0 },
            outer: Vec::new(),
            code_page: WINDOWS_1252,
            fonts: HashMap::default(),
            bytes: Vec::new(),
            units: Vec::new(),
            skipped: 0,
        }
    }

    /// Whether the next character counts: it is in the body, and stands in for no other.
    fn takes_character(&mut self) -> bool {
        let is_skipped = self.skipped > 0;
        self.skipped -= usize::from(is_skipped);
        !(is_skipped || self.group.is_unread || self.group.is_hidden)
    }

    fn flush(&mut self, items: &mut Items) {
        if !self.bytes.is_empty() {
            let encoding = self.fonts.get(&self.group.font).unwrap_or(&self.code_page);
            items.push_flowing(&encoding.decode_without_bom_handling(&mem::take(&mut self.bytes)).0);
        }
        if !self.units.is_empty() {
            items.push_flowing(&String::from_utf16_lossy(&mem::take(&mut self.units)));
        }
    }

    fn push(&mut self, text: &str, items: &mut Items) {
        let mut letters = text.chars();
        while self.skipped > 0 && letters.next().is_some() {
            self.skipped -= 1;
        }
        if !letters.as_str().is_empty() && self.takes_character() {
            self.flush(items);
            items.push_flowing(letters.as_str());
        }
    }

    fn read_word(&mut self, word: &str, number: Option<i32>, items: &mut Items) {
        let value = number.unwrap_or(1);
        if word == "u" {
            self.skipped = 0;
            if self.takes_character() {
                if !self.bytes.is_empty() {
                    self.flush(items);
                }
                // Units above 32767 are written as negative numbers.
                self.units.push(value as u16);
            }
            self.skipped = self.group.fallback;
            return;
        }
        if word != "uc" {
            self.flush(items);
        }
        match word {
            "par" | "sect" | "page" | "cell" | "row" | "nestcell" if !self.group.is_unread => {
                items.end_paragraph()
            }
            "line" | "tab" | "emspace" | "enspace" | "qmspace" => self.push(" ", items),
            "emdash" => self.push("—", items),
            "endash" => self.push("–", items),
            "lquote" => self.push("‘", items),
            "rquote" => self.push("’", items),
            "ldblquote" => self.push("“", items),
            "rdblquote" => self.push("”", items),
            "bullet" => self.push("•", items),
            "uc" => self.group.fallback = value.clamp(0, 8) as usize,
            "v" | "deleted" => self.group.is_hidden = value != 0,
            "plain" => self.group.is_hidden = false,
            "f" => self.group.font = value,
            "fcharset" => self.fonts.extend(charset(value).map(|encoding| (self.group.font, encoding))),
            "mac" => self.code_page = MACINTOSH,
            "ansicpg" => self.code_page = code_page(value).unwrap_or(self.code_page),
            "bin" => self.skipped = value.max(0) as usize,
            _ => self.group.is_unread |= UNREAD.split(' ').any(|name| name == word),
        }
    }

    /// Reads the control word or symbol that follows a backslash, and gives its length.
    fn read_control(&mut self, text: &str, items: &mut Items) -> usize {
        let after = text.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        if after.len() < text.len() {
            let rest = after
                .strip_prefix('-')
                .unwrap_or(after)
                .trim_start_matches(|digit: char| digit.is_ascii_digit());
            let number = after[..after.len() - rest.len()].parse().ok();
            let rest = if number.is_some() { rest } else { after };
            self.read_word(&text[..text.len() - after.len()], number, items);
            return text.len() - rest.strip_prefix(' ').unwrap_or(rest).len();
        }
        let Some(symbol) = text.chars().next() else { return 0 };
        match symbol {
            '\'' => {
                let Some(byte) = text.get(1..3).and_then(|hex| u8::from_str_radix(hex, 16).ok()) else {
                    return 1;
                };
                if self.takes_character() {
                    if !self.units.is_empty() {
                        self.flush(items);
                    }
                    self.bytes.push(byte);
                }
                return 3;
            }
            '*' => self.group.is_unread = true,
            '\n' | '\r' => self.read_word("par", None, items),
            '~' => self.push(" ", items),
            '_' => self.push("-", items),
            '\\' | '{' | '}' => self.push(&text[..1], items),
            _ => {}
        }
        symbol.len_utf8()
    }
}

impl Format for Rtf {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        let ahead = stream.peek(SAMPLE_BYTES)?;
        let mut is_text = false;
        let length =
            match ahead.as_bytes().first() {
                None => {
                    self.flush(items);
                    return match mem::take(&mut self.outer).is_empty() {
                        true => Ok(false),
                        false => Err(stream
                            .malformed("the file ends before its last `}`", "copy or download it again")),
                    };
                }
                Some(b'{') if self.outer.len() == MAX_DEPTH => {
                    let cause = format!("its groups nest more than {MAX_DEPTH} deep");
                    return Err(crate::Error::unusable(
                        &stream.name,
                        cause,
                        "save it again from a word processor",
                    ));
                }
                Some(b'{') => {
                    self.outer.push(self.group);
                    self.skipped = 0;
                    1
                }
                Some(b'}') => {
                    self.flush(items);
                    (self.group, self.skipped) = (self.outer.pop().unwrap_or(self.group), 0);
                    1
                }
                Some(b'\r' | b'\n') => 1,
                Some(b'\\') => {
                    1 + self.read_control(&ahead[1..ahead.floor_char_boundary(MAX_CONTROL_BYTES)], items)
                }
                Some(_) => {
                    is_text = true;
                    ahead.find(['\\', '{', '}', '\r', '\n']).unwrap_or(ahead.len())
                }
            };
        stream.take_bytes(length);
        if is_text {
            if !self.group.is_unread {
                stream.check_decoded(stream.current(), stream.line)?;
            }
            self.push(stream.current(), items);
        }
        Ok(true)
    }
}
