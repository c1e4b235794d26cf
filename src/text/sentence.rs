//! A sentence as CoNLL-U describes it, and its CoNLL-U text.

use std::fmt;

use compact_str::CompactString;

use super::Upos;

/// A syntactic word. An empty string or `None` stands for a column that is not filled in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// The word as written, or as restored from a contraction.
    pub form: CompactString,
    /// The dictionary form.
    pub lemma: CompactString,
    /// The part of speech.
    pub upos: Option<Upos>,
    /// The source's own tag.
    pub xpos: CompactString,
    /// The FEATS column, such as `Gender=Fem|Number=Sing`.
    pub features: CompactString,
    /// The head's number, counted from 1; 0 for the root.
    pub head: Option<u32>,
    /// The relation to the head.
    pub relation: CompactString,
    /// The DEPS column.
    pub enhanced: CompactString,
    /// The MISC column without `SpaceAfter=No`.
    pub misc: CompactString,
    /// No space follows. In a multiword token only the last word's value counts.
    pub glued: bool,
}

impl Word {
    /// The relation without its subtype: `nsubj` for `nsubj:pass`.
    pub(crate) fn base_relation(&self) -> &str {
        self.relation.split(':').next().unwrap_or_default()
    }
}

/// One written token that holds several words, as *del* holds *de* and *el*.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultiwordToken {
    /// The index of its first word, counted from 0.
    pub first: usize,
    /// How many words it holds.
    pub len: usize,
    /// The token as written.
    pub form: CompactString,
    /// The MISC column without `SpaceAfter=No`.
    pub misc: CompactString,
}

/// An annotated sentence. `Display` writes it as CoNLL-U, with the closing blank line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Comment lines, each with its `#`.
    pub comments: Vec<String>,
    /// The syntactic words.
    pub words: Vec<Word>,
    /// The multiword tokens, in order and without overlap.
    pub tokens: Vec<MultiwordToken>,
    /// Empty nodes as whole CoNLL-U lines, each with the number of words that precede it.
    pub(crate) empty_nodes: Vec<(usize, String)>,
}

impl Sentence {
    /// The multiword tokens whose words are all there. A caller may have changed either list.
    pub(crate) fn whole_tokens(&self) -> impl Iterator<Item = &MultiwordToken> {
        let room = |token: &MultiwordToken| self.words.len().saturating_sub(token.first);
        self.tokens.iter().filter(move |token| (2..=room(token)).contains(&token.len))
    }

    /// Whether its comments begin a document or a paragraph.
    pub(crate) fn opens_paragraph(&self) -> bool {
        let mut keys = self.comments.iter().map(|line| line.trim_start_matches(['#', ' ']));
        keys.any(|key| key.starts_with("newdoc") || key.starts_with("newpar"))
    }

    /// Whether the heads make one tree.
    pub(crate) fn has_tree(&self) -> bool {
        let head = |number: usize| Some(self.words.get(number - 1)?.head? as usize);
        // The word from which each was first reached. Meeting a word again on the same way up is a cycle.
        let mut reached_from = vec![0; self.words.len() + 1];
        for start in 1..=self.words.len() {
            let mut at = start;
            while at != 0 && reached_from[at] == 0 {
                reached_from[at] = start;
                match head(at) {
                    Some(next) if reached_from.get(next).is_some_and(|&from| from != start) => at = next,
                    _ => return false,
                }
            }
        }
        self.words.iter().filter(|word| word.head == Some(0)).count() == 1
    }

    /// Its tokens, of one word or several.
    pub(crate) fn written_tokens(&self) -> impl Iterator<Item = WrittenToken<'_>> {
        let (mut tokens, mut at) = (self.whole_tokens().peekable(), 0);
        std::iter::from_fn(move || {
            let (text, len) = match tokens.next_if(|token| token.first == at) {
                Some(token) => (&token.form, token.len),
                None => (&self.words.get(at)?.form, 1),
            };
            at += len;
            Some(WrittenToken { text, words: &self.words[at - len..at], glued: self.words[at - 1].glued })
        })
    }

    /// The sentence as written.
    pub fn text(&self) -> String {
        let (mut text, mut space) = (String::new(), "");
        for token in self.written_tokens() {
            text.extend([space, token.text]);
            space = if token.glued { "" } else { " " };
        }
        text
    }
}

/// A token of a sentence, with its words.
pub(crate) struct WrittenToken<'a> {
    pub text: &'a str,
    pub words: &'a [Word],
    /// No space follows.
    pub glued: bool,
}

/// A little more than a word usually takes in CoNLL-U.
const LINE_BYTES: usize = 80;

fn push_column(line: &mut String, value: &str) {
    line.push('\t');
    line.push_str(if value.is_empty() { "_" } else { value });
}

/// Ends a line with its MISC column.
fn push_misc(line: &mut String, misc: &str, glued: bool) {
    match (misc, glued) {
        (_, false) => push_column(line, misc),
        ("", true) => line.push_str("\tSpaceAfter=No"),
        (_, true) => line.extend(["\t", misc, "|SpaceAfter=No"]),
    }
    line.push('\n');
}

impl Sentence {
    /// What `Display` writes. Going through a formatter would take longer than tagging does.
    pub(crate) fn to_conllu(&self) -> String {
        let (mut out, mut number) =
            (String::with_capacity(LINE_BYTES * (self.words.len() + 1)), itoa::Buffer::new());
        self.comments.iter().for_each(|comment| out.extend([comment, "\n"]));
        let mut tokens = self.whole_tokens().peekable();
        let mut empty_nodes = self.empty_nodes.iter().peekable();
        let mut token_end = 0;
        for (at, word) in self.words.iter().enumerate() {
            while let Some((_, line)) = empty_nodes.next_if(|(before, _)| *before == at) {
                out.extend([line, "\n"]);
            }
            if let Some(token) = tokens.next_if(|token| token.first == at) {
                token_end = at + token.len;
                out.extend([number.format(at + 1), "-"]);
                out.extend([number.format(token_end), "\t", &token.form, "\t_\t_\t_\t_\t_\t_\t_"]);
                push_misc(&mut out, &token.misc, self.words[token_end - 1].glued);
            }
            out.push_str(number.format(at + 1));
            let (upos, head) =
                (word.upos.map_or("", Upos::name), word.head.map_or("", |head| number.format(head)));
            for value in [
                &word.form,
                &word.lemma,
                upos,
                &word.xpos,
                &word.features,
                head,
                &word.relation,
                &word.enhanced,
            ] {
                push_column(&mut out, value);
            }
            push_misc(&mut out, &word.misc, word.glued && at >= token_end);
        }
        empty_nodes.for_each(|(_, line)| out.extend([line, "\n"]));
        out + "\n"
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_conllu())
    }
}
