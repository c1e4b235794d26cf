//! What is particular to a language? One [`Language`] value: a built-in model and data, all of it optional.
//!
//! `lexicon`, `usage` and `class` are the terms in which a model and a language's `morphology` speak of words.

pub(crate) mod class;
mod en;
pub(crate) mod es;
pub(crate) mod leaf;
pub(crate) mod lexicon;
pub(crate) mod morphology;
mod orthography;
mod pt;
pub(crate) mod usage;

use std::sync::OnceLock;

use crate::text::Sentence;
use leaf::Leaf;
use morphology::{Morphology, NoMorphology};
pub(crate) use orthography::Orthography;

/// All that the stages know of a language beyond its trained model. An empty text is a file with no rows.
pub(crate) struct Language {
    /// Its ISO 639 codes. The first is the one that manifests hold.
    codes: &'static [&'static str],
    /// Its name in English.
    pub name: &'static str,
    /// The file of its built-in model.
    pub model: Option<&'static [u8]>,
    /// Its orthography and morphology guide its tagger. Otherwise all of that is learned from the treebank.
    pub guides_tagger: bool,
    pub orthography: Orthography,
    pub morphology: &'static dyn Morphology,
    /// For training: readings that a treebank lacks or gets wrong.
    pub extra_words: &'static str,
    /// For training: the neighbours that tell what kind of word stands beside them.
    pub usage_cues: &'static str,
    /// For chunking: compound prepositions, adverbs, delimiter words and the linkers of names.
    pub fixed_phrases: &'static str,
    /// The contractions with which the name of a fixed phrase may start.
    pub contractions: &'static [Contraction],
    /// For chunking: the runs of chunks that hold the edge of a sub-sentence.
    pub delimiter_patterns: &'static str,
    /// The auxiliaries that link a subject to a predicate, and make a participle passive. Where they are not
    /// known, every auxiliary counts as one, and nothing as passive.
    pub copulas: Option<&'static [&'static str]>,
    /// The preposition that may mark a direct object. Where there is one, an `obj` with any other is a phrase.
    pub object_marker: Option<&'static str>,
    /// The verbs after which that preposition marks no direct object.
    pub marker_verbs: &'static str,
    /// The words at which a chain of dictionary definitions ends, by semantic class.
    pub class_words: &'static str,
    /// The weights of the combined method of attachment, and the network that they were fitted beside.
    pub attachment_weights: &'static str,
    /// The network of that method, on the words themselves.
    pub attachment_network: &'static [u8],
    /// The file of its weights for noun senses.
    pub sense_weights: &'static [u8],
    /// Its rule grammars.
    pub grammars: &'static [GrammarFile],
    /// The rules that turn its constituency trees into dependencies.
    pub head_rules: &'static str,
    /// Appends the syntactic words of one leaf of such a tree.
    pub leaf_words: fn(&Leaf<'_>, &mut Sentence),
}

/// Words that are written as one.
pub(crate) struct Contraction {
    pub words: &'static str,
    pub written: &'static str,
}

/// The text of a built-in grammar.
pub(crate) struct GrammarFile {
    pub name: &'static str,
    pub text: &'static str,
}

/// The languages that have data of their own.
pub(crate) const BUILT_IN: [&Language; 3] = [&es::SPANISH, &pt::PORTUGUESE, &en::ENGLISH];

/// The attachment weights of a language that has none of its own. They name no word.
pub(crate) const GENERAL_ATTACHMENT_WEIGHTS: &str = include_str!("general_weights.tsv");

/// Any other language.
static UNLISTED: Language = Language::bare();

/// Any language but the default one, in an index of format 1. Those were counted with its delimiter patterns.
static OF_FORMAT_1: Language = Language { delimiter_patterns: es::DELIMITER_PATTERNS, ..Language::bare() };

impl Language {
    /// The language of raw text unless another is named, and of every model of format 1.
    pub const DEFAULT: &'static Language = &es::SPANISH;

    /// Any language that is not built in.
    pub const UNLISTED: &'static Language = &UNLISTED;

    /// A language with no data of its own. Its delimiter patterns name no word.
    const fn bare() -> Language {
        Language {
            codes: &["und"],
            name: "an unlisted language",
            model: None,
            guides_tagger: false,
            orthography: Orthography::NONE,
            morphology: &NoMorphology,
            extra_words: "",
            usage_cues: "",
            fixed_phrases: "",
            contractions: &[],
            delimiter_patterns: include_str!("delimiter_patterns.txt"),
            copulas: None,
            object_marker: None,
            marker_verbs: "",
            class_words: "",
            attachment_weights: "",
            attachment_network: &[],
            sense_weights: &[],
            grammars: &[],
            head_rules: "",
            leaf_words: leaf::push_whole,
        }
    }

    /// The built-in language that has this code, if there is one.
    pub fn built_in(code: &str) -> Option<&'static Language> {
        BUILT_IN.into_iter().find(|language| language.codes.contains(&code))
    }

    /// The language of a code. All that are not built in share one value, which has no data.
    pub fn of(code: &str) -> &'static Language {
        Language::built_in(code).unwrap_or(&UNLISTED)
    }

    /// The language as an index of this format has it.
    pub fn of_index(code: &str, format: u32) -> &'static Language {
        let language = Language::of(code);
        if format == 1 && !std::ptr::eq(language, Language::DEFAULT) { &OF_FORMAT_1 } else { language }
    }

    /// The codes of the built-in languages, for a message.
    pub fn built_in_codes() -> String {
        BUILT_IN.map(Language::code).join(", ")
    }

    /// A code as manifests and models hold it, without a region, or `None` unless it has the form of one of ISO 639.
    pub fn normal_code(code: &str) -> Option<String> {
        let code = code.split(['-', '_']).next()?.to_ascii_lowercase();
        let is_code = (2..=3).contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_lowercase());
        is_code.then(|| Language::built_in(&code).map_or(code, |language| language.code().into()))
    }

    pub fn code(&self) -> &'static str {
        self.codes[0]
    }

    /// The text of the built-in grammar with this name.
    pub fn grammar(&self, name: &str) -> Option<&'static str> {
        self.grammars.iter().find(|grammar| grammar.name == name).map(|grammar| grammar.text)
    }
}

/// What a stage compiles from a language's data, made once for each language and read without a lock.
pub(crate) struct PerLanguage<T>([OnceLock<T>; BUILT_IN.len() + 2]);

impl<T> PerLanguage<T> {
    pub const fn new() -> PerLanguage<T> {
        PerLanguage([const { OnceLock::new() }; BUILT_IN.len() + 2])
    }

    pub fn get(&self, language: &Language, make: impl FnOnce() -> T) -> &T {
        let number =
            BUILT_IN.into_iter().chain([&OF_FORMAT_1]).position(|known| std::ptr::eq(known, language));
        self.0[number.unwrap_or(BUILT_IN.len() + 1)].get_or_init(make)
    }
}

/// The lines of a data file, without blank lines and `#` comments.
pub(crate) fn rows(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The words of a data file that is a plain list.
pub(crate) fn listed(file: &str) -> impl Iterator<Item = &str> {
    rows(file).flat_map(str::split_whitespace)
}
