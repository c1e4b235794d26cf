//! Holding every file of an index against its manifest.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rayon::prelude::*;

use super::Index;
use super::index::Snapshot;
use super::manifest::FileEntry;
use crate::{Error, Result};

pub(super) fn checksum(path: &Path) -> io::Result<FileEntry> {
    let (mut file, mut buffer) = (File::open(path)?, vec![0; 1 << 18]);
    let (mut hasher, mut bytes) = (crc32fast::Hasher::new(), 0);
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(FileEntry { bytes, crc32: hasher.finalize() }),
            read => {
                hasher.update(&buffer[..read]);
                bytes += read as u64;
            }
        }
    }
}

pub(super) fn check_size(path: &Path, bytes: u64, expected: &FileEntry) -> Result<()> {
    if bytes == expected.bytes {
        return Ok(());
    }
    Err(Error::corrupt(path, format!("it has {bytes} bytes where the manifest says {}", expected.bytes)))
}

fn check(path: &Path, expected: &FileEntry) -> Result<()> {
    let found = checksum(path).map_err(Error::at(path))?;
    check_size(path, found.bytes, expected)?;
    if found.crc32 == expected.crc32 { Ok(()) } else { Err(Error::corrupt(path, "its checksum differs")) }
}

impl Index {
    /// Reads every file of the index at `path`, and gives an error for each one that is damaged or
    /// missing. It needs only the manifest to be sound, so it works where [`Index::open`] fails.
    pub fn verify(path: impl AsRef<Path>) -> Result<Vec<Error>> {
        let root = path.as_ref();
        let snapshot = Snapshot::take(root)?;
        let files = snapshot.manifest.files.par_iter();
        Ok(files.filter_map(|(file, expected)| check(&root.join(file), expected).err()).collect())
    }

    /// Like [`Index::locate`], after reading the entry whole. A writer calls this on what it will
    /// copy, since damage would pass into the new files under a fresh checksum.
    pub(crate) fn locate_verified(&self, entry: &str) -> Result<std::path::PathBuf> {
        self.manifest()
            .files_at(entry)
            .try_for_each(|(file, expected)| check(&self.root().join(file), expected))?;
        Ok(self.root().join(entry))
    }
}
