//! Government patterns: a word's combinations, its actants, and the variants of a clause.

use serde::{Deserialize, Serialize};

use super::Rows;
use super::fields::{Limit, List, Pair, Word};
use super::text::{Written, each_sentence};
use crate::serve::answering::Question;
use crate::{ActantOptions, Class, Error, FrameOptions, Index, Result, Stop};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Frames {
    word: Word,
    class: Option<Class>,
    #[serde(default)]
    limit: Limit,
    examples: Option<usize>,
}

impl Question for Frames {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        let usual = FrameOptions::default();
        let (limit, examples) = (self.limit.or(usual.limit), self.examples.unwrap_or(usual.examples));
        index.frames(&self.word, &FrameOptions { class: self.class, limit, examples })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Actants {
    word: Word,
    class: Option<Class>,
    min_share: Option<f64>,
    #[serde(default)]
    drop: List<Word>,
    #[serde(default, rename = "move")]
    moved: List<Pair>,
}

impl Question for Actants {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        let pin = |Pair(preposition, number)| match number.trim().parse() {
            Ok(number) => Ok((preposition, number)),
            Err(_) => Err(Error::Usage("move: expected PREPOSITION=ACTANT, such as con=3".into())),
        };
        let options = ActantOptions {
            class: self.class,
            min_share: self.min_share.unwrap_or(ActantOptions::default().min_share),
            dropped: self.drop.strings(),
            moved: self.moved.0.into_iter().map(pin).collect::<Result<_>>()?,
        };
        index.actants(&self.word, &options)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Variants {
    text: String,
    #[serde(default)]
    input_format: Written,
    #[serde(default)]
    limit: Limit,
}

impl Question for Variants {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize> {
        let limit = self.limit.or(FrameOptions::default().limit);
        let clauses =
            each_sentence(&self.text, self.input_format, stop, |sentence| index.variants(&sentence, limit))?;
        Ok(Rows { rows: clauses.into_iter().flatten().collect() })
    }
}
