//! The readers, tested through what they yield.

mod annotated;
mod files;
mod running_text;

use super::{Item, ReadOptions, Reader, Source};
use crate::seeded;

fn reader(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Reader {
    Reader::new(vec![Source::from_bytes(name, bytes)], options)
}

fn skipping() -> ReadOptions {
    ReadOptions { skip_errors: true, ..ReadOptions::default() }
}

/// Documents as `[name=value, …]`, paragraphs and sentences as their text, and an error as its message.
fn outline(reader: &mut Reader) -> Vec<String> {
    let shown = reader.filter_map(|item| match item {
        Ok(Item::Source(_)) => None,
        Ok(Item::Document(fields)) => {
            let fields: Vec<_> = fields.iter().map(|(name, value)| format!("{name}={value}")).collect();
            Some(format!("[{}]", fields.join(", ")))
        }
        Ok(Item::Paragraph(text)) => Some(text),
        Ok(Item::Sentence(sentence)) => Some(sentence.text()),
        Err(error) => Some(error.to_string()),
    });
    shown.collect()
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Vec<String> {
    outline(&mut reader(name, bytes, &ReadOptions::default()))
}

#[track_caller]
fn assert_fails(name: &str, bytes: impl AsRef<[u8]>, expected: &str) {
    let error =
        reader(name, bytes, &ReadOptions::default()).find_map(Result::err).expect("an error").to_string();
    assert!(error.contains(expected), "{error}");
}
