//! What an index holds.

use super::{Context, Question, question};
use crate::Result;

question! {
    /// The index's sizes, counts and models
    Info {}
}

impl Question for Info {
    type Answer = crate::Info;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context.index.info()
    }
}
