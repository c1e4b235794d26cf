//! A frequency list of the matches.

use std::sync::Mutex;

use foldhash::{HashMap, HashMapExt};
use rayon::prelude::*;
use serde::Serialize;

use super::search::{Query, Search};
use super::subcorpus::per_million;
use crate::store::{Index, LocalId, Segment};
use crate::text::{WordType, Written, lowercase};
use crate::{Error, Result};

/// What the list may take before it is cut to its limit.
const MAX_LIST_BYTES: usize = 512 << 20;
const ROW_BYTES: usize = 96;
/// A segment hands in its groups whenever their keys hold this many ids.
const FLUSH_IDS: usize = 1 << 19;

/// How [`Index::freq`] groups the matches.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FreqOptions {
    /// `word`, `lower`, `lemma`, `pos`, `feats` or metadata fields. If the query marks a word with
    /// `@`, the first five describe that word, and otherwise the whole match.
    pub by: Vec<String>,
    /// The most rows to give.
    pub limit: usize,
}

impl Default for FreqOptions {
    fn default() -> FreqOptions {
        FreqOptions { by: vec!["word".into()], limit: 20 }
    }
}

/// One row of a frequency list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Frequency {
    /// One value for each of [`FreqOptions::by`].
    pub values: Vec<String>,
    /// The matches with these values.
    pub count: u64,
    /// For each million words searched; if grouped by metadata, of the documents with these values.
    pub per_million: f64,
}

#[derive(Clone, Copy)]
enum Column<'a> {
    Words(fn(&[WordType<'_>]) -> String),
    Field(&'a str),
}

fn joined<'a>(words: &[WordType<'a>], value: fn(&WordType<'a>) -> &'a str) -> String {
    words.iter().map(value).collect::<Vec<_>>().join(" ")
}

/// The forms, with each multiword token that lies wholly among them as it was written.
fn tokens(mut words: &[WordType<'_>]) -> String {
    let mut tokens = Vec::new();
    while let Some(first) = words.first() {
        let (token, len) = match first.written {
            Written::Opens { token, words: len } if usize::from(len) <= words.len() => (token, len.into()),
            _ => (first.form, 1),
        };
        tokens.push(token);
        words = &words[len..];
    }
    tokens.join(" ")
}

impl<'a> Column<'a> {
    fn named(index: &Index, name: &'a str) -> Result<Column<'a>> {
        Ok(Column::Words(match name {
            "word" | "form" => tokens,
            "lower" => |words| lowercase(&tokens(words)).into_owned(),
            "lemma" => |words| joined(words, |word| word.lemma),
            "pos" | "upos" | "tag" => |words| joined(words, |word| word.upos.name()),
            "feats" => {
                |words| joined(words, |word| if word.features.is_empty() { "_" } else { word.features })
            }
            _ => {
                let field = name.strip_prefix("doc.").unwrap_or(name);
                return index.check_field(field).map(|()| Column::Field(field));
            }
        }))
    }

    fn field(self) -> Option<&'a str> {
        if let Column::Field(field) = self { Some(field) } else { None }
    }
}

#[derive(Default)]
struct List {
    counts: HashMap<Vec<String>, u64>,
    bytes: usize,
}

impl Index {
    /// Groups a query's matches, most frequent first.
    pub fn freq(&self, query: impl Into<Query>, options: &FreqOptions) -> Result<Vec<Frequency>> {
        let columns = options.by.iter().map(|name| Column::named(self, name)).collect::<Result<Vec<_>>>()?;
        let (search, list) = (Search::new(self, query.into())?, Mutex::new(List::default()));
        (0..self.segment_count())
            .into_par_iter()
            .try_for_each(|segment| search.group(segment, &columns, &list))?;
        let mut rows: Vec<_> = list.into_inner().unwrap_or_default().counts.into_iter().collect();
        rows.par_sort_unstable_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        rows.truncate(options.limit);
        let fields: Vec<&str> = columns.iter().filter_map(|column| column.field()).collect();
        let sizes = (!fields.is_empty()).then(|| search.subcorpus.sizes(self, &fields)).transpose()?;
        let rows = rows.into_iter().map(|(values, count)| {
            let of_fields = values.iter().zip(&columns).filter(|(_, column)| column.field().is_some());
            let key: Vec<&str> = of_fields.map(|(value, _)| value.as_str()).collect();
            let words = sizes
                .as_ref()
                .and_then(|sizes| sizes.get(&key))
                .map_or(search.subcorpus.words, |&words| words);
            Frequency { values, count, per_million: per_million(count, words) }
        });
        Ok(rows.collect())
    }
}

impl Search<'_> {
    /// Counts a segment's matches under their document and local ids, and only then spells them out.
    fn group(&self, number: usize, columns: &[Column<'_>], list: &Mutex<List>) -> Result<()> {
        let segment = self.index.segment(number)?;
        let needs_document = columns.iter().any(|column| column.field().is_some());
        let needs_words = columns.iter().any(|column| column.field().is_none());
        let (mut reader, mut groups, mut ids, mut key) =
            (segment.text.reader(), HashMap::new(), 0, Vec::new());
        for (step, hit) in self.hits(number, usize::MAX)?.into_iter().enumerate() {
            self.stop.check_at(step)?;
            key.clear();
            key.push(if needs_document { segment.text.documents.at(hit.start) as u32 } else { 0 });
            for position in hit.clone().filter(|_| needs_words) {
                key.push(reader.word(position)?.id.0);
            }
            if needs_words && self.plan.has_mark() {
                let types: Vec<_> = key[1..].iter().map(|&id| segment.global(LocalId(id))).collect();
                let marked =
                    self.plan.marked(self.index.vocabulary(), segment, hit, &types).map(|at| key[1 + at]);
                key.truncate(1);
                key.extend(marked);
            }
            match groups.get_mut(&key) {
                Some(count) => *count += 1,
                None => {
                    ids += key.len();
                    groups.insert(key.clone(), 1);
                }
            }
            if ids >= FLUSH_IDS {
                ids = 0;
                self.hand_in(segment, groups.drain(), columns, list)?;
            }
        }
        self.hand_in(segment, groups.drain(), columns, list)
    }

    fn hand_in(
        &self,
        segment: &Segment,
        groups: impl Iterator<Item = (Vec<u32>, u64)>,
        columns: &[Column<'_>],
        list: &Mutex<List>,
    ) -> Result<()> {
        let vocabulary = self.index.vocabulary();
        for (step, (key, count)) in groups.enumerate() {
            self.stop.check_at(step)?;
            let words: Vec<_> =
                key[1..].iter().map(|&id| vocabulary.word(segment.global(LocalId(id)))).collect();
            let values = columns.iter().map(|column| match column {
                Column::Words(spell) => spell(&words),
                Column::Field(field) => {
                    segment.text.documents.values(field)(key[0] as usize).unwrap_or_default().into()
                }
            });
            let values: Vec<String> = values.collect();
            let bytes = values.iter().map(|value| value.len() + ROW_BYTES).sum::<usize>();
            let List { counts, bytes: total } = &mut *list.lock().expect("no holder of the list panics");
            *counts.entry(values).or_insert_with(|| {
                *total += bytes;
                0
            }) += count;
            if *total > MAX_LIST_BYTES {
                let remedy = "narrow the query, mark one word with @, or group by lemma or pos";
                return Err(Error::TooLarge(format!(
                    "the frequency list would take more than 512 MB; {remedy}"
                )));
            }
        }
        Ok(())
    }
}
