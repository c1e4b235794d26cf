//! What a caller gives to a build, and what it hears back.

use std::sync::Arc;

use serde::Serialize;

use super::Part;
use crate::annotate::Model;
use crate::budget::Budget;
use crate::input::ReadOptions;
use crate::lang::Language;
use crate::store::{Index, Manifest, Transaction, TripleSource};
use crate::{Error, Result};

/// Even text of one-letter tokens keeps a segment of this size below the format's 2^24 types.
const MAX_SEGMENT_BYTES: usize = 14 << 20;

pub(super) const MODEL_FILE: &str = "model";

/// The settings of [`build`](super::build), [`add`](super::add), [`upgrade`](super::upgrade) and [`merge`](super::merge).
/// Memory, threads and the size of segments never change an answer.
#[derive(Clone)]
#[non_exhaustive]
pub struct BuildOptions {
    /// How to read the input.
    pub reading: ReadOptions,
    /// The corpus's language, as an ISO 639 code. The default is the model's, or else `es`.
    /// Raw text needs a model: one is built in for `es`, `pt` and `en`.
    pub language: String,
    /// A tagger and parser to use in place of the built-in one. The index keeps a copy.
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
    /// Have `add` count a file again whose name and content are in the index.
    pub again: bool,
    /// Some of the input has been skipped, so the rest need hold no text.
    pub(crate) may_be_empty: bool,
    /// The user has named `language`, so no model's or text's takes its place.
    pub(crate) is_language_named: bool,
    /// Text that is plainly in another built-in language is an error, and not a warning.
    pub(crate) refuses_other_language: bool,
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
            again: false,
            may_be_empty: false,
            is_language_named: false,
            refuses_other_language: false,
            part: None,
            is_partial: false,
            reviser: None,
        }
    }
}

impl BuildOptions {
    /// The options for a new index. Its language is a code without a region, and is that of the model.
    pub(crate) fn for_build(&self) -> Result<BuildOptions> {
        let wrong = || Error::Usage(format!("--lang takes a code such as es or pt, not `{}`", self.language));
        let mut language = Language::normal_code(&self.language).ok_or_else(wrong)?;
        let mut model = self.model.clone();
        if let Some(given) = &self.model {
            if language == Language::DEFAULT.code() && !self.is_language_named {
                language = given.language().into();
            }
            model = given.relabelled(&language)?.map(Arc::new).or(model);
        }
        Ok(BuildOptions { language, model, ..self.clone() })
    }

    /// The options for changing an index, whose own model serves unless another is given.
    pub(super) fn for_index(&self, index: &Index) -> Result<BuildOptions> {
        let Manifest { language, model, tagger, .. } = index.manifest();
        if self.is_language_named && Language::normal_code(&self.language).as_ref() != Some(language) {
            let cause = format!("its language is `{language}`, not `{}`", self.language);
            return Err(Error::unusable(index.root(), cause, "build another index for that text"));
        }
        let model = match (&self.model, model) {
            (Some(given), _) if given.language() != language && given.tagger_checksum() != *tagger => {
                return Err(given.not_for(language));
            }
            (Some(given), _) => Some(given.relabelled(language)?.map_or_else(|| given.clone(), Arc::new)),
            (None, Some(entry)) => Some(Arc::new(Model::load(index.locate_verified(entry)?)?)),
            (None, None) => None,
        };
        Ok(BuildOptions { model, ..self.clone() })
    }

    /// Puts the given model into the index, unless it is a built-in one.
    pub(super) fn store_model(&self, transaction: &Transaction, manifest: &mut Manifest) -> Result<()> {
        let Some(model) = &self.model else { return Ok(()) };
        manifest.model = None;
        if Model::built_in(Language::of(&manifest.language))
            .is_none_or(|built_in| built_in.bytes() != model.bytes())
        {
            let path = transaction.path(MODEL_FILE);
            std::fs::write(&path, model.bytes()).map_err(Error::at(path))?;
            manifest.model = Some(transaction.entry(MODEL_FILE));
        }
        Ok(())
    }

    pub(crate) fn tagger(&self, language: &str) -> Option<&Model> {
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
