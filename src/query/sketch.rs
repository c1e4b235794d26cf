//! A word's typical partners, by relation.

use serde::Serialize;

use super::links::Rereader;
use super::profile::{Column, Profile, Scored};
use super::search::Stop;
use super::subcorpus::Subcorpus;
use super::triples::TripleTable;
use crate::Result;
use crate::store::{Index, Partners, SKETCHES, TRIPLES, Vocabulary};
use crate::text::{Class, RelationId, TermId};

/// In a corpus of fewer words, a partner that is seen once is still worth a row.
const SMALL_CORPUS: u64 = 1_000_000;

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
    /// The only relation to give, named as in the answer.
    pub relation: Option<String>,
    /// The documents to read, as for a [`Query`](super::Query).
    pub filters: Vec<(String, String)>,
    /// Give each partner its typical phrase and, from a million words on, leave out those that are seen once.
    pub readable: bool,
    /// When to give up.
    pub stop: Stop,
}

impl SketchOptions {
    pub(super) fn wants(&self, vocabulary: &Vocabulary, relation: RelationId) -> bool {
        self.relation.as_ref().is_none_or(|name| *name == vocabulary.relation_name(relation))
    }

    pub(super) fn least_count(&self, subcorpus: &Subcorpus) -> u64 {
        1 + u64::from(self.readable && subcorpus.words >= SMALL_CORPUS)
    }
}

impl Default for SketchOptions {
    fn default() -> SketchOptions {
        SketchOptions {
            class: None,
            limit: 10,
            prepositions: 8,
            relation: None,
            filters: Vec::new(),
            readable: false,
            stop: Stop::default(),
        }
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
    /// The words with this lemma and class; of a name or a number, its mentions.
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
    /// The commonest wording from one word to the other, if it was asked for and they ever stand close.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phrase: Option<String>,
}

/// Puts relations in the order of a sketch, and leaves only the commonest `prepositions`. `key` gives a
/// relation's id and its number of triples.
pub(super) fn arrange<T>(
    vocabulary: &Vocabulary,
    relations: &mut Vec<T>,
    prepositions: usize,
    key: impl Fn(&T) -> (RelationId, u64),
) {
    relations.retain(|relation| !vocabulary.repeats_its_inverse(key(relation).0));
    relations.sort_by_key(|relation| {
        let (id, total) = key(relation);
        let rank = vocabulary
            .is_preposition(id)
            .then(|| (std::cmp::Reverse(total), vocabulary.relations.bytes(id.name())));
        (rank, vocabulary.tree_relation(id), id)
    });
    let grammatical = relations.partition_point(|relation| !vocabulary.is_preposition(key(relation).0));
    relations.truncate(grammatical.saturating_add(prepositions));
}

impl Index {
    /// The sketch of a lemma, an inflected word or a name.
    pub fn sketch(&self, word: &str, options: &SketchOptions) -> Result<Sketch> {
        self.checked(|| {
            let (vocabulary, term) = (self.vocabulary(), self.known_term(word, options.class)?);
            let subcorpus = &Subcorpus::new(self, &options.filters)?;
            let rereader =
                Rereader { index: self, subcorpus, table: TripleTable::Triples, stop: &options.stop };
            let least = options.least_count(subcorpus);
            let Profile { frequency, mut columns } = if subcorpus.is_whole()
                && options.limit <= Partners::STORED
                && Partners::are_stored(vocabulary, term)
            {
                let frequency = rereader.frequency(term)?.unwrap_or(vocabulary.term_counts(term).occurrences);
                Profile { frequency, columns: self.stored_columns(term, options.limit, least)? }
            } else {
                rereader.profile(term)?
            };
            columns.retain(|column| options.wants(vocabulary, column.relation));
            columns.iter_mut().for_each(|column| column.partners.retain(|row| row.count >= least));
            columns.retain(|column| least == 1 || !column.partners.is_empty());
            columns.iter_mut().for_each(|column| column.partners.truncate(options.limit));
            arrange(vocabulary, &mut columns, options.prepositions, |column| (column.relation, column.total));
            let rows = || {
                columns
                    .iter()
                    .flat_map(|column| column.partners.iter().map(|row| (column.relation, row.partner)))
            };
            let phrases =
                options.readable.then(|| rereader.phrases(term, &Vec::from_iter(rows()))).transpose()?;
            let mut phrases = phrases.into_iter().flatten();
            let relations = columns.into_iter().map(|Column { relation, total, partners }| {
                let partners = partners.into_iter().map(|Scored { partner, count, score }| Partner {
                    partner: vocabulary.term_text(partner).to_owned(),
                    class: vocabulary.class(partner),
                    count,
                    score,
                    phrase: phrases.next().flatten(),
                });
                SketchRelation {
                    relation: vocabulary.relation_name(relation),
                    count: total,
                    partners: partners.collect(),
                }
            });
            Ok(Sketch {
                lemma: vocabulary.term_text(term).to_owned(),
                class: vocabulary.class(term),
                frequency,
                relations: relations.collect(),
            })
        })
    }

    /// Each relation with its best `limit` partners that occur `least` times, and maybe some others.
    fn stored_columns(&self, term: TermId, limit: usize, least: u64) -> Result<Vec<Column>> {
        let vocabulary = self.vocabulary();
        let columns = self.table(SKETCHES)?.scan(&[term.0], Partners::from_bytes).map(|row| {
            let ([_, relation], mut partners) = row?;
            let (relation, is_cut) = (RelationId(relation), partners.best.len() == Partners::STORED);
            partners.best.retain(|&(_, count)| count >= least);
            if is_cut && partners.best.len() < limit {
                partners.best = self.table(TRIPLES)?.group(term, relation)?;
            } else {
                partners.best.truncate(limit);
            }
            Ok(Column::new(vocabulary, relation, partners, |partner| vocabulary.term_counts(partner).triples))
        });
        columns.collect()
    }
}
