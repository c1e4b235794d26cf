//! English: a model, which is a crate of its own so that each package is small enough to publish.

use super::Language;

pub(super) static ENGLISH: Language = Language {
    codes: &["en", "eng"],
    name: "English",
    // `scripts/train-model en` makes it.
    model: Some(acervo_model_en::MODEL),
    copulas: Some(&["be"]),
    // `scripts/fit-attachment` makes both.
    attachment_weights: include_str!("attachment_weights.tsv"),
    attachment_network: include_bytes!("attachment.bin"),
    ..Language::bare()
};
