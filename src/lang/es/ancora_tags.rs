//! AnCora's tags under the conventions of its Universal Dependencies edition.

use crate::input::from_eagles;
use crate::text::{Upos, Word, lowercase};

/// What EAGLES leaves out of a personal pronoun's features.
fn personal(form: &str) -> &'static str {
    match form {
        "se" => "Case=Acc|Person=3|PrepCase=Npr|Reflex=Yes",
        "lo" | "la" | "los" | "las" => "Case=Acc|PrepCase=Npr",
        "le" | "les" => "Case=Dat",
        "me" | "te" | "nos" | "os" => "Case=Dat|PrepCase=Npr",
        "yo" | "tú" => "Case=Nom",
        "sí" => "Case=Acc|PrepCase=Pre|Reflex=Yes",
        "mí" | "ti" => "Case=Acc|PrepCase=Pre",
        "conmigo" | "contigo" | "consigo" => "Case=Com|PrepCase=Pre",
        _ => "Case=Acc,Nom",
    }
}

/// The word with this form, lemma and EAGLES tag.
pub(super) fn word(form: &str, lemma: &str, tag: &str) -> Word {
    let (mut upos, given) = from_eagles(tag).unwrap_or((Upos::X, String::new()));
    let (tag, lower) = (lowercase(tag), lowercase(form));
    let mut lemma = lemma;
    let added = match (tag.get(..2).unwrap_or(&tag), lemma) {
        ("da", _) if lower == "lo" => {
            (upos, lemma) = (Upos::Pron, "él");
            "Case=Acc|Gender=Masc|Number=Sing|Person=3|PrepCase=Npr|PronType=Prs"
        }
        ("di", "uno") => "Definite=Ind|PronType=Art",
        ("di" | "pi", "todo" | "cada") => "PronType=Tot",
        ("di" | "pi", "ninguno" | "nada" | "nadie") => "PronType=Neg",
        ("pr" | "pt" | "pe" | "dt" | "de", "cuyo") => "Poss=Yes|PronType=Int,Rel",
        ("pr" | "pt" | "pe" | "dt" | "de", _) => "PronType=Int,Rel",
        ("pp" | "p0", _) => {
            lemma = if lower == "se" { "él" } else { lemma };
            personal(&lower)
        }
        ("rg", "más" | "menos") | ("aq", "mayor" | "menor" | "mejor" | "peor") => "Degree=Cmp",
        ("zm" | "zu", _) if form.starts_with(char::is_alphabetic) => {
            upos = Upos::Noun;
            ""
        }
        ("zp", _) if form.ends_with('%') => {
            upos = Upos::Sym;
            "NumForm=Digit|NumType=Frac"
        }
        _ if upos == Upos::Num && form.contains(char::is_numeric) => "NumForm=Digit|NumType=Card",
        _ if upos == Upos::Num => "NumType=Card",
        ("w", _) => {
            lemma = &lower;
            "AdvType=Tim"
        }
        // The XML gives some feminine nouns a masculine lemma: política, político.
        ("nc", _) if lemma.ends_with('o') && lower.trim_end_matches('s').ends_with('a') => {
            lemma = lower.trim_end_matches('s');
            ""
        }
        ("fc", _) => "PunctType=Comm",
        _ => "",
    };
    let name = |pair: &&str| pair.split('=').next().unwrap_or_default().to_ascii_lowercase();
    let mut pairs: Vec<&str> =
        added.split('|').chain(given.split('|')).filter(|pair| !pair.is_empty()).collect();
    pairs.sort_by_key(name);
    pairs.dedup_by_key(|pair| name(pair));
    let (form, lemma, features) = (form.into(), lemma.into(), pairs.join("|").into());
    Word { form, lemma, upos: Some(upos), xpos: tag.as_ref().into(), features, ..Word::default() }
}
