//! What cutting tokens and sentences knows of a language.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::listed;

/// Each abbreviation in lower case without its period, and whether it stands before a name or number.
pub(super) type Abbreviations = HashMap<&'static str, bool>;

/// Reads a list in which `+` marks the abbreviations that stand before a name or number.
pub(super) fn abbreviations(file: &'static str) -> Abbreviations {
    listed(file).map(|word| (word.trim_start_matches('+'), word.starts_with('+'))).collect()
}

pub(crate) struct Orthography {
    pub(super) abbreviations: Option<&'static LazyLock<Abbreviations>>,
    /// Words that are abbreviations only before a number.
    pub number_signs: &'static [&'static str],
    /// The letters that follow a digit and a period in an ordinal number.
    pub ordinal_endings: &'static [&'static str],
    pub(super) sentence_openers: &'static str,
    /// The words before which a hyphen is a dash.
    pub(super) after_dash: &'static str,
    /// A comma sets off decimals, and a point thousands.
    pub has_decimal_comma: bool,
}

impl Orthography {
    pub(super) const NONE: Orthography = Orthography {
        abbreviations: None,
        number_signs: &[],
        ordinal_endings: &[],
        sentence_openers: "",
        after_dash: "",
        has_decimal_comma: false,
    };

    /// Whether a period belongs to this lower-case word.
    pub fn is_abbreviation(&self, word: &str) -> bool {
        self.abbreviations.is_some_and(|all| all.contains_key(word))
    }

    /// Whether this lower-case word is an abbreviation that never ends a sentence.
    pub fn is_title(&self, word: &str) -> bool {
        self.abbreviations.is_some_and(|all| all.get(word) == Some(&true))
    }

    /// Whether a hyphen before this word stands for the dash of dialogue.
    pub fn follows_dash(&self, word: &str) -> bool {
        let fits = |entry: &str| match entry.strip_prefix('*') {
            Some(ending) => word.len() > ending.len() + 2 && word.ends_with(ending),
            None => entry == word,
        };
        word.starts_with(char::is_lowercase) && listed(self.after_dash).any(fits)
    }

    /// Whether a token after an abbreviation shows that a new sentence has begun.
    pub fn opens_sentence(&self, token: &str) -> bool {
        listed(self.sentence_openers).any(|word| word == token)
    }
}
