//! The classes or synsets that a word prefers in a relation.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::classes::CLASS_PATTERNS;
use super::hypernyms::{self, Propagation};
use crate::store::{Index, Mapped, TRIPLES};
use crate::taxonomy::{Classes, SynsetId, Taxonomy};
use crate::text::{Class, RelationId, TermId};
use crate::{Error, Result};

/// What [`Index::prefers`] lists, and by which score.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Preferring {
    /// Synsets, by Resnik's selectional association.
    Association,
    /// Synsets, by counts that weigh 1/level and are summed (Calvo 2008).
    Summed,
    /// Synsets, by counts that are shared among senses and averaged (Calvo, Gelbukh and Kilgarriff 2005).
    Averaged,
    /// Semantic classes, by the counts of their patterns (Calvo 2008).
    Classes,
}

/// A class or synset that a word takes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Preference {
    /// The class, or the synset's first words.
    pub name: String,
    /// The synset's id, such as `07881800-n`.
    pub synset: Option<String>,
    /// Higher is more preferred.
    pub score: f64,
}

impl Index {
    /// The `limit` kinds of noun that `word` most prefers in `relation`, which is a preposition, `>`
    /// for the object or `<` for the subject. By default they are synsets by association, or classes
    /// if the index has only those.
    pub fn prefers(
        &self,
        word: &str,
        relation: &str,
        by: Option<Preferring>,
        limit: usize,
    ) -> Result<Vec<Preference>> {
        self.checked(|| {
            let only_classes = self.has_model(Classes::MODEL) && !self.has_model(Taxonomy::MODEL);
            let by = by.unwrap_or(if only_classes { Preferring::Classes } else { Preferring::Association });
            self.require_model(match by {
                Preferring::Association if self.has_model(Taxonomy::MODEL) => Taxonomy::MODEL,
                Preferring::Classes => Classes::MODEL,
                _ => hypernyms::NAME,
            })?;
            let relation = self.relation(relation).ok_or_else(|| {
                Error::Usage(format!(
                    "the corpus has no relation `{relation}`; give a preposition, '>' or '<'"
                ))
            })?;
            let class = matches!(relation, RelationId::SUBJECT | RelationId::OBJECT).then_some(Class::Verb);
            let head = self.known_term(word, class).or_else(|_| self.known_term(word, None))?;
            let mut preferences = match by {
                Preferring::Association => self.named(self.associated(head, relation)?)?,
                Preferring::Summed => {
                    self.named(self.propagated(Propagation::Summed, (head, relation), &[])?)?
                }
                Preferring::Averaged => {
                    self.named(self.propagated(Propagation::Averaged, (head, relation), &[])?)?
                }
                Preferring::Classes => {
                    let names = &self.mapped::<Classes>()?.names;
                    let named =
                        |(class, score)| Preference { name: names.get(class).into(), synset: None, score };
                    let list = self
                        .table(CLASS_PATTERNS)?
                        .weighted(&[head.0, relation.0], |list| list.iter().map(named).collect());
                    list?.unwrap_or_default()
                }
            };
            preferences.sort_by(|a, b| {
                b.score.total_cmp(&a.score).then_with(|| (&a.name, &a.synset).cmp(&(&b.name, &b.synset)))
            });
            preferences.truncate(limit);
            Ok(preferences)
        })
    }

    fn named(&self, scores: HashMap<SynsetId, f64>) -> Result<Vec<Preference>> {
        let Taxonomy { names, ids, .. } = self.mapped()?;
        let named = |(SynsetId(at), score)| Preference {
            name: names.get(at).into(),
            synset: Some(ids.get(at).into()),
            score,
        };
        Ok(scores.into_iter().filter(|&(_, score)| score > 0.0).map(named).collect())
    }

    /// `P(synset | head, relation) · log2(P(synset | head, relation) / P(synset))`, with each count
    /// shared among the noun's senses by their priors.
    fn associated(&self, head: TermId, relation: RelationId) -> Result<HashMap<SynsetId, f64>> {
        let (taxonomy, mut total): (&Taxonomy, _) = (self.mapped()?, 0.0);
        let mut scores = HashMap::<SynsetId, f64>::default();
        for (noun, count) in self.table(TRIPLES)?.group(head, relation)? {
            for sense in self.senses_of(noun)? {
                let amount = count as f64 * f64::from(sense.prior);
                total += amount;
                taxonomy
                    .ancestors(sense.synset)
                    .iter()
                    .for_each(|above| *scores.entry(above.synset).or_default() += amount);
            }
        }
        for (&synset, score) in &mut scores {
            let (share, usual) = (*score / total, f64::from(taxonomy.facts(synset).corpus_share));
            *score = if usual > 0.0 { share * (share / usual).log2() } else { 0.0 };
        }
        Ok(scores)
    }
}
