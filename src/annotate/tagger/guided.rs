//! Tags running text, or fills in sentences whose words are given.

use super::cache::{Cache, Choice, Key, NO_ID};
use super::constraint::Constraint;
use super::context::{Context, History, Tagged, Traits};
use super::weights::SCALE;
use crate::annotate::model::Model;
use crate::annotate::tokens::{Boundary, Token, Tokens};
use crate::lang::class::Class;
use crate::lang::lexicon::Reading;
use crate::lang::morphology::Role;
use crate::text::{Features, MAX_SENTENCE_WORDS, Passage, Sentence, TypeId, Upos, Word, WordType, WordTypes};

/// A token has four words at most: a verb and three pronouns.
const MAX_SENTENCE_TOKENS: usize = MAX_SENTENCE_WORDS / 4;

/// A choice that leads by this much on the near features is taken without the far ones.
const DECISIVE_LEAD: i32 = (3.5 * SCALE) as i32;

/// The tagger of a language whose morphology lists what each word could be.
pub(crate) struct GuidedTagger<'m> {
    cache: Cache<'m>,
    cache_bytes: usize,
    context: Context<'m>,
    /// For each word of the sentence at hand, its entry in the cache and whether no space follows.
    words: Vec<(usize, bool)>,
    traits: Vec<Traits>,
    /// The likeliest choice of each word.
    likeliest: Vec<Choice>,
}

