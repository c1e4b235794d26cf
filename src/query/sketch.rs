//! A word's typical partners, by relation.

use serde::Serialize;

use crate::Result;
use crate::store::{Index, Partners, SKETCHES};
use crate::text::{Class, RelationId, TermId, TreeRelation};

/// How much of a sketch to give.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SketchOptions {
    /// The word's class, if not its commonest.
    pub class: Option<Class>,
    /// The most partners in each relation.
    pub limit: usize,
    /// The most prepositional relations, commonest first.
    pub prepositions: usize,
}

impl Default for SketchOptions {
    fn default() -> SketchOptions {
        SketchOptions { class: None, limit: 10, prepositions: 8 }
    }
}

/// A word sketch. [`Index::examples`] gives the sentences behind each partner.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Sketch {
    /// The word as the tables spell it.
    pub lemma: String,
    /// Its class.
    pub class: Class,
    /// The chunks that it heads.
    pub frequency: u64,
    /// Subjects, objects and modifiers first, then the other relations of trees, then the prepositions.
    pub relations: Vec<SketchRelation>,
}

/// One column of a sketch.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct SketchRelation {
    /// The relation, with the word as its head: `OBJ` lists its objects, and `OBJ-OF` its verbs.
    pub relation: String,
    /// All the word's triples in this relation.
    pub count: u64,
    /// Best first.
    pub partners: Vec<Partner>,
}

/// A word that goes with the sketch's word.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Partner {
    /// Its lemma or name.
    pub partner: String,
    /// Its class.
    pub class: Class,
    /// The count of the triple.
    pub count: u64,
    /// The triple's logDice.
    pub score: f64,
}

impl Index {
    /// The sketch of a lemma, an inflected word or a name.
    pub fn sketch(&self, word: &str, options: &SketchOptions) -> Result<Sketch> {
        let vocabulary = self.vocabulary();
        let term = self.known_term(word, options.class)?;
        let mut relations = self.partners(term, options.limit)?;
        relations
            .retain(|&(id, _)| !id.is_inverse() || vocabulary.tree_relation(id) != Some(TreeRelation::And));
        relations.sort_by_key(|&(id, ref partners)| {
            let rank = vocabulary
                .is_preposition(id)
                .then(|| (std::cmp::Reverse(partners.total), vocabulary.relations.bytes(id.name())));
            (rank, vocabulary.tree_relation(id), id)
        });
        let grammatical = relations.partition_point(|&(id, _)| !vocabulary.is_preposition(id));
        relations.truncate(grammatical.saturating_add(options.prepositions));
        let relations = relations.into_iter().map(|(id, Partners { total, best })| {
            let partners = best.into_iter().take(options.limit).map(|(partner, count)| Partner {
                partner: vocabulary.term_text(partner).to_owned(),
                class: vocabulary.class(partner),
                count,
                score: Partners::log_dice(count, total, vocabulary.term_counts(partner).triples),
            });
            SketchRelation {
                relation: vocabulary.relation_name(id),
                count: total,
                partners: partners.collect(),
            }
        });
        Ok(Sketch {
            lemma: vocabulary.term_text(term).to_owned(),
            class: vocabulary.class(term),
            frequency: vocabulary.term_counts(term).occurrences,
            relations: relations.collect(),
        })
    }

    fn partners(&self, term: TermId, limit: usize) -> Result<Vec<(RelationId, Partners)>> {
        if limit <= Partners::STORED && Partners::are_stored(self.vocabulary(), term) {
            let rows = self.table(SKETCHES)?.scan(&[term.0], Partners::from_bytes);
            return rows
                .map(|row| row.map(|([_, relation], partners)| (RelationId(relation), partners)))
                .collect();
        }
        let rows = self.triple_table()?.of(term, None).collect::<Result<Vec<_>>>()?;
        let ranked = rows.chunk_by(|a, b| a.0 == b.0).map(|rows| {
            let dependents: Vec<_> = rows.iter().map(|&(_, dependent, count)| (dependent, count)).collect();
            (rows[0].0, Partners::rank(self.vocabulary(), &dependents, limit))
        });
        Ok(ranked.collect())
    }
}
