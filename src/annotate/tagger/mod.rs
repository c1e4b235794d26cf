//! What are a token's words, tags and lemmas?
//!
//! `analysis` lists what each distinct token could be, and `prior` how likely each reading is; `cache` keeps
//! both. `guided` then chooses by `context`, word by word from the left. [`Tagger`] gives sentences rather
//! than ids, with this tagger or a learned one.

pub(super) mod analysis;
pub(super) mod cache;
pub(super) mod constraint;
pub(super) mod context;
pub(super) mod guided;
pub(super) mod prior;
mod symbols;
pub(super) mod weights;

use super::{Annotator, Model};
use crate::input::clean;
use crate::text::{Passage, Sentence};

const CACHE_BYTES: usize = 64 << 20;

/// The table of word types is begun anew when it has this many.
const MAX_TYPES: usize = 200_000;

/// Splits, tags and lemmatizes text. It remembers the words it has seen, so keep one for each thread.
pub struct Tagger<'m> {
    annotator: Annotator<'m>,
    passage: Passage,
}

impl<'m> Tagger<'m> {
    /// A tagger that uses `model`.
    pub fn new(model: &'m Model) -> Tagger<'m> {
        Tagger { annotator: Annotator::new(model, CACHE_BYTES), passage: Passage::default() }
    }

    /// The sentences of one paragraph, cleaned as the text of a corpus is. A line break counts as a space.
    pub fn tag(&mut self, paragraph: &str) -> Vec<Sentence> {
        let Tagger { annotator, passage } = self;
        if passage.types.keys().len() > MAX_TYPES {
            *passage = Passage::default();
            annotator.begin_passage();
        }
        annotator.annotate(&clean(paragraph), passage);
        let sentences = passage.sentences().map(|positions| passage.sentence(positions)).collect();
        *passage = Passage { types: std::mem::take(&mut passage.types), ..Passage::default() };
        sentences
    }

    /// Fills in the missing tags, features and lemmas of a sentence. What is given stays.
    pub fn complete(&mut self, sentence: &mut Sentence) {
        self.annotator.complete(sentence);
    }
}
