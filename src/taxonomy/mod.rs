//! What kind of thing is this word? The hierarchies of the user's wordnets, kept in the index.

mod classes;
mod closeness;
mod draft;
mod lexicographer;
mod lmf;
mod princeton;
mod sources;
mod tab;
#[cfg(test)]
mod tests;
mod write;

use std::sync::OnceLock;

use bytemuck::{Pod, Zeroable};

pub(crate) use classes::{ClassId, Classes, or_by_shape};
pub(crate) use lexicographer::CLASSES;
pub(crate) use sources::read;
pub(crate) use write::write;

use crate::Result;
use crate::store::{Magic, Mapped, Section, SectionReader, Strings};
use crate::text::{Class, lowercase};

/// The number of a synset among those of its word class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct SynsetId(pub u32);

/// A synset at or above another.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Ancestor {
    pub synset: SynsetId,
    /// 1 for the synset itself, 2 for its hypernyms, and so on by the shortest way.
    pub level: u32,
}

/// One meaning of a word.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Sense {
    pub synset: SynsetId,
    /// Its probability among the word's senses, as far as the wordnets alone can tell.
    pub prior: f32,
}

/// What is known of a synset besides its place.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Facts {
    /// Its place in [`CLASSES`], or beyond if it has none.
    pub class: u32,
    /// The share of the wordnet's sense counts that fall at or under it.
    pub tagged_share: f32,
    /// The share of the corpus's nouns that fall at or under it.
    pub corpus_share: f32,
}

/// The synsets and words of one word class. The model is that of the nouns, and [`Taxonomy::of`] gives the rest.
/// An id that a damaged file puts out of range gives an empty value, never a panic.
pub(crate) struct Taxonomy {
    /// By synset, such as `07881800-n`.
    pub ids: Strings,
    /// By synset: its first words, to show.
    pub names: Strings,
    facts: Section<Facts>,
    ancestor_ends: Section<u32>,
    ancestors: Section<Ancestor>,
    /// As [`entry`] spells them.
    pub words: Strings,
    sense_ends: Section<u32>,
    senses: Section<Sense>,
    antonyms: Option<Antonyms>,
    /// Each sense as its synset and word, in order. It is made on first use.
    members: OnceLock<Vec<(SynsetId, u32)>>,
    /// The other word classes, in the order of [`Class::ALL`]. Release 0.1.0 stored none.
    others: Vec<Taxonomy>,
}

struct Antonyms {
    ends: Section<u32>,
    synsets: Section<SynsetId>,
}

impl Mapped for Taxonomy {
    const MODEL: &'static str = "taxonomy";
    const MAGIC: &'static Magic = b"ACERVOtx";

    fn read(file: &mut SectionReader) -> Result<Taxonomy> {
        let mut nouns = Taxonomy::read_class(file)?;
        while !file.is_at_end() {
            nouns.others.push(Taxonomy::read_class(file)?);
        }
        Ok(nouns)
    }
}

impl Taxonomy {
    fn read_class(file: &mut SectionReader) -> Result<Taxonomy> {
        Ok(Taxonomy {
            ids: Strings::read(file)?,
            names: Strings::read(file)?,
            facts: file.section()?,
            ancestor_ends: file.section()?,
            ancestors: file.section()?,
            words: Strings::read(file)?,
            sense_ends: file.section()?,
            senses: file.section()?,
            antonyms: match file.is_at_end() {
                true => None,
                false => Some(Antonyms { ends: file.section()?, synsets: file.section()? }),
            },
            members: OnceLock::new(),
            others: Vec::new(),
        })
    }
}

/// How word lists are keyed: in lower case, with `_` for a space.
pub(crate) fn entry(word: &str) -> String {
    lowercase(word.trim()).replace(' ', "_")
}

impl Taxonomy {
    /// Given the nouns, the taxonomy of any word class.
    pub fn of(&self, class: Class) -> Option<&Taxonomy> {
        (class as usize).checked_sub(1).map_or(Some(self), |at| self.others.get(at))
    }

    /// The senses of a lemma or name, likeliest first. A word that the wordnets lack has none.
    pub fn senses(&self, word: &str) -> &[Sense] {
        self.words.id(&entry(word)).map_or(&[], |word| self.senses_at(word))
    }

    /// The senses of the word with this number in [`Taxonomy::words`].
    pub fn senses_at(&self, word: u32) -> &[Sense] {
        self.sense_ends.slice(word as usize, &self.senses)
    }

    /// The synset and all above it, each once, nearest first.
    pub fn ancestors(&self, synset: SynsetId) -> &[Ancestor] {
        self.ancestor_ends.slice(synset.0 as usize, &self.ancestors)
    }

    /// The words of a synset.
    pub fn members(&self, synset: SynsetId) -> impl Iterator<Item = &str> {
        let members = self.members.get_or_init(|| {
            let of_word = |word| self.senses_at(word).iter().map(move |sense| (sense.synset, word));
            let mut members: Vec<_> = (0..self.words.len() as u32).flat_map(of_word).collect();
            members.sort_unstable();
            members
        });
        let from = &members[members.partition_point(|member| member.0 < synset)..];
        from.iter().take_while(move |member| member.0 == synset).map(|member| self.words.get(member.1))
    }

    pub fn antonyms(&self, synset: SynsetId) -> &[SynsetId] {
        self.antonyms.as_ref().map_or(&[], |all| all.ends.slice(synset.0 as usize, &all.synsets))
    }

    pub fn facts(&self, synset: SynsetId) -> Facts {
        self.facts.get(synset.0 as usize).copied().unwrap_or_default()
    }

    /// The words with a sense at or under a synset that is `wanted`, by its id or one of its words.
    pub fn hyponyms(&self, wanted: impl Fn(&Strings) -> Vec<u32>) -> Option<impl Iterator<Item = &str>> {
        let by_word = wanted(&self.words).into_iter().flat_map(|word| self.senses_at(word));
        let tops: foldhash::HashSet<SynsetId> =
            by_word.map(|sense| sense.synset).chain(wanted(&self.ids).into_iter().map(SynsetId)).collect();
        if tops.is_empty() {
            return None;
        }
        let is_under = move |&word: &u32| {
            let mut above = self.senses_at(word).iter().flat_map(|sense| self.ancestors(sense.synset));
            above.any(|ancestor| tops.contains(&ancestor.synset))
        };
        Some((0..self.words.len() as u32).filter(is_under).map(|word| self.words.get(word)))
    }
}
