//! Table values that are lists of ids with weights, read in place.

use super::{Table, TableWriter};
use crate::Result;

/// Pairs of a little-endian `u32` and `f32`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Weighted<'a>(&'a [[u8; 8]]);

fn pair(bytes: &[u8; 8]) -> (u32, f64) {
    let [id, weight]: [u32; 2] = bytemuck::cast(*bytes);
    (id, f32::from_bits(weight).into())
}

impl<'a> Weighted<'a> {
    pub fn iter(self) -> impl Iterator<Item = (u32, f64)> + 'a {
        self.0.iter().map(pair)
    }

    /// The weight of `id`, or 0. The list must have been written in the order of its ids.
    pub fn get(self, id: u32) -> f64 {
        self.0.binary_search_by_key(&id, |bytes| pair(bytes).0).map_or(0.0, |at| pair(&self.0[at]).1)
    }

    pub fn sum(self) -> f64 {
        self.iter().map(|(_, weight)| weight).sum()
    }
}

impl TableWriter {
    /// Writes no row for an empty list.
    pub fn put_weighted(&mut self, key: &[u32], list: impl IntoIterator<Item = (u32, f64)>) -> Result<()> {
        let pairs: Vec<[u32; 2]> =
            list.into_iter().map(|(id, weight)| [id, (weight as f32).to_bits()]).collect();
        if pairs.is_empty() { Ok(()) } else { self.put(key, bytemuck::cast_slice(&pairs)) }
    }
}

impl Table {
    /// What `read` makes of the list under `key`, if there is one.
    pub fn weighted<T>(&self, key: &[u32], read: impl FnOnce(Weighted<'_>) -> T) -> Result<Option<T>> {
        self.get(key, |bytes| match bytes.as_chunks() {
            (pairs, []) => Some(read(Weighted(pairs))),
            _ => None,
        })
    }
}
