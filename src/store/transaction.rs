//! A change to an index: new files in a folder of their own, then one rename of the manifest.

use std::collections::{BTreeMap, HashSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use sha2::{Digest, Sha256};
use walkdir::WalkDir;

use super::manifest::FileEntry;
use super::verify::checksum;
use super::{Manifest, fault};
use crate::index_folder::{LOCK, MANIFEST};
use crate::{Error, Result};

const GENERATION_PREFIX: &str = "generation-";
/// Replaced manifests keep such a name for as long as a reader holds them.
const RETIRED_PREFIX: &str = "retired-";
/// Marks an unfinished generation, and says what was being built if that can be resumed.
const PLAN: &str = "plan";

/// Holds the writers' lock. Dropped without [`Transaction::commit`], it removes what it wrote.
pub(crate) struct Transaction {
    root: PathBuf,
    generation: u64,
    keep_files: bool,
    _lock: File,
}

impl Transaction {
    /// Begins an index at `root`. An index that is there stays whole until the commit.
    pub fn create(root: &Path, replace: bool) -> Result<Transaction> {
        if !is_index(root)
            && root.exists()
            && fs::read_dir(root).map_or(true, |mut entries| entries.next().is_some())
        {
            return Err(Error::unusable(
                root,
                "it exists and is not an index",
                "give -o a new or empty folder",
            ));
        }
        fs::create_dir_all(root).map_err(Error::at(root))?;
        let lock = lock(root)?;
        if !replace && root.join(MANIFEST).exists() {
            return Err(Error::IndexExists { path: root.to_owned() });
        }
        if !replace && has_lost_manifest(root) {
            return Err(no_manifest(root));
        }
        Ok(Transaction::begin(root, lock))
    }

    /// Begins a change to the index at `root`, which the caller opens after this.
    pub fn change(root: &Path) -> Result<Transaction> {
        if !root.join(MANIFEST).exists() {
            return Err(no_manifest(root));
        }
        Ok(Transaction::begin(root, lock(root)?))
    }

    fn begin(root: &Path, lock: File) -> Transaction {
        let last = match read_manifest(&root.join(MANIFEST)) {
            Some(manifest) => manifest.generation,
            None if root.join(MANIFEST).exists() || has_lost_manifest(root) => {
                numbered(root, GENERATION_PREFIX).map(|(n, _)| n).max().unwrap_or(0)
            }
            None => 0,
        };
        Transaction { root: root.to_owned(), generation: last + 1, keep_files: true, _lock: lock }
    }

    /// Makes the folder for the new files. What an interrupted run left there is kept only if
    /// that run had the same `plan`.
    pub fn start(&mut self, plan: Option<&str>) -> Result<()> {
        let (folder, plan_path) = (self.path(""), self.path(PLAN));
        self.keep_files = false;
        // A plan names the input's folders, which an index must not give away.
        let plan = plan.map(|plan| format!("{:x}", Sha256::digest(plan)));
        if plan.is_some() && fs::read_to_string(&plan_path).ok() == plan {
            return Ok(());
        }
        if folder.exists() {
            fs::remove_dir_all(&folder).map_err(Error::at(&folder))?;
        }
        fault::before_write().and_then(|()| fs::create_dir(&folder)).map_err(Error::at(&folder))?;
        fs::write(&plan_path, plan.unwrap_or_default()).map_err(Error::at(&plan_path))
    }

    /// The folder of the index, to which the manifest's paths are relative.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// How the manifest names the new file or folder `name`.
    pub fn entry(&self, name: &str) -> String {
        format!("{GENERATION_PREFIX}{}/{name}", self.generation)
    }

    /// Where to write `name`. Whatever the manifest does not name is removed at the commit.
    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(self.entry(name))
    }

    /// Takes a file of another index as `name`: by a hard link if it can, since neither will change.
    pub fn adopt(&self, file: &Path, name: &str) -> Result<()> {
        let path = self.path(name);
        let linked = || fs::hard_link(file, &path).or_else(|_| fs::copy(file, &path).map(drop));
        fault::before_write().and_then(|()| linked()).map_err(Error::at(&path))
    }

    /// Gives up, and leaves the new files for a run with the same plan.
    pub fn suspend(mut self) {
        self.keep_files = true;
    }

    /// Syncs the new files, lists them in the manifest, and makes that the index.
    pub fn commit(mut self, mut manifest: Manifest) -> Result<()> {
        manifest.generation = self.generation;
        manifest.written_by = env!("CARGO_PKG_VERSION").into();
        manifest.files = self.list_files(&manifest)?;
        let (current, next) = (self.root.join(MANIFEST), self.path(MANIFEST));
        let write = || {
            fault::before_write()?;
            let mut file = File::create(&next)?;
            file.write_all(manifest.to_json().as_bytes())?;
            file.sync_all()?;
            sync_folder(&self.path(""))?;
            sync_folder(&self.root)
        };
        write().map_err(Error::at(&next))?;
        // Without hard links there is no first index to retire, or no way to see its readers.
        let _ = fs::hard_link(&current, self.root.join(format!("{RETIRED_PREFIX}{}", self.generation - 1)));
        fault::before_write().and_then(|()| fs::rename(&next, &current)).map_err(Error::at(&current))?;
        self.keep_files = true;
        sync_folder(&self.root).map_err(Error::at(&self.root))?;
        if fault::before_write().is_ok() {
            self.collect_garbage(manifest);
        }
        Ok(())
    }

    fn list_files(&self, manifest: &Manifest) -> Result<BTreeMap<String, FileEntry>> {
        let mut files = BTreeMap::new();
        let mut new = Vec::new();
        let prefix = self.entry("");
        for path in manifest.paths() {
            if !path.starts_with(&prefix) {
                files.extend(manifest.files_at(path).map(|(file, &entry)| (file.clone(), entry)));
                continue;
            }
            for entry in WalkDir::new(self.root.join(path)).contents_first(true) {
                let entry = entry.map_err(io::Error::from).map_err(Error::at(self.root.join(path)))?;
                if entry.file_type().is_dir() {
                    sync_folder(entry.path()).map_err(Error::at(entry.path()))?;
                } else {
                    new.push(self.relative(entry.path()));
                }
            }
        }
        let sealed = new.into_par_iter().map(|file| {
            let path = self.root.join(&file);
            let synced = fault::before_write().and_then(|()| File::open(&path)?.sync_all());
            Ok((file, synced.and_then(|()| checksum(&path)).map_err(Error::at(&path))?))
        });
        files.extend(sealed.collect::<Result<Vec<_>>>()?);
        Ok(files)
    }

    fn relative(&self, path: &Path) -> String {
        let parts = path.strip_prefix(&self.root).unwrap_or(path).iter().map(|part| part.to_string_lossy());
        parts.collect::<Vec<_>>().join("/")
    }

    /// Removes the files that neither the index nor a reader needs. What stays is tried again
    /// by the next change, so failures pass in silence.
    fn collect_garbage(&self, manifest: Manifest) {
        let mut needed: HashSet<String> = manifest.files.into_keys().collect();
        for (_, path) in numbered(&self.root, RETIRED_PREFIX) {
            match File::open(&path).map(|file| (file.try_lock(), file)) {
                Ok((Err(TryLockError::WouldBlock), _)) => {
                    needed.extend(read_manifest(&path).into_iter().flat_map(|old| old.files.into_keys()));
                }
                _ => drop(fs::remove_file(&path)),
            }
        }
        for (_, folder) in numbered(&self.root, GENERATION_PREFIX) {
            for entry in WalkDir::new(folder).contents_first(true).into_iter().flatten() {
                if entry.file_type().is_dir() {
                    let _ = fs::remove_dir(entry.path());
                } else if !needed.contains(&self.relative(entry.path())) {
                    let _ = fs::remove_file(entry.path());
                }
            }
        }
    }
}

