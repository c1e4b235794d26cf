//! Subcorpora that have a name.

use serde::Serialize;

use super::filter::{NAMED, filter_pair};
use super::subcorpus::Subcorpus;
use crate::store::Index;
use crate::{Error, Result};

/// A subcorpus that is kept with the index.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct SavedSubcorpus {
    /// The filter @NAME stands for it.
    pub name: String,
    /// Its filters.
    pub r#where: Vec<String>,
    /// Its size; 0 if the index no longer has one of its fields.
    pub words: u64,
}

/// A definition cannot name another, so none is circular.
fn pairs(filters: &[String]) -> Result<Vec<(String, String)>> {
    let pair = |text: &String| {
        let refuse = || Error::Usage(format!("a subcorpus is defined by fields, and `{text}` names none"));
        filter_pair(text).filter(|(field, _)| crate::input::clean(field) != NAMED).ok_or_else(refuse)
    };
    filters.iter().map(pair).collect()
}

impl Index {
    pub(super) fn saved_filters(&self, name: &str) -> Result<Vec<(String, String)>> {
        let all = self.subcorpora()?;
        if let Some(filters) = all.get(name) {
            return pairs(filters);
        }
        let remedy = match all.into_keys().collect::<Vec<_>>() {
            names if names.is_empty() => "save one with `acervo subcorpus NAME --where FIELD=VALUE`".into(),
            names => format!("the index has {}", names.join(", ")),
        };
        Err(Error::Usage(format!("there is no subcorpus `{name}`; {remedy}")))
    }

    pub(crate) fn saved_subcorpora(&self) -> Result<Vec<SavedSubcorpus>> {
        let row = |(name, filters): (String, Vec<String>)| {
            let words = match pairs(&filters).and_then(|pairs| Subcorpus::new(self, &pairs)) {
                Err(Error::Usage(_)) => 0,
                subcorpus => subcorpus?.words,
            };
            Ok(SavedSubcorpus { name, r#where: filters, words })
        };
        self.subcorpora()?.into_iter().map(row).collect()
    }

    /// Replaces any subcorpus of this name.
    pub(crate) fn save_subcorpus(&self, name: &str, filters: Vec<String>) -> Result<()> {
        if name.is_empty() || !name.chars().all(|letter| letter.is_alphanumeric() || "-_.".contains(letter)) {
            return Err(Error::Usage(format!(
                "`{name}` cannot name a subcorpus; use letters, digits, -, _ and ."
            )));
        }
        Subcorpus::new(self, &pairs(&filters)?)?;
        self.change_subcorpora(|all| drop(all.insert(name.into(), filters)))
    }

    pub(crate) fn remove_subcorpus(&self, name: &str) -> Result<()> {
        if !self.subcorpora()?.contains_key(name) {
            self.saved_filters(name)?;
        }
        self.change_subcorpora(|all| drop(all.remove(name)))
    }
}
