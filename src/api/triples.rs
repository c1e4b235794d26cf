//! Triples, their counts and sentences, and word sketches.

use serde::Serialize;

use super::lexicon::headword_question;
use super::limits::{ITEMS, ROWS, WORD};
use super::{Context, DEFAULT_ROWS, Filter, Listing, Noted, Question, question};
use crate::query::Comparison;
use crate::{Line, Result, SketchOptions, Triple, TripleQuery, TripleTable};

/// A [`question!`] that begins with a triple.
macro_rules! triple_question {
    ($(#[doc = $summary:literal])+ $name:ident { $($fields:tt)* }) => {
        question! {
            $(#[doc = $summary])+
            $name {
                /// A word, or * for any. /n, /v or /a at its end picks one class.
                head: String, max WORD, example "comer";
                /// A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
                relation: String, max WORD, example "con";
                /// A word, or * for any.
                dependent: String, max WORD, example "cuchara";
                /// The table to ask.
                table: TripleTable = TripleTable::default();
                /// The documents to count, as for count.
                r#where: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
                $($fields)*
            }
        }

        impl $name {
            pub(super) fn query(&self, context: &Context<'_>) -> TripleQuery<'_> {
                let slots = [self.head.trim(), self.relation.trim(), self.dependent.trim()];
                TripleQuery { slots, table: self.table, stop: Some(context.stop.clone()), filters: Filter::pairs(&self.r#where) }
            }
        }
    };
}

triple_question! {
    /// The most frequent matching triples
    Triples {
        /// The most rows to give.
        limit: usize = DEFAULT_ROWS, max ROWS;
    }
}

impl Question for Triples {
    type Answer = Listing<Triple>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context
            .index
            .triples(self.query(context), self.limit)
            .map(|rows| Listing::filtered(rows, &self.r#where, context))
    }
}

triple_question! {
    /// The sum of the matching triples' counts
    TripleCount {}
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Sum {
    pub count: u64,
}

impl Question for TripleCount {
    type Answer = Noted<Sum>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let count = context.index.triple_count(self.query(context))?;
        Ok(Noted::filtered(Sum { count }, &self.r#where, context))
    }

    fn is_lookup(&self) -> bool {
        self.table == TripleTable::Triples && self.r#where.is_empty()
    }
}

triple_question! {
    /// The sentences behind one triple, which may have no wildcard
    TripleExamples {
        /// The most sentences to give.
        limit: usize = DEFAULT_ROWS, max ROWS;
    }
}

impl Question for TripleExamples {
    type Answer = Listing<Line>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context
            .index
            .examples(self.query(context), self.limit)
            .map(|rows| Listing::filtered(rows, &self.r#where, context))
    }
}

/// A [`headword_question!`] that ends with how much of a sketch to give.
macro_rules! sketch_question {
    ($(#[doc = $summary:literal])+ $name:ident { $($fields:tt)* }) => {
        headword_question! {
            $(#[doc = $summary])+
            $name {
                $($fields)*
                /// The most partners in each relation.
                limit: usize = SketchOptions::default().limit, max ROWS;
                /// The most prepositional relations.
                prepositions: usize = SketchOptions::default().prepositions, max ROWS;
                /// The only relation to give, named as in the answer.
                relation: Option<String>, max WORD;
                /// The documents to read, as for count.
                r#where: Vec<Filter> = Vec::<Filter>::new(), max ITEMS;
                /// From a million words on, leave out partners that are seen once. A sketch's partners also get their typical phrases.
                readable: bool = false;
            }
        }

        impl $name {
            fn options(&self, context: &Context<'_>) -> SketchOptions {
                let $name { class, limit, prepositions, readable, .. } = *self;
                let (filters, stop) = (Filter::pairs(&self.r#where), context.stop.clone());
                SketchOptions { class, limit, prepositions, relation: self.relation.clone(), filters, readable, stop }
            }
        }
    };
}

sketch_question! {
    /// A word's typical partners by relation
    Sketch {}
}

impl Question for Sketch {
    type Answer = Noted<crate::Sketch>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let sketch = context.index.sketch(&self.word, &self.options(context))?;
        Ok(Noted::filtered(sketch, &self.r#where, context))
    }
}

sketch_question! {
    /// Two words' sketches side by side
    Compare {
        /// The second word.
        other: String, max WORD, example "beber";
    }
}

impl Question for Compare {
    type Answer = Noted<Comparison>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let comparison = context.index.compare(&self.word, &self.other, &self.options(context))?;
        Ok(Noted::filtered(comparison, &self.r#where, context))
    }
}
