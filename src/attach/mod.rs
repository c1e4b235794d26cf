//! Which head takes this phrase? Each method scores one head at a time, and the best score wins.

mod association;
mod classes;
mod combined;
mod counts;
mod doubts;
mod em;
mod evidence;
mod formulas;
mod frames;
mod lasim;
mod lexical;
mod near;
mod phrases;
mod ranking;
mod requirements;
mod substitutes;
mod training;

use serde::{Deserialize, Serialize};

pub(crate) use combined::{Design, Labelled, Measured, Weights, logistic, weights_table};
pub(crate) use doubts::{Arbiter, Doubt, Verdict};
pub use evidence::Evidence;
pub use ranking::RankedHead;
pub(crate) use training::{Fold, Trainer};

use crate::Result;
use crate::store::Index;
use crate::text::{Class, RelationId, TermId};
use counts::Counts;

/// A way to score a head for a prepositional phrase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The count of the triple.
    S,
    /// The count of the triple times that of the head with the preposition.
    S2,
    /// The three-way log-likelihood of the triple.
    Ll3,
    /// The simplified Roth features: a sum of four log-probabilities.
    Feat,
    /// Smoothed lexical association of the head with the preposition. It always decides.
    Association,
    /// The web-count method, on the index's own patterns.
    Near,
    /// The counts of semantic classes. It needs `learn classes`.
    Classes,
    /// S2, backing off to the second noun's hypernyms. It needs `learn hypernyms`.
    Wordnet,
    /// S2, backing off to the second noun's neighbours. It needs `learn thesaurus`.
    Thesaurus,
    /// Association, re-estimated over the corpus's ambiguous cases. It needs `learn em`.
    Em,
    /// The weights of the learned government patterns. It needs `learn frames`.
    Frames,
    /// Whether the head requires the noun, or the noun the head. It needs `learn clusters`.
    Requirements,
    /// Lexical association, averaged over similar words. It needs `learn clusters`.
    Lasim,
    /// All the evidence that the index has, weighed together. It always decides, with a probability.
    #[default]
    Combined,
    /// The share of the head's occurrences that have the phrase's class. It needs `learn classes`.
    #[serde(rename = "class-rate")]
    ClassRate,
}

impl Method {
    /// In the order in which they are scored.
    pub(crate) const ALL: [Method; 15] = [
        Method::S,
        Method::S2,
        Method::Ll3,
        Method::Feat,
        Method::Association,
        Method::Near,
        Method::Classes,
        Method::ClassRate,
        Method::Wordnet,
        Method::Thesaurus,
        Method::Em,
        Method::Frames,
        Method::Requirements,
        Method::Lasim,
        Method::Combined,
    ];

    /// Its scorer, then each fallback.
    fn scorers(self) -> impl Iterator<Item = &'static dyn Scorer> {
        std::iter::successors(Some(self.scorer()), |scorer| scorer.fallback())
    }

    fn scorer(self) -> &'static dyn Scorer {
        match self {
            Method::S => &formulas::S,
            Method::S2 => &formulas::S2,
            Method::Ll3 => &formulas::Ll3,
            Method::Feat => &formulas::Feat,
            Method::Association => &association::Association,
            Method::Near => &near::Near,
            Method::Classes => &classes::ByClass::Published,
            Method::ClassRate => &classes::ByClass::Rate,
            Method::Wordnet => &substitutes::Wordnet,
            Method::Thesaurus => &substitutes::Thesaurus,
            Method::Em => &em::Em,
            Method::Combined => &combined::Combined,
            Method::Frames => &frames::Frames,
            Method::Requirements => &requirements::Requirements,
            Method::Lasim => &lasim::Lasim,
        }
    }
}

/// A head and a phrase that it might take. `None` stands for a word that the corpus lacks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub class: Class,
    pub head: Option<TermId>,
    pub preposition: Option<RelationId>,
    pub noun: Option<TermId>,
    /// The other half of a verb and its object, if both could take the phrase.
    pub rival: Option<TermId>,
}

