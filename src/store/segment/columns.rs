//! The HEAD, DEPREL and XPOS of a segment's words. They lie apart from the text, so that only a query
//! that asks for them pays for them.
//!
//! A column numbers its distinct values by falling frequency, and holds each word's number in zstd
//! blocks. HEAD and DEPREL are one value, since each tells much about the other.

use std::hash::Hash;
use std::io;

use foldhash::HashMap;

use super::SegmentText;
use super::blocks::{BLOCK_WORDS, Frames, decode_ids, encode_ids};
use super::write::Packed;
use crate::Result;
use crate::store::Strings;
use crate::store::sections::{Section, SectionReader, SectionWriter};
use crate::text::{Arc, Columns, Interner};

pub(super) struct StoredColumns {
    arcs: Column,
    xpos: Column,
    /// The numbers of the sentences whose trees came with the input, as runs of start and end.
    given: Section<[u32; 2]>,
}

struct Column {
    labels: Strings,
    /// The offset to the head, which is 0 for XPOS, and the label.
    values: Section<[i32; 2]>,
    blocks: Section<u8>,
    block_ends: Section<u32>,
}

/// A column that is ready to be written.
struct Encoded<T> {
    values: Vec<T>,
    blocks: Packed,
}

fn encode<T: Copy + Eq + Hash>(words: &[T]) -> io::Result<Encoded<T>> {
    let (mut numbers, mut seen) = (HashMap::default(), Vec::new());
    let mut codes: Vec<u32> = Vec::with_capacity(words.len());
    for &value in words {
        let number = *numbers.entry(value).or_insert_with(|| {
            seen.push((value, seen.len(), 0u32));
            seen.len() - 1
        });
        seen[number].2 += 1;
        codes.push(number as u32);
    }
    seen.sort_by_key(|&(.., frequency)| std::cmp::Reverse(frequency));
    let mut ranks = vec![0; seen.len()];
    (0..).zip(&seen).for_each(|(rank, &(_, number, _))| ranks[number] = rank);
    codes.iter_mut().for_each(|code| *code = ranks[*code as usize]);
    let blocks = Packed::compress(codes.len(), |words, bytes| encode_ids(&codes[words], bytes))?;
    Ok(Encoded { values: seen.into_iter().map(|(value, ..)| value).collect(), blocks })
}

impl Column {
    fn write<T: Copy + Eq + Hash>(
        file: &mut SectionWriter,
        labels: &Interner,
        words: &[T],
        stored: impl Fn(T) -> [i32; 2],
    ) -> Result<()> {
        let Encoded { values, blocks } = encode(words).map_err(|error| file.failure(error))?;
        Strings::write(file, labels.iter())?;
        file.section(&values.into_iter().map(stored).collect::<Vec<_>>())?;
        blocks.write(file)
    }

    fn read(file: &mut SectionReader) -> Result<Column> {
        let labels = Strings::read(file)?;
        Ok(Column { labels, values: file.section()?, blocks: file.section()?, block_ends: file.section()? })
    }
}

impl StoredColumns {
    pub fn write(file: &mut SectionWriter, columns: &Columns) -> Result<()> {
        Column::write(file, &columns.relations, &columns.arcs, |arc| {
            [arc.offset.into(), arc.relation as i32]
        })?;
        Column::write(file, &columns.xpos_labels, &columns.xpos, |label| [0, label as i32])?;
        let runs = columns.given.chunk_by(|a, b| a + 1 == *b).map(|run| [run[0], run[0] + run.len() as u32]);
        file.section(&runs.collect::<Vec<_>>())
    }

    pub fn read(file: &mut SectionReader) -> Result<StoredColumns> {
        Ok(StoredColumns { arcs: Column::read(file)?, xpos: Column::read(file)?, given: file.section()? })
    }
}

/// Reads one column by position. It keeps two neighbouring blocks, so reading in order is cheap.
pub(crate) struct ColumnReader<'a, T> {
    text: &'a SegmentText,
    column: &'a Column,
    value: fn(i16, u32) -> T,
    frames: Frames,
    bytes: Vec<u8>,
    codes: Vec<u32>,
    blocks: [(Option<usize>, Vec<T>); 2],
}

impl<'a, T: Copy> ColumnReader<'a, T> {
    fn new(text: &'a SegmentText, column: &'a Column, value: fn(i16, u32) -> T) -> Option<Self> {
        let (frames, bytes, codes, blocks) = Default::default();
        (!column.values.is_empty()).then_some(ColumnReader {
            text,
            column,
            value,
            frames,
            bytes,
            codes,
            blocks,
        })
    }

