//! How near the learned government patterns are to a treebank's (Gelbukh, Bolshakov and Galicia-Haro, section 7).

use std::collections::BTreeMap;

use serde::Serialize;

use super::phrases::gold_clauses;
use super::score::share;
use crate::Result;
use crate::models::{FrameOptions, UNKNOWN_PREPOSITION, UNKNOWN_TERM, Weights};
use crate::store::Index;
use crate::text::{Sentence, TermId};

/// Over the words that both dictionaries have.
#[derive(Debug, Serialize)]
pub(crate) struct DictionaryScore {
    words: usize,
    /// The share of the learned combinations that the treebank lacks.
    incorrect: Option<f64>,
    /// The same by p+, as a mean over the words.
    incorrect_weight: Option<f64>,
    /// The share of the treebank's combinations that were learned.
    coverage: Option<f64>,
    /// The overlap of a word's two distributions, `Σ min(p, q)`, as a mean over the words.
    similarity: Option<f64>,
}

/// For each word, how often it has each combination, whose names are in alphabetical order.
fn gold_dictionary<'a>(
    index: &'a Index,
    trees: &[Sentence],
) -> BTreeMap<TermId, BTreeMap<Vec<&'a str>, f64>> {
    let mut dictionary = BTreeMap::<_, BTreeMap<_, _>>::new();
    let clauses = gold_clauses(index, trees);
    for clause in
        clauses.iter().filter(|clause| clause.phrases.iter().all(|phrase| phrase.link != UNKNOWN_PREPOSITION))
    {
        for (at, head) in
            clause.phrases.iter().enumerate().filter(|(_, head)| head.governs && head.term != UNKNOWN_TERM)
        {
            let taken = clause.phrases.iter().zip(&clause.heads).filter(|&(_, &own)| own == Some(at));
            let mut names: Vec<_> =
                taken.map(|(phrase, _)| index.vocabulary().relations.get(phrase.link.name())).collect();
            names.sort_unstable();
            *dictionary.entry(head.term).or_default().entry(names).or_default() += 1.0;
        }
    }
    dictionary
}

pub(crate) fn score_dictionary(index: &Index, trees: &[Sentence]) -> Result<DictionaryScore> {
    let (weights, options) =
        (Weights::of(index)?, FrameOptions { limit: usize::MAX, examples: 0, ..FrameOptions::default() });
    let (mut words, mut learned, mut true_ones, mut shared, mut stray, mut overlap) = (0, 0, 0, 0, 0.0, 0.0);
    for (word, gold) in gold_dictionary(index, trees) {
        let (frames, total) = (index.frames_of(weights, word, &options)?.frames, gold.values().sum::<f64>());
        if frames.is_empty() {
            continue;
        }
        (words, learned, true_ones) = (words + 1, learned + frames.len(), true_ones + gold.len());
        for frame in &frames {
            let mut names: Vec<&str> = frame.combination.iter().map(String::as_str).collect();
            names.sort_unstable();
            match gold.get(&names) {
                Some(count) => (shared, overlap) = (shared + 1, overlap + frame.share.min(count / total)),
                None => stray += frame.share,
            }
        }
    }
    let mean = |sum: f64| (words > 0).then(|| sum / words as f64);
    Ok(DictionaryScore {
        words,
        incorrect: share(learned - shared, learned),
        incorrect_weight: mean(stray),
        coverage: share(shared, true_ones),
        similarity: mean(overlap),
    })
}
