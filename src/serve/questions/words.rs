//! What the models have learned of a word: its neighbours, preferences and lexicon entry.

use serde::{Deserialize, Serialize};

use super::Rows;
use super::fields::{Limit, Word};
use crate::serve::answering::Question;
use crate::{Class, Index, LexiconOptions, Preferring, Result, Stop};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Similar {
    word: Word,
    #[serde(default)]
    limit: Limit,
}

impl Question for Similar {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        Ok(Rows { rows: index.similar(&self.word, self.limit.or(Limit::USUAL))? })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Similarity {
    word: Word,
    other: Word,
}

impl Question for Similarity {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        index.similarity(&self.word, &self.other)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Prefers {
    word: Word,
    relation: Word,
    by: Option<Preferring>,
    #[serde(default)]
    limit: Limit,
}

impl Question for Prefers {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        Ok(Rows { rows: index.prefers(&self.word, &self.relation, self.by, self.limit.or(Limit::USUAL))? })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Lexicon {
    word: Word,
    class: Option<Class>,
    #[serde(default)]
    limit: Limit,
    #[serde(default)]
    words: Limit,
}

impl Question for Lexicon {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        let usual = LexiconOptions::default();
        let (limit, words) = (self.limit.or(usual.limit), self.words.or(usual.words));
        index.lexicon(&self.word, &LexiconOptions { class: self.class, limit, words })
    }
}
