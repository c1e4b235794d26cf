//! A mapped file whose blocks are each compared with their checksum once, when they are first read.
//!
//! Reading an array cannot fail. Damage is noted in a [`Watch`], and whoever gives out an answer asks that last.

use std::fs::File;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use memmap2::Mmap;

use super::truncation::{self, Guard};
use crate::{Error, Result};

/// A page: checking a block reads no more from the disk than using it does.
pub(super) const BLOCK_BYTES: usize = 4096;

const CUT_SHORT: &str = "it was cut short, or its disk failed, while it was being read";

/// A damaged file, and how that showed.
type Damage = OnceLock<(PathBuf, &'static str)>;

/// The first that any index of this process has met.
static ANY_DAMAGE: Damage = OnceLock::new();

fn reported(damage: &Damage) -> Result<()> {
    damage.get().map_or(Ok(()), |(path, cause)| Err(Error::corrupt(path, cause)))
}

/// Fails if any index of this process has met damage. It is for a process that serves one command.
pub(crate) fn no_damage_met() -> Result<()> {
    reported(&ANY_DAMAGE)?;
    truncation::first().map_or(Ok(()), |path| Err(Error::corrupt(path, CUT_SHORT)))
}

/// What has gone wrong with the mapped files of one index.
#[derive(Default)]
pub(crate) struct Watch {
    /// A file that has no checksums of blocks, since it was written in format 1, is checked whole on opening.
    pub(super) is_strict: bool,
    damage: Arc<Damage>,
    files: RwLock<Vec<Arc<Mapping>>>,
}

impl Watch {
    pub(super) fn new(is_strict: bool) -> Watch {
        Watch { is_strict, ..Watch::default() }
    }

    /// Fails if anything that has been read was damaged.
    #[inline]
    pub(super) fn check(&self) -> Result<()> {
        if truncation::has_happened() {
            self.look_for(Mapping::has_faulted);
        }
        reported(&self.damage)
    }

    /// Reads the end of each file. The page in which a file is cut reads as zeros, and raises no signal.
    pub(super) fn check_ends(&self) -> Result<()> {
        self.look_for(|file| file.end != Mapping::end_of(&file.map));
        self.check()
    }

    #[cold]
    fn look_for(&self, is_cut: impl Fn(&Mapping) -> bool) {
        let files = self.files.read().unwrap_or_else(PoisonError::into_inner);
        files.iter().filter(|file| is_cut(file)).for_each(|file| file.note(CUT_SHORT));
    }

    pub(super) fn add(&self, file: &Arc<Mapping>) {
        self.files.write().unwrap_or_else(PoisonError::into_inner).push(Arc::clone(file));
    }
}

pub(super) struct Mapping {
    /// Declared before the map, so that it is dropped first.
    guard: Option<Guard>,
    pub map: Mmap,
    pub path: PathBuf,
    /// The last bytes, as they were on opening.
    end: [u8; 8],
    /// The bytes that have checksums, which follow them.
    covered: usize,
    /// A bit for each block that is still to be checked.
    pub unchecked: Box<[AtomicU64]>,
    damage: Arc<Damage>,
}

impl Mapping {
    /// Without a `watch`, the caller must verify the whole file.
    pub fn open(path: &Path, watch: Option<&Watch>) -> Result<Mapping> {
        let file = File::open(path).map_err(Error::at(path))?;
        // SAFETY: acervo never changes a file once it has its name. If another program does, every byte is still
        // a valid value of the plain arrays that are read from it.
        let map = unsafe { Mmap::map(&file) }.map_err(Error::at(path))?;
        Ok(Mapping {
            guard: watch.map(|_| Guard::new(&map, path)),
            end: Mapping::end_of(&map),
            unchecked: (0..=map.len() / BLOCK_BYTES / 64).map(|_| AtomicU64::new(0)).collect(),
            map,
            path: path.to_owned(),
            covered: 0,
            damage: watch.map(|watch| Arc::clone(&watch.damage)).unwrap_or_default(),
        })
    }

    fn end_of(map: &[u8]) -> [u8; 8] {
        std::hint::black_box(map).last_chunk().copied().unwrap_or_default()
    }

    /// From now on the first `covered` bytes are checked as they are read.
    pub fn cover(&mut self, covered: usize) {
        self.covered = covered;
        self.unchecked.iter_mut().for_each(|bits| *bits.get_mut() = u64::MAX);
    }

    fn has_faulted(&self) -> bool {
        self.guard.as_ref().is_some_and(Guard::has_faulted)
    }

    fn note(&self, cause: &'static str) {
        for damage in [&self.damage, &ANY_DAMAGE] {
            damage.get_or_init(|| (self.path.clone(), cause));
        }
    }

    /// Checks those of the blocks that have not been.
    #[inline(never)]
    pub fn check(&self, blocks: Range<usize>) {
        let mut block = blocks.start;
        while block < blocks.end {
            let bits = &self.unchecked[block / 64];
            match bits.load(Relaxed) >> (block % 64) {
                0 => block = (block | 63) + 1,
                waiting if waiting & 1 == 0 => block += waiting.trailing_zeros() as usize,
                _ => {
                    if !self.is_sound(block) {
                        self.note(if self.has_faulted() { CUT_SHORT } else { "a block's checksum differs" });
                    } else {
                        bits.fetch_and(!(1 << (block % 64)), Relaxed);
                    }
                    block += 1;
                }
            }
        }
    }

    #[cold]
    fn is_sound(&self, block: usize) -> bool {
        let (bytes, sums) = self.map.split_at(self.covered);
        let sum = sums.as_chunks().0.get(block).map(|&sum| u32::from_le_bytes(sum));
        bytes.chunks(BLOCK_BYTES).nth(block).map(crc32fast::hash) == sum
    }
}
