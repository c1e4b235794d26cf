//! The possible base forms of a noun or adjective. A corpus chooses among them.

use std::collections::HashSet;
use std::sync::LazyLock;

use compact_str::{CompactString, format_compact};

use super::spelling::{accented_last, has_accent, is_vowel, syllable_peaks, unaccented};
use crate::lang::listed;

static LEXICALISED: LazyLock<HashSet<&str>> =
    LazyLock::new(|| listed(include_str!("lexicalised.txt")).collect());

/// The stem as a word by itself, stressed where it was before a syllable was taken off.
fn standing_alone(stem: &str) -> CompactString {
    if stem.ends_with(['n', 's']) && has_accent(stem) && !stem.ends_with("ís") {
        unaccented(stem)
    } else if stem.ends_with(['n', 's']) && !has_accent(stem) && syllable_peaks(stem).len() > 1 {
        accented_last(stem)
    } else {
        stem.into()
    }
}

/// What the singular of a word could be, likeliest first. Empty if the word does not end like a plural.
pub(crate) fn singulars(word: &str) -> Vec<CompactString> {
    let Some(short) = word.strip_suffix('s').filter(|short| short.len() > 2) else { return Vec::new() };
    match short.strip_suffix('e') {
        Some(stem) if let Some(rest) = stem.strip_suffix('c').filter(|rest| rest.ends_with(is_vowel)) => {
            vec![format_compact!("{rest}z"), short.into()]
        }
        Some(stem) if stem.ends_with(['í', 'ú', 'y']) => vec![stem.into()],
        Some(stem)
            if stem
                .strip_suffix(['l', 'r', 'n', 'd', 's', 'j'])
                .is_some_and(|rest| rest.ends_with(is_vowel)) =>
        {
            vec![standing_alone(stem), short.into()]
        }
        _ if short.ends_with(['i', 'u', 's', 'á', 'é', 'í', 'ó', 'ú']) => {
            vec![word.into(), short.into()]
        }
        _ => vec![short.into()],
    }
}

/// What the masculine of a singular adjective could be, likeliest first. Empty if it does not end in *a*.
pub(crate) fn masculines(word: &str) -> Vec<CompactString> {
    let Some(stem) = word.strip_suffix('a') else { return Vec::new() };
    let ends = |endings: &[&str]| endings.iter().any(|ending| word.ends_with(ending));
    let in_o = format_compact!("{stem}o");
    if ends(&["ista", "ícola", "crata", "cida", "ita"])
        && !ends(&["ecida", "ucida", "ocida", "rcida", "ncida"])
    {
        vec![word.into(), in_o]
    } else if ends(&["dora", "tora", "sora", "esa", "ona"]) && syllable_peaks(stem).len() > 1 {
        vec![standing_alone(stem), in_o]
    } else if ends(&["ana", "ina", "ola", "ora", "uza"]) {
        vec![in_o, standing_alone(stem)]
    } else {
        vec![in_o]
    }
}

/// Whether a singular noun ends as feminine nouns do.
pub(crate) fn looks_feminine(noun: &str) -> bool {
    ["a", "ción", "sión", "xión", "dad", "tad", "tud", "umbre", "ez", "sis", "itis", "triz"]
        .iter()
        .any(|ending| noun.ends_with(ending))
}

/// The words of which a singular could be the diminutive, and whether its suffix is *-illo*.
pub(crate) fn diminutive_bases(word: &str) -> (Vec<CompactString>, bool) {
    let suffixes = [("ito", 'o'), ("ita", 'a'), ("illo", 'o'), ("illa", 'a')];
    let found =
        suffixes.iter().find_map(|&(suffix, vowel)| Some((word.strip_suffix(suffix)?, vowel, suffix)));
    let Some((stem, vowel, suffix)) = found else { return (Vec::new(), false) };
    if stem.len() < 3 || has_accent(stem) || LEXICALISED.contains(word) {
        return (Vec::new(), false);
    }
    let mut respelt = [("qu", "c"), ("gu", "g"), ("gü", "gu"), ("c", "z")].into_iter();
    let hard = respelt.find_map(|(from, to)| Some(format_compact!("{}{to}", stem.strip_suffix(from)?)));
    let hard = hard.unwrap_or(stem.into());
    let mut bases = vec![format_compact!("{hard}{vowel}")];
    if let Some(rest) = stem.strip_suffix('c') {
        if let Some(short) = rest.strip_suffix('e').filter(|short| short.len() > 2) {
            // pueblecito, florecita, lucecita
            let short = short.strip_suffix('c').map_or(short.into(), |rest| format_compact!("{rest}z"));
            bases.extend([format_compact!("{short}{vowel}"), short]);
        }
        if rest.ends_with(['e', 'n', 'r']) {
            // cochecito, corazoncito, cafecito
            bases.push(rest.into());
        }
    }
    bases.push(format_compact!("{stem}e"));
    if hard.ends_with(['l', 'z', 'j', 'r']) {
        bases.push(hard);
    }
    (bases, suffix.len() == 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_likeliest_singular_comes_first() {
        let pairs = [
            ("luces", "luz"),
            ("camiones", "camión"),
            ("órdenes", "orden"),
            ("meses", "mes"),
            ("países", "país"),
            ("sobres", "sobre"),
            ("rubíes", "rubí"),
            ("crisis", "crisis"),
        ];
        for (plural, singular) in pairs {
            assert_eq!(singulars(plural)[0], singular);
        }
    }
}
