//! Vectors for lemmas from untagged text: positive pointwise mutual information with their neighbours at
//! each of four positions, reduced by a truncated SVD (Levy, Goldberg and Dagan 2015).

use foldhash::HashMap;

use crate::annotate::parser::features::{Table, VECTOR, Vector, pack, vector_key};
use crate::svd::{SparseRows, left_singular_vectors};
use crate::text::Passage;

/// The most lemmas with a vector, and the least frequency of one.
const MAX_LEMMAS: usize = 48_000;
const MIN_FREQUENCY: u32 = 8;
/// The commonest lemmas serve as neighbours.
const NEIGHBOURS: usize = 2_500;
const OFFSETS: [isize; 4] = [-2, -1, 1, 2];
const COLUMNS: usize = NEIGHBOURS * OFFSETS.len();
/// The rows that are counted in one pass over the text.
const ROWS_A_PASS: usize = 4_000;

/// The lemmas of a corpus, in order. Number 0 stands between sentences.
#[derive(Default)]
pub(crate) struct LemmaText {
    numbers: HashMap<u32, u32>,
    text: Vec<u32>,
}

impl LemmaText {
    /// The number of the lemma whose vector will have this key.
    pub fn number(&mut self, key: u32) -> u32 {
        let next = self.numbers.len() as u32 + 1;
        *self.numbers.entry(key).or_insert(next)
    }

    pub fn push(&mut self, sentence: impl Iterator<Item = u32>) {
        self.text.extend(sentence.chain([0, 0]));
    }

    pub fn add(&mut self, passage: &Passage) {
        let numbers: Vec<u32> = passage.types.iter().map(|word| self.number(vector_key(&word))).collect();
        for sentence in passage.sentences() {
            self.push(passage.words[sentence].iter().map(|id| numbers[id.0 as usize]));
        }
    }

    pub fn vectors(mut self) -> Table<Vector> {
        let mut frequencies = vec![0; self.numbers.len() + 1];
        self.text.iter().for_each(|&number| frequencies[number as usize] += 1);
        let mut lemmas: Vec<(u32, u32)> = self.numbers.into_iter().collect();
        lemmas.retain(|&(_, number)| frequencies[number as usize] >= MIN_FREQUENCY);
        lemmas.sort_by_key(|&(key, number)| (std::cmp::Reverse(frequencies[number as usize]), key));
        lemmas.truncate(MAX_LEMMAS);
        let mut ranks = vec![u32::MAX; frequencies.len()];
        ranks[0] = 0;
        lemmas.iter().zip(1..).for_each(|(&(_, number), rank)| ranks[number as usize] = rank);
        self.text.iter_mut().for_each(|number| *number = ranks[*number as usize]);

        let mut matrix = count_neighbours(&self.text, lemmas.len());
        matrix.weigh_by_ppmi();
        let vectors = left_singular_vectors(&matrix, VECTOR);
        // Two and a half standard deviations of a unit vector's components fill the range.
        let stretch = (VECTOR as f32).sqrt() / 2.5;
        let packed =
            vectors.chunks(VECTOR).map(|row| pack(&row.iter().map(|x| x * stretch).collect::<Vec<_>>()));
        let mut rows: Vec<(u32, Vector)> = lemmas.iter().map(|&(key, _)| key).zip(packed).collect();
        rows.sort_unstable();
        let (keys, rows) = rows.into_iter().unzip();
        Table { keys, rows }
    }
}

/// A row for each of the ranks from 1 to `lemmas`.
fn count_neighbours(text: &[u32], lemmas: usize) -> SparseRows {
    let mut matrix = SparseRows::new(COLUMNS);
    for first in (1..=lemmas).step_by(ROWS_A_PASS) {
        let rows = ROWS_A_PASS.min(lemmas + 1 - first);
        let mut counts = vec![[0_u32; COLUMNS]; rows];
        for (at, &rank) in text.iter().enumerate() {
            let Some(counts) = counts.get_mut((rank as usize).wrapping_sub(first)) else { continue };
            for (position, offset) in OFFSETS.into_iter().enumerate() {
                let neighbour = text.get(at.wrapping_add_signed(offset)).map_or(0, |&rank| rank as usize);
                if neighbour < NEIGHBOURS {
                    counts[neighbour * OFFSETS.len() + position] += 1;
                }
            }
        }
        for row in &counts {
            matrix
                .push((0..).zip(row).filter(|(_, count)| **count > 0).map(|(column, &n)| (column, n as f32)));
        }
    }
    matrix
}
