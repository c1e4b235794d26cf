//! Writing the text file of a segment.

use std::io;
use std::ops::Range;
use std::path::Path;

use zstd::zstd_safe::CParameter;

use super::blocks::{self, BLOCK_WORDS};
use super::columns::StoredColumns;
use super::phrases::Phrases;
use super::postings::{ROARING_FROM, push_gaps, push_roaring};
use super::{Document, Documents, LocalId, TEXT_MAGIC, dictionary, paragraphs};
use crate::store::sections::SectionWriter;
use crate::text::{Arc, Interner, Passage, TypeId, Upos, coarse_relation, lowercase};
use crate::{Error, Result};

/// Writes the text file in the given `format`. `order` lists the passage's types
/// with their frequencies, most frequent first; a type's position in it becomes its local id.
pub(crate) fn write_segment(
    path: &Path,
    passage: &Passage,
    order: &[(TypeId, u32)],
    documents: &[Document],
    format: u32,
) -> Result<()> {
    debug_assert!(order.len() < 1 << 24 && order.is_sorted_by(|a, b| a.1 >= b.1));
    let mut local = vec![0; passage.types.keys().len()];
    for (rank, (id, _)) in (0..).zip(order) {
        local[id.0 as usize] = rank;
    }
    let ids: Vec<u32> = passage.words.iter().map(|id| local[id.0 as usize]).collect();
    let types = order.iter().map(|&(id, _)| passage.types.get(id));
    let frequent_types = order.partition_point(|&(_, frequency)| frequency as usize >= ROARING_FROM);
    let mut boundaries = vec![0u64; ids.len() / 64 + 1];
    for &start in [0].iter().chain(&passage.sentence_ends) {
        boundaries[start as usize / 64] |= 1 << (start % 64);
    }

    let arcs = if format == 1 { coarse_arcs(passage) } else { Vec::new() };

    let mut file = SectionWriter::of_format(path, TEXT_MAGIC, format)?;
    file.section(&[ids.len() as u32, frequent_types as u32, u32::from(!arcs.is_empty())])?;
    file.section(&dictionary::encode(types.clone()).map_err(Error::at(path))?)?;
    let blocks = Packed::compress(ids.len(), |words, bytes| {
        blocks::encode(
            &ids[words.clone()],
            &passage.glued[words.clone()],
            arcs.get(words).unwrap_or(&[]),
            bytes,
        )
    });
    blocks.map_err(Error::at(path))?.write(&mut file)?;
    file.section(&boundaries)?;
    let tags: Vec<Upos> = types.clone().map(|word| word.upos).collect();
    invert(&ids, order, &tags).map_err(Error::at(path))?.write(&mut file)?;
    Documents::write(&mut file, documents, ids.len())?;
    if format == 1 {
        Phrases::write(&mut file, &ids, &boundaries, &lowest_ids(types.clone().map(|word| word.form)))?;
        Phrases::write(&mut file, &ids, &boundaries, &lowest_ids(types.map(|word| lowercase(word.form))))?;
    } else {
        StoredColumns::write(&mut file, &passage.columns)?;
        paragraphs::write(&mut file, &passage.paragraph_openers)?;
    }
    file.finish()
}

/// The arcs as format 1 keeps them.
fn coarse_arcs(passage: &Passage) -> Vec<Arc> {
    let coarse: Vec<u8> = passage.columns.relations.iter().map(coarse_relation).collect();
    passage
        .columns
        .arcs
        .iter()
        .map(|&arc| Arc { relation: coarse[arc.relation as usize].into(), ..arc })
        .collect()
}

/// Byte strings laid end to end.
#[derive(Default)]
struct Packed {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Packed {
    /// One zstd frame for each block of `words` words, whose bytes `encode` appends.
    fn compress(words: usize, encode: impl Fn(Range<usize>, &mut Vec<u8>)) -> io::Result<Packed> {
        let mut compressor = zstd::bulk::Compressor::new(1)?;
        compressor.set_parameter(CParameter::ChecksumFlag(true))?;
        let (mut packed, mut block) = (Packed::default(), Vec::new());
        for start in (0..words).step_by(BLOCK_WORDS) {
            block.clear();
            encode(start..words.min(start + BLOCK_WORDS), &mut block);
            packed.bytes.extend(compressor.compress(&block)?);
            packed.close();
        }
        Ok(packed)
    }

    fn close(&mut self) {
        self.ends.push(self.bytes.len());
    }

    fn write(self, file: &mut SectionWriter) -> Result<()> {
        file.section(&self.bytes)?;
        file.offsets(self.ends.into_iter())
    }
}

/// The postings of each tag, then of each type.
fn invert(ids: &[u32], order: &[(TypeId, u32)], tags: &[Upos]) -> io::Result<Packed> {
    let mut tag_sizes = [0; Upos::ALL.len()];
    for (&tag, &(_, frequency)) in tags.iter().zip(order) {
        tag_sizes[tag as usize] += frequency;
    }
    let (mut packed, mut positions) = (Packed::default(), vec![0; ids.len()]);
    for list in group(ids.iter().map(|&id| tags[id as usize] as u32), tag_sizes.into_iter(), &mut positions) {
        push_roaring(&mut packed.bytes, list)?;
        packed.close();
    }
    for list in group(ids.iter().copied(), order.iter().map(|&(_, frequency)| frequency), &mut positions) {
        if list.len() >= ROARING_FROM {
            push_roaring(&mut packed.bytes, list)?;
        } else {
            push_gaps(&mut packed.bytes, list);
        }
        packed.close();
    }
    Ok(packed)
}

/// A counting sort: the positions of each value, given how many it has.
fn group(
    values: impl Iterator<Item = u32>,
    sizes: impl Iterator<Item = u32>,
    positions: &mut [u32],
) -> impl Iterator<Item = &[u32]> {
    let mut next: Vec<u32> = sizes.scan(0, |end, size| Some(std::mem::replace(end, *end + size))).collect();
    for (position, value) in (0..).zip(values) {
        positions[next[value as usize] as usize] = position;
        next[value as usize] += 1;
    }
    let positions = &*positions;
    next.into_iter()
        .scan(0, |start, end| Some(&positions[std::mem::replace(start, end) as usize..end as usize]))
}

/// For each spelling in turn, the number of the first that equals it.
fn lowest_ids(spellings: impl Iterator<Item = impl AsRef<str>>) -> Vec<LocalId> {
    let (mut seen, mut first) = (Interner::default(), Vec::new());
    let lowest = (0..).zip(spellings).map(|(id, spelling)| {
        let number = seen.intern(spelling.as_ref()) as usize;
        first.resize(seen.len(), LocalId(id));
        first[number]
    });
    lowest.collect()
}
