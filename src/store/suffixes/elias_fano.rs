//! A sorted list of numbers in blocks, each in Elias and Fano's code with a width of its own
//! (the uniform partition of Ottaviano and Venturini, 2014).
//!
//! A block holds its numbers less its first one: the high bits of each in unary, then the low bits.

use crate::Result;
use crate::store::sections::{Section, SectionReader, SectionWriter};

const BLOCK: usize = 128;
/// The high bits of a block's last number are below this, so its unary part has fewer than 384 bits.
const MAX_HIGH: u64 = 2 * BLOCK as u64;
const FIRST_BITS: u32 = 56;

#[derive(Default)]
pub(super) struct EliasFanoWriter {
    /// For each block, its first number, and in the top byte the width of its low bits.
    heads: Vec<u64>,
    /// Where each block ends in `bytes`.
    ends: Vec<usize>,
    bytes: Vec<u8>,
    pending: Vec<u64>,
}

impl EliasFanoWriter {
    /// Numbers never fall, and are below 2^56.
    #[inline]
    pub fn push(&mut self, number: u64) {
        self.pending.push(number);
        if self.pending.len() == BLOCK {
            self.close_block();
        }
    }

    fn close_block(&mut self) {
        let (first, last) = (self.pending[0], self.pending[self.pending.len() - 1]);
        self.pending.resize(BLOCK, last);
        let width = ((last - first) / MAX_HIGH).checked_ilog2().map_or(0, |bits| bits + 1);
        let (mut highs, mut lows) = ([0u8; 3 * BLOCK / 8], [0u8; BLOCK * FIRST_BITS as usize / 8 + 8]);
        let (mut buffer, mut held, mut written) = (0u64, 0, 0);
        for (at, number) in self.pending.drain(..).enumerate() {
            let bit = ((number - first) >> width) as usize + at;
            highs[bit / 8] |= 1 << (bit % 8);
            buffer |= ((number - first) & ((1 << width) - 1)) << held;
            lows[written..written + 8].copy_from_slice(&buffer.to_le_bytes());
            let whole = (held + width) / 8;
            (buffer, held, written) = (buffer >> (8 * whole), (held + width) % 8, written + whole as usize);
        }
        self.bytes.extend(&highs[..(((last - first) >> width) as usize + BLOCK).div_ceil(8)]);
        self.bytes.extend(&lows[..written]);
        self.heads.push(u64::from(width) << FIRST_BITS | first);
        self.ends.push(self.bytes.len());
    }

    pub fn write(mut self, file: &mut SectionWriter) -> Result<()> {
        let len = self.heads.len() * BLOCK + self.pending.len();
        if !self.pending.is_empty() {
            self.close_block();
        }
        // The reader takes eight bytes at a time.
        self.bytes.extend([0; 8]);
        file.section(&[len as u64])?;
        file.section(&self.heads)?;
        file.offsets([0].into_iter().chain(self.ends))?;
        file.section(&self.bytes)
    }
}

/// Damaged bytes give other ranks, never a panic.
pub(super) struct EliasFano {
    len: usize,
    heads: Section<u64>,
    bounds: Section<u32>,
    bytes: Section<u8>,
}

#[inline]
fn eight_bytes(bytes: &[u8], at: usize) -> u64 {
    bytes.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&eight| u64::from_le_bytes(eight))
}

/// The number of the `rank`th bit that is set, counting from 0.
#[inline]
fn select(mut bits: u64, mut rank: u32) -> usize {
    let mut found = 0;
    for width in [32, 16, 8, 4, 2, 1] {
        let below = (bits & ((1 << width) - 1)).count_ones();
        let is_above = u32::from(rank >= below);
        (bits, rank, found) = (bits >> (width * is_above), rank - below * is_above, found + width * is_above);
    }
    found as usize
}

impl EliasFano {
    pub fn read(file: &mut SectionReader) -> Result<EliasFano> {
        let len = file.section::<u64>()?.first().map_or(0, |&len| len as usize);
        Ok(EliasFano { len, heads: file.section()?, bounds: file.section()?, bytes: file.section()? })
    }

    /// How many numbers are below `bound`, given that the answer is from `least` to `most`.
    pub fn rank(&self, bound: u64, least: usize, most: usize) -> usize {
        let first_of = |head: u64| head & ((1 << FIRST_BITS) - 1);
        let heads = self.heads.get(least / BLOCK..most.min(self.len).div_ceil(BLOCK)).unwrap_or_default();
        let Some(at) = heads.partition_point(|&head| first_of(head) < bound).checked_sub(1) else {
            return least;
        };
        let (block, head) = (least / BLOCK + at, heads[at]);
        let inside =
            self.rank_in(block, (head >> FIRST_BITS) as usize % 64, bound.saturating_sub(first_of(head)));
        (block * BLOCK + inside.unwrap_or(0)).min(most).max(least)
    }

    fn rank_in(&self, block: usize, width: usize, bound: u64) -> Option<usize> {
        let &[start, end] = self.bounds.get(block..block + 2)? else { return None };
        let bytes = self.bytes.get(start as usize..end as usize + 8)?;
        let lows = (end.checked_sub(start)? as usize).checked_sub(BLOCK / 8 * width)?;
        // How many numbers have high bits up to `high`: the ones before that zero.
        let up_to = |high: u64| {
            let mut zeros = high;
            for word in 0..3 * BLOCK / 64 {
                let bits = !eight_bytes(bytes, word * 8);
                match zeros.checked_sub(bits.count_ones().into()) {
                    Some(rest) => zeros = rest,
                    None => return (word * 64 + select(bits, zeros as u32) - high as usize).min(BLOCK),
                }
            }
            BLOCK
        };
        let (high, mask) = (bound >> width, (1 << width) - 1);
        let (mut from, mut to) = (high.checked_sub(1).map_or(0, up_to), up_to(high));
        while from < to {
            let middle = from.midpoint(to);
            let low = eight_bytes(bytes, lows + middle * width / 8) >> (middle * width % 8) & mask;
            (from, to) = if low < bound & mask { (middle + 1, to) } else { (from, middle) };
        }
        Some(from)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(24))]

        #[test]
        fn a_rank_is_the_count_of_smaller_numbers(
            runs in prop::collection::vec((0..40u32, prop::collection::vec(any::<u64>(), 1..200)), 0..6),
        ) {
            let gaps = runs.into_iter().flat_map(|(bits, gaps)| gaps.into_iter().map(move |gap| gap % (1 << (bits * bits / 40))));
            let numbers: Vec<u64> = gaps.scan(0, |sum, gap| Some(*sum + gap).inspect(|&next| *sum = next)).collect();
            let (folder, mut writer) = (tempfile::tempdir().unwrap(), EliasFanoWriter::default());
            let path = folder.path().join("list");
            let mut file = SectionWriter::create(&path, b"ACERVOxx").unwrap();
            numbers.iter().for_each(|&number| writer.push(number));
            writer.write(&mut file).and_then(|()| file.finish()).unwrap();
            let list = EliasFano::read(&mut SectionReader::open(&path, b"ACERVOxx").unwrap()).unwrap();
            for bound in numbers.iter().flat_map(|&number| [number / 2, number, number + 1]).chain([1 << 55]) {
                let smaller = numbers.iter().filter(|&&number| number < bound).count();
                prop_assert_eq!(list.rank(bound, 0, numbers.len()), smaller);
                prop_assert_eq!(list.rank(bound, smaller.saturating_sub(3), numbers.len().min(smaller + 1)), smaller);
            }
        }
    }
}
