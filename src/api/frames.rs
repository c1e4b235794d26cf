//! Government patterns: a word's combinations, its actants, and the variants of a clause.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::lexicon::headword_question;
use super::limits::{ITEMS, Limit, Limited, ROWS};
use super::text::text_question;
use super::{Context, List, Question};
use crate::models::MAX_FRAME_EXAMPLES;
use crate::{ActantOptions, Clause, FrameOptions, Result};

headword_question! {
    /// The prepositions that a word takes together. Needs the frames model
    Frames {
        /// The most combinations to give.
        limit: usize = FrameOptions::default().limit, max ROWS;
        /// The most sentences for each combination.
        examples: usize = FrameOptions::default().examples, max Limit::hard(MAX_FRAME_EXAMPLES);
        /// Mark each preposition with the semantic class of its nouns. Needs the classes model.
        marked: bool = false;
    }
}

impl Question for Frames {
    type Answer = crate::Frames;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Frames { word, class, limit, examples, marked } = self;
        context.index.frames(&word, &FrameOptions { class, limit, examples, marked })
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String")]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(extend("pattern" = "=[0-9]+$")))]
pub(crate) struct Placement {
    preposition: String,
    actant: usize,
}

impl FromStr for Placement {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Placement, Self::Err> {
        let placement = text.split_once('=').and_then(|(preposition, actant)| {
            Some(Placement { preposition: preposition.into(), actant: actant.trim().parse().ok()? })
        });
        placement.ok_or("expected PREPOSITION=ACTANT, such as con=3")
    }
}

impl TryFrom<String> for Placement {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Placement, Self::Error> {
        text.parse()
    }
}

impl Limited for Placement {}

headword_question! {
    /// A word's prepositions grouped into actants. Needs the frames model
    Actants {
        /// Group only the combinations with this share of the word's p+.
        min_share: f64 = ActantOptions::default().min_share, schema(range(min = 0.001, max = 1));
        /// Prepositions to leave out.
        drop: Vec<String> = Vec::<String>::new(), max ITEMS;
        /// PREPOSITION=ACTANT puts a preposition in an actant, numbered from 2.
        r#move: Vec<Placement> = Vec::<Placement>::new(), max ITEMS;
    }
}

impl Question for Actants {
    type Answer = crate::Actants;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Actants { word, class, min_share, drop: dropped, r#move } = self;
        let moved = r#move.into_iter().map(|placed| (placed.preposition, placed.actant)).collect();
        context.index.actants(&word, &ActantOptions { class, min_share, dropped, moved })
    }
}

text_question! {
    /// The attachment variants of each clause, best first. Needs the frames model
    Variants {
        /// The most variants of a clause.
        limit: usize = FrameOptions::default().limit, max ROWS;
    }
}

impl Question for Variants {
    type Answer = List<Clause>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let clauses =
            self.map_sentences(context, |sentence| context.index.variants(&sentence, self.limit))?;
        Ok(List { rows: clauses.rows.into_iter().flatten().collect() })
    }
}
