//! A change to an index: new files in a folder of their own, then one rename of the manifest.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use sha2::{Digest, Sha256};
use walkdir::WalkDir;

use super::manifest::FileEntry;
use super::verify::checksum;
use super::{Manifest, fault, garbage};
use crate::index_folder::{LOCK, MANIFEST};
use crate::{Error, Result};

pub(super) const GENERATION_PREFIX: &str = "generation-";
/// Marks an unfinished generation, and says what was being built if that can be resumed.
const PLAN: &str = "plan";

/// Holds the writers' lock. Dropped without [`Transaction::commit`], it removes what it wrote.
pub(crate) struct Transaction {
    root: PathBuf,
    generation: u64,
    keep_files: bool,
    has_plan: bool,
    _lock: File,
}

impl Transaction {
    /// Begins an index at `root`. An index that is there stays whole until the commit.
    pub fn create(root: &Path, replace: bool) -> Result<Transaction> {
        let is_taken = match fs::read_dir(root) {
            Ok(mut entries) => entries.next().is_some(),
            Err(error) if error.kind() == ErrorKind::NotFound => false,
            Err(_) if root.is_file() => true,
            Err(error) => return Err(Error::at(root)(error)),
        };
        if is_taken && !is_index(root) {
            return Err(Error::unusable(
                root,
                "it exists and is not an index",
                "give -o a new or empty folder",
            ));
        }
        fs::create_dir_all(root).map_err(Error::at(root))?;
        let lock = lock(root).inspect_err(|error| {
            if !is_taken && !matches!(error, Error::Locked { .. }) {
                let _ = (fs::remove_file(root.join(LOCK)), fs::remove_dir(root));
            }
        })?;
        // A folder that may be entered but not read cannot be synced.
        let _ = sync_folder(&root.join(".."));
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
        if root.is_file() || !root.join(MANIFEST).try_exists().map_err(Error::at(root))? {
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
        Transaction {
            root: root.to_owned(),
            generation: last + 1,
            keep_files: true,
            has_plan: false,
            _lock: lock,
        }
    }

    /// Makes the folder for the new files. What an interrupted run left there is kept only if
    /// that run had the same `plan`.
    pub fn start(&mut self, plan: Option<&str>) -> Result<()> {
        let (folder, plan_path) = (self.path(""), self.path(PLAN));
        (self.keep_files, self.has_plan) = (false, plan.is_some());
        // A plan names the input's folders, which an index must not give away.
        let plan = plan.map(|plan| format!("{:x}", Sha256::digest(plan)));
        if plan.is_some() && fs::read_to_string(&plan_path).ok() == plan {
            return Ok(());
        }
        if folder.exists() {
            fs::remove_dir_all(&folder).map_err(Error::at(&folder))?;
        }
        fault::before_write().and_then(|()| fs::create_dir(&folder)).map_err(Error::at(&folder))?;
        // After a loss of power, a folder without its plan would pass for a finished one. If the disk fails to sync,
        // the commit says so.
        fs::write(&plan_path, plan.unwrap_or_default()).map_err(Error::at(&plan_path))?;
        let _ = (sync_folder(&folder), sync_folder(&self.root));
        Ok(())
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
        let linked = || fs::hard_link(file, &path).or_else(|_| copy(file, &path));
        fault::before_write().and_then(|()| linked()).map_err(Error::at(&path))
    }

    /// Ends the change after `error`. A full disk or the like can be mended without changing the input, so then the
    /// finished segments stay for a run with the same plan.
    pub fn give_up(mut self, error: Error) -> Error {
        if self.has_plan && matches!(error, Error::Io { .. }) {
            for path in fs::read_dir(self.path("")).into_iter().flatten().flatten().map(|entry| entry.path())
            {
                if path.extension().is_some_and(|extension| extension == "text") {
                    self.keep_files = true;
                } else if !path.ends_with(PLAN) {
                    let _ = fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path));
                }
            }
        }
        error
    }

    /// Syncs the new files, lists them in the manifest, and makes that the index.
    pub fn commit(mut self, mut manifest: Manifest) -> Result<()> {
        if let Err(error) = self.swap(&mut manifest) {
            return Err(self.give_up(error));
        }
        self.keep_files = true;
        let can_go_on = fault::before_write().is_ok();
        // Until this succeeds the old manifest may come back, and needs its files.
        sync_folder(&self.root).map_err(|error| {
            let cause = format!("the change is made, but could not be synced to the disk ({error})");
            Error::unusable(
                &self.root,
                cause,
                "check the disk, and run `acervo verify` after the next restart",
            )
        })?;
        if can_go_on && fault::before_write().is_ok() {
            garbage::collect(&self.root, &manifest);
        }
        Ok(())
    }

    fn swap(&self, manifest: &mut Manifest) -> Result<()> {
        manifest.generation = self.generation;
        manifest.written_by = env!("CARGO_PKG_VERSION").into();
        manifest.files = self.list_files(manifest)?;
        let (current, next) = (self.root.join(MANIFEST), self.path(MANIFEST));
        let write = || {
            fault::before_write()?;
            let mut file = File::create(&next)?;
            file.write_all(manifest.to_json().as_bytes())?;
            file.sync_all()
        };
        write().map_err(Error::at(&next))?;
        for folder in [&self.path(""), &self.root] {
            fault::before_write().and_then(|()| sync_folder(folder)).map_err(Error::at(folder))?;
        }
        let retired = garbage::retire(&self.root, self.generation - 1);
        let renamed = fault::before_write().and_then(|()| fs::rename(&next, &current));
        renamed.inspect_err(|_| drop(retired.map(fs::remove_file))).map_err(Error::at(&current))
    }

    /// Removes the files that the index at `root` no longer needs, waiting a while for their readers. Says whether
    /// they are all gone.
    pub fn clear_old_files(root: &Path, patience: Duration) -> bool {
        let (began, path) = (Instant::now(), root.join(MANIFEST));
        loop {
            let held = Transaction::change(root).ok().filter(|_| sync_folder(root).is_ok());
            if held.is_some()
                && read_manifest(&path).is_some_and(|manifest| garbage::collect(root, &manifest))
            {
                return true;
            }
            drop(held);
            if began.elapsed() >= patience {
                return false;
            }
            std::thread::sleep(Duration::from_millis(100));
        }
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
                    new.push(relative(&self.root, entry.path()));
                }
            }
        }
        let sealed = new.into_par_iter().map(|file| {
            let path = self.root.join(&file);
            // What failed to sync may be read back whole from memory, so no later run may take it over.
            let sync = |file: File| file.sync_all().inspect_err(|_| drop(fs::remove_file(&path)));
            let synced = fault::before_write().and_then(|()| sync(File::open(&path)?));
            Ok((file, synced.and_then(|()| checksum(&path)).map_err(Error::at(&path))?))
        });
        files.extend(sealed.collect::<Result<Vec<_>>>()?);
        Ok(files)
    }
}

