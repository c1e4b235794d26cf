//! Removing the files that neither an index nor its readers need.
//!
//! A reader holds shared locks on its manifest and on its list of sources. A replaced manifest lives on under
//! another name, where a writer can try its lock. Without hard links that is a copy, and the sources are tried.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::Manifest;
use super::transaction::{GENERATION_PREFIX, copy, numbered, relative};
use crate::Error;
use crate::index_folder::MANIFEST;

const RETIRED_PREFIX: &str = "retired-";
const COPIED_PREFIX: &str = "retired-copy-";

/// Gives the manifest, if there is one, its second name.
pub(super) fn retire(root: &Path, generation: u64) -> Option<PathBuf> {
    let current = Some(root.join(MANIFEST)).filter(|path| path.exists())?;
    let [link, copied] =
        [RETIRED_PREFIX, COPIED_PREFIX].map(|prefix| root.join(format!("{prefix}{generation}")));
    match fs::hard_link(&current, &link) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => {
            copy(&current, &copied).ok().map(|()| copied)
        }
        _ => Some(link),
    }
}

/// In doubt it is. NFS grants an exclusive lock only on a file that is open for writing.
fn is_held(path: &Path) -> bool {
    match File::options().read(true).write(true).open(path).or_else(|_| File::open(path)) {
        Ok(file) => file.try_lock().is_err(),
        Err(error) => error.kind() != ErrorKind::NotFound,
    }
}

/// Says whether only the files of `manifest` are left. What stays is tried again by the next change.
pub(super) fn collect(root: &Path, manifest: &Manifest) -> bool {
    let (mut spared, mut is_clear) = (HashSet::new(), true);
    for prefix in [RETIRED_PREFIX, COPIED_PREFIX] {
        for (_, path) in numbered(root, prefix) {
            let old = match fs::read(&path).map(|json| Manifest::from_json(&json, &path)) {
                Ok(Ok(old)) => Some(old),
                Ok(Err(Error::Corrupt { .. })) => None,
                _ => return false,
            };
            let lock =
                |old: &Manifest| if prefix == COPIED_PREFIX { root.join(&old.sources) } else { path.clone() };
            match old.filter(|old| is_held(&lock(old))) {
                Some(old) => spared.extend(old.files.into_keys()),
                None => drop(fs::remove_file(&path)),
            }
        }
    }
    for (_, folder) in numbered(root, GENERATION_PREFIX) {
        for entry in WalkDir::new(folder).contents_first(true) {
            let Ok(entry) = entry else {
                is_clear = false;
                continue;
            };
            let name = relative(root, entry.path());
            if entry.file_type().is_dir() {
                let _ = fs::remove_dir(entry.path());
            } else if !manifest.files.contains_key(&name) {
                is_clear &= !spared.contains(&name) && fs::remove_file(entry.path()).is_ok();
            }
        }
    }
    is_clear
}
