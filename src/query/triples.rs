//! Listing and counting the rows of the triple and pattern tables, with wildcards.

use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::links::{Reading, Rereader};
use super::search::Stop;
use super::subcorpus::Subcorpus;
use crate::store::{ANY, Index, PATTERNS, TRIPLES};
use crate::text::{Class, RelationId, Syntax, TermId, TreeRelation};
use crate::{Error, Result};

const MAX_ROWS: usize = 1_000_000;
/// The rows of a subcorpus are counted in memory, at up to 64 bytes each.
const MAX_RECOUNTED: usize = 7_000_000;

/// A table of heads, relations and dependents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TripleTable {
    /// The dependency triples, each with its inverse.
    #[default]
    Triples,
    /// The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
    Patterns,
    /// The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
    Unambiguous,
}

/// A head, a relation and a dependent, each of which may be `*`.
///
/// A word is a lemma, an inflected form or a name; `poder/n`, `/v`, `/a` or `/r` picks one class. A relation
/// is a preposition, `SUBJ`, `OBJ` or `MOD`; from trees also `AND`, `ADV`, `COMP`, `PRED`, `IOBJ`, `PRT` or
/// `POSS`; or an inverse such as `con_r` or `OBJ-OF`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TripleQuery<'a> {
    /// The head, the relation and the dependent.
    pub slots: [&'a str; 3],
    /// The table to ask.
    pub table: TripleTable,
    /// When to give up. With `*` for both words, listing reads the whole table.
    pub stop: Option<Stop>,
    /// The documents to count, as for a [`Query`](super::Query). Their sentences are then read again.
    pub filters: Vec<(String, String)>,
}

impl<'a> From<[&'a str; 3]> for TripleQuery<'a> {
    fn from(slots: [&'a str; 3]) -> TripleQuery<'a> {
        TripleQuery { slots, table: TripleTable::Triples, stop: None, filters: Vec::new() }
    }
}

/// A row of a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Triple {
    /// The word that governs.
    pub head: String,
    /// The relation's name.
    pub relation: String,
    /// The word that is governed.
    pub dependent: String,
    /// How often the corpus shows it.
    pub count: u64,
    /// The head's class.
    pub head_class: Class,
    /// The dependent's class.
    pub dependent_class: Class,
}

/// A query's slots as ids; `None` for a wildcard. A word that the corpus lacks has no terms.
pub(super) struct Slots {
    pub heads: Vec<Option<TermId>>,
    pub relation: Option<RelationId>,
    pub dependents: Vec<Option<TermId>>,
}

type Row = (TermId, RelationId, TermId, u64);

impl Index {
    /// `None` if the corpus lacks the relation.
    pub(super) fn slots(&self, [head, relation, dependent]: [&str; 3]) -> Result<Option<Slots>> {
        let (syntax, name) = (self.manifest().syntax(), relation.trim());
        if TreeRelation::named(name.trim_end_matches("-OF")).is_some() && !syntax.has_trees() {
            return Err(self.lacks_trees(&format!("the relation {name}")));
        }
        let relation = match self.relation(name) {
            _ if relation == "*" => None,
            None => return Ok(None),
            known => known,
        };
        // Most relations have their classes, which spares the lookups of the others.
        let direct = relation.filter(|_| syntax != Syntax::CoarseArcs).map(|id| RelationId::named(id.name()));
        let mut classes = match direct {
            Some(RelationId::SUBJECT | RelationId::OBJECT) => [Some(Class::Verb), Some(Class::Noun)],
            Some(RelationId::MODIFIER) => {
                [Some(Class::Noun), (!syntax.has_trees()).then_some(Class::Adjective)]
            }
            Some(id) if self.vocabulary().is_preposition(id) => [None, Some(Class::Noun)],
            _ => [None, None],
        };
        if relation.is_some_and(RelationId::is_inverse) {
            classes.reverse();
        }
        let terms = |word, class| {
            if word == "*" { vec![None] } else { self.terms(word, class).into_iter().map(Some).collect() }
        };
        Ok(Some(Slots { heads: terms(head, classes[0]), relation, dependents: terms(dependent, classes[1]) }))
    }

