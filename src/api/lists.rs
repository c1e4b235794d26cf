//! Word lists, n-grams and keywords.

use serde::{Deserialize, Serialize};

use super::limits::{ITEMS, ROWS, WORD};
use super::{Context, DEFAULT_ROWS, Fields, Filter, Listing, Question, question};
use crate::query::{Keyword, KeywordOptions, ListItem, ListOptions, ListUnit};
use crate::{Index, Result, Upos};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Tag(#[cfg_attr(test, schemars(with = "String"))] Upos);

impl std::str::FromStr for Tag {
    type Err = String;

    fn from_str(name: &str) -> Result<Tag, String> {
        let expected = || format!("expected one of {}", Upos::ALL.map(Upos::name).join(" "));
        Upos::from_name(&name.to_uppercase()).map(Tag).ok_or_else(expected)
    }
}

impl TryFrom<String> for Tag {
    type Error = String;

    fn try_from(name: String) -> Result<Tag, String> {
        name.parse()
    }
}

impl From<Tag> for String {
    fn from(tag: Tag) -> String {
        tag.0.name().into()
    }
}

/// A [`question!`] that ends with what every list has.
macro_rules! list_question {
    ($(#[doc = $summary:literal])+ $name:ident { $($fields:tt)* }) => {
        question! {
            $(#[doc = $summary])+
            $name {
                $($fields)*
                /// What counts as one word.
                by: ListUnit = ListUnit::default();
                /// The most rows to give.
                limit: usize = DEFAULT_ROWS, max ROWS;
            }
        }

        impl $name {
            fn options(&self, context: &Context<'_>) -> ListOptions {
                let filters = Filter::pairs(&self.r#where);
                ListOptions { by: self.by, filters, limit: self.limit, stop: context.stop.clone() }
            }
        }
    };
}

list_question! {
    /// The commonest words, without punctuation
    Words {
        /// A regular expression that the whole word must match.
        pattern: Option<String>, max WORD;
        /// Count only the words with this UPOS tag, such as NOUN.
        pos: Option<Tag>;
        /// The documents to count, as for count.
        r#where: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
    }
}

impl Question for Words {
    type Answer = Listing<ListItem>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let (pattern, tag) = (self.pattern.as_deref(), self.pos.map(|tag| tag.0));
        let rows = context.index.word_list(pattern, tag, &self.options(context))?;
        Ok(Listing::filtered(rows, &self.r#where, context))
    }
}

list_question! {
    /// The commonest sequences of words that lie in one sentence and hold no punctuation
    Ngrams {
        /// The words in a sequence, up to 8.
        length: usize = 2;
        /// The documents to count, as for count.
        r#where: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
    }
}

impl Question for Ngrams {
    type Answer = Listing<ListItem>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let rows = context.index.ngrams(self.length, &self.options(context))?;
        Ok(Listing::filtered(rows, &self.r#where, context))
    }
}

list_question! {
    /// What is typical of some documents against others
    Keywords {
        /// The documents to describe, as for count.
        r#where: Vec<Filter>, max ITEMS, example ["year=2001"];
        /// The documents to compare with, if not all the others.
        against: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
        /// List multiword terms: nouns with their adjectives and prepositional phrases.
        terms: bool = false;
        /// The words in an item, up to 8, if not 1, or for terms from 2 to 4.
        length: Option<usize>;
        /// Count only the words with this UPOS tag, such as NOUN.
        pos: Option<Tag>;
        /// What is added to both rates. More of it favours commoner words.
        smoothing: f64 = 1.0;
    }
}

impl Keywords {
    /// With a `reference`, `against` chooses among its documents. No client can name one, since it is a path.
    pub fn ask_against(self, reference: Option<&Index>, context: &Context<'_>) -> Result<Listing<Keyword>> {
        self.check_limits(context)?;
        self.answer_against(reference, context)
    }

    fn answer_against(self, reference: Option<&Index>, context: &Context<'_>) -> Result<Listing<Keyword>> {
        let Keywords { terms, length, smoothing, .. } = self;
        let (against, tag) = (Filter::pairs(&self.against), self.pos.map(|tag| tag.0));
        let options = KeywordOptions { reference, against, length, terms, tag, smoothing };
        let rows = context.index.keywords(&self.options(context), &options)?;
        let mut listing = Listing::filtered(rows, &self.r#where, context);
        listing.notes.extend(reference.unwrap_or(context.index).filter_notes(&options.against));
        reference.into_iter().chain([context.index]).try_for_each(Index::sound).map(|()| listing)
    }
}

impl Question for Keywords {
    type Answer = Listing<Keyword>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        self.answer_against(None, context)
    }
}
