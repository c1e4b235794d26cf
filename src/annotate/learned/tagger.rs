//! Tags running text, or fills in sentences whose words are given.

use super::Tables;
use super::cache::Cache;
use super::cutter::chunks;
use super::network::{Hidden, History, REACH, WINDOW, WindowNetwork};
use super::sentences::{self, LOOK_AHEAD, Traits};
use super::spelling::key;
use super::splitter::{self, Habit, MAX_WORDS};
use crate::text::{MAX_SENTENCE_WORDS, Passage, Sentence, Upos};

const MAX_SENTENCE_TOKENS: usize = MAX_SENTENCE_WORDS / MAX_WORDS;

/// A word of the sentence at hand.
#[derive(Clone, Copy)]
struct Slot {
    entry: usize,
    glued: bool,
    continues_token: bool,
}

pub(crate) struct LearnedTagger<'m> {
    cache: Cache<'m>,
    cache_bytes: usize,
    /// The tokens that are read and not yet tagged, and their traits.
    tokens: Vec<u32>,
    traits: Vec<Traits>,
    words: Vec<Slot>,
}

impl<'m> LearnedTagger<'m> {
    pub(in crate::annotate) fn new(
        tables: Tables<'m>,
        network: &'m WindowNetwork,
        cache_bytes: usize,
    ) -> Self {
        let (tokens, traits, words) = Default::default();
        LearnedTagger { cache: Cache::new(tables, network), cache_bytes, tokens, traits, words }
    }

    pub fn begin_passage(&mut self) {
        self.cache.forget_ids();
    }

    fn begin_sentence(&mut self) {
        self.words.clear();
        if self.cache.bytes() > self.cache_bytes {
            self.cache.clear(&mut self.tokens);
        }
    }

    pub fn annotate(&mut self, paragraph: &str, out: &mut Passage) {
        let (mut chunks, mut at) = (chunks(paragraph), 0);
        loop {
            while self.tokens.len() <= at + LOOK_AHEAD
                && let Some(chunk) = chunks.next()
            {
                self.cache.cut(chunk.text, &mut self.tokens);
                for number in self.traits.len()..self.tokens.len() {
                    let mut traits = self.cache.tokens[self.tokens[number] as usize].traits;
                    traits.glued = chunk.glued || number + 1 < self.tokens.len();
                    self.traits.push(traits);
                }
            }
            if self.tokens.is_empty() {
                return;
            }
            let ends = sentences::ends_by_note(&self.traits, at).unwrap_or_else(|| {
                sentences::question(&self.traits, at)
                    .is_some_and(|question| self.cache.tables.sentences.answer(&question))
            });
            at += 1;
            if ends || at == self.tokens.len() || at == MAX_SENTENCE_TOKENS {
                self.tag(std::mem::take(&mut at), out);
            }
        }
    }

    /// Takes the first `tokens` as a sentence.
    fn tag(&mut self, tokens: usize, out: &mut Passage) {
        self.begin_sentence();
        for at in 0..tokens {
            let (token, glued) = (self.tokens[at], self.traits[at].glued);
            let entry = &self.cache.tokens[token as usize];
            let is_split = match entry.habit {
                Habit::Never => false,
                Habit::Always => true,
                habit => self.cache.tables.splitter.classifier.answer(&splitter::question(
                    &self.traits[..tokens],
                    at,
                    habit,
                )),
            };
            let parts = entry.parts.clone();
            if is_split {
                let slot = |entry| Slot {
                    entry: entry as usize,
                    glued: glued || entry + 1 < parts.end,
                    continues_token: entry > parts.start,
                };
                self.words.extend(parts.clone().map(slot));
            } else {
                self.words.push(Slot {
                    entry: self.cache.whole(token) as usize,
                    glued,
                    continues_token: false,
                });
            }
        }
        self.tokens.drain(..tokens);
        self.traits.drain(..tokens);
        self.words.iter().for_each(|word| self.cache.touch(word.entry));
        self.cache.network.kernel.vectorized(
            #[inline(always)]
            || self.tag_words(out),
        );
    }

    #[inline(always)]
    fn tag_words(&mut self, out: &mut Passage) {
        let mut history = History::default();
        for at in 0..self.words.len() {
            let Slot { entry, glued, .. } = self.words[at];
            let choice = self.choose(history, at, self.cache.words[entry].classes);
            let tag = self.cache.choices[choice].tag;
            history.push(self.cache.network.tags[usize::from(tag)].upos, Some(tag));
            let id = self.cache.id(entry, choice, &mut out.types);
            out.push(id, glued);
        }
        out.end_sentence();
    }

