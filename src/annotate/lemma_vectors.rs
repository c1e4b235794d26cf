//! The vectors in a built-in model's parser, for other stages to read.

use super::Model;
use super::parser::features::{Table, Vector, lemma_key, unpack};
use crate::lang::Language;

#[derive(Clone, Copy)]
pub(crate) struct LemmaVectors<'a>(&'a Table<Vector>);

impl<'a> LemmaVectors<'a> {
    pub fn built_in(language: &'static Language) -> Option<LemmaVectors<'a>> {
        Some(LemmaVectors(&Model::built_in(language)?.network()?.vectors))
    }

    pub fn get(self, lemma: &str) -> Option<impl Iterator<Item = f32> + use<'a>> {
        self.0.get(lemma_key(lemma)).map(unpack)
    }

    /// What was fitted to these vectors holds only while this is the same.
    pub fn checksum(self) -> u32 {
        crc32fast::hash(self.0.rows.as_flattened())
    }
}
