//! AnCora's multiword units, contractions and enclitics, taken apart as Universal Dependencies has them.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::ancora_tags::word;
use super::{clitics, spelling};
use crate::lang::leaf::{Leaf, VerbRole};
use crate::lang::rows;
use crate::text::{MultiwordToken, Sentence, Upos, Word, lowercase};

/// The lemma and tag of each closed-class word that occurs inside units.
static UNIT_WORDS: LazyLock<HashMap<&str, (&str, &str)>> = LazyLock::new(|| {
    let lines = rows(include_str!("unit_words.tsv")).filter_map(|row| row.split_once('\t'));
    let entry = |tag, field: &'static str| {
        let (form, lemma) = field.split_once(':').unwrap_or((field, field));
        (form, (lemma, tag))
    };
    lines.flat_map(|(tag, fields)| fields.split(' ').map(move |field| entry(tag, field))).collect()
});

pub(super) fn push_leaf(&Leaf { form, lemma, tag, role }: &Leaf<'_>, sentence: &mut Sentence) {
    let parts: Vec<&str> = form.split(['_', ' ']).filter(|part| !part.is_empty()).collect();
    for (at, &part) in parts.iter().enumerate() {
        if let Some(words) = clitics::contraction(part) {
            push_token(part, words.map(|word| unit_part(word, "")).into(), sentence);
        } else if tag.starts_with('v') && at == 0 {
            push_verb(part, lemma.split('_').next().unwrap_or(lemma), tag, role, sentence);
        } else if parts.len() > 1 {
            sentence.words.push(unit_part(part, tag));
        } else {
            sentence.words.push(word(part, lemma, tag));
        }
    }
}

fn push_token(form: &str, words: Vec<Word>, sentence: &mut Sentence) {
    let (first, len) = (sentence.words.len(), words.len());
    sentence.tokens.push(MultiwordToken { first, len, form: form.into(), ..MultiwordToken::default() });
    sentence.words.extend(words);
}

/// A part of a unit whose own tag is `unit`. A word of an open class becomes a noun, or a name in a name.
fn unit_part(form: &str, unit: &str) -> Word {
    let lower = lowercase(form);
    let is_name = unit.starts_with("np");
    let tag = match UNIT_WORDS.get(&*lower) {
        Some(&(_, tag)) if is_name && form != lower && !tag.starts_with(['d', 's']) => "np00000",
        Some(&(lemma, tag)) => return word(form, lemma, tag),
        None if !form.contains(char::is_alphanumeric) => {
            if form == "," {
                "fc"
            } else {
                "fz"
            }
        }
        None if form.starts_with(char::is_numeric) => "z",
        None if is_name => "np00000",
        None if lower == "no" => "rn",
        None if unit.starts_with('a') => "aq0000",
        None => "nc00000",
    };
    word(form, if is_name { form } else { &lower }, tag)
}

fn push_verb(form: &str, lemma: &str, tag: &str, role: VerbRole, sentence: &mut Sentence) {
    let lower = lowercase(form);
    let is_host = |stem: &str| match tag.as_bytes().get(2) {
        Some(b'n' | b'g') => clitics::ends_like_nonfinite(stem),
        // An imperative with pronouns shows an accent (dígame), is short (hazlo) or is plural (decidme).
        Some(b'm') => {
            spelling::has_accent(stem)
                || spelling::syllable_peaks(stem).len() == 1
                    && stem.len() < 4
                    && !lemma.starts_with(lower.trim_end_matches(['a', 'e']))
                || stem.ends_with('d')
        }
        _ => false,
    };
    let split = clitics::splits(&lower).into_iter().rev().find(|(stem, _)| is_host(stem));
    let forms = split.map(|(stem, pronouns)| {
        let host = if stem.ends_with("ír") && lemma.ends_with("ír") {
            stem.into()
        } else {
            spelling::unaccented(stem)
        };
        clitics::cased_like(form, &host, &pronouns)
    });
    let mut verb = word(forms.as_ref().map_or(form, |forms| &forms[0]), lemma, tag);
    let auxiliary = match lemma {
        "ser" | "haber" => true,
        "estar" => role.helps || role.links,
        "poder" | "deber" | "ir" => role.helps,
        _ => false,
    };
    verb.upos = Some(if auxiliary { Upos::Aux } else { Upos::Verb });
    match forms {
        Some(forms) => push_token(
            form,
            std::iter::once(verb).chain(forms[1..].iter().map(|form| enclitic(form))).collect(),
            sentence,
        ),
        None => sentence.words.push(verb),
    }
}

fn enclitic(form: &str) -> Word {
    let (lemma, tag) = match &*lowercase(form) {
        "me" => ("yo", "pp1cs000"),
        "nos" => ("yo", "pp1cp000"),
        "te" => ("tú", "pp2cs000"),
        "os" => ("tú", "pp2cp000"),
        "lo" => ("él", "pp3msa00"),
        "la" => ("él", "pp3fsa00"),
        "los" => ("él", "pp3mpa00"),
        "las" => ("él", "pp3fpa00"),
        "le" => ("él", "pp3csd00"),
        "les" => ("él", "pp3cpd00"),
        _ => ("él", "pp3cn000"),
    };
    word(form, lemma, tag)
}
