//! Words as XML elements with their analysis in attributes: TEI's `w` and `pc`, OPUS's `w`, TEITOK's `tok`.
//!
//! The same text goes into the paragraph too. Where a sentence or a paragraph ends, it is given as tokens if
//! most of its words are annotated elements, and otherwise stays running text.

use std::mem;

use compact_str::CompactString;

use super::sentences::{Node, Sentences};
use super::tags::{Tags, features, is_placeholder, is_unfilled};
use crate::input::clean::clean_label;
use crate::input::items::{Fault, Items, MAX_PARAGRAPH_BYTES};
use crate::input::markup::Tag;
use crate::{Upos, Word};

/// How many tokens without annotation may come before the first that has some.
const MAX_LOOSE_TOKENS: usize = 12;

#[derive(Default)]
struct Token {
    node: Node,
    parts: Vec<Node>,
    is_punctuation: bool,
}

#[derive(Default)]
pub(in crate::input) struct WordElements {
    tokens: Vec<Token>,
    /// How many word elements are open.
    depth: usize,
    annotated: usize,
    /// The words that stand outside any element, or `usize::MAX` once the text is known to be running text.
    loose: usize,
    /// How long the paragraph was before this stretch.
    start: usize,
    /// White space has come since the last token.
    after_space: bool,
    in_sentence: bool,
    tags: Tags,
}

fn attribute(tag: &Tag<'_>, names: &[&str]) -> CompactString {
    let value = names.iter().find_map(|name| tag.attribute(name)).map(|value| clean_label(&value));
    value.filter(|value| !is_unfilled(value)).unwrap_or_default().into()
}

/// A pointer such as `#w1` or `ud-syn:det` without its prefix.
fn pointed(pointer: &str) -> &str {
    pointer.rsplit(['#', ':']).next().unwrap_or(pointer)
}

fn node_of(tag: &Tag<'_>) -> Node {
    let mut word = Word { lemma: attribute(tag, &["lemma", "lem", "hw"]), ..Word::default() };
    let description = attribute(tag, &["msd", "feats"]);
    let mut tags = ["upos", "xpos", "pos", "tree", "c5", "tag"].map(|name| attribute(tag, &[name])).to_vec();
    let mut pairs = Vec::new();
    for part in description.split(['|', ' ']) {
        match part.split_once('=') {
            Some(("UPosTag" | "UposTag" | "XPosTag", tag)) => tags.push(tag.into()),
            Some(_) => pairs.push(part),
            None => tags.push(part.into()),
        }
    }
    word.features = features(&pairs.join("|"));
    tags.push(pointed(&attribute(tag, &["ana"])).into());
    for tag in tags.into_iter().filter(|tag| !tag.is_empty()) {
        match Upos::from_name(&tag) {
            Some(upos) => word.upos = word.upos.or(Some(upos)),
            None if word.xpos.is_empty() => word.xpos = tag,
            None => {}
        }
    }
    word.relation = attribute(tag, &["deprel"]);
    word.glued = matches!(&*attribute(tag, &["join"]), "right" | "both")
        || attribute(tag, &["misc"]).contains("SpaceAfter=No");
    Node { word, id: attribute(tag, &["xml:id", "id"]), head: attribute(tag, &["head"]) }
}

fn is_annotated(word: &Word) -> bool {
    !word.lemma.is_empty() || word.upos.is_some() || !word.xpos.is_empty()
}

impl WordElements {
    /// Whether so much is waiting that the paragraph would soon be cut.
    pub fn is_full(&self, items: &mut Items) -> bool {
        self.depth == 0 && !self.tokens.is_empty() && items.paragraph().len() > MAX_PARAGRAPH_BYTES / 2
    }

    pub fn has_annotation(&self) -> bool {
        self.annotated > 0
    }

    pub fn read_tag(&mut self, tag: &Tag<'_>) {
        if self.loose == usize::MAX || !tag.is_any("w pc tok dtok") {
            return;
        }
        if tag.closes {
            self.depth = self.depth.saturating_sub(1);
            return;
        }
        let mut node = node_of(tag);
        self.annotated += usize::from(is_annotated(&node.word));
        match self.tokens.last_mut() {
            Some(token) if self.depth > 0 => {
                node.word.form = attribute(tag, &["norm", "form"]);
                token.parts.push(node);
            }
            _ => {
                let joins = matches!(&*attribute(tag, &["join"]), "left" | "both");
                self.push(Token { node, parts: Vec::new(), is_punctuation: tag.is("pc") }, joins);
            }
        }
        self.depth += usize::from(!tag.is_empty);
    }

