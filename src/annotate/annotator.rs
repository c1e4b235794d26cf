//! Tags running text, or fills in sentences whose words are given.

use super::cache::Cache;
use super::context::{History, Tagged, Traits};
use super::lexicon::Reading;
use super::model::Model;
use super::sentences::Boundary;
use super::tokens::Tokens;
use super::weights::Weights;
use crate::text::{Features, MAX_SENTENCE_WORDS, Passage, Sentence, Upos, Word, WordType};

/// The most words in one token.
const MAX_TOKEN_WORDS: usize = 4;

/// The cache counts its bytes in 32 bits.
const MAX_CACHE_BYTES: usize = 1 << 31;

/// One thread's tagger. What it writes depends neither on its cache nor on earlier paragraphs.
pub(crate) struct Annotator<'m> {
    cache: Cache<'m>,
    cache_bytes: usize,
    context: Weights<'m>,
    /// For each word of the sentence at hand, its entry in the cache and whether no space follows.
    words: Vec<(usize, bool)>,
    traits: Vec<Traits>,
}

impl<'m> Annotator<'m> {
    /// An annotator whose cache of analysed words stays within about `cache_bytes`.
    pub fn new(model: &'m Model, cache_bytes: usize) -> Annotator<'m> {
        Annotator {
            cache: Cache::new(model.analyzer(), model.prior()),
            cache_bytes: cache_bytes.min(MAX_CACHE_BYTES),
            context: model.context(),
            words: Vec::new(),
            traits: Vec::new(),
        }
    }

    /// Forgets the type ids of the last passage. Call it before annotating into another one.
    pub fn begin_passage(&mut self) {
        self.cache.choices.iter_mut().for_each(|choice| choice.id = None);
    }

    /// Appends the sentences of a paragraph in NFC.
    pub fn annotate(&mut self, paragraph: &str, out: &mut Passage) {
        let mut tokens = Tokens::new(paragraph);
        loop {
            self.begin_sentence();
            let mut boundary = Boundary::default();
            while let Some(token) = tokens.next() {
                let entries = self.cache.token(token.text);
                for entry in entries.clone() {
                    self.push(entry, token.glued || entry + 1 < entries.end);
                }
                if boundary.ends_with(token, &tokens)
                    || self.words.len() + MAX_TOKEN_WORDS > MAX_SENTENCE_WORDS
                {
                    break;
                }
            }
            if self.words.is_empty() {
                return;
            }
            self.tag(out);
        }
    }

    fn begin_sentence(&mut self) {
        self.words.clear();
        self.traits.clear();
        if self.cache.bytes() > self.cache_bytes {
            self.cache.clear();
        }
    }

    #[inline]
    fn push(&mut self, entry: usize, glued: bool) {
        self.words.push((entry, glued));
        self.traits.push(self.cache.entries[entry].traits);
    }

    /// The best of some choices for the word at `at`.
    #[inline]
    fn choose(
        &self,
        history: &History,
        at: usize,
        choices: impl DoubleEndedIterator<Item = usize>,
    ) -> Option<usize> {
        let rows = self.context.rows(history.features(&self.traits, at));
        choices.rev().max_by_key(|&choice| {
            let choice = &self.cache.choices[choice];
            i32::from(choice.prior) + self.context.score(&rows, choice.tagged.class)
        })
    }

    /// The features of a choice in the first person, if it can be and *yo* stands near.
    fn as_first_person(&self, at: usize, choice: usize) -> Option<String> {
        let near = || &self.traits[at.saturating_sub(3)..self.traits.len().min(at + 2)];
        let first = self.cache.choices[choice].syncretic && near().iter().any(|word| word.speaker);
        first.then(|| self.cache.word_type(self.words[at].0, choice).features.replace("Person=3", "Person=1"))
    }

    fn tag(&mut self, out: &mut Passage) {
        let mut history = History::default();
        for (at, &(entry, glued)) in self.words.iter().enumerate() {
            let choices = self.cache.entries[entry].choices();
            let best = if choices.len() > 1 { self.choose(&history, at, choices.clone()) } else { None };
            let best = best.unwrap_or(choices.start);
            history.push(&self.traits[at], self.cache.choices[best].tagged);
            let id = match (self.as_first_person(at, best), self.cache.choices[best].id) {
                (Some(features), _) => {
                    out.types.intern(WordType { features: &features, ..self.cache.word_type(entry, best) })
                }
                (None, Some(id)) => id,
                (None, None) => {
                    let id = out.types.intern(self.cache.word_type(entry, best));
                    *self.cache.choices[best].id.insert(id)
                }
            };
            out.push(id, glued);
        }
        out.end_sentence();
    }

    /// Fills in the missing tags, features and lemmas. Words and given values stay, and constrain the choice.
    pub fn complete(&mut self, sentence: &mut Sentence) {
        self.begin_sentence();
        for word in &sentence.words {
            // A contraction or a verb with enclitics that was left whole is tagged as its first word.
            let entry = self.cache.token(&word.form).start;
            self.push(entry, false);
        }
        let mut history = History::default();
        for (at, word) in sentence.words.iter_mut().enumerate() {
            let (entry, given) = (self.words[at].0, Features::parse(&word.features));
            let choices = self.cache.entries[entry].choices();
            let misfit = |choice| {
                let WordType { upos, lemma, features, .. } = self.cache.word_type(entry, choice);
                misfit(word, given, upos, lemma, features)
            };
            let least = choices.clone().map(misfit).min();
            let best =
                self.choose(&history, at, choices.clone().filter(|&choice| Some(misfit(choice)) == least));
            let best = best.unwrap_or(choices.start);
            let (chosen, first_person) = (self.cache.word_type(entry, best), self.as_first_person(at, best));
            let mut reading =
                Reading::new(chosen.upos, first_person.as_deref().unwrap_or(chosen.features), chosen.lemma);
            if least > Some(0) {
                let others = self.cache.analyzer.readings_as(&word.form, word.upos.unwrap_or(chosen.upos));
                let rated =
                    |other: &Reading<'_>| self::misfit(word, given, other.upos, &other.lemma, other.column);
                reading = others
                    .into_iter()
                    .min_by_key(rated)
                    .filter(|other| Some(rated(other)) < least)
                    .unwrap_or(reading);
            }
            history.push(&self.traits[at], Tagged::new(&reading));
            word.upos.get_or_insert(reading.upos);
            if word.features.is_empty() {
                word.features = reading.column.into();
            }
            if word.lemma.is_empty() {
                word.lemma = reading.lemma;
            }
        }
    }
}

/// How badly an analysis contradicts what is given of a word; 0 for not at all.
fn misfit(word: &Word, given: Features, upos: Upos, lemma: &str, column: &str) -> u8 {
    use Features as F;
    let kinds =
        [F::FINITE, F::INFINITIVE, F::GERUND, F::PARTICIPLE, F::SUBJUNCTIVE, F::IMPERATIVE, F::RELATIVE];
    let lacks_kind = kinds.iter().any(|&kind| given.has(kind) && !Features::parse(column).has(kind));
    let other_lemma = !word.lemma.is_empty() && word.lemma != lemma;
    4 * u8::from(word.upos.is_some_and(|given| given != upos))
        + 2 * u8::from(other_lemma)
        + u8::from(lacks_kind)
}
