//! Dense ids for strings.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// Numbers distinct strings from 0 in the order they are first seen, and keeps them in one buffer.
#[derive(Clone, Default)]
pub(crate) struct Interner {
    text: String,
    ends: Vec<usize>,
    ids: HashTable<u32>,
    hasher: RandomState,
}

fn slice<'a>(text: &'a str, ends: &[usize], id: u32) -> &'a str {
    let start = id.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start..ends[id as usize]]
}

impl Interner {
    pub fn intern(&mut self, string: &str) -> u32 {
        let Interner { text, ends, ids, hasher } = self;
        let hash = hasher.hash_one(string);
        if let Some(&id) = ids.find(hash, |&id| slice(text, ends, id) == string) {
            return id;
        }
        let id = ends.len() as u32;
        text.push_str(string);
        ends.push(text.len());
        ids.insert_unique(hash, id, |&id| hasher.hash_one(slice(text, ends, id)));
        id
    }

    pub fn id(&self, string: &str) -> Option<u32> {
        self.ids.find(self.hasher.hash_one(string), |&id| self.get(id) == string).copied()
    }

    pub fn get(&self, id: u32) -> &str {
        slice(&self.text, &self.ends, id)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    pub fn heap_bytes(&self) -> usize {
        self.text.len() + self.ends.len() * size_of::<usize>() + self.ids.allocation_size()
    }
}
