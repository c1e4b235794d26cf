//! How a large untagged corpus uses each word: how often, and beside what.

/// Something that can be true of one occurrence of a word.
#[derive(Clone, Copy)]
pub(crate) enum Cue {
    AfterDeterminer,
    AfterClitic,
    AfterDegree,
    AfterPreposition,
    /// Two words after a determiner, where adjectives stand.
    AfterNoun,
    BeforeDeterminer,
    BeforeOf,
    /// Counted only after a word in lower case.
    Capitalised,
}

pub(crate) const CUES: usize = 8;

/// Three bits for each [`Cue`]'s share of the occurrences, two for gender and five for frequency.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Usage(pub u32);

impl Usage {
    pub fn new(levels: [u32; CUES], feminine: Option<bool>, count: u32) -> Usage {
        let cues: u32 = levels.iter().enumerate().map(|(cue, level)| level << (3 * cue)).sum();
        let gender = feminine.map_or(0, |feminine| 1 + u32::from(feminine));
        Usage(cues | gender << 24 | count.max(2).ilog2() << 26)
    }

    /// From 0 for never to 7 for nearly always.
    pub fn level(self, cue: Cue) -> u32 {
        self.0 >> (3 * cue as u32) & 7
    }

    /// The gender of its determiners, if they agree.
    pub fn feminine(self) -> Option<bool> {
        [None, Some(false), Some(true), None][(self.0 >> 24 & 3) as usize]
    }

    /// The binary logarithm of the count; 0 for a word that is too rare to be kept.
    pub fn frequency(self) -> u32 {
        self.0 >> 26
    }

    /// Whether it is mostly capitalised in the middle of a sentence.
    pub fn is_name(self) -> bool {
        self.level(Cue::Capitalised) >= 6
    }

    /// Whether it follows determiners too often to be a verb.
    pub fn is_nominal(self) -> bool {
        self.level(Cue::AfterDeterminer) >= 4
    }
}

/// The [`Usage`] of each lower-case word: a hash table with linear probing whose slots hold 32 bits of the
/// word's hash, then its usage. An empty slot is all zeros, and there is always one.
#[derive(Clone, Copy)]
pub(crate) struct UsageTable<'m>(&'m [[u8; 8]]);

/// A word's first slot in a table of `len`, and its fingerprint.
fn first_slot(word: &str, len: usize) -> (usize, u32) {
    let step =
        |state: u64, byte| ((state ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15)).rotate_left(29);
    let hash = word.bytes().fold(1, step).wrapping_mul(0xd6e8_feb8_6659_fd93);
    ((((hash >> 32) * len as u64) >> 32) as usize, hash as u32)
}

impl<'m> UsageTable<'m> {
    pub fn open(bytes: &'m [u8]) -> UsageTable<'m> {
        UsageTable(bytes.as_chunks().0)
    }

    /// The bytes of a table of distinct words. Earlier words are found sooner.
    pub fn build(words: &[(&str, Usage)]) -> Vec<u8> {
        let mut slots = vec![0u64; words.len() * 5 / 4 + 1];
        for &(word, usage) in words {
            let (mut slot, fingerprint) = first_slot(word, slots.len());
            while slots[slot] != 0 {
                slot = (slot + 1) % slots.len();
            }
            slots[slot] = u64::from(usage.0) << 32 | u64::from(fingerprint);
        }
        slots.into_iter().flat_map(u64::to_le_bytes).collect()
    }

    pub fn get(&self, word: &str) -> Usage {
        let (first, fingerprint) = first_slot(word, self.0.len());
        let slots = self.0[first..].iter().chain(&self.0[..first]).map(|&slot| u64::from_le_bytes(slot));
        let found = slots.take_while(|&slot| slot != 0).find(|&slot| slot as u32 == fingerprint);
        Usage((found.unwrap_or(0) >> 32) as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_every_word_and_no_other() {
        let words: Vec<String> = (2..3000).map(|n| format!("w{n}")).collect();
        let rows: Vec<_> = (2..).zip(&words).map(|(n, word)| (word.as_str(), Usage(n))).collect();
        let bytes = UsageTable::build(&rows);
        let table = UsageTable::open(&bytes);
        assert!(rows.iter().all(|&(word, usage)| table.get(word) == usage));
        assert!((0..3000).all(|n| table.get(&format!("v{n}")) == Usage(0)));
    }
}
