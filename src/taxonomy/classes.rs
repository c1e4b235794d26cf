//! The semantic classes of nouns, as the `classes` model stores them.

use bytemuck::{Pod, Zeroable};

use super::entry;
use crate::Result;
use crate::store::{Magic, Mapped, Section, SectionReader, Strings};

/// The number of a semantic class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct ClassId(pub u32);

impl ClassId {
    /// A capitalised word that has no other class.
    pub const NAME: ClassId = ClassId(0);
    /// A number.
    pub const QUANTITY: ClassId = ClassId(1);
}

/// The classes of each word.
pub(crate) struct Classes {
    pub names: Strings,
    occurrences: Section<u64>,
    words: Strings,
    ends: Section<u32>,
    classes: Section<ClassId>,
}

impl Mapped for Classes {
    const MODEL: &'static str = "classes";
    const MAGIC: &'static Magic = b"ACERVOcl";

    fn read(file: &mut SectionReader) -> Result<Classes> {
        Ok(Classes {
            names: Strings::read(file)?,
            occurrences: file.section()?,
            words: Strings::read(file)?,
            ends: file.section()?,
            classes: file.section()?,
        })
    }
}

/// The classes of a term's text, given those that the source lists for it.
pub(crate) fn or_by_shape<'a>(word: &str, listed: Option<&'a [ClassId]>) -> &'a [ClassId] {
    match listed {
        Some(classes) => classes,
        None if word.starts_with('#') => &[ClassId::QUANTITY],
        None if word.starts_with(char::is_uppercase) => &[ClassId::NAME],
        None => &[],
    }
}

impl Classes {
    /// The classes of a noun, name or number as the tables spell it, each once.
    pub fn of(&self, word: &str) -> &[ClassId] {
        or_by_shape(
            word,
            self.words.id(&entry(word)).map(|word| self.ends.slice(word as usize, &self.classes)),
        )
    }

    /// The words that are listed under a class that is `wanted`.
    pub fn members<'a>(&'a self, wanted: impl Fn(ClassId) -> bool + 'a) -> impl Iterator<Item = &'a str> {
        let classes = move |&word: &u32| {
            self.ends.slice(word as usize, &self.classes).iter().any(|&class| wanted(class))
        };
        (0..self.words.len() as u32).filter(classes).map(|word| self.words.get(word))
    }

    /// How often the corpus has a noun of the class.
    pub fn occurrences(&self, class: ClassId) -> u64 {
        self.occurrences.get(class.0 as usize).copied().unwrap_or(0)
    }
}
