//! What a word could be, out of context.

use compact_str::CompactString;

use super::symbols::{self, Mark};
use crate::lang::Language;
use crate::lang::class::Class;
use crate::lang::lexicon::Reading;
use crate::lang::morphology::{Lexicons, Split};
use crate::lang::usage::Usage;
use crate::text::{Features, Shape, Upos, lowercase};

/// What is known of one word form.
pub(crate) struct Analysis<'m> {
    /// The spelling under which it is looked up: in lower case, and with today's accents.
    pub key: CompactString,
    pub shape: Shape,
    pub usage: Usage,
    /// Whether the paradigm of a known verb has it.
    pub conjugated: bool,
    /// At least one, and at most one a class.
    pub readings: Vec<Reading<'m>>,
}

impl<'m> Analysis<'m> {
    fn offer(&mut self, reading: Reading<'m>) {
        if self.readings.iter().all(|known| known.class != reading.class) {
            self.readings.push(reading);
        }
    }

    /// How often the treebank shows the word.
    pub fn seen(&self) -> u32 {
        self.readings.iter().map(|reading| u32::from(reading.seen)).sum()
    }
}

/// Lists the readings of words, from a model's lexicons and the morphology of its language.
#[derive(Clone)]
pub(crate) struct Analyzer<'m> {
    pub lexicons: Lexicons<'m>,
    pub language: &'static Language,
}

const CARDINAL: &str = "NumForm=Digit|NumType=Card";

/// Whether a word in capitals is a Roman numeral up to 89.
fn is_roman(form: &str) -> bool {
    let tens = ["XL", "L"].iter().find_map(|tens| form.strip_prefix(tens)).unwrap_or(form);
    ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"].contains(&tens.trim_start_matches('X'))
}

fn number(form: &str, language: &Language) -> Vec<Reading<'static>> {
    let lemma =
        if language.orthography.has_decimal_comma { symbols::number_lemma(form) } else { form.into() };
    match form.chars().next_back() {
        Some('%') => vec![Reading::new(Upos::Sym, "NumForm=Digit|NumType=Frac", lemma)],
        Some('º' | '°') => {
            vec![Reading::new(Upos::Adj, "Gender=Masc|Number=Sing|NumType=Ord", form.replace('°', "º"))]
        }
        Some('ª') => {
            vec![Reading::new(Upos::Adj, "Gender=Fem|Number=Sing|NumType=Ord", form.replace('ª', "º"))]
        }
        _ => vec![Reading::new(Upos::Num, CARDINAL, lemma), Reading::new(Upos::Noun, "AdvType=Tim", form)],
    }
}

