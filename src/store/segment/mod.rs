//! Whole sentences, a few million words of them, with their postings.
//!
//! A segment is two files. The text file holds its own strings and numbers its types by
//! frequency, so it can move to another index unchanged. The small directory file ties those
//! local ids to the vocabulary.

mod blocks;
mod columns;
mod dictionary;
mod directory;
mod documents;
#[cfg(any(test, fuzzing))]
pub(super) mod fuzz;
mod paragraphs;
mod phrases;
mod postings;
mod write;

use std::ops::Range;
use std::path::{Path, PathBuf};

pub(crate) use blocks::TextReader;
pub(crate) use columns::ColumnReader;
pub(crate) use directory::write_directory;
pub(crate) use documents::{Document, Documents};
pub(crate) use phrases::PhraseKind;
pub(crate) use postings::{Container, Postings, set_bits};
pub(crate) use write::write_segment;

use super::Vocabulary;
use super::mapping::Watch;
use super::sections::{Magic, Section, SectionReader};
use crate::text::{Arc, COARSE_RELATIONS, Columns, Passage, TypeId, Upos, WordTypes};
use crate::{Error, Result};
use columns::StoredColumns;
use directory::Directory;

const TEXT_MAGIC: &Magic = b"ACERVOse";

/// The number of a word type within one segment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LocalId(pub u32);

/// The text file of a segment.
pub(crate) struct SegmentText {
    path: PathBuf,
    words: u32,
    /// The types below this id have roaring postings.
    frequent_types: u32,
    /// The blocks hold arcs, as only those of format 1 can.
    has_arcs: bool,
    dictionary: Section<u8>,
    blocks: Section<u8>,
    block_ends: Section<u32>,
    /// A bit for each word that starts a sentence, and for the position after the last word.
    boundaries: Section<u64>,
    /// One list for each tag, then one for each type.
    postings: Section<u8>,
    posting_ends: Section<u32>,
    pub documents: Documents,
    /// Only format 1 has them. Later indexes have suffix arrays.
    phrases: Option<[phrases::Phrases; 2]>,
    /// Format 1 has none.
    columns: Option<StoredColumns>,
    /// A bit for each sentence that opens a paragraph, if any does.
    paragraphs: Option<Section<u64>>,
}

impl SegmentText {
    pub fn open(path: &Path) -> Result<SegmentText> {
        SegmentText::read(path, &mut SectionReader::open(path, TEXT_MAGIC)?)
    }

    /// Like [`SegmentText::open`], after reading the whole file for its checksum.
    pub fn open_verified(path: &Path) -> Result<SegmentText> {
        let mut file = SectionReader::open(path, TEXT_MAGIC)?;
        file.verify()?;
        SegmentText::read(path, &mut file)
    }

    fn read(path: &Path, file: &mut SectionReader) -> Result<SegmentText> {
        let [words, frequent_types, has_arcs] = *file.section::<u32>()? else {
            return Err(Error::corrupt(path, "its header has the wrong size"));
        };
        let text = SegmentText {
            path: path.to_owned(),
            words,
            frequent_types,
            has_arcs: has_arcs != 0,
            dictionary: file.section()?,
            blocks: file.section()?,
            block_ends: file.section()?,
            boundaries: file.section()?,
            postings: file.section()?,
            posting_ends: file.section()?,
            documents: Documents::read(file)?,
            phrases: match file.format() {
                1 => Some([phrases::Phrases::read(file)?, phrases::Phrases::read(file)?]),
                _ => None,
            },
            columns: (file.format() > 1).then(|| StoredColumns::read(file)).transpose()?,
            paragraphs: (!file.is_at_end()).then(|| file.section()).transpose()?,
        };
        if text.boundaries.len() != words as usize / 64 + 1 {
            return Err(Error::corrupt(path, "its size in words is wrong"));
        }
        Ok(text)
    }

    pub fn words(&self) -> u32 {
        self.words
    }

    pub fn boundaries(&self) -> &[u64] {
        &self.boundaries
    }

    /// The positions of the sentence that holds the word at `position`.
    pub fn sentence_at(&self, position: u32) -> Range<u32> {
        let (cells, cell) =
            (self.boundaries.len(), |at: usize| self.boundaries.get(at).copied().unwrap_or(0));
        let (word, bit) = (position as usize / 64, position % 64);
        let masked =
            |at: usize, mask: u64| (at as u32 * 64, if at == word { cell(at) & mask } else { cell(at) });
        let up_to_here = u64::MAX >> (63 - bit);
        let before =
            (0..cells.min(word + 1)).rev().map(|at| masked(at, up_to_here)).find(|found| found.1 != 0);
        let after = (word..cells).map(|at| masked(at, !up_to_here)).find(|found| found.1 != 0);
        let start = before.map_or(0, |(base, bits)| base + 63 - bits.leading_zeros());
        start..after.map_or(self.words, |(base, bits)| base + bits.trailing_zeros()).min(self.words)
    }

