//! A distributional thesaurus: Lin's (1998) similarity over the dependency triples.

mod learn;

use foldhash::HashMap;
use serde::Serialize;

pub(super) use learn::{NEIGHBOURS, kind, learn};

use crate::Result;
use crate::store::Index;
use crate::text::{Class, RelationId, TermId};

/// The model, and its table: for each word, its nearest neighbours with their similarities.
pub(crate) const NAME: &str = "thesaurus";

/// How many shared contexts a [`Neighbour`] shows.
const SHOWN_CONTEXTS: usize = 5;

/// Lin's `I(w, r, w')`, from `|w, r, w'|`, `|*, r, *|`, `|w, r, *|` and `|*, r, w'|`. Only a context
/// where it is positive belongs to the word.
fn information(triple: u64, relation: u64, word: u64, context: u64) -> Option<f32> {
    let information = (triple as f64 * relation as f64 / (word as f64 * context as f64)).ln() as f32;
    (information > 0.0 && information.is_finite()).then_some(information)
}

/// A word that is used like another.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Neighbour {
    /// Its lemma.
    pub word: String,
    /// Its word class.
    pub class: Class,
    /// How alike the two are, from 0 to 1.
    pub score: f64,
    /// The shared contexts that are best attested for both words, such as `OBJ-OF beber`.
    pub contexts: Vec<String>,
}

#[derive(Clone, Copy)]
struct Context {
    information: f64,
    count: u64,
    /// `|*, r, w'|`
    total: u64,
}

type Contexts = HashMap<(RelationId, TermId), Context>;

/// A neighbour as the table holds it.
#[derive(Clone, Copy)]
pub(crate) struct Similar {
    pub term: TermId,
    pub similarity: f64,
}

impl Index {
    /// At most `limit` of a word's neighbours, nearest first. A rare word, or one added since, has none.
    pub(crate) fn neighbours(&self, word: TermId, limit: usize) -> Result<Vec<Similar>> {
        self.require_model(NAME)?;
        let list = self.table(NAME)?.weighted(&[word.0], |list| {
            list.iter()
                .take(limit)
                .map(|(term, similarity)| Similar { term: TermId(term), similarity })
                .collect()
        });
        Ok(list?.unwrap_or_default())
    }

    /// The similarity of `other`, if it is among the word's neighbours.
    pub(super) fn stored_similarity(&self, word: TermId, other: TermId) -> Result<Option<f64>> {
        let found =
            self.table(NAME)?.weighted(&[word.0], |list| list.iter().find(|entry| entry.0 == other.0))?;
        Ok(found.flatten().map(|(_, similarity)| similarity))
    }

    /// Each neighbour with the contexts that it shares with `word`, if one is given.
    pub(super) fn explained(&self, word: Option<TermId>, neighbours: Vec<Similar>) -> Result<Vec<Neighbour>> {
        let own = word.map(|word| self.contexts(word, None)).transpose()?.unwrap_or_default();
        let explain = |Similar { term, similarity }| {
            let shared = if own.is_empty() { Contexts::default() } else { self.contexts(term, Some(&own))? };
            Ok(self.neighbour(term, similarity, &own, &shared))
        };
        neighbours.into_iter().map(explain).collect()
    }

    /// [`Index::lin`] of two words, which are taken in one class if they can be.
    pub(super) fn lin_similarity(&self, first: &str, second: &str) -> Result<Neighbour> {
        let term = |word: &str, class: Option<TermId>| {
            let alike = class.and_then(|like| self.likeliest_term(word, Some(self.vocabulary().class(like))));
            alike.map_or_else(|| self.known_term(word, None), Ok)
        };
        let second = term(second, Some(term(first, None)?))?;
        self.lin(term(first, Some(second))?, second)
    }

    /// Lin's measure, worked out from the triples, so any pair will do.
    pub(super) fn lin(&self, first: TermId, second: TermId) -> Result<Neighbour> {
        let (own, other) = (self.contexts(first, None)?, self.contexts(second, None)?);
        let shared =
            own.iter().filter_map(|(key, context)| Some(context.information + other.get(key)?.information));
        let all: f64 = own.values().chain(other.values()).map(|context| context.information).sum();
        let score = if all > 0.0 { shared.fold(0.0, |sum, both| sum + both) / all } else { 0.0 };
        Ok(self.neighbour(second, score, &own, &other))
    }

    /// A word's contexts, or those of them that are `among` another word's.
    fn contexts(&self, word: TermId, among: Option<&Contexts>) -> Result<Contexts> {
        let (table, mut contexts) = (self.triple_table()?, Contexts::default());
        let triples: Vec<_> = table.of(word, None).collect::<Result<_>>()?;
        for group in triples.chunk_by(|a, b| a.0 == b.0) {
            let (all, own) =
                (table.count(None, Some(group[0].0), None)?, group.iter().map(|row| row.2).sum());
            for &(relation, partner, count) in group {
                let total = match among.map(|among| among.get(&(relation, partner))) {
                    Some(Some(context)) => context.total,
                    Some(None) => continue,
                    None => table.count(None, Some(relation), Some(partner))?,
                };
                if let Some(information) = information(count, all, own, total) {
                    contexts.insert(
                        (relation, partner),
                        Context { information: information.into(), count, total },
                    );
                }
            }
        }
        Ok(contexts)
    }

    fn neighbour(&self, word: TermId, score: f64, own: &Contexts, other: &Contexts) -> Neighbour {
        let vocabulary = self.vocabulary();
        let strength = |context: &Context| context.information * (context.count as f64).ln_1p();
        let distinct = other.iter().filter(|((relation, _), _)| !vocabulary.repeats_its_inverse(*relation));
        let shared = distinct.filter_map(|(&(relation, partner), context)| {
            let strength = strength(context).min(strength(own.get(&(relation, partner))?));
            Some((
                strength,
                format!("{} {}", vocabulary.relation_name(relation), vocabulary.term_text(partner)),
            ))
        });
        let mut shared: Vec<_> = shared.collect();
        shared.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        let contexts = shared.into_iter().take(SHOWN_CONTEXTS).map(|(_, context)| context).collect();
        Neighbour { word: vocabulary.term_text(word).into(), class: vocabulary.class(word), score, contexts }
    }
}
