//! Which head takes a phrase.

use serde::{Deserialize, Serialize};

use super::Rows;
use super::fields::{List, Word};
use crate::serve::answering::Question;
use crate::{Class, Error, Index, Method, RankedHead, Result, Stop};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Attach {
    verb: Word,
    noun1: Word,
    preposition: Word,
    noun2: Word,
    #[serde(default)]
    method: Method,
    #[serde(default)]
    explain: bool,
}

impl Question for Attach {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        let mut attachment =
            index.attach([&self.verb, &self.noun1, &self.preposition, &self.noun2], self.method)?;
        if !self.explain {
            attachment.evidence.clear();
        }
        Ok(attachment)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Heads {
    heads: List<Word>,
    preposition: Word,
    noun: Word,
    #[serde(default)]
    method: Method,
}

fn classed(head: &Word) -> Result<(Class, &str)> {
    let marked = |class: Class| Some((class, head.strip_suffix(&class.mark(""))?));
    let found = Class::ALL.into_iter().find_map(marked);
    found.ok_or_else(|| Error::Usage(format!("the head `{}` has no class; end it in /v, /n or /a", head.0)))
}

impl Question for Heads {
    fn answer(self, index: &Index, _: &Stop) -> Result<impl Serialize> {
        #[derive(Serialize)]
        struct Row {
            head: String,
            #[serde(flatten)]
            ranked: RankedHead,
        }
        let heads = self.heads.0.iter().map(classed).collect::<Result<Vec<_>>>()?;
        let ranked = index.rank_heads(&heads, [&self.preposition, &self.noun], self.method)?;
        let rows =
            ranked.into_iter().map(|ranked| Row { head: self.heads.0[ranked.position].0.clone(), ranked });
        Ok(Rows { rows: rows.collect() })
    }
}
