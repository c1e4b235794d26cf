//! Spellings with case or accents taken away.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Lower case, letter by letter, so that the result does not depend on a letter's neighbours.
pub(crate) fn lowercase(text: &str) -> Cow<'_, str> {
    let is_lower = |letter: char| letter.is_ascii_lowercase() || letter.to_lowercase().eq([letter]);
    if text.chars().all(is_lower) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.chars().flat_map(char::to_lowercase).collect())
}

/// The text without its diacritics. As in CQP, *ñ* becomes *n*.
pub(crate) fn strip_accents(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.nfd().filter(|&letter| !is_combining_mark(letter)).nfc().collect())
}

/// The text with neither case nor diacritics.
pub(crate) fn fold(text: &str) -> Cow<'_, str> {
    match lowercase(text) {
        Cow::Borrowed(lower) => strip_accents(lower),
        Cow::Owned(lower) if lower.is_ascii() => Cow::Owned(lower),
        Cow::Owned(lower) => Cow::Owned(strip_accents(&lower).into_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn takes_away_case_accents_or_both() {
        assert_eq!(lowercase("ÁRBOL"), "árbol");
        assert_eq!(strip_accents("Pingüino ñoño"), "Pinguino nono");
        assert_eq!(fold("AÑO Él"), "ano el");
    }
}
