//! The container of every binary file outside RocksDB: a header, arrays, their checksums and bounds.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::ops::{Deref, Range};
use std::path::{Path, PathBuf};
use std::ptr::NonNull;
use std::slice::SliceIndex;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use bytemuck::Pod;

use super::mapping::{BLOCK_BYTES, Mapping, Watch};
use super::{FORMAT, fault};
use crate::{Error, Result};

/// `ACERVO` and two letters for the kind of file.
pub(crate) type Magic = [u8; 8];

/// A model's file of sections, which bears the model's name.
pub(crate) trait Mapped: Sized + Send + Sync + 'static {
    const MODEL: &'static str;
    const MAGIC: &'static Magic;

    fn read(file: &mut SectionReader) -> Result<Self>;

    fn open(path: &Path) -> Result<Self> {
        Self::read(&mut SectionReader::open(path, Self::MAGIC)?)
    }
}

const HEADER_BYTES: usize = 16;
const ALIGNMENT: usize = 8;
/// Ends the header of a file whose blocks have checksums. Release 0.1.0 wrote zeros, and reads past both.
const HAS_SUMS: [u8; 4] = *b"sums";

/// Writes arrays one after another. The file appears under its name only when it is whole.
pub(crate) struct SectionWriter {
    path: PathBuf,
    file: BufWriter<File>,
    checksum: crc32fast::Hasher,
    /// Of each block so far, and of what there is of the last.
    sums: Vec<u32>,
    header: Vec<u8>,
    written: u64,
    bounds: Vec<[u64; 2]>,
}

impl SectionWriter {
    /// For a kind of file that is laid out as in format 1.
    pub fn create(path: &Path, magic: &Magic) -> Result<SectionWriter> {
        SectionWriter::of_format(path, magic, 1)
    }

    pub fn of_format(path: &Path, magic: &Magic, format: u32) -> Result<SectionWriter> {
        let file =
            fault::before_write().and_then(|()| File::create(unfinished(path))).map_err(Error::at(path))?;
        let mut writer = SectionWriter {
            path: path.to_owned(),
            file: BufWriter::new(file),
            checksum: crc32fast::Hasher::new(),
            sums: Vec::new(),
            header: [&magic[..], &format.to_le_bytes(), &HAS_SUMS].concat(),
            written: 0,
            bounds: Vec::new(),
        };
        writer.write(&writer.header.clone())?;
        Ok(writer)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.checksum.update(bytes);
        let mut rest = bytes;
        while !rest.is_empty() {
            let filled = self.written as usize % BLOCK_BYTES;
            let piece;
            (piece, rest) = rest.split_at(rest.len().min(BLOCK_BYTES - filled));
            let begun = self.sums.pop_if(|_| filled > 0).unwrap_or(0);
            let mut sum = crc32fast::Hasher::new_with_initial(begun);
            sum.update(piece);
            self.sums.push(sum.finalize());
            self.written += piece.len() as u64;
        }
        self.file.write_all(bytes).map_err(Error::at(&self.path))
    }

    pub fn section<T: Pod>(&mut self, values: &[T]) -> Result<()> {
        let bytes: &[u8] = bytemuck::cast_slice(values);
        self.bounds.push([self.written, self.written + bytes.len() as u64]);
        self.write(bytes)?;
        self.write(&[0; ALIGNMENT][..bytes.len().next_multiple_of(ALIGNMENT) - bytes.len()])
    }

    /// A section of offsets, which the format keeps to 32 bits.
    pub fn offsets(&mut self, offsets: impl Iterator<Item = usize>) -> Result<()> {
        let narrow: Result<Vec<u32>, _> = offsets.map(u32::try_from).collect();
        let too_large =
            |_| Error::TooLarge(format!("{} would hold a section above 4 GiB", self.path.display()));
        let narrow = narrow.map_err(too_large)?;
        self.section(&narrow)
    }

    /// Two sections, for [`Section::slice`]: where each list ends, then all their items.
    pub fn lists<T: Pod>(&mut self, lists: &[Vec<T>]) -> Result<()> {
        self.offsets(lists.iter().scan(0, |end, list| {
            *end += list.len();
            Some(*end)
        }))?;
        self.section(&lists.concat())
    }

