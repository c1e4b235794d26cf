//! Counts, concordances, frequency lists and collocates.

use super::limits::{ITEMS, Limit, QUERY, ROWS, WORD};
use super::{Context, Filter, Listing, Noted, Question, question};
use crate::query::{DEFAULT_REACH, MAX_CONTEXT, MAX_LINES, MAX_WINDOW, TrendPoint};
use crate::{
    Collocate, CollocateOptions, Concordance, FindOptions, FreqOptions, Frequency, Measure, Query, Result,
    Sort, Unit,
};

/// Each one's matches in a segment are held at once.
const NEIGHBOURS: Limit = Limit::hard(8);

/// The fields that every search has.
pub(crate) struct Sought {
    pub query: String,
    pub lemma: bool,
    pub r#where: Vec<Filter>,
    pub near: Vec<String>,
    pub not_near: Vec<String>,
    pub reach: u32,
    pub having: Vec<String>,
}

pub(crate) trait Searching: Question {
    /// The same question about something else.
    fn about(self, sought: Sought) -> Self;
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
                /// The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives.
                r#where: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
                /// Keep only the matches that have each of these words or queries near them, in their sentence.
                near: Vec<String> = Vec::<String>::new(), max NEIGHBOURS;
                /// Drop the matches that have one of these near them.
                not_near: Vec<String> = Vec::<String>::new(), max NEIGHBOURS;
                /// How many words away they may be.
                reach: u32 = DEFAULT_REACH, schema(range(max = u32::MAX));
                /// Keep only the matches that freq counts under each of these values, such as lemma=vino.
                having: Vec<String> = Vec::<String>::new(), max ITEMS;
                $($fields)*
            }
        }

        impl $name {
            pub(super) fn query(&self, context: &Context<'_>) -> Query {
                Query {
                    text: self.query.trim().into(),
                    by_lemma: self.lemma,
                    filters: Filter::pairs(&self.r#where),
                    near: self.near.clone(),
                    not_near: self.not_near.clone(),
                    reach: Some(self.reach),
                    having: self.having.clone(),
                    stop: context.stop.clone(),
                }
            }
        }

        impl Searching for $name {
            fn about(self, Sought { query, lemma, r#where, near, not_near, reach, having }: Sought) -> $name {
                #[allow(clippy::needless_update, reason = "`Count` has no other field")]
                $name { query, lemma, r#where, near, not_near, reach, having, ..self }
            }
        }
    };
}

search_question! {
    /// The exact number of a query's matches
    Count {}
}

impl Question for Count {
    type Answer = Noted<crate::Count>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let query = self.query(context);
        let count = context.index.count(query.clone())?;
        Ok(Noted { answer: count, notes: context.index.notes(&query, count.count == 0) })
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
        /// The order of the lines.
        sort: Sort = Sort::default();
    }
}

impl Find {
    pub(super) fn options(&self, context: &Context<'_>) -> FindOptions {
        let Find { offset, sentence, sample, seed, tree, sort, .. } = *self;
        let whole_sample = sample.map(|size| size.min(ROWS.in_context(context)));
        let limit = self.limit.or(whole_sample).unwrap_or(FindOptions::default().limit);
        FindOptions { offset, limit, context: self.context, sentence, sample, seed, tree, sort }
    }
}

impl Question for Find {
    type Answer = Noted<Concordance>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let page = context.index.find(self.query(context), &self.options(context))?;
        Ok(Noted::filtered(page, &self.r#where, context))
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
    type Answer = Listing<Frequency>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let query = self.query(context);
        let by = if self.by.is_empty() { Freq::default().by } else { self.by };
        context
            .index
            .freq(query, &FreqOptions { by, limit: self.limit })
            .map(|rows| Listing::filtered(rows, &self.r#where, context))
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
    type Answer = Listing<Collocate>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Collocates { window, left, right, by, measure, min_count, limit, .. } = self;
        let (left, right) = (left.unwrap_or(window), right.unwrap_or(window));
        let options = CollocateOptions { left, right, by, measure, min_count, limit };
        context
            .index
            .collocates(self.query(context), &options)
            .map(|rows| Listing::filtered(rows, &self.r#where, context))
    }
}

search_question! {
    /// The matches per million words along a field
    Trend {
        /// The field, such as year.
        by: String, max WORD, example "year";
        /// Join the values into ranges of this many numbers: 10 makes decades of years or dates.
        step: Option<u32>, schema(range(min = 1, max = u32::MAX));
        /// Give only this many values, those with the highest rates, highest first.
        top: Option<usize>, max ROWS;
    }
}

impl Question for Trend {
    type Answer = Listing<TrendPoint>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let query = self.query(context);
        let mut rows = context.index.trend(query.clone(), &self.by, self.step)?;
        let notes = context.index.notes(&query, rows.iter().all(|row| row.count == 0));
        if let Some(top) = self.top {
            rows.sort_by(|a, b| b.per_million.total_cmp(&a.per_million));
            rows.truncate(top);
        }
        Ok(Noted { answer: rows.into(), notes })
    }
}
