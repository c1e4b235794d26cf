//! Filters on documents, the values that they can name, and the subcorpora that have a name.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::limits::{ITEMS, Limited, ROWS, WORD};
use super::{Context, List, Listing, Question, question};
use crate::Result;
use crate::query::{FieldValue, SavedSubcorpus, filter_pair};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String")]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(extend("pattern" = "[=~]|^@")))]
pub(crate) struct Filter {
    pub text: String,
}

impl FromStr for Filter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Filter, Self::Err> {
        let expected =
            "expected FIELD=VALUE, such as year=2005; or FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS";
        filter_pair(text).map(|_| Filter { text: text.into() }).ok_or(expected)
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
    /// As [`Query::filters`](crate::Query::filters) takes them.
    pub fn pairs(filters: &[Filter]) -> Vec<(String, String)> {
        filters.iter().filter_map(|filter| filter_pair(&filter.text)).collect()
    }
}

question! {
    /// The values of a field, in their natural order
    Values {
        /// One of the fields that info lists.
        field: String, max WORD, example "year";
        /// The documents to look at, as for count.
        r#where: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
        /// The most rows to give.
        limit: usize = 1000, max ROWS;
    }
}

impl Question for Values {
    type Answer = Listing<FieldValue>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let rows = context.index.field_values(&self.field, &Filter::pairs(&self.r#where))?;
        let mut listing = Listing::filtered(rows, &self.r#where, context);
        if listing.answer.rows.len() > self.limit {
            listing.notes.push(format!(
                "these are the first {} of {} values",
                self.limit,
                listing.answer.rows.len()
            ));
            listing.answer.rows.truncate(self.limit);
        }
        Ok(listing)
    }
}

question! {
    /// The subcorpora that are kept with the index
    Subcorpora {}
}

impl Question for Subcorpora {
    type Answer = List<SavedSubcorpus>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context.index.saved_subcorpora().map(List::from)
    }
}
