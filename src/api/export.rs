//! Whole results, a row at a time, whatever the question's limit.

use serde::Serialize;
use serde_json::Value;

use super::{
    Collocates, Context, Fields, Find, Freq, Keywords, Ngrams, Question, Triples, Words, csv_record, inert,
};
use crate::query::MAX_NGRAMS;
use crate::{Index, Result};

/// Of a text up to this size, a million n-grams take about ten passes.
const SMALL_TEXT: u64 = 10_000_000;
/// A longer list of n-grams or of their keywords would read a large text too many times.
const MAX_SEQUENCES: usize = 10_000;

type Sink<'a> = dyn FnMut(Value) -> Result<()> + 'a;

/// Sees the bytes so far after each row, and may take them away.
pub(super) type Drain<'a> = dyn FnMut(&mut Vec<u8>) -> Result<()> + 'a;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ExportFormat {
    /// For a spreadsheet.
    Csv,
    /// For a program: each row as the question gives it.
    JsonLines,
}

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

    /// Exports the rows as a file's bytes, and gives those that `drain` has left.
    fn write(self, format: ExportFormat, context: &Context<'_>, drain: &mut Drain<'_>) -> Result<Vec<u8>> {
        let (columns, mut bytes) = (self.columns(context.index)?, Vec::new());
        if format == ExportFormat::Csv {
            csv_record(&mut bytes, columns.iter().map(|name| inert(&name.as_str().into())), true);
        }
        self.export(context, &mut |row| {
            let cell = |column: &String| {
                inert(column.strip_prefix("doc.").map_or(&row[column], |field| &row["metadata"][field]))
            };
            match format {
                ExportFormat::Csv => csv_record(&mut bytes, columns.iter().map(cell), false),
                ExportFormat::JsonLines => bytes.extend(format!("{row}\n").bytes()),
            }
            drain(&mut bytes)
        })?;
        Ok(bytes)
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
    visitor.visit_export::<super::Sketch>("sketch");
    visitor.visit_export::<super::Compare>("compare");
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

impl Export for super::Sketch {
    fn columns(&self, _: &Index) -> Result<Vec<String>> {
        Ok(named("lemma relation partner class count score"))
    }

    fn rows(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()> {
        let whole = Self { limit: usize::MAX, prepositions: usize::MAX, readable: false, ..self };
        let sketch = whole.answer(context)?.answer;
        sketch.relations.iter().try_for_each(|column| {
            column.partners.iter().try_for_each(|partner| {
                let mut row = json(partner);
                (row["lemma"], row["relation"]) = (json(&sketch.lemma), json(&column.relation));
                take(row)
            })
        })
    }
}

impl Export for super::Compare {
    fn columns(&self, _: &Index) -> Result<Vec<String>> {
        Ok(named("relation partner class count other_count score other_score"))
    }

    fn rows(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()> {
        let whole = Self { limit: usize::MAX, prepositions: usize::MAX, ..self };
        whole.answer(context)?.answer.rows.into_iter().try_for_each(|row| take(json(row)))
    }
}

/// For a list that must be whole before its first row is known. Its limit may depend on the words of the subcorpus.
macro_rules! ranked {
    ($($name:ident: $columns:literal, $limit:expr;)+) => {$(
        impl Export for $name {
            fn columns(&self, _: &Index) -> Result<Vec<String>> {
                Ok(named($columns))
            }

            fn rows(self, context: &Context<'_>, take: &mut Sink<'_>) -> Result<()> {
                let limit: fn(&$name, u64) -> usize = $limit;
                let words = context.index.subcorpus_words(&super::Filter::pairs(&self.r#where))?;
                $name { limit: limit(&self, words), ..self }.answer(context)?.answer.rows.into_iter().try_for_each(|row| take(json(row)))
            }
        }
    )+};
}

ranked! {
    Freq: "values count per_million", |_, _| usize::MAX;
    Collocates: "collocate count frequency score", |_, _| usize::MAX;
    Words: "item count per_million documents", |_, _| usize::MAX;
    Ngrams: "item count per_million documents", |_, words| if words <= SMALL_TEXT { MAX_NGRAMS } else { MAX_SEQUENCES };
    Keywords: "item score count reference_count",
        |asked, _| if asked.terms || asked.length > Some(1) { MAX_SEQUENCES } else { usize::MAX };
}
