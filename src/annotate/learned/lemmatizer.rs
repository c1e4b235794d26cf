//! Lemmas: the treebank's own, or else the best of the edit scripts that fit the word (Müller et al. 2015).

use super::classifier::{Classifier, Question, TABLE_LEN, joined};
use super::corpus::CorpusWords;
use super::lexicon::{Dictionary, Reading};
use super::spelling::{is_capitalised, key, outline, respelt, suffix};
use crate::annotate::parser::features::Vector;
use crate::annotate::tagger::weights::{feature, hash};
use crate::text::Upos;

pub(crate) const FEATURES: usize = 14;
/// The most letters that a script takes off.
pub(crate) const MAX_ENDING: usize = 8;

/// The key of the endings that may take the place of `ending`, which its line lists between tabs.
pub(crate) fn script_key(upos: Upos, ending: &str) -> String {
    [upos.name(), "-", ending].concat()
}

/// The key that a lemma of the treebank has. Its line is its one form, or empty if it has several.
pub(crate) fn lemma_key(upos: Upos, lemma: &str) -> String {
    [upos.name(), "=", lemma].concat()
}

/// The cosine of two vectors, in steps.
fn similarity(first: &Vector, second: &Vector) -> u32 {
    let centred = |byte: u8| [byte & 15, byte >> 4].map(|nibble| 2 * i32::from(nibble) - 15);
    let products = first.iter().zip(second).map(|(&a, &b)| (centred(a), centred(b)));
    (products.map(|(a, b)| a[0] * b[0] + a[1] * b[1]).sum::<i32>() / 300).clamp(0, 6) as u32 + 1
}

pub(crate) struct Candidate {
    pub lemma: String,
    pub features: [u32; FEATURES],
}

#[derive(Clone)]
pub(crate) struct Scripts<'m> {
    pub entries: Dictionary<'m>,
    pub corpus: CorpusWords<'m>,
}

impl Scripts<'_> {
    /// The lemmas that the scripts give for a word's key. The first is the key itself.
    pub fn candidates(&self, key: &str, upos: Upos, tag: Option<u16>) -> Vec<Candidate> {
        let (class, tag) = (upos as u32, tag.map_or(u32::MAX, u32::from));
        let (frequency, vector) = (u32::from(self.corpus.habits(key).frequency), self.corpus.vector(key));
        let endings = [1, 2, 3, 4, 5].map(|letters| hash(suffix(key, letters)));
        let candidate = |stem: &str, added: &str| {
            let lemma = [stem, added].concat();
            let (script, is_same) =
                (joined([class, hash(&key[stem.len()..]), hash(added)]), u32::from(lemma == key));
            // A lemma that the treebank has only from this very word would not be known for a new one.
            let is_known =
                u32::from(self.entries.get(&lemma_key(upos, &lemma)).is_some_and(|form| form != key));
            let lemma_frequency = u32::from(self.corpus.habits(&lemma).frequency);
            let likeness = vector.zip(self.corpus.vector(&lemma)).map_or(0, |(a, b)| similarity(a, b));
            let values = [
                script,
                joined([script, tag]),
                joined([script, endings[0]]),
                joined([script, endings[1]]),
                joined([script, endings[2]]),
                joined([script, endings[3]]),
                joined([script, endings[4]]),
                joined([is_same, tag]),
                joined([class, is_same, is_known]),
                joined([class, is_same, lemma_frequency.min(3), frequency.min(3)]),
                joined([class, is_same, lemma_frequency.wrapping_sub(frequency)]),
                joined([class, is_same, likeness]),
                joined([class, hash(suffix(&lemma, 2))]),
                joined([class, hash(suffix(&lemma, 4))]),
            ];
            Candidate { lemma, features: std::array::from_fn(|n| feature(n as u32, 2, values[n])) }
        };
        let mut candidates = vec![candidate(key, "")];
        let starts = key.char_indices().rev().take(MAX_ENDING).map(|(at, _)| at).filter(|&at| at > 0);
        for (stem, ending) in [key.len()].into_iter().chain(starts).map(|at| key.split_at(at)) {
            let added =
                self.entries.get(&script_key(upos, ending)).into_iter().flat_map(|line| line.split('\t'));
            candidates.extend(added.map(|added| candidate(stem, added)));
        }
        candidates
    }

    /// Whether the lemma of a word with capitals keeps them.
    pub fn keeps_capitals(&self, form: &str, upos: Upos) -> Question<3> {
        let capitals = self.corpus.habits(&key(form)).capitals;
        let values = [0, capitals.into(), hash(&outline(form))];
        Question::new(upos == Upos::Propn, values.map(|value| joined([upos as u32, value])))
    }
}

#[derive(Clone)]
pub(crate) struct Lemmatizer<'m> {
    scripts: Scripts<'m>,
    ranker: Classifier<'m>,
    capitals: Classifier<'m>,
}

impl<'m> Lemmatizer<'m> {
    pub fn open(bytes: &'m [u8], corpus: CorpusWords<'m>) -> Option<Lemmatizer<'m>> {
        let (ranker, rest) = bytes.split_at_checked(TABLE_LEN)?;
        let (capitals, entries) = rest.split_at_checked(TABLE_LEN)?;
        let scripts = Scripts { entries: Dictionary::open(entries)?, corpus };
        Some(Lemmatizer { scripts, ranker: Classifier::open(ranker)?, capitals: Classifier::open(capitals)? })
    }

    /// The lemma of a word, whose `readings` are those of the lexicon.
    pub fn lemma(&self, form: &str, upos: Upos, tag: Option<u16>, readings: &[Reading<'_>]) -> String {
        let key = key(form);
        let fitting = || readings.iter().filter(|reading| reading.upos == upos && reading.lemma.is_some());
        let support = |reading: &&Reading<'_>| {
            let weight = |other: &Reading<'_>| {
                // The same tag says most, but one slip of the treebank does not outweigh its habit.
                let (is_same_tag, is_same_case) =
                    (Some(other.tag) == tag, other.is_capitalised == is_capitalised(form));
                u64::from(other.count) * if is_same_tag { 60 } else { 1 } * if is_same_case { 8 } else { 1 }
            };
            fitting().filter(|other| other.lemma == reading.lemma).map(weight).sum::<u64>()
        };
        let has_letters = form.contains(char::is_alphabetic);
        match fitting().rev().max_by_key(support).and_then(|reading| reading.lemma) {
            Some("") if has_letters => return key,
            Some(lemma) if !lemma.is_empty() && (has_letters || !matches!(upos, Upos::Punct | Upos::Sym)) => {
                return lemma.into();
            }
            _ if !has_letters => return form.into(),
            _ => {}
        }
        let candidates = self.scripts.candidates(&key, upos, tag).into_iter().rev();
        let lemma = candidates
            .max_by_key(|candidate| self.ranker.score(&candidate.features, true))
            .map_or(key, |best| best.lemma);
        let keeps_capitals = form.contains(char::is_uppercase)
            && self.capitals.answer(&self.scripts.keeps_capitals(form, upos));
        if keeps_capitals { respelt(&lemma, form) } else { lemma }
    }
}
