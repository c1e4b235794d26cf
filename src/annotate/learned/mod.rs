//! The tagger of a language that has no rules of its own: all of it is learned from a treebank.
//!
//! `cutter` finds the tokens between two spaces, `sentences` the ends of sentences, and `splitter` the words
//! of a token. `network` tags them and `lemmatizer` follows, with what `lexicon` keeps of the treebank and
//! `corpus` of untagged text. `cache` holds the work that is done once a type, and `tagger` does the rest.

mod cache;
pub(super) mod classifier;
pub(super) mod corpus;
pub(super) mod cutter;
pub(super) mod lemmatizer;
pub(super) mod lexicon;
pub(super) mod network;
pub(super) mod sentences;
pub(super) mod spelling;
pub(super) mod splitter;
mod tagger;
#[cfg(test)]
mod tests;

use corpus::CorpusWords;
use cutter::Cutter;
use lemmatizer::Lemmatizer;
use lexicon::Lexicon;
use splitter::Splitter;
pub(super) use tagger::LearnedTagger;

use super::container::{self, Name};
use crate::text::Upos;
use classifier::Classifier;

/// The parts of such a tagger, within its own part of a model's file.
pub(super) const CORPUS: Name = b"corp";
pub(super) const CUTTER: Name = b"cuts";
pub(super) const SENTENCES: Name = b"sent";
pub(super) const SPLITTER: Name = b"mwts";
pub(super) const LEXICON: Name = b"lexi";
pub(super) const LEMMATIZER: Name = b"lemm";
pub(super) const NETWORK: Name = b"netw";

/// All but the network, read in place.
#[derive(Clone)]
pub(super) struct Tables<'m> {
    corpus: CorpusWords<'m>,
    cutter: Cutter<'m>,
    sentences: Classifier<'m>,
    splitter: Splitter<'m>,
    lemmatizer: Lemmatizer<'m>,
    lexicon: Lexicon<'m>,
}

impl<'m> Tables<'m> {
    pub fn open(bytes: &'m [u8]) -> Option<Tables<'m>> {
        let part = |name| container::part(bytes, name);
        let corpus = CorpusWords::open(part(CORPUS)?)?;
        Some(Tables {
            corpus,
            cutter: Cutter::open(part(CUTTER)?, corpus)?,
            sentences: Classifier::open(part(SENTENCES)?)?,
            splitter: Splitter::open(part(SPLITTER)?)?,
            lemmatizer: Lemmatizer::open(part(LEMMATIZER)?, corpus)?,
            lexicon: Lexicon::open(part(LEXICON)?)?,
        })
    }

    /// Whether the treebank has this token, or its first word.
    pub fn knows(&self, token: &str) -> bool {
        let has = |word: &str| !self.lexicon.readings(&spelling::key(word)).is_empty();
        has(token) || has(&self.words(token)[0])
    }

    pub fn tokens<'a>(&self, phrase: &'a str) -> Vec<&'a str> {
        cutter::chunks(phrase).flat_map(|chunk| self.cutter.cut(chunk.text)).collect()
    }

    /// The words that a token most often holds.
    pub fn words(&self, token: &str) -> Vec<String> {
        self.splitter.usual_words(token)
    }

    /// Likeliest first. There is at least one.
    pub fn lemmas(&self, form: &str, upos: Upos) -> Vec<String> {
        let readings = self.lexicon.readings(&spelling::key(form));
        let mut lemmas = vec![self.lemmatizer.lemma(form, upos, None, &readings)];
        for lemma in
            readings.iter().filter(|reading| reading.upos == upos).filter_map(|reading| reading.lemma)
        {
            let lemma = if lemma.is_empty() { spelling::key(form) } else { lemma.into() };
            if !lemmas.contains(&lemma) {
                lemmas.push(lemma);
            }
        }
        lemmas
    }
}
