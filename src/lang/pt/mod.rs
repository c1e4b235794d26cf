//! Portuguese: a model, which is a crate of its own so that each package is small enough to publish.

use super::Language;

pub(super) static PORTUGUESE: Language = Language {
    codes: &["pt", "por"],
    name: "Portuguese",
    // `scripts/train-model pt` makes it.
    model: Some(acervo_model_pt::MODEL),
    copulas: Some(&["ser", "estar"]),
    // `scripts/fit-attachment` makes both.
    attachment_weights: include_str!("attachment_weights.tsv"),
    attachment_network: include_bytes!("attachment.bin"),
    ..Language::bare()
};
