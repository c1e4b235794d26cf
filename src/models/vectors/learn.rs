//! Choosing the words, fitting the SVD to the commonest of them, and folding in the rest.
//!
//! Every matrix has a fixed bound, so the vectors are the same whatever the memory budget.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::dependencies::Dependencies;
use super::windows::Windows;
use super::{Space, Vectors};
use crate::extract::name_text;
use crate::models::Learning;
use crate::store::{Mapped, SectionWriter, Vocabulary};
use crate::svd::{Cell, Projection, SparseRows};
use crate::text::{Class, TermId, TypeId, Upos, WordType, lowercase};
use crate::{Event, Result};

const MAX_WORDS: usize = 120_000;
/// The SVD is fitted to this many.
const FITTED_WORDS: usize = 20_000;
/// A word takes part if it occurs once in each million words of the corpus, or else this often.
const ENOUGH_OCCURRENCES: u64 = 3;
const MAX_DIMENSIONS: usize = 200;
/// With as many dimensions as words, all vectors would be orthogonal.
const WORDS_A_DIMENSION: usize = 8;

/// A term that gets vectors.
pub(super) struct Word {
    pub term: TermId,
    pub occurrences: u64,
}

/// A source of the matrix's rows.
pub(super) trait Contexts {
    fn columns(&self) -> usize;

    /// The weighted rows of the first few of `words`: at least one, and no more than the memory allows.
    fn rows(&self, learning: &mut Learning<'_>, words: &[Word]) -> Result<Vec<Vec<Cell>>>;
}

/// The term of a content word.
pub(super) fn term_of(vocabulary: &Vocabulary, word: &WordType<'_>) -> Option<TermId> {
    let class = match word.upos {
        Upos::Propn => return vocabulary.term(Class::Noun, &name_text([word.form].into_iter())),
        Upos::Noun => Class::Noun,
        Upos::Verb => Class::Verb,
        Upos::Adj => Class::Adjective,
        Upos::Adv => Class::Adverb,
        _ => return None,
    };
    vocabulary.term(class, &lowercase(word.lemma))
}

/// Commonest first, with ties in the order of their spelling.
fn words(vocabulary: &Vocabulary, corpus_words: u64) -> Vec<Word> {
    // A word inside a longer name heads no chunk, but has windows.
    let mut in_text = vec![0; vocabulary.terms.len()];
    for id in (0..vocabulary.keys().len() as u32).map(TypeId) {
        if let Some(term) = term_of(vocabulary, &vocabulary.word(id)) {
            in_text[term.0 as usize] += vocabulary.frequency(id);
        }
    }
    let enough = (corpus_words / 1_000_000).clamp(1, ENOUGH_OCCURRENCES);
    let words = (0..).map(TermId).zip(in_text).map(|(term, in_text)| Word {
        term,
        occurrences: vocabulary.term_counts(term).occurrences.max(in_text),
    });
    let mut words: Vec<Word> = words.filter(|word| word.occurrences >= enough).collect();
    words.sort_unstable_by_key(|word| {
        (Reverse(word.occurrences), vocabulary.terms.bytes(word.term.0), vocabulary.class(word.term))
    });
    words.truncate(MAX_WORDS);
    words.shrink_to_fit();
    words
}

/// The vectors of one space, as the file holds them.
struct Quantized {
    scales: Vec<f32>,
    bytes: Vec<i8>,
}

impl Quantized {
    /// The largest component fills the byte, and the scale gives the rounded vector unit length.
    fn push(&mut self, vector: &[f32]) {
        let largest = vector.iter().fold(f32::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
        let start = self.bytes.len();
        self.bytes.extend(vector.iter().map(|value| (value / largest * 127.0).round() as i8));
        let squares: f32 = self.bytes[start..].iter().map(|&byte| f32::from(byte).powi(2)).sum();
        self.scales.push(if squares > 0.0 { squares.sqrt().recip() } else { 0.0 });
    }
}

fn embed(learning: &mut Learning<'_>, words: &[Word], contexts: &dyn Contexts) -> Result<Quantized> {
    let fitted = words.len().min(FITTED_WORDS);
    let rank = (fitted / WORDS_A_DIMENSION).clamp(4, MAX_DIMENSIONS);
    let (mut matrix, mut done, mut waiting) = (SparseRows::new(contexts.columns()), 0, Vec::new());
    while done < fitted {
        let mut rows = contexts.rows(learning, &words[done..])?;
        waiting = rows.split_off(rows.len().min(fitted - done));
        done += rows.len();
        matrix.extend(rows.into_iter());
    }
    let projection = Projection::fit(&matrix, rank);
    drop(matrix);
    let mut vectors = Quantized { scales: Vec::new(), bytes: Vec::with_capacity(words.len() * rank) };
    projection.fitted().for_each(|vector| vectors.push(vector));
    loop {
        for rows in std::mem::take(&mut waiting).chunks(1024) {
            let folded: Vec<Vec<f32>> = rows.par_iter().map(|row| projection.project(row)).collect();
            folded.iter().for_each(|vector| vectors.push(vector));
        }
        let done = vectors.scales.len();
        let total = Some(words.len() as u64);
        (learning.report)(Event::Progress { stage: "making vectors", done: done as u64, total });
        if done == words.len() {
            return Ok(vectors);
        }
        waiting = contexts.rows(learning, &words[done..])?;
    }
}

pub(in crate::models) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let index = learning.index;
    let words = words(index.vocabulary(), index.manifest().words());
    let mut file = SectionWriter::create(&learning.part(Vectors::MODEL), Vectors::MAGIC)?;
    let terms: Vec<TermId> = words.iter().map(|word| word.term).collect();
    let mut rows = vec![u32::MAX; terms.iter().max().map_or(0, |last| last.0 as usize + 1)];
    (0..).zip(&terms).for_each(|(row, term)| rows[term.0 as usize] = row);
    file.section(&terms)?;
    file.section(&rows)?;
    drop(rows);
    for space in Space::ALL {
        let vectors = match space {
            Space::Dependencies => embed(learning, &words, &Dependencies::of(index)?)?,
            Space::Windows => embed(learning, &words, &Windows::of(&words))?,
        };
        file.section(&vectors.scales)?;
        file.section(&vectors.bytes)?;
    }
    file.finish()
}
