//! Format 1's ready counts for the phrases that postings are slowest at: those made of very common words.

use super::LocalId;
use crate::Result;
use crate::store::sections::{Section, SectionReader, SectionWriter};

const MAX_WORDS: usize = 5;
const RANK_BITS: usize = 12;
/// A phrase is kept if the segment has it at least this often.
const MIN_COUNT: usize = 8;

/// Which spellings count as the same word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PhraseKind {
    Exact,
    AnyCase,
}

/// A phrase's key holds a code for each word, first word highest, and zeros after the last.
/// The code is the word's lowest local id plus one, so only the commonest words have one.
pub(super) struct Phrases {
    keys: Section<u64>,
    counts: Section<u32>,
}

fn code(lowest: LocalId) -> Option<u64> {
    Some(u64::from(lowest.0) + 1).filter(|&code| code < 1 << RANK_BITS)
}

/// The bits of a key that follow its first `words` words.
const fn bits_after(words: usize) -> usize {
    RANK_BITS * (MAX_WORDS - words)
}

impl Phrases {
    /// `lowest` gives, for each local id, the lowest id that is spelled the same.
    pub fn write(
        file: &mut SectionWriter,
        ids: &[u32],
        boundaries: &[u64],
        lowest: &[LocalId],
    ) -> Result<()> {
        let codes: Vec<u16> = lowest.iter().map(|&id| code(id).unwrap_or(0) as u16).collect();
        // The longest phrase at each position; sorted, the phrases with one prefix lie together.
        let (mut longest, mut kept, mut key) = (vec![0u64; ids.len()], 0, 0);
        for (position, &id) in ids.iter().enumerate().rev() {
            let code = u64::from(codes[id as usize]);
            key = (code << bits_after(1) | key >> RANK_BITS) * u64::from(code != 0);
            longest[kept] = key;
            kept += usize::from(key & ((1 << bits_after(1)) - 1) != 0);
            key *= !boundaries[position / 64] >> (position % 64) & 1;
        }
        longest.truncate(kept);
        longest.sort_unstable();
        let (mut keys, mut counts) = (Vec::new(), Vec::new());
        collect(&longest, 2, &mut keys, &mut counts);
        file.section(&keys)?;
        file.section(&counts)
    }

    pub fn read(file: &mut SectionReader) -> Result<Phrases> {
        Ok(Phrases { keys: file.section()?, counts: file.section()? })
    }

    pub fn count(&self, words: &[LocalId]) -> Option<u64> {
        if !(2..=MAX_WORDS).contains(&words.len()) {
            return None;
        }
        let key = words.iter().try_fold(0, |key, &word| Some(key << RANK_BITS | code(word)?))?;
        let found = self.keys.binary_search(&(key << bits_after(words.len()))).ok()?;
        self.counts.get(found).map(|&count| count.into())
    }
}

/// Appends, in order, the frequent prefixes of `sorted` that have `words` words or more.
fn collect(sorted: &[u64], words: usize, keys: &mut Vec<u64>, counts: &mut Vec<u32>) {
    let shift = bits_after(words);
    for equal in sorted.chunk_by(|a, b| a >> shift == b >> shift) {
        let prefix = equal[0] >> shift;
        if equal.len() >= MIN_COUNT && !prefix.is_multiple_of(1 << RANK_BITS) {
            keys.push(prefix << shift);
            counts.push(equal.len() as u32);
            if words < MAX_WORDS {
                collect(equal, words + 1, keys, counts);
            }
        }
    }
}
