//! The wordnets as they are read, before they are stored.

use foldhash::HashMap;

use super::{Ancestor, SynsetId, entry};
use crate::text::{Class, Interner};

#[derive(Default)]
pub(super) struct Synset {
    pub parents: Vec<SynsetId>,
    pub antonyms: Vec<SynsetId>,
    /// Its position in the list of classes.
    pub class: Option<u32>,
    /// It is in the lexicographer file of the top concepts, which says nothing of its class.
    pub is_top: bool,
    /// How often a sense-tagged text showed it.
    pub count: u32,
    /// Its English words. They are the taxonomy's words only if no other language is given.
    pub english: Vec<String>,
    /// Its other words, each with the sources that give it.
    pub words: Vec<(String, Vec<usize>)>,
}

/// One word class.
pub(crate) struct Draft {
    pub(super) class: Class,
    pub(super) ids: Interner,
    pub(super) synsets: Vec<Synset>,
    /// By their number in the Collaborative Interlingual Index.
    pub(super) interlingual: HashMap<String, SynsetId>,
    /// The number of the source being read.
    pub(super) source: usize,
    pub warnings: Vec<String>,
}

/// The class of one of WordNet's letters, where `s` is a satellite adjective.
pub(super) fn word_class(letter: &str) -> Option<Class> {
    let letter = if letter == "s" { "a" } else { letter };
    Class::ALL.into_iter().find(|class| letter.as_bytes() == [class.letter()])
}

impl Draft {
    pub(super) fn new(class: Class) -> Draft {
        let (ids, interlingual) = Default::default();
        Draft { class, ids, synsets: Vec::new(), interlingual, source: 0, warnings: Vec::new() }
    }

    /// Such as `07881800-n`.
    pub(super) fn id_at(&self, offset: &str) -> String {
        format!("{offset}-{}", self.class.letter() as char)
    }

    pub(super) fn find(&self, id: &str) -> Option<SynsetId> {
        self.ids.id(id).map(SynsetId)
    }

    pub(super) fn define(&mut self, id: &str) -> SynsetId {
        let synset = SynsetId(self.ids.intern(id));
        self.synsets.resize_with(self.ids.len(), Synset::default);
        synset
    }

    pub(super) fn at(&mut self, synset: SynsetId) -> &mut Synset {
        &mut self.synsets[synset.0 as usize]
    }

    pub(super) fn add_word(&mut self, synset: SynsetId, word: &str) {
        let (word, source) = (entry(word), self.source);
        let words = &mut self.at(synset).words;
        match words.iter_mut().find(|known| known.0 == word) {
            Some((_, sources)) if sources.contains(&source) => {}
            Some((_, sources)) => sources.push(source),
            None => words.push((word, vec![source])),
        }
    }

    /// Each synset's ancestors, breadth first, so that a cycle or a second way up adds nothing.
    pub(super) fn ancestors(&mut self) -> Vec<Vec<Ancestor>> {
        let (mut seen_from, mut cyclic) = (vec![u32::MAX; self.synsets.len()], Vec::new());
        let lists = (0..self.synsets.len() as u32).map(|start| {
            let (mut list, mut next) = (vec![Ancestor { synset: SynsetId(start), level: 1 }], 0);
            seen_from[start as usize] = start;
            while let Some(&Ancestor { synset, level }) = list.get(next) {
                for &parent in &self.synsets[synset.0 as usize].parents {
                    if parent.0 == start && cyclic.last() != Some(&start) {
                        cyclic.push(start);
                    }
                    if std::mem::replace(&mut seen_from[parent.0 as usize], start) != start {
                        list.push(Ancestor { synset: parent, level: level + 1 });
                    }
                }
                next += 1;
            }
            list
        });
        let lists = lists.collect();
        if let Some(&first) = cyclic.first() {
            let (count, first) = (cyclic.len(), self.ids.get(first));
            self.warnings.push(format!(
                "the hypernyms have a cycle through {first} ({count} synsets in all); each ancestor counts once"
            ));
        }
        lists
    }
}
