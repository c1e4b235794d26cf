//! A word's contexts in the text: the content words near it in its sentences.

use foldhash::HashMap;
use rayon::prelude::*;

use super::learn::{Contexts, Word, term_of};
use super::weighting::Ppmi;
use crate::Result;
use crate::models::Learning;
use crate::models::sweep::sweep;
use crate::store::Vocabulary;
use crate::svd::Cell;
use crate::text::{Passage, TermId};

/// The commonest words are the columns.
const MAX_COLUMNS: usize = 20_000;
/// How many words on each side count.
const REACH: usize = 5;
/// A commoner word is sampled, to about this many occurrences.
const SAMPLE: u64 = 4_000;

/// The columns of the words around one occurrence.
type Window = [u16; 2 * REACH];
const NO_COLUMN: u16 = u16::MAX;

/// What a word type means to one sweep.
#[derive(Clone, Copy)]
struct Role {
    column: u16,
    /// Its word's place in the block, if it is there.
    row: Option<u32>,
}

pub(super) struct Windows {
    columns: HashMap<TermId, u16>,
    ppmi: Ppmi,
}

impl Windows {
    /// `words` are commonest first.
    pub fn of(words: &[Word]) -> Windows {
        let words = &words[..words.len().min(MAX_COLUMNS)];
        Windows {
            columns: words.iter().map(|word| word.term).zip(0..).collect(),
            ppmi: Ppmi::new(words.iter().map(|word| word.occurrences as f64)),
        }
    }

    fn roles(
        &self,
        vocabulary: &Vocabulary,
        passage: &Passage,
        rows: &HashMap<TermId, u32>,
    ) -> Vec<Option<Role>> {
        let role = |term| Role {
            column: self.columns.get(&term).copied().unwrap_or(NO_COLUMN),
            row: rows.get(&term).copied(),
        };
        passage.types.iter().map(|word| term_of(vocabulary, &word).map(role)).collect()
    }

    /// A window that is repeated counts once, so boilerplate does not drown the rest.
    fn row(&self, mut windows: Vec<Window>, counts: &mut [u32]) -> Vec<Cell> {
        windows.sort_unstable();
        windows.dedup();
        let mut seen = Vec::new();
        for &column in windows.as_flattened() {
            if let Some(count) = counts.get_mut(usize::from(column)) {
                seen.extend((*count == 0).then_some(u32::from(column)));
                *count += 1;
            }
        }
        let cell = |column| Cell { column, value: std::mem::take(&mut counts[column as usize]) as f32 };
        self.ppmi.weigh(seen.into_iter().map(cell).collect())
    }
}

/// Whether a window is in its word's sample. That depends on its contents alone, not on the segments or threads.
fn is_sampled(window: &Window, word: &Word) -> bool {
    let hash =
        || window.iter().fold(0, |hash, &column| fastrand::Rng::with_seed(hash ^ u64::from(column)).u64(..));
    word.occurrences <= SAMPLE || hash() % word.occurrences < SAMPLE
}

/// The sampled windows of a passage, each with the row of its word.
fn sample(passage: &Passage, roles: &[Option<Role>], words: &[Word]) -> Vec<(u32, Window)> {
    let (mut found, mut content) = (Vec::new(), Vec::new());
    for sentence in passage.sentences() {
        content.clear();
        content.extend(passage.words[sentence].iter().filter_map(|id| roles[id.0 as usize]));
        for (at, row) in content.iter().enumerate().filter_map(|(at, role)| Some((at, role.row?))) {
            let window = std::array::from_fn(|slot| {
                let other = (at + slot + usize::from(slot >= REACH)).wrapping_sub(REACH);
                content.get(other).map_or(NO_COLUMN, |role| role.column)
            });
            found.extend(is_sampled(&window, &words[row as usize]).then_some((row, window)));
        }
    }
    found
}

impl Contexts for Windows {
    fn columns(&self) -> usize {
        self.ppmi.columns()
    }

    /// One sweep of the text serves as many words as a quarter of the memory has room for.
    fn rows(&self, learning: &mut Learning<'_>, words: &[Word]) -> Result<Vec<Vec<Cell>>> {
        let expected = |word: &Word| word.occurrences.min(SAMPLE + SAMPLE / 16) as usize;
        let mut room = learning.options.memory / 4 / size_of::<Window>();
        let fits = |word: &&Word| room.checked_sub(expected(word)).map(|left| room = left).is_some();
        let words = &words[..words.iter().take_while(fits).count()];
        let rows: HashMap<TermId, u32> = words.iter().map(|word| word.term).zip(0..).collect();
        let mut windows: Vec<Vec<Window>> =
            words.iter().map(|word| Vec::with_capacity(expected(word))).collect();
        let vocabulary = learning.index.vocabulary();
        sweep(
            learning,
            "reading windows",
            |chunker| sample(chunker.passage, &self.roles(vocabulary, chunker.passage, &rows), words),
            |_, found| {
                for (row, window) in found {
                    push_distinct(&mut windows[row as usize], window);
                }
                Ok(())
            },
        )?;
        let row = |counts: &mut Vec<u32>, windows| self.row(windows, counts);
        Ok(windows.into_par_iter().map_init(|| vec![0; self.columns()], row).collect())
    }
}

/// A sampled window comes with all its repetitions, which are dropped before they make the list grow.
fn push_distinct(windows: &mut Vec<Window>, window: Window) {
    if windows.len() == windows.capacity() {
        windows.sort_unstable();
        windows.dedup();
        windows.reserve_exact(windows.len() / 8);
    }
    windows.push(window);
}
