//! Running the automaton from every start at once.
//!
//! A state's bitmap has a bit for each start from which the state is reached after so many words.
//! A start is dropped at its first match, which is the shortest. Of the matches that end on one
//! word the longest is kept, so the count is the number of distinct ends.

use std::ops::Range;

use super::automaton::{Automaton, Start};
use super::bitmap::Bitmap;
use super::window::{TILE, Window};
use crate::Result;
use crate::query::search::Stop;
use crate::store::set_bits;

/// The positions of a match's words in its segment.
pub(crate) type Hit = Range<u32>;

/// The work between two looks at the clock, in states stepped.
const STEPS_PER_CHECK: usize = 1 << 12;

type Tile = [u64; TILE];

/// Keeps the starts in `tile` whose word `words` further on is set in `bits`.
#[inline(always)]
fn keep(tile: &mut Tile, bits: &[u64], first: usize, words: usize) {
    let (bits, shift) = (&bits[first + words / 64..][..TILE + 1], words % 64);
    for (at, starts) in tile.iter_mut().enumerate() {
        *starts &= bits[at] >> shift | bits[at + 1] << 1 << (63 - shift);
    }
}

#[inline(always)]
fn unite(tile: &mut Tile, other: &Tile) {
    tile.iter_mut().zip(other).for_each(|(bits, other)| *bits |= other);
}

#[inline(always)]
fn is_empty(tile: &Tile) -> bool {
    tile.iter().fold(0, |any, bits| any | bits) == 0
}

/// The bits of `cell` that lie in `positions`.
fn mask(cell: usize, positions: &Range<u32>) -> u64 {
    let below = |position: u32| !u64::MAX.unbounded_shl((position as usize).saturating_sub(cell * 64) as u32);
    below(positions.end) & !below(positions.start)
}

/// Keeps the longest of the matches that end on one word, and puts them in the order of their starts.
pub(super) fn keep_longest(hits: &mut Vec<Hit>) {
    hits.sort_by_key(|hit| (hit.end, hit.start));
    hits.dedup_by_key(|hit| hit.end);
    hits.sort_by_key(|hit| hit.start);
}

/// Bitmaps over one window.
pub(super) struct Scan<'a> {
    automaton: &'a Automaton,
    max_words: usize,
    window: Window,
    /// One for each selection.
    tests: Vec<Bitmap>,
    /// Where a match may start.
    starts: Bitmap,
    /// The words that go on from the word before them.
    joined: Bitmap,
    /// The first and last words of sentences. Empty if the pattern does not ask for them.
    edges: [Bitmap; 2],
}

