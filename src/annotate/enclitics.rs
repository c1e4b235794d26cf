//! Takes a written token apart into its syntactic words.

use compact_str::CompactString;

use super::analysis::{Analysis, Analyzer};
use super::lexicon::Reading;
use super::shape::Shape;
use crate::lang::es::{clitics, conjugation, spelling};
use crate::text::{Features, Upos, lowercase};

/// A multiword token.
pub(super) struct Split<'m> {
    pub words: Vec<CompactString>,
    /// What the first word is, if it is a verb with pronouns written onto it.
    pub host: Option<Reading<'m>>,
}

/// How readily a verb form takes these pronouns after it, or `None` if it cannot.
fn affinity(host: Features, pronouns: &[&str]) -> Option<u32> {
    let imperative = host.has(Features::IMPERATIVE);
    if host.has(Features::INFINITIVE | Features::GERUND) {
        Some(40)
    } else if host.has(Features::PARTICIPLE | Features::SUBJUNCTIVE) && !host.has(Features::IMPERFECT) {
        None
    } else if host.has(Features::SECOND) && (pronouns == ["se"] || !imperative) {
        None
    } else if pronouns[0] == "te" && !host.has(Features::SECOND) {
        (!imperative).then_some(0)
    } else {
        Some(if imperative && pronouns != ["se"] { 3 } else { u32::from(!imperative) })
    }
}

impl<'m> Analyzer<'m> {
    /// The words of a contraction or of a verb with enclitics. `None` for a token that is one word.
    pub(super) fn split(&self, token: &str) -> Option<Split<'m>> {
        if let Some(words) = clitics::contraction(token) {
            return Some(Split { words: words.map(CompactString::from).into(), host: None });
        }
        if !token.ends_with(['e', 'o', 'a', 's', 'E', 'O', 'A', 'S']) {
            return None;
        }
        let word = lowercase(token);
        let splits = clitics::splits(&word);
        if splits.is_empty() || self.verbs.contains(&word) && !self.is_rather_enclitic(&word) {
            return None;
        }
        let (shape, usage) = (Shape::of(token), self.usage.get(&word));
        let attested = self.attested.get(&word).any(|reading| {
            reading.upos != Upos::Verb && (reading.upos != Upos::Propn || shape != Shape::Lower)
        });
        if shape == Shape::Code
            || attested
            || usage.is_nominal()
            || usage.is_name() && shape != Shape::Lower && !spelling::has_accent(&word)
        {
            return None;
        }
        let rated =
            splits.iter().filter_map(|(stem, pronouns)| Some((self.host(&word, stem, pronouns)?, pronouns)));
        let ((_, host, reading), pronouns) = rated.rev().max_by_key(|((rating, ..), _)| *rating)?;
        Some(Split { words: clitics::cased_like(token, &host, pronouns), host: Some(reading) })
    }

    /// The analysis of the word numbered `part`, cut down to what it can be inside the token.
    pub(super) fn analyze_part(&self, split: &Split<'m>, part: usize) -> Analysis<'m> {
        let form = &split.words[part];
        let mut word = self.analyze(&lowercase(form));
        word.shape = if Shape::of(form) == Shape::Capitalised { Shape::Capitalised } else { Shape::Lower };
        let first = |upos| {
            word.readings.iter().filter(|r| r.upos == upos).min_by_key(|r| r.features.has(Features::DEFINITE))
        };
        let possible: Vec<_> = match (&split.host, part) {
            (Some(host), 0) => {
                let twins =
                    self.verbs.get(&word.key).filter(|r| r.lemma == host.lemma && r.column == host.column);
                let seen = |class| word.readings.iter().find(|r| r.class == class).map_or(0, |r| r.seen);
                let readings = twins.filter(|twin| twin.upos != host.upos).chain([host.clone()]);
                readings.map(|reading| Reading { seen: seen(reading.class), ..reading }).collect()
            }
            (Some(_), _) => first(Upos::Pron).into_iter().cloned().collect(),
            (None, _) => first([Upos::Adp, Upos::Det][part]).into_iter().cloned().collect(),
        };
        if !possible.is_empty() {
            word.readings = possible;
        }
        word
    }

    /// Whether a form of some rare verb is more likely a common verb with a pronoun, as *verse* and *dale* are.
    fn is_rather_enclitic(&self, word: &str) -> bool {
        let frequency = self.usage.get(word).frequency();
        !self.attested.contains(word)
            && self.verbs.get(word).all(|reading| self.usage.get(&reading.lemma).frequency() + 1 < frequency)
    }

    /// The best verb form that `stem` can stand for before these pronouns, with its rating and reading.
    fn host(&self, word: &str, stem: &str, pronouns: &[&str]) -> Option<(u32, CompactString, Reading<'m>)> {
        let bare = spelling::unaccented(stem);
        let mut spellings = vec![bare.clone(), stem.into(), spelling::accented_last(stem)];
        match pronouns[0] {
            // vamos + nos gives vámonos, and sentad + os gives sentaos.
            "nos" | "se" if bare.ends_with("mo") => spellings = vec![bare.clone() + "s"],
            "os" if bare.ends_with(['a', 'e', 'i']) => spellings = vec![bare.clone() + "d"],
            _ => {}
        }
        spellings.dedup();
        let mut best: Option<(u32, CompactString, Reading<'m>)> = None;
        for host in spellings {
            for reading in self.verbs.get(&host) {
                let Some(affinity) = affinity(reading.features, pronouns) else { continue };
                let nonfinite = !reading.features.has(Features::FINITE);
                // The stress stays on the verb, which the accent must show. Where an accent is merely left
                // out, only a long word is safe from chance likenesses.
                let stressed = spelling::stress(&host) == spelling::stress(word);
                let careless =
                    !spelling::has_accent(word) && (nonfinite || word.len() > 7 && pronouns[0] == "se");
                let frequency = self.usage.get(&reading.lemma).frequency();
                // Nouns in -ola, -ete and -ales look like rare forms of verbs.
                let common = nonfinite
                    || spelling::has_accent(word)
                    || self.usage.get(&host).frequency() > self.usage.get(word).frequency().max(5);
                let rating = affinity + frequency + if stressed { 20 } else { 0 };
                if (stressed || careless) && common && best.as_ref().is_none_or(|best| rating > best.0) {
                    best = Some((rating, host.clone(), reading));
                }
            }
        }
        best.or_else(|| {
            // An unknown verb is taken on the evidence of an unmistakable ending.
            let sure = clitics::ends_like_nonfinite(stem)
                && (spelling::has_accent(stem) || pronouns == ["se"] && stem.len() > 5);
            let (lemma, column) = conjugation::guess(&bare).filter(|_| sure && stem.len() > 4)?;
            Some((0, bare, Reading::new(Upos::Verb, column, lemma)))
        })
    }
}
