//! A concordance line, opened.

use super::limits::Limit;
use super::{Context, Question, question};
use crate::query::MAX_CONTEXT;
use crate::{Line, Result};

question! {
    /// The sentence at a position, with its tree, its paragraph and its document's fields
    Show {
        /// The position of a word, as a line of a concordance gives it.
        position: u64, example 12;
        /// The words of the document to give on each side of the sentence, instead of its paragraph.
        context: Option<usize>, max Limit::hard(MAX_CONTEXT);
    }
}

impl Question for Show {
    type Answer = Line;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context.index.sentence_line(self.position, self.context)
    }
}
