//! The stages of the learner, and writing its lexicon.

use super::classes::{self, Sense};
use super::merging::{basic_clusters, larger_clusters};
use super::nearest::{Measure, keep_best, nearest};
use super::stored::{REQUIREMENTS, SENSES, SIMILAR_WORDS, lists_to_bytes};
use super::vectors::{self, Vectors};
use crate::models::Learning;
use crate::{Event, Result};

pub(crate) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let (vectors, weighting) = (vectors::read(learning)?, learning.options.weighting);
    let note = |learning: &mut Learning<'_>, text: String| {
        (learning.report)(Event::Note(format!("clusters: {text}")))
    };
    note(learning, format!("{} positions, filled by {} words", vectors.positions.len(), vectors.words.len()));
    let thesaurus = nearest(&vectors.of_words(weighting), vectors.positions.len(), Measure::WeightedJaccard);
    let neighbours = nearest(&vectors.of_positions(weighting), vectors.words.len(), Measure::Lin);
    let basic = basic_clusters(&vectors.fillers, &neighbours);
    drop(neighbours);
    note(learning, format!("{} basic clusters", basic.values().map(Vec::len).sum::<usize>()));
    let larger = larger_clusters(basic.clone(), &vectors.fillers, &thesaurus);
    note(learning, format!("{} larger clusters", larger.len()));
    let requirements = classes::requirements(&vectors, basic.values().flatten(), &larger);
    drop((basic, larger));
    let senses = classes::senses(&vectors, &requirements);
    let (classes, induced) = (requirements.iter().flatten().count(), senses.iter().flatten().count());
    note(
        learning,
        format!("{classes} requirements and {induced} senses, once redundant clusters are merged"),
    );

    let word_keys = || vectors.words.iter().map(|(word, _)| [word.0]);
    write(learning, SIMILAR_WORDS, word_keys(), |at| vec![terms(&vectors, &thesaurus[at])])?;
    write(learning, SENSES, word_keys(), |at| {
        senses[at].iter().flat_map(|sense| sense_lists(&vectors, sense)).collect()
    })?;
    write(learning, REQUIREMENTS, vectors.positions.iter().map(|(position, _)| position.key()), |at| {
        requirements[at].iter().map(|class| strongest_first(&vectors, at, class)).collect()
    })
}

fn terms(vectors: &Vectors, words: &[u32]) -> Vec<u32> {
    words.iter().map(|&word| vectors.words[word as usize].0.0).collect()
}

fn sense_lists(vectors: &Vectors, sense: &Sense) -> [Vec<u32>; 2] {
    let keys = sense.positions.iter().flat_map(|&position| vectors.positions[position as usize].0.key());
    [terms(vectors, &sense.words), keys.collect()]
}

/// The words that only similar positions have come last.
fn strongest_first(vectors: &Vectors, position: usize, class: &[u32]) -> Vec<u32> {
    let fillers = &vectors.fillers[position];
    let strength = |word| {
        fillers.binary_search_by_key(&word, |filler| filler.word).map_or(0.0, |at| fillers[at].strength)
    };
    let mut scored = class.iter().map(|&word| (word, strength(word))).collect();
    keep_best(&mut scored, class.len());
    scored.into_iter().map(|(word, _)| vectors.words[word as usize].0.0).collect()
}

/// `lists` gives the value for each key, by the key's index.
fn write<const N: usize>(
    learning: &mut Learning<'_>,
    name: &str,
    keys: impl Iterator<Item = [u32; N]>,
    lists: impl Fn(usize) -> Vec<Vec<u32>>,
) -> Result<()> {
    let (mut table, mut keys) = (learning.table(name)?, keys.zip(0..).collect::<Vec<_>>());
    keys.sort_unstable();
    for (key, lists) in keys.into_iter().map(|(key, at)| (key, lists(at))) {
        if lists.iter().any(|list| !list.is_empty()) {
            table.put(&key, &lists_to_bytes(&lists))?;
        }
    }
    table.finish()
}
