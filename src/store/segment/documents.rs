//! Where a segment's documents start, and their metadata.

use std::ops::Range;

use crate::Result;
use crate::store::Strings;
use crate::store::sections::{Section, SectionReader, SectionWriter};
use crate::text::Interner;

/// A document, or the part of one that a segment holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Document {
    /// The position of its first word.
    pub start: u32,
    /// It began in an earlier segment. Only a segment's first document can have done so.
    pub continued: bool,
    pub metadata: Vec<(String, String)>,
}

pub(crate) struct Documents {
    continued: bool,
    /// Each document's first position, then the size of the segment.
    starts: Section<u32>,
    pair_ends: Section<u32>,
    /// A field's name and its value, as ids in `strings`.
    pairs: Section<[u32; 2]>,
    strings: Strings,
}

impl Documents {
    pub(super) fn write(file: &mut SectionWriter, documents: &[Document], words: usize) -> Result<()> {
        let (mut strings, mut pairs, mut ends) = (Interner::default(), Vec::new(), Vec::new());
        for document in documents {
            pairs.extend(
                document.metadata.iter().map(|(field, value)| [strings.intern(field), strings.intern(value)]),
            );
            ends.push(pairs.len());
        }
        file.section(&[u8::from(documents.first().is_some_and(|first| first.continued))])?;
        file.offsets(documents.iter().map(|document| document.start as usize).chain([words]))?;
        file.offsets(ends.into_iter())?;
        file.section(&pairs)?;
        Strings::write(file, strings.iter())
    }

    pub(super) fn read(file: &mut SectionReader) -> Result<Documents> {
        Ok(Documents {
            continued: *file.section::<u8>()? == [1],
            starts: file.section()?,
            pair_ends: file.section()?,
            pairs: file.section()?,
            strings: Strings::read(file)?,
        })
    }

    pub fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    /// Whether the first document began in an earlier segment.
    pub fn continued(&self) -> bool {
        self.continued
    }

    /// The number of the document that holds the word at `position`.
    pub fn at(&self, position: u32) -> usize {
        self.starts[..self.len()].partition_point(|&start| start <= position).saturating_sub(1)
    }

    pub fn positions(&self, number: usize) -> Range<u32> {
        self.starts.get(number..number + 2).map_or(0..0, |bounds| bounds[0]..bounds[1])
    }

    pub fn metadata(&self, number: usize) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self.pair_ends.slice(number, &self.pairs);
        pairs.iter().map(|&[field, value]| (self.strings.get(field), self.strings.get(value)))
    }

    pub fn to_vec(&self) -> Vec<Document> {
        let document = |number| Document {
            start: self.positions(number).start,
            continued: number == 0 && self.continued,
            metadata: self.metadata(number).map(|(field, value)| (field.into(), value.into())).collect(),
        };
        (0..self.len()).map(document).collect()
    }

    /// The value of `field` in each document that has one.
    pub fn values<'a>(&'a self, field: &str) -> impl Fn(usize) -> Option<&'a str> + use<'a> {
        let field = self.strings.id(field);
        move |number| {
            let pair =
                self.pair_ends.slice(number, &self.pairs).iter().find(|pair| Some(pair[0]) == field)?;
            Some(self.strings.get(pair[1]))
        }
    }
}
