//! The work that is done once for each distinct chunk, token and word.

use std::cmp::Reverse;
use std::ops::Range;

use super::Tables;
use super::network::{CLASSES, History, Projection, REACH, WindowNetwork, tags_of};
use super::sentences::Traits;
use super::spelling::{is_capitalised, key};
use super::splitter::Habit;
use crate::annotate::tagger::cache::NO_ID;
use crate::text::{Interner, TypeId, Upos, WordType, WordTypes, Written};

/// A word that the treebank has this often is taken to have shown all its parts of speech.
const SETTLED_CLASSES: u32 = 40;
/// The same for its tags within one part of speech.
const SETTLED_TAGS: u32 = 12;
/// The tags that a rarer word may have beyond those that it was seen with.
const GUESSED_TAGS: usize = 6;

pub(super) struct TokenEntry {
    pub traits: Traits,
    pub habit: Habit,
    /// Its entry as one word, once that is needed.
    whole: Option<u32>,
    /// Its entries as several.
    pub parts: Range<u32>,
}

pub(super) struct WordEntry {
    /// A bit for each part of speech that it may have.
    pub classes: u32,
    /// The words in its token; 0 unless it is the first of them.
    pub words: u8,
    form: u32,
    token: u32,
    /// For each part of speech, the first of its choices, once they are needed.
    choices: [u32; CLASSES],
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub tag: u16,
    /// The choices from this one to the last of its part of speech.
    pub remaining: u16,
    /// Its id in the current passage, or [`NO_ID`].
    id: TypeId,
    lemma: Option<u32>,
}

pub(super) struct Cache<'m> {
    pub tables: Tables<'m>,
    pub network: &'m WindowNetwork,
    /// The parts of speech that the treebank has.
    classes: u32,
    chunks: Interner,
    /// Where each chunk's tokens start among `cuts`, and where the last one's end.
    chunk_starts: Vec<u32>,
    cuts: Vec<u32>,
    token_texts: Interner,
    pub tokens: Vec<TokenEntry>,
    /// Forms and lemmas.
    strings: Interner,
    pub words: Vec<WordEntry>,
    /// One for each word.
    pub projections: Vec<Projection>,
    pub choices: Vec<Choice>,
}

