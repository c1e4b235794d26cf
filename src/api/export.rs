//! Whole results, a row at a time, whatever the question's limit.

use serde::Serialize;
use serde_json::Value;

use super::{Collocates, Context, Fields, Find, Freq, Keywords, Ngrams, Question, Triples, Words};
use crate::query::MAX_NGRAMS;
use crate::{Index, Result};

/// The keywords that are sequences cannot all be ranked in bounded memory.
const MAX_KEY_SEQUENCES: usize = 10_000;

type Sink<'a> = dyn FnMut(Value) -> Result<()> + 'a;

pub(crate) trait Export: Question {
    /// Each names a field of the rows. `doc.NAME` is one of their `metadata`.
    fn columns(&self, index: &Index) -> Result<Vec<String>>;

    /// The work itself. Faces call [`Export::export`].
    fn rows(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()>;

    fn export(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()> {
        Fields::check_limits(&self, context)?;
        context
            .index
            .checked(|| self.rows(context, &mut |row| context.index.sound().and_then(|()| take(row))))
    }
}

/// What a face does with each question that can be exported.
pub(crate) trait ExportVisitor {
    fn visit_export<E: Export>(&mut self, name: &'static str);
}

pub(crate) fn for_each_export(visitor: &mut impl ExportVisitor) {
    visitor.visit_export::<Find>("find");
    visitor.visit_export::<Freq>("freq");
    visitor.visit_export::<Collocates>("collocates");
    visitor.visit_export::<Words>("words");
    visitor.visit_export::<Ngrams>("ngrams");
    visitor.visit_export::<Keywords>("keywords");
    visitor.visit_export::<Triples>("triples");
}

fn json(row: impl Serialize) -> Value {
    serde_json::to_value(row).expect("rows have only string keys")
}

fn named(columns: &str) -> Vec<String> {
    columns.split(' ').map(String::from).collect()
}

impl Export for Find {
    fn columns(&self, index: &Index) -> Result<Vec<String>> {
        let fields = index.fields()?.into_iter().map(|field| format!("doc.{field}"));
        Ok(named("left match right position document").into_iter().chain(fields).collect())
    }

    fn rows(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()> {
        context.index.find_all(self.query(context), &self.options(context), &mut |line| take(json(line)))
    }
}

impl Export for Triples {
    fn columns(&self, _: &Index) -> Result<Vec<String>> {
        Ok(named("head relation dependent count head_class dependent_class"))
    }

    fn rows(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()> {
        context.index.all_triples(self.query(context), &mut |triple| take(json(triple)))
    }
}

/// For a list that must be whole before its first row is known.
macro_rules! ranked {
    ($($name:ident: $columns:literal, $limit:expr;)+) => {$(
        impl Export for $name {
            fn columns(&self, _: &Index) -> Result<Vec<String>> {
                Ok(named($columns))
            }

            fn rows(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()> {
                let limit: fn(&$name) -> usize = $limit;
                $name { limit: limit(&self), ..self }.answer(context)?.answer.rows.into_iter().try_for_each(|row| take(json(row)))
            }
        }
    )+};
}

ranked! {
    Freq: "values count per_million", |_| usize::MAX;
    Collocates: "collocate count frequency score", |_| usize::MAX;
    Words: "item count per_million documents", |_| usize::MAX;
    Ngrams: "item count per_million documents", |_| MAX_NGRAMS;
    Keywords: "item score count reference_count",
        |asked| if asked.terms || asked.length > Some(1) { MAX_KEY_SEQUENCES } else { usize::MAX };
}
