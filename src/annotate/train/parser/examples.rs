//! Trees as the trainer reads them: numbers for word types, features and relations.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::annotate::parser::features::{Group, Table, Vector, features, vector_key};
use crate::text::{Passage, Upos};

/// A feature gets an embedding if it occurs this often in the treebank.
const MIN_COUNT: usize = 3;
/// The most embeddings. It bounds the size of the model.
const MAX_EMBEDDINGS: usize = 24_000;
/// Crossing arcs are looked for if this share of the treebank's arcs cross another.
const MIN_CROSSING: f32 = 0.03;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Node {
    /// The number of the word's type.
    pub entry: u32,
    /// The position of the head. The root has its own.
    pub head: u16,
    /// `None` for the root, and where the relation is not known.
    pub relation: Option<u16>,
}

impl Node {
    pub fn head(&self) -> usize {
        self.head.into()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Example {
    pub words: Vec<Node>,
    /// Capitals are hidden from the network.
    pub lowercase: bool,
}

pub(super) struct Feature {
    pub group: Group,
    pub embedding: u32,
}

/// A word type.
pub(super) struct Entry {
    pub upos: Upos,
    pub features: Vec<Feature>,
    pub vector: Option<Vector>,
    /// Scales the chance that the word is hidden: rare words stand in for unknown ones.
    pub rarity: f32,
}

pub(super) struct Lexicon {
    pub relations: Vec<String>,
    pub crossing: bool,
    /// The hash of each embedding's feature, ascending.
    pub keys: Vec<u32>,
    pub vectors: Table<Vector>,
    /// By type id.
    pub entries: Vec<Entry>,
}

impl Lexicon {
    /// For all the types of a passage. Only the features that are common in `gold` get embeddings.
    pub fn new(
        passage: &Passage,
        gold: &[Example],
        relations: Vec<String>,
        vectors: Table<Vector>,
    ) -> Lexicon {
        let mut frequencies = vec![0; passage.types.keys().len()];
        gold.iter().flat_map(|example| &example.words).for_each(|word| frequencies[word.entry as usize] += 1);
        let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
        for (word, &frequency) in passage.types.iter().zip(&frequencies).filter(|(_, n)| **n > 0) {
            features(&word, |_, key| *counts.entry(key).or_default() += frequency);
        }
        let mut keys: Vec<u32> = counts.keys().copied().filter(|key| counts[key] >= MIN_COUNT).collect();
        keys.sort_by_key(|key| std::cmp::Reverse(counts[key]));
        keys.truncate(MAX_EMBEDDINGS);
        keys.sort_unstable();
        let rows: HashMap<u32, u32> = keys.iter().copied().zip(0..).collect();
        let entries = passage.types.iter().map(|word| {
            let (mut known, mut count) = (Vec::new(), 0);
            features(&word, |group, key| {
                let Some(&embedding) = rows.get(&key) else { return };
                known.push(Feature { group, embedding });
                count = if group == Group::Word { counts[&key].max(count) } else { count };
            });
            let vector = vectors.get(vector_key(&word)).copied();
            Entry {
                upos: word.upos,
                features: known,
                vector,
                rarity: 0.3 + 2.0 * 30.0 / (30.0 + count as f32),
            }
        });
        Lexicon {
            relations,
            crossing: crossing_share(gold) >= MIN_CROSSING,
            entries: entries.collect(),
            keys,
            vectors,
        }
    }

    /// The number of a relation.
    pub fn relation(&self, name: &str) -> Option<u16> {
        self.relations.iter().position(|relation| relation == name).map(|at| at as u16)
    }
}

fn crossing_share(examples: &[Example]) -> f32 {
    let (mut crossing, mut arcs) = (0, 0);
    for Example { words, .. } in examples {
        arcs += words.len();
        for (at, word) in words.iter().enumerate() {
            let span = at.min(word.head())..=at.max(word.head());
            let mut inside = words.iter().take(*span.end()).skip(span.start() + 1);
            crossing += usize::from(inside.any(|other| !span.contains(&other.head())));
        }
    }
    crossing as f32 / arcs.max(1) as f32
}
