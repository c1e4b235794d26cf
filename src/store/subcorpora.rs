//! The named subcorpora of an index. They are filters and not documents, so they stand outside the manifest and
//! outlast every change to the text.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};

use super::Index;
use crate::{Error, Result};

const FILE: &str = "subcorpora.json";

/// Each name with the texts of its filters.
type Subcorpora = BTreeMap<String, Vec<String>>;

impl Index {
    pub(crate) fn subcorpora(&self) -> Result<Subcorpora> {
        let path = self.root().join(FILE);
        match fs::read(&path) {
            Ok(json) => serde_json::from_slice(&json)
                .map_err(|error| Error::unusable(&path, error.to_string(), "mend the file, or remove it")),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Subcorpora::new()),
            Err(error) => Err(Error::at(&path)(error)),
        }
    }

    /// Writers take turns by a lock on the folder, and readers see the old file or the new.
    pub(crate) fn change_subcorpora(&self, change: impl FnOnce(&mut Subcorpora)) -> Result<()> {
        let (path, next) = (self.root().join(FILE), self.root().join(format!("{FILE}.new")));
        let folder = File::open(self.root()).and_then(|folder| folder.lock().map(|()| folder));
        let folder = folder.map_err(Error::at(self.root()))?;
        let mut subcorpora = self.subcorpora()?;
        change(&mut subcorpora);
        let write = || {
            let mut file = File::create(&next)?;
            file.write_all(&serde_json::to_vec_pretty(&subcorpora)?)?;
            file.sync_all()?;
            fs::rename(&next, &path)?;
            folder.sync_all()
        };
        write().map_err(Error::at(&path))
    }
}