/// How the manifest names `path`.
pub(super) fn relative(root: &Path, path: &Path) -> String {
    let parts = path.strip_prefix(root).unwrap_or(path).iter().map(|part| part.to_string_lossy());
    parts.collect::<Vec<_>>().join("/")
}

/// Unlike `fs::copy` it sets no permissions, which exFAT may refuse.
pub(super) fn copy(from: &Path, to: &Path) -> io::Result<()> {
    io::copy(&mut File::open(from)?, &mut File::create(to)?).map(drop)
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
        Err(TryLockError::Error(error)) => Err(Error::unusable(
            &path,
            format!("the file system does not lock it ({error})"),
            "mount it with locks, or write the index on another one and copy it there",
        )),
    }
}

pub(super) fn read_manifest(path: &Path) -> Option<Manifest> {
    Manifest::from_json(&fs::read(path).ok()?, path).ok()
}

/// The entries of `root` that are named by `prefix` and a number.
pub(super) fn numbered(root: &Path, prefix: &'static str) -> impl Iterator<Item = (u64, PathBuf)> + use<> {
    fs::read_dir(root).into_iter().flatten().flatten().filter_map(move |entry| {
        Some((entry.file_name().to_str()?.strip_prefix(prefix)?.parse().ok()?, entry.path()))
    })
}

/// Some file systems cannot sync a folder, and need not.
pub(super) fn sync_folder(path: &Path) -> io::Result<()> {
    match File::open(path)?.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
        outcome => outcome,
    }
}
