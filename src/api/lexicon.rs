//! What the models have learned of a word: its neighbours, preferences and lexicon entry.

use super::limits::{ROWS, WORD};
use super::{Context, DEFAULT_ROWS, List, Question, question};
use crate::{
    LexiconEntry, LexiconOptions, Neighbour, Preference, Preferring, Result, SimilarityMethod,
    SimilarityOptions,
};

/// A [`question!`] that begins with a word and its class.
macro_rules! headword_question {
    ($(#[doc = $summary:literal])+ $name:ident { $($fields:tt)* }) => {
        $crate::api::question! {
            $(#[doc = $summary])+
            $name {
                /// A lemma, an inflected word or a name.
                word: String, max $crate::api::limits::WORD, example "comer";
                /// The word's class, if not its commonest.
                class: Option<$crate::Class>;
                $($fields)*
            }
        }
    };
}

pub(super) use headword_question;

question! {
    /// The words that are used most like a word. Needs the vectors or the thesaurus model
    Similar {
        /// A lemma, an inflected word or a name. /n, /v or /a at its end picks one class.
        word: String, max WORD, example "agua/n";
        /// The most rows to give.
        limit: usize = DEFAULT_ROWS, max ROWS;
        /// The measure.
        method: SimilarityMethod = SimilarityMethod::default();
        /// Give the shared contexts. Without them the default method takes microseconds a pair.
        explain: bool = true;
    }
}

impl Question for Similar {
    type Answer = List<Neighbour>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Similar { word, limit, method, explain } = self;
        context.index.similar_with(&word, limit, &SimilarityOptions { method, explain }).map(List::from)
    }
}

question! {
    /// How like one word another is
    Similarity {
        /// A lemma, an inflected word or a name. /n, /v or /a at its end picks one class.
        word: String, max WORD, example "agua/n";
        /// The word to compare it with.
        other: String, max WORD, example "leche";
        /// The measure.
        method: SimilarityMethod = SimilarityMethod::default();
        /// Give the shared contexts. Without them the default method takes microseconds a pair.
        explain: bool = true;
    }
}

impl Question for Similarity {
    type Answer = Neighbour;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Similarity { word, other, method, explain } = self;
        context.index.similarity_with(&word, &other, &SimilarityOptions { method, explain })
    }
}

question! {
    /// The kinds of noun that a word takes in a relation. Needs a taxonomy or the classes model
    Prefers {
        /// A lemma, an inflected word or a name.
        word: String, max WORD, example "comer";
        /// A preposition, SUBJ or OBJ.
        relation: String, max WORD, example "con";
        /// What to list. By default association, or classes if there is no taxonomy.
        by: Option<Preferring>;
        /// The most rows to give.
        limit: usize = DEFAULT_ROWS, max ROWS;
    }
}

impl Question for Prefers {
    type Answer = List<Preference>;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        context.index.prefers(&self.word, &self.relation, self.by, self.limit).map(List::from)
    }
}

headword_question! {
    /// The classes that a word requires, and its induced senses. Needs the clusters model
    Lexicon {
        /// The most requirements, and the most senses.
        limit: usize = LexiconOptions::default().limit, max ROWS;
        /// The most words in each.
        words: usize = LexiconOptions::default().words, max ROWS;
    }
}

impl Question for Lexicon {
    type Answer = LexiconEntry;

    fn answer(self, context: &Context<'_>) -> Result<Self::Answer> {
        let Lexicon { word, class, limit, words } = self;
        context.index.lexicon(&word, &LexiconOptions { class, limit, words })
    }
}
