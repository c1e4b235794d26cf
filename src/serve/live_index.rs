//! The newest state of the index. A request keeps the one that it began with.

use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock, Weak};
use std::time::Duration;

use crate::store::Manifest;
use crate::{Index, Result, stderr};

const POLL_INTERVAL: Duration = Duration::from_millis(250);

pub(super) struct LiveIndex(RwLock<Arc<Index>>);

/// Opens the parts that lookups need, so that none of them waits for the disk to do so.
fn open(root: &Path) -> Result<Arc<Index>> {
    let index = Index::open(root)?;
    index.tagger();
    index.triple_table()?;
    Ok(Arc::new(index))
}

impl LiveIndex {
    /// Opens the index, and opens it again whenever its manifest changes.
    pub fn follow(root: &Path) -> Result<Arc<LiveIndex>> {
        let seen = Manifest::bytes_at(root);
        let live = Arc::new(LiveIndex(RwLock::new(open(root)?)));
        let (watched, root) = (Arc::downgrade(&live), root.to_owned());
        std::thread::spawn(move || watch(&watched, &root, seen));
        Ok(live)
    }

    pub fn index(&self) -> Arc<Index> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

fn watch(live: &Weak<LiveIndex>, root: &Path, mut seen: Option<Vec<u8>>) {
    let mut last_error = String::new();
    loop {
        std::thread::sleep(POLL_INTERVAL);
        let (Some(live), found) = (live.upgrade(), Manifest::bytes_at(root)) else { return };
        // An index that has met damage fails every question, and a fresh one only those that read it again.
        if found == seen && live.index().sound().is_ok() {
            continue;
        }
        // A folder that is being copied fails to open for a while, so every poll tries again.
        match open(root) {
            Ok(mut index) => {
                std::mem::swap(&mut *live.0.write().unwrap_or_else(PoisonError::into_inner), &mut index);
                if found != seen {
                    stderr::say("the index changed; serving its new state");
                }
                (seen, last_error) = (found, String::new());
            }
            Err(error) if error.to_string() != last_error => {
                last_error = error.to_string();
                stderr::say(format_args!("still serving the index as it was: {last_error}"));
            }
            Err(_) => {}
        }
    }
}
