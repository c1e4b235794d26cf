//! What a word could be, out of context.

use compact_str::CompactString;

use super::class::Class;
use super::lexicon::{Lexicon, Reading};
use super::shape::{self, Shape};
use super::usage::{Usage, UsageTable};
use crate::lang::es::{conjugation, spelling};
use crate::text::{Features, Upos, lowercase};

/// What is known of one word form.
pub(super) struct Analysis<'m> {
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

/// The three sources of knowledge about words.
#[derive(Clone)]
pub(super) struct Analyzer<'m> {
    /// What the treebank shows.
    pub attested: Lexicon<'m>,
    /// Every form of every verb that the corpus shows.
    pub verbs: Lexicon<'m>,
    pub usage: UsageTable<'m>,
}

const CARDINAL: &str = "NumForm=Digit|NumType=Card";

/// Longer words are not searched for a missing accent.
const LONGEST_RESPELT: usize = 24;

/// Whether a word in capitals is a Roman numeral up to 89.
fn is_roman(form: &str) -> bool {
    let tens = ["XL", "L"].iter().find_map(|tens| form.strip_prefix(tens)).unwrap_or(form);
    ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"].contains(&tens.trim_start_matches('X'))
}

fn number(form: &str) -> Vec<Reading<'static>> {
    let lemma = shape::number_lemma(form);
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
    /// The usual spelling of a lower-case word that is old, or lacks its accent, or has one too many.
    fn respelt(&self, word: &str, shape: Shape) -> Option<CompactString> {
        if let Some(modern) = spelling::modern(word) {
            return Some(modern);
        }
        if word.len() > LONGEST_RESPELT {
            return None;
        }
        let rated = |variant: CompactString| (self.usage.get(&variant).frequency(), variant);
        let (frequency, best) = if spelling::has_accent(word) {
            rated(spelling::unaccented(word))
        } else {
            let from_end = (0..word.chars().count()).rev().zip(word.chars().rev());
            let vowels = from_end.filter(|&(_, letter)| spelling::is_vowel(letter)).take(4);
            vowels.map(|(at, _)| rated(spelling::accented_at(word, at))).max()?
        };
        let usage = self.usage.get(word);
        if word.ends_with("ais") || word.ends_with("eis") {
            let accented = spelling::accented_at(word, word.chars().count() - 3);
            if self.verbs.contains(&accented) && !self.verbs.contains(word) {
                return Some(accented);
            }
        }
        if frequency < usage.frequency().max(1) || usage.is_name() && shape == Shape::Capitalised {
            return None;
        }
        // Capitals are often printed without accents, so there even a form of a verb may lack one.
        let verb = self.verbs.contains(word);
        let attested = self.attested.get(word).any(|reading| reading.upos != Upos::Propn && reading.seen > 1);
        let known = self.attested.contains(&best) || self.verbs.contains(&best);
        let clear = known && !verb || frequency >= usage.frequency() + 2;
        // tacita is a small taza more often than a careless tácita.
        let diminutive = || {
            let base = self.diminutive_base(word.strip_suffix('s').unwrap_or(word), Upos::Noun);
            base.is_some_and(|base| self.usage.get(&base).frequency() + 1 >= frequency && usage.is_nominal())
        };
        (clear && !attested && !diminutive() && (!verb || shape == Shape::Upper)).then_some(best)
    }

    pub fn analyze(&self, form: &str) -> Analysis<'m> {
        let shape = Shape::of(form);
        let plain =
            |key, readings| Analysis { key, shape, usage: Usage::default(), conjugated: false, readings };
        match shape {
            Shape::Mark => {
                let (usual, upos, column) = shape::mark(form);
                plain(usual.into(), vec![Reading::new(upos, column, form)])
            }
            Shape::Number => plain(shape::number_pattern(form), number(form)),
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
        let lower: CompactString = lowercase(form).chars().filter(|&letter| letter != '\u{ad}').collect();
        let key = self.respelt(&lower, shape).unwrap_or(lower);
        let usage = self.usage.get(&key);
        let readings = self.attested.get(&key).collect();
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
        for reading in self.verbs.get(&key) {
            word.conjugated = true;
            // The treebank has a few slips among its lemmas, and some with the pronoun on: atreverse.
            let twin = word
                .readings
                .iter_mut()
                .find(|twin| twin.class == reading.class && twin.lemma != reading.lemma);
            if let Some(twin) = twin.filter(|twin| !self.verbs.contains(&twin.lemma)) {
                twin.lemma = reading.lemma.clone();
            }
            word.offer(reading);
        }
        if key.len() > 7 && key.ends_with("mente") && !word.conjugated {
            word.offer(Reading::new(Upos::Adv, "", key.clone()));
        } else if !word.conjugated
            && word.seen() == 0
            && let Some((lemma, column)) = conjugation::guess(&key)
        {
            word.offer(Reading::new(Upos::Verb, column, lemma));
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

    /// Whether a word in capitals is an ordinary one, as in a heading, and not an acronym or a name.
    fn is_common(&self, word: &Analysis<'_>) -> bool {
        let as_name = word.readings.iter().find(|reading| reading.upos == Upos::Propn);
        let as_name = as_name.map_or(0, |reading| u32::from(reading.seen));
        let long = word.key.chars().count() > 4;
        match word.seen() - as_name {
            0 => {
                long && !word.usage.is_name()
                    && (word.usage.frequency() > 0 || self.verbs.contains(&word.key))
            }
            common => common > as_name || long && !word.usage.is_name() || common > 4,
        }
    }

    /// Works out the lemma and features of a reading that is only a guess at a part of speech.
    pub fn finish(&self, form: &str, word: &Analysis<'_>, reading: &mut Reading<'m>) {
        match reading.upos {
            Upos::Propn => reading.lemma = form.into(),
            Upos::Noun | Upos::Adj if !matches!(word.shape, Shape::Number | Shape::Code) => {
                self.inflect(&word.key, word.usage, reading);
            }
            _ => {}
        }
    }

    /// The readings of a word that is known to be a `upos`, likeliest first. There is at least one.
    pub fn readings_as(&self, form: &str, upos: Upos) -> Vec<Reading<'m>> {
        let verbal = |upos| matches!(upos, Upos::Verb | Upos::Aux);
        let word = self.analyze(form);
        let others = self.attested.get(&word.key).chain(self.verbs.get(&word.key));
        let fits = |reading: &Reading<'_>| reading.upos == upos || verbal(upos) && verbal(reading.upos);
        let mut readings: Vec<_> = word.readings.iter().cloned().chain(others).filter(fits).collect();
        readings.sort_by_key(|reading| reading.upos != upos);
        if readings.is_empty() {
            readings.push(match conjugation::guess(&word.key) {
                Some((lemma, column)) if verbal(upos) => Reading::new(upos, column, lemma),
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
