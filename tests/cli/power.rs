//! What a loss of power may leave of the folder `index`. `shim.c` records what has been synced.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::workspace::Workspace;

/// Each file's bytes, and `None` for a folder.
pub type Disk = BTreeMap<PathBuf, Option<Vec<u8>>>;

fn key(path: &Path) -> String {
    format!("{}{}", path.metadata().unwrap().ino(), if path.is_dir() { ".folder" } else { "" })
}

fn entries(folder: &Path) -> String {
    let line = |entry: fs::DirEntry| format!("{} {}\n", key(&entry.path()), entry.file_name().display());
    fs::read_dir(folder).into_iter().flatten().flatten().map(line).collect()
}

/// Counts all that is there as synced.
pub fn settle(workspace: &Workspace) {
    let _ = fs::remove_dir_all(workspace.path("synced"));
    let inside =
        walkdir::WalkDir::new(workspace.path("index")).into_iter().flatten().map(|entry| entry.into_path());
    for path in inside.chain([workspace.path("")]) {
        let bytes = fs::read(&path).unwrap_or_else(|_| entries(&path).into());
        workspace.write(&format!("synced/{}", key(&path)), bytes);
    }
}

/// Bytes that were not synced are lost. A folder's entries may reach the disk early: in no folder, only in the
/// index's own, or in all.
pub fn outcomes(workspace: &Workspace) -> [Disk; 3] {
    [0, 2, usize::MAX].map(|early_depth| {
        let (mut disk, mut waiting) = (Disk::new(), vec![(PathBuf::new(), key(&workspace.path("")))]);
        while let Some((path, key)) = waiting.pop() {
            let (synced, depth) =
                (fs::read(workspace.path("synced").join(&key)).unwrap_or_default(), path.iter().count());
            if !key.ends_with(".folder") {
                disk.insert(path, Some(synced));
                continue;
            }
            let listing = if depth < early_depth {
                entries(&workspace.path(&path))
            } else {
                String::from_utf8(synced).unwrap()
            };
            let rows = listing.lines().filter_map(|line| line.split_once(' '));
            waiting.extend(
                rows.filter(|row| depth > 0 || row.1 == "index")
                    .map(|(key, name)| (path.join(name), key.into())),
            );
            disk.insert(path, None);
        }
        disk
    })
}

/// Makes the workspace's index what the disk holds.
pub fn restart(workspace: &Workspace, disk: &Disk) {
    let _ = fs::remove_dir_all(workspace.path("index"));
    for (path, bytes) in disk {
        let path = workspace.path(path);
        bytes.as_ref().map_or_else(|| fs::create_dir_all(&path), |bytes| fs::write(&path, bytes)).unwrap();
    }
}
