//! Pairs the quotation marks, brackets and dashes of a sentence, and hangs punctuation from the finished tree.

use super::forest::{Forest, Reason};
use super::grammar::Flag;
use crate::text::{Sentence, Upos};

const QUOTES: [(&str, &str); 5] = [("\"", "\""), ("«", "»"), ("“", "”"), ("‘", "’"), ("'", "'")];
const BRACKETS: [(&str, &str); 8] =
    [("(", ")"), ("[", "]"), ("{", "}"), ("¿", "?"), ("¡", "!"), ("-", "-"), ("–", "–"), ("—", "—")];

/// A mark is given up when this many others have been opened inside it.
const MAX_OPEN: usize = 8;

impl Forest<'_> {
    pub(super) fn pair_marks(&mut self, sentence: &Sentence) {
        self.pairs.clear();
        let form = |at: usize| sentence.words.get(at.wrapping_sub(1)).map_or("", |word| word.form.as_str());
        let mut open: Vec<(usize, &str, bool)> = Vec::new();
        for at in 1..self.end() {
            if !self.nodes[at].is(Upos::Punct) {
                continue;
            }
            let mark = form(at);
            let kinds =
                QUOTES.iter().map(|kind| (kind, true)).chain(BRACKETS.iter().map(|kind| (kind, false)));
            let Some((&(opener, closer), is_quote)) =
                kinds.into_iter().find(|((a, b), _)| [*a, *b].contains(&mark))
            else {
                continue;
            };
            let partner = open.iter().rposition(|&(start, awaited, _)| awaited == mark && start + 1 < at);
            let ends_phrase = matches!(form(at + 1), "" | "," | "." | ";");
            let is_dash = !is_quote && opener == closer;
            if let Some(partner) = partner {
                self.add_pair(open.remove(partner).0, at, is_quote);
            } else if mark != opener || mark == closer && ends_phrase {
                // A quotation that began in an earlier sentence.
                if is_quote && self.pairs.is_empty() {
                    self.add_pair(0, at, true);
                }
            } else if !(is_dash && (at == 1 || form(at - 1) == mark)) {
                open.drain(..usize::from(open.len() == MAX_OPEN));
                open.push((at, closer, is_quote));
            }
        }
        for (start, _, _) in open.into_iter().filter(|&(_, _, is_quote)| is_quote) {
            self.add_pair(start, self.end(), true);
        }
    }

    fn add_pair(&mut self, start: usize, end: usize, is_quote: bool) {
        self.pairs.push((start, end));
        self.nodes[start].facts.flags.set(Flag::OPENS, start > 0);
        let is_word = end < self.end();
        self.nodes[end].facts.flags.set(Flag::CLOSES, is_word);
        if is_quote {
            self.nodes[start + 1..end].iter_mut().for_each(|node| node.facts.flags.set(Flag::QUOTED, true));
        }
    }

    /// Attaches every word that is not in the tree of `root`: paired marks to the top of what they enclose,
    /// the last mark to the root, and any other to the phrase that it sets off.
    pub fn punctuate(&mut self, root: usize) {
        let (order, end) = (self.top_down(vec![root]), self.end());
        let mut depths = vec![0; end + 1];
        let mut spans: Vec<(usize, usize)> = (0..=end).map(|at| (at, at)).collect();
        order.iter().for_each(|&word| depths[word] = depths[self.nodes[word].head] + 1);
        for &word in order.iter().rev() {
            let head = self.nodes[word].head;
            spans[head] = (spans[head].0.min(spans[word].0), spans[head].1.max(spans[word].1));
        }
        let mut heads = vec![0; end + 1];
        for &(start, close) in &self.pairs {
            let top = (start + 1..close).filter(|&at| depths[at] > 0).min_by_key(|&at| depths[at]);
            (heads[start], heads[close]) = (top.unwrap_or(0), top.unwrap_or(0));
        }
        // The largest phrase that starts at each word, the largest that ends there, and the largest that ends
        // there after a mark has set it off.
        let (mut starting, mut ending, mut set_off) = (vec![0; end + 1], vec![0; end + 1], vec![0; end + 1]);
        for &word in order.iter().rev() {
            (starting[spans[word].0], ending[spans[word].1]) = (word, word);
        }
        let mut following = vec![0; end + 1];
        (1..end).rev().for_each(|at| following[at] = if depths[at] > 0 { at } else { following[at + 1] });
        let mut preceding = 0;
        for at in 1..end {
            if depths[at] > 0 {
                preceding = at;
            }
            if depths[at] > 0 || self.nodes[at].head != 0 {
                continue;
            }
            let (left, right) = (ending[preceding], starting[following[at]]);
            let hangs_left = right != 0 && right != root && self.nodes[right].head < right;
            let is_conjunct = hangs_left && self.nodes[right].facts.relation == Some(Flag::CONJ);
            let head = if heads[at] != 0 {
                heads[at]
            } else if preceding == 0 || following[at] == 0 {
                root
            } else if set_off[preceding] != 0 && !is_conjunct {
                set_off[preceding]
            } else if hangs_left {
                if !is_conjunct && set_off[spans[right].1] == 0 {
                    set_off[spans[right].1] = right;
                }
                right
            } else {
                [left, right, root].into_iter().find(|&word| word != 0).unwrap_or(root)
            };
            self.link(head, at, if self.nodes[at].is(Upos::Punct) { Flag::PUNCT } else { Flag::DEP });
            self.nodes[at].reason = Reason::step("punctuation");
        }
    }
}
