//! What an index holds.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::Result;
use crate::store::{Index, TripleSource};

/// The sizes, counts and models of an index.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Info {
    /// The version of the on-disk format.
    pub format: u32,
    /// The corpus's language.
    pub language: String,
    /// The input files.
    pub files: usize,
    /// The documents that hold a word.
    pub documents: u64,
    /// The sentences.
    pub sentences: u64,
    /// The syntactic words, punctuation included.
    pub words: u64,
    /// The distinct forms, multiword tokens included.
    pub forms: usize,
    /// The distinct lemmas.
    pub lemmas: usize,
    /// The dependency triples, without their inverses.
    pub triples: u64,
    /// Where they come from.
    pub triple_source: TripleSource,
    /// The segments.
    pub segments: usize,
    /// The documents' metadata fields.
    pub fields: Vec<String>,
    /// The bytes on disk of the segments with their postings, the vocabulary, each table and each model.
    pub bytes: BTreeMap<String, u64>,
    /// The bytes of the segments with their postings, for each word.
    pub bytes_per_word: f64,
    /// The models that have been learned.
    pub models: Vec<String>,
    /// Those of them that were learned before text or trees were added.
    pub outdated_models: Vec<String>,
}

impl Index {
    /// Describes the index.
    pub fn info(&self) -> Result<Info> {
        self.checked(|| {
            let manifest = self.manifest();
            let size = |path: &String| manifest.files_at(path).map(|(_, file)| file.bytes).sum::<u64>();
            let segments =
                manifest.segments.iter().map(|segment| size(&segment.text) + size(&segment.directory)).sum();
            let mut bytes = BTreeMap::from([
                ("segments".into(), segments),
                ("vocabulary".into(), size(&manifest.vocabulary)),
            ]);
            let suffixes =
                manifest.suffixes.iter().map(|entry| size(&entry.file)).reduce(|all, more| all + more);
            bytes.extend(suffixes.map(|size| ("phrases".into(), size)));
            bytes.extend(manifest.tables.iter().map(|(name, path)| (name.clone(), size(path))));
            bytes.extend(
                manifest
                    .models
                    .iter()
                    .map(|(name, model)| (name.clone(), model.parts.values().map(size).sum())),
            );
            Ok(Info {
                format: manifest.format,
                language: manifest.language.clone(),
                files: self.source_count()?,
                documents: manifest.documents(),
                sentences: manifest.sentences(),
                words: manifest.words(),
                forms: self.vocabulary().forms.len(),
                lemmas: self.vocabulary().lemmas.len(),
                triples: self.triple_table()?.count(None, None, None)? / 2,
                triple_source: manifest.triples,
                segments: manifest.segments.len(),
                fields: self.fields()?.into_iter().map(String::from).collect(),
                bytes,
                bytes_per_word: segments as f64 / manifest.words().max(1) as f64,
                models: manifest.models.keys().cloned().collect(),
                outdated_models: manifest.outdated_models().map(|(name, _)| name.clone()).collect(),
            })
        })
    }
}
