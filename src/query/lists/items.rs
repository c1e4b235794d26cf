//! Which word types count as the same item of a list.

use std::borrow::Cow;

use foldhash::HashMap;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::store::Vocabulary;
use crate::text::{TypeId, TypeKey, Upos, lowercase};

/// What counts as one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum ListUnit {
    /// A form in lower case.
    #[default]
    Lower,
    /// A form as it is written.
    Word,
    /// A lemma.
    Lemma,
    /// A part of speech.
    Pos,
}

/// Numbers the items below [`Items::len`], with gaps.
pub(super) struct Items<'a> {
    vocabulary: &'a Vocabulary,
    by: ListUnit,
    /// For each form, the one that stands for all its cases. Only for [`ListUnit::Lower`].
    lower: Vec<u32>,
    /// The same by its text, where the corpus lacks the form in lower case.
    only_capitalised: HashMap<String, u32>,
}

impl<'a> Items<'a> {
    pub fn new(vocabulary: &'a Vocabulary, by: ListUnit) -> Items<'a> {
        let forms = &vocabulary.forms;
        let count = if by == ListUnit::Lower { forms.len() as u32 } else { 0 };
        let found = (0..count).into_par_iter().map(|id| match lowercase(forms.get(id)) {
            Cow::Borrowed(_) => Some(id),
            Cow::Owned(lower) => forms.id(&lower),
        });
        let mut only_capitalised = HashMap::default();
        let lower = (0..).zip(found.collect::<Vec<_>>()).map(|(id, found)| {
            found.unwrap_or_else(|| {
                *only_capitalised.entry(lowercase(forms.get(id)).into_owned()).or_insert(id)
            })
        });
        Items { vocabulary, by, lower: lower.collect(), only_capitalised }
    }

    pub fn len(&self) -> usize {
        match self.by {
            ListUnit::Lower | ListUnit::Word => self.vocabulary.forms.len(),
            ListUnit::Lemma => self.vocabulary.lemmas.len(),
            ListUnit::Pos => Upos::ALL.len(),
        }
    }

    /// `None` for punctuation.
    pub fn of(&self, key: TypeKey) -> Option<u32> {
        let item = match self.by {
            ListUnit::Lower => *self.lower.get(key.form as usize)?,
            ListUnit::Word => key.form,
            ListUnit::Lemma => key.lemma,
            ListUnit::Pos => key.upos() as u32,
        };
        (key.upos() != Upos::Punct && (item as usize) < self.len()).then_some(item)
    }

    /// Each type's item, in the order of the types' ids, if it has this `tag` or none is given.
    pub fn of_types(&self, tag: Option<Upos>) -> TypeItems {
        let item = |&key: &TypeKey| self.of(key).filter(|_| tag.is_none_or(|tag| tag == key.upos()));
        TypeItems(self.vocabulary.keys().par_iter().map(item).collect())
    }

    pub fn text(&self, item: u32) -> Cow<'a, str> {
        match self.by {
            ListUnit::Lower => lowercase(self.vocabulary.forms.get(item)),
            ListUnit::Word => self.vocabulary.forms.get(item).into(),
            ListUnit::Lemma => self.vocabulary.lemmas.get(item).into(),
            ListUnit::Pos => Upos::ALL.get(item as usize).map_or("", |tag| tag.name()).into(),
        }
    }

    pub fn id(&self, text: &str) -> Option<u32> {
        match self.by {
            ListUnit::Lower | ListUnit::Word => {
                self.vocabulary.forms.id(text).or_else(|| self.only_capitalised.get(text).copied())
            }
            ListUnit::Lemma => self.vocabulary.lemmas.id(text),
            ListUnit::Pos => Upos::ALL.iter().position(|tag| tag.name() == text).map(|at| at as u32),
        }
    }
}

/// The item of each type that is counted.
pub(super) struct TypeItems(pub Vec<Option<u32>>);

impl TypeItems {
    pub fn get(&self, id: TypeId) -> Option<u32> {
        *self.0.get(id.0 as usize)?
    }
}
