//! Any number of candidate heads for one phrase, as a parser has them.

use serde::Serialize;

use super::counts::Counts;
use super::{Candidate, Method};
use crate::Result;
use crate::store::Index;
use crate::text::Class;

/// One of the heads that could take a phrase.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RankedHead {
    /// Its position among the heads that were given, from 0.
    pub position: usize,
    /// Its score, if the method has one. The default method's is a logarithm: the difference of
    /// two scores is the log-odds of the one head against the other.
    pub score: Option<f64>,
}

impl Index {
    /// Orders the `heads` that could take the `phrase`, a preposition and a noun, best first. Give them in
    /// the order of the sentence: a noun right after a verb counts as its object, and of two heads
    /// with the same score the later one wins.
    pub fn rank_heads(
        &self,
        heads: &[(Class, &str)],
        phrase: [&str; 2],
        method: Method,
    ) -> Result<Vec<RankedHead>> {
        self.checked(|| {
            let terms: Vec<_> = heads.iter().map(|&(class, word)| (class, self.term(word, class))).collect();
            let (preposition, noun) = (self.preposition(phrase[0]), self.term(phrase[1], Class::Noun));
            let having = |at: usize, class| heads.get(at).is_some_and(|head| head.0 == class).then_some(at);
            let mut scores = vec![None; terms.len()];
            for scorer in method.scorers() {
                for (at, &(class, head)) in terms.iter().enumerate() {
                    let rival = match class {
                        Class::Verb => having(at + 1, Class::Noun),
                        Class::Noun => having(at.wrapping_sub(1), Class::Verb),
                        Class::Adjective | Class::Adverb => None,
                    };
                    let candidate =
                        Candidate { class, head, preposition, noun, rival: rival.and_then(|at| terms[at].1) };
                    let counts = Counts::silent(self, candidate, [heads[at].1, phrase[0], phrase[1]]);
                    scores[at] = scorer.score(candidate, &mut counts.beside(rival.map(|at| heads[at].1)))?;
                }
                if scores.iter().any(Option::is_some) {
                    break;
                }
            }
            let ranked =
                scores.into_iter().enumerate().map(|(position, score)| RankedHead { position, score });
            let mut ranked: Vec<_> = ranked.rev().collect();
            let score = |head: &RankedHead| head.score.unwrap_or(f64::NEG_INFINITY);
            ranked.sort_by(|a, b| score(b).total_cmp(&score(a)));
            Ok(ranked)
        })
    }
}
