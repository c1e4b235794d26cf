//! Running the automaton from every start at once.
//!
//! A state's bitmap has a bit for each start from which the state is reached after so many words.
//! A start is dropped at its first match, which is the shortest. Of the matches that end on one
//! word the longest is kept, so the count is the number of distinct ends.

use std::ops::Range;

use super::Hit;
use super::automaton::Automaton;
use super::window::Window;
use crate::Result;
use crate::query::search::Stop;
use crate::store::set_bits;

/// The cells that are stepped together: enough for vector instructions, few enough to stay in cache.
const TILE: usize = 32;
/// How far past its last cell a bitmap may be read.
pub(super) const PADDING: usize = TILE + 2;
/// The work between two looks at the clock, in states stepped.
const STEPS_PER_CHECK: usize = 1 << 12;

type Tile = [u64; TILE];

/// Keeps the starts in `tile` whose word `words` further on is set in `bits`.
#[inline]
fn keep(tile: &mut Tile, bits: &[u64], first: usize, words: usize) {
    let (bits, shift) = (&bits[first + words / 64..][..TILE + 1], words % 64);
    for (at, starts) in tile.iter_mut().enumerate() {
        *starts &= bits[at] >> shift | bits[at + 1] << 1 << (63 - shift);
    }
}

#[inline]
fn unite(tile: &mut Tile, other: &Tile) {
    tile.iter_mut().zip(other).for_each(|(bits, other)| *bits |= other);
}

#[inline]
fn is_empty(tile: &Tile) -> bool {
    tile.iter().fold(0, |any, bits| any | bits) == 0
}

/// The bits of `cell` that lie in `positions`.
fn mask(cell: usize, positions: &Range<u32>) -> u64 {
    let below = |position: u32| !u64::MAX.unbounded_shl((position as usize).saturating_sub(cell * 64) as u32);
    below(positions.end) & !below(positions.start)
}

/// Bitmaps over one window.
pub(super) struct Scan<'a> {
    automaton: &'a Automaton,
    window: Window,
    /// One for each selection.
    tests: Vec<Vec<u64>>,
    /// Where a match may start.
    starts: Vec<u64>,
    /// The words that go on from the word before them.
    joined: Vec<u64>,
    /// The first and last words of sentences. Empty if the pattern does not ask for them.
    edges: [Vec<u64>; 2],
}

impl<'a> Scan<'a> {
    pub fn new(
        automaton: &'a Automaton,
        tests: Vec<Vec<u64>>,
        window: Window,
        boundaries: &[u64],
        within: Option<&[Range<u32>]>,
    ) -> Scan<'a> {
        let mut starts = window.filled(0);
        starts[..window.len()].fill(if within.is_none() { u64::MAX } else { 0 });
        for range in within.unwrap_or_default() {
            for cell in range.start as usize / 64..range.end.min(window.end).div_ceil(64) as usize {
                window.place(cell).into_iter().for_each(|place| starts[place] |= mask(cell, range));
            }
        }
        let mut joined = window.map(|cell, follows| !boundaries[cell] & !u64::from(!follows));
        if let Some(last) = window.len().checked_sub(1) {
            starts[last] &= mask(window.cell(last), &(0..window.end));
            joined[last] &= mask(window.cell(last), &(0..window.end));
        }
        let mut edges = [Vec::new(), Vec::new()];
        if automaton.firsts.iter().any(|&(_, at_edge)| at_edge) {
            edges[0] = window.map(|cell, _| boundaries[cell]);
        }
        if automaton.states.iter().any(|state| state.accepts == Some(true)) {
            edges[1] = window
                .map(|cell, _| boundaries[cell] >> 1 | boundaries.get(cell + 1).map_or(0, |next| next << 63));
        }
        Scan { automaton, window, tests, starts, joined, edges }
    }

    pub fn count(&self, stop: &Stop) -> Result<u64> {
        let mut ends = self.window.filled(0);
        self.run(stop, |first, words, starts| {
            let (ends, shift) = (&mut ends[first + words / 64..][..TILE + 1], words % 64);
            ends.iter_mut().zip(starts).for_each(|(ends, starts)| *ends |= starts << shift);
            ends[1..].iter_mut().zip(starts).for_each(|(ends, starts)| *ends |= starts >> 1 >> (63 - shift));
        })?;
        Ok(ends.iter().map(|ends| u64::from(ends.count_ones())).sum())
    }

    pub fn hits(&self, limit: usize, stop: &Stop) -> Result<Vec<Hit>> {
        let mut hits: Vec<Hit> = Vec::new();
        self.run(stop, |first, words, starts| {
            for (place, &starts) in (first..).zip(starts).filter(|&(_, &starts)| starts != 0) {
                let base = self.window.cell(place) as u32 * 64;
                hits.extend(set_bits(starts).map(|bit| base + bit..base + bit + words as u32 + 1));
            }
        })?;
        hits.sort_by_key(|hit| (hit.end, hit.start));
        hits.dedup_by_key(|hit| hit.end);
        hits.sort_by_key(|hit| hit.start);
        hits.truncate(limit);
        Ok(hits)
    }

    /// Calls `accept` with a tile's first place, a distance from first word to last, and the starts
    /// whose shortest match is that long.
    fn run(&self, stop: &Stop, mut accept: impl FnMut(usize, usize, &Tile)) -> Result<()> {
        let states = &self.automaton.states;
        let (mut alive, mut next) = (Vec::<(usize, Tile)>::new(), Vec::<(usize, Tile)>::new());
        let (mut place_in_next, mut steps) = (vec![usize::MAX; states.len()], 0);
        for first in (0..self.window.len()).step_by(TILE) {
            for &(state, at_edge) in &self.automaton.firsts {
                let mut tile = [u64::MAX; TILE];
                at_edge.then(|| keep(&mut tile, &self.edges[0], first, 0));
                next.push((state, tile));
            }
            let mut open = [u64::MAX; TILE];
            for words in 0.. {
                keep(&mut open, if words == 0 { &self.starts } else { &self.joined }, first, words);
                let mut accepted = [0; TILE];
                for (state, mut tile) in next.drain(..) {
                    place_in_next[state] = usize::MAX;
                    tile.iter_mut().zip(&open).for_each(|(starts, open)| *starts &= open);
                    states[state].test.inspect(|&slot| keep(&mut tile, &self.tests[slot], first, words));
                    if is_empty(&tile) {
                        continue;
                    }
                    if let Some(at_edge) = states[state].accepts {
                        let mut ending = tile;
                        at_edge.then(|| keep(&mut ending, &self.edges[1], first, words));
                        unite(&mut accepted, &ending);
                    }
                    alive.push((state, tile));
                }
                if !is_empty(&accepted) {
                    accept(first, words, &accepted);
                    open.iter_mut().zip(&accepted).for_each(|(open, accepted)| *open &= !accepted);
                }
                for (state, tile) in alive.drain(..) {
                    steps += 1 + states[state].next.len();
                    for &following in &states[state].next {
                        match next.get_mut(place_in_next[following]) {
                            Some((_, united)) => unite(united, &tile),
                            None => {
                                place_in_next[following] = next.len();
                                next.push((following, tile));
                            }
                        }
                    }
                }
                if steps >= STEPS_PER_CHECK {
                    steps = 0;
                    stop.check()?;
                }
                if next.is_empty() {
                    break;
                }
            }
        }
        Ok(())
    }
}
