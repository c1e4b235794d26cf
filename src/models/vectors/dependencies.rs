//! A word's contexts in the triples: a relation and the word at its other end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;
use rayon::prelude::*;

use super::learn::{Contexts, Word};
use super::weighting::Ppmi;
use crate::Result;
use crate::models::Learning;
use crate::store::{ANY, Index, TRIPLES};
use crate::svd::Cell;

/// The contexts that most different words have are the columns.
const MAX_COLUMNS: usize = 50_000;
/// The rows that are read at a time.
const BLOCK: usize = 2_000;

/// So that a formula that legislation repeats does not outweigh the rest.
fn damped(count: u64) -> f64 {
    (count as f64).sqrt()
}

pub(super) struct Dependencies {
    /// By relation and partner.
    columns: HashMap<[u32; 2], u32>,
    ppmi: Ppmi,
}

impl Dependencies {
    pub fn of(index: &Index) -> Result<Dependencies> {
        let (vocabulary, mut best) = (index.vocabulary(), BinaryHeap::new());
        index.table(TRIPLES)?.each_group(|partner, relation, words| {
            let total = words.iter().map(|word| damped(word.1)).sum::<f64>().round() as u64;
            // Ties go by spelling, so that the choice does not depend on how ids were given out.
            let spelling = (vocabulary.term_text(partner), vocabulary.class(partner));
            let name = (vocabulary.relations.get(relation.name()), relation.is_inverse());
            best.push((Reverse(words.len()), spelling, name, total, [relation.inverse().0, partner.0]));
            if best.len() > MAX_COLUMNS {
                best.pop();
            }
            Ok(())
        })?;
        let best = best.into_sorted_vec();
        Ok(Dependencies {
            columns: best.iter().map(|&(.., key)| key).zip(0..).collect(),
            ppmi: Ppmi::new(best.iter().map(|&(.., total, _)| total as f64)),
        })
    }
}

impl Contexts for Dependencies {
    fn columns(&self) -> usize {
        self.ppmi.columns()
    }

    fn rows(&self, learning: &mut Learning<'_>, words: &[Word]) -> Result<Vec<Vec<Cell>>> {
        let table = learning.index.table(TRIPLES)?;
        let row = |word: &Word| {
            let mut counts = Vec::new();
            for row in table.counts_in_passing(&[word.term.0]) {
                let ([_, relation, partner], count) = row?;
                if relation == ANY {
                    break;
                }
                let column = self.columns.get(&[relation, partner]);
                counts.extend(column.map(|&column| Cell { column, value: damped(count) as f32 }));
            }
            Ok(self.ppmi.weigh(counts))
        };
        words[..words.len().min(BLOCK)].par_iter().map(row).collect()
    }
}
