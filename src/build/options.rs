//! What a caller gives to a build, and what it hears back.

use std::sync::Arc;

use serde::Serialize;

use super::Part;
use crate::annotate::Model;
use crate::budget::Budget;
use crate::input::ReadOptions;
use crate::lang::Language;
use crate::store::{Manifest, TripleSource};
use crate::{Error, Result};

/// Even text of one-letter tokens keeps a segment of this size below the format's 2^24 types.
const MAX_SEGMENT_BYTES: usize = 14 << 20;

/// The settings of [`build`](super::build), [`add`](super::add), [`upgrade`](super::upgrade) and [`merge`](super::merge).
/// Memory, threads and the size of segments never change an answer.
#[derive(Clone)]
#[non_exhaustive]
pub struct BuildOptions {
    /// How to read the input.
    pub reading: ReadOptions,
    /// The corpus's language, as an ISO 639 code. Raw text needs `es`.
    pub language: String,
    /// A tagger and parser to use in place of the built-in one.
    pub model: Option<Arc<Model>>,
    /// Where triples come from.
    pub triples: TripleSource,
    /// The memory budget in bytes.
    pub memory: usize,
    /// The most threads to use; 0 for one a core.
    pub threads: usize,
    /// Replace an index that is in the output folder, or in an upgrade the given trees of format 1.
    pub force: bool,
    /// About how many bytes of text go into a segment, up to the default of 14 MiB.
    pub segment_bytes: usize,
    /// Index only this part of the input.
    pub(crate) part: Option<Part>,
    /// Merge a run of parts that is not the whole input.
    pub(crate) is_partial: bool,
    /// Has `upgrade` parse again, asking the index as it was about doubtful arcs.
    pub(crate) reviser: Option<super::trees::NewReviser>,
}

impl Default for BuildOptions {
    fn default() -> BuildOptions {
        BuildOptions {
            reading: ReadOptions::default(),
            language: Language::DEFAULT.code().into(),
            model: None,
            triples: TripleSource::default(),
            memory: 2 << 30,
            threads: 0,
            force: false,
            segment_bytes: MAX_SEGMENT_BYTES,
            part: None,
            is_partial: false,
            reviser: None,
        }
    }
}

impl BuildOptions {
    /// The language's code without a region: `es-MX` is `es`.
    pub(super) fn language(&self) -> Result<String> {
        let code = self.language.split(['-', '_']).next().unwrap_or_default().to_ascii_lowercase();
        match code.as_str() {
            code if let Some(language) = Language::built_in(code) => Ok(language.code().into()),
            _ if (2..=3).contains(&code.len()) && code.bytes().all(|letter| letter.is_ascii_lowercase()) => {
                Ok(code)
            }
            _ => Err(Error::Usage(format!("--lang takes a code such as es or pt, not `{}`", self.language))),
        }
    }

    pub(super) fn tagger(&self, language: &str) -> Option<&Model> {
        self.model.as_deref().or_else(|| Model::built_in(Language::of(language)))
    }

    /// The model, if it is to parse and can.
    pub(super) fn parser(&self, language: &str, triples: TripleSource) -> Option<&Model> {
        self.tagger(language).filter(|model| triples == TripleSource::Trees && model.parser().is_some())
    }

    pub(super) fn budget(&self, triples: TripleSource) -> Result<Budget> {
        let budget = if triples == TripleSource::Chunks { Budget::new } else { Budget::with_trees };
        budget(self.memory, self.threads)
    }

    pub(crate) fn segment_bytes(&self) -> usize {
        self.segment_bytes.min(MAX_SEGMENT_BYTES)
    }
}

/// The size of the index that a build has made.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BuildSummary {
    /// Syntactic words, punctuation included.
    pub words: u64,
    /// Sentences.
    pub sentences: u64,
    /// Documents that hold a word.
    pub documents: u64,
    /// The malformed lines and unreadable files that `skip_errors` passed over.
    pub skipped: u64,
}

impl BuildSummary {
    pub(super) fn of(manifest: &Manifest, skipped: u64) -> BuildSummary {
        BuildSummary {
            words: manifest.words(),
            sentences: manifest.sentences(),
            documents: manifest.documents(),
            skipped,
        }
    }
}
