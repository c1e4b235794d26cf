//! A frequency list of the matches.

use std::sync::Mutex;

use foldhash::{HashMap, HashMapExt};
use rayon::prelude::*;
use serde::Serialize;

use super::attributes::Words;
use super::plan::{Match, Scope};
use super::search::{Query, Search};
use super::subcorpus::per_million;
use super::syntax::{Attribute, TARGET};
use crate::input::clean;
use crate::store::{Index, LocalId};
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
    /// `word`, `lower`, `lemma`, `lemma_lc`, `pos`, `xpos`, `deprel`, `feats` or metadata fields. An attribute
    /// describes the word that the query marks with `@`, or else the whole match. After a label and a dot, as
    /// in `a.lemma`, it describes that label's word.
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

struct Column {
    attribute: Attribute,
    /// The word that it describes, if not the whole match.
    label: Option<usize>,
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

impl Column {
    fn named(search: &Search<'_>, name: &str) -> Result<Column> {
        let (index, labels) = (search.index, &search.statement.labels);
        let is_set = |label: &usize| search.statement.expression.labels() >> label & 1 == 1;
        let labelled = name.split_once('.').and_then(|(label, rest)| {
            let known = labels.iter().position(|known| known == label).map(|known| known + 1);
            known.or((label == "target").then_some(TARGET)).map(|label| (label, rest))
        });
        if labelled.is_some_and(|(label, _)| !is_set(&label)) {
            return Err(Error::Usage(format!("`{name}` names a label that is on no word of the matches")));
        }
        let bare = labelled.map_or(name, |(_, rest)| rest);
        let attribute = if bare == "lower" { Attribute::LowerForm } else { Attribute::named(bare) };
        let is_reserved = ["word", "form", "lower", "lemma", "pos", "upos", "tag", "feats"].contains(&bare);
        if labelled.is_none() && !is_reserved {
            let field = name.strip_prefix("doc.").unwrap_or(name);
            match index.check_field(field) {
                Ok(()) => return Ok(Column { attribute: Attribute::Field(field.into()), label: None }),
                Err(error)
                    if matches!(attribute, Attribute::Feature(_)) && index.lack_of(&attribute).is_some() =>
                {
                    return Err(error);
                }
                Err(_) => {}
            }
        }
        let is_many = matches!(attribute, Attribute::Class | Attribute::Isa);
        let many = is_many.then(|| format!("a noun has many values of `{bare}`; group by lemma"));
        match many.or_else(|| index.lack_of(&attribute)) {
            Some(cause) => Err(Error::Usage(cause)),
            None => Ok(Column {
                attribute,
                label: labelled.map(|(label, _)| label).or(Some(TARGET).filter(is_set)),
            }),
        }
    }

    fn field(&self) -> Option<&str> {
        if let Attribute::Field(field) = &self.attribute { Some(field) } else { None }
    }

    fn wants_labels(&self) -> bool {
        self.label.is_some() && self.field().is_none()
    }

    /// Appends the number of the words that it describes, and the id of each one's value.
    fn push_ids(&self, found: &Match<'_>, words: &mut Words<'_>, key: &mut Vec<u32>) -> Result<()> {
        let start = key.len();
        key.push(0);
        let mut push = |position: u32| words.id(&self.attribute, position).map(|id| key.push(id));
        match self.label {
            _ if self.field().is_some() => push(found.span.start)?,
            Some(label) => found.labels.get(label).into_iter().try_for_each(push)?,
            None if found.words.is_empty() => found.span.clone().try_for_each(push)?,
            None => found.words.iter().copied().try_for_each(push)?,
        }
        key[start] = (key.len() - start - 1) as u32;
        Ok(())
    }

    /// `is_run` says that the words follow one another in the text.
    fn spell(&self, ids: &[u32], words: &Words<'_>, is_run: bool) -> String {
        if !(is_run && self.attribute.is_form()) {
            return ids.iter().map(|&id| words.spell(&self.attribute, id)).collect::<Vec<_>>().join(" ");
        }
        let types: Vec<_> =
            ids.iter().map(|&id| words.vocabulary.word(words.segment.global(LocalId(id)))).collect();
        if self.attribute == Attribute::Form {
            tokens(&types)
        } else {
            lowercase(&tokens(&types)).into_owned()
        }
    }
}

/// Keeps the matches that a frequency list counts in one row.
pub(super) struct Having {
    column: Column,
    value: String,
}

impl Having {
    /// `text` is `lemma=vino`.
    pub fn new(search: &Search<'_>, text: &str) -> Result<Having> {
        let refuse = || {
            Error::Usage(format!(
                "--having takes what `freq` groups by and a value, as in lemma=vino, not `{text}`"
            ))
        };
        let (name, value) = text.split_once('=').ok_or_else(refuse)?;
        Ok(Having { column: Column::named(search, name)?, value: clean(value).into() })
    }

    pub fn wants_labels(&self) -> bool {
        self.column.wants_labels()
    }

    /// `ids` is room to work in.
    pub fn admits(&self, found: &Match<'_>, words: &mut Words<'_>, ids: &mut Vec<u32>) -> Result<bool> {
        ids.clear();
        self.column.push_ids(found, words, ids)?;
        Ok(self.column.spell(&ids[1..], words, found.words.is_empty()) == self.value)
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
        self.checked(|| {
            let (search, list) = (Search::new(self, query.into())?, Mutex::new(List::default()));
            let columns =
                options.by.iter().map(|name| Column::named(&search, name)).collect::<Result<Vec<_>>>()?;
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
        })
    }
}

impl Search<'_> {
    /// Counts a segment's matches under the ids of their values, and only then spells them out.
    fn group(&self, number: usize, columns: &[Column], list: &Mutex<List>) -> Result<()> {
        let wants_labels = columns.iter().any(Column::wants_labels);
        let scope = Scope { wants_labels, ..self.scope(number)? };
        let mut words = Words::new(self.index.vocabulary(), scope.segment);
        let (mut groups, mut ids, mut key) = (HashMap::new(), 0, Vec::new());
        self.visit_in(scope, &mut |found| {
            key.clear();
            key.push(u32::from(found.words.is_empty()));
            columns.iter().try_for_each(|column| column.push_ids(found, &mut words, &mut key))?;
            match groups.get_mut(&key) {
                Some(count) => *count += 1,
                None => {
                    ids += key.len();
                    groups.insert(key.clone(), 1);
                }
            }
            if ids >= FLUSH_IDS {
                ids = 0;
                self.hand_in(&words, groups.drain(), columns, list)?;
            }
            Ok(true)
        })?;
        self.hand_in(&words, groups.drain(), columns, list)
    }

    fn hand_in(
        &self,
        words: &Words<'_>,
        groups: impl Iterator<Item = (Vec<u32>, u64)>,
        columns: &[Column],
        list: &Mutex<List>,
    ) -> Result<()> {
        for (step, (key, count)) in groups.enumerate() {
            self.stop.check_at(step)?;
            let (is_run, mut rest) = (key[0] == 1, &key[1..]);
            let values = columns.iter().map(|column| {
                let ids;
                (ids, rest) = rest[1..].split_at(rest[0] as usize);
                column.spell(ids, words, is_run)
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
