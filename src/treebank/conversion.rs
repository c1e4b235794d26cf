//! Constituents to dependencies (Calvo 2008, section 4): each constituent's head word takes the head words of
//! its other children as dependents.

use std::collections::HashMap;
use std::ops::Range;

use compact_str::format_compact;

use super::phrase::{PART, Phrase, Place, UNIT};
use super::punctuation::head_of;
use super::rules::{HeadRules, Host, RuleSet};
use super::tags::eagles;
use super::tree::Node;
use super::words::sentence_with_leaves;
use crate::text::{Sentence, Upos, Word, lowercase};

/// How often each pattern occurs, written as in `sn → spec @grup.nom`, with `@` on the head.
pub(crate) type Patterns = HashMap<String, u64>;

/// The article of a contraction that ends a leaf. It belongs to the phrase that follows.
struct Article {
    word: usize,
    /// The head word of the rest of the leaf.
    preposition: usize,
}

struct Conversion<'a> {
    rules: &'a HeadRules,
    words: &'a mut [Word],
    /// The words of each leaf still to come.
    leaves: std::vec::IntoIter<Range<usize>>,
    /// The last words of the leaves that are contractions.
    contracted: Vec<usize>,
    articles: Vec<Article>,
    patterns: Option<&'a mut Patterns>,
}

impl<'a> Conversion<'a> {
    fn rules_for(&self, phrase: &Phrase<'_>) -> &'a RuleSet {
        if phrase.is_unit() { &self.rules.units } else { &self.rules.phrases }
    }

    fn choose_head(&self, phrase: &mut Phrase<'_>) {
        let head = self.rules_for(phrase).head(Place::alone(phrase), self.words);
        phrase.head = phrase.children[head].head;
    }

    /// A word, or a unit over the words of a multiword expression or of a verb with its pronouns.
    fn leaf<'t>(&mut self, node: &'t Node) -> Option<Phrase<'t>> {
        let mut words = self.leaves.next().filter(|words| !words.is_empty())?;
        let has_article = words.len() > 1 && self.contracted.binary_search(&(words.end - 1)).is_ok();
        words.end -= usize::from(has_article);
        let word = |label: &str, at: usize| Phrase {
            label: label.into(),
            node,
            words: at..at + 1,
            head: Some(at),
            children: Vec::new(),
        };
        let mut phrase = word(&node.label, words.start);
        if words.len() > 1 {
            let tag = eagles(node);
            let kind: String = lowercase(&tag).chars().take(2).flat_map(|letter| ['.', letter]).collect();
            let children = words.clone().map(|at| word(PART, at)).collect();
            phrase = Phrase { label: format_compact!("{UNIT}{kind}"), node, words, head: None, children };
            self.choose_head(&mut phrase);
            self.link_children(Place::alone(&phrase));
            (phrase.label, phrase.children) = (node.label.clone(), Vec::new());
        }
        if has_article {
            self.articles.push(Article { word: phrase.words.end, preposition: phrase.head? });
        }
        Some(phrase)
    }

    /// The node with the heads of all its constituents, unless it is elided.
    fn phrase<'t>(&mut self, node: &'t Node) -> Option<Phrase<'t>> {
        if node.form().is_some() {
            return self.leaf(node);
        }
        let children: Vec<_> = node.children.iter().filter_map(|child| self.phrase(child)).collect();
        let words = children.first()?.words.start..children.last()?.words.end;
        let mut phrase = Phrase { label: node.label.clone(), node, words, head: None, children };
        self.choose_head(&mut phrase);
        if let Some(patterns) = &mut self.patterns {
            let label = |child: &Phrase<'_>| {
                format!(" {}{}", if child.head == phrase.head { "@" } else { "" }, child.label)
            };
            let labels: String = phrase.children.iter().map(label).collect();
            *patterns.entry(format!("{} →{labels}", node.label)).or_default() += 1;
        }
        Some(phrase)
    }

    /// Gives their arcs to all the words below a phrase, from the top down.
    fn link_children(&mut self, parent: Place<'_>) {
        let (phrase, rules) = (parent.phrase(), self.rules_for(parent.phrase()));
        let Some(head) = phrase.head_child() else { return };
        let tops: Vec<usize> = phrase.children.iter().filter_map(|child| child.head).collect();
        let dependents = || (0..tops.len()).filter(|&at| at != head);
        for at in dependents() {
            self.words[tops[at]].relation = rules.relation(parent, at, self.words).into();
        }
        let mut hosts = vec![Host { child: head, word: tops[head] }; tops.len()];
        if rules.attaches() {
            for at in dependents() {
                let Some(host) = rules.host(parent, at, self.words) else { continue };
                let mut upwards =
                    std::iter::successors(Some(host.child), |&up| (up != head).then(|| hosts[up].child));
                if upwards.all(|up| up != at) {
                    hosts[at] = host;
                }
            }
        } else if !phrase.is_unit() {
            self.coordinate(phrase, &tops, head, &mut hosts);
        }
        dependents().for_each(|at| self.words[tops[at]].head = Some(hosts[at].word as u32 + 1));
        if let Some(governor) = self.words[tops[head]].head.filter(|&governor| governor > 0) {
            for at in dependents() {
                if rules.lifts(parent, at, self.words) {
                    self.words[tops[at]].head = Some(governor);
                }
            }
        }
        parent.children().for_each(|child| self.link_children(child));
    }

    /// Coordination for rules that attach nothing themselves: like constituents become conjuncts, and a
    /// conjunction or a comma belongs to the conjunct that follows it.
    fn coordinate(&mut self, phrase: &Phrase<'_>, tops: &[usize], head: usize, hosts: &mut [Host]) {
        let leans = |word: &Word| matches!(word.relation.as_str(), "cc" | "punct");
        let is_coordination = phrase.node.attribute("coord") == Some("yes")
            || tops[head + 1..].iter().any(|&top| self.words[top].relation == "cc");
        let category = |at: usize| phrase.children[at].label.split('.').next();
        for at in (head + 1..tops.len()).filter(|_| is_coordination) {
            let is_alike =
                category(at) == category(head) && phrase.children[at].node.attribute("func").is_none();
            if !leans(&self.words[tops[at]]) && (is_alike || self.words[tops[at - 1]].relation == "cc") {
                self.words[tops[at]].relation = "conj".into();
            }
        }
        let mut conjunct = None;
        for at in (0..tops.len()).rev() {
            if at != head && leans(&self.words[tops[at]]) {
                let child = conjunct.unwrap_or(head);
                hosts[at] = Host { child, word: tops[child] };
            } else {
                conjunct = (at != head && self.words[tops[at]].relation == "conj").then_some(at);
            }
        }
    }

    fn link_articles(&mut self) {
        for &Article { word, preposition } in &self.articles {
            let noun = head_of(&self.words[preposition]).filter(|&head| head > word);
            self.words[word].head = Some(noun.unwrap_or(preposition) as u32 + 1);
            self.words[word].relation = "det".into();
        }
    }
}