    pub fn finish(mut self) -> Result<()> {
        let (covered, count) = (self.written.to_le_bytes(), (self.bounds.len() as u32).to_le_bytes());
        let listing = [bytemuck::cast_slice(&self.bounds), &count[..]].concat();
        let sum = crc32fast::hash(&[&self.header[..], &covered, &listing].concat()).to_le_bytes();
        self.write(&[bytemuck::cast_slice(&self.sums), &covered[..], &sum, &listing].concat())?;
        self.write(&self.checksum.clone().finalize().to_le_bytes())?;
        fault::before_write()
            .and_then(|()| self.file.flush())
            .and_then(|()| fs::rename(unfinished(&self.path), &self.path))
            .map_err(Error::at(&self.path))
    }
}

fn unfinished(path: &Path) -> PathBuf {
    path.with_added_extension("unfinished")
}

/// One array of a mapped file. [`Section::get`] checks the blocks that it gives, and any other use checks all.
pub(crate) struct Section<T> {
    items: NonNull<[T]>,
    /// Where the map starts, and its bits for the blocks that are still to be checked.
    base: usize,
    unchecked: NonNull<AtomicU64>,
    is_checked: AtomicBool,
    file: Arc<Mapping>,
}

// SAFETY: the pointers stand for shared references into `file`, which is `Send` and `Sync`.
unsafe impl<T: Sync> Send for Section<T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for Section<T> {}

impl<T> Section<T> {
    #[inline]
    fn items(&self) -> &[T] {
        // SAFETY: it was made from a slice of the map, which lives as long as `self.file`.
        unsafe { self.items.as_ref() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// An item or a range of them.
    #[inline]
    pub fn get<I: SliceIndex<[T]>>(&self, index: I) -> Option<&I::Output> {
        self.items().get(index).inspect(|part| self.check(*part))
    }

    /// `part` must be one of `self.items()`.
    #[inline]
    fn check<P: ?Sized>(&self, part: &P) {
        let start = std::ptr::from_ref(part).addr() - self.base;
        let (first, last) = (start / BLOCK_BYTES, (start + size_of_val(part).max(1) - 1) / BLOCK_BYTES);
        // SAFETY: `start` is at most the length of the map, which has a bit for every block up to there.
        let bits = unsafe { self.unchecked.add(first / 64).as_ref() };
        if (first != last || bits.load(Relaxed) >> (first % 64) & 1 == 1) && size_of_val(part) > 0 {
            self.file.check(first..last + 1);
        }
    }

    #[cold]
    fn check_all(&self) {
        self.check(self.items());
        self.is_checked.store(true, std::sync::atomic::Ordering::Release);
    }
}

impl<T> Deref for Section<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        if !self.is_checked.load(std::sync::atomic::Ordering::Acquire) {
            self.check_all();
        }
        self.items()
    }
}

impl Section<u32> {
    /// For a section of end offsets: the stretch of `items` that belongs to `index`. It is empty
    /// where the offsets are damaged.
    #[inline]
    pub fn slice<'a, T>(&self, index: usize, items: &'a Section<T>) -> &'a [T] {
        match self.get(index.saturating_sub(1)..index + 1) {
            Some(&[end]) => items.get(..end as usize),
            Some(&[start, end]) => items.get(start as usize..end as usize),
            _ => None,
        }
        .unwrap_or(&[])
    }
}

/// Gives a file's arrays in the order they were written. Opening reads no array.
pub(crate) struct SectionReader {
    format: u32,
    file: Arc<Mapping>,
    bounds: std::vec::IntoIter<[u64; 2]>,
}

impl SectionReader {
    /// For a file that has just been written, or is verified whole: its blocks are not checked.
    pub fn open(path: &Path, magic: &Magic) -> Result<SectionReader> {
        SectionReader::watched(path, magic, None)
    }

    /// Damage in the blocks that are read goes to `watch`.
    pub(super) fn watched(path: &Path, magic: &Magic, watch: Option<&Watch>) -> Result<SectionReader> {
        let mut file = Mapping::open(path, watch)?;
        let map = &file.map;
        let Some((header, rest)) = map.split_first_chunk::<HEADER_BYTES>().filter(|_| map.starts_with(magic))
        else {
            return Err(Error::corrupt(path, "it does not start as this kind of file should"));
        };
        let format: u32 = bytemuck::pod_read_unaligned(&header[8..12]);
        if format > FORMAT {
            return Err(Error::corrupt(path, format!("it claims format {format}, unlike its manifest")));
        }
        let (before, listing) =
            split_listing(rest).ok_or_else(|| Error::corrupt(path, "its list of sections is cut off"))?;
        let bounds: Vec<_> = listing.chunks_exact(16).map(bytemuck::pod_read_unaligned).collect();
        let has_sums = header[12..] != [0; 4];
        if has_sums {
            let covered = covered_bytes(header, before, listing)
                .ok_or_else(|| Error::corrupt(path, "the checksum of its list of sections differs"))?;
            watch.inspect(|_| file.cover(covered));
        }
        let reader = SectionReader { format, file: Arc::new(file), bounds: bounds.into_iter() };
        if let Some(watch) = watch {
            watch.add(&reader.file);
            if watch.is_strict && !has_sums {
                reader.verify()?;
            }
        }
        Ok(reader)
    }

