//! Numbered strings on disk, found by any spelling of their case and accents.

use super::sections::{Section, SectionReader, SectionWriter};
use crate::Result;
use crate::text::fold;

/// An open-addressed hash table of ids. A slot holds an id plus one, or 0.
struct Slots(Section<u32>);

impl Slots {
    /// Writes the table for items with these hashes, numbered in order.
    pub fn write(file: &mut SectionWriter, hashes: impl ExactSizeIterator<Item = u32>) -> Result<()> {
        let mut slots = vec![0u32; hashes.len() * 3 / 2 + 1];
        for (id, hash) in (1..).zip(hashes) {
            let free = probe(hash, slots.len()).find(|&slot| slots[slot] == 0);
            slots[free.expect("there are more slots than items")] = id;
        }
        file.section(&slots)
    }

    pub fn read(file: &mut SectionReader) -> Result<Slots> {
        file.section().map(Slots)
    }

    /// The ids that may have this hash.
    #[inline]
    pub fn candidates(&self, hash: u32) -> impl Iterator<Item = u32> + '_ {
        probe(hash, self.0.len()).map_while(|slot| self.0.get(slot)?.checked_sub(1))
    }
}

#[inline]
fn probe(hash: u32, slots: usize) -> impl Iterator<Item = usize> {
    let mixed = hash.wrapping_mul(0x9e37_79b1);
    let first = ((u64::from(mixed) * slots as u64) >> 32) as usize;
    (first..slots).chain(0..first)
}

/// 32-bit FNV-1a.
fn hash(folded: &str) -> u32 {
    folded.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// A string with its hash, to look for in many tables.
pub(super) struct Hashed {
    string: String,
    hash: u32,
}

impl Hashed {
    pub fn new(string: String) -> Hashed {
        Hashed { hash: hash(&fold(&string)), string }
    }
}

/// Strings by id and ids by string. Spellings that differ in case or accents share a hash.
pub(crate) struct Strings {
    text: Section<u8>,
    ends: Section<u32>,
    slots: Slots,
}

impl Strings {
    pub fn write<'a>(
        file: &mut SectionWriter,
        strings: impl ExactSizeIterator<Item = &'a str> + Clone,
    ) -> Result<()> {
        file.section(strings.clone().collect::<String>().as_bytes())?;
        file.offsets(strings.clone().scan(0, |end, string| {
            *end += string.len();
            Some(*end)
        }))?;
        Slots::write(file, strings.map(|string| hash(&fold(string))))
    }

    pub fn read(file: &mut SectionReader) -> Result<Strings> {
        Ok(Strings { text: file.section()?, ends: file.section()?, slots: Slots::read(file)? })
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn bytes(&self, id: u32) -> &[u8] {
        self.ends.slice(id as usize, &self.text)
    }

    pub fn get(&self, id: u32) -> &str {
        std::str::from_utf8(self.bytes(id)).unwrap_or("\u{fffd}")
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    /// The ids of exactly this string. A table of terms holds a string once for each class.
    pub fn ids<'a>(&'a self, string: &'a str) -> impl Iterator<Item = u32> + 'a {
        self.slots.candidates(hash(&fold(string))).filter(move |&id| self.bytes(id) == string.as_bytes())
    }

    pub fn id(&self, string: &str) -> Option<u32> {
        self.ids(string).next()
    }

    pub(super) fn find(&self, Hashed { string, hash }: &Hashed) -> Option<u32> {
        self.slots.candidates(*hash).find(|&id| self.bytes(id) == string.as_bytes())
    }

    /// The ids of the strings that differ from this one in case and accents at most.
    pub fn spellings<'a>(&'a self, string: &'a str) -> impl Iterator<Item = u32> + 'a {
        let folded = fold(string);
        self.slots.candidates(hash(&folded)).filter(move |&id| fold(self.get(id)) == folded)
    }

    /// The ids, in order, of some strings among which are all that contain `needle`.
    pub fn containing(&self, needle: &[u8]) -> Vec<u32> {
        let (text, ends): (&[u8], &[u32]) = (&self.text, &self.ends);
        let finder = memchr::memmem::Finder::new(needle);
        let (mut ids, mut from, mut id) = (Vec::new(), 0, 0);
        while let Some(found) = text.get(from..).and_then(|rest| finder.find(rest)) {
            id += ends[id..].partition_point(|&end| end as usize <= from + found);
            let Some(&end) = ends.get(id) else { break };
            ids.push(id as u32);
            (from, id) = (end as usize, id + 1);
        }
        ids
    }
}