impl<'a> Scan<'a> {
    pub fn new(
        automaton: &'a Automaton,
        max_words: Option<u32>,
        tests: Vec<Bitmap>,
        window: Window,
        boundaries: &[u64],
        within: Option<&[Range<u32>]>,
    ) -> Scan<'a> {
        let mut starts = window.filled(0);
        starts[..window.len()].fill(if within.is_none() { u64::MAX } else { 0 });
        for range in within.unwrap_or_default() {
            for cell in range.start as usize / 64..range.end.min(window.end).div_ceil(64) as usize {
                window.rank(cell).into_iter().for_each(|rank| starts[rank] |= mask(cell, range));
            }
        }
        let mut joined = window.map(|cell, follows| !boundaries[cell] & !u64::from(!follows));
        if let Some(last) = window.len().checked_sub(1) {
            starts[last] &= mask(window.cell(last), &(0..window.end));
            joined[last] &= mask(window.cell(last), &(0..window.end));
        }
        let mut edges = [Bitmap::empty(), Bitmap::empty()];
        if automaton.firsts.iter().any(|start| start.at_edge) {
            edges[0] = window.map(|cell, _| boundaries[cell]);
        }
        if automaton.states.iter().any(|state| state.accepts == Some(true)) {
            edges[1] = window
                .map(|cell, _| boundaries[cell] >> 1 | boundaries.get(cell + 1).map_or(0, |next| next << 63));
        }
        let max_words = max_words.map_or(usize::MAX, |words| words as usize);
        Scan { automaton, max_words, window, tests, starts, joined, edges }
    }

    pub fn count(&self, stop: &Stop) -> Result<u64> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "avx2,popcnt")]
            fn wide(scan: &Scan<'_>, stop: &Stop) -> Result<u64> {
                scan.count_ends(stop)
            }
            // SAFETY: the processor has just been seen to have both features.
            return unsafe { wide(self, stop) };
        }
        self.count_ends(stop)
    }

    #[inline(always)]
    fn count_ends(&self, stop: &Stop) -> Result<u64> {
        let mut ends = self.window.filled(0);
        self.run(
            stop,
            #[inline(always)]
            |first, words, starts| {
                let (ends, shift) = (&mut ends[first + words / 64..][..TILE + 1], words % 64);
                ends.iter_mut().zip(starts).for_each(|(ends, starts)| *ends |= starts << shift);
                ends[1..]
                    .iter_mut()
                    .zip(starts)
                    .for_each(|(ends, starts)| *ends |= starts >> 1 >> (63 - shift));
            },
        )?;
        Ok(ends.iter().map(|ends| u64::from(ends.count_ones())).sum())
    }

    /// The shortest match from each start, in no order.
    pub fn shortest(&self, stop: &Stop) -> Result<Vec<Hit>> {
        let mut hits: Vec<Hit> = Vec::new();
        self.run(stop, |first, words, starts| {
            for (rank, &starts) in (first..).zip(starts).filter(|&(_, &starts)| starts != 0) {
                let base = self.window.cell(rank) as u32 * 64;
                hits.extend(set_bits(starts).map(|bit| base + bit..base + bit + words as u32 + 1));
            }
        })?;
        Ok(hits)
    }

    /// Calls `accept` with a tile's first rank, a distance from first word to last, and the starts
    /// whose shortest match is that long.
    #[inline(always)]
    fn run(&self, stop: &Stop, mut accept: impl FnMut(usize, usize, &Tile)) -> Result<()> {
        let states = &self.automaton.states;
        // By state: the starts that have reached it, and those that may enter it with the next word.
        let (mut reached, mut entering) = (vec![[0; TILE]; states.len()], vec![[0; TILE]; states.len()]);
        let (mut alive, mut next, mut is_next) = (Vec::new(), Vec::new(), vec![false; states.len()]);
        let mut steps = 0;
        for first in (0..self.window.len()).step_by(TILE) {
            for &Start { state, at_edge } in &self.automaton.firsts {
                entering[state] = [u64::MAX; TILE];
                if at_edge {
                    keep(&mut entering[state], &self.edges[0], first, 0);
                }
                next.push(state);
            }
            let (mut open, mut words) = ([u64::MAX; TILE], 0);
            while !next.is_empty() {
                std::mem::swap(&mut reached, &mut entering);
                std::mem::swap(&mut alive, &mut next);
                alive.iter().for_each(|&state| is_next[state] = false);
                keep(&mut open, if words == 0 { &self.starts } else { &self.joined }, first, words);
                let mut accepted: Option<Tile> = None;
                for state in alive.drain(..) {
                    let (tile, state) = (&mut reached[state], &states[state]);
                    tile.iter_mut().zip(&open).for_each(|(starts, open)| *starts &= open);
                    if let Some(slot) = state.test {
                        keep(tile, &self.tests[slot], first, words);
                    }
                    steps += 1 + state.next.len();
                    if is_empty(tile) {
                        continue;
                    }
                    for &following in state.next.iter().filter(|_| words + 1 < self.max_words) {
                        if std::mem::replace(&mut is_next[following], true) {
                            unite(&mut entering[following], tile);
                        } else {
                            entering[following] = *tile;
                            next.push(following);
                        }
                    }
                    if state.accepts == Some(true) {
                        keep(tile, &self.edges[1], first, words);
                    }
                    if state.accepts.is_some() {
                        unite(accepted.get_or_insert([0; TILE]), tile);
                    }
                }
                if let Some(accepted) = &accepted {
                    accept(first, words, accepted);
                    open.iter_mut().zip(accepted).for_each(|(open, accepted)| *open &= !accepted);
                }
                if steps >= STEPS_PER_CHECK {
                    steps = 0;
                    stop.check()?;
                }
                words += 1;
            }
        }
        Ok(())
    }
}
