//! Holding every file of an index against its manifest.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use rayon::prelude::*;

use super::Index;
use super::index::Snapshot;
use super::manifest::FileEntry;
use crate::{Error, Result};

pub(super) fn checksum(path: &Path) -> io::Result<FileEntry> {
    let (mut file, mut buffer) = (File::open(path)?, vec![0; 1 << 16]);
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

/// RocksDB's empty log and lock files may be missing, as backups often leave them out.
pub(super) fn check_size(path: &Path, expected: &FileEntry) -> Result<()> {
    let bytes = match fs::metadata(path) {
        Ok(file) => file.len(),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(Error::at(path)(error)),
        Err(_) if expected.bytes == 0 => 0,
        Err(_) => return Err(Error::corrupt(path, "it is missing")),
    };
    if bytes == expected.bytes {
        return Ok(());
    }
    Err(Error::corrupt(path, format!("it has {bytes} bytes where the manifest says {}", expected.bytes)))
}

fn check(path: &Path, expected: &FileEntry) -> Result<()> {
    check_size(path, expected)?;
    if expected.bytes == 0 || checksum(path).map_err(Error::at(path))? == *expected {
        return Ok(());
    }
    Err(Error::corrupt(path, "its checksum differs"))
}

impl Index {
    /// Reads every file of the index at `path`, and gives an error for each one that is damaged or
    /// missing. It needs only the manifest to be sound, so it works where [`Index::open`] fails.
    pub fn verify(path: impl AsRef<Path>) -> Result<Vec<Error>> {
        let root = path.as_ref();
        let snapshot = Snapshot::take(root)?;
        let files = snapshot.manifest.files.par_iter();
        let faults = files.filter_map(|(file, expected)| check(&root.join(file), expected).err());
        Ok(faults.chain(super::subcorpora::read(root).err()).collect())
    }

    /// Like [`Index::locate`], after reading the small files of a table. RocksDB checks the blocks of the SST files,
    /// but may take damage in its own manifest for the end of that, and open an empty table.
    pub(super) fn locate_table(&self, entry: &str) -> Result<std::path::PathBuf> {
        for (file, expected) in self.manifest().files_at(entry) {
            let check = if file.ends_with(".sst") { check_size } else { check };
            check(&self.root().join(file), expected)?;
        }
        Ok(self.root().join(entry))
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
