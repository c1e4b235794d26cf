//! Constituents to dependencies (Calvo 2008, section 4): each constituent's head word takes the head words of
//! its other children as dependents.

use std::collections::HashMap;
use std::ops::Range;

use super::rules::{HeadRules, Phrase};
use super::tags::eagles;
use super::tree::Node;
use super::words::sentence_with_leaves;
use crate::text::{Sentence, Upos, Word, lowercase};

/// How often each pattern occurs, written as in `sn → spec @grup.nom`, with `@` on the head.
pub(crate) type Patterns = HashMap<String, u64>;

struct Conversion<'a> {
    rules: &'a HeadRules,
    words: &'a mut [Word],
    /// The words of each leaf still to come.
    leaves: std::vec::IntoIter<Range<usize>>,
    /// The article of each contraction, with the word of its preposition.
    articles: Vec<(usize, usize)>,
    patterns: Option<&'a mut Patterns>,
}

impl Conversion<'_> {
    fn link(&mut self, head: usize, dependent: usize, relation: &str) {
        self.words[dependent].head = Some(head as u32 + 1);
        self.words[dependent].relation = relation.into();
    }

    /// Gives a structure to the words of one leaf: a unit, a contraction, or a verb with its pronouns.
    fn leaf(&mut self, leaf: &Node, mut words: Range<usize>) -> Option<usize> {
        let first = words.clone().next()?;
        let (tag, written) = (lowercase(&eagles(leaf)).into_owned(), lowercase(leaf.form()?));
        if words.len() > 1 && matches!(written.rsplit('_').next(), Some("al" | "del")) {
            words.end -= 1;
            self.articles.push((words.end, first));
        }
        let relation = match tag.as_bytes() {
            [b'n', b'p', ..] => "flat",
            [b'n' | b'w' | b'z' | b'v' | b'a', ..] => "compound",
            _ => "fixed",
        };
        let mut content = None;
        for word in (first + 1..words.end).rev() {
            match (self.words[word].upos, content) {
                (Some(Upos::Punct), _) => self.link(content.unwrap_or(first), word, "punct"),
                _ if relation == "fixed" => self.link(first, word, relation),
                (Some(Upos::Pron), _) if tag.starts_with('v') => {
                    let relation = match &*lowercase(&self.words[word].form) {
                        "se" => "expl:pv",
                        "lo" | "la" | "los" | "las" => "obj",
                        _ => "iobj",
                    };
                    self.link(first, word, relation);
                }
                (Some(Upos::Adp), Some(content)) => self.link(content, word, "case"),
                (Some(Upos::Det), Some(content)) => self.link(content, word, "det"),
                (Some(Upos::Cconj), Some(content)) => self.link(content, word, "cc"),
                _ => {
                    self.link(first, word, relation);
                    content = Some(word);
                }
            }
        }
        Some(first)
    }

    /// The head word of the node, unless it is elided.
    fn walk(&mut self, node: &Node) -> Option<usize> {
        if node.form().is_some() {
            let words = self.leaves.next()?;
            return self.leaf(node, words);
        }
        let (nodes, words): (Vec<&Node>, Vec<usize>) =
            node.children.iter().filter_map(|child| Some((child, self.walk(child)?))).unzip();
        let children: Vec<Phrase<'_>> =
            nodes.into_iter().zip(words.iter().map(|&at| self.words[at].upos)).collect();
        if children.is_empty() {
            return None;
        }
        let (rules, head) = (self.rules, self.rules.head(node, &children));
        if let Some(patterns) = &mut self.patterns {
            let labels = children.iter().enumerate();
            let labels: String = labels
                .map(|(at, (child, _))| format!(" {}{}", if at == head { "@" } else { "" }, child.label))
                .collect();
            *patterns.entry(format!("{} →{labels}", node.label)).or_default() += 1;
        }
        let mut relations: Vec<&str> =
            children.iter().map(|&child| rules.relation((node, children[head].1), child)).collect();
        let is_coordination = node.attribute("coord") == Some("yes") || relations[head + 1..].contains(&"cc");
        for at in (head + 1..children.len()).filter(|_| is_coordination) {
            let category = |at: usize| children[at].0.label.split('.').next();
            let is_alike = category(at) == category(head) && children[at].0.attribute("func").is_none();
            if !matches!(relations[at], "cc" | "punct") && (is_alike || relations[at - 1] == "cc") {
                relations[at] = "conj";
            }
        }
        // A conjunction or a comma belongs to the conjunct that follows it.
        let mut conjunct = None;
        for at in (0..children.len()).rev() {
            let leans = matches!(relations[at], "cc" | "punct");
            if at != head {
                self.link(conjunct.filter(|_| leans).unwrap_or(words[head]), words[at], relations[at]);
            }
            if !leans || at == head {
                conjunct = (relations[at] == "conj").then_some(words[at]);
            }
        }
        Some(words[head])
    }
}

/// The words of a tree with their heads. `patterns` gains those of the tree's constituents.
pub(crate) fn convert(tree: &Node, rules: &HeadRules, patterns: Option<&mut Patterns>) -> Sentence {
    let (mut sentence, leaves) = sentence_with_leaves(tree);
    let mut conversion = Conversion {
        rules,
        words: &mut sentence.words,
        leaves: leaves.into_iter(),
        articles: Vec::new(),
        patterns,
    };
    if let Some(root) = conversion.walk(tree) {
        (conversion.words[root].head, conversion.words[root].relation) = (Some(0), "root".into());
    }
    for (article, preposition) in std::mem::take(&mut conversion.articles) {
        let noun =
            conversion.words[preposition].head.map(|head| head as usize).filter(|&head| head > article + 1);
        conversion.link(noun.map_or(preposition, |head| head - 1), article, "det");
    }
    sentence
}