    #[inline]
    pub fn ends_sentence(&self, position: u32) -> bool {
        self.boundaries
            .get((position as usize + 1) / 64)
            .is_some_and(|bits| bits >> ((position + 1) % 64) & 1 == 1)
    }

    pub fn tag_postings(&self, tag: Upos) -> Postings<'_> {
        Postings::Roaring(self.posting_ends.slice(tag as usize, &self.postings))
    }

    pub fn postings(&self, id: LocalId) -> Postings<'_> {
        let bytes = self.posting_ends.slice(Upos::ALL.len() + id.0 as usize, &self.postings);
        if id.0 < self.frequent_types { Postings::Roaring(bytes) } else { Postings::Gaps(bytes) }
    }

    /// How often a phrase occurs, if the segment has counted it. Each word is given by the lowest
    /// id among the types that are spelled like it.
    pub fn phrase_count(&self, kind: PhraseKind, words: &[LocalId]) -> Option<u64> {
        self.phrases.as_ref()?[kind as usize].count(words)
    }

    pub fn reader(&self) -> TextReader<'_> {
        TextReader::new(self)
    }

    /// Its types, under their local ids.
    pub(super) fn types(&self) -> Result<WordTypes> {
        dictionary::decode(&self.dictionary).ok_or_else(|| self.damaged("its dictionary"))
    }

    /// The whole text, with local ids as its type ids.
    pub fn passage(&self) -> Result<Passage> {
        let mut passage = Passage { types: self.types()?, ..Passage::default() };
        let (mut reader, boundaries) = (self.reader(), self.boundaries());
        for position in 0..self.words {
            let word = reader.word(position)?;
            if word.id.0 as usize >= passage.types.keys().len() {
                return Err(self.damaged("a block"));
            }
            if boundaries[position as usize / 64] >> (position % 64) & 1 == 1 {
                passage.end_sentence();
            }
            passage.push(TypeId(word.id.0), word.glued);
            word.arc.into_iter().for_each(|arc| push_coarse(&mut passage.columns, arc));
        }
        passage.end_sentence();
        let sentences = passage.sentence_ends.len() as u32;
        passage.paragraph_openers.extend(self.paragraph_openers().take_while(|&number| number < sentences));
        self.read_columns(passage.sentence_ends.len(), &mut passage.columns)?;
        Ok(passage)
    }

    pub(super) fn damaged(&self, part: &str) -> Error {
        Error::corrupt(&self.path, format!("{part} cannot be read"))
    }
}

/// Appends an arc of format 1.
fn push_coarse(columns: &mut Columns, arc: Arc) {
    let relation = columns.relations.intern(COARSE_RELATIONS.get(arc.relation as usize).unwrap_or(&""));
    columns.arcs.push(Arc { relation, ..arc });
}

/// A segment as a part of one index.
pub(crate) struct Segment {
    pub text: SegmentText,
    directory: Directory,
}

impl Segment {
    pub(super) fn open(text: &Path, directory: &Path, watch: &Watch) -> Result<Segment> {
        let text = SegmentText::read(text, &mut SectionReader::watched(text, TEXT_MAGIC, Some(watch))?)?;
        Ok(Segment { text, directory: Directory::open(directory, watch)? })
    }

    /// The vocabulary's id for each local id.
    pub fn types(&self) -> &[TypeId] {
        &self.directory.types
    }

    #[inline]
    pub fn global(&self, id: LocalId) -> TypeId {
        self.directory.types.get(id.0 as usize).copied().unwrap_or_default()
    }

    /// Some of its sentences, with their arcs.
    pub fn excerpt(&self, sentences: &[Range<u32>], vocabulary: &Vocabulary) -> Result<Passage> {
        let (mut passage, mut words, arcs) = (Passage::default(), self.text.reader(), self.text.arcs());
        // The passage's id for each of the segment's.
        let (mut ids, mut relations) =
            (vec![None; self.types().len()], vec![None; arcs.as_ref().map_or(0, |arcs| arcs.labels().len())]);
        for sentence in sentences {
            for position in sentence.clone() {
                let word = words.word(position)?;
                let known = ids.get_mut(word.id.0 as usize).ok_or_else(|| self.text.damaged("a block"))?;
                let id =
                    *known.get_or_insert_with(|| passage.types.intern(vocabulary.word(self.global(word.id))));
                passage.push(id, word.glued);
                word.arc.into_iter().for_each(|arc| push_coarse(&mut passage.columns, arc));
                if let Some(arcs) = &arcs {
                    let arc = arcs.get(position)?;
                    let intern = || passage.columns.relations.intern(arcs.labels().get(arc.relation));
                    let relation = *relations[arc.relation as usize].get_or_insert_with(intern);
                    passage.columns.arcs.push(Arc { relation, ..arc });
                }
            }
            passage.end_sentence();
        }
        Ok(passage)
    }

    /// The local ids of those of the types that the segment has.
    pub fn locals(&self, ids: impl Iterator<Item = TypeId>) -> Vec<LocalId> {
        self.directory.locals(ids)
    }
}
