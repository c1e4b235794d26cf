//! Triples, their counts and sentences, and word sketches.

use serde::Serialize;

use super::lexicon::headword_question;
use super::limits::{ROWS, WORD};
use super::{Context, DEFAULT_ROWS, List, Question, question};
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
                $($fields)*
            }
        }

        impl $name {
            fn query(&self, context: &Context<'_>) -> TripleQuery<'_> {
                let slots = [self.head.trim(), self.relation.trim(), self.dependent.trim()];
                TripleQuery { slots, table: self.table, stop: Some(context.stop.clone()) }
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
    type Answer = List<Triple>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context.index.triples(self.query(context), self.limit).map(List::from)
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
    type Answer = Sum;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        Ok(Sum { count: context.index.triple_count(self.query(context))? })
    }

    fn is_lookup(&self) -> bool {
        self.table == TripleTable::Triples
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
    type Answer = List<Line>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context.index.examples(self.query(context), self.limit).map(List::from)
    }
}

headword_question! {
    /// A word's typical partners by relation
    Sketch {
        /// The most partners in each relation.
        limit: usize = SketchOptions::default().limit, max ROWS;
        /// The most prepositional relations.
        prepositions: usize = SketchOptions::default().prepositions, max ROWS;
    }
}

impl Question for Sketch {
    type Answer = crate::Sketch;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Sketch { word, class, limit, prepositions } = self;
        context.index.sketch(&word, &SketchOptions { class, limit, prepositions })
    }
}
