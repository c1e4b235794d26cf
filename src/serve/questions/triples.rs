//! Triples, their counts and sentences, and word sketches.

use serde::{Deserialize, Serialize};

use super::Rows;
use super::fields::{Limit, Word};
use crate::serve::answering::Question;
use crate::{Class, Index, Result, SketchOptions, Stop, TripleQuery, TripleTable};

fn query<'a>(slots: [&'a Word; 3], table: TripleTable, stop: &Stop) -> TripleQuery<'a> {
    TripleQuery { slots: slots.map(|word| word.trim()), table, stop: Some(stop.clone()) }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Count {
    head: Word,
    relation: Word,
    dependent: Word,
    #[serde(default)]
    table: TripleTable,
}

impl Question for Count {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        #[derive(Serialize)]
        struct Answer {
            count: u64,
        }
        let query = query([&self.head, &self.relation, &self.dependent], self.table, stop);
        Ok(Answer { count: index.triple_count(query)? })
    }

    fn is_lookup(&self) -> bool {
        self.table == TripleTable::Triples
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Triples {
    head: Word,
    relation: Word,
    dependent: Word,
    #[serde(default)]
    table: TripleTable,
    #[serde(default)]
    limit: Limit,
}

impl Triples {
    fn query(&self, stop: &Stop) -> TripleQuery<'_> {
        query([&self.head, &self.relation, &self.dependent], self.table, stop)
    }
}

impl Question for Triples {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        Ok(Rows { rows: index.triples(self.query(stop), self.limit.or(Limit::USUAL))? })
    }
}

#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct Examples(Triples);

impl Question for Examples {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        Ok(Rows { rows: index.examples(self.0.query(stop), self.0.limit.or(Limit::USUAL))? })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sketch {
    word: Word,
    class: Option<Class>,
    #[serde(default)]
    limit: Limit,
    #[serde(default)]
    prepositions: Limit,
}

impl Question for Sketch {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        let usual = SketchOptions::default();
        let (limit, prepositions) = (self.limit.or(usual.limit), self.prepositions.or(usual.prepositions));
        index.sketch(&self.word, &SketchOptions { class: self.class, limit, prepositions })
    }
}
