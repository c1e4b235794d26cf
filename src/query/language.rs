//! An index's language, and the model that cuts and tags text as its build did.

use crate::annotate::Model;
use crate::lang::Language;
use crate::store::Index;
use crate::{Error, Result};

impl Index {
    pub(crate) fn language(&self) -> &'static Language {
        Language::of_index(&self.manifest().language, self.manifest().format)
    }

    /// The model that the index holds, or else the built-in one of its language.
    pub fn model(&self) -> Result<&Model> {
        self.any_model()?.ok_or_else(|| {
            let cause = format!("there is no model for its language, `{}`", self.manifest().language);
            Error::unusable(self.root(), cause, "train one with `acervo train`, and build with --model")
        })
    }

    /// As [`Index::model`], where having none is no error.
    pub(crate) fn any_model(&self) -> Result<Option<&Model>> {
        let built_in = || Model::built_in(Language::of(&self.manifest().language));
        Ok(self.stored_model(|path| Model::load(path))?.or_else(built_in))
    }

    /// Whether text that this model has tagged can be looked up in the index.
    pub(crate) fn is_served_by(&self, model: &Model) -> bool {
        let manifest = self.manifest();
        [Language::UNLISTED.code(), &manifest.language].contains(&model.language())
            || model.tagger_checksum() == manifest.tagger
    }

    /// The model for the words of a query. As with other damage, only `verify` reports a damaged one.
    pub(crate) fn tagger(&self) -> Option<&Model> {
        match self.manifest().model {
            Some(_) => self.any_model().ok()?,
            None => Model::built_in(self.language()),
        }
    }
}
