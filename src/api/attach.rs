//! Which head takes a phrase.

use serde::Serialize;

use super::limits::{ITEMS, WORD};
use super::{Context, List, Question, question};
use crate::{Attachment, Class, Error, Method, RankedHead, Result};

question! {
    /// Whether the verb or the first noun takes a prepositional phrase
    Attach {
        /// The verb, as a lemma or inflected.
        verb: String, max WORD, example "comer";
        /// Its object.
        noun1: String, max WORD, example "sopa";
        /// The phrase's preposition.
        preposition: String, max WORD, example "con";
        /// The phrase's noun.
        noun2: String, max WORD, example "cuchara";
        /// How to score the heads.
        method: Method = Method::default();
        /// Fill in the evidence, which is otherwise empty.
        explain: bool = false;
    }
}

impl Question for Attach {
    type Answer = Attachment;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let mut attachment =
            context.index.attach([&self.verb, &self.noun1, &self.preposition, &self.noun2], self.method)?;
        if !self.explain {
            attachment.evidence.clear();
        }
        Ok(attachment)
    }
}

question! {
    /// Any number of candidate heads for one phrase, best first
    Heads {
        /// The candidates in the order of the sentence, each ending in /v, /n or /a.
        heads: Vec<String>, max ITEMS, example ["comer/v", "sopa/n"],
            schema(inner(length(max = WORD.max), pattern("/[vna]$")));
        /// The phrase's preposition.
        preposition: String, max WORD, example "con";
        /// The phrase's noun.
        noun: String, max WORD, example "cuchara";
        /// How to score the heads.
        method: Method = Method::default();
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Candidate {
    /// As it was given.
    head: String,
    #[serde(flatten)]
    ranked: RankedHead,
}

fn split_class(head: &str) -> Result<(Class, &str)> {
    let marked = |class: Class| Some((class, head.strip_suffix(&class.mark(""))?));
    let found = [Class::Noun, Class::Verb, Class::Adjective].into_iter().find_map(marked);
    found.ok_or_else(|| Error::Usage(format!("the head `{head}` has no class; end it in /v, /n or /a")))
}

impl Question for Heads {
    type Answer = List<Candidate>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let heads = self.heads.iter().map(|head| split_class(head)).collect::<Result<Vec<_>>>()?;
        let ranked = context.index.rank_heads(&heads, [&self.preposition, &self.noun], self.method)?;
        let rows =
            ranked.into_iter().map(|ranked| Candidate { head: self.heads[ranked.position].clone(), ranked });
        Ok(List { rows: rows.collect() })
    }
}
