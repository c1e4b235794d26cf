//! The container of every binary file outside RocksDB: a header, arrays, their bounds, a checksum.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::marker::PhantomData;
use std::ops::{Deref, Range};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bytemuck::Pod;
use memmap2::Mmap;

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

/// Writes arrays one after another. The file appears under its name only when it is whole.
pub(crate) struct SectionWriter {
    path: PathBuf,
    file: BufWriter<File>,
    checksum: crc32fast::Hasher,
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
            written: 0,
            bounds: Vec::new(),
        };
        writer.write(magic)?;
        writer.write(&u64::from(format).to_le_bytes())?;
        Ok(writer)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.checksum.update(bytes);
        self.written += bytes.len() as u64;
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
        let bounds = std::mem::take(&mut self.bounds);
        self.write(bytemuck::cast_slice(&bounds))?;
        self.write(&(bounds.len() as u32).to_le_bytes())?;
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

/// One array of a mapped file.
pub(crate) struct Section<T> {
    map: Arc<Mmap>,
    bytes: Range<usize>,
    element: PhantomData<T>,
}

impl<T: Pod> Deref for Section<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&self.map[self.bytes.clone()])
    }
}

impl Section<u32> {
    /// For a section of end offsets: the stretch of `items` that belongs to `index`. It is empty
    /// where the offsets are damaged.
    #[inline]
    pub fn slice<'a, T>(&self, index: usize, items: &'a [T]) -> &'a [T] {
        let ends: &[u32] = self;
        let start = index.checked_sub(1).map_or(Some(&0), |before| ends.get(before));
        start
            .zip(ends.get(index))
            .and_then(|(&start, &end)| items.get(start as usize..end as usize))
            .unwrap_or(&[])
    }
}

/// Gives a file's arrays in the order they were written. Opening reads no array.
pub(crate) struct SectionReader {
    path: PathBuf,
    format: u32,
    map: Arc<Mmap>,
    bounds: std::vec::IntoIter<[u64; 2]>,
}

impl SectionReader {
    pub fn open(path: &Path, magic: &Magic) -> Result<SectionReader> {
        let file = File::open(path).map_err(Error::at(path))?;
        // SAFETY: the files of an index are never changed once they have their names.
        let map = unsafe { Mmap::map(&file) }.map_err(Error::at(path))?;
        let Some((header, rest)) = map.split_first_chunk::<HEADER_BYTES>().filter(|_| map.starts_with(magic))
        else {
            return Err(Error::corrupt(path, "it does not start as this kind of file should"));
        };
        let got: u32 = bytemuck::pod_read_unaligned(&header[8..12]);
        if got > FORMAT {
            return Err(Error::corrupt(path, format!("it claims format {got}, unlike its manifest")));
        }
        let bounds =
            read_bounds(rest).ok_or_else(|| Error::corrupt(path, "its list of sections is cut off"))?;
        Ok(SectionReader {
            path: path.to_owned(),
            format: got,
            map: Arc::new(map),
            bounds: bounds.into_iter(),
        })
    }

    /// The format whose layout the file has.
    pub fn format(&self) -> u32 {
        self.format
    }

    pub fn section<T: Pod>(&mut self) -> Result<Section<T>> {
        let bytes = self.bounds.next().map(|[start, end]| start as usize..end as usize);
        let fits = |bytes: &Range<usize>| {
            self.map.get(bytes.clone()).is_some_and(|bytes| bytemuck::try_cast_slice::<u8, T>(bytes).is_ok())
        };
        let bytes =
            bytes.filter(fits).ok_or_else(|| Error::corrupt(&self.path, "a section is out of bounds"))?;
        Ok(Section { map: Arc::clone(&self.map), bytes, element: PhantomData })
    }

    /// Whether every section has been given. A file of an earlier release may end sooner.
    pub fn is_at_end(&self) -> bool {
        self.bounds.len() == 0
    }

    /// Reads the whole file, to compare it with the checksum at its end.
    pub fn verify(&self) -> Result<()> {
        match self.map.split_last_chunk() {
            Some((body, &checksum)) if crc32fast::hash(body) == u32::from_le_bytes(checksum) => Ok(()),
            _ => Err(Error::corrupt(&self.path, "its checksum differs")),
        }
    }
}

fn read_bounds(bytes: &[u8]) -> Option<Vec<[u64; 2]>> {
    let (rest, _checksum) = bytes.split_last_chunk::<4>()?;
    let (rest, &count) = rest.split_last_chunk::<4>()?;
    let start = rest.len().checked_sub(u32::from_le_bytes(count) as usize * 16)?;
    Some(rest[start..].chunks_exact(16).map(bytemuck::pod_read_unaligned).collect())
}