impl<'m> GuidedTagger<'m> {
    /// A tagger whose cache of analysed words stays within about `cache_bytes`.
    pub fn new(model: &'m Model, cache_bytes: usize) -> GuidedTagger<'m> {
        GuidedTagger {
            cache: Cache::new(model.analyzer(), model.prior()),
            cache_bytes,
            context: model.context(),
            words: Vec::new(),
            traits: Vec::new(),
            likeliest: Vec::new(),
        }
    }

    /// Forgets the type ids of the last passage. Call it before annotating into another one.
    pub fn begin_passage(&mut self) {
        self.cache.choices.iter_mut().for_each(|choice| choice.id = NO_ID);
    }

    /// Appends the sentences of a paragraph in NFC.
    pub fn annotate(&mut self, paragraph: &str, out: &mut Passage) {
        let mut tokens = Tokens::new(paragraph, self.cache.analyzer.language);
        let mut sentence: Vec<(Token<'_>, Key, u32)> = Vec::with_capacity(64);
        loop {
            self.begin_sentence();
            sentence.clear();
            let mut boundary = Boundary::default();
            while let Some(token) = tokens.next() {
                sentence.push((token, self.cache.key(token.text), 0));
                if boundary.ends_with(token, &tokens) || sentence.len() == MAX_SENTENCE_TOKENS {
                    break;
                }
            }
            if sentence.is_empty() {
                return;
            }
            sentence.iter_mut().for_each(|(_, key, entry)| *entry = self.cache.guess(*key));
            for (token, key, entry) in &mut sentence {
                *entry = self.cache.confirm(token.text, *key, *entry) as u32;
            }
            for &(token, _, first) in &sentence {
                let first = first as usize;
                let last = first + self.cache.entries[first].words as usize - 1;
                (first..last).for_each(|entry| self.push(entry, true));
                self.push(last, token.glued);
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

    /// The choice for the word at `at`.
    #[inline]
    fn decide(&self, history: &History, at: usize) -> usize {
        let entry = &self.cache.entries[self.words[at].0];
        if entry.all_choices().len() > 1
            && let Some(constraint) = Constraint::at(history, &self.traits, at)
        {
            let allowed =
                entry.all_choices().filter(|&choice| constraint.allows(self.cache.choices[choice].tagged));
            let mut rest = allowed.clone();
            match (rest.next(), rest.next()) {
                (Some(only), None) => return only,
                (Some(_), Some(_)) => return self.choose(history, at, allowed),
                (None, _) => {}
            }
        }
        if entry.choices().len() > 1 {
            self.choose(history, at, entry.choices())
        } else {
            entry.choices().start
        }
    }

    /// The best of one or more choices for the word at `at`.
    #[inline]
    fn choose(&self, history: &History, at: usize, choices: impl Iterator<Item = usize> + Clone) -> usize {
        let near = history.near_features(&self.traits, at);
        let (best, lead) = self.best(choices.clone(), |class| self.context.score(&near, class));
        if lead >= DECISIVE_LEAD {
            return best;
        }
        let far = history.far_features(&self.traits, at);
        self.best(choices, |class| self.context.score(&near, class) + self.context.score(&far, class)).0
    }

    /// The choice with the highest prior plus `score`, and its lead over the next.
    #[inline]
    fn best(&self, choices: impl Iterator<Item = usize>, score: impl Fn(Class) -> i32) -> (usize, i32) {
        let (mut best, mut first, mut second) = (0, i32::MIN / 2, i32::MIN / 2);
        for at in choices {
            let choice = &self.cache.choices[at];
            let score = i32::from(choice.prior) + score(choice.tagged.class);
            best = if score > first { at } else { best };
            (first, second) = (first.max(score), second.max(first.min(score)));
        }
        (best, first - second)
    }

    /// The features of a choice in the first person, if it can be and the speaker's pronoun stands near.
    fn as_first_person(&self, at: usize, choice: usize) -> Option<String> {
        let near = || &self.traits[at.saturating_sub(3)..self.traits.len().min(at + 2)];
        let first =
            self.cache.choices[choice].syncretic && near().iter().any(|word| word.role == Role::Speaker);
        first.then(|| self.cache.word_type(self.words[at].0, choice).features.replace("Person=3", "Person=1"))
    }

    fn tag(&mut self, out: &mut Passage) {
        let GuidedTagger { cache, words, likeliest, .. } = self;
        likeliest.clear();
        likeliest.extend(words.iter().map(|&(entry, _)| cache.choices[cache.entries[entry].choices().start]));
        let mut history = History::default();
        for at in 0..self.words.len() {
            let (entry, glued) = self.words[at];
            let choices = self.cache.entries[entry].choices();
            let best = self.decide(&history, at);
            let choice = if best == choices.start { self.likeliest[at] } else { self.cache.choices[best] };
            history.push(&self.traits[at], choice.tagged);
            let known = choice.id != NO_ID && !choice.syncretic;
            let id = if known { choice.id } else { self.intern(at, best, &mut out.types) };
            out.push(id, glued);
        }
        out.end_sentence();
    }

    #[inline(never)]
    fn intern(&mut self, at: usize, choice: usize, types: &mut WordTypes) -> TypeId {
        let entry = self.words[at].0;
        if let Some(features) = self.as_first_person(at, choice) {
            return types.intern(WordType { features: &features, ..self.cache.word_type(entry, choice) });
        }
        if self.cache.choices[choice].id == NO_ID {
            self.cache.choices[choice].id = types.intern(self.cache.word_type(entry, choice));
        }
        self.cache.choices[choice].id
    }

    /// Fills in the missing tags, features and lemmas. Words and given values stay, and constrain the choice.
    pub fn complete(&mut self, sentence: &mut Sentence) {
        self.begin_sentence();
        for word in &sentence.words {
            // A contraction or a verb with enclitics that was left whole is tagged as its first word.
            let entry = self.cache.find(&word.form);
            self.push(entry, false);
        }
        let mut history = History::default();
        for (at, word) in sentence.words.iter_mut().enumerate() {
            let (entry, given) = (self.words[at].0, Features::parse(&word.features));
            let choices = self.cache.entries[entry].all_choices();
            let misfit = |choice| {
                let WordType { upos, lemma, features, .. } = self.cache.word_type(entry, choice);
                misfit(word, given, upos, lemma, features)
            };
            let mut best = self.decide(&history, at);
            let least = choices.clone().map(misfit).min();
            if Some(misfit(best)) != least {
                best = self.choose(&history, at, choices.filter(|&choice| Some(misfit(choice)) == least));
            }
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
