//! The HEAD, DEPREL and XPOS of a segment's words. They lie apart from the text, so that only a query
//! that asks for them pays for them.
//!
//! A column numbers its distinct values by falling frequency, and holds a byte for each word, so that a
//! relation query reads any word's head at once. HEAD and DEPREL are one value, since each tells much about
//! the other.

use std::hash::Hash;

use foldhash::HashMap;

use super::SegmentText;
use crate::Result;
use crate::store::Strings;
use crate::store::sections::{Section, SectionReader, SectionWriter};
use crate::text::{Arc, Columns, Interner};

/// This byte says that the word's number is among the rare ones.
const ESCAPE: u8 = u8::MAX;
/// The words between two counts of the escapes so far.
const STRIDE: usize = 64;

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
    codes: Section<u8>,
    escapes_before: Section<u32>,
    /// The low halves of the rare numbers, and the high halves if any is not 0.
    rare: [Section<u16>; 2],
}

/// A column that is ready to be written.
struct Encoded<T> {
    values: Vec<T>,
    codes: Vec<u32>,
}

fn encode<T: Copy + Eq + Hash>(words: &[T]) -> Encoded<T> {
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
    Encoded { values: seen.into_iter().map(|(value, ..)| value).collect(), codes }
}

impl Column {
    fn write<T: Copy + Eq + Hash>(
        file: &mut SectionWriter,
        labels: &Interner,
        words: &[T],
        stored: impl Fn(T) -> [i32; 2],
    ) -> Result<()> {
        let Encoded { values, codes } = encode(words);
        Strings::write(file, labels.iter())?;
        file.section(&values.iter().copied().map(stored).collect::<Vec<_>>())?;
        let bytes: Vec<u8> = codes.iter().map(|&code| code.min(ESCAPE.into()) as u8).collect();
        file.section(&bytes)?;
        file.offsets(
            bytes.chunks(STRIDE).scan(0, |sum, some| Some(std::mem::replace(sum, *sum + escapes(some)))),
        )?;
        let rare = || codes.iter().filter(|&&code| code >= ESCAPE.into());
        file.section(&rare().map(|&code| code as u16).collect::<Vec<_>>())?;
        let highs = (values.len() > 1 << 16).then(|| rare().map(|&code| (code >> 16) as u16));
        file.section(&highs.into_iter().flatten().collect::<Vec<_>>())
    }

    fn read(file: &mut SectionReader) -> Result<Column> {
        Ok(Column {
            labels: Strings::read(file)?,
            values: file.section()?,
            codes: file.section()?,
            escapes_before: file.section()?,
            rare: [file.section()?, file.section()?],
        })
    }

    /// The number of a word whose byte is [`ESCAPE`].
    fn rare_code(&self, position: usize) -> Option<usize> {
        let earlier = escapes(self.codes.get(position / STRIDE * STRIDE..position)?);
        let rank = *self.escapes_before.get(position / STRIDE)? as usize + earlier;
        let [low, high] = self.rare.each_ref().map(|halves| halves.get(rank).map(|&half| usize::from(half)));
        Some(low? | high.unwrap_or(0) << 16)
    }
}

/// Of at most [`STRIDE`] bytes.
#[inline]
fn escapes(codes: &[u8]) -> usize {
    codes.iter().fold(0u8, |sum, &code| sum + u8::from(code == ESCAPE)).into()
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

/// What a column holds for each word.
pub(crate) trait Cell: Copy {
    fn new(offset: i16, label: u32) -> Self;
}

impl Cell for Arc {
    fn new(offset: i16, relation: u32) -> Arc {
        Arc { offset, relation }
    }
}

impl Cell for u32 {
    fn new(_: i16, label: u32) -> u32 {
        label
    }
}

/// Reads one column by position.
pub(crate) struct ColumnReader<'a, T> {
    text: &'a SegmentText,
    column: &'a Column,
    codes: &'a Section<u8>,
    values: &'a [[i32; 2]],
    labels: usize,
    cell: std::marker::PhantomData<T>,
}

impl<'a, T: Cell> ColumnReader<'a, T> {
    fn new(text: &'a SegmentText, column: &'a Column) -> Option<Self> {
        let (codes, values, labels) = (&column.codes, &*column.values, column.labels.len());
        (!values.is_empty()).then_some(ColumnReader {
            text,
            column,
            codes,
            values,
            labels,
            cell: Default::default(),
        })
    }

    /// The segment's DEPRELs or XPOS tags. Label 0 is the empty one, and every label that is read is here.
    pub fn labels(&self) -> &'a Strings {
        &self.column.labels
    }

    #[inline]
    pub fn get(&self, position: u32) -> Result<T> {
        let code = match self.codes.get(position as usize) {
            Some(&ESCAPE) => self.column.rare_code(position as usize),
            code => code.map(|&code| code.into()),
        };
        match code.and_then(|code| self.values.get(code)) {
            Some(&[offset, label]) if (label as usize) < self.labels => {
                Ok(T::new(offset as i16, label as u32))
            }
            _ => Err(self.text.damaged("a column")),
        }
    }

    /// Every word's value, and the labels under the same numbers.
    fn all(self) -> Result<(Vec<T>, Interner)> {
        let (mut values, mut labels) = (Vec::with_capacity(self.codes.len()), Interner::default());
        for position in 0..self.text.words {
            values.push(self.get(position)?);
        }
        let are_distinct = (0..).zip(self.labels().iter()).all(|(id, label)| labels.intern(label) == id);
        if are_distinct { Ok((values, labels)) } else { Err(self.text.damaged("a column")) }
    }
}

impl SegmentText {
    /// Each word's HEAD and DEPREL, unless no word has either. A word that has no head in a segment where
    /// others do is not [`Arc::is_attached`]. Format 1 has no such column.
    pub fn arcs(&self) -> Option<ColumnReader<'_, Arc>> {
        ColumnReader::new(self, &self.columns.as_ref()?.arcs)
    }

    /// The label of each word's XPOS, unless no word has one.
    pub fn xpos(&self) -> Option<ColumnReader<'_, u32>> {
        ColumnReader::new(self, &self.columns.as_ref()?.xpos)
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
