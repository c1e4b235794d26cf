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
    } else if host.has(Features::PARTICIPLE | Features::SUBJUNCTIVE) && !host.has(Features::IMPERFECT)
        || host.has(Features::SECOND) && (pronouns == ["se"] || !imperative)
    {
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
        if splits.is_empty() || Shape::of(token) == Shape::Code {
            return None;
        }
        let rated =
            splits.iter().filter_map(|(stem, pronouns)| Some((self.host(&word, stem, pronouns)?, pronouns)));
        let ((_, host, reading), pronouns) = rated.rev().max_by_key(|((rating, ..), _)| *rating)?;
        let words = clitics::cased_like(token, &host, pronouns);
        (!self.is_one_word(token, &word, &reading)).then_some(Split { words, host: Some(reading) })
    }

    /// Whether a token that could be `host` with pronouns is more likely a word of its own.
    fn is_one_word(&self, token: &str, word: &str, host: &Reading<'_>) -> bool {
        let (usage, capitalised) = (self.usage.get(word), token.starts_with(char::is_uppercase));
        let attested = self.attested.get(word).any(|reading| match reading.upos {
            Upos::Propn => capitalised,
            // A noun without features is a part of a multiword unit, of which the treebank says nothing.
            Upos::Noun => !reading.column.is_empty(),
            _ => true,
        });
        // verse and vete are also forms of versar and vetar, but too frequent for those verbs.
        let conjugated =
            self.verbs.get(word).any(|verb| self.usage.get(&verb.lemma).frequency() + 1 >= usage.frequency());
        let unmistakable = !host.features.has(Features::FINITE) && self.verbs.contains(&host.lemma);
        let name = usage.is_name() && capitalised && !spelling::has_accent(word);
        attested || conjugated || name || usage.is_nominal() && !unmistakable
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

    /// The best verb form that `stem` can stand for before these pronouns, with its rating and reading.
    fn host(&self, word: &str, stem: &str, pronouns: &[&str]) -> Option<(u32, CompactString, Reading<'m>)> {
        let (bare, only) = (spelling::unaccented(stem), clitics::exception(word));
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
            for reading in
                self.verbs.get(&host).filter(|reading| only.is_none_or(|lemma| lemma == reading.lemma))
            {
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
                    || host.ends_with('d')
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
