//! The parts of a segment that can hold a match, in cells of 64 positions.
//!
//! A bitmap over a window has one `u64` for each of its cells, so a rare word makes all later work
//! small. A window that would keep much of the segment keeps all of it, which is quicker to fill.

use std::ops::Range;

use super::bitmap::Bitmap;
use crate::store::{Container, Index, Postings, set_bits};

/// The cells that are stepped together: enough for vector instructions, few enough to stay in cache.
pub(super) const TILE: usize = 64;
/// How far past its last cell a bitmap may be read.
const PADDING: usize = TILE + 2;
/// A selection narrows the window only if it is expected to leave at most this share of it.
const NARROWING_SHARE: f64 = 0.6;
/// About how far a match of no fixed length reaches on each side.
const TYPICAL_SENTENCE: u32 = 24;

const CELLS_PER_CONTAINER: usize = 1024;

pub(super) struct Window {
    /// No position from here on is searched.
    pub end: u32,
    /// `None` for every cell up to `end`.
    some: Option<Cells>,
}

struct Cells {
    /// In order.
    numbers: Vec<u32>,
    /// A bit for each cell of the segment.
    chosen: Vec<u64>,
    /// For each `u64` of `chosen`, the cells before it.
    before: Vec<u32>,
}

impl Cells {
    #[inline]
    fn rank(&self, cell: usize) -> Option<usize> {
        let (chosen, bit) = (*self.chosen.get(cell / 64)?, 1 << (cell % 64));
        (chosen & bit != 0).then(|| (self.before[cell / 64] + (chosen & (bit - 1)).count_ones()) as usize)
    }
}

/// Sets the bits of the cells that hold any of `positions`.
#[inline]
fn choose(chosen: &mut [u64], positions: Range<u32>, end: u32) {
    for cell in positions.start as usize / 64..positions.end.min(end).div_ceil(64) as usize {
        chosen[cell / 64] |= 1 << (cell % 64);
    }
}

impl Window {
    pub fn new(end: u32, within: Option<&[Range<u32>]>) -> Window {
        let whole = Window { end, some: None };
        let Some(ranges) = within else { return whole };
        let mut chosen = whole.no_cells();
        ranges.iter().for_each(|range| choose(&mut chosen, range.clone(), end));
        whole.keeping(chosen)
    }

    fn no_cells(&self) -> Vec<u64> {
        vec![0; (self.end as usize).div_ceil(64 * 64)]
    }

    fn keeping(self, mut chosen: Vec<u64>) -> Window {
        if let Some(cells) = &self.some {
            chosen.iter_mut().zip(&cells.chosen).for_each(|(new, old)| *new &= old);
        }
        let (mut numbers, mut before) = (Vec::new(), Vec::with_capacity(chosen.len()));
        for (group, &bits) in (0..).zip(&chosen) {
            before.push(numbers.len() as u32);
            numbers.extend(set_bits(bits).map(|bit| group * 64 + bit));
        }
        let is_small = numbers.len() <= self.end as usize / 64 / 3;
        Window { end: self.end, some: is_small.then_some(Cells { numbers, chosen, before }) }
    }

