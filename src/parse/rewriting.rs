//! Applies the rules of a stage until none applies.
//!
//! The outcome is that of searching the whole sentence anew after each change. But only the positions from which
//! a pattern looked at a changed word are tried again, so the time grows with the sentence's length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::corpus::Corpus;
use super::forest::{Forest, Reason};
use super::grammar::{Action, Choice, Choosing, Count, MAX_ELEMENTS, Order, PairTest, Rule, Stage};
use super::scoring::Chosen;
use crate::Result;

/// The most words that one match spans.
const REACH: usize = 32;

/// How often a stage's rules may start at one word and attach nothing. It ends rules that undo each other.
const MAX_EDITS: u8 = 32;

/// The word that each element matched.
type Match = [Option<usize>];

/// The search for matches that start at one word.
#[derive(Clone, Copy, Default)]
struct Position {
    /// The first rule that may match, if the position is in the queue.
    pending: Option<u32>,
    /// The last word that a pattern looked at.
    seen: usize,
    edits: u8,
}

#[derive(Default)]
pub(super) struct Rewriter {
    positions: Vec<Position>,
    /// The rank of a match, its first word and its rule.
    queue: BinaryHeap<Reverse<(u32, u32, u32)>>,
    /// The furthest that a pattern has looked ahead of its position.
    furthest: usize,
}

struct Search<'a> {
    forest: &'a Forest<'a>,
    rule: &'a Rule,
    words: &'a mut Match,
    seen: usize,
}

impl Search<'_> {
    /// Matches the pattern from `element` on. `?` and `*` take as many words as they can.
    fn matches(&mut self, element: usize, at: usize, taken: usize) -> bool {
        let Some((test, count)) = self.rule.pattern.get(element) else { return self.is_applicable() };
        if let Some(node) = self.forest.nodes.get(at).filter(|_| taken < REACH) {
            self.seen = self.seen.max(at);
            if test.passes(&node.facts) {
                self.words[element] = Some(at);
                if self.matches(element + usize::from(*count != Count::Repeated), node.next, taken + 1) {
                    return true;
                }
            }
        }
        self.words[element] = None;
        *count != Count::One && self.matches(element + 1, at, taken)
    }

    /// Whether the conditions hold, and the actions change something but not the ends of the sentence.
    fn is_applicable(&self) -> bool {
        let Search { forest, rule, words, .. } = self;
        let mut changes = false;
        for action in &rule.actions {
            let (a, b) = match *action {
                Action::Attach { head, dependent, .. }
                | Action::Choose { phrase: head, dependent, .. }
                | Action::Inflect { word: head, model: dependent } => (head, dependent),
                Action::Mark { word, .. }
                | Action::Retag { word, .. }
                | Action::Drop(word)
                | Action::Seal(word) => (word, word),
            };
            let (Some(a), Some(b)) = (words[a], words[b]) else { continue };
            if a.min(b) == 0 || a.max(b) == forest.end() {
                return false;
            }
            let node = &forest.nodes[a];
            changes |= match *action {
                Action::Mark { mark, value, .. } => node.facts.flags.has(mark) != value,
                Action::Retag { tag, .. } => node.facts.tag != tag,
                Action::Inflect { .. } => node.facts.features != forest.nodes[b].facts.features,
                Action::Seal(_) => !node.is_sealed,
                _ => true,
            };
        }
        changes
            && rule.conditions.iter().all(|PairTest { condition, head, dependent }| {
                words[*head].zip(words[*dependent]).is_none_or(|(a, b)| forest.holds(condition, a, b))
            })
    }
}