impl<'m> Cache<'m> {
    pub fn new(tables: Tables<'m>, network: &'m WindowNetwork) -> Cache<'m> {
        let (chunks, cuts, token_texts, tokens, strings, words, projections, choices) = Default::default();
        let classes = network.tags.iter().fold(0, |classes, tag| classes | 1 << tag.upos as u32);
        Cache {
            tables,
            network,
            classes,
            chunks,
            chunk_starts: vec![0],
            cuts,
            token_texts,
            tokens,
            strings,
            words,
            projections,
            choices,
        }
    }

    pub fn bytes(&self) -> usize {
        let strings = self.chunks.heap_bytes() + self.token_texts.heap_bytes() + self.strings.heap_bytes();
        let tokens =
            size_of_val(&self.chunk_starts[..]) + size_of_val(&self.cuts[..]) + size_of_val(&self.tokens[..]);
        strings
            + tokens
            + size_of_val(&self.words[..])
            + size_of_val(&self.projections[..])
            + size_of_val(&self.choices[..])
    }

    /// Forgets all but `tokens`, which get new numbers.
    pub fn clear(&mut self, tokens: &mut [u32]) {
        let old = std::mem::replace(self, Cache::new(self.tables.clone(), self.network));
        // Memory that is mapped already need not be faulted in again.
        self.projections = old.projections;
        self.projections.clear();
        tokens.iter_mut().for_each(|token| *token = self.token(old.token_texts.get(*token)));
    }

    pub fn forget_ids(&mut self) {
        self.choices.iter_mut().for_each(|choice| choice.id = NO_ID);
    }

    /// Appends the tokens of a chunk.
    #[inline]
    pub fn cut(&mut self, chunk: &str, tokens: &mut Vec<u32>) {
        let id = self.chunks.intern(chunk) as usize;
        if id + 1 == self.chunk_starts.len() {
            for text in self.tables.cutter.cut(chunk) {
                let token = self.token(text);
                self.cuts.push(token);
            }
            self.chunk_starts.push(self.cuts.len() as u32);
        }
        tokens.extend(&self.cuts[self.chunk_starts[id] as usize..self.chunk_starts[id + 1] as usize]);
    }

    pub fn token(&mut self, text: &str) -> u32 {
        let token = self.token_texts.intern(text);
        if token as usize == self.tokens.len() {
            let (split, first) = (self.tables.splitter.split(text), self.words.len() as u32);
            let forms = split.as_ref().map_or(&[][..], |split| &split.words);
            for (number, form) in forms.iter().enumerate() {
                self.push_word(form, token, if number == 0 { forms.len() as u8 } else { 0 });
            }
            self.tokens.push(TokenEntry {
                traits: Traits::new(text, self.tables.corpus),
                habit: split.map_or(Habit::Never, |split| split.habit),
                whole: None,
                parts: first..self.words.len() as u32,
            });
        }
        token
    }

    /// The entry of a token as one word.
    #[inline]
    pub fn whole(&mut self, token: u32) -> u32 {
        self.tokens[token as usize].whole.unwrap_or_else(|| {
            let form = self.token_texts.get(token).to_owned();
            self.push_word(&form, token, 1);
            *self.tokens[token as usize].whole.insert(self.words.len() as u32 - 1)
        })
    }

    #[inline(never)]
    fn push_word(&mut self, form: &str, token: u32, words: u8) {
        let key = key(form);
        let readings = self.tables.lexicon.readings(&key);
        let alike = readings.iter().filter(|reading| reading.is_capitalised == is_capitalised(form));
        let is_settled = alike.map(|reading| reading.count).sum::<u32>() >= SETTLED_CLASSES;
        let seen =
            readings.iter().fold(0, |classes, reading| classes | 1 << reading.upos as u32) & self.classes;
        let classes = if is_settled && seen != 0 { seen } else { self.classes };
        self.projections.push(self.network.project(form, &key, &readings, self.tables.corpus));
        self.words.push(WordEntry {
            classes,
            words,
            form: self.strings.intern(form),
            token,
            choices: [u32::MAX; CLASSES],
        });
    }

    /// Where a word's choices as a `upos` lie. The treebank must have that part of speech.
    #[inline]
    pub fn choices(&mut self, word: usize, upos: Upos) -> Range<usize> {
        if self.words[word].choices[upos as usize] == u32::MAX {
            self.push_choices(word, upos);
        }
        let first = self.words[word].choices[upos as usize] as usize;
        first..first + usize::from(self.choices[first].remaining)
    }

    #[inline(never)]
    fn push_choices(&mut self, word: usize, upos: Upos) {
        let all = tags_of(&self.network.tags, upos);
        let mut readings = self.tables.lexicon.readings(&key(self.strings.get(self.words[word].form)));
        readings.retain(|reading| all.contains(&reading.tag.into()));
        let mut tags: Vec<u16> = readings.iter().map(|reading| reading.tag).collect();
        if readings.iter().map(|reading| reading.count).sum::<u32>() < SETTLED_TAGS {
            let alone = [&self.projections[word][REACH]].into_iter();
            let hidden = self.network.hidden(alone, History::default().contexts(REACH, 2 * REACH + 1, false));
            let mut ranked: Vec<_> =
                all.map(|tag| (Reverse(self.network.tag_score(&hidden, tag as u16)), tag as u16)).collect();
            if ranked.len() > GUESSED_TAGS {
                ranked.select_nth_unstable(GUESSED_TAGS);
            }
            tags.extend(ranked.into_iter().take(GUESSED_TAGS).map(|(_, tag)| tag));
        }
        tags.sort_unstable();
        tags.dedup();
        self.words[word].choices[upos as usize] = self.choices.len() as u32;
        let counted = tags.iter().zip((1..=tags.len() as u16).rev());
        self.choices.extend(counted.map(|(&tag, remaining)| Choice {
            tag,
            remaining,
            id: NO_ID,
            lemma: None,
        }));
    }

    /// Begins to load a word's rows, so that the waits for the words of a sentence overlap.
    #[inline]
    pub fn touch(&self, word: usize) {
        let lines = self.projections[word].as_flattened().iter().step_by(64);
        std::hint::black_box((lines.fold(0, |all, line| all ^ line), self.words[word].classes));
    }

    pub fn has_class(&self, upos: Upos) -> bool {
        self.classes & 1 << upos as u32 != 0
    }

    pub fn word_type(&mut self, word: usize, choice: usize) -> WordType<'_> {
        let (entry, Choice { tag: number, lemma, .. }) = (&self.words[word], self.choices[choice]);
        let tag = &self.network.tags[usize::from(number)];
        let lemma = lemma.unwrap_or_else(|| {
            let form = self.strings.get(entry.form);
            let lemma = self.tables.lemmatizer.lemma(
                form,
                tag.upos,
                Some(number),
                &self.tables.lexicon.readings(&key(form)),
            );
            *self.choices[choice].lemma.insert(self.strings.intern(&lemma))
        });
        let written = match entry.words {
            0 => Written::Continues,
            1 => Written::Alone,
            words => Written::Opens { token: self.token_texts.get(entry.token), words: words.into() },
        };
        WordType {
            form: self.strings.get(entry.form),
            lemma: self.strings.get(lemma),
            upos: tag.upos,
            features: &tag.features,
            written,
        }
    }

    #[inline]
    pub fn id(&mut self, word: usize, choice: usize, types: &mut WordTypes) -> TypeId {
        if self.choices[choice].id == NO_ID {
            self.choices[choice].id = types.intern(self.word_type(word, choice));
        }
        self.choices[choice].id
    }
}
