//! The tag of a leaf.

use compact_str::{CompactString, format_compact};

use super::tree::Node;

/// The EAGLES tag of a word. Where the treebank gives none, the category and attributes make one.
pub(super) fn eagles(leaf: &Node) -> CompactString {
    if let Some(tag) = leaf.attribute("pos").and_then(|tag| tag.split('-').next()) {
        return tag.into();
    }
    let initial = |name| leaf.attribute(name).and_then(|value| value.chars().next()).unwrap_or('0');
    let (kind, gender, number) = (initial("postype"), initial("gen"), initial("num"));
    match leaf.label.as_str() {
        "a" => format_compact!("a{kind}0{gender}{number}{}", initial("posfunction")),
        "c" => format_compact!("c{kind}"),
        "d" | "p" => format_compact!("{}{kind}0{gender}{number}", leaf.label),
        "n" => format_compact!("n{kind}{gender}{number}"),
        "r" => "rg".into(),
        "s" => "sps00".into(),
        _ => leaf.label.clone(),
    }
}