/// Runs a rule's actions, passing over those on absent optional words. True if a word left the sentence.
fn apply(forest: &mut Forest<'_>, rule: &Rule, words: &Match, chosen: Option<Chosen>) -> bool {
    let mut shortens = false;
    for action in &rule.actions {
        match *action {
            Action::Attach { relation, head, dependent } => {
                let (Some(head), Some(dependent)) = (words[head], words[dependent]) else { continue };
                forest.attach(head, head, dependent, relation, Reason::line(rule.line));
                shortens = true;
            }
            Action::Choose { phrase, dependent, .. } => {
                let (Some(phrase), Some(dependent), Some(chosen)) = (words[phrase], words[dependent], chosen)
                else {
                    continue;
                };
                let reason = Reason { score: Some(chosen.score), ..Reason::line(rule.line) };
                forest.attach(phrase, chosen.head, dependent, chosen.relation, reason);
                shortens = true;
            }
            Action::Drop(word) if let Some(word) = words[word] => {
                forest.remove(word);
                shortens = true;
            }
            Action::Mark { word, mark, value } if let Some(word) = words[word] => {
                forest.nodes[word].facts.flags.set(mark, value);
            }
            Action::Retag { word, tag } if let Some(word) = words[word] => forest.nodes[word].facts.tag = tag,
            Action::Inflect { word, model } if let Some((word, model)) = words[word].zip(words[model]) => {
                forest.nodes[word].facts.features = forest.nodes[model].facts.features;
            }
            Action::Seal(word) if let Some(word) = words[word] => forest.nodes[word].is_sealed = true,
            _ => {}
        }
    }
    shortens
}

/// The rules that the tags of the word at `at` and of the next one leave possible.
fn rules_at<'s>(stage: &'s Stage, forest: &Forest<'_>, at: usize) -> &'s [u32] {
    let word = &forest.nodes[at];
    let next = forest.nodes.get(word.next).unwrap_or(word);
    &stage.by_tags[word.facts.tag.number()][next.facts.tag.number()]
}

impl Rewriter {
    fn enqueue(&mut self, order: Order, at: usize, rule: u32) {
        if self.positions[at].pending.replace(rule) != Some(rule) {
            let rank = match order {
                Order::ByRule => rule,
                Order::Leftmost => 0,
                Order::Rightmost => u32::MAX - at as u32,
            };
            self.queue.push(Reverse((rank, at as u32, rule)));
        }
    }

    fn note_seen(&mut self, at: usize, seen: usize) {
        self.positions[at].seen = seen;
        self.furthest = self.furthest.max(seen - at);
    }

    fn restart(&mut self, stage: &Stage, forest: &Forest<'_>, at: usize) {
        let word = &forest.nodes[at];
        self.note_seen(at, word.next);
        let may_start = |&&rule: &&u32| stage.rules[rule as usize].pattern[0].0.passes(&word.facts);
        if let Some(&rule) = rules_at(stage, forest, at).iter().find(may_start) {
            self.enqueue(stage.order, at, rule);
        }
    }

    /// Tries again wherever a pattern saw a word from `start` to `end`. `before` is the live word before them.
    fn revisit(&mut self, stage: &Stage, forest: &Forest<'_>, before: usize, start: usize, end: usize) {
        let mut at = forest.nodes[before].next;
        while at <= end {
            self.restart(stage, forest, at);
            at = forest.nodes[at].next;
        }
        at = before;
        for _ in 0..REACH {
            if self.positions[at].seen >= start {
                self.restart(stage, forest, at);
            }
            if at == 0 || at + self.furthest <= start {
                break;
            }
            at = forest.nodes[at].previous;
        }
    }

