//! Counting beyond memory: sorted runs of rows on disk, and their merge.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::{fault, limits, varint};
use crate::{Error, Result};

/// Up to four ids in one number that sorts as they do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key(u128);

impl Key {
    #[inline]
    pub fn of<const N: usize>(ids: [u32; N]) -> Key {
        Key(ids.iter().fold(0, |key, &id| key << 32 | u128::from(id)))
    }

    #[inline]
    pub fn ids<const N: usize>(self) -> [u32; N] {
        std::array::from_fn(|column| (self.0 >> (32 * (N - 1 - column))) as u32)
    }
}

/// A key and its count.
pub(crate) type Row = (Key, u64);

const BLOCK_BYTES: usize = 1 << 16;

/// The most runs that are read at once. Two merges may run together, beside the files of an index.
fn fan_in() -> usize {
    (limits::open_files().saturating_sub(32) / 4).clamp(2, 128)
}

/// A temporary file of rows in the order of their keys. It is removed when dropped.
pub(crate) struct Run {
    path: PathBuf,
    occurrences: u64,
}

impl Run {
    /// The sum of its counts.
    pub fn occurrences(&self) -> u64 {
        self.occurrences
    }

    /// Sorts the keys and writes each once, with the number of times that it occurs.
    pub fn count(path: PathBuf, keys: &mut [Key]) -> Result<Run> {
        keys.sort_unstable();
        Run::write(path, keys.chunk_by(Key::eq).map(|equal| Ok((equal[0], equal.len() as u64))))
    }

    /// Each row is a block's previous key XOR its own, column by column, and its count.
    fn write(path: PathBuf, rows: impl Iterator<Item = Result<Row>>) -> Result<Run> {
        let mut run = Run { path, occurrences: 0 };
        let mut file =
            fault::before_write().and_then(|()| File::create(&run.path)).map_err(Error::at(&run.path))?;
        let mut flush = |block: &mut Vec<u8>| {
            let written =
                file.write_all(&(block.len() as u32).to_le_bytes()).and_then(|()| file.write_all(block));
            block.clear();
            written.map_err(Error::at(&run.path))
        };
        let (mut block, mut previous) = (Vec::with_capacity(BLOCK_BYTES + 64), Key::default());
        for row in rows {
            let (key, count) = row?;
            for id in Key(key.0 ^ previous.0).ids::<4>() {
                varint::push(&mut block, id.into());
            }
            varint::push(&mut block, count);
            (previous, run.occurrences) = (key, run.occurrences.saturating_add(count));
            if block.len() >= BLOCK_BYTES {
                flush(&mut block)?;
            }
        }
        if !block.is_empty() {
            flush(&mut block)?;
        }
        flush(&mut block)?;
        Ok(run)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

struct RunReader {
    run: Run,
    file: File,
    block: Vec<u8>,
    at: usize,
    previous: Key,
}

impl RunReader {
    fn open(run: Run) -> Result<RunReader> {
        let file = File::open(&run.path).map_err(Error::at(&run.path))?;
        Ok(RunReader { run, file, block: Vec::new(), at: 0, previous: Key::default() })
    }

    /// An empty block ends the run, so that a file cut short is an error.
    fn read(&mut self) -> io::Result<Option<Row>> {
        if self.at == self.block.len() {
            let mut len = [0; 4];
            self.file.read_exact(&mut len)?;
            self.block.resize(u32::from_le_bytes(len) as usize, 0);
            self.file.read_exact(&mut self.block)?;
            self.at = 0;
            if self.block.is_empty() {
                return Ok(None);
            }
        }
        let mut rest = &self.block[self.at..];
        let mut take = || varint::take(&mut rest).ok_or(io::ErrorKind::InvalidData);
        self.previous.0 ^= Key::of([take()? as u32, take()? as u32, take()? as u32, take()? as u32]).0;
        let count = take()?;
        self.at = self.block.len() - rest.len();
        Ok(Some((self.previous, count)))
    }
}

impl Iterator for RunReader {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        self.read().map_err(Error::at(&self.run.path)).transpose()
    }
}

/// Rows in the order of their keys, from any source.
pub(crate) type SortedRows<'a> = Box<dyn Iterator<Item = Result<Row>> + 'a>;

/// The rows of several runs in order, each key once with the sum of its counts.
pub(crate) struct Merged<'a> {
    sources: Vec<SortedRows<'a>>,
    /// Each source's next key, its number, and that key's count.
    heads: BinaryHeap<Reverse<(Key, usize, u64)>>,
}

