//! Weighing and ranking the variants of a new sentence, with a beam.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use serde::Serialize;

use super::clauses::{Phrase, clauses};
use super::pattern::{Link, link};
use super::shapes::open_heads;
use super::stored::Weights;
use crate::Result;
use crate::models::sweep::Chunker;
use crate::store::Index;
use crate::text::{Passage, RelationId, Sentence, Upos, lowercase};

/// Wide enough for all the 429 variants of seven dependents.
const BEAM: usize = 512;
/// Longer clauses are cut, so that each costs bounded time.
pub(crate) const MAX_RANKED_DEPENDENTS: usize = 40;

/// A head and the phrases that follow it without a break, with the ways to attach them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Clause {
    /// How many variants were weighed. Beyond 512, only the best partial variants are followed.
    pub weighed: usize,
    /// The heaviest variants, best first.
    pub variants: Vec<Variant>,
}

/// One way to attach the phrases of a clause.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Variant {
    /// Its probability. Those of all the weighed variants sum to 1.
    pub weight: f64,
    /// One for each phrase after the first, in their order.
    pub arcs: Vec<Government>,
}

/// A word and one phrase that it takes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Government {
    /// The governing word, as written.
    pub head: String,
    /// The preposition, or `OBJ`.
    pub relation: String,
    /// The main word of the phrase, as written.
    pub dependent: String,
    /// The head's number in the sentence, from 1.
    pub head_id: u32,
    /// The dependent's number.
    pub dependent_id: u32,
}

/// Whether `heads`, one for each phrase after the first, are those of some variant.
pub(crate) fn is_variant(clause: &[Phrase], heads: &[u8]) -> bool {
    (0..heads.len())
        .all(|at| open_heads(&heads[..at], link(clause[at + 1].link)).any(|head| head == heads[at]))
}

/// The variants of a clause, best first: each one's weight, and the head of each phrase after the first.
pub(crate) fn rank(weights: Weights<'_>, clause: &[Phrase]) -> Result<Vec<(f64, Vec<u8>)>> {
    let mut known = HashMap::default();
    let mut log_ratio = |head: u8, links: Vec<Link>| match known.entry((head, links)) {
        Entry::Occupied(entry) => Ok(*entry.get()),
        Entry::Vacant(entry) => {
            let Phrase { term, class, .. } = clause[usize::from(head)];
            weights.of_links(term, class, &entry.key().1).map(|ratio| *entry.insert(ratio.ln()))
        }
    };
    let mut beam = vec![(0.0, Vec::new())];
    for phrase in clause.iter().skip(1) {
        let (next, mut grown) = (link(phrase.link), Vec::new());
        for (score, heads) in &beam {
            for head in open_heads(heads, next) {
                // Only this head's feature changes, so the others need not be looked at.
                let gain = if weights.separately {
                    log_ratio(head, vec![next])?
                } else {
                    let taken = heads.iter().zip(&clause[1..]).filter(|&(&other, _)| other == head);
                    let before: Vec<Link> = taken.map(|(_, phrase)| link(phrase.link)).collect();
                    log_ratio(head, [&before[..], &[next]].concat())? - log_ratio(head, before)?
                };
                let prior = (heads.len() - usize::from(head)) as f64 * weights.prior.ln();
                grown.push((score + gain + prior, [&heads[..], &[head]].concat()));
            }
        }
        grown.sort_by(|a, b| b.0.total_cmp(&a.0));
        grown.truncate(BEAM);
        beam = grown;
    }
    let best = beam[0].0;
    let sum: f64 = beam.iter().map(|(score, _)| (score - best).exp()).sum();
    Ok(beam.into_iter().map(|(score, heads)| ((score - best).exp() / sum, heads)).collect())
}

impl Index {
    /// Weighs the attachment variants of each clause of a tagged sentence, and gives the `limit` best
    /// of each. It needs the `frames` model.
    pub fn variants(&self, sentence: &Sentence, limit: usize) -> Result<Vec<Clause>> {
        self.checked(|| {
            let (weights, mut passage, mut found) = (Weights::of(self)?, Passage::default(), Vec::new());
            passage.push_sentence(sentence);
            clauses(
                &mut Chunker::new(self, &passage),
                0..sentence.words.len(),
                MAX_RANKED_DEPENDENTS,
                |clause| found.extend((clause.len() > 1).then(|| clause.to_vec())),
            );
            let describe = |clause: &Vec<Phrase>| {
                let ranked = rank(weights, clause)?;
                let variant = |(weight, heads): &(f64, Vec<u8>)| {
                    let arcs = heads.iter().zip(&clause[1..]);
                    let arcs = arcs
                        .map(|(&head, phrase)| self.government(sentence, &clause[usize::from(head)], phrase));
                    Variant { weight: *weight, arcs: arcs.collect() }
                };
                Ok(Clause {
                    weighed: ranked.len(),
                    variants: ranked.iter().take(limit).map(variant).collect(),
                })
            };
            found.iter().map(describe).collect()
        })
    }

    fn government(&self, sentence: &Sentence, head: &Phrase, phrase: &Phrase) -> Government {
        let (relations, before) = (&self.vocabulary().relations, &sentence.words[..phrase.position as usize]);
        let is_known = |relation: RelationId| (relation.name() as usize) < relations.len();
        let relation = match before.iter().rfind(|word| word.upos == Some(Upos::Adp)) {
            Some(preposition) if !is_known(phrase.link) => lowercase(&preposition.form).into(),
            _ => relations.get(phrase.link.name()).into(),
        };
        let form = |phrase: &Phrase| sentence.words[phrase.position as usize].form.to_string();
        Government {
            head: form(head),
            relation,
            dependent: form(phrase),
            head_id: head.position + 1,
            dependent_id: phrase.position + 1,
        }
    }
}