    pub fn run(
        &mut self,
        stage: &Stage,
        choices: &[Choice],
        forest: &mut Forest<'_>,
        corpus: &mut dyn Corpus,
    ) -> Result<()> {
        self.positions.clear();
        self.positions.resize(forest.nodes.len(), Position::default());
        self.queue.clear();
        self.furthest = 0;
        let mut words = [None; MAX_ELEMENTS];
        std::iter::once(0).chain(forest.live()).for_each(|at| self.restart(stage, forest, at));
        while let Some(Reverse((_, at, first))) = self.queue.pop() {
            let at = at as usize;
            let position = &mut self.positions[at];
            if position.pending.take_if(|rule| *rule == first).is_none()
                || !forest.nodes[at].is_live
                || position.edits == MAX_EDITS
            {
                continue;
            }
            for &number in rules_at(stage, forest, at).iter().filter(|&&rule| rule >= first) {
                let rule = &stage.rules[number as usize];
                if !rule.pattern[0].0.passes(&forest.nodes[at].facts) {
                    continue;
                }
                let words = &mut words[..rule.pattern.len()];
                let mut search = Search { forest, rule, words, seen: self.positions[at].seen };
                search.words[0] = Some(at);
                let found = search.matches(1, forest.nodes[at].next, 1);
                self.note_seen(at, search.seen);
                if !found {
                    continue;
                }
                if stage.order == Order::ByRule && number > first {
                    self.enqueue(stage.order, at, number);
                    break;
                }
                let mut chosen = None;
                if let Some(Choosing { choice, phrase, dependent }) = rule.choice() {
                    let Some(pair) = words[phrase].zip(words[dependent]) else { continue };
                    let Some(best) = forest.choose(&choices[choice], pair, corpus)? else { continue };
                    chosen = Some(best);
                }
                let (before, end) =
                    (forest.nodes[at].previous, words.iter().flatten().max().map_or(at, |&end| end));
                if !apply(forest, rule, words, chosen) {
                    self.positions[at].edits += 1;
                }
                self.revisit(stage, forest, before, at, end);
                break;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::parse::corpus::NoCorpus;
    use crate::parse::grammar::{Choosing, Grammar, Step};
    use crate::parse::tests::any_sentence;

    /// Applies the first match of the whole sentence, as the paper describes it. False if there is none.
    fn step_naively(stage: &Stage, choices: &[Choice], forest: &mut Forest<'_>) -> bool {
        let positions: Vec<usize> = std::iter::once(0).chain(forest.live()).collect();
        let mut tries: Vec<_> =
            (0..stage.rules.len()).flat_map(|rule| positions.iter().map(move |&at| (rule, at))).collect();
        match stage.order {
            Order::ByRule => {}
            Order::Leftmost => tries.sort_by_key(|&(_, at)| at),
            Order::Rightmost => tries.sort_by_key(|&(_, at)| Reverse(at)),
        }
        let found = tries.into_iter().find_map(|(rule, at)| {
            let rule = &stage.rules[rule];
            let mut words = [None; MAX_ELEMENTS];
            Search { forest, rule, words: &mut words, seen: 0 }.matches(0, at, 0).then_some(())?;
            let Some(Choosing { choice, phrase: a, dependent: b }) = rule.choice() else {
                return Some((rule, words, None));
            };
            let chosen = forest.choose(&choices[choice], words[a].zip(words[b])?, &mut NoCorpus).unwrap()?;
            Some((rule, words, Some(chosen)))
        });
        found.map(|(rule, words, chosen)| apply(forest, rule, &words, chosen)).is_some()
    }

    proptest! {
        #![proptest_config(crate::seeded(300))]

        #[test]
        fn the_queue_gives_what_searching_anew_gives(sentence in any_sentence()) {
            for grammar in [Grammar::spanish(), Grammar::diluct()] {
                let (mut queued, mut naive) = (Forest::new(&grammar.lexicon), Forest::new(&grammar.lexicon));
                queued.plant(&sentence);
                naive.plant(&sentence);
                for step in &grammar.steps {
                    let Step::Stage(stage) = step else { continue };
                    Rewriter::default().run(stage, &grammar.choices, &mut queued, &mut NoCorpus).unwrap();
                    let ends = (0..10_000).any(|_| !step_naively(stage, &grammar.choices, &mut naive));
                    prop_assert!(ends, "rules undo each other");
                }
                let arcs = |forest: &Forest<'_>| forest.nodes.iter().map(|node| (node.head, node.reason)).collect::<Vec<_>>();
                prop_assert_eq!(arcs(&queued), arcs(&naive));
            }
        }
    }
}
