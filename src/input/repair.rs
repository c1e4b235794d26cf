//! Damage that earlier tools leave in text: UTF-8 that was encoded twice, and the entities of HTML.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

use super::markup::unescape;

/// How many times over a text may have been encoded or escaped.
const MAX_LAYERS: usize = 3;

/// The byte that Windows-1252 or Latin-1 shows as `letter`, if it can continue a UTF-8 sequence.
fn continuation(letter: char) -> Option<u8> {
    match letter {
        '\u{80}'..='\u{BF}' => Some(letter as u8),
        '\u{152}'..='\u{2122}' => match *WINDOWS_1252.encode(letter.encode_utf8(&mut [0; 4])).0 {
            [byte @ 0x80..=0x9F] => Some(byte),
            _ => None,
        },
        _ => None,
    }
}

/// The Latin letter, mark or emoji that `text` begins by garbling, and the text after it.
fn garbled(text: &str) -> Option<(char, &str)> {
    let mut letters = text.chars();
    let (first, length) = match letters.next()? {
        first @ ('Â'..='Å' | 'Æ' | 'Ë') => (first, 2),
        first @ ('â' | 'ï') => (first, 3),
        first @ 'ð' => (first, 4),
        _ => return None,
    };
    let mut bytes = [first as u8; 4];
    for byte in &mut bytes[1..length] {
        *byte = continuation(letters.next()?)?;
    }
    Some((str::from_utf8(&bytes[..length]).ok()?.chars().next()?, letters.as_str()))
}

/// Whether `text` has a sequence that sound text has not. Portuguese does have *IRMÃ»* and *AMANHÃ…*.
fn is_encoded_twice(text: &str) -> bool {
    // The second bytes of Â, Ã and â.
    memchr::memchr3_iter(0x82, 0x83, 0xA2, text.as_bytes()).any(|at| {
        let Some((before, rest)) =
            text.split_at_checked(at - 1).filter(|(_, rest)| rest.starts_with(['Â', 'Ã', 'â']))
        else {
            return false;
        };
        garbled(rest).is_some_and(|(_, after)| {
            let may_close_word = rest[2..].starts_with(['”', '’', '»', '…', '—', '–', '\u{A0}', '®', '™']);
            let may_be_sound = may_close_word && !before.ends_with(char::is_lowercase);
            !may_be_sound
                || (after.starts_with(char::is_alphabetic) && !rest[2..].starts_with(['\u{A0}', '—', '–']))
        })
    })
}

/// The text with the UTF-8 that was once read as Windows-1252 put right, as by ftfy. Sound stretches stay.
pub(super) fn decode_twice(text: &str) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(text);
    for _ in 0..MAX_LAYERS {
        if !is_encoded_twice(&text) {
            break;
        }
        let (mut mended, mut rest) = (String::with_capacity(text.len()), &*text);
        while let Some(first) = rest.chars().next() {
            let (letter, after) = garbled(rest).unwrap_or((first, &rest[first.len_utf8()..]));
            mended.push(letter);
            rest = after;
        }
        text = Cow::Owned(mended);
    }
    text
}

/// Whether `text` breaks off inside a word. After *Ã* a soft hyphen is half of a garbled *í*.
pub(super) fn ends_in_soft_hyphen(text: &str) -> bool {
    text.strip_suffix('\u{AD}').is_some_and(|word| !word.ends_with(['Ã', 'Â']))
}

/// The text without entities, even those that were escaped again, as `&amp;quot;` is.
pub(super) fn without_entities(text: &str) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(text);
    for _ in 0..MAX_LAYERS {
        match unescape(&text) {
            Cow::Owned(plain) if plain != *text => text = Cow::Owned(plain),
            _ => break,
        }
    }
    text
}
