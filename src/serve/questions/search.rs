//! Counts, concordances, frequency lists and collocates.

use serde::{Deserialize, Serialize};

use super::Rows;
use super::fields::{Limit, List, Pair, Text, Word};
use crate::serve::answering::Question;
use crate::{CollocateOptions, FindOptions, FreqOptions, Index, Measure, Query, Result, Stop, Unit};

/// A question with a query and further fields. Serde's `flatten` cannot read a URL's numbers.
macro_rules! searching {
    ($name:ident { $($field:ident: $kind:ty),* $(,)? }) => {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(super) struct $name {
            query: Text<10_000>,
            #[serde(default)]
            lemma: bool,
            #[serde(default, rename = "where")]
            filters: List<Pair>,
            $(#[serde(default)] $field: $kind,)*
        }

        impl $name {
            fn query(&self, stop: &Stop) -> Query {
                let filters = self.filters.0.iter().map(|Pair(field, value)| (field.clone(), value.clone()));
                Query {
                    text: self.query.trim().into(),
                    by_lemma: self.lemma,
                    filters: filters.collect(),
                    stop: stop.clone(),
                }
            }
        }
    };
}

searching!(Count {});

impl Question for Count {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        index.count(self.query(stop))
    }
}

searching!(Find { limit: Limit, offset: u64, context: Option<usize>, sentence: bool, sample: Option<usize>, seed: u64 });

impl Question for Find {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        let (Find { offset, sentence, sample, seed, .. }, usual) = (&self, FindOptions::default());
        let options = FindOptions {
            offset: *offset,
            limit: self.limit.or(sample.map_or(usual.limit, |size| size.min(Limit::MOST))),
            context: self.context.unwrap_or(usual.context),
            sentence: *sentence,
            sample: *sample,
            seed: *seed,
        };
        index.find(self.query(stop), &options)
    }
}

searching!(Freq { by: List<Word>, limit: Limit });

impl Question for Freq {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        let (query, usual) = (self.query(stop), FreqOptions::default());
        let by = if self.by.0.is_empty() { usual.by } else { self.by.strings() };
        Ok(Rows { rows: index.freq(query, &FreqOptions { by, limit: self.limit.or(usual.limit) })? })
    }
}

searching!(Collocates {
    window: Option<usize>,
    left: Option<usize>,
    right: Option<usize>,
    by: Unit,
    measure: Measure,
    min_count: Option<u64>,
    limit: Limit,
});

impl Question for Collocates {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        let usual = CollocateOptions::default();
        let options = CollocateOptions {
            left: self.left.or(self.window).unwrap_or(usual.left),
            right: self.right.or(self.window).unwrap_or(usual.right),
            by: self.by,
            measure: self.measure,
            min_count: self.min_count.unwrap_or(usual.min_count),
            limit: self.limit.or(usual.limit),
        };
        Ok(Rows { rows: index.collocates(self.query(stop), &options)? })
    }
}
