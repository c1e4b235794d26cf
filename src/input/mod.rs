//! What documents do these bytes hold? Compression, encodings, and one file a format.

mod binary;
mod bytes;
mod clean;
mod conllu;
mod containers;
mod detect;
mod dialects;
mod encoding;
mod fields;
mod html;
mod items;
mod json;
mod lines;
mod markup;
mod office;
mod options;
mod plain;
mod reader;
mod repair;
mod source;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod tokens;
mod tweets;
mod warnings;
mod wrapping;
mod xml;

pub(crate) use clean::{clean, clean_label};
pub(crate) use fields::fields;
pub(crate) use items::{Item, Metadata};
pub(crate) use lines::{Lines, Text};
pub use options::{Column, Encoding, InputFormat, ReadOptions};
#[cfg(feature = "python")]
pub(crate) use plain::paragraphs;
pub(crate) use reader::Reader;
pub(crate) use source::{STANDARD_INPUT, Source, discover};
pub(crate) use stream::count_line_ends;
pub(crate) use tokens::from_eagles;
