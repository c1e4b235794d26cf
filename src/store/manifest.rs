//! The one file that says what an index is made of.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::FORMAT;
use crate::index_folder::{MAGIC, MANIFEST};
use crate::text::Syntax;
use crate::{Error, Result};

/// Where the dependency triples of an index come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TripleSource {
    /// The unambiguous patterns among the chunks of the tagged text.
    Chunks,
    /// The trees of CoNLL-U input.
    Parsed,
    /// The trees that the input brings, and the parser's for all other sentences.
    #[default]
    Trees,
}

/// Paths are relative to the index, with `/` between their parts.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Manifest {
    /// It stays as it is until the index is upgraded or built again.
    #[serde(skip)]
    pub format: u32,
    /// Grows by one with each change.
    pub generation: u64,
    /// The version of acervo that made the last change.
    pub written_by: String,
    pub language: String,
    pub triples: TripleSource,
    /// The checksum of the tagger that the first text was built with, or 0 for none.
    pub tagger: u32,
    /// The checksum of the model that parsed the text, if one did; 0 if several did.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parser: Option<u32>,
    /// The file of the model that it was built with, unless that is built in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    /// Which stretch of its input it holds, unless that is all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<Stretch>,
    pub sources: String,
    pub vocabulary: String,
    pub segments: Vec<SegmentEntry>,
    /// In the order of their segments. Format 1 has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub suffixes: Vec<SuffixEntry>,
    /// The count tables, by name.
    pub tables: BTreeMap<String, String>,
    pub models: BTreeMap<String, ModelEntry>,
    /// Every file at or under the paths above.
    pub files: BTreeMap<String, FileEntry>,
}

/// A position in the input is the number of a file, and of a segment counted from that file's start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Stretch {
    /// A checksum of the files' names and sizes, and of the options that decide where segments are cut.
    pub input: u32,
    pub start: [usize; 2],
    /// The position after it, or `None` for the end of the input.
    pub end: Option<[usize; 2]>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SegmentEntry {
    pub text: String,
    pub directory: String,
    pub words: u64,
    pub sentences: u64,
    /// The documents that start in the segment.
    pub documents: u64,
}

/// A suffix array. Whoever changes the words of a segment must drop the array that covers it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SuffixEntry {
    pub file: String,
    /// The numbers of the segments that it covers.
    pub segments: std::ops::Range<usize>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct ModelEntry {
    /// The size of the corpus that it was learned from. With fewer words than the index, it is out of date.
    /// An upgrade sets it to 0.
    pub words: u64,
    /// The flags of `learn` that it was made with, each as `--name=value`.
    pub flags: Vec<String>,
    /// Its tables and files, by names that are unique in the index.
    pub parts: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FileEntry {
    pub bytes: u64,
    pub crc32: u32,
}

#[derive(Serialize, Deserialize)]
struct Envelope {
    magic: String,
    format: u32,
    /// Of `index`, written as JSON with no white space.
    crc32: u32,
    index: Value,
}

impl Manifest {
    pub fn syntax(&self) -> Syntax {
        match self.triples {
            TripleSource::Chunks => Syntax::Chunks,
            TripleSource::Parsed if self.format == 1 => Syntax::CoarseArcs,
            TripleSource::Parsed => Syntax::GivenTrees,
            TripleSource::Trees => Syntax::Trees,
        }
    }

    pub fn words(&self) -> u64 {
        self.segments.iter().map(|segment| segment.words).sum()
    }

    pub fn sentences(&self) -> u64 {
        self.segments.iter().map(|segment| segment.sentences).sum()
    }

    pub fn documents(&self) -> u64 {
        self.segments.iter().map(|segment| segment.documents).sum()
    }

    /// The models that were learned before text or trees were added.
    pub fn outdated_models(&self) -> impl Iterator<Item = (&String, &ModelEntry)> {
        self.models.iter().filter(|(_, model)| model.words < self.words())
    }

    /// The files and folders that the index needs.
    pub(super) fn paths(&self) -> impl Iterator<Item = &String> {
        let segments = self.segments.iter().flat_map(|segment| [&segment.text, &segment.directory]);
        let models = self.models.values().flat_map(|model| model.parts.values());
        [&self.sources, &self.vocabulary]
            .into_iter()
            .chain(&self.model)
            .chain(segments)
            .chain(self.suffixes.iter().map(|entry| &entry.file))
            .chain(self.tables.values())
            .chain(models)
    }

    /// The listed files at or under `path`.
    pub fn files_at<'a>(&'a self, path: &'a str) -> impl Iterator<Item = (&'a String, &'a FileEntry)> {
        let from_here =
            self.files.range(path.to_owned()..).take_while(move |(file, _)| file.starts_with(path));
        from_here.filter(move |(file, _)| Path::new(file).starts_with(path))
    }

    pub(super) fn to_json(&self) -> String {
        let index = serde_json::to_value(self).expect("a manifest has only string keys");
        let crc32 = crc32fast::hash(index.to_string().as_bytes());
        let envelope = Envelope { magic: MAGIC.to_owned(), format: self.format, crc32, index };
        serde_json::to_string_pretty(&envelope).expect("an envelope has only string keys") + "\n"
    }

    /// The bytes of the manifest at `root`. They differ after every change.
    pub fn bytes_at(root: &Path) -> Option<Vec<u8>> {
        std::fs::read(root.join(MANIFEST)).ok()
    }

    /// Reads `json`, the contents of the file at `path`.
    pub(super) fn from_json(json: &[u8], path: &Path) -> Result<Manifest> {
        let damaged = |error| Error::corrupt(path, error);
        let value: Value = serde_json::from_slice(json).map_err(damaged)?;
        if value["magic"] != MAGIC {
            return Err(Error::corrupt(path, "it is not the manifest of an acervo index"));
        }
        // A newer format may change everything but the magic and this number.
        if let Some(got) = value["format"].as_u64().filter(|&got| got > FORMAT.into()) {
            return Err(Error::Version {
                path: path.to_owned(),
                expected: FORMAT,
                got: got.try_into().unwrap_or(u32::MAX),
            });
        }
        let envelope: Envelope = serde_json::from_value(value).map_err(damaged)?;
        if envelope.format == 0 || crc32fast::hash(envelope.index.to_string().as_bytes()) != envelope.crc32 {
            return Err(Error::corrupt(path, "its checksum differs"));
        }
        let manifest =
            Manifest { format: envelope.format, ..serde_json::from_value(envelope.index).map_err(damaged)? };
        let inside = |path: &String| {
            Path::new(path).components().all(|part| matches!(part, std::path::Component::Normal(_)))
        };
        if !manifest.paths().chain(manifest.files.keys()).all(inside) {
            return Err(Error::corrupt(path, "it names a file outside the index"));
        }
        // The checksum does not cover the number of the format.
        if manifest.format == 1 && (!manifest.suffixes.is_empty() || manifest.triples == TripleSource::Trees)
        {
            return Err(Error::corrupt(path, "it claims format 1, and lists what only later ones have"));
        }
        let bounds = manifest.suffixes.iter().flat_map(|entry| [entry.segments.start, entry.segments.end]);
        if !bounds.chain([manifest.segments.len()]).is_sorted() {
            return Err(Error::corrupt(path, "its suffix arrays do not fit its segments"));
        }
        Ok(manifest)
    }
}
