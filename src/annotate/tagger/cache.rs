//! The work that is done once for each distinct token.
//!
//! Tagging waits for memory more than it computes. So a word's entry is one cache line with its key inside,
//! entries lie in the order they were first met, which keeps the frequent ones together, and a sentence is
//! looked up in short loops whose loads can overlap.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;

use super::analysis::{Analysis, Analyzer};
use super::context::{Tagged, Traits};
use super::prior::{self, Prior};
use crate::lang::lexicon::Reading;
use crate::text::{TypeId, Upos, WordType, Written};

/// Where a string lies in the cache's text.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    len: u32,
}

impl Span {
    fn of(self, text: &str) -> &str {
        &text[self.start as usize..][..self.len as usize]
    }
}

/// The bytes and length of a token of up to 16 bytes, or the hash of a longer one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Key([u64; 2], u8);

const LONG: u8 = u8::MAX;

/// What choosing a reading needs of it.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    /// Its id in the current passage, or [`NO_ID`].
    pub id: TypeId,
    pub tagged: Tagged,
    pub prior: i16,
    /// It is a third person that is spelt like the first, as *decía* is.
    pub syncretic: bool,
}

pub(crate) const NO_ID: TypeId = TypeId(u32::MAX);

/// What writing a reading needs of it.
struct Description<'m> {
    column: &'m str,
    lemma: Span,
    upos: Upos,
}

/// A syntactic word. Those of one token lie side by side.
#[repr(align(64))]
pub(crate) struct Entry {
    key: [u64; 2],
    key_len: u8,
    pub traits: Traits,
    token: Span,
    form: Span,
    first_choice: u32,
    choices: u8,
    likely_choices: u8,
    /// The words in its token; 0 unless it is the first of them.
    pub words: u8,
}

impl Entry {
    #[inline]
    fn key(&self) -> Key {
        Key(self.key, self.key_len)
    }

    /// Where its likely choices lie, likeliest first.
    #[inline]
    pub fn choices(&self) -> Range<usize> {
        self.first_choice as usize..self.first_choice as usize + self.likely_choices as usize
    }

    /// The same with the unlikely ones after them.
    pub fn all_choices(&self) -> Range<usize> {
        self.first_choice as usize..self.first_choice as usize + self.choices as usize
    }
}

const EMPTY: u32 = u32::MAX;
const FIRST_SLOTS: usize = 256;

pub(crate) struct Cache<'m> {
    pub analyzer: Analyzer<'m>,
    prior: Prior<'m>,
    text: String,
    pub entries: Vec<Entry>,
    pub choices: Vec<Choice>,
    descriptions: Vec<Description<'m>>,
    /// The first entry of each token, by linear probing. A power of two, and at most half full.
    slots: Vec<u32>,
    hasher: RandomState,
}

