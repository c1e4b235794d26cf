//! What chunking knows of a language, and of each word type.

use std::sync::LazyLock;

use super::clauses::Delimiters;
use crate::lang::{es, rows};
use crate::text::{Features, Interner, Upos, WordTypes, Written, lowercase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Preposition,
    Adverb,
    Delimiter,
    /// Joins two parts of a name.
    Linker,
}

/// The number of a word that some phrase or pattern names; 0 for any other word.
pub(super) type Keyword = u16;

pub(super) struct Phrase {
    pub role: Role,
    pub words: Vec<Keyword>,
    /// The words joined by `_`.
    pub name: String,
}

/// All that chunking asks about a word type.
#[derive(Clone, Copy)]
pub(super) struct Cue {
    pub features: Features,
    pub keyword: Keyword,
    /// A number that is tagged as a symbol counts as `Num`.
    pub upos: Upos,
    pub is_copula: bool,
    pub is_enclitic: bool,
    pub is_comma: bool,
    pub is_quote: bool,
}

pub(super) struct Rules {
    keywords: Interner,
    /// By their first word, longest first.
    phrases: Vec<Vec<Phrase>>,
    pub delimiters: Delimiters,
    /// `None` where they are not known: every auxiliary then counts as one, and nothing as passive.
    pub copulas: Option<&'static [&'static str]>,
}

impl Rules {
    pub fn of(language: &str) -> &'static Rules {
        static SPANISH: LazyLock<Rules> = LazyLock::new(|| Rules::new(es::FIXED_PHRASES, Some(&es::COPULAS)));
        static OTHER: LazyLock<Rules> = LazyLock::new(|| Rules::new("", None));
        if language == es::CODE { &SPANISH } else { &OTHER }
    }

    fn new(fixed_phrases: &str, copulas: Option<&'static [&'static str]>) -> Rules {
        let mut keywords = Interner::default();
        keywords.intern("");
        // The patterns that name no Spanish word serve other languages too.
        let delimiters = Delimiters::new(es::DELIMITER_PATTERNS, |word| keywords.intern(word) as Keyword);
        let mut all = Vec::new();
        for (role, texts) in rows(fixed_phrases).filter_map(|row| row.split_once('\t')) {
            let role = match role {
                "preposition" => Role::Preposition,
                "adverb" => Role::Adverb,
                "delimiter" => Role::Delimiter,
                _ => Role::Linker,
            };
            for text in texts.split(", ") {
                let words = text.split(' ').map(|word| keywords.intern(word) as Keyword).collect();
                all.push(Phrase { role, words, name: contracted(text) });
            }
        }
        all.sort_by_key(|phrase| std::cmp::Reverse(phrase.words.len()));
        let mut phrases: Vec<Vec<Phrase>> = keywords.iter().map(|_| Vec::new()).collect();
        for phrase in all {
            phrases[phrase.words[0] as usize].push(phrase);
        }
        Rules { keywords, phrases, delimiters, copulas }
    }

    pub fn phrases(&self, first: Keyword) -> &[Phrase] {
        &self.phrases[first as usize]
    }

    pub fn cues(&self, types: &WordTypes) -> Vec<Cue> {
        let features: Vec<Features> = types.features.iter().map(Features::parse).collect();
        let cues = types.iter().zip(types.keys()).map(|(word, key)| {
            // A preposition's lemma also covers its old spellings, such as á.
            let spelling = if word.upos == Upos::Adp { word.lemma } else { word.form };
            let is_amount =
                word.upos == Upos::Sym && word.form.contains(|letter: char| letter.is_ascii_digit());
            Cue {
                features: features[key.features as usize],
                keyword: self.keywords.id(&lowercase(spelling)).unwrap_or(0) as Keyword,
                upos: if is_amount { Upos::Num } else { word.upos },
                is_copula: self
                    .copulas
                    .map_or(word.upos == Upos::Aux, |copulas| copulas.contains(&word.lemma)),
                is_enclitic: word.upos == Upos::Pron && word.written == Written::Continues,
                is_comma: word.form == ",",
                is_quote: matches!(word.form, "\"" | "'" | "«" | "»" | "“" | "”" | "‘" | "’"),
            }
        });
        cues.collect()
    }
}

/// `a el lado de` is named `al_lado_de`.
fn contracted(phrase: &str) -> String {
    phrase
        .strip_prefix("a el ")
        .map_or_else(|| phrase.to_owned(), |rest| format!("al {rest}"))
        .replace(' ', "_")
}