impl<'m> Analyzer<'m> {
    pub fn analyze(&self, form: &str) -> Analysis<'m> {
        let shape = Shape::of(form);
        let plain =
            |key, readings| Analysis { key, shape, usage: Usage::default(), conjugated: false, readings };
        match shape {
            Shape::Mark => {
                let Mark { usual, upos, features } = symbols::mark(form);
                plain(usual.into(), vec![Reading::new(upos, features, form)])
            }
            Shape::Number => plain(symbols::number_pattern(form), number(form, self.language)),
            Shape::Code if form.trim_end_matches(['s', 'S']).ends_with('@') => {
                self.analyze_word(form, Shape::of(&form.replace('@', "")))
            }
            Shape::Code => {
                let mut readings =
                    vec![Reading::new(Upos::Propn, "", form), Reading::new(Upos::Noun, "", form)];
                if form.contains(char::is_numeric) {
                    readings.push(Reading::new(Upos::Num, CARDINAL, form));
                }
                plain(lowercase(form).into(), readings)
            }
            _ => self.analyze_word(form, shape),
        }
    }

    fn analyze_word(&self, form: &str, shape: Shape) -> Analysis<'m> {
        let morphology = self.language.morphology;
        let lower: CompactString = lowercase(form).chars().filter(|&letter| letter != '\u{ad}').collect();
        let key = morphology.respelt(&self.lexicons, &lower, shape).unwrap_or(lower);
        let usage = self.lexicons.usage.get(&key);
        let readings = self.lexicons.attested.get(&key).collect();
        let mut word = Analysis { key: key.clone(), shape, usage, conjugated: false, readings };
        let roman = shape != Shape::Lower && is_roman(form);
        let abbreviation = key.contains(['.', 'º', '°'])
            && word
                .readings
                .iter()
                .any(|reading| reading.features.has(Features::SINGULAR | Features::PLURAL));
        if abbreviation || shape == Shape::Upper && !roman && self.is_common(&word) {
            word.shape = Shape::Lower;
        }
        if word.shape == Shape::Lower {
            word.readings.retain(|reading| reading.upos != Upos::Propn);
        } else {
            word.offer(Reading::new(Upos::Propn, "", ""));
        }
        if abbreviation && !word.readings.is_empty() {
            return word;
        }
        if roman {
            word.offer(Reading::new(Upos::Num, "NumForm=Roman|NumType=Card", form));
        }
        for reading in self.lexicons.verbs.get(&key) {
            word.conjugated = true;
            // The treebank has a few slips among its lemmas, and some with the pronoun on: atreverse.
            let twin = word
                .readings
                .iter_mut()
                .find(|twin| twin.class == reading.class && twin.lemma != reading.lemma);
            if let Some(twin) = twin.filter(|twin| !self.lexicons.verbs.contains(&twin.lemma)) {
                twin.lemma = reading.lemma.clone();
            }
            word.offer(reading);
        }
        if morphology.is_adverb(&key) && !word.conjugated {
            word.offer(Reading::new(Upos::Adv, "", key.clone()));
        } else if !word.conjugated
            && word.seen() == 0
            && let Some(guess) = morphology.guess_verb(&key)
        {
            word.offer(guess);
        }
        word.offer(Reading::new(Upos::Noun, "", ""));
        if word.readings.iter().any(|reading| reading.features.has(Features::PARTICIPLE)) {
            let class = Class::PARTICIPIAL_ADJECTIVE;
            word.offer(Reading { class, ..Reading::new(Upos::Adj, "", "") });
        }
        if key.chars().count() > 2 {
            word.offer(Reading::new(Upos::Adj, "", ""));
        }
        word
    }

    /// The words of a multiword token. `None` for a token that is one word.
    pub fn split(&self, token: &str) -> Option<Split<'m>> {
        self.language.morphology.split(&self.lexicons, token)
    }

    /// The analysis of the word numbered `part`, cut down to what it can be inside the token.
    pub fn analyze_part(&self, split: &Split<'m>, part: usize) -> Analysis<'m> {
        let form = &split.words[part];
        let mut word = self.analyze(&lowercase(form));
        word.shape = if Shape::of(form) == Shape::Capitalised { Shape::Capitalised } else { Shape::Lower };
        let first = |upos| {
            word.readings.iter().filter(|r| r.upos == upos).min_by_key(|r| r.features.has(Features::DEFINITE))
        };
        let possible: Vec<_> = match (&split.host, part) {
            (Some(host), 0) => {
                let twins = self
                    .lexicons
                    .verbs
                    .get(&word.key)
                    .filter(|r| r.lemma == host.lemma && r.column == host.column);
                let seen = |class| word.readings.iter().find(|r| r.class == class).map_or(0, |r| r.seen);
                let readings = twins.filter(|twin| twin.upos != host.upos).chain([host.clone()]);
                readings.map(|reading| Reading { seen: seen(reading.class), ..reading }).collect()
            }
            _ => first(split.tags[part]).into_iter().cloned().collect(),
        };
        if !possible.is_empty() {
            word.readings = possible;
        }
        word
    }

    /// Whether a word in capitals is an ordinary one, as in a heading, and not an acronym or a name.
    fn is_common(&self, word: &Analysis<'_>) -> bool {
        let as_name = word.readings.iter().find(|reading| reading.upos == Upos::Propn);
        let as_name = as_name.map_or(0, |reading| u32::from(reading.seen));
        let long = word.key.chars().count() > 4;
        match word.seen() - as_name {
            0 => {
                long && !word.usage.is_name()
                    && (word.usage.frequency() > 0 || self.lexicons.verbs.contains(&word.key))
            }
            common => common > as_name || long && !word.usage.is_name() || common > 4,
        }
    }

    /// Works out the lemma and features of a reading that is only a guess at a part of speech.
    pub fn finish(&self, form: &str, word: &Analysis<'_>, reading: &mut Reading<'m>) {
        match reading.upos {
            Upos::Propn => reading.lemma = form.into(),
            Upos::Noun | Upos::Adj if !matches!(word.shape, Shape::Number | Shape::Code) => {
                self.language.morphology.inflect(&self.lexicons, &word.key, word.usage, reading);
            }
            _ => {}
        }
    }

    /// The readings of a word that is known to be a `upos`, likeliest first. There is at least one.
    pub fn readings_as(&self, form: &str, upos: Upos) -> Vec<Reading<'m>> {
        let verbal = |upos| matches!(upos, Upos::Verb | Upos::Aux);
        let word = self.analyze(form);
        let others = self.lexicons.attested.get(&word.key).chain(self.lexicons.verbs.get(&word.key));
        let fits = |reading: &Reading<'_>| reading.upos == upos || verbal(upos) && verbal(reading.upos);
        let mut readings: Vec<_> = word.readings.iter().cloned().chain(others).filter(fits).collect();
        readings.sort_by_key(|reading| reading.upos != upos);
        if readings.is_empty() {
            readings.push(match self.language.morphology.guess_verb(&word.key) {
                Some(guess) if verbal(upos) => guess,
                _ if matches!(upos, Upos::Noun | Upos::Adj) && word.shape != Shape::Number => {
                    Reading::new(upos, "", "")
                }
                _ => {
                    // A pronoun and a determiner of one form have one lemma.
                    let twin =
                        word.readings.iter().find(|reading| matches!(reading.upos, Upos::Pron | Upos::Det));
                    let twin = twin.filter(|_| matches!(upos, Upos::Pron | Upos::Det));
                    Reading::new(
                        upos,
                        "",
                        twin.map_or_else(|| lowercase(form).into(), |twin| twin.lemma.clone()),
                    )
                }
            });
        }
        for reading in &mut readings {
            (reading.upos, reading.class) = (upos, Class::of(upos, reading.column, reading.features));
            self.finish(form, &word, reading);
            if reading.lemma.is_empty() {
                reading.lemma = form.into();
            }
        }
        readings
    }
}
