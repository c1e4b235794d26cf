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

    /// The sentence as written.
    pub fn text(&self) -> String {
        let mut text = String::new();
        let mut tokens = self.whole_tokens().peekable();
        let mut at = 0;
        while at < self.words.len() {
            let (form, len) = match tokens.next_if(|token| token.first == at) {
                Some(token) => (&token.form, token.len),
                None => (&self.words[at].form, 1),
            };
            text.push_str(form);
            at += len;
            if at < self.words.len() && !self.words[at - 1].glued {
                text.push(' ');
            }
        }
        text
    }
}

fn column(value: &str) -> &str {
    if value.is_empty() { "_" } else { value }
}

fn write_misc(f: &mut fmt::Formatter<'_>, misc: &str, glued: bool) -> fmt::Result {
    match (misc, glued) {
        (_, false) => writeln!(f, "{}", column(misc)),
        ("", true) => writeln!(f, "SpaceAfter=No"),
        (_, true) => writeln!(f, "{misc}|SpaceAfter=No"),
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for comment in &self.comments {
            writeln!(f, "{comment}")?;
        }
        let mut tokens = self.whole_tokens().peekable();
        let mut empty_nodes = self.empty_nodes.iter().peekable();
        let mut token_end = 0;
        for (at, word) in self.words.iter().enumerate() {
            while let Some((_, line)) = empty_nodes.next_if(|(before, _)| *before == at) {
                writeln!(f, "{line}")?;
            }
            if let Some(token) = tokens.next_if(|token| token.first == at) {
                token_end = at + token.len;
                write!(f, "{}-{token_end}\t{}\t_\t_\t_\t_\t_\t_\t_\t", at + 1, token.form)?;
                write_misc(f, &token.misc, self.words[token_end - 1].glued)?;
            }
            let upos = word.upos.map_or("", Upos::name);
            write!(f, "{}\t", at + 1)?;
            for value in [word.form.as_str(), &word.lemma, upos, &word.xpos, &word.features] {
                f.write_str(column(value))?;
                f.write_str("\t")?;
            }
            match word.head {
                Some(head) => write!(f, "{head}")?,
                None => f.write_str("_")?,
            }
            write!(f, "\t{}\t{}\t", column(&word.relation), column(&word.enhanced))?;
            write_misc(f, &word.misc, word.glued && at >= token_end)?;
        }
        for (_, line) in empty_nodes {
            writeln!(f, "{line}")?;
        }
        writeln!(f)
    }
}
