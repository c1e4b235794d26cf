//! A leaf of a constituency tree, which a language turns into syntactic words.

use crate::text::{Sentence, Word};

pub(crate) struct Leaf<'a> {
    pub form: &'a str,
    pub lemma: &'a str,
    /// In the EAGLES tag set.
    pub tag: &'a str,
    pub role: VerbRole,
}

/// What the tree says of a verb's role in its clause.
#[derive(Clone, Copy, Default)]
pub(crate) struct VerbRole {
    pub in_verb_group: bool,
    /// Another verb follows in the same verb group.
    pub helps: bool,
    /// The clause has an attribute.
    pub links: bool,
}

/// Appends the leaf as one word, with its tag as XPOS.
pub(super) fn push_whole(leaf: &Leaf<'_>, sentence: &mut Sentence) {
    let (form, lemma, xpos) = (leaf.form.into(), leaf.lemma.into(), leaf.tag.into());
    sentence.words.push(Word { form, lemma, xpos, ..Word::default() });
}
