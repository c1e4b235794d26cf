//! Reads bracketed trees, as in Cast3LB: `(sn-SUJ (espec (da0ms0 El el)) (grup.nom (ncms000 gato gato)))`.

use super::tree::{MAX_DEPTH, Node};
use crate::input::from_eagles;
use crate::text::Upos;

/// A bracket that is open, and the bare words in it so far: the label, then a word's form and lemma.
#[derive(Default)]
struct Open<'a> {
    atoms: Vec<&'a str>,
    children: Vec<Node>,
}

fn unescaped(atom: &str) -> &str {
    match atom {
        "-LRB-" | "=LRB=" => "(",
        "-RRB-" | "=RRB=" => ")",
        _ => atom,
    }
}

/// The tags of the Penn Treebank are capitals alone, and some would pass for EAGLES tags.
fn is_eagles(tag: &str) -> bool {
    let is_unlike_penn = tag.contains(|letter: char| letter.is_lowercase() || letter.is_ascii_digit())
        || matches!(tag, "Z" | "W");
    is_unlike_penn && Upos::from_name(tag).is_none() && from_eagles(tag).is_some()
}

impl Open<'_> {
    fn close(self) -> Result<Node, String> {
        let label = self.atoms.first().copied().unwrap_or_default();
        let mut node = Node { children: self.children, ..Node::default() };
        let mut set = |name: &str, value: &str| node.attributes.push((name.into(), unescaped(value).into()));
        match self.atoms[..] {
            [] | [_] | ["-NONE-", _] | [_, "*0*"] => {
                let mut parts = label.split('-');
                node.label = parts.next().unwrap_or_default().into();
                parts.take(1).for_each(|function| set("func", &function.to_lowercase()));
            }
            [tag, form, ref lemma @ ..] if lemma.len() < 2 && node.children.is_empty() => {
                set("wd", form);
                lemma.iter().for_each(|lemma| set("lem", lemma));
                set(if is_eagles(tag) { "pos" } else { "tag" }, tag);
                node.label = if is_eagles(tag) {
                    tag.chars().take(1).flat_map(char::to_lowercase).collect()
                } else {
                    tag.into()
                };
            }
            _ => return Err(format!("({label} holds words that are not in brackets of their own")),
        }
        Ok(node)
    }
}

/// The trees, or the offset and cause of a fault.
pub(super) fn parse(text: &str) -> Result<Vec<Node>, (u64, String)> {
    let (mut trees, mut open, mut rest) = (Vec::new(), Vec::<Open<'_>>::new(), text.trim_start());
    let mut tree_start = 0;
    while let Some(first) = rest.chars().next() {
        let offset = (text.len() - rest.len()) as u64;
        let mut length = 1;
        let depth = open.len();
        match (first, open.last_mut()) {
            ('(', _) if depth == MAX_DEPTH => {
                return Err((offset, format!("brackets nest more than {MAX_DEPTH} deep")));
            }
            ('(', _) => {
                tree_start = if open.is_empty() { offset } else { tree_start };
                open.push(Open::default());
            }
            (')', _) => {
                let node = open.pop().ok_or((offset, "a ) closes nothing".to_owned()))?.close();
                let node = node.map_err(|cause| (offset, cause))?;
                match open.last_mut() {
                    Some(parent) => parent.children.push(node),
                    None => trees.extend(node.any(&|node| node.form().is_some()).then_some(node)),
                }
            }
            ('#' | '%' | ';', None) => length = rest.find(['\n', '\r']).unwrap_or(rest.len()),
            (_, None) => return Err((offset, "there is text outside the brackets".into())),
            (_, Some(bracket)) => {
                length =
                    rest.find(|next: char| next.is_whitespace() || "()".contains(next)).unwrap_or(rest.len());
                bracket.atoms.push(&rest[..length]);
            }
        }
        rest = rest[length..].trim_start();
    }
    if open.is_empty() {
        Ok(trees)
    } else {
        Err((tree_start, "the tree that starts here is not closed".into()))
    }
}
