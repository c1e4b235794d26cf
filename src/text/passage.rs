//! Running text as ids: each distinct analysis of a word is stored once.

use std::hash::BuildHasher;
use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{Columns, Interner, MultiwordToken, Sentence, Upos, Word};

/// How a word stands in the written text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Written<'a> {
    /// It is a token by itself.
    Alone,
    /// It is the first of the `words` words of `token`, as *de* is of *del*.
    Opens { token: &'a str, words: u16 },
    /// It is a later word of a multiword token.
    Continues,
}

/// One analysis of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordType<'a> {
    pub form: &'a str,
    pub lemma: &'a str,
    pub upos: Upos,
    /// The FEATS column, or nothing.
    pub features: &'a str,
    pub written: Written<'a>,
}

/// The number of a [`WordType`] among the [`WordTypes`] or the vocabulary that gave it out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct TypeId(pub u32);

/// A [`WordType`] with ids for its strings. The layout is part of the index format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TypeKey {
    pub form: u32,
    pub lemma: u32,
    pub features: u32,
    /// The form id of the token that the word opens, or else of the word.
    pub token: u32,
    /// The words in that token; 0 for a word that continues one.
    pub words: u16,
    pub upos: u16,
}

impl TypeKey {
    pub fn upos(&self) -> Upos {
        Upos::ALL.get(self.upos as usize).copied().unwrap_or(Upos::X)
    }

    /// The type with its strings, which `get` finds among the forms, lemmas and features.
    pub fn spelled<'a, T>(
        &self,
        [forms, lemmas, features]: [&'a T; 3],
        get: impl Fn(&'a T, u32) -> &'a str,
    ) -> WordType<'a> {
        let written = match self.words {
            0 => Written::Continues,
            1 => Written::Alone,
            words => Written::Opens { token: get(forms, self.token), words },
        };
        let (form, lemma) = (get(forms, self.form), get(lemmas, self.lemma));
        WordType { form, lemma, upos: self.upos(), features: get(features, self.features), written }
    }
}

/// Numbers word types from 0 in the order they are first seen.
#[derive(Clone, Default)]
pub(crate) struct WordTypes {
    pub forms: Interner,
    pub lemmas: Interner,
    pub features: Interner,
    keys: Vec<TypeKey>,
    ids: HashTable<u32>,
    hasher: RandomState,
}

impl WordTypes {
    pub fn intern(&mut self, word: WordType<'_>) -> TypeId {
        let form = self.forms.intern(word.form);
        let (token, words) = match word.written {
            Written::Alone => (form, 1),
            Written::Opens { token, words } => (self.forms.intern(token), words),
            Written::Continues => (form, 0),
        };
        let (lemma, features) = (self.lemmas.intern(word.lemma), self.features.intern(word.features));
        let key = TypeKey { form, lemma, features, token, words, upos: word.upos as u16 };
        let WordTypes { keys, ids, hasher, .. } = self;
        let hash = hasher.hash_one(key);
        if let Some(&id) = ids.find(hash, |&id| keys[id as usize] == key) {
            return TypeId(id);
        }
        let id = keys.len() as u32;
        keys.push(key);
        ids.insert_unique(hash, id, |&id| hasher.hash_one(keys[id as usize]));
        TypeId(id)
    }

    pub fn get(&self, id: TypeId) -> WordType<'_> {
        self.keys[id.0 as usize].spelled([&self.forms, &self.lemmas, &self.features], Interner::get)
    }

    /// Every type's key, in the order of its id.
    pub fn keys(&self) -> &[TypeKey] {
        &self.keys
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = WordType<'_>> {
        (0..self.keys.len() as u32).map(|id| self.get(TypeId(id)))
    }

    pub fn heap_bytes(&self) -> usize {
        let strings = self.forms.heap_bytes() + self.lemmas.heap_bytes() + self.features.heap_bytes();
        strings + size_of_val(&self.keys[..]) + self.ids.allocation_size()
    }
}

/// Whole sentences as ids, with the types that the ids stand for.
#[derive(Clone, Default)]
pub(crate) struct Passage {
    pub types: WordTypes,
    pub words: Vec<TypeId>,
    /// For each word, whether no space follows it. True inside a multiword token.
    pub glued: Vec<bool>,
    /// For each sentence, the position after its last word.
    pub sentence_ends: Vec<u32>,
    /// The numbers, in order, of the sentences that open a paragraph of raw text.
    pub paragraph_openers: Vec<u32>,
    pub columns: Columns,
}

impl Passage {
    pub fn push(&mut self, word: TypeId, glued: bool) {
        self.words.push(word);
        self.glued.push(glued);
    }

    /// Closes the sentence, if any word was pushed since the last one.
    pub fn end_sentence(&mut self) {
        if self.words.len() as u32 > self.sentence_ends.last().copied().unwrap_or(0) {
            self.sentence_ends.push(self.words.len() as u32);
        }
    }

    /// Appends a sentence. A missing lemma becomes the form, and a missing tag `X`.
    pub fn push_sentence(&mut self, sentence: &Sentence) {
        let mut tokens = sentence.whole_tokens().peekable();
        let mut token_end = 0;
        for (at, word) in sentence.words.iter().enumerate() {
            let written = match tokens.next_if(|token| token.first == at) {
                Some(token) => {
                    token_end = at + token.len;
                    Written::Opens { token: &token.form, words: token.len as u16 }
                }
                None if at < token_end => Written::Continues,
                None => Written::Alone,
            };
            let id = self.types.intern(WordType {
                form: &word.form,
                lemma: if word.lemma.is_empty() { &word.form } else { &word.lemma },
                upos: word.upos.unwrap_or(Upos::X),
                features: &word.features,
                written,
            });
            self.push(id, word.glued || at + 1 < token_end);
        }
        self.end_sentence();
    }

    /// The positions of each sentence's words.
    pub fn sentences(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let starts = std::iter::once(&0).chain(&self.sentence_ends);
        starts.zip(&self.sentence_ends).map(|(&start, &end)| start as usize..end as usize)
    }

    /// The sentence at `positions`, with strings for ids.
    pub fn sentence(&self, positions: Range<usize>) -> Sentence {
        Sentence::of(positions.map(|at| (self.types.get(self.words[at]), self.glued[at])))
    }
}

impl Sentence {
    /// The sentence of these words, each given with whether no space follows it.
    pub(crate) fn of<'a>(words: impl Iterator<Item = (WordType<'a>, bool)>) -> Sentence {
        let mut sentence = Sentence { words: Vec::with_capacity(words.size_hint().0), ..Sentence::default() };
        for (first, (word, glued)) in words.enumerate() {
            if let Written::Opens { token, words } = word.written {
                let (form, len) = (token.into(), words as usize);
                sentence.tokens.push(MultiwordToken { first, len, form, ..MultiwordToken::default() });
            }
            sentence.words.push(Word {
                form: word.form.into(),
                lemma: word.lemma.into(),
                upos: Some(word.upos),
                features: word.features.into(),
                glued,
                ..Word::default()
            });
        }
        sentence
    }
}
