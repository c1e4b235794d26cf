//! The syntactic words of a tree. AnCora joins multiword units and leaves contractions and enclitics whole;
//! the language takes all three apart, as Universal Dependencies does.

use std::ops::Range;

use super::tags::eagles;
use super::tree::Node;
use crate::lang::Language;
use crate::lang::leaf::{Leaf, VerbRole};
use crate::text::{Sentence, Upos, Word};

/// The sentence, and the words that each leaf became.
pub(super) fn sentence_with_leaves(tree: &Node) -> (Sentence, Vec<Range<usize>>) {
    let (mut sentence, mut leaves) = (Sentence::default(), Vec::new());
    walk(tree, VerbRole::default(), &mut sentence, &mut leaves);
    (sentence, leaves)
}

fn walk(node: &Node, role: VerbRole, sentence: &mut Sentence, leaves: &mut Vec<Range<usize>>) {
    if let Some(form) = node.form() {
        let first = sentence.words.len();
        push_leaf(node, form, role, sentence);
        return leaves.push(first..sentence.words.len());
    }
    let in_verb_group = matches!(node.label.as_str(), "grup.verb" | "gv" | "infinitiu" | "gerundi");
    let has_attribute = node.children.iter().any(|child| child.attribute("func") == Some("atr"));
    for (at, child) in node.children.iter().enumerate() {
        let verb_follows =
            || node.children[at + 1..].iter().any(|later| later.any(&|node| node.label == "v"));
        let helps = in_verb_group && (role.in_verb_group && role.helps || verb_follows());
        let links = has_attribute || in_verb_group && role.links;
        walk(child, VerbRole { in_verb_group, helps, links }, sentence, leaves);
    }
}

fn push_leaf(leaf: &Node, form: &str, role: VerbRole, sentence: &mut Sentence) {
    if let Some(tag) = leaf.attribute("tag") {
        // A tag of another set than EAGLES: the word stays as it is.
        let (lemma, upos) = (leaf.attribute("lem").unwrap_or_default().into(), Upos::from_name(tag));
        let xpos = if upos.is_some() { "" } else { tag }.into();
        return sentence.words.push(Word { form: form.into(), lemma, upos, xpos, ..Word::default() });
    }
    let tag = eagles(leaf);
    let lemma = leaf.attribute("lem").unwrap_or(form);
    (Language::DEFAULT.leaf_words)(&Leaf { form, lemma, tag: &tag, role }, sentence);
}
