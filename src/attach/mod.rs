//! Which head takes this phrase? Each method scores one head at a time, and the best score wins.

mod association;
mod counts;
mod evidence;
mod formulas;
mod frames;
mod ranking;

use serde::{Deserialize, Serialize};

pub use evidence::Evidence;
pub use ranking::RankedHead;

use crate::Result;
use crate::store::Index;
use crate::text::{Class, RelationId, TermId};
use counts::Counts;

/// A way to score a head for a prepositional phrase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, clap::ValueEnum)]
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
    #[default]
    Association,
    /// The weights of the learned government patterns. It needs `learn frames`.
    Frames,
}

impl Method {
    fn scorer(self) -> &'static dyn Scorer {
        match self {
            Method::S => &formulas::S,
            Method::S2 => &formulas::S2,
            Method::Ll3 => &formulas::Ll3,
            Method::Feat => &formulas::Feat,
            Method::Association => &association::Association,
            Method::Frames => &frames::Frames,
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

trait Scorer {
    /// `None` if the corpus gives the method nothing to go on, which loses to any score.
    fn score(&self, candidate: Candidate, counts: &mut Counts<'_>) -> Result<Option<f64>>;
}

/// The word that takes the phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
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
#[non_exhaustive]
pub struct Attachment {
    /// `None` if the method cannot tell the two apart.
    pub decision: Option<Site>,
    /// The verb's score, if it has one.
    pub verb_score: Option<f64>,
    /// The first noun's score, if it has one.
    pub noun_score: Option<f64>,
    /// The method that decided.
    pub method: Method,
    /// Each count that the method used.
    pub evidence: Vec<Evidence>,
}

impl Index {
    /// Decides whether the verb or the first noun takes the phrase in `[verb, noun, preposition, noun]`.
    /// The words may be lemmas, inflected forms, or names such as `Banco_Central`.
    pub fn attach(&self, words: [&str; 4], method: Method) -> Result<Attachment> {
        let [verb, first, preposition, second] = words;
        let (relation, noun) = (self.preposition(preposition), self.term(second, Class::Noun));
        let mut evidence = Vec::new();
        let terms = [self.term(verb, Class::Verb), self.term(first, Class::Noun)];
        let mut score = |site, word, class| {
            let [head, rival] = if site == Site::Verb { terms } else { [terms[1], terms[0]] };
            let candidate = Candidate { class, head, preposition: relation, noun, rival };
            let mut counts = Counts::new(self, candidate, [word, preposition, second], site, &mut evidence);
            method.scorer().score(candidate, &mut counts)
        };
        let (verb_score, noun_score) =
            (score(Site::Verb, verb, Class::Verb)?, score(Site::Noun, first, Class::Noun)?);
        let decision = match verb_score.partial_cmp(&noun_score) {
            Some(std::cmp::Ordering::Greater) => Some(Site::Verb),
            Some(std::cmp::Ordering::Less) => Some(Site::Noun),
            _ => None,
        };
        Ok(Attachment { decision, verb_score, noun_score, method, evidence })
    }
}
