//! The work that is done once for each distinct token.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::analysis::{Analysis, Analyzer};
use super::context::{Tagged, Traits};
use super::lexicon::Reading;
use super::prior;
use super::weights::Weights;
use crate::text::{Features, TypeId, Upos, WordType, Written};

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

    fn bytes(self, text: &str) -> &[u8] {
        &text.as_bytes()[self.start as usize..][..self.len as usize]
    }
}

/// One of the likely readings of a word.
pub(super) struct Choice<'m> {
    column: &'m str,
    lemma: Span,
    /// Its id in the current passage, once it has one.
    pub id: Option<TypeId>,
    pub tagged: Tagged,
    pub prior: i16,
    pub upos: Upos,
    /// It is a third person that is spelt like the first, as *decía* is.
    pub syncretic: bool,
}

/// A syntactic word. Those of one token lie side by side.
pub(super) struct Entry {
    pub traits: Traits,
    token: Span,
    form: Span,
    first_choice: u32,
    choices: u8,
    /// The words in its token; 0 unless it is the first of them.
    words: u8,
}

impl Entry {
    /// Where its choices lie, likeliest first.
    #[inline]
    pub fn choices(&self) -> Range<usize> {
        self.first_choice as usize..self.first_choice as usize + self.choices as usize
    }
}

pub(super) struct Cache<'m> {
    pub analyzer: Analyzer<'m>,
    prior: Weights<'m>,
    text: String,
    pub entries: Vec<Entry>,
    pub choices: Vec<Choice<'m>>,
    /// The first entry of each token.
    tokens: HashTable<u32>,
    hasher: RandomState,
}

impl<'m> Cache<'m> {
    pub fn new(analyzer: Analyzer<'m>, prior: Weights<'m>) -> Cache<'m> {
        let (text, entries, choices, tokens, hasher) = Default::default();
        Cache { analyzer, prior, text, entries, choices, tokens, hasher }
    }

    pub fn bytes(&self) -> usize {
        let lists = size_of_val(&self.entries[..]) + size_of_val(&self.choices[..]);
        self.text.len() + lists + self.tokens.allocation_size()
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.entries.clear();
        self.choices.clear();
        self.tokens.clear();
    }

    /// The entries of a token's words.
    #[inline]
    pub fn token(&mut self, token: &str) -> Range<usize> {
        let hash = self.hasher.hash_one(token);
        let same = |&at: &u32| self.entries[at as usize].token.bytes(&self.text) == token.as_bytes();
        let first = match self.tokens.find(hash, same) {
            Some(&at) => at as usize,
            None => self.insert(token, hash),
        };
        first..first + self.entries[first].words as usize
    }

    #[cold]
    fn insert(&mut self, token: &str, hash: u64) -> usize {
        let first = self.entries.len();
        let span = self.keep(token);
        match self.analyzer.split(token) {
            None => self.push(span, span, token, self.analyzer.analyze(token)),
            Some(split) => {
                for (n, form) in split.words.iter().enumerate() {
                    let word = self.analyzer.analyze_part(&split, n);
                    let kept = self.keep(form);
                    self.push(span, kept, form, word);
                }
            }
        }
        self.entries[first].words = (self.entries.len() - first) as u8;
        let Cache { text, entries, tokens, hasher, .. } = self;
        tokens.insert_unique(hash, first as u32, |&at| hasher.hash_one(entries[at as usize].token.of(text)));
        first
    }

    fn keep(&mut self, string: &str) -> Span {
        self.text.push_str(string);
        Span { start: (self.text.len() - string.len()) as u32, len: string.len() as u32 }
    }

    fn push(&mut self, token: Span, span: Span, form: &str, word: Analysis<'m>) {
        let ranked = prior::rank(&self.analyzer, self.prior, form, &word);
        let (traits, first_choice) = (Traits::new(&word, &ranked), self.choices.len() as u32);
        self.entries.push(Entry {
            traits,
            token,
            form: span,
            first_choice,
            choices: ranked.len() as u8,
            words: 0,
        });
        for (reading, prior) in ranked {
            let Reading { upos, column, features, .. } = reading;
            let lemma = if reading.lemma == form { span } else { self.keep(&reading.lemma) };
            let syncretic = features.has(Features::SINGULAR)
                && features.has(Features::THIRD)
                && features.has(Features::IMPERFECT | Features::SUBJUNCTIVE | Features::CONDITIONAL);
            let (tagged, prior) = (Tagged::new(&reading), prior as i16);
            self.choices.push(Choice { column, lemma, id: None, tagged, prior, upos, syncretic });
        }
    }

    pub fn word_type(&self, entry: usize, choice: usize) -> WordType<'_> {
        let (entry, choice) = (&self.entries[entry], &self.choices[choice]);
        WordType {
            form: entry.form.of(&self.text),
            lemma: choice.lemma.of(&self.text),
            upos: choice.upos,
            features: choice.column,
            written: match entry.words {
                0 => Written::Continues,
                1 => Written::Alone,
                words => Written::Opens { token: entry.token.of(&self.text), words: words.into() },
            },
        }
    }
}
