//! A sentence while it is parsed: the trees so far, and the list of the words that still lack a head.

use compact_str::CompactString;

use super::grammar::{Facts, Flag, Flags, Lexicon, Tags};
use crate::extract::is_year;
use crate::text::{Features, Sentence, Upos, Word, lowercase};

/// Why a word has its head.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reason {
    /// The line of the grammar that made the arc; see [`Grammar::statement`](crate::Grammar::statement).
    pub line: Option<u32>,
    /// The built-in step that made it, such as `network`, `punctuation` or `heuristic-3`.
    pub step: Option<&'static str>,
    /// The score of the head, where it was chosen among candidates. For the network it is the log-odds of
    /// the head against the next best.
    pub score: Option<f32>,
    /// The network's head, where an index overruled the network.
    pub former_head: Option<u32>,
    /// There, how often the corpus shows the network's arc, and the one that replaced it.
    pub counts: Option<[u64; 2]>,
}

impl Reason {
    pub(super) fn line(line: u32) -> Reason {
        Reason { line: Some(line), ..Reason::default() }
    }

    pub(super) fn step(step: &'static str) -> Reason {
        Reason { step: Some(step), ..Reason::default() }
    }
}

pub(super) struct Node {
    pub facts: Facts,
    /// In lower case. That of a unit is its words joined by `_`.
    pub lemma: CompactString,
    /// 0 while there is none.
    pub head: usize,
    pub reason: Reason,
    /// Its first `case` or `mark` dependent from the left, or 0.
    pub via: usize,
    /// Whether rules still see it. `previous`, `next` and `last` are kept up only while they do.
    pub is_live: bool,
    pub previous: usize,
    pub next: usize,
    /// The first word of its phrase.
    pub first: usize,
    /// The last word of its phrase that is not sealed off.
    pub last: usize,
    pub is_sealed: bool,
}

impl Node {
    fn new(at: usize, tag: Tags) -> Node {
        Node {
            facts: Facts { tag, features: Features::default(), flags: Flags::default(), relation: None },
            lemma: CompactString::default(),
            head: 0,
            reason: Reason::default(),
            via: 0,
            is_live: true,
            previous: at.saturating_sub(1),
            next: at + 1,
            first: at,
            last: at,
            is_sealed: false,
        }
    }

    pub fn is(&self, tag: Upos) -> bool {
        self.facts.tag == Tags::of(tag)
    }

    pub fn is_verb(&self) -> bool {
        self.is(Upos::Verb) || self.is(Upos::Aux)
    }
}

/// Nodes are numbered as CoNLL-U numbers words. Node 0 is the start of the sentence, and the last its end.
pub(super) struct Forest<'g> {
    pub nodes: Vec<Node>,
    pub lexicon: &'g Lexicon,
    /// The positions of paired quotation marks, brackets and dashes. A missing partner is an end of the sentence.
    pub pairs: Vec<(usize, usize)>,
    forms: Vec<CompactString>,
}

impl<'g> Forest<'g> {
    pub fn new(lexicon: &'g Lexicon) -> Forest<'g> {
        Forest { nodes: Vec::new(), lexicon, pairs: Vec::new(), forms: Vec::new() }
    }

    /// Begins anew with the words of `sentence`, and joins its units.
    pub fn plant(&mut self, sentence: &Sentence) {
        self.nodes.clear();
        self.forms.clear();
        self.nodes.push(Node::new(0, Tags::START));
        sentence.words.iter().for_each(|word| self.push(word));
        self.nodes.push(Node::new(self.nodes.len(), Tags::END));
        self.pair_marks(sentence);
        let mut at = 1;
        while at < self.end() {
            self.join_unit(at);
            at = self.nodes[at].next;
        }
    }

    fn push(&mut self, word: &Word) {
        let mut node = Node::new(self.nodes.len(), Tags::of(word.upos.unwrap_or(Upos::X)));
        let form = CompactString::from(lowercase(&word.form));
        node.lemma = if word.lemma.is_empty() { form.clone() } else { lowercase(&word.lemma).into() };
        node.facts.features = Features::parse(&word.features);
        let flags = &mut node.facts.flags;
        let lists = [self.lexicon.forms.get(&form), self.lexicon.lemmas.get(&node.lemma)];
        lists.into_iter().flatten().for_each(|lists| flags.add(lists));
        flags.set(Flag::CAPITAL, word.form.starts_with(char::is_uppercase));
        flags.set(Flag::DIGITS, form.starts_with(|letter: char| letter.is_ascii_digit()));
        flags.set(Flag::YEAR, is_year(&form));
        self.forms.push(form);
        self.nodes.push(node);
    }

    fn join_unit(&mut self, at: usize) {
        let (lexicon, forms) = (self.lexicon, &self.forms[at - 1..]);
        let mut units = lexicon.units.get(&forms[0]).into_iter().flatten();
        let Some(unit) = units.find(|unit| forms.starts_with(&unit.forms)) else { return };
        let node = &mut self.nodes[at];
        node.lemma = unit.forms.join("_").into();
        let mut flags = lexicon.lemmas.get(&node.lemma).copied().unwrap_or_default();
        flags.set(Flag::QUOTED, node.facts.flags.has(Flag::QUOTED));
        node.facts = Facts { tag: Tags::of(unit.tag), features: Features::default(), flags, relation: None };
        for part in at + 1..at + unit.forms.len() {
            self.attach(at, at, part, Flag::FIXED, Reason::line(unit.line));
        }
    }

    /// The number of the node that stands for the end of the sentence.
    pub fn end(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The words that rules still see.
    pub fn live(&self) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(self.nodes[0].next), |&at| self.nodes.get(at).map(|node| node.next))
            .take_while(|&at| at < self.end())
    }

