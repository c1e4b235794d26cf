//! How a large untagged corpus uses each word: how often, and beside what.

use fst::Map;

/// Something that can be true of one occurrence of a word.
#[derive(Clone, Copy)]
pub(super) enum Cue {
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

pub(super) const CUES: usize = 8;

/// Three bits for each [`Cue`]'s share of the occurrences, two for gender and five for frequency.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Usage(pub u32);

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

/// The [`Usage`] of each lower-case word.
#[derive(Clone)]
pub(super) struct UsageTable<'m>(pub Map<&'m [u8]>);

impl UsageTable<'_> {
    pub fn get(&self, word: &str) -> Usage {
        Usage(self.0.get(word).unwrap_or(0) as u32)
    }
}
