//! The newest state of the index. A request keeps the one that it began with.

use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock, Weak};
use std::time::Duration;

use crate::store::Manifest;
use crate::{Index, Result, stderr};

const LOOK_EVERY: Duration = Duration::from_millis(250);

pub(super) struct Current(RwLock<Arc<Index>>);

/// Opens the parts that lookups need, so that none of them waits for the disk to do so.
fn open(root: &Path) -> Result<Arc<Index>> {
    let index = Index::open(root)?;
    index.tagger();
    index.triple_table()?;
    Ok(Arc::new(index))
}

impl Current {
    /// Opens the index, and opens it again whenever its manifest changes.
    pub fn follow(root: &Path) -> Result<Arc<Current>> {
        let seen = Manifest::bytes_at(root);
        let current = Arc::new(Current(RwLock::new(open(root)?)));
        let (watched, root) = (Arc::downgrade(&current), root.to_owned());
        std::thread::spawn(move || watch(&watched, &root, seen));
        Ok(current)
    }

    pub fn index(&self) -> Arc<Index> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

fn watch(current: &Weak<Current>, root: &Path, mut seen: Option<Vec<u8>>) {
    let mut complaint = String::new();
    loop {
        std::thread::sleep(LOOK_EVERY);
        let (Some(current), found) = (current.upgrade(), Manifest::bytes_at(root)) else { return };
        if found == seen {
            continue;
        }
        // A folder that is being copied fails to open for a while, so every look tries again.
        match open(root) {
            Ok(mut index) => {
                std::mem::swap(&mut *current.0.write().unwrap_or_else(PoisonError::into_inner), &mut index);
                (seen, complaint) = (found, String::new());
                stderr::say("the index changed; serving its new state");
            }
            Err(error) if error.to_string() != complaint => {
                complaint = error.to_string();
                stderr::say(format_args!("still serving the index as it was: {complaint}"));
            }
            Err(_) => {}
        }
    }
}