    #[inline(always)]
    fn hidden(&self, history: History, at: usize) -> Hidden {
        let window = (0..WINDOW).filter_map(|place| {
            let word = self.words.get((at + place).wrapping_sub(REACH))?;
            Some(&self.cache.projections[word.entry][place])
        });
        self.cache
            .network
            .hidden(window, history.contexts(at, self.words.len(), self.words[at].continues_token))
    }

    /// The best choice for the word at `at`, among the parts of speech whose bits are set.
    #[inline(always)]
    fn choose(&mut self, history: History, at: usize, classes: u32) -> usize {
        let (network, mut hidden) = (self.cache.network, None);
        let mut upos = Upos::ALL[classes.trailing_zeros() as usize];
        if !classes.is_power_of_two() {
            let hidden = hidden.insert(self.hidden(history, at));
            let (mut rest, mut highest) = (classes, i32::MIN);
            while rest != 0 {
                let class = Upos::ALL[rest.trailing_zeros() as usize];
                let score = network.class_score(hidden, class);
                (upos, highest) = if score > highest { (class, score) } else { (upos, highest) };
                rest &= rest - 1;
            }
        }
        let choices = self.cache.choices(self.words[at].entry, upos);
        if choices.len() == 1 {
            return choices.start;
        }
        let hidden = match hidden {
            Some(hidden) => hidden,
            None => self.hidden(history, at),
        };
        let (mut best, mut highest) = (choices.start, i32::MIN);
        for choice in choices {
            let score = network.tag_score(&hidden, self.cache.choices[choice].tag);
            (best, highest) = if score > highest { (choice, score) } else { (best, highest) };
        }
        best
    }

    /// Fills in the missing tags, features and lemmas. Words and given values stay, and constrain the choice.
    pub fn complete(&mut self, sentence: &mut Sentence) {
        self.begin_sentence();
        for word in &sentence.words {
            let token = self.cache.token(&word.form);
            self.words.push(Slot {
                entry: self.cache.whole(token) as usize,
                glued: false,
                continues_token: false,
            });
        }
        for token in sentence.whole_tokens() {
            self.words[token.first + 1..token.first + token.len]
                .iter_mut()
                .for_each(|word| word.continues_token = true);
        }
        let mut history = History::default();
        for (at, word) in sentence.words.iter_mut().enumerate() {
            let entry = self.words[at].entry;
            let classes = match word.upos {
                Some(upos) if !self.cache.has_class(upos) => {
                    history.push(upos, None);
                    if word.lemma.is_empty() {
                        word.lemma = word.form.clone();
                    }
                    continue;
                }
                Some(upos) => 1 << upos as u32,
                None => self
                    .classes_with_lemma(&word.form, &word.lemma)
                    .unwrap_or(self.cache.words[entry].classes),
            };
            let best = self.choose(history, at, classes);
            let tags = &self.cache.network.tags;
            let tag_of = |choice: usize| &tags[usize::from(self.cache.choices[choice].tag)];
            let upos = tag_of(best).upos;
            let choices = self.cache.choices(entry, upos);
            let is_given =
                |&choice: &usize| tags[usize::from(self.cache.choices[choice].tag)].features == word.features;
            let choice = choices.filter(|_| !word.features.is_empty()).find(is_given).unwrap_or(best);
            history.push(upos, Some(self.cache.choices[choice].tag));
            let chosen = self.cache.word_type(entry, choice);
            word.upos = Some(upos);
            if word.features.is_empty() {
                word.features = chosen.features.into();
            }
            if word.lemma.is_empty() {
                word.lemma = chosen.lemma.into();
            }
        }
    }

    /// The parts of speech in which the treebank gives a word this lemma, if there are any.
    fn classes_with_lemma(&self, form: &str, lemma: &str) -> Option<u32> {
        let key = (!lemma.is_empty()).then(|| key(form))?;
        let readings = self.cache.tables.lexicon.readings(&key).into_iter();
        let fitting = readings.filter(|reading| {
            reading.lemma == Some(if lemma == key { "" } else { lemma }) && self.cache.has_class(reading.upos)
        });
        fitting.map(|reading| 1 << reading.upos as u32).reduce(|all, class| all | class)
    }
}
