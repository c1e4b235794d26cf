//! Reads a file of constituent trees, in either format.

use std::io::Read;
use std::path::Path;

use super::tree::Node;
use super::{ancora, brackets};
use crate::input::{Text, clean, count_line_ends};
use crate::{Error, Result};

/// The tree of each sentence of a file in AnCora's XML or in brackets.
pub(crate) fn read_trees(path: &Path, warn: impl FnMut(String)) -> Result<Vec<Node>> {
    let (mut file, mut text) = (Text::open(path)?, String::new());
    file.read_to_string(&mut text).map_err(Error::at(path))?;
    file.warning().into_iter().for_each(warn);
    trees(path, &text)
}

/// The trees in `text`, which is that of the file at `path`.
pub(crate) fn trees(path: &Path, text: &str) -> Result<Vec<Node>> {
    let text = &*clean(text);
    let (trees, remedy) = if text.trim_start().starts_with('<') {
        (ancora::parse(text), "give a file of the AnCora treebank as it is distributed")
    } else {
        let remedy =
            "give AnCora XML, or trees such as (S (sn (np00000 Ana)) (grup.verb (vmip3s0 ríe reír)))";
        (brackets::parse(text), remedy)
    };
    match trees {
        Ok(trees) if trees.is_empty() => Err(Error::unusable(path, "it has no sentence with words", remedy)),
        Ok(trees) => Ok(trees),
        Err((offset, cause)) => {
            let before = &text.as_bytes()[..text.len().min(offset as usize)];
            Err(Error::malformed(path, count_line_ends(before, false) + 1, cause, remedy))
        }
    }
}

#[test]
fn a_fault_has_its_line_however_lines_end() {
    for end in ["\n", "\r\n", "\r"] {
        let text = ["(S (N a))", "", "(S (N b)))", ""].join(end);
        assert!(trees(Path::new("t"), &text).unwrap_err().to_string().starts_with("t, line 3:"), "{end:?}");
    }
}
