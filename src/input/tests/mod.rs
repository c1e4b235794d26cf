//! The readers, tested through what they yield.

mod annotated;
mod containers;
mod dialects;
mod files;
mod running_text;
mod tokens;

use super::{Item, ReadOptions, Reader, Source};
use crate::seeded;

fn reader(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Reader {
    Reader::new(vec![Source::from_bytes(name, bytes)], options).in_language("es")
}

/// The folder of the fuzzer's seeds, which has a small file in each format.
fn seeds() -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/fuzz/documents")
}

fn seed_bytes(name: &str) -> Vec<u8> {
    std::fs::read(seeds().join(format!("seed-{name}"))).unwrap()
}

fn seed(name: &str) -> String {
    String::from_utf8(seed_bytes(name)).unwrap()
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