/// Moves up the dependents that Universal Dependencies forbids a function word or a mark to have.
fn lift_from_function_words(words: &mut [Word]) {
    let forbids = |head: &Word, dependent: &Word| match head.relation.split(':').next() {
        Some("punct" | "fixed") => true,
        Some("aux" | "cop" | "case" | "mark" | "cc") => {
            !matches!(dependent.relation.as_str(), "fixed" | "conj" | "punct")
        }
        _ => false,
    };
    for at in 0..words.len() {
        while let Some(head) = head_of(&words[at]).filter(|&head| forbids(&words[head], &words[at])) {
            words[at].head = words[head].head;
        }
    }
}

/// The words of a tree with their heads. `patterns` gains those of the tree's constituents.
pub(crate) fn convert(tree: &Node, rules: &HeadRules, patterns: Option<&mut Patterns>) -> Sentence {
    let (mut sentence, leaves) = sentence_with_leaves(tree);
    let ends = sentence.tokens.iter().map(|token| token.first + token.len - 1);
    let contracted = ends.filter(|&at| sentence.words[at].upos == Some(Upos::Det)).collect();
    let mut conversion = Conversion {
        rules,
        words: &mut sentence.words,
        leaves: leaves.into_iter(),
        contracted,
        articles: Vec::new(),
        patterns,
    };
    if let Some(top @ Phrase { head: Some(root), .. }) = &conversion.phrase(tree) {
        (conversion.words[*root].head, conversion.words[*root].relation) = (Some(0), "root".into());
        conversion.link_children(Place::alone(top));
    }
    conversion.link_articles();
    lift_from_function_words(&mut sentence.words);
    rules.marks.iter().for_each(|marks| marks.attach(&mut sentence.words));
    sentence
}
