//! The running text of a segment, as small zstd blocks.
//!
//! Before compression a block is: the first byte of each id, the further bytes of the long ids,
//! a bit for each word that no space follows, and in format 1 the arcs if the segment has them.

use super::{LocalId, SegmentText};
use crate::Result;
use crate::text::Arc;

pub(crate) const BLOCK_WORDS: usize = 2048;
/// Ids below this take one byte.
const SHORT_IDS: u32 = 160;
/// This first byte announces an id in three further bytes; those below it announce one.
const ESCAPE: u8 = 255;
const MEDIUM_IDS: u32 = SHORT_IDS + (ESCAPE as u32 - SHORT_IDS) * 256;
const MAX_BLOCK_BYTES: usize = BLOCK_WORDS * 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StoredWord {
    pub id: LocalId,
    pub glued: bool,
    /// Only format 1 keeps arcs here. The relation is one of the [`crate::text::COARSE_RELATIONS`].
    pub(super) arc: Option<Arc>,
}

/// Appends ids below 2^24: the first byte of each, then the further bytes.
fn encode_ids(ids: &[u32], bytes: &mut Vec<u8>) {
    bytes.extend(ids.iter().map(|&id| match id {
        ..SHORT_IDS => id as u8,
        SHORT_IDS..MEDIUM_IDS => (SHORT_IDS + (id - SHORT_IDS) / 256) as u8,
        _ => ESCAPE,
    }));
    for &id in ids {
        match id {
            ..SHORT_IDS => {}
            SHORT_IDS..MEDIUM_IDS => bytes.push((id - SHORT_IDS) as u8),
            _ => bytes.extend(&id.to_le_bytes()[..3]),
        }
    }
}

/// Reads `count` ids, and gives the bytes after them, of which there must be one at least.
fn decode_ids<'b>(bytes: &'b [u8], count: usize, ids: &mut Vec<u32>) -> Option<&'b [u8]> {
    let (first_bytes, mut rest) = bytes.split_at_checked(count)?;
    ids.clear();
    for &first in first_bytes {
        if first == ESCAPE {
            let &[low, middle, high] = rest.split_off(..3)? else { return None };
            ids.push(u32::from_le_bytes([low, middle, high, 0]));
            continue;
        }
        // There is always a byte to read; not branching is faster.
        let (first, low) = (u32::from(first), u32::from(*rest.first()?));
        let is_medium = first >= SHORT_IDS;
        let medium = (first.wrapping_sub(SHORT_IDS) << 8 | low).wrapping_add(SHORT_IDS);
        ids.push(std::hint::select_unpredictable(is_medium, medium, first));
        rest = &rest[usize::from(is_medium)..];
    }
    Some(rest)
}

/// Unpacks blocks, with a decompressor that is made on first use.
#[derive(Default)]
struct Frames(Option<zstd::bulk::Decompressor<'static>>);

impl Frames {
    pub fn decompress(&mut self, frame: &[u8], bytes: &mut Vec<u8>) -> Option<usize> {
        bytes.clear();
        bytes.reserve(MAX_BLOCK_BYTES);
        self.0.get_or_insert_with(Default::default).decompress_to_buffer(frame, bytes).ok()
    }
}

/// Appends the bytes of a block. `arcs` is empty or as long as `ids`.
pub(super) fn encode(ids: &[u32], glued: &[bool], arcs: &[Arc], bytes: &mut Vec<u8>) {
    encode_ids(ids, bytes);
    bytes.extend(glued.chunks(8).map(|eight| eight.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit))));
    bytes.extend(arcs.iter().flat_map(|arc| [arc.offset as u8, (arc.offset >> 8) as u8, arc.relation as u8]));
}

#[derive(Default)]
pub(super) struct Block {
    pub bytes: Vec<u8>,
    ids: Vec<u32>,
    /// Where the bits for spaces start in `bytes`.
    glued_at: usize,
}

impl Block {
    /// Reads `self.bytes` as a block of `words` words.
    pub fn decode(&mut self, words: usize, has_arcs: bool) -> Option<()> {
        let rest = decode_ids(&self.bytes, words, &mut self.ids)?;
        self.glued_at = self.bytes.len() - rest.len();
        (rest.len() == words.div_ceil(8) + if has_arcs { 3 * words } else { 0 }).then_some(())
    }

