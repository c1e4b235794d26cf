//! A constituent tree.

use compact_str::CompactString;

/// Trees are walked by recursion, so deeper ones are refused.
pub(super) const MAX_DEPTH: usize = 500;

/// A constituent, a word, or an elided element, which has neither a form nor children.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Node {
    /// The category, such as `sn` or `grup.verb`.
    pub label: CompactString,
    /// All that the treebank says of it, such as `func`, `lem` and `pos`.
    pub attributes: Vec<(CompactString, CompactString)>,
    pub children: Vec<Node>,
}

impl Node {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// The text of a word. Underscores join the parts of a multiword unit.
    pub fn form(&self) -> Option<&str> {
        self.attribute("wd")
    }

    /// Whether `test` holds of the node or of any below it.
    pub fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(self) || self.children.iter().any(|child| child.any(test))
    }
}
