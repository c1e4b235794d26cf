//! Word vectors: positive pointwise mutual information with a word's contexts, reduced by a truncated SVD
//! (Levy, Goldberg and Dagan 2015).

mod dependencies;
mod learn;
mod weighting;
mod windows;

pub(super) use learn::learn;

use crate::Result;
use crate::store::{Magic, Mapped, Section, SectionReader};
use crate::text::TermId;

/// The contexts that a vector is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    /// A word's triples. Words are near if one could stand for the other.
    Dependencies,
    /// The words around it. Words are near if they belong to one topic.
    Windows,
}

impl Space {
    /// In the order of the file.
    pub const ALL: [Space; 2] = [Space::Dependencies, Space::Windows];
}

/// A unit vector, stored as bytes and their scale.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vector<'a> {
    bytes: &'a [i8],
    scale: f32,
}

impl Vector<'_> {
    /// The first components span the strongest directions, so a prefix is a coarser vector.
    pub fn components(self) -> impl ExactSizeIterator<Item = f32> {
        self.bytes.iter().map(move |&byte| f32::from(byte) * self.scale)
    }

    pub fn cosine(self, other: Vector<'_>) -> f32 {
        let products = self.bytes.iter().zip(other.bytes).map(|(&a, &b)| i32::from(a) * i32::from(b));
        products.fold(0, i32::wrapping_add) as f32 * (self.scale * other.scale)
    }
}

/// The vectors of one space, by row.
struct Rows {
    /// Zero where the word has no context in this space.
    scales: Section<f32>,
    bytes: Section<i8>,
}

/// The stored model. An id that a damaged file puts out of range has no vector.
pub(crate) struct Vectors {
    /// By row, commonest first.
    terms: Section<TermId>,
    /// By term: its row, or beyond the last.
    rows: Section<u32>,
    spaces: [Rows; 2],
}

impl Mapped for Vectors {
    const MODEL: &'static str = "vectors";
    const MAGIC: &'static Magic = b"ACERVOve";

    fn read(file: &mut SectionReader) -> Result<Vectors> {
        let (terms, rows) = (file.section()?, file.section()?);
        let mut space = || -> Result<Rows> { Ok(Rows { scales: file.section()?, bytes: file.section()? }) };
        Ok(Vectors { terms, rows, spaces: [space()?, space()?] })
    }
}

impl Vectors {
    /// The terms that may have vectors, commonest first.
    pub fn terms(&self) -> &[TermId] {
        &self.terms
    }

    /// A rare word has none, nor has one that was added since.
    pub fn get(&self, space: Space, term: TermId) -> Option<Vector<'_>> {
        let (row, Rows { scales, bytes }) =
            (*self.rows.get(term.0 as usize)? as usize, &self.spaces[space as usize]);
        let scale = *scales.get(row).filter(|scale| scale.is_normal())?;
        Some(Vector { bytes: bytes.chunks((bytes.len() / scales.len()).max(1)).nth(row)?, scale })
    }
}
