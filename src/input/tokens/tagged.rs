//! Running text in which each word is followed by its tag: `gato_NOUN` or `gato/NN`, or `gatos/gato/NOUN`.

use super::sentences::{Node, Sentences};
use super::tags::{Tags, is_known_tag, split_expression};
use super::{from_eagles, mostly};
use crate::input::clean::{clean, excerpt};
use crate::input::items::{Fault, Items, LineFormat};

pub(in crate::input) struct Tagged {
    separator: char,
    /// The tags are UPOS or EAGLES tags.
    are_known: bool,
    /// A lemma stands between each word and its tag.
    has_lemmas: bool,
    tags: Tags,
}

fn tokens(sample: &str) -> impl Iterator<Item = &str> {
    sample.split_whitespace().take(500)
}

fn tag_of(token: &str, separator: char) -> Option<&str> {
    let (form, tag) = token.rsplit_once(separator)?;
    let is_code = !tag.chars().take(2).any(|letter| letter.is_lowercase() || letter.is_numeric());
    (!form.is_empty() && (1..=16).contains(&tag.len()) && (is_code || is_known_tag(tag))).then_some(tag)
}

fn separator(sample: &str) -> Option<char> {
    ['_', '/'].into_iter().find(|&mark| mostly(tokens(sample), 90, |token| tag_of(token, mark).is_some()))
}

/// Whether nearly every word of `sample` has a tag.
pub(in crate::input) fn is_tagged(sample: &str) -> bool {
    let has_words = tokens(sample).any(|token| token.starts_with(char::is_lowercase));
    has_words && tokens(sample).count() > 2 && separator(sample).is_some()
}

impl Tagged {
    pub fn new(sample: &str) -> Tagged {
        let separator = separator(sample).unwrap_or('_');
        let are_known = mostly(tokens(sample).filter_map(|token| tag_of(token, separator)), 80, is_known_tag);
        let has_lemmas = mostly(tokens(sample), 90, |token| token.matches(separator).count() > 1);
        Tagged { separator, are_known, has_lemmas, tags: Tags::default() }
    }
}

impl LineFormat for Tagged {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        let (line, mut sentences) = (clean(line), Sentences::default());
        if line.trim().is_empty() {
            items.begin_document();
        }
        for token in line.split_whitespace() {
            let Some((form, tag)) = token.rsplit_once(self.separator).filter(|(form, _)| !form.is_empty())
            else {
                return Err((format!("{} has no tag", excerpt(token)), "give every word its tag"));
            };
            // A word that holds the separator is likely to hold it in its lemma too.
            let cuts: Vec<_> = form.match_indices(self.separator).filter(|_| self.has_lemmas).collect();
            let (form, lemma) = match cuts.get(cuts.len() / 2) {
                Some(&(at @ 1.., _)) => (&form[..at], &form[at + 1..]),
                _ => (form, ""),
            };
            let mut node = Node::new(form);
            node.word.lemma = lemma.into();
            if self.are_known {
                self.tags.fill(&mut node.word, tag);
            } else {
                node.word.xpos = tag.into();
            }
            let words = split_expression(&node.word).filter(|_| self.are_known && from_eagles(tag).is_some());
            words
                .unwrap_or_else(|| vec![node])
                .into_iter()
                .try_for_each(|word| sentences.push(word, items))?;
        }
        sentences.end(items);
        Ok(())
    }
}