    fn push(&mut self, token: Token, joins: bool) {
        let touches = !mem::take(&mut self.after_space);
        if let Some(last) = self.tokens.last_mut() {
            last.node.word.glued |= joins || (touches && (last.is_punctuation || token.is_punctuation));
        }
        self.tokens.push(token);
    }

    /// Reads `<link ana="ud-syn:det" target="#head #dependent"/>`.
    pub fn read_link(&mut self, tag: &Tag<'_>) {
        let (target, relation) = (attribute(tag, &["target"]), attribute(tag, &["ana"]));
        let Some((head, dependent)) = target.split_once(' ').filter(|_| self.in_sentence) else { return };
        let mut nodes =
            self.tokens.iter_mut().flat_map(|token| token.parts.iter_mut().chain([&mut token.node]));
        if let Some(node) = nodes.find(|node| node.id == pointed(dependent)) {
            (node.head, node.word.relation) = (pointed(head).into(), pointed(&relation).into());
        }
    }

    /// Takes back the hyphen before a line break that parts no word.
    pub fn rejoin(&mut self) {
        if let Some(token) = self.tokens.last_mut().filter(|_| self.depth > 0) {
            let form = &mut token.node.word.form;
            form.truncate(form.trim_end().trim_end_matches('-').len());
        }
    }

    pub fn read_text(&mut self, text: &str) {
        if let Some(token) = self.tokens.last_mut().filter(|_| self.depth > 0) {
            token.node.word.form.push_str(text);
            if let Some(part) =
                token.parts.last_mut().filter(|part| self.depth > 1 && part.word.form.is_empty())
            {
                part.word.form = clean_label(text).into();
            }
            return;
        }
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            // This is running text, which is not worth cutting into tokens.
            if self.tokens.len() > 3 * self.annotated + MAX_LOOSE_TOKENS {
                (self.loose, self.tokens) = (usize::MAX, Vec::new());
            }
            if self.loose == usize::MAX {
                return;
            }
            let word = rest.len() - rest.trim_start_matches(char::is_alphanumeric).len();
            let (form, after) = rest.split_at(word.max(first.len_utf8()));
            if first.is_whitespace() {
                self.after_space = true;
            } else {
                self.loose += usize::from(word > 0);
                self.push(
                    Token { node: Node::new(form), parts: Vec::new(), is_punctuation: word == 0 },
                    false,
                );
            }
            rest = after;
        }
    }

    /// Ends a stretch of text. The next is a whole sentence if it `is_sentence`.
    pub fn end(&mut self, is_sentence: bool, items: &mut Items) -> Result<(), Fault> {
        let tags = mem::take(&mut self.tags);
        let WordElements { mut tokens, annotated, loose, start, in_sentence, .. } =
            mem::replace(self, WordElements { tags, in_sentence: is_sentence, ..WordElements::default() });
        let paragraph = items.paragraph();
        if annotated <= loose {
            self.start = paragraph.len();
            return Ok(());
        }
        paragraph.truncate(paragraph.floor_char_boundary(start));
        items.end_paragraph();
        let nodes = tokens.iter_mut().flat_map(|token| token.parts.iter_mut().chain([&mut token.node]));
        let mut words: Vec<_> = nodes.map(|node| &mut node.word).collect();
        for word in &mut words {
            word.form = clean_label(&word.form).into();
            if is_placeholder(&word.lemma, &word.form) {
                word.lemma.clear();
            }
        }
        self.tags.fill_from_xpos(&mut words);
        let mut sentences = Sentences::default();
        if in_sentence {
            sentences.begin_marked(None, items);
        }
        tokens.into_iter().try_for_each(|token| sentences.push_token(token.node, token.parts, items))?;
        sentences.end(items);
        Ok(())
    }

    /// The paragraph has ended.
    pub fn begin_paragraph(&mut self) {
        self.start = 0;
    }
}
