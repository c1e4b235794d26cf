//! The synonyms that fit a text.

use serde::Serialize;

use super::text::text_question;
use super::{Context, List, Question};
use crate::store::Mapped;
use crate::taxonomy::Taxonomy;
use crate::text::Syntax;
use crate::{Parser, Result, Synonym};

text_question! {
    /// For each word of a text, the synonyms that keep its collocations. Needs a taxonomy
    Synonyms {}
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct SynonymRow {
    /// The number of the sentence, from 1.
    sentence: usize,
    #[serde(flatten)]
    synonym: Synonym,
}

impl Question for Synonyms {
    type Answer = List<SynonymRow>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let index = context.index;
        index.require_model(Taxonomy::MODEL)?;
        let model = index.tagger().filter(|_| index.manifest().syntax() != Syntax::Chunks);
        let mut parser = model.and_then(|model| Parser::trained(model, None).ok());
        let by_sentence = self.map_sentences(context, |sentence| match &mut parser {
            Some(parser) if !sentence.has_tree() => index.synonyms(&parser.parse_tagged(sentence)?.sentence),
            _ => index.synonyms(&sentence),
        })?;
        let rows = (1..).zip(by_sentence.rows).flat_map(|(sentence, synonyms)| {
            synonyms.into_iter().map(move |synonym| SynonymRow { sentence, synonym })
        });
        Ok(List { rows: rows.collect() })
    }
}