    #[inline]
    pub fn word(&self, at: usize) -> StoredWord {
        let arc_at = self.glued_at + self.ids.len().div_ceil(8) + 3 * at;
        let arc = self.bytes.get(arc_at..arc_at + 3);
        StoredWord {
            id: LocalId(self.ids[at]),
            glued: self.bytes[self.glued_at + at / 8] >> (at % 8) & 1 == 1,
            arc: arc.map(|arc| Arc { offset: i16::from_le_bytes([arc[0], arc[1]]), relation: arc[2].into() }),
        }
    }
}

/// Reads words by position. It keeps two neighbouring blocks, so reading in order is cheap.
pub(crate) struct TextReader<'a> {
    text: &'a SegmentText,
    frames: Frames,
    blocks: [(Option<usize>, Block); 2],
}

impl<'a> TextReader<'a> {
    pub(super) fn new(text: &'a SegmentText) -> TextReader<'a> {
        TextReader { text, frames: Frames::default(), blocks: Default::default() }
    }

    #[inline]
    pub fn word(&mut self, position: u32) -> Result<StoredWord> {
        let (number, at) = (position as usize / BLOCK_WORDS, position as usize % BLOCK_WORDS);
        if position >= self.text.words || self.blocks[number % 2].0 != Some(number) {
            let loaded = (position < self.text.words).then(|| self.load(number)).flatten();
            loaded.ok_or_else(|| self.text.damaged("a block"))?;
        }
        Ok(self.blocks[number % 2].1.word(at))
    }

    /// Calls `visit` with the local ids of the words at `positions`, a block at a time, and the first one's position.
    pub fn each_run(
        &mut self,
        positions: std::ops::Range<u32>,
        mut visit: impl FnMut(u32, &[u32]),
    ) -> Result<()> {
        let mut start = positions.start;
        while start < positions.end {
            self.word(start)?;
            let ids = &self.blocks[start as usize / BLOCK_WORDS % 2].1.ids[start as usize % BLOCK_WORDS..];
            let ids = &ids[..ids.len().min((positions.end - start) as usize)];
            visit(start, ids);
            start += ids.len() as u32;
        }
        Ok(())
    }

    #[cold]
    fn load(&mut self, number: usize) -> Option<()> {
        let (held, block) = &mut self.blocks[number % 2];
        *held = None;
        self.frames.decompress(self.text.block_ends.slice(number, &self.text.blocks), &mut block.bytes)?;
        block.decode(BLOCK_WORDS.min(self.text.words as usize - number * BLOCK_WORDS), self.text.has_arcs)?;
        *held = Some(number);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(128))]

        #[test]
        fn a_block_gives_back_its_words(
            words in prop::collection::vec(
                (prop_oneof![0..300u32, MEDIUM_IDS - 2..MEDIUM_IDS + 2, 0..1u32 << 24], any::<(bool, i16, u8)>()),
                1..80,
            ),
            has_arcs: bool,
        ) {
            let words = words.into_iter().map(|(id, (glued, offset, relation))| {
                StoredWord { id: LocalId(id), glued, arc: has_arcs.then_some(Arc { offset, relation: relation.into() }) }
            });
            let words: Vec<StoredWord> = words.collect();
            let (ids, glued): (Vec<_>, Vec<_>) = words.iter().map(|word| (word.id.0, word.glued)).unzip();
            let mut block = Block::default();
            encode(&ids, &glued, &words.iter().filter_map(|word| word.arc).collect::<Vec<_>>(), &mut block.bytes);
            prop_assert!(block.decode(words.len(), has_arcs).is_some());
            prop_assert_eq!((0..words.len()).map(|at| block.word(at)).collect::<Vec<_>>(), words);
        }

        #[test]
        fn any_bytes_are_read_whole_or_refused(bytes: Vec<u8>, words in 1..40usize, has_arcs: bool) {
            let mut block = Block { bytes, ..Block::default() };
            if block.decode(words, has_arcs).is_some() {
                prop_assert_eq!(block.word(words - 1).arc.is_some(), has_arcs);
            }
        }
    }
}
