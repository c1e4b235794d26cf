//! Reading a treebank to score against.

use std::path::Path;

use crate::cli::reading::items;
use crate::input::{Item, ReadOptions, discover};
use crate::{Error, Result, Sentence};

/// The trees of the documents whose id starts with `prefix`.
pub(super) fn trees(path: &Path, prefix: &str) -> Result<Vec<Sentence>> {
    let unusable = |cause: String, remedy: &str| Error::unusable(path, cause, remedy);
    let (mut trees, mut is_wanted) = (Vec::new(), prefix.is_empty());
    for item in items(discover(&[path])?, &ReadOptions::default()) {
        match item? {
            Item::Document(fields) => {
                is_wanted = prefix.is_empty()
                    || fields.iter().any(|(name, id)| name == "id" && id.starts_with(prefix));
            }
            Item::Sentence(sentence) if sentence.words.iter().all(|word| word.head.is_some()) => {
                trees.extend(is_wanted.then_some(sentence));
            }
            Item::Source(_) => {}
            Item::Sentence(_) | Item::Paragraph(_) => {
                return Err(unusable(
                    "it has words without heads".into(),
                    "give CoNLL-U with HEAD and DEPREL",
                ));
            }
        }
    }
    match (trees.is_empty(), prefix) {
        (true, "") => Err(unusable("it has no trees".into(), "give CoNLL-U with HEAD and DEPREL")),
        (true, _) => {
            Err(unusable(format!("no document's id starts with {prefix}"), "see its `# newdoc id` lines"))
        }
        _ => Ok(trees),
    }
}