impl Drop for Transaction {
    fn drop(&mut self) {
        if self.keep_files {
            return;
        }
        let _ = fs::remove_dir_all(self.path(""));
        if !self.root.join(MANIFEST).exists() && !has_lost_manifest(&self.root) {
            let _ = fs::remove_file(self.root.join(LOCK));
            let _ = fs::remove_dir(&self.root);
        }
    }
}

/// Whether the folder is an index, finished or not. Some ways of copying leave out the empty lock file.
fn is_index(root: &Path) -> bool {
    root.join(LOCK).exists() || read_manifest(&root.join(MANIFEST)).is_some()
}

/// Whether a finished generation is all that is left of an index.
fn has_lost_manifest(root: &Path) -> bool {
    let is_finished = |folder: PathBuf| folder.join("vocabulary").exists() && !folder.join(PLAN).exists();
    numbered(root, GENERATION_PREFIX).any(|(_, folder)| is_finished(folder)) && !root.join(MANIFEST).exists()
}

/// The error for a folder that has no manifest.
pub(super) fn no_manifest(root: &Path) -> Error {
    if !has_lost_manifest(root) {
        return Error::NoIndex { path: root.to_owned() };
    }
    let remedy = "restore that file from a copy, or build the index again with --force";
    Error::unusable(root, format!("the index has lost its {MANIFEST}"), remedy)
}

fn lock(root: &Path) -> Result<File> {
    let path = root.join(LOCK);
    let file = File::create(&path).map_err(Error::at(&path))?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => Err(Error::Locked { path: root.to_owned() }),
        Err(TryLockError::Error(error)) => Err(Error::at(&path)(error)),
    }
}

fn read_manifest(path: &Path) -> Option<Manifest> {
    Manifest::from_json(&fs::read(path).ok()?, path).ok()
}

/// The entries of `root` that are named by `prefix` and a number.
fn numbered(root: &Path, prefix: &'static str) -> impl Iterator<Item = (u64, PathBuf)> + use<> {
    fs::read_dir(root).into_iter().flatten().flatten().filter_map(move |entry| {
        Some((entry.file_name().to_str()?.strip_prefix(prefix)?.parse().ok()?, entry.path()))
    })
}

pub(super) fn sync_folder(path: &Path) -> io::Result<()> {
    File::open(path)?.sync_all()
}
