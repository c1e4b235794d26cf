//! Spanish: its data files, and the rules of its spelling and inflection.

mod ancora_tags;
mod ancora_words;
mod clitics;
mod conjugation;
mod enclitics;
mod inclusive;
mod inflection;
mod morphology;
mod nominal;
mod spelling;
mod verbs;

use std::sync::LazyLock;

use super::orthography::{Abbreviations, abbreviations};
use super::{Contraction, GrammarFile, Language, Orthography};

pub(super) const DELIMITER_PATTERNS: &str = include_str!("delimiter_patterns.txt");
pub(crate) const DILUCT_GRAMMAR: &str = include_str!("diluct.grammar");
pub(crate) const GRAMMAR: &str = include_str!("default.grammar");
pub(crate) const HEAD_RULES: &str = include_str!("heads.rules");

static ABBREVIATIONS: LazyLock<Abbreviations> =
    LazyLock::new(|| abbreviations(include_str!("abbreviations.txt")));

pub(super) static SPANISH: Language = Language {
    codes: &["es", "spa"],
    name: "Spanish",
    // `scripts/train-model` makes it.
    model: Some(acervo_model_es::MODEL),
    guides_tagger: true,
    orthography: Orthography {
        abbreviations: Some(&ABBREVIATIONS),
        number_signs: &["No", "Nos", "ap", "col", "lib", "tom", "sec", "par", "reg", "cas", "rad", "ca"],
        ordinal_endings: &["º", "ª", "er"],
        sentence_openers: include_str!("sentence_openers.txt"),
        after_dash: include_str!("after_dash.txt"),
        has_decimal_comma: true,
    },
    morphology: &morphology::Spanish,
    extra_words: include_str!("extra_words.tsv"),
    usage_cues: include_str!("usage_cues.tsv"),
    fixed_phrases: include_str!("fixed_phrases.tsv"),
    contractions: &[Contraction { words: "a el", written: "al" }],
    delimiter_patterns: DELIMITER_PATTERNS,
    copulas: Some(&["ser", "estar"]),
    object_marker: Some("a"),
    marker_verbs: include_str!("verbs_with_a.txt"),
    class_words: include_str!("class_words.tsv"),
    attachment_weights: include_str!("attachment_weights.tsv"),
    attachment_network: include_bytes!("attachment.bin"),
    // `scripts/train-senses` makes it.
    sense_weights: include_bytes!("sense_weights.bin"),
    grammars: &[
        GrammarFile { name: "default", text: GRAMMAR },
        GrammarFile { name: "diluct", text: DILUCT_GRAMMAR },
    ],
    head_rules: HEAD_RULES,
    leaf_words: ancora_words::push_leaf,
};
