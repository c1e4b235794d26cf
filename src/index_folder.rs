//! The marks by which a folder is known as an index: the store writes them, and readers of a corpus avoid them.

use std::path::Path;

use serde::Deserialize;

/// Writers lock this file. It also marks the folder as one that acervo may clear.
pub(crate) const LOCK: &str = "acervo.lock";
pub(crate) const MANIFEST: &str = "manifest.json";
/// The value of a manifest's field `magic`.
pub(crate) const MAGIC: &str = "acervo-index";

/// Whether the folder has either mark, even if the index is unfinished, damaged or of another format.
pub(crate) fn looks_like_index(root: &Path) -> bool {
    #[derive(Deserialize)]
    struct Marked {
        magic: String,
    }
    let is_marked =
        |json: Vec<u8>| serde_json::from_slice(&json).is_ok_and(|Marked { magic }| magic == MAGIC);
    root.join(LOCK).exists() || std::fs::read(root.join(MANIFEST)).is_ok_and(is_marked)
}
