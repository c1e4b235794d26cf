//! Spanish: its data files, and the rules of its spelling and inflection.

pub(crate) mod clitics;
pub(crate) mod conjugation;
pub(crate) mod nominal;
pub(crate) mod spelling;

pub(crate) const ABBREVIATIONS: &str = include_str!("abbreviations.txt");
pub(crate) const DELIMITER_PATTERNS: &str = include_str!("delimiter_patterns.txt");
pub(crate) const DILUCT_GRAMMAR: &str = include_str!("diluct.grammar");
pub(crate) const EXTRA_WORDS: &str = include_str!("extra_words.tsv");
pub(crate) const FIXED_PHRASES: &str = include_str!("fixed_phrases.tsv");
pub(crate) const GRAMMAR: &str = include_str!("default.grammar");
pub(crate) const HEAD_RULES: &str = include_str!("heads.rules");
pub(crate) const SENTENCE_OPENERS: &str = include_str!("sentence_openers.txt");
pub(crate) const UNIT_WORDS: &str = include_str!("unit_words.tsv");
pub(crate) const USAGE_CUES: &str = include_str!("usage_cues.tsv");

/// The code of the language in manifests and `--lang`.
pub(crate) const CODE: &str = "es";
/// The auxiliaries that link a subject to a predicate, and make a participle passive.
pub(crate) const COPULAS: [&str; 2] = ["ser", "estar"];

/// The tagger that `scripts/train-model` makes.
pub(crate) static MODEL: &[u8] = include_bytes!("model.bin");
