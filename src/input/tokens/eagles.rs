//! The EAGLES tags of AnCora and FreeLing, as UPOS and features.

use crate::Upos;

const GENDER: &str = "mfcn0";
const NUMBER: &str = "spnc0";
const PERSON: &str = "1230";
const ANY: &str = "abcdefghijklmnopqrstuvwxyz0123";

/// The letters that each position after the first may hold.
fn positions(category: u8) -> Option<&'static [&'static str]> {
    Some(match category {
        b'a' => &["qop0", "acdsv0", GENDER, NUMBER, "p1230", NUMBER],
        b'c' => &["cs"],
        b'd' => &["adptein0", PERSON, GENDER, NUMBER, NUMBER],
        b'f' => &["acdeghilprstxz0", "act0"],
        b'n' => &["cp0", GENDER, NUMBER, ANY, ANY, ANY],
        b'p' => &["pdxitrne0", PERSON, GENDER, NUMBER, "nado0", ANY, "pv0"],
        b'r' => &["gn"],
        b's' => &["p", "sc0", GENDER, NUMBER],
        b'v' => &["mas", "ismngpc0", "pifscm0", PERSON, NUMBER, GENDER],
        b'z' => &["dmpu0"],
        b'i' | b'w' | b'x' | b'y' => &[],
        _ => return None,
    })
}

/// The UPOS and the FEATS column for a tag such as `NCFS000` or `vmip3s0`, if it is an EAGLES tag.
///
/// A tag may be cut short. Of a compound such as `VMN0000+PP3CNA0`, the first part counts.
pub(crate) fn from_eagles(tag: &str) -> Option<(Upos, String)> {
    let tag = tag.split('+').next()?.to_ascii_lowercase().into_bytes();
    let (&category, rest) = tag.split_first()?;
    let positions = positions(category)?;
    let fits = rest.len() <= positions.len()
        && rest.iter().zip(positions).all(|(letter, position)| position.as_bytes().contains(letter));
    if !fits || (rest.is_empty() && !b"fiwxyz".contains(&category)) {
        return None;
    }
    let at = |position: usize| tag.get(position).copied().unwrap_or(b'0');
    let mut features = match category {
        b'a' => vec![gender(at(3)), number(at(4)), adjective(at(1), at(5))],
        b'd' | b'p' => vec![pronoun(category, at(1)), person(at(2)), gender(at(3)), number(at(4))],
        b'n' => vec![gender(at(2)), number(at(3))],
        b'r' if at(1) == b'n' => vec!["Polarity=Neg"],
        b'v' => {
            vec![verb_form(at(2), at(3)), tense(at(2), at(3)), person(at(4)), number(at(5)), gender(at(6))]
        }
        _ => Vec::new(),
    };
    features = features.iter().flat_map(|pairs| pairs.split_terminator('|')).collect();
    features.sort_unstable_by_key(|pair| pair.to_ascii_lowercase());
    Some((upos(category, at(1)), features.join("|")))
}

fn upos(category: u8, kind: u8) -> Upos {
    match (category, kind) {
        (b'a', _) => Upos::Adj,
        (b'c', b'c') => Upos::Cconj,
        (b'c', _) => Upos::Sconj,
        (b'd' | b'p', b'n') | (b'z', _) => Upos::Num,
        (b'd', _) => Upos::Det,
        (b'f', _) => Upos::Punct,
        (b'i', _) => Upos::Intj,
        (b'n', b'p') => Upos::Propn,
        (b'n' | b'w', _) => Upos::Noun,
        (b'p', _) => Upos::Pron,
        (b'r', _) => Upos::Adv,
        (b's', _) => Upos::Adp,
        (b'v', b'm') => Upos::Verb,
        (b'v', _) => Upos::Aux,
        _ => Upos::X,
    }
}

fn gender(letter: u8) -> &'static str {
    match letter {
        b'm' => "Gender=Masc",
        b'f' => "Gender=Fem",
        _ => "",
    }
}

fn number(letter: u8) -> &'static str {
    match letter {
        b's' => "Number=Sing",
        b'p' => "Number=Plur",
        _ => "",
    }
}

fn person(letter: u8) -> &'static str {
    match letter {
        b'1' => "Person=1",
        b'2' => "Person=2",
        b'3' => "Person=3",
        _ => "",
    }
}

fn adjective(kind: u8, function: u8) -> &'static str {
    match (kind, function) {
        (b'o', _) => "NumType=Ord",
        (b'p', _) => "Poss=Yes",
        (_, b'p') => "VerbForm=Part",
        _ => "",
    }
}

fn pronoun(category: u8, kind: u8) -> &'static str {
    match (category, kind) {
        (_, b'a') => "Definite=Def|PronType=Art",
        (_, b'd') => "PronType=Dem",
        (b'd', b'p') | (_, b'x') => "Poss=Yes|PronType=Prs",
        (b'p', b'p' | b'0') => "PronType=Prs",
        (_, b'i') => "PronType=Ind",
        (_, b't') => "PronType=Int",
        (_, b'r') => "PronType=Rel",
        (_, b'e') => "PronType=Exc",
        (_, b'n') => "NumType=Card",
        _ => "",
    }
}

fn verb_form(mood: u8, tense: u8) -> &'static str {
    match (mood, tense) {
        (b'i', b'c') | (b'c', _) => "Mood=Cnd|VerbForm=Fin",
        (b'i', _) => "Mood=Ind|VerbForm=Fin",
        (b's', _) => "Mood=Sub|VerbForm=Fin",
        (b'm', _) => "Mood=Imp|VerbForm=Fin",
        (b'n', _) => "VerbForm=Inf",
        (b'g', _) => "VerbForm=Ger",
        (b'p', _) => "VerbForm=Part",
        _ => "",
    }
}

fn tense(mood: u8, tense: u8) -> &'static str {
    match (mood, tense) {
        (b'p', _) | (_, b's') => "Tense=Past",
        (_, b'p') => "Tense=Pres",
        (_, b'i') => "Tense=Imp",
        (_, b'f') => "Tense=Fut",
        (_, b'm') => "Tense=Pqp",
        _ => "",
    }
}
