//! How well does a word suit a dependent as its head? Conditions, weights, and the choice among heads.

use super::corpus::Corpus;
use super::forest::{Forest, Node};
use super::grammar::{Choice, Comparison, Condition, Flag, Measure, Weight};
use crate::Result;
use crate::text::{Features, Upos};

/// How many words up the right edge of a phrase are candidates, besides its top.
const MAX_EDGE: usize = 20;

/// The outcome of a choice.
#[derive(Clone, Copy)]
pub(super) struct Chosen {
    pub head: usize,
    pub relation: Flag,
    pub score: f32,
}

fn share(a: &Node, b: &Node, values: &[Features]) -> bool {
    values.iter().all(|&value| a.facts.features.has(value) == b.facts.features.has(value))
}

/// A finite verb agrees with a subject, which is of the third person unless it says otherwise, and may be
/// plural by coordination.
fn agree(head: &Node, dependent: &Node) -> bool {
    let (features, mut other) = (head.facts.features, dependent.facts.features);
    if features.has(Features::FINITE) && !dependent.is_verb() {
        if !other.has(Features::FIRST | Features::SECOND) {
            other = other | Features::THIRD;
        }
        if dependent.facts.flags.has(Flag::CONJ) {
            other = other | Features::PLURAL;
        }
    }
    features.agrees(other)
}

impl Forest<'_> {
    #[inline]
    pub fn holds(&self, condition: &Condition, head: usize, dependent: usize) -> bool {
        match condition {
            Condition::Head(test) => test.passes(&self.nodes[head].facts),
            Condition::Dependent(test) => test.passes(&self.nodes[dependent].facts),
            Condition::Above(test) => test.passes(&self.nodes[self.nodes[head].head].facts),
            Condition::Is(comparison, wanted) => self.compare(*comparison, head, dependent) == *wanted,
        }
    }

    /// The dependent, or for the relative pronoun of a clause that modifies a noun, that noun.
    fn referent(&self, head: usize, dependent: usize) -> &Node {
        let (mut clause, word) = (&self.nodes[head], &self.nodes[dependent]);
        if !word.facts.features.has(Features::RELATIVE) {
            return word;
        }
        if clause.facts.relation == Some(Flag::CONJ) {
            clause = &self.nodes[clause.head];
        }
        let modifies = clause
            .facts
            .relation
            .is_some_and(|relation| self.lexicon.relation_name(relation).starts_with("acl"));
        if modifies { &self.nodes[clause.head] } else { word }
    }

    fn compare(&self, comparison: Comparison, head: usize, dependent: usize) -> bool {
        use Features as F;
        let (a, b) = (&self.nodes[head], &self.nodes[dependent]);
        match comparison {
            Comparison::Agree => agree(a, self.referent(head, dependent)),
            Comparison::Before => dependent < head,
            Comparison::Adjacent => head + 1 == b.first,
            Comparison::SameTag => a.facts.tag == b.facts.tag,
            Comparison::SameLemma => a.lemma == b.lemma,
            Comparison::SameNumber => share(a, b, &[F::SINGULAR, F::PLURAL]),
            Comparison::SameTense => {
                share(a, b, &[F::PRESENT, F::PAST, F::IMPERFECT, F::FUTURE, F::CONDITIONAL, F::SUBJUNCTIVE])
            }
            Comparison::SameVia => self.nodes[a.via].lemma == self.nodes[b.via].lemma,
        }
    }

    pub fn all_hold(&self, conditions: &[Condition], head: usize, dependent: usize) -> bool {
        conditions.iter().all(|condition| self.holds(condition, head, dependent))
    }

    /// The score of an arc that passes over the candidates in `past`.
    pub fn score(
        &self,
        weights: &[Weight],
        (head, dependent): (usize, usize),
        past: &[(usize, Flag)],
        corpus: &mut dyn Corpus,
    ) -> Result<f32> {
        let (mut score, word) = (0.0, &self.nodes[dependent]);
        let via = &self.nodes[word.via];
        for weight in weights.iter().filter(|weight| self.all_hold(&weight.conditions, head, dependent)) {
            let measure = match &weight.measure {
                Measure::One => 1.0,
                Measure::Past(test) => {
                    past.iter().filter(|&&(at, _)| test.passes(&self.nodes[at].facts)).count() as f32
                }
                Measure::Distance => (head.abs_diff(dependent) as f32).ln(),
                Measure::Affinity if !via.is(Upos::Adp) => corpus.fit(&self.nodes[head], word)?,
                Measure::Attraction if !via.is(Upos::Adp) => 0.0,
                Measure::Attraction => corpus.attraction(&self.nodes[head], &via.lemma)?,
                Measure::Affinity => corpus.affinity(&self.nodes[head], &via.lemma, word)?,
                Measure::Agency => corpus.agency(&self.nodes[head], self.referent(head, dependent))?,
            };
            score += weight.value * measure;
        }
        Ok(score)
    }

    /// The best head for `dependent` on the right edge of `phrase`. Of equals, the nearest.
    pub fn choose(
        &self,
        choice: &Choice,
        (phrase, dependent): (usize, usize),
        corpus: &mut dyn Corpus,
    ) -> Result<Option<Chosen>> {
        let edge = std::iter::successors(Some(self.nodes[phrase].last), |&at| Some(self.nodes[at].head));
        let (mut candidates, mut count) = ([(0, Flag::DEP); MAX_EDGE + 1], 0);
        for head in edge.take_while(|&at| at != phrase).take(MAX_EDGE).chain([phrase]) {
            let offer =
                choice.offers.iter().find(|(_, conditions)| self.all_hold(conditions, head, dependent));
            if let Some(&(relation, _)) = offer {
                candidates[count] = (head, relation);
                count += 1;
            }
        }
        let mut best: Option<Chosen> = None;
        for (at, &(head, relation)) in candidates[..count].iter().enumerate() {
            let score = self.score(&choice.weights, (head, dependent), &candidates[..at], corpus)?;
            if best.is_none_or(|best| score > best.score) {
                best = Some(Chosen { head, relation, score });
            }
        }
        // Every conjunct hangs from the first.
        Ok(best.map(|best| match &self.nodes[best.head] {
            node if best.relation == Flag::CONJ && node.facts.relation == Some(Flag::CONJ) => {
                Chosen { head: node.head, ..best }
            }
            _ => best,
        }))
    }
}
