//! What DILUCT does after its rules (Calvo and Gelbukh 2006, sections 3.3 and 3.4): it attaches prepositions
//! by corpus score and distance, then the remaining words by five heuristics.
//!
//! Prepositions and *que* head their phrases here, as in the paper. The grammar turns those arcs afterwards.

use super::corpus::Corpus;
use super::forest::{Forest, Node, Reason};
use super::grammar::{Flag, Test};
use crate::Result;
use crate::text::Upos;

/// Heads are sought this many words to each side, and a *que* this many arcs up, which keeps the time linear.
const WINDOW: usize = 100;

/// The paper gives no figure for its penalty on distance. This one is per unit of the distance's logarithm.
const DISTANCE_PENALTY: f32 = 2.0;

fn is_noun(word: &Node) -> bool {
    word.is(Upos::Noun) || word.is(Upos::Propn) || word.is(Upos::Num)
}

fn penalty(head: usize, dependent: usize) -> f32 {
    DISTANCE_PENALTY * (head.abs_diff(dependent) as f32).ln()
}

struct Heuristics<'a, 'g> {
    forest: &'a mut Forest<'g>,
    subordinator: &'a Test,
    line: u32,
    /// For each word, one that is higher in its tree, or itself at the top.
    tops: Vec<usize>,
}

impl Heuristics<'_, '_> {
    fn top(&mut self, mut word: usize) -> usize {
        while self.tops[word] != word {
            self.tops[word] = self.tops[self.tops[word]];
            word = self.tops[word];
        }
        word
    }

    fn is_que(&self, word: usize) -> bool {
        self.subordinator.passes(&self.forest.nodes[word].facts)
    }

    /// The *que* that governs the word, directly or not.
    fn que_above(&self, word: usize) -> Option<usize> {
        let heads = std::iter::successors(Some(word), |&at| Some(self.forest.nodes[at].head)).skip(1);
        heads.take(WINDOW).take_while(|&at| at != 0).find(|&at| self.is_que(at))
    }

    fn unattached(&self, test: impl Fn(&Node) -> bool) -> Vec<usize> {
        self.forest.live().filter(|&word| test(&self.forest.nodes[word])).collect()
    }

    /// The words that pass the test and could head `word` without a cycle: the nearest first, left before right.
    fn candidates(&mut self, word: usize, test: impl Fn(&Node) -> bool) -> Vec<usize> {
        let positions = (1..=WINDOW).flat_map(|distance| [word.saturating_sub(distance), word + distance]);
        let is_word =
            |node: &Node| (node.is_live || node.head != 0) && node.facts.relation != Some(Flag::FIXED);
        let passes = |&at: &usize| self.forest.nodes.get(at).is_some_and(|node| test(node) && is_word(node));
        let mut found: Vec<usize> = positions.filter(passes).collect();
        found.retain(|&at| self.top(at) != word);
        found
    }

    fn main_verbs(&mut self, word: usize) -> Vec<usize> {
        let mut verbs = self.candidates(word, Node::is_verb);
        verbs.retain(|&verb| self.que_above(verb).is_none());
        verbs
    }

    fn attach(&mut self, head: usize, word: usize, relation: Flag, step: &'static str, score: Option<f32>) {
        self.tops[word] = head;
        self.forest.attach(
            head,
            head,
            word,
            relation,
            Reason { line: Some(self.line), score, ..Reason::step(step) },
        );
    }

    fn prepositions(&mut self, corpus: &mut dyn Corpus) -> Result<()> {
        for word in self.unattached(|node| node.is(Upos::Adp)) {
            let mut best: Option<(usize, f32)> = None;
            for head in self.candidates(word, |node| is_noun(node) || node.is_verb()) {
                let nodes = &self.forest.nodes;
                let preposition = &nodes[word].lemma;
                let score = corpus.attraction(&nodes[head], preposition)?
                    + corpus.affinity(&nodes[head], preposition, &nodes[nodes[word].via])?
                    - penalty(head, word);
                best = best.filter(|&(_, best)| best >= score).or(Some((head, score)));
            }
            if let Some((head, score)) = best {
                let relation = if self.forest.nodes[head].is_verb() { Flag::OBL } else { Flag::NMOD };
                self.attach(head, word, relation, "phrase-attachment", Some(score));
            }
        }
        Ok(())
    }

    /// Heuristics 1, 2 and 5.
    fn attach_to_nearest_verb(
        &mut self,
        words: Vec<usize>,
        step: &'static str,
        relation: impl Fn(&Node, bool) -> Flag,
    ) {
        for word in words {
            if let Some(&verb) = self.main_verbs(word).first() {
                self.attach(verb, word, relation(&self.forest.nodes[word], word < verb), step, None);
            }
        }
    }

    /// Heuristic 3: a noun goes to the verb that it fits best, as the subject before it or the object after it.
    fn nouns(&mut self, corpus: &mut dyn Corpus) -> Result<()> {
        for word in self.unattached(is_noun) {
            let mut best: Option<(usize, f32)> = None;
            for verb in self.main_verbs(word) {
                let agency = corpus.agency(&self.forest.nodes[verb], &self.forest.nodes[word])?;
                let score = if word < verb { agency } else { -agency } - penalty(verb, word);
                best = best.filter(|&(_, best)| best >= score).or(Some((verb, score)));
            }
            if let Some((verb, score)) = best {
                self.attach(
                    verb,
                    word,
                    if word < verb { Flag::NSUBJ } else { Flag::OBJ },
                    "heuristic-3",
                    Some(score),
                );
            }
        }
        Ok(())
    }

    /// Heuristic 4. The paper lets it close a cycle, and breaks that at the word that reaches most others.
    /// All the words of a cycle reach the same number, so the leftmost verb is left free here.
    fn verbs(&mut self) {
        for leftwards in [true, false] {
            for word in self.unattached(Node::is_verb) {
                let verbs = self.candidates(word, Node::is_verb);
                if let Some(&verb) = verbs.iter().find(|&&verb| (verb < word) == leftwards) {
                    let (head, relation) =
                        self.que_above(verb).map_or((verb, Flag::ADVCL), |que| (que, Flag::CONJ));
                    self.attach(head, word, relation, "heuristic-4", None);
                }
            }
        }
    }
}

pub(super) fn run(
    forest: &mut Forest<'_>,
    subordinator: &Test,
    line: u32,
    corpus: &mut dyn Corpus,
) -> Result<()> {
    let tops = forest
        .nodes
        .iter()
        .enumerate()
        .map(|(at, node)| if node.head == 0 { at } else { node.head })
        .collect();
    let mut steps = Heuristics { forest, subordinator, line, tops };
    steps.prepositions(corpus)?;
    let is_que = |node: &Node| subordinator.passes(&node.facts);
    steps.attach_to_nearest_verb(steps.unattached(is_que), "heuristic-1", |_, _| Flag::CCOMP);
    let pronouns = steps.unattached(|node| node.is(Upos::Pron));
    steps.attach_to_nearest_verb(
        pronouns,
        "heuristic-2",
        |_, precedes| if precedes { Flag::NSUBJ } else { Flag::OBJ },
    );
    steps.nouns(corpus)?;
    steps.verbs();
    let adverbs = steps.unattached(|node| node.is(Upos::Adv) || node.is(Upos::Sconj) && !is_que(node));
    steps.attach_to_nearest_verb(adverbs, "heuristic-5", |node, _| {
        if node.is(Upos::Adv) { Flag::ADVMOD } else { Flag::MARK }
    });
    Ok(())
}