impl Candidate {
    /// The head and the preposition, if the corpus has both.
    fn slot(self) -> Option<(TermId, RelationId)> {
        self.head.zip(self.preposition)
    }
}

trait Scorer {
    /// `None` if the corpus gives the method nothing to go on, which loses to any score.
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>>;

    /// What scores the heads if none of them has a score.
    fn fallback(&self) -> Option<&'static dyn Scorer> {
        None
    }
}

/// The word that takes the phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Site {
    /// The verb.
    #[serde(rename = "V")]
    Verb,
    /// The first noun.
    #[serde(rename = "N")]
    Noun,
}

/// A decision and its grounds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Attachment {
    /// `None` if the method cannot tell the two apart.
    pub decision: Option<Site>,
    /// The probability that the decision is right. Only [`Method::Combined`] has one.
    pub probability: Option<f64>,
    /// The verb's score, if it has one.
    pub verb_score: Option<f64>,
    /// The first noun's score, if it has one.
    pub noun_score: Option<f64>,
    /// The method that decided.
    pub method: Method,
    /// Each count that the method used.
    pub evidence: Vec<Evidence>,
    /// Those of the four words that the corpus lacks in their role, so that no count speaks for them.
    pub unknown: Vec<String>,
}

impl Index {
    /// Decides whether the verb or the first noun takes the phrase in `[verb, noun, preposition, noun]`.
    /// The words may be lemmas, inflected forms, or names such as `Banco_Central`.
    pub fn attach(&self, words: [&str; 4], method: Method) -> Result<Attachment> {
        self.checked(|| {
            let (candidates, mut evidence, mut scores) = (self.candidates(words), Vec::new(), [None; 2]);
            for scorer in method.scorers() {
                for (at, site) in [Site::Verb, Site::Noun].into_iter().enumerate() {
                    let (candidate, typed) = candidates[at];
                    let counts = Counts::new(self, candidate, typed, site, &mut evidence);
                    scores[at] = scorer.score(candidate, &mut counts.beside(Some(words[1 - at])))?;
                }
                if scores != [None; 2] {
                    break;
                }
            }
            let [verb_score, noun_score] = scores;
            let odds = verb_score
                .zip(noun_score)
                .filter(|_| method == Method::Combined)
                .map(|(verb, noun)| verb - noun);
            let decision = match verb_score.partial_cmp(&noun_score) {
                Some(std::cmp::Ordering::Greater) => Some(Site::Verb),
                Some(std::cmp::Ordering::Less) => Some(Site::Noun),
                _ => odds.map(|_| Site::Verb),
            };
            let probability = odds.map(|odds| logistic(odds.abs()));
            let [(verb, _), (noun, _)] = candidates;
            let lacking =
                [verb.head.is_none(), noun.head.is_none(), verb.preposition.is_none(), verb.noun.is_none()];
            let unknown =
                words.into_iter().zip(lacking).filter(|word| word.1).map(|word| word.0.into()).collect();
            Ok(Attachment { decision, probability, verb_score, noun_score, method, evidence, unknown })
        })
    }

    /// The verb and the first noun, each with its head, preposition and noun as typed.
    fn candidates<'w>(
        &self,
        [verb, first, relation, second]: [&'w str; 4],
    ) -> [(Candidate, [&'w str; 3]); 2] {
        let (preposition, noun) = (self.preposition(relation), self.term(second, Class::Noun));
        let (verb_term, noun_term) = (self.term(verb, Class::Verb), self.term(first, Class::Noun));
        [(Class::Verb, verb, verb_term, noun_term), (Class::Noun, first, noun_term, verb_term)].map(
            |(class, word, head, rival)| {
                (Candidate { class, head, preposition, noun, rival }, [word, relation, second])
            },
        )
    }
}
