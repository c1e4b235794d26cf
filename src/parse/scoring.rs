//! How well does a word suit a dependent as its head? Conditions, weights, and the choice among heads.

use super::corpus::Corpus;
use super::forest::{Forest, Node};
use super::grammar::{Choice, Comparison, Condition, Flag, Measure, Weight};
use crate::Result;
use crate::text::{Features, Upos};

/// How many words up the right edge of a phrase are candidates, besides its top.
const MAX_EDGE: usize = 20;

/// For each round of scoring, how far behind the lead an arc may be and still take part, for each unit of weight
/// that is still to come.
const REACHES: [f32; 3] = [f32::INFINITY, 2.0, 2.0];

/// The grammar's own terms come first, then the counts of one word, then the rarer counts of pairs.
fn round_of(weight: &Weight) -> usize {
    match weight.measure {
        Measure::One | Measure::Past(_) | Measure::Distance => 0,
        Measure::Attraction => 1,
        Measure::Affinity | Measure::Agency => 2,
    }
}

/// An arc that is a candidate in a choice, or its outcome.
#[derive(Clone, Copy)]
pub(super) struct Chosen {
    pub head: usize,
    pub dependent: usize,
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

    /// The sum of the weights of one round, for an arc that passes over the candidates in `past`.
    fn score(
        &self,
        weights: &[Weight],
        round: usize,
        arc: Chosen,
        past: &[Chosen],
        corpus: &mut dyn Corpus,
    ) -> Result<f32> {
        let Chosen { head, dependent, .. } = arc;
        let (mut score, word) = (0.0, &self.nodes[dependent]);
        let via = &self.nodes[word.via];
        let counts = |weight: &&Weight| {
            round_of(weight) == round && self.all_hold(&weight.conditions, head, dependent)
        };
        for weight in weights.iter().filter(counts) {
            let measure = match &weight.measure {
                Measure::One => 1.0,
                Measure::Past(test) => {
                    past.iter().filter(|arc| test.passes(&self.nodes[arc.head].facts)).count() as f32
                }
                Measure::Distance => (head.abs_diff(dependent) as f32).ln(),
                Measure::Attraction | Measure::Affinity if !via.is(Upos::Adp) => 0.0,
                Measure::Attraction => corpus.attraction(&self.nodes[head], &via.lemma)?,
                Measure::Affinity => corpus.affinity(&self.nodes[head], &via.lemma, word)?,
                Measure::Agency => corpus.agency(&self.nodes[head], self.referent(head, dependent))?,
            };
            score += weight.value * measure;
        }
        Ok(score)
    }

    /// The arc with the best score above `floor`; of equals, the first. Lookups cost more than all else, so
    /// the corpus is asked only about arcs that are close to the lead, and only while the outcome is open.
    pub fn best(
        &self,
        weights: &[Weight],
        arcs: &mut [Chosen],
        floor: f32,
        corpus: &mut dyn Corpus,
    ) -> Result<Option<Chosen>> {
        let lead = |arcs: &[Chosen]| arcs.iter().map(|arc| arc.score).fold(floor, f32::max);
        for (round, reach) in REACHES.into_iter().enumerate() {
            if round > 0 {
                let weight: f32 = weights
                    .iter()
                    .filter(|weight| round_of(weight) >= round)
                    .map(|weight| weight.value.abs())
                    .sum();
                let least = lead(arcs) - reach * weight;
                arcs.iter_mut().filter(|arc| arc.score < least).for_each(|arc| arc.score = f32::NEG_INFINITY);
                if arcs.iter().filter(|arc| arc.score >= least).count()
                    + usize::from(floor.is_finite() && floor >= least)
                    < 2
                {
                    break;
                }
            }
            for at in 0..arcs.len() {
                if arcs[at].score.is_finite() {
                    arcs[at].score += self.score(weights, round, arcs[at], &arcs[..at], corpus)?;
                }
            }
        }
        let lead = lead(arcs);
        Ok(arcs.iter().find(|arc| arc.score == lead && lead > floor).copied())
    }

    /// The best head for `dependent` on the right edge of `phrase`. Of equals, the nearest.
    pub fn choose(
        &self,
        choice: &Choice,
        (phrase, dependent): (usize, usize),
        corpus: &mut dyn Corpus,
    ) -> Result<Option<Chosen>> {
        let edge = std::iter::successors(Some(self.nodes[phrase].last), |&at| Some(self.nodes[at].head));
        let (mut candidates, mut count) =
            ([Chosen { head: 0, dependent, relation: Flag::DEP, score: 0.0 }; MAX_EDGE + 1], 0);
        for head in edge.take_while(|&at| at != phrase).take(MAX_EDGE).chain([phrase]) {
            let offer =
                choice.offers.iter().find(|(_, conditions)| self.all_hold(conditions, head, dependent));
            if let Some(&(relation, _)) = offer {
                candidates[count] = Chosen { head, relation, ..candidates[count] };
                count += 1;
            }
        }
        let best = self.best(&choice.weights, &mut candidates[..count], f32::NEG_INFINITY, corpus)?;
        // Every conjunct hangs from the first.
        Ok(best.map(|best| match &self.nodes[best.head] {
            node if best.relation == Flag::CONJ && node.facts.relation == Some(Flag::CONJ) => {
                Chosen { head: node.head, ..best }
            }
            _ => best,
        }))
    }
}