impl<'m> Cache<'m> {
    pub fn new(analyzer: Analyzer<'m>, prior: Prior<'m>) -> Cache<'m> {
        let (text, entries, choices, descriptions, hasher) = Default::default();
        Cache {
            analyzer,
            prior,
            text,
            entries,
            choices,
            descriptions,
            slots: vec![EMPTY; FIRST_SLOTS],
            hasher,
        }
    }

    pub fn bytes(&self) -> usize {
        let readings = size_of_val(&self.choices[..]) + size_of_val(&self.descriptions[..]);
        self.text.len() + size_of_val(&self.entries[..]) + readings + size_of_val(&self.slots[..])
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.entries.clear();
        self.choices.clear();
        self.descriptions.clear();
        self.slots.truncate(FIRST_SLOTS);
        self.slots.fill(EMPTY);
    }

    #[inline]
    pub fn key(&self, token: &str) -> Key {
        let (bytes, len) = (token.as_bytes(), token.len());
        // The first and the last bytes overlap, and so hold the whole token.
        let ends = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            if len > 16 {
                return Key([self.hasher.hash_one(token), 0], LONG);
            }
            [u64::from_le_bytes(*first), u64::from_le_bytes(*last)]
        } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            [u32::from_le_bytes(*first).into(), u32::from_le_bytes(*last).into()]
        } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
            [u64::from(first) << 8 | u64::from(bytes[len / 2]), last.into()]
        } else {
            [0, 0]
        };
        Key(ends, len as u8)
    }

    #[inline]
    fn slot(&self, Key([first, last], len): Key) -> usize {
        self.hasher.hash_one((first, last ^ u64::from(len) << 56)) as usize & (self.slots.len() - 1)
    }

    /// Most often the first entry of the token with this key.
    #[inline]
    pub fn guess(&self, key: Key) -> u32 {
        self.slots[self.slot(key)]
    }

    /// The first entry of a token, given its key and a guess.
    #[inline]
    pub fn confirm(&mut self, token: &str, key: Key, guess: u32) -> usize {
        match self.entries.get(guess as usize) {
            Some(entry) if entry.key() == key && key.1 != LONG => guess as usize,
            _ => self.find(token),
        }
    }

    /// The first entry of a token.
    #[inline(never)]
    pub fn find(&mut self, token: &str) -> usize {
        let key = self.key(token);
        let mut slot = self.slot(key);
        while let Some(entry) = self.entries.get(self.slots[slot] as usize) {
            if entry.key() == key && (key.1 != LONG || entry.token.of(&self.text) == token) {
                return self.slots[slot] as usize;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let first = self.analyze(token, key);
        self.slots[slot] = first as u32;
        if self.entries.len() * 2 > self.slots.len() {
            self.grow();
        }
        first
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; self.slots.len() * 2];
        for (at, entry) in self.entries.iter().enumerate().filter(|(_, entry)| entry.words > 0) {
            let mut slot = self.slot(entry.key());
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = at as u32;
        }
    }

    fn analyze(&mut self, token: &str, key: Key) -> usize {
        let first = self.entries.len();
        let span = self.keep(token);
        match self.analyzer.split(token) {
            None => self.push(key, [span, span], token, self.analyzer.analyze(token)),
            Some(split) => {
                for (n, form) in split.words.iter().enumerate() {
                    let kept = self.keep(form);
                    self.push(key, [span, kept], form, self.analyzer.analyze_part(&split, n));
                }
            }
        }
        self.entries[first].words = (self.entries.len() - first) as u8;
        first
    }

    fn keep(&mut self, string: &str) -> Span {
        self.text.push_str(string);
        Span { start: (self.text.len() - string.len()) as u32, len: string.len() as u32 }
    }

    fn push(&mut self, Key(key, key_len): Key, [token, span]: [Span; 2], form: &str, word: Analysis<'m>) {
        let morphology = self.analyzer.language.morphology;
        let (ranked, likely) = prior::rank(&self.analyzer, self.prior, form, &word);
        let (traits, first_choice, choices) = (
            Traits::new(&word, &ranked[..likely], morphology.role(&word.key)),
            self.choices.len() as u32,
            ranked.len() as u8,
        );
        self.entries.push(Entry {
            key,
            key_len,
            traits,
            token,
            form: span,
            first_choice,
            choices,
            likely_choices: likely as u8,
            words: 0,
        });
        for (reading, prior) in ranked {
            let Reading { upos, column, features, .. } = reading;
            let lemma = if reading.lemma == form { span } else { self.keep(&reading.lemma) };
            let syncretic = morphology.is_syncretic(features);
            self.choices.push(Choice {
                id: NO_ID,
                tagged: Tagged::new(&reading),
                prior: prior as i16,
                syncretic,
            });
            self.descriptions.push(Description { column, lemma, upos });
        }
    }

    pub fn word_type(&self, entry: usize, choice: usize) -> WordType<'_> {
        let (entry, reading) = (&self.entries[entry], &self.descriptions[choice]);
        WordType {
            form: entry.form.of(&self.text),
            lemma: reading.lemma.of(&self.text),
            upos: reading.upos,
            features: reading.column,
            written: match entry.words {
                0 => Written::Continues,
                1 => Written::Alone,
                words => Written::Opens { token: entry.token.of(&self.text), words: words.into() },
            },
        }
    }
}
