//! The named subcorpora of an index. They are filters and not documents, so they stand outside the manifest and
//! outlast every change to the text.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Index;
use super::transaction::sync_folder;
use crate::{Error, Result};

const FILE: &str = "subcorpora.json";
const LOCK: &str = "subcorpora.lock";

/// Each name with the texts of its filters.
type Subcorpora = BTreeMap<String, Vec<String>>;

#[derive(Serialize, Deserialize)]
struct Stored {
    /// Of `subcorpora`, written as JSON with no white space.
    crc32: u32,
    subcorpora: Subcorpora,
}

fn checksum(subcorpora: &Subcorpora) -> u32 {
    crc32fast::hash(serde_json::json!(subcorpora).to_string().as_bytes())
}

pub(super) fn read(root: &Path) -> Result<Subcorpora> {
    let path = root.join(FILE);
    match fs::read(&path).map(|json| serde_json::from_slice(&json)) {
        Ok(Ok(Stored { crc32, subcorpora })) if crc32 == checksum(&subcorpora) => Ok(subcorpora),
        Ok(_) => Err(Error::unusable(
            &path,
            "it is damaged",
            "restore it from a copy, or delete it and save the subcorpora again",
        )),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Subcorpora::new()),
        Err(error) => Err(Error::at(&path)(error)),
    }
}

impl Index {
    pub(crate) fn subcorpora(&self) -> Result<Subcorpora> {
        read(self.root())
    }

    /// Writers take turns by a lock, and readers see the old file or the new.
    pub(crate) fn change_subcorpora(&self, change: impl FnOnce(&mut Subcorpora)) -> Result<()> {
        let [path, next, lock] = [FILE, &format!("{FILE}.new"), LOCK].map(|name| self.root().join(name));
        let _held =
            File::create(&lock).and_then(|file| file.lock().map(|()| file)).map_err(Error::at(&lock))?;
        let mut subcorpora = self.subcorpora()?;
        change(&mut subcorpora);
        let stored = Stored { crc32: checksum(&subcorpora), subcorpora };
        let write = || {
            let mut file = File::create(&next)?;
            file.write_all(&serde_json::to_vec_pretty(&stored)?)?;
            file.sync_all()?;
            fs::rename(&next, &path)?;
            sync_folder(self.root())
        };
        write().inspect_err(|_| drop(fs::remove_file(&next))).map_err(Error::at(&path))
    }
}
