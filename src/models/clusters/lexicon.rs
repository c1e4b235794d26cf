//! A word's entry in the lexicon of requirements and senses (the paper's table 7).

use serde::Serialize;

use super::position::Position;
use super::stored::{Clusters, REQUIREMENTS, SENSES, TOTALS, lists_from_bytes};
use crate::Result;
use crate::store::Index;
use crate::text::{Class, TermId};

/// The settings of [`Index::lexicon`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LexiconOptions {
    /// The word's class, or `None` for its commonest.
    pub class: Option<Class>,
    /// The most requirements to give, and the most senses.
    pub limit: usize,
    /// The most words in each.
    pub words: usize,
}

impl Default for LexiconOptions {
    fn default() -> LexiconOptions {
        LexiconOptions { class: None, limit: 15, words: 12 }
    }
}

/// What a word requires, and the senses that it shows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct LexiconEntry {
    /// The word, as the index spells it.
    pub lemma: String,
    /// Its class.
    pub class: Class,
    /// The paper's SUBCAT, from the commonest position. A position may require several classes.
    pub requirements: Vec<Requirement>,
    /// The paper's SENSE, from the one that most positions show.
    pub senses: Vec<InducedSense>,
}

/// A position of a word, and a class of words that can fill it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Requirement {
    /// The relation and the word's side of it, such as `iobj_a_up`.
    pub location: String,
    /// The position as a phrase with a gap, such as `[V] a secretario`.
    pub position: String,
    /// How often the position occurs.
    pub count: u64,
    /// How many words the class has.
    pub size: usize,
    /// Those most strongly tied to the position.
    pub words: Vec<String>,
}

/// Words that can stand for a word in some of its contexts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct InducedSense {
    /// The most typical of those contexts.
    pub positions: Vec<String>,
    /// The words that most of the contexts accept.
    pub words: Vec<String>,
}

impl Index {
    /// The requirements and senses of a word. It needs the `clusters` model.
    pub fn lexicon(&self, word: &str, options: &LexiconOptions) -> Result<LexiconEntry> {
        self.checked(|| {
            let (clusters, vocabulary) = (Clusters::of(self)?, self.vocabulary());
            let term = self.known_term(word, options.class)?;
            let spelled = |words: &[u32]| {
                words.iter().take(options.words).map(|&id| vocabulary.term_text(TermId(id)).into()).collect()
            };
            let mut requirements = Vec::new();
            for row in self.table(REQUIREMENTS)?.scan(&[term.0], lists_from_bytes) {
                let (key, classes) = row?;
                let (position, count) = (Position::of_key(key), self.table(TOTALS)?.count(&key)?);
                requirements.extend(classes.iter().map(|class| Requirement {
                    location: position.location(vocabulary),
                    position: position.phrase(vocabulary),
                    count,
                    size: class.len(),
                    words: spelled(class),
                }));
            }
            requirements.sort_by(|a, b| b.count.cmp(&a.count).then_with(|| a.location.cmp(&b.location)));
            requirements.truncate(options.limit);
            let lists = clusters.lists(SENSES, &[term.0])?;
            let senses = lists.as_chunks().0.iter().take(options.limit).map(|[words, keys]| InducedSense {
                positions: keys
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&key| Position::of_key(key).phrase(vocabulary))
                    .collect(),
                words: spelled(words),
            });
            let (lemma, class) = (vocabulary.term_text(term).into(), vocabulary.class(term));
            Ok(LexiconEntry { lemma, class, requirements, senses: senses.collect() })
        })
    }
}
