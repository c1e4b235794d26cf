//! Fields whose bounds are checked as they are read.

use std::ops::Deref;

use serde::Deserialize;

/// Text of at most `MOST` characters.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Text<const MOST: usize>(pub String);

/// A word, a name or a relation.
pub(super) type Word = Text<200>;

impl<const MOST: usize> TryFrom<String> for Text<MOST> {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        match text.chars().count() {
            length if length > MOST => Err(format!("it has {length} characters, and may have {MOST}")),
            _ => Ok(Text(text)),
        }
    }
}

impl<const MOST: usize> Deref for Text<MOST> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// A list of at most 100 items.
#[derive(Deserialize)]
#[serde(try_from = "Vec<T>")]
pub(super) struct List<T>(pub Vec<T>);

impl<T> Default for List<T> {
    fn default() -> Self {
        List(Vec::new())
    }
}

impl<T> TryFrom<Vec<T>> for List<T> {
    type Error = &'static str;

    fn try_from(items: Vec<T>) -> Result<Self, &'static str> {
        if items.len() <= 100 { Ok(List(items)) } else { Err("a list may have 100 items") }
    }
}

impl List<Word> {
    pub fn strings(self) -> Vec<String> {
        self.0.into_iter().map(|word| word.0).collect()
    }
}

/// How many rows to give; the route's usual number if it is left out.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "usize")]
pub(super) struct Limit(Option<usize>);

impl TryFrom<usize> for Limit {
    type Error = &'static str;

    fn try_from(rows: usize) -> Result<Limit, &'static str> {
        if rows <= Limit::MOST { Ok(Limit(Some(rows))) } else { Err("an answer may have 10000 rows") }
    }
}

impl Limit {
    pub const MOST: usize = 10_000;
    pub const USUAL: usize = 20;

    pub fn or(self, usual: usize) -> usize {
        self.0.unwrap_or(usual)
    }
}

/// `NAME=VALUE`
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Pair(pub String, pub String);

impl TryFrom<String> for Pair {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Pair, &'static str> {
        text.split_once('=').map(|(name, value)| Pair(name.into(), value.into())).ok_or("expected NAME=VALUE")
    }
}
