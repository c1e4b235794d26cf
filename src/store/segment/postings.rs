//! The positions of one type or tag, read in place.
//!
//! A long list is a roaring bitmap in its portable form without run containers. A short one is
//! varint gaps, because there roaring's eight bytes a container would outweigh the positions.

use std::io;

use roaring::RoaringBitmap;

use crate::store::varint;

/// Lists of at least this many positions are roaring bitmaps.
pub(super) const ROARING_FROM: usize = 512;
/// Roaring keeps a container of more positions than this as a bitmap.
const ARRAY_LIMIT: usize = 4096;

pub(super) fn push_gaps(bytes: &mut Vec<u8>, positions: &[u32]) {
    positions.iter().fold(0, |previous, &position| {
        varint::push(bytes, (position - previous).into());
        position
    });
}

pub(super) fn push_roaring(bytes: &mut Vec<u8>, positions: &[u32]) -> io::Result<()> {
    RoaringBitmap::from_sorted_iter(positions.iter().copied())
        .map_err(io::Error::other)?
        .serialize_into(bytes)
}

/// The low 16 bits of the positions that share their high bits, in little-endian bytes.
#[derive(Clone, Copy)]
pub(crate) enum Container<'a> {
    Array(&'a [[u8; 2]]),
    Bitmap(&'a [[u8; 8]; 1024]),
}

impl Container<'_> {
    #[inline]
    pub fn contains(self, low: u16) -> bool {
        match self {
            Container::Bitmap(cells) => cells.as_flattened()[usize::from(low / 8)] >> (low % 8) & 1 == 1,
            Container::Array(lows) => from(lows, low).first() == Some(&low.to_le_bytes()),
        }
    }

    /// The bits of the 64 positions from `64 * cell` on.
    #[inline]
    pub fn cell(self, cell: u16) -> u64 {
        match self {
            Container::Bitmap(cells) => u64::from_le_bytes(cells[usize::from(cell)]),
            Container::Array(lows) => {
                let lows = from(lows, cell * 64).iter().map(|&low| u16::from_le_bytes(low));
                lows.take_while(|low| low / 64 == cell).fold(0, |bits, low| bits | 1 << (low % 64))
            }
        }
    }
}

/// The values from `low` on. Positions are spread evenly enough that two guesses come close, which
/// touches fewer cache lines than a binary search.
#[inline]
fn from(lows: &[[u8; 2]], low: u16) -> &[[u8; 2]] {
    const NEAR: usize = 8;
    let value = |at: usize| u16::from_le_bytes(lows[at]);
    let mut guess = (usize::from(low) * lows.len()) >> 16;
    if lows.len() > 2 * NEAR {
        let miss = low as isize - value(guess) as isize;
        guess =
            guess.saturating_add_signed((miss * lows.len() as isize) >> 16).clamp(NEAR, lows.len() - NEAR);
        let near = &lows[guess - NEAR..guess + NEAR];
        let below = near.iter().filter(|&&found| u16::from_le_bytes(found) < low).count();
        if (1..2 * NEAR).contains(&below) {
            return &lows[guess - NEAR + below..];
        }
    }
    &lows[lows.partition_point(|&found| u16::from_le_bytes(found) < low)..]
}

/// Damaged bytes give fewer or other positions, never a panic.
#[derive(Clone, Copy)]
pub(crate) enum Postings<'a> {
    Gaps(&'a [u8]),
    Roaring(&'a [u8]),
}

impl<'a> Postings<'a> {
    /// About how many positions there are.
    pub fn estimate(self) -> usize {
        match self {
            Postings::Gaps(bytes) => bytes.len().div_ceil(2),
            Postings::Roaring(bytes) => headers(bytes).map(|(_, len, _)| len).sum(),
        }
    }

    /// A roaring list's containers, each with the high bits of its positions.
    pub fn containers(bytes: &'a [u8]) -> impl Iterator<Item = (usize, Container<'a>)> {
        headers(bytes).filter_map(move |(key, len, offset)| {
            let body = bytes.get(offset..)?;
            let container = match len {
                ..=ARRAY_LIMIT => Container::Array(body.as_chunks().0.get(..len)?),
                _ => Container::Bitmap(body.as_chunks().0.first_chunk()?),
            };
            Some((key, container))
        })
    }

    /// Calls `visit` with each position before `end` in order, and maybe with some later ones.
    #[inline]
    pub fn for_each_before(self, end: u32, mut visit: impl FnMut(u32)) {
        match self {
            Postings::Gaps(mut bytes) => {
                let mut position = 0u32;
                while let Some(gap) = varint::take(&mut bytes).filter(|_| position < end) {
                    position = position.wrapping_add(gap as u32);
                    visit(position);
                }
            }
            Postings::Roaring(bytes) => {
                for (key, container) in
                    Postings::containers(bytes).take_while(|&(key, _)| key << 16 < end as usize)
                {
                    let base = (key as u32) << 16;
                    match container {
                        Container::Array(lows) => {
                            lows.iter().for_each(|&low| visit(base | u32::from(u16::from_le_bytes(low))))
                        }
                        Container::Bitmap(words) => {
                            for (at, &word) in (0..).zip(words) {
                                set_bits(u64::from_le_bytes(word))
                                    .for_each(|bit| visit(base | at << 6 | bit));
                            }
                        }
                    }
                }
            }
        }
    }
}

/// The numbers of the bits that are set, lowest first.
#[inline]
pub(crate) fn set_bits(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(bit)
    })
}

/// Each container's key, number of positions and offset.
fn headers(bytes: &[u8]) -> impl Iterator<Item = (usize, usize, usize)> + '_ {
    let fields = bytes.as_chunks::<4>().0;
    let count = fields.get(1).map_or(0, |&count| u32::from_le_bytes(count) as usize);
    let (descriptions, offsets) =
        fields.get(2..).and_then(|rest| rest.split_at_checked(count)).unwrap_or_default();
    descriptions.iter().zip(offsets).map(|(&description, &offset)| {
        let description = u32::from_le_bytes(description) as usize;
        (description & 0xffff, (description >> 16) + 1, u32::from_le_bytes(offset) as usize)
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn listed(postings: Postings<'_>) -> Vec<u32> {
        let mut positions = Vec::new();
        postings.for_each_before(u32::MAX, |position| positions.push(position));
        positions
    }

    proptest! {
        #![proptest_config(crate::seeded(32))]

        #[test]
        fn both_encodings_give_back_their_positions(
            scattered in prop::collection::vec(0..400_000u32, 0..300),
            dense in prop_oneof![0..9000u32, 4094..4099u32],
        ) {
            let bitmap: RoaringBitmap = scattered.into_iter().chain(500_000..500_000 + dense).collect();
            let positions: Vec<u32> = bitmap.iter().collect();
            let (mut gaps, mut roaring) = (Vec::new(), Vec::new());
            push_gaps(&mut gaps, &positions);
            push_roaring(&mut roaring, &positions).unwrap();
            prop_assert_eq!(&listed(Postings::Gaps(&gaps)), &positions);
            prop_assert_eq!(&listed(Postings::Roaring(&roaring)), &positions);
            prop_assert_eq!(Postings::Roaring(&roaring).estimate(), positions.len());
        }
    }
}
