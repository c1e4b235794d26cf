//! A segment's own copy of its word types, as one zstd frame. Queries never read it.

use std::io;

use crate::store::varint;
use crate::text::{Interner, Upos, WordType, WordTypes, Written};

fn push_text(bytes: &mut Vec<u8>, text: &str) {
    varint::push(bytes, text.len() as u64);
    bytes.extend(text.as_bytes());
}

fn take_text<'a>(bytes: &mut &'a [u8]) -> Option<&'a str> {
    let len = varint::take(bytes)? as usize;
    std::str::from_utf8(bytes.split_off(..len)?).ok()
}

pub(super) fn encode<'a>(types: impl Iterator<Item = WordType<'a>>) -> io::Result<Vec<u8>> {
    let (mut bytes, mut features) = (Vec::new(), Interner::default());
    for word in types {
        push_text(&mut bytes, word.form);
        let shared = word.form.chars().zip(word.lemma.chars()).take_while(|(a, b)| a == b);
        let shared: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
        varint::push(&mut bytes, (word.form.len() - shared) as u64);
        push_text(&mut bytes, &word.lemma[shared..]);
        bytes.push(word.upos as u8);
        let known = features.len();
        varint::push(&mut bytes, features.intern(word.features).into());
        if features.len() > known {
            push_text(&mut bytes, word.features);
        }
        match word.written {
            Written::Continues => bytes.push(0),
            Written::Alone => bytes.push(1),
            Written::Opens { token, words } => {
                varint::push(&mut bytes, words.into());
                push_text(&mut bytes, token);
            }
        }
    }
    zstd::bulk::compress(&bytes, 3)
}

pub(super) fn decode(frame: &[u8]) -> Option<WordTypes> {
    types_in(&zstd::decode_all(frame).ok()?)
}

pub(super) fn types_in(mut bytes: &[u8]) -> Option<WordTypes> {
    let bytes = &mut bytes;
    let (mut types, mut features, mut lemma) = (WordTypes::default(), Vec::new(), String::new());
    while !bytes.is_empty() {
        let form = take_text(bytes)?;
        lemma.clear();
        lemma.push_str(form.get(..form.len().checked_sub(varint::take(bytes)? as usize)?)?);
        lemma.push_str(take_text(bytes)?);
        let upos = *Upos::ALL.get(*bytes.split_off_first()? as usize)?;
        let number = varint::take(bytes)? as usize;
        if number == features.len() {
            features.push(take_text(bytes)?);
        }
        let written = match varint::take(bytes)? {
            0 => Written::Continues,
            1 => Written::Alone,
            words => Written::Opens { words: words.try_into().ok()?, token: take_text(bytes)? },
        };
        types.intern(WordType { form, lemma: &lemma, upos, features: features.get(number)?, written });
    }
    Some(types)
}
