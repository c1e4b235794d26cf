//! The rules of Spanish words, as the tagger asks for them.

use compact_str::CompactString;

use super::inflection::{self, diminutive_base};
use super::{conjugation, enclitics, inclusive, spelling, verbs};
use crate::lang::lexicon::Reading;
use crate::lang::morphology::{Lexicons, Morphology, Role, Split};
use crate::lang::usage::{Usage, UsageTable};
use crate::text::{Features, Shape, Upos};

/// Longer words are not searched for a missing accent.
const LONGEST_RESPELT: usize = 24;

pub(super) struct Spanish;

impl Morphology for Spanish {
    /// The usual spelling of a lower-case word that is old or inclusive, or lacks its accent, or has one too many.
    fn respelt(&self, lexicons: &Lexicons<'_>, word: &str, shape: Shape) -> Option<CompactString> {
        if let Some(modern) = spelling::modern(word) {
            return Some(modern);
        }
        if word.len() > LONGEST_RESPELT {
            return None;
        }
        if let Some(masculine) = inclusive::masculine(lexicons, word, shape) {
            return Some(masculine);
        }
        let rated = |variant: CompactString| (lexicons.usage.get(&variant).frequency(), variant);
        let (frequency, best) = if spelling::has_accent(word) {
            rated(spelling::unaccented(word))
        } else {
            let from_end = (0..word.chars().count()).rev().zip(word.chars().rev());
            let vowels = from_end.filter(|&(_, letter)| spelling::is_vowel(letter)).take(4);
            vowels.map(|(at, _)| rated(spelling::accented_at(word, at))).max()?
        };
        let usage = lexicons.usage.get(word);
        if word.ends_with("ais") || word.ends_with("eis") {
            let accented = spelling::accented_at(word, word.chars().count() - 3);
            if lexicons.verbs.contains(&accented) && !lexicons.verbs.contains(word) {
                return Some(accented);
            }
        }
        if frequency < usage.frequency().max(1) || usage.is_name() && shape == Shape::Capitalised {
            return None;
        }
        // Capitals are often printed without accents, so there even a form of a verb may lack one.
        let verb = lexicons.verbs.contains(word);
        let attested =
            lexicons.attested.get(word).any(|reading| reading.upos != Upos::Propn && reading.seen > 1);
        let known = lexicons.attested.contains(&best) || lexicons.verbs.contains(&best);
        let clear = known && !verb || frequency >= usage.frequency() + 2;
        // tacita is a small taza more often than a careless tácita.
        let diminutive = || {
            let base = diminutive_base(lexicons, word.strip_suffix('s').unwrap_or(word), Upos::Noun);
            base.is_some_and(|base| {
                lexicons.usage.get(&base).frequency() + 1 >= frequency && usage.is_nominal()
            })
        };
        (clear && !attested && !diminutive() && (!verb || shape == Shape::Upper)).then_some(best)
    }

    fn split<'m>(&self, lexicons: &Lexicons<'m>, token: &str) -> Option<Split<'m>> {
        enclitics::split(lexicons, token)
    }

    fn may_be_contraction(&self, word: &str) -> bool {
        word.ends_with('l')
    }

    fn is_adverb(&self, word: &str) -> bool {
        word.len() > 7 && word.ends_with("mente")
    }

    fn guess_verb(&self, word: &str) -> Option<Reading<'static>> {
        conjugation::guess(word).map(|(lemma, column)| Reading::new(Upos::Verb, column, lemma))
    }

    fn inflect(&self, lexicons: &Lexicons<'_>, word: &str, usage: Usage, reading: &mut Reading<'_>) {
        inflection::inflect(lexicons, word, usage, reading);
    }

    fn is_syncretic(&self, features: Features) -> bool {
        features.has(Features::SINGULAR)
            && features.has(Features::THIRD)
            && features.has(Features::IMPERFECT | Features::SUBJUNCTIVE | Features::CONDITIONAL)
    }

    fn role(&self, word: &str) -> Role {
        match word {
            "yo" => Role::Speaker,
            "me" | "te" | "se" | "le" | "les" | "nos" | "os" => Role::Clitic,
            "lo" | "la" | "los" | "las" => Role::PronounOrArticle,
            _ => Role::Other,
        }
    }

    fn verbs(&self, words: &[&str], usage: &UsageTable<'_>) -> [Vec<u8>; 3] {
        verbs::lexicon(words.iter().copied(), usage)
    }
}