    /// The part of the window that is within `reach` of a position in `postings`.
    pub fn around(self, postings: &[Postings<'_>], reach: impl Fn(u32) -> Range<u32>) -> Window {
        let mut chosen = self.no_cells();
        let mut visit = |position: u32| {
            if position < self.end {
                choose(&mut chosen, reach(position), self.end);
            }
        };
        for &list in postings.iter().filter(|_| self.some.is_none()) {
            list.for_each_before(self.end, &mut visit);
        }
        if let Some(cells) = &self.some {
            let mut bits = self.filled(0);
            postings.iter().for_each(|&list| self.flip(list, &mut bits));
            for (&cell, &bits) in cells.numbers.iter().zip(bits.iter()) {
                set_bits(bits).for_each(|bit| visit(cell * 64 + bit));
            }
        }
        self.keeping(chosen)
    }

    pub fn len(&self) -> usize {
        self.some.as_ref().map_or(self.end.div_ceil(64) as usize, |cells| cells.numbers.len())
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number in the segment of the window's cell at `rank`.
    #[inline]
    pub fn cell(&self, rank: usize) -> usize {
        self.some.as_ref().map_or(rank, |cells| cells.numbers[rank] as usize)
    }

    /// The rank of a cell of the segment, if the window has it.
    #[inline]
    pub fn rank(&self, cell: usize) -> Option<usize> {
        self.some.as_ref().map_or((cell < self.len()).then_some(cell), |cells| cells.rank(cell))
    }

    /// A bitmap over the window, with room after it for the scan to read past the end.
    pub fn filled(&self, bits: u64) -> Bitmap {
        let mut all = Bitmap::empty();
        all.resize(self.len() + PADDING, bits);
        all
    }

    /// A bitmap over the window from each cell's number, and whether the cell before it is there too.
    pub fn map(&self, bits: impl Fn(usize, bool) -> u64) -> Bitmap {
        let mut all = Bitmap::empty();
        match &self.some {
            None => all.extend((0..self.len()).map(|cell| bits(cell, true))),
            Some(Cells { numbers, .. }) => {
                let previous = [u32::MAX].into_iter().chain(numbers.iter().copied());
                all.extend(
                    numbers
                        .iter()
                        .zip(previous)
                        .map(|(&cell, previous)| bits(cell as usize, previous.wrapping_add(1) == cell)),
                );
            }
        }
        all.resize(self.len() + PADDING, 0);
        all
    }

    /// Inverts the bit of each position of `postings` that is in the window.
    pub fn flip(&self, postings: Postings<'_>, bits: &mut [u64]) {
        let Postings::Roaring(bytes) = postings else {
            return postings.for_each_before(self.end, |position| {
                if let Some(rank) = self.rank(position as usize / 64) {
                    bits[rank] ^= 1 << (position % 64);
                }
            });
        };
        for (key, container) in Postings::containers(bytes) {
            let first = key * CELLS_PER_CONTAINER;
            let Some(cells) = &self.some else {
                match bits.get_mut(first..self.len()) {
                    Some(bits) => flip_all(container, bits),
                    None => break,
                }
                continue;
            };
            let before =
                |cell: usize| cells.before.get(cell / 64).map_or(self.len(), |&before| before as usize);
            let ranks = before(first)..before(first + CELLS_PER_CONTAINER);
            match container {
                Container::Array(lows) if lows.len() < 4 * ranks.len() => {
                    for low in lows.iter().map(|&low| usize::from(u16::from_le_bytes(low))) {
                        if let Some(rank) = cells.rank(first + low / 64) {
                            bits[rank] ^= 1 << (low % 64);
                        }
                    }
                }
                _ => {
                    for (&cell, bits) in cells.numbers[ranks.clone()].iter().zip(&mut bits[ranks]) {
                        *bits ^= container.cell((cell as usize - first) as u16);
                    }
                }
            }
        }
    }
}

/// `bits` starts at the container's first cell.
fn flip_all(container: Container<'_>, bits: &mut [u64]) {
    match container {
        Container::Bitmap(cells) => {
            bits.iter_mut().zip(cells).for_each(|(bits, &cell)| *bits ^= u64::from_le_bytes(cell))
        }
        Container::Array(lows) => {
            for low in lows.iter().map(|&low| usize::from(u16::from_le_bytes(low))) {
                if let Some(bits) = bits.get_mut(low / 64) {
                    *bits ^= 1 << (low % 64);
                }
            }
        }
    }
}

/// The frequency up to which a selection narrows the window, for matches of this length.
pub(super) fn narrowing_limit(index: &Index, longest: Option<u32>) -> f64 {
    let reach = 64.0 + 2.0 * f64::from(longest.unwrap_or(TYPICAL_SENTENCE));
    NARROWING_SHARE * index.manifest().words() as f64 / reach
}

#[inline]
pub(super) fn is_within(ranges: Option<&[Range<u32>]>, position: u32) -> bool {
    ranges.is_none_or(|ranges| {
        ranges
            .get(ranges.partition_point(|range| range.end <= position))
            .is_some_and(|range| range.start <= position)
    })
}
