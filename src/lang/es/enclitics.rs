//! Takes a written token apart into its syntactic words.

use compact_str::CompactString;

use super::{clitics, conjugation, spelling};
use crate::lang::lexicon::Reading;
use crate::lang::morphology::{Lexicons, Split};
use crate::text::{Features, Shape, Upos, lowercase};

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

/// The words of a contraction or of a verb with enclitics. `None` for a token that is one word.
pub(super) fn split<'m>(lexicons: &Lexicons<'m>, token: &str) -> Option<Split<'m>> {
    if let Some(words) = clitics::contraction(token) {
        return Some(Split {
            words: words.map(CompactString::from).into(),
            tags: &[Upos::Adp, Upos::Det],
            host: None,
        });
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
        splits.iter().filter_map(|(stem, pronouns)| Some((host(lexicons, &word, stem, pronouns)?, pronouns)));
    let ((_, host, reading), pronouns) = rated.rev().max_by_key(|((rating, ..), _)| *rating)?;
    let words = clitics::cased_like(token, &host, pronouns);
    let tags = &[Upos::Verb, Upos::Pron, Upos::Pron, Upos::Pron][..words.len()];
    (!is_one_word(lexicons, token, &word, &reading)).then_some(Split { words, tags, host: Some(reading) })
}

/// Whether a token that could be `host` with pronouns is more likely a word of its own.
fn is_one_word(lexicons: &Lexicons<'_>, token: &str, word: &str, host: &Reading<'_>) -> bool {
    let (usage, capitalised) = (lexicons.usage.get(word), token.starts_with(char::is_uppercase));
    let attested = lexicons.attested.get(word).any(|reading| match reading.upos {
        Upos::Propn => capitalised,
        // A noun without features is a part of a multiword unit, of which the treebank says nothing.
        Upos::Noun => !reading.column.is_empty(),
        _ => true,
    });
    // verse and vete are also forms of versar and vetar, but too frequent for those verbs.
    let conjugated = lexicons
        .verbs
        .get(word)
        .any(|verb| lexicons.usage.get(&verb.lemma).frequency() + 1 >= usage.frequency());
    let unmistakable = !host.features.has(Features::FINITE) && lexicons.verbs.contains(&host.lemma);
    let name = usage.is_name() && capitalised && !spelling::has_accent(word);
    attested || conjugated || name || usage.is_nominal() && !unmistakable
}

/// The best verb form that `stem` can stand for before these pronouns, with its rating and reading.
fn host<'m>(
    lexicons: &Lexicons<'m>,
    word: &str,
    stem: &str,
    pronouns: &[&str],
) -> Option<(u32, CompactString, Reading<'m>)> {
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
            lexicons.verbs.get(&host).filter(|reading| only.is_none_or(|lemma| lemma == reading.lemma))
        {
            let Some(affinity) = affinity(reading.features, pronouns) else { continue };
            let nonfinite = !reading.features.has(Features::FINITE);
            // The stress stays on the verb, which the accent must show. Where an accent is merely left
            // out, only a long word is safe from chance similarities.
            let stressed = spelling::stress(&host) == spelling::stress(word);
            let careless =
                !spelling::has_accent(word) && (nonfinite || word.len() > 7 && pronouns[0] == "se");
            let frequency = lexicons.usage.get(&reading.lemma).frequency();
            // Nouns in -ola, -ete and -ales look like rare forms of verbs.
            let common = nonfinite
                || host.ends_with('d')
                || spelling::has_accent(word)
                || lexicons.usage.get(&host).frequency() > lexicons.usage.get(word).frequency().max(5);
            // The imperative of vos loses its accent before a pronoun, and corpora seldom have it: contame.
            let of_vos = reading.features.has(Features::IMPERATIVE)
                && reading.features.has(Features::SECOND)
                && host.ends_with(['á', 'é', 'í'])
                && spelling::syllable_peaks(&host).len() > 1;
            let likely = || frequency >= lexicons.usage.get(word).frequency().max(5) + 4;
            let common = match pronouns[0] {
                "les" | "nos" | "se" if of_vos => pronouns.len() > 1 && spelling::has_accent(word),
                _ => common || of_vos && likely(),
            };
            let rating = if of_vos { 0 } else { affinity } + frequency + if stressed { 20 } else { 0 };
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
