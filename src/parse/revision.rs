//! Renames and turns the arcs of a finished tree.

use super::corpus::Corpus;
use super::forest::Forest;
use super::grammar::{Flag, Revision, Weight};
use super::scoring::Chosen;
use crate::Result;

impl Forest<'_> {
    fn has_relation(&self, word: usize, relation: Flag) -> bool {
        self.nodes[word].facts.relation == Some(relation)
    }

    /// Gives the root, which turning may change.
    pub fn revise(&mut self, revision: &Revision, root: usize, corpus: &mut dyn Corpus) -> Result<usize> {
        match revision {
            Revision::Label { from, to, conditions } => {
                for word in 1..self.end() {
                    let head = self.nodes[word].head;
                    if self.has_relation(word, *from) && self.all_hold(conditions, head, word) {
                        self.link(head, word, *to);
                    }
                }
            }
            Revision::Elect { from, to, weights } => self.elect(*from, *to, weights, corpus)?,
            Revision::Turn(relation) => return Ok(self.turn(*relation, root)),
        }
        Ok(root)
    }

    fn elect(&mut self, from: Flag, to: Flag, weights: &[Weight], corpus: &mut dyn Corpus) -> Result<()> {
        let arc = |dependent: usize| Chosen {
            head: self.nodes[dependent].head,
            dependent,
            relation: to,
            score: 0.0,
        };
        let mut arcs: Vec<Chosen> =
            (1..self.end()).filter(|&word| self.has_relation(word, from)).map(arc).collect();
        arcs.sort_by_key(|arc| arc.head);
        for rivals in arcs.chunk_by_mut(|a, b| a.head == b.head) {
            if let Some(Chosen { head, dependent, score, .. }) = self.best(weights, rivals, 0.0, corpus)? {
                self.link(head, dependent, to);
                self.nodes[dependent].reason.score = Some(score);
            }
        }
        Ok(())
    }

    /// The first dependent with the relation inherits its head's place and dependents, and the head hangs
    /// from it by that relation. The words of a unit stay together.
    fn turn(&mut self, relation: Flag, root: usize) -> usize {
        if !(1..self.end()).any(|word| self.has_relation(word, relation)) {
            return root;
        }
        let order = self.top_down(vec![root]);
        let mut heirs = vec![0; self.nodes.len()];
        for word in (1..self.end()).rev().filter(|&word| self.has_relation(word, relation)) {
            heirs[self.nodes[word].head] = word;
        }
        let mut successors: Vec<usize> = (0..self.nodes.len()).collect();
        for &word in order.iter().rev().filter(|&&word| heirs[word] != 0) {
            successors[word] = successors[heirs[word]];
        }
        // The arc that the heir of each word takes over.
        let mut arcs: Vec<_> =
            self.nodes.iter().map(|node| (node.head, node.facts.relation, node.reason)).collect();
        for word in order {
            let (head, own, reason) = arcs[word];
            if heirs[word] != 0 {
                self.nodes[word].reason = self.nodes[heirs[word]].reason;
                arcs[heirs[word]] = arcs[word];
                self.link(successors[word], word, relation);
            } else if !self.has_relation(word, Flag::FIXED) || heirs[self.nodes[word].head] == word {
                let own = own.filter(|&own| own != relation || heirs[head] == 0).unwrap_or(Flag::DEP);
                self.link(successors[head], word, own);
                self.nodes[word].reason = reason;
            }
        }
        successors[root]
    }
}