    /// The format whose layout the file has.
    pub fn format(&self) -> u32 {
        self.format
    }

    pub fn section<T: Pod>(&mut self) -> Result<Section<T>> {
        let (file, bytes) = (&self.file, self.bounds.next().map(|[start, end]| start as usize..end as usize));
        let items = |bytes: Range<usize>| bytemuck::try_cast_slice::<u8, T>(file.map.get(bytes)?).ok();
        let items =
            bytes.and_then(items).ok_or_else(|| Error::corrupt(&file.path, "a section is out of bounds"))?;
        Ok(Section {
            items: items.into(),
            base: file.map.as_ptr().addr(),
            unchecked: NonNull::from(&*file.unchecked).cast(),
            is_checked: AtomicBool::new(false),
            file: Arc::clone(file),
        })
    }

    /// Whether every section has been given. A file of an earlier release may end sooner.
    pub fn is_at_end(&self) -> bool {
        self.bounds.len() == 0
    }

    /// Reads the whole file, to compare it with the checksum at its end.
    pub fn verify(&self) -> Result<()> {
        match self.file.map.split_last_chunk() {
            Some((body, &checksum)) if crc32fast::hash(body) == u32::from_le_bytes(checksum) => Ok(()),
            _ => Err(Error::corrupt(&self.file.path, "its checksum differs")),
        }
    }
}

/// What precedes the sections' bounds, and those with their number.
fn split_listing(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (rest, _checksum) = bytes.split_last_chunk::<4>()?;
    let count = u32::from_le_bytes(*rest.last_chunk()?) as usize;
    rest.split_at_checked(rest.len().checked_sub(count * 16 + 4)?)
}

/// How many bytes of the file have checksums, if that number, the header and the `listing` are sound.
fn covered_bytes(header: &[u8], before: &[u8], listing: &[u8]) -> Option<usize> {
    let (before, &sum) = before.split_last_chunk()?;
    let (before, covered) = before.split_last_chunk::<8>()?;
    let is_sound = crc32fast::hash(&[header, covered, listing].concat()) == u32::from_le_bytes(sum);
    usize::try_from(u64::from_le_bytes(*covered))
        .ok()
        .filter(|&bytes| is_sound && bytes <= before.len() + header.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The second section starts at byte 24, so its items 1,018 to 2,041 fill the second block.
    #[test]
    fn a_damaged_block_is_noted_when_it_is_read_and_no_sooner() {
        let folder = tempfile::tempdir().unwrap();
        let (path, magic) = (folder.path().join("file"), b"ACERVOxx");
        let mut file = SectionWriter::create(&path, magic).unwrap();
        file.section(&[7u8]).and_then(|()| file.offsets(0..300_000)).and_then(|()| file.finish()).unwrap();
        let mut bytes = fs::read(&path).unwrap();
        bytes[5000] ^= 4;
        fs::write(&path, bytes).unwrap();
        let is_noted = |read: &dyn Fn(&Section<u32>)| {
            let watch = Watch::default();
            let mut file = SectionReader::watched(&path, magic, Some(&watch)).unwrap();
            read(&file.section::<u8>().and_then(|_| file.section()).unwrap());
            watch.check().is_err()
        };
        for (range, expected) in [
            (0..1018, false),
            (0..1019, true),
            (2041..2042, true),
            (2042..300_000, false),
            (1500..1500, false),
        ] {
            let read =
                |numbers: &Section<u32>| assert_eq!(numbers.get(range.clone()).unwrap().len(), range.len());
            assert_eq!(is_noted(&read), expected, "{range:?}");
        }
        assert!(is_noted(&|numbers| assert_eq!(numbers.last(), Some(&299_999))));
    }
}
