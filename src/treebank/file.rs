//! Reads a file of constituent trees, in either format.

use std::io::Read;
use std::path::Path;

use super::tree::Node;
use super::{ancora, brackets};
use crate::input::open_text;
use crate::{Error, Result};

/// The tree of each sentence of a file in AnCora's XML or in brackets.
pub(crate) fn read_trees(path: &Path) -> Result<Vec<Node>> {
    let mut text = String::new();
    open_text(path)?.read_to_string(&mut text).map_err(Error::at(path))?;
    let file = path.display().to_string();
    let (trees, remedy) = if text.trim_start().starts_with('<') {
        (ancora::parse(&text), "give a file of the AnCora treebank as it is distributed".into())
    } else {
        (
            brackets::parse(&text),
            "give AnCora XML, or trees such as (S (sn (np00000 Ana)) (grup.verb (vmip3s0 ríe reír)))".into(),
        )
    };
    match trees {
        Ok(trees) if trees.is_empty() => {
            Err(Error::Unusable { file, cause: "it has no sentence with words".into(), remedy })
        }
        Ok(trees) => Ok(trees),
        Err((offset, cause)) => {
            let line = text.bytes().take(offset as usize).filter(|&byte| byte == b'\n').count() as u64 + 1;
            Err(Error::Malformed { file, line, cause, remedy })
        }
    }
}