    /// The segment's DEPRELs or XPOS tags. Label 0 is the empty one, and every label that is read is here.
    pub fn labels(&self) -> &'a Strings {
        &self.column.labels
    }

    #[inline]
    pub fn get(&mut self, position: u32) -> Result<T> {
        let (text, position) = (self.text, position as usize);
        let value = self.block(position / BLOCK_WORDS)?.get(position % BLOCK_WORDS);
        value.copied().ok_or_else(|| text.damaged("a column"))
    }

    /// The values of the words from `number * BLOCK_WORDS` on.
    #[inline]
    pub fn block(&mut self, number: usize) -> Result<&[T]> {
        if self.blocks[number % 2].0 != Some(number) {
            self.load(number).ok_or_else(|| self.text.damaged("a column"))?;
        }
        Ok(&self.blocks[number % 2].1)
    }

    #[cold]
    fn load(&mut self, number: usize) -> Option<()> {
        let Column { labels, values, blocks, block_ends } = self.column;
        let (held, block) = &mut self.blocks[number % 2];
        *held = None;
        let words = (self.text.words as usize).checked_sub(number * BLOCK_WORDS)?.min(BLOCK_WORDS);
        self.frames.decompress(block_ends.slice(number, blocks), &mut self.bytes)?;
        // The decoder of ids looks one byte ahead.
        self.bytes.push(0);
        decode_ids(&self.bytes, words, &mut self.codes).filter(|rest| rest.len() == 1)?;
        let (values, labels): (&[[i32; 2]], _) = (values, labels.len());
        block.clear();
        for &code in &self.codes {
            let &[offset, label] = values.get(code as usize).filter(|value| (value[1] as usize) < labels)?;
            block.push((self.value)(offset as i16, label as u32));
        }
        *held = Some(number);
        Some(())
    }

    /// Every word's value, and the labels under the same numbers.
    fn all(mut self) -> Result<(Vec<T>, Interner)> {
        let (mut values, mut labels) = (Vec::with_capacity(self.text.words as usize), Interner::default());
        for number in 0..(self.text.words as usize).div_ceil(BLOCK_WORDS) {
            values.extend(self.block(number)?);
        }
        let are_distinct = (0..).zip(self.labels().iter()).all(|(id, label)| labels.intern(label) == id);
        if are_distinct { Ok((values, labels)) } else { Err(self.text.damaged("a column")) }
    }
}

impl SegmentText {
    /// Each word's HEAD and DEPREL, unless no word has either. A word that has no head in a segment where
    /// others do is not [`Arc::is_attached`]. Format 1 has no such column.
    pub fn arcs(&self) -> Option<ColumnReader<'_, Arc>> {
        ColumnReader::new(self, &self.columns.as_ref()?.arcs, |offset, relation| Arc { offset, relation })
    }

    /// The label of each word's XPOS, unless no word has one.
    pub fn xpos(&self) -> Option<ColumnReader<'_, u32>> {
        ColumnReader::new(self, &self.columns.as_ref()?.xpos, |_, label| label)
    }

    /// Fills in the columns of the whole segment, which has this many sentences.
    pub(super) fn read_columns(&self, sentences: usize, columns: &mut Columns) -> Result<()> {
        if let Some(arcs) = self.arcs() {
            (columns.arcs, columns.relations) = arcs.all()?;
        }
        if let Some(xpos) = self.xpos() {
            (columns.xpos, columns.xpos_labels) = xpos.all()?;
        }
        let runs = self.columns.iter().flat_map(|stored| stored.given.iter());
        columns.given.extend(runs.flat_map(|&[start, end]| start..end.min(sentences as u32)).take(sentences));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::write_segment;
    use super::*;
    use crate::text::{Passage, Sentence, Word};

    proptest! {
        #![proptest_config(crate::seeded(12))]

        /// There are more labels than a byte can number, and more words than a block holds.
        #[test]
        fn a_segment_gives_back_every_head_and_label(
            sentences in prop::collection::vec(
                (prop::collection::vec((prop::option::weighted(0.99, 0..40u32), 0..400u32, 0..700u32), 40), any::<bool>()),
                1..120,
            ),
        ) {
            let (mut passage, mut expected) = (Passage::default(), Vec::new());
            for (number, (words, is_filled)) in (0..).zip(sentences) {
                let word = |(own, (head, relation, xpos)): (u32, (Option<u32>, u32, u32))| match is_filled {
                    true => Word {
                        head: head.filter(|&head| head != own),
                        relation: format!("dep:{relation}").into(),
                        xpos: format!("X{xpos}").into(),
                        ..Word::default()
                    },
                    false => Word::default(),
                };
                let sentence = Sentence { words: (1..).zip(words).map(word).collect(), ..Sentence::default() };
                passage.columns.push_sentence(passage.words.len(), &sentence);
                passage.columns.given.extend(is_filled.then_some(number));
                passage.push_sentence(&sentence);
                expected.extend(sentence.words.into_iter().map(|word| (word.head, word.relation, word.xpos)));
            }
            passage.columns.pad(passage.words.len());
            let folder = tempfile::tempdir().unwrap();
            let (path, order) = (folder.path().join("text"), [(passage.words[0], passage.words.len() as u32)]);
            write_segment(&path, &passage, &order, &[], 2).unwrap();
            let columns = SegmentText::open_verified(&path).unwrap().passage().unwrap().columns;
            prop_assert_eq!(&columns.given, &passage.columns.given);
            for (at, (head, relation, xpos)) in expected.into_iter().enumerate() {
                let (arc, start) = (columns.arcs.get(at).copied().unwrap_or(Arc::NONE), at / 40 * 40);
                let number = arc.head(at, &(start..start + 40)).map_or(0, |head| (head - start + 1) as u32);
                prop_assert_eq!(arc.is_attached().then_some(number), head);
                prop_assert_eq!(columns.relations.get(arc.relation), relation);
                prop_assert_eq!(columns.xpos_labels.get(columns.xpos.get(at).copied().unwrap_or(0)), xpos);
            }
        }
    }
}
