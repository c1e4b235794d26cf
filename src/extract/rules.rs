//! What extraction knows of a language, and of each word type.

use foldhash::HashSet;

use super::clauses::Delimiters;
use crate::lang::{Language, PerLanguage, listed, rows};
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

/// All that extraction asks about a word type.
#[derive(Clone, Copy)]
pub(super) struct Cue {
    pub features: Features,
    pub keyword: Keyword,
    /// A number that is tagged as a symbol counts as `Num`.
    pub upos: Upos,
    pub is_copula: bool,
    pub is_enclitic: bool,
    pub is_reflexive: bool,
    pub is_dative_pronoun: bool,
    pub is_comma: bool,
    pub is_quote: bool,
}

pub(super) struct Rules {
    keywords: Interner,
    /// By their first word, longest first.
    phrases: Vec<Vec<Phrase>>,
    pub delimiters: Delimiters,
    /// As in [`Language::copulas`].
    pub copulas: Option<&'static [&'static str]>,
    /// As in [`Language::object_marker`].
    pub object_marker: Option<&'static str>,
    pub marker_verbs: HashSet<&'static str>,
}

impl Rules {
    pub fn of(language: &Language) -> &'static Rules {
        static RULES: PerLanguage<Rules> = PerLanguage::new();
        RULES.get(language, || Rules::new(language))
    }

    fn new(language: &Language) -> Rules {
        let mut keywords = Interner::default();
        keywords.intern("");
        let delimiters =
            Delimiters::new(language.delimiter_patterns, |word| keywords.intern(word) as Keyword);
        let mut all = Vec::new();
        for (role, texts) in rows(language.fixed_phrases).filter_map(|row| row.split_once('\t')) {
            let role = match role {
                "preposition" => Role::Preposition,
                "adverb" => Role::Adverb,
                "delimiter" => Role::Delimiter,
                _ => Role::Linker,
            };
            for text in texts.split(", ") {
                let words = text.split(' ').map(|word| keywords.intern(word) as Keyword).collect();
                all.push(Phrase { role, words, name: phrase_name(text, language) });
            }
        }
        all.sort_by_key(|phrase| std::cmp::Reverse(phrase.words.len()));
        let mut phrases: Vec<Vec<Phrase>> = keywords.iter().map(|_| Vec::new()).collect();
        for phrase in all {
            phrases[phrase.words[0] as usize].push(phrase);
        }
        Rules {
            keywords,
            phrases,
            delimiters,
            copulas: language.copulas,
            object_marker: language.object_marker,
            marker_verbs: listed(language.marker_verbs).collect(),
        }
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
                is_reflexive: word.upos == Upos::Pron && word.features.contains("Reflex=Yes"),
                is_dative_pronoun: word.upos == Upos::Pron && word.features.contains("Case=Dat"),
                is_comma: word.form == ",",
                is_quote: matches!(word.form, "\"" | "'" | "«" | "»" | "“" | "”" | "‘" | "’"),
            }
        });
        cues.collect()
    }
}

/// The words joined by `_`, with an opening contraction as it is written.
fn phrase_name(phrase: &str, language: &Language) -> String {
    let contracted = language.contractions.iter().find_map(|contraction| {
        let rest = phrase.strip_prefix(contraction.words)?.strip_prefix(' ')?;
        Some(format!("{} {rest}", contraction.written))
    });
    contracted.as_deref().unwrap_or(phrase).replace(' ', "_")
}
