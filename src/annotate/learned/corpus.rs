//! What untagged text shows of each word: how it is written, and a vector of its neighbours.

use crate::annotate::container::{self, Name};
use crate::annotate::parser::features::{Table, Vector};
use crate::annotate::tagger::weights::hash;

const HABITS: [Name; 2] = [b"hkey", b"hrow"];
const VECTORS: [Name; 2] = [b"vkey", b"vrow"];

/// How a word is written. All is 0 for one that the corpus lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Habits {
    /// From 1 to 7, by the logarithm of its count.
    pub frequency: u8,
    /// Up to 7, by how often it has a capital inside a sentence; 0 without evidence.
    pub capitals: u8,
    /// Up to 3, by how often a period follows it, which tells abbreviations (Kiss and Strunk 2006).
    pub periods: u8,
}

/// Rows of `N` bytes by ascending hash, read in place.
#[derive(Clone, Copy)]
struct Rows<'m, const N: usize> {
    keys: &'m [[u8; 4]],
    rows: &'m [[u8; N]],
}

impl<'m, const N: usize> Rows<'m, N> {
    fn open(bytes: &'m [u8], [keys, rows]: [Name; 2]) -> Option<Self> {
        let (keys, rows) =
            (container::part(bytes, keys)?.as_chunks().0, container::part(bytes, rows)?.as_chunks().0);
        (keys.len() == rows.len()).then_some(Rows { keys, rows })
    }

    fn get(self, key: &str) -> Option<&'m [u8; N]> {
        Some(&self.rows[self.keys.binary_search_by_key(&hash(key), |key| u32::from_le_bytes(*key)).ok()?])
    }
}

#[derive(Clone, Copy)]
pub(crate) struct CorpusWords<'m> {
    habits: Rows<'m, 1>,
    vectors: Rows<'m, { size_of::<Vector>() }>,
}

impl<'m> CorpusWords<'m> {
    pub fn open(bytes: &'m [u8]) -> Option<CorpusWords<'m>> {
        Some(CorpusWords { habits: Rows::open(bytes, HABITS)?, vectors: Rows::open(bytes, VECTORS)? })
    }

    /// The keys of both tables are the hashes of the words' keys.
    pub fn write(habits: &Table<Habits>, vectors: &Table<Vector>) -> Vec<u8> {
        let keys = |keys: &[u32]| keys.iter().flat_map(|key| key.to_le_bytes()).collect::<Vec<u8>>();
        let packed = habits.rows.iter().map(|row| row.frequency | row.capitals << 3 | row.periods << 6);
        let mut bytes = Vec::new();
        container::push_part(&mut bytes, HABITS[0], &keys(&habits.keys));
        container::push_part(&mut bytes, HABITS[1], &packed.collect::<Vec<u8>>());
        container::push_part(&mut bytes, VECTORS[0], &keys(&vectors.keys));
        container::push_part(&mut bytes, VECTORS[1], vectors.rows.as_flattened());
        bytes
    }

    pub fn habits(self, key: &str) -> Habits {
        let [byte] = self.habits.get(key).copied().unwrap_or_default();
        Habits { frequency: byte & 7, capitals: byte >> 3 & 7, periods: byte >> 6 }
    }

    pub fn vector(self, key: &str) -> Option<&'m Vector> {
        self.vectors.get(&vector_spelling(key))
    }
}

/// Numbers of one length share a vector.
pub(crate) fn vector_spelling(key: &str) -> std::borrow::Cow<'_, str> {
    if key.contains(char::is_numeric) { key.replace(char::is_numeric, "0").into() } else { key.into() }
}