    /// The sum of the counts of the matching rows. In the table of triples that is one lookup for
    /// each class of the words, and a wildcard for the relation takes in the inverses.
    pub fn triple_count<'a>(&self, query: impl Into<TripleQuery<'a>>) -> Result<u64> {
        self.checked(|| {
            let query = query.into();
            let mut sum = 0;
            if !query.filters.is_empty() {
                self.all_rows(&query, &mut |row| {
                    sum += row.3;
                    Ok(())
                })?;
                return Ok(sum);
            }
            let Some(slots) = self.slots(query.slots)? else { return Ok(0) };
            for (&head, &dependent) in
                slots.heads.iter().flat_map(|head| slots.dependents.iter().map(move |other| (head, other)))
            {
                let key = [
                    head.map_or(ANY, |id| id.0),
                    slots.relation.map_or(ANY, |id| id.0),
                    dependent.map_or(ANY, |id| id.0),
                ];
                match query.table {
                    TripleTable::Triples => {
                        sum += self.triple_table()?.count(head, slots.relation, dependent)?
                    }
                    TripleTable::Unambiguous => {
                        sum += self.unambiguous_table()?.count(head, slots.relation, dependent)?
                    }
                    TripleTable::Patterns if key[2] == ANY || !key.contains(&ANY) => {
                        sum += self.table(PATTERNS)?.count(&key)?
                    }
                    TripleTable::Patterns => {
                        self.each_row(&query, (head, slots.relation, dependent), &mut |row| {
                            sum += row.3;
                            Ok(())
                        })?
                    }
                }
            }
            Ok(sum)
        })
    }

    /// The `limit` most frequent matching rows, up to a million.
    pub fn triples<'a>(&self, query: impl Into<TripleQuery<'a>>, limit: usize) -> Result<Vec<Triple>> {
        self.checked(|| {
            if limit > MAX_ROWS {
                return Err(Error::Usage(format!("a list holds at most {MAX_ROWS} rows; lower --limit")));
            }
            let (query, vocabulary) = (query.into(), self.vocabulary());
            let spelling = |&(head, relation, dependent, _): &Row| {
                let words = [
                    vocabulary.term_text(head),
                    vocabulary.relations.get(relation.name()),
                    vocabulary.term_text(dependent),
                ];
                (words, relation.is_inverse(), vocabulary.class(head), vocabulary.class(dependent))
            };
            let before = |a: &Row, b: &Row| b.3.cmp(&a.3).then_with(|| spelling(a).cmp(&spelling(b)));
            let (mut rows, mut least) = (Vec::new(), 0);
            self.all_rows(&query, &mut |row: Row| {
                rows.extend((row.3 >= least).then_some(row));
                if rows.len() > 2 * limit + 1024 {
                    least = rows.select_nth_unstable_by(limit, before).1.3;
                    rows.truncate(limit);
                }
                Ok(())
            })?;
            rows.sort_unstable_by(before);
            Ok(rows.into_iter().take(limit).map(|row| self.spelled(row)).collect())
        })
    }

    /// Hands over every matching row, in the order of the table.
    pub(crate) fn all_triples(
        &self,
        query: TripleQuery<'_>,
        take: &mut dyn FnMut(Triple) -> Result<()>,
    ) -> Result<()> {
        self.all_rows(&query, &mut |row| take(self.spelled(row)))
    }

    fn spelled(&self, (head, relation, dependent, count): Row) -> Triple {
        let vocabulary = self.vocabulary();
        Triple {
            head: vocabulary.term_text(head).to_owned(),
            relation: vocabulary.relation_name(relation),
            dependent: vocabulary.term_text(dependent).to_owned(),
            count,
            head_class: vocabulary.class(head),
            dependent_class: vocabulary.class(dependent),
        }
    }

    fn all_rows(&self, query: &TripleQuery<'_>, visit: &mut dyn FnMut(Row) -> Result<()>) -> Result<()> {
        let subcorpus = Subcorpus::new(self, &query.filters)?;
        let Some(slots) = self.slots(query.slots)? else { return Ok(()) };
        if !subcorpus.is_whole() {
            return self.recounted(query, &slots, &subcorpus)?.into_iter().try_for_each(visit);
        }
        for &head in &slots.heads {
            for &dependent in &slots.dependents {
                self.each_row(query, (head, slots.relation, dependent), visit)?;
            }
        }
        Ok(())
    }

    /// The rows that an index of these documents alone would have.
    fn recounted(&self, query: &TripleQuery<'_>, slots: &Slots, subcorpus: &Subcorpus) -> Result<Vec<Row>> {
        let rereader = Rereader {
            index: self,
            subcorpus,
            table: query.table,
            stop: &query.stop.clone().unwrap_or_default(),
        };
        let words: Vec<Vec<TermId>> = [&slots.heads, &slots.dependents]
            .into_iter()
            .filter_map(|terms| terms.iter().copied().collect())
            .collect();
        if words.iter().any(Vec::is_empty) {
            return Ok(Vec::new());
        }
        let plan = (!words.is_empty())
            .then(|| rereader.plan(&Vec::from_iter(words.iter().map(Vec::as_slice))))
            .transpose()?;
        let is_among = |terms: &[Option<TermId>], term| {
            terms.iter().any(|wanted| wanted.is_none_or(|wanted| wanted == term))
        };
        let is_wanted = |&(head, relation, dependent): &(TermId, RelationId, TermId)| {
            is_among(&slots.heads, head)
                && slots.relation.is_none_or(|wanted| wanted == relation)
                && is_among(&slots.dependents, dependent)
        };
        let counts = Mutex::new(HashMap::<_, u64>::default());
        (0..self.segment_count()).into_par_iter().try_for_each(|number| {
            let mut keys = Vec::new();
            rereader.read(number, &rereader.sentences(plan.as_ref(), number)?, false, |reading| {
                let Reading::Triple(one) = reading else { return };
                let inverse = (query.table != TripleTable::Patterns).then_some((
                    one.dependent,
                    one.relation.inverse(),
                    one.head,
                ));
                keys.extend(
                    [(one.head, one.relation, one.dependent)].into_iter().chain(inverse).filter(is_wanted),
                );
            })?;
            let mut counts = counts.lock().unwrap_or_else(PoisonError::into_inner);
            for key in keys {
                *counts.entry(key).or_default() += 1;
                if counts.len() > MAX_RECOUNTED {
                    let remedy = "name a word or a relation, narrow --where, or build an index of them";
                    return Err(Error::TooLarge(format!(
                        "these documents have over {MAX_RECOUNTED} such rows; {remedy}"
                    )));
                }
            }
            Ok(())
        })?;
        let counts = counts.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter();
        let mut rows: Vec<Row> =
            counts.map(|((head, relation, dependent), count)| (head, relation, dependent, count)).collect();
        rows.sort_unstable();
        Ok(rows)
    }

    fn each_row(
        &self,
        query: &TripleQuery<'_>,
        (head, relation, dependent): (Option<TermId>, Option<RelationId>, Option<TermId>),
        visit: &mut dyn FnMut(Row) -> Result<()>,
    ) -> Result<()> {
        let has_inverses = query.table != TripleTable::Patterns;
        if has_inverses && head.is_none() && dependent.is_some() {
            let mirror = (dependent, relation.map(RelationId::inverse), None);
            return self.each_row(query, mirror, &mut |(a, relation, b, count)| {
                visit((b, relation.inverse(), a, count))
            });
        }
        let wanted = [head.map(|id| id.0), relation.map(|id| id.0), dependent.map(|id| id.0)];
        let prefix: Vec<u32> = wanted.iter().map_while(|&id| id).collect();
        let table = self.table(match query.table {
            TripleTable::Triples => TRIPLES,
            TripleTable::Unambiguous => self.unambiguous_name(),
            TripleTable::Patterns => PATTERNS,
        })?;
        for (number, row) in table.counts::<3>(&prefix).enumerate() {
            if let Some(stop) = query.stop.as_ref() {
                stop.check_at(number)?;
            }
            let (key, count) = row?;
            if key
                .iter()
                .zip(wanted)
                .all(|(&id, wanted)| id != ANY && wanted.is_none_or(|wanted| wanted == id))
            {
                visit((TermId(key[0]), RelationId(key[1]), TermId(key[2]), count))?;
            }
        }
        Ok(())
    }
}
