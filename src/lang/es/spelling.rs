//! Stress and the written accent.

use compact_str::CompactString;

const VOWELS: [(char, char); 5] = [('a', 'á'), ('e', 'é'), ('i', 'í'), ('o', 'ó'), ('u', 'ú')];

/// The letter without its acute accent.
pub(crate) fn plain(letter: char) -> char {
    if letter.is_ascii() {
        return letter;
    }
    VOWELS.iter().find(|vowel| vowel.1 == letter).map_or(letter, |vowel| vowel.0)
}

fn acute(letter: char) -> char {
    VOWELS.iter().find(|vowel| vowel.0 == letter).map_or(letter, |vowel| vowel.1)
}

pub(crate) fn is_vowel(letter: char) -> bool {
    matches!(plain(letter), 'a' | 'e' | 'i' | 'o' | 'u' | 'ü')
}

pub(crate) fn has_accent(word: &str) -> bool {
    word.chars().any(|letter| plain(letter) != letter)
}

/// A lower-case word without acute accents. *Ñ* and *ü* stay.
pub(crate) fn unaccented(word: &str) -> CompactString {
    word.chars().map(plain).collect()
}

/// The word with its only accent on the letter numbered `at`.
pub(crate) fn accented_at(word: &str, at: usize) -> CompactString {
    word.chars().enumerate().map(|(n, letter)| if n == at { acute(letter) } else { plain(letter) }).collect()
}

/// The word with its only accent on its last vowel.
pub(crate) fn accented_last(word: &str) -> CompactString {
    let last = word.chars().enumerate().filter(|&(_, letter)| is_vowel(letter)).last();
    last.map_or_else(|| word.into(), |(at, _)| accented_at(word, at))
}

/// For each syllable of a lower-case word, the number of its most open vowel.
pub(crate) fn syllable_peaks(word: &str) -> Vec<usize> {
    let mut peaks = Vec::new();
    // Whether the syllable has a strong vowel yet, while its vowels go on.
    let mut open = None;
    for (at, letter) in word.chars().enumerate() {
        let strong = !matches!(letter, 'i' | 'u' | 'ü');
        match open {
            _ if !is_vowel(letter) => open = None,
            Some(true) if !strong => {}
            _ => {
                if open == Some(false) {
                    peaks.pop();
                }
                peaks.push(at);
                open = Some(strong);
            }
        }
    }
    peaks
}

/// The number of the letter that bears the stress, as a reader of the lower-case word would place it.
pub(crate) fn stress(word: &str) -> Option<usize> {
    word.chars().position(|letter| plain(letter) != letter).or_else(|| {
        let peaks = syllable_peaks(word);
        let penultimate =
            peaks.len() > 1 && word.ends_with(|last| is_vowel(last) || last == 'n' || last == 's');
        peaks.iter().rev().nth(usize::from(penultimate)).copied()
    })
}

/// Today's spelling of the short words that bore an accent until the twentieth century.
pub(crate) fn modern(word: &str) -> Option<CompactString> {
    let old = [
        "á", "é", "ó", "ú", "à", "fué", "fuí", "dió", "vió", "ví", "dí", "tí", "pié", "piés", "fé", "vá",
        "dá",
    ];
    (word.len() < 6 && old.contains(&word)).then(|| if word == "à" { "a".into() } else { unaccented(word) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stress_follows_the_rules_of_spelling() {
        let words = [
            ("casa", 1),
            ("decir", 3),
            ("cárcel", 1),
            ("diciendo", 4),
            ("traen", 2),
            ("dio", 2),
            ("causa", 1),
        ];
        for (word, letter) in words {
            assert_eq!(stress(word), Some(letter), "{word}");
        }
        assert_eq!(stress("pst"), None);
    }
}
