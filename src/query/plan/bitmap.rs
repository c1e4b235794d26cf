//! Bitmaps whose memory each thread uses again. A fresh one would cost more in page faults than
//! the search that it serves.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

const MAX_SPARE: usize = 12;

thread_local! {
    static SPARE: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

pub(super) struct Bitmap(Vec<u64>);

impl Bitmap {
    pub fn empty() -> Bitmap {
        let mut cells = SPARE.with_borrow_mut(Vec::pop).unwrap_or_default();
        cells.clear();
        Bitmap(cells)
    }
}

impl Drop for Bitmap {
    fn drop(&mut self) {
        SPARE.with_borrow_mut(|spare| {
            spare.extend((spare.len() < MAX_SPARE).then(|| std::mem::take(&mut self.0)))
        });
    }
}

impl Deref for Bitmap {
    type Target = Vec<u64>;

    fn deref(&self) -> &Vec<u64> {
        &self.0
    }
}

impl DerefMut for Bitmap {
    fn deref_mut(&mut self) -> &mut Vec<u64> {
        &mut self.0
    }
}
