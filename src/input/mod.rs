//! What documents do these bytes hold? Compression, encodings, and one file a format.
//!
//! ```
//! use acervo::input::{Item, ReadOptions, Reader, Source};
//!
//! let source = Source::from_bytes("news.jsonl", r#"{"year": 2005, "text": "Llueve."}"#);
//! let items = Reader::new(vec![source], &ReadOptions::default()).collect::<acervo::Result<Vec<_>>>()?;
//! assert_eq!(items[1], Item::Document(vec![("year".into(), "2005".into())]));
//! assert_eq!(items[2], Item::Paragraph("Llueve.".into()));
//! # Ok::<(), acervo::Error>(())
//! ```

mod binary;
mod bytes;
mod clean;
mod columns;
mod conllu;
mod detect;
mod eagles;
mod encoding;
mod fields;
mod html;
mod items;
mod json;
mod lines;
mod markup;
mod options;
mod plain;
mod reader;
mod source;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod vertical;
mod wrapping;
mod xml;

pub(crate) use clean::clean;
pub(crate) use eagles::from_eagles;
pub(crate) use fields::fields;
pub use items::{Item, Metadata};
pub(crate) use lines::{Lines, open_text};
pub use options::{Column, Encoding, InputFormat, ReadOptions};
pub use reader::Reader;
pub use source::{Source, discover};
