//! Tags running text, or fills in sentences whose words are given, with either kind of tagger.

use super::learned::LearnedTagger;
use super::model::Model;
use super::tagger::guided::GuidedTagger;
use crate::text::{Passage, Sentence};

/// The caches count their bytes in 32 bits.
const MAX_CACHE_BYTES: usize = 1 << 31;

/// One thread's tagger. What it writes depends neither on its cache nor on earlier paragraphs.
pub(crate) enum Annotator<'m> {
    Guided(Box<GuidedTagger<'m>>),
    Learned(Box<LearnedTagger<'m>>),
}

impl<'m> Annotator<'m> {
    /// An annotator whose cache of analysed words stays within about `cache_bytes`.
    pub fn new(model: &'m Model, cache_bytes: usize) -> Annotator<'m> {
        let cache_bytes = cache_bytes.min(MAX_CACHE_BYTES);
        match model.tables().zip(model.window_network()) {
            Some((tables, network)) => {
                Annotator::Learned(Box::new(LearnedTagger::new(tables, network, cache_bytes)))
            }
            None => Annotator::Guided(Box::new(GuidedTagger::new(model, cache_bytes))),
        }
    }

    /// Forgets the type ids of the last passage. Call it before annotating into another one.
    pub fn begin_passage(&mut self) {
        match self {
            Annotator::Guided(tagger) => tagger.begin_passage(),
            Annotator::Learned(tagger) => tagger.begin_passage(),
        }
    }

    /// Appends the sentences of a paragraph in NFC.
    pub fn annotate(&mut self, paragraph: &str, out: &mut Passage) {
        match self {
            Annotator::Guided(tagger) => tagger.annotate(paragraph, out),
            Annotator::Learned(tagger) => tagger.annotate(paragraph, out),
        }
    }

    /// Fills in the missing tags, features and lemmas. Words and given values stay, and constrain the choice.
    pub fn complete(&mut self, sentence: &mut Sentence) {
        match self {
            Annotator::Guided(tagger) => tagger.complete(sentence),
            Annotator::Learned(tagger) => tagger.complete(sentence),
        }
    }
}
