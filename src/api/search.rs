//! Counts, concordances, frequency lists and collocates.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::limits::{ITEMS, Limit, Limited, QUERY, ROWS};
use super::{Context, List, Question, question};
use crate::query::{MAX_CONTEXT, MAX_LINES, MAX_WINDOW};
use crate::{
    Collocate, CollocateOptions, Concordance, FindOptions, FreqOptions, Frequency, Measure, Query, Result,
    Unit,
};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String")]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(extend("pattern" = "^[^=]*=")))]
pub(crate) struct Filter {
    field: String,
    value: String,
}

impl FromStr for Filter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Filter, Self::Err> {
        let (field, value) = text.split_once('=').ok_or("expected FIELD=VALUE, such as year=2005")?;
        Ok(Filter { field: field.into(), value: value.into() })
    }
}

impl TryFrom<String> for Filter {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Filter, Self::Error> {
        text.parse()
    }
}

impl Limited for Filter {}

impl Filter {
    /// As [`Query::filters`] takes them.
    pub fn pairs(filters: &[Filter]) -> Vec<(String, String)> {
        filters.iter().map(|filter| (filter.field.clone(), filter.value.clone())).collect()
    }
}

/// A [`question!`] that begins with a query. Serde's `flatten` could not read the numbers of a URL.
macro_rules! search_question {
    ($(#[doc = $summary:literal])+ $name:ident { $($fields:tt)* }) => {
        question! {
            $(#[doc = $summary])+
            $name {
                /// Plain words, or CQL.
                query: String, max QUERY,
                    schema(extend("examples" = ["fin de año", r#"[lemma="tomar"] [pos="DET"]? @[pos="NOUN"]"#]));
                /// Take plain words as lemmas.
                lemma: bool = false;
                /// FIELD=VALUE. A document must have every field named, with one of its values.
                r#where: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
                $($fields)*
            }
        }

        impl $name {
            fn query(&self, context: &Context<'_>) -> Query {
                Query {
                    text: self.query.trim().into(),
                    by_lemma: self.lemma,
                    filters: Filter::pairs(&self.r#where),
                    stop: context.stop.clone(),
                }
            }
        }
    };
}

search_question! {
    /// The exact number of a query's matches
    Count {}
}

/// The exact number of a query's matches.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Count"))]
pub(crate) struct NotedCount {
    #[serde(flatten)]
    count: crate::Count,
    /// Why the count is 0, such as a value that no word has, or why it may not be what was meant.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, schemars(default))]
    pub notes: Vec<String>,
}

impl Question for Count {
    type Answer = NotedCount;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let query = self.query(context);
        let count = context.index.count(query.clone())?;
        Ok(NotedCount { count, notes: context.index.notes(&query, count.count == 0) })
    }
}

search_question! {
    /// A page of a concordance
    Find {
        /// The most lines to give.
        limit: Option<usize>, max ROWS, schema(extend("default" = FindOptions::default().limit));
        /// The lines to pass over.
        offset: u64 = 0;
        /// The words of context on each side.
        context: usize = FindOptions::default().context, max Limit::hard(MAX_CONTEXT);
        /// Give each match's whole sentence as its context.
        sentence: bool = false;
        /// Page through a random sample of this many matches. It is then the default limit.
        sample: Option<usize>, max Limit::hard(MAX_LINES);
        /// The same seed draws the same sample.
        seed: u64 = 0;
        /// Give each line the tree of its sentence.
        tree: bool = false;
    }
}

impl Question for Find {
    type Answer = Concordance;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Find { offset, sentence, sample, seed, tree, .. } = self;
        let whole_sample = sample.map(|size| size.min(ROWS.in_context(context)));
        let limit = self.limit.or(whole_sample).unwrap_or(FindOptions::default().limit);
        let options = FindOptions { offset, limit, context: self.context, sentence, sample, seed, tree };
        context.index.find(self.query(context), &options)
    }
}

search_question! {
    /// The matches by frequency
    Freq {
        /// word, lower, lemma, pos, xpos, deprel, feats or metadata fields. @ in the query picks one word, and so does a label: a.lemma.
        by: Vec<String> = FreqOptions::default().by, max ITEMS;
        /// The most rows to give.
        limit: usize = FreqOptions::default().limit, max ROWS;
    }
}

impl Question for Freq {
    type Answer = List<Frequency>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let query = self.query(context);
        let by = if self.by.is_empty() { Freq::default().by } else { self.by };
        context.index.freq(query, &FreqOptions { by, limit: self.limit }).map(List::from)
    }
}

const WINDOW: Limit = Limit::hard(MAX_WINDOW);

search_question! {
    /// The words around the matches, by association
    Collocates {
        /// The words on each side of a match.
        window: usize = CollocateOptions::default().left, max WINDOW;
        /// The words before a match, if not the window.
        left: Option<usize>, max WINDOW;
        /// The words after a match, if not the window.
        right: Option<usize>, max WINDOW;
        /// What counts as one collocate.
        by: Unit = Unit::default();
        /// What to rank by.
        measure: Measure = Measure::default();
        /// Leave out words that are in the windows less often.
        min_count: u64 = CollocateOptions::default().min_count;
        /// The most rows to give.
        limit: usize = CollocateOptions::default().limit, max ROWS;
    }
}

impl Question for Collocates {
    type Answer = List<Collocate>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Collocates { window, left, right, by, measure, min_count, limit, .. } = self;
        let (left, right) = (left.unwrap_or(window), right.unwrap_or(window));
        let options = CollocateOptions { left, right, by, measure, min_count, limit };
        context.index.collocates(self.query(context), &options).map(List::from)
    }
}