    /// Takes a live word out of the sentence.
    pub fn remove(&mut self, word: usize) {
        debug_assert!(self.nodes[word].is_live && word != 0 && word != self.end());
        let Node { previous, next, .. } = self.nodes[word];
        self.nodes[previous].next = next;
        self.nodes[next].previous = previous;
        self.nodes[word].is_live = false;
    }

    /// Hangs a live word from `head`, which is in the phrase of the live word `phrase`.
    pub fn attach(&mut self, phrase: usize, head: usize, dependent: usize, relation: Flag, reason: Reason) {
        self.remove(dependent);
        self.link(head, dependent, relation);
        self.nodes[dependent].reason = reason;
        let Node { first, last, is_sealed, facts, .. } = self.nodes[dependent];
        let phrase = &mut self.nodes[phrase];
        if first < phrase.first {
            phrase.first = first;
            phrase.facts.flags.copy(&facts.flags, &self.lexicon.edge_marks);
        }
        if !is_sealed {
            phrase.last = phrase.last.max(last);
        }
    }

    /// Records an arc, and what tests can see of it.
    pub fn link(&mut self, head: usize, dependent: usize, relation: Flag) {
        self.nodes[dependent].head = head;
        self.nodes[dependent].facts.relation = Some(relation);
        self.nodes[head].facts.flags.set(relation, true);
        if relation == Flag::CASE || relation == Flag::MARK {
            let lists = self.lexicon.vias.get(&self.nodes[dependent].lemma);
            let node = &mut self.nodes[head];
            lists.into_iter().for_each(|lists| node.facts.flags.add(lists));
            node.via = if node.via == 0 { dependent } else { node.via.min(dependent) };
        }
    }

    /// The words that hang from `roots`, the roots included, each after its head.
    pub fn top_down(&self, mut roots: Vec<usize>) -> Vec<usize> {
        let (mut first_child, mut sibling) = (vec![0; self.nodes.len()], vec![0; self.nodes.len()]);
        for at in 1..self.end() {
            sibling[at] = std::mem::replace(&mut first_child[self.nodes[at].head], at);
        }
        let mut done = 0;
        roots.reserve(self.nodes.len());
        while let Some(&word) = roots.get(done) {
            let children = std::iter::successors(Some(first_child[word]), |&child| Some(sibling[child]));
            roots.extend(children.take_while(|&child| child != 0));
            done += 1;
        }
        roots
    }

    /// Makes one tree, whose root is the word that reaches most others. Punctuation waits for its own step.
    pub fn close(&mut self) -> usize {
        let mut roots: Vec<usize> = self.live().collect();
        if roots.is_empty() {
            roots.extend((1..self.end()).find(|&at| self.nodes[at].head == 0));
        }
        let mut sizes = vec![1; self.nodes.len()];
        for word in self.top_down(roots.clone()).into_iter().rev() {
            sizes[self.nodes[word].head] += sizes[word];
        }
        let rank =
            |&&word: &&usize| (!self.nodes[word].is(Upos::Punct), sizes[word], std::cmp::Reverse(word));
        let root = roots.iter().max_by_key(rank).copied().unwrap_or(1);
        for word in roots {
            if word != root && !self.nodes[word].is(Upos::Punct) {
                self.link(root, word, Flag::DEP);
                self.nodes[word].reason = Reason::step("leftover");
            }
        }
        self.nodes[root].facts.relation = Some(Flag::ROOT);
        self.nodes[root].reason = Reason::step("root");
        root
    }
}