impl<'a> Merged<'a> {
    /// Merges `runs`, in several passes if they are many, and the rows of `other`.
    pub fn new(mut runs: Vec<Run>, other: Option<SortedRows<'a>>) -> Result<Merged<'a>> {
        let most = fan_in();
        while runs.len() > most {
            let group: Vec<Run> = runs.drain(..most.min(runs.len() - most + 1)).collect();
            let path = group[0].path.with_added_extension("m");
            runs.push(Run::write(path, Merged::new(group, None)?)?);
        }
        let mut sources: Vec<SortedRows<'a>> = other.into_iter().collect();
        for run in runs {
            sources.push(Box::new(RunReader::open(run)?));
        }
        let mut heads = BinaryHeap::new();
        for (number, source) in sources.iter_mut().enumerate() {
            heads.extend(source.next().transpose()?.map(|(key, count)| Reverse((key, number, count))));
        }
        Ok(Merged { sources, heads })
    }
}

impl Iterator for Merged<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        let (key, mut sum) = (self.heads.peek()?.0.0, 0);
        while let Some(mut head) = self.heads.peek_mut().filter(|head| head.0.0 == key) {
            let Reverse((_, number, count)) = *head;
            sum += count;
            match self.sources[number].next() {
                Some(Ok((next, count))) => *head = Reverse((next, number, count)),
                Some(Err(error)) => return Some(Err(error)),
                None => drop(PeekMut::pop(head)),
            }
        }
        Some(Ok((key, sum)))
    }
}

/// Sums rows that come in any order, spilling a run whenever its memory is full.
pub(crate) struct Sorter {
    stem: PathBuf,
    rows: Vec<Row>,
    capacity: usize,
    runs: Vec<Run>,
}

impl Sorter {
    /// The runs are named after `stem`.
    pub fn new(stem: &Path, memory_bytes: usize) -> Sorter {
        let capacity = (memory_bytes / size_of::<Row>()).max(1);
        Sorter { stem: stem.to_owned(), rows: Vec::new(), capacity, runs: Vec::new() }
    }

    pub fn add(&mut self, key: Key, count: u64) -> Result<()> {
        self.rows.push((key, count));
        if self.rows.len() >= self.capacity { self.spill() } else { Ok(()) }
    }

    fn spill(&mut self) -> Result<()> {
        self.rows.sort_unstable_by_key(|row| row.0);
        let equal_keys = self.rows.chunk_by(|a, b| a.0 == b.0);
        let summed = equal_keys.map(|rows| Ok((rows[0].0, rows.iter().map(|row| row.1).sum())));
        self.runs
            .push(Run::write(self.stem.with_added_extension(format!("{}.run", self.runs.len())), summed)?);
        self.rows.clear();
        Ok(())
    }

    /// The runs to give to [`Merged::new`].
    pub fn finish(mut self) -> Result<Vec<Run>> {
        self.spill()?;
        Ok(self.runs)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(24))]

        #[test]
        fn spilling_sums_as_a_map_does(
            rows in prop::collection::vec(([0..=2u32, 0..=2, u32::MAX - 2..=u32::MAX], 1..1u64 << 40), 0..400),
            capacity in 1..8usize,
        ) {
            let folder = tempfile::tempdir().unwrap();
            let mut sorter = Sorter::new(&folder.path().join("rows"), capacity * size_of::<Row>());
            let mut expected = BTreeMap::new();
            for (ids, count) in rows {
                sorter.add(Key::of(ids), count).unwrap();
                *expected.entry(ids).or_insert(0) += count;
            }
            let merged = Merged::new(sorter.finish().unwrap(), None).unwrap();
            let merged: Vec<_> = merged.map(Result::unwrap).map(|(key, count)| (key.ids(), count)).collect();
            prop_assert_eq!(merged, expected.into_iter().collect::<Vec<_>>());
            prop_assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
        }
    }
}
