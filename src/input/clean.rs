//! One spelling for text that looks the same: NFC, plain spaces, no ligatures and no invisible characters.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Controls, soft hyphens, zero-width spaces, byte-order marks and marks of direction.
fn is_invisible(letter: char) -> bool {
    matches!(letter,
        '\0'..='\u{8}' | '\u{E}'..='\u{1F}' | '\u{7F}'..='\u{84}' | '\u{86}'..='\u{9F}' | '\u{AD}' | '\u{200B}'
        | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

fn is_odd_space(letter: char) -> bool {
    letter.is_whitespace() && !matches!(letter, ' ' | '\t' | '\n' | '\r')
}

/// These are part of the spelling in Persian, in Indic scripts and in emoji, but noise after a Latin letter.
fn is_joiner(letter: char) -> bool {
    matches!(letter, '\u{200C}' | '\u{200D}')
}

/// The letters of a typographic ligature.
fn ligature(letter: char) -> Option<&'static str> {
    ["ff", "fi", "fl", "ffi", "ffl", "st", "st"].get((letter as usize).checked_sub(0xFB00)?).copied()
}

/// Whether the character shows nothing.
pub(super) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || is_invisible(letter) || is_joiner(letter)
}

/// Whether a byte can start a character that cleaning changes. Everything below U+0300 is in NFC.
fn is_suspect(byte: u8) -> bool {
    ((byte < b' ') & (byte != b'\t')) | (byte == 0x7F) | (byte == 0xC2) | (byte >= 0xCC)
}

fn is_clean(text: &str) -> bool {
    const BLOCK: usize = 32;
    let mut may_compose = false;
    for (number, block) in text.as_bytes().chunks(BLOCK).enumerate() {
        // A fold has no early exit, so it compiles to vector instructions.
        if !block.iter().fold(false, |found, &byte| found | is_suspect(byte)) {
            continue;
        }
        let suspects = (0..block.len()).filter(|&at| is_suspect(block[at]));
        for letter in suspects.filter_map(|at| text[number * BLOCK + at..].chars().next()) {
            match letter {
                '¡'..='¬' | '®'..='¿' | '\u{2010}'..='\u{2027}' | '\n' | '\r' => {}
                _ if is_blank(letter) || ligature(letter).is_some() => return false,
                _ => may_compose = true,
            }
        }
    }
    !may_compose || is_nfc_quick(text.chars()) == IsNormalized::Yes
}

/// The text in NFC, with plain spaces for all others, and no ligatures or invisible characters. Tabs and line
/// ends stay.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    if is_clean(text) {
        return Cow::Borrowed(text);
    }
    let mut visible = String::with_capacity(text.len());
    for letter in text.chars() {
        let after_latin = || visible.chars().next_back().is_none_or(|before| before < '\u{370}');
        if is_odd_space(letter) {
            visible.push(' ');
        } else if let Some(letters) = ligature(letter) {
            visible.push_str(letters);
        } else if !(is_invisible(letter) || is_joiner(letter) && after_latin()) {
            visible.push(letter);
        }
    }
    Cow::Owned(if is_clean(&visible) { visible } else { visible.nfc().collect() })
}

/// The text cleaned, on one line, with single spaces.
pub(crate) fn clean_label(text: &str) -> String {
    clean(text).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The start of a value, to quote in a message.
pub(super) fn excerpt(value: &str) -> String {
    let end = value.floor_char_boundary(40);
    format!("{:?}{}", &value[..end], if end < value.len() { "…" } else { "" })
}
