//! Contractions, and the pronouns that are written onto a verb.

use std::collections::HashMap;
use std::sync::LazyLock;

use compact_str::CompactString;

use super::spelling::plain;
use crate::lang::listed;

/// Each pronoun with its slot: pronouns follow a verb in rising order of slots.
const CLITICS: [(&str, u8); 11] = [
    ("se", 0),
    ("te", 1),
    ("nos", 2),
    ("me", 2),
    ("los", 3),
    ("las", 3),
    ("les", 3),
    ("lo", 3),
    ("la", 3),
    ("le", 3),
    ("os", 1),
];

/// The only verb that a listed word can be a form of; empty if it is of none.
pub(crate) fn exception(word: &str) -> Option<&'static str> {
    static LEMMAS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let entries = listed(include_str!("enclitic_exceptions.txt"));
        entries.map(|entry| entry.split_once(':').unwrap_or((entry, ""))).collect()
    });
    LEMMAS.get(word).copied()
}

/// The two words of *del* or *al*, in the token's case.
pub(crate) fn contraction(token: &str) -> Option<[&str; 2]> {
    if !token.eq_ignore_ascii_case("del") && !token.eq_ignore_ascii_case("al") {
        return None;
    }
    Some([&token[..token.len() - 1], if token.ends_with('L') { "EL" } else { "el" }])
}

/// Every way to read a lower-case word as a stem and up to three pronouns, fewest pronouns first.
pub(crate) fn splits(word: &str) -> Vec<(&str, Vec<&'static str>)> {
    let mut found: Vec<(&str, Vec<&str>, u8)> = Vec::new();
    let mut next = Some((word, Vec::new(), u8::MAX));
    let mut done = 0;
    while let Some((stem, after, limit)) = next {
        for (clitic, slot) in CLITICS {
            if let Some(rest) = stem.strip_suffix(clitic).filter(|rest| rest.len() > 1)
                && slot < limit
                && after.len() < 3
            {
                found.push((rest, [&[clitic], &after[..]].concat(), slot));
            }
        }
        next = found.get(done).cloned();
        done += 1;
    }
    found.into_iter().map(|(stem, clitics, _)| (stem, clitics)).collect()
}

/// The words of `token`, given in lower case as `host` and `clitics`, in the token's case.
pub(crate) fn cased_like(token: &str, host: &str, clitics: &[&str]) -> Vec<CompactString> {
    let shouted = !token.chars().any(char::is_lowercase);
    let mut words: Vec<CompactString> =
        std::iter::once(&host).chain(clitics).map(|&word| word.into()).collect();
    if shouted {
        words.iter_mut().for_each(|word| *word = word.to_uppercase());
    } else if token.starts_with(char::is_uppercase) {
        words[0] = host.chars().take(1).flat_map(char::to_uppercase).chain(host.chars().skip(1)).collect();
    }
    words
}

/// Whether a lower-case stem has the ending of an infinitive or a gerund.
pub(crate) fn ends_like_nonfinite(stem: &str) -> bool {
    let stem: CompactString = stem.chars().map(plain).collect();
    ["ar", "er", "ir", "ando", "iendo", "yendo"].iter().any(|ending| stem.ends_with(ending))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pronouns_come_in_their_order() {
        assert!(splits("decírselo").contains(&("decír", vec!["se", "lo"])));
        assert_eq!(splits("decirlose"), [("decirlo", vec!["se"])]);
        assert!(splits("cárcel").is_empty());
    }
}
