//! Each word's nearest neighbours, through an inverted index of contexts.
//!
//! Words are taken in blocks that fit the memory budget, and every pair of blocks is compared (a block nested-loop join).

use std::ops::Range;

use rayon::prelude::*;

use super::{NAME, information};
use crate::models::Learning;
use crate::store::{ANY, Index, TRIPLES, Vocabulary};
use crate::text::{Class, RelationId, TermId};
use crate::{Event, Result};

pub(in crate::models) const NEIGHBOURS: usize = 200;

/// A word takes part if it has one triple for each million of the corpus, or else this many.
const ENOUGH_TRIPLES: u64 = 20;

/// Common nouns, names, verbs, adjectives and adverbs. A word's neighbours are of its own kind.
const KINDS: usize = 5;

/// A context's number or a word's index, with Lin's information.
type Entry = (u32, f32);

pub(in crate::models) fn kind(vocabulary: &Vocabulary, word: TermId) -> usize {
    match vocabulary.class(word) {
        Class::Noun => usize::from(!vocabulary.is_common(word)),
        Class::Verb => 2,
        Class::Adjective => 3,
        Class::Adverb => 4,
    }
}

/// Every `|w, r, *|`. Read backwards, these are also the contexts and their totals.
struct Marginals {
    /// By term: where its relations start.
    starts: Vec<u32>,
    relations: Vec<u32>,
    totals: Vec<u64>,
    by_relation: Vec<u64>,
    /// By term: how many different triples it has.
    rows: Vec<u32>,
}

impl Marginals {
    fn of(index: &Index) -> Result<Marginals> {
        let vocabulary = index.vocabulary();
        let (terms, mut by_relation) = (vocabulary.terms.len(), vec![0; 2 * vocabulary.relations.len()]);
        let (mut starts, mut relations, mut totals, mut rows) =
            (Vec::new(), Vec::new(), Vec::new(), vec![0; terms]);
        index.table(TRIPLES)?.each_group(|word, relation, partners| {
            let total = partners.iter().map(|partner| partner.1).sum();
            starts.resize(word.0 as usize + 1, relations.len() as u32);
            relations.push(relation.0);
            totals.push(total);
            by_relation[relation.0 as usize] += total;
            rows[word.0 as usize] += partners.len() as u32;
            Ok(())
        })?;
        starts.resize(terms + 1, relations.len() as u32);
        Ok(Marginals { starts, relations, totals, by_relation, rows })
    }

    fn index(&self, word: TermId, relation: RelationId) -> Option<usize> {
        let (start, end) = (self.starts[word.0 as usize] as usize, self.starts[word.0 as usize + 1] as usize);
        self.relations[start..end].binary_search(&relation.0).ok().map(|at| start + at)
    }

    /// The contexts of each word. Words of different kinds get different numbers for the same context.
    fn contexts(&self, index: &Index, words: &[TermId]) -> Result<Vec<Vec<Entry>>> {
        let (table, vocabulary) = (index.table(TRIPLES)?, index.vocabulary());
        let of_word = |&word: &TermId| {
            let (mut contexts, kind) = (Vec::new(), kind(vocabulary, word));
            for row in table.counts_in_passing(&[word.0]) {
                let ([_, relation, partner], count) = row?;
                if relation == ANY {
                    break;
                }
                let context =
                    (partner != ANY).then(|| self.index(TermId(partner), RelationId(relation).inverse()));
                if let (Some(own), Some(context)) =
                    (self.index(word, RelationId(relation)), context.flatten())
                {
                    let all = self.by_relation[relation as usize];
                    let information = information(count, all, self.totals[own], self.totals[context]);
                    contexts.extend(
                        information.map(|information| ((context * KINDS + kind) as u32, information)),
                    );
                }
            }
            contexts.shrink_to_fit();
            Ok(contexts)
        };
        words.par_iter().map(of_word).collect()
    }
}

fn total(contexts: &[Entry]) -> f64 {
    contexts.iter().map(|&(_, information)| f64::from(information)).sum()
}

/// A block of words by their contexts.
struct Inverted<'a> {
    words: &'a [TermId],
    totals: Vec<f64>,
    starts: Vec<u32>,
    entries: Vec<Entry>,
}

impl<'a> Inverted<'a> {
    fn new(words: &'a [TermId], contexts: &[Vec<Entry>], numbers: usize) -> Inverted<'a> {
        let mut starts = vec![0u32; numbers + 1];
        contexts.iter().flatten().for_each(|&(context, _)| starts[context as usize] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut entries = vec![(0, 0.0); starts[numbers] as usize];
        for (word, contexts) in contexts.iter().enumerate().rev() {
            for &(context, information) in contexts {
                starts[context as usize] -= 1;
                entries[starts[context as usize] as usize] = (word as u32, information);
            }
        }
        Inverted { words, totals: contexts.iter().map(|contexts| total(contexts)).collect(), starts, entries }
    }

    /// Improves a word's `nearest` with the words of the block. `shared` is all zeros, and is left so.
    fn offer(
        &self,
        vocabulary: &Vocabulary,
        word: TermId,
        contexts: &[Entry],
        nearest: &mut Vec<(TermId, f32)>,
        shared: &mut [f64],
    ) {
        for &(context, own) in contexts {
            let range = self.starts[context as usize] as usize..self.starts[context as usize + 1] as usize;
            for &(other, information) in &self.entries[range] {
                shared[other as usize] += f64::from(own + information);
            }
        }
        let spelling = |word: TermId| vocabulary.terms.bytes(word.0);
        let nearer = |a: &(TermId, f32), b: &(TermId, f32)| {
            b.1.total_cmp(&a.1).then_with(|| spelling(a.0).cmp(spelling(b.0)))
        };
        let (own, mut least) = (total(contexts), f64::MIN_POSITIVE);
        for ((shared, &other), total) in shared.iter_mut().zip(self.words).zip(&self.totals) {
            let shared = std::mem::take(shared);
            if shared > least * (own + total) && other != word {
                nearest.push((other, (shared / (own + total)) as f32));
                if nearest.len() == 3 * NEIGHBOURS {
                    // A little lower, so that rounding loses no tie.
                    least = 0.999 * f64::from(nearest.select_nth_unstable_by(NEIGHBOURS, nearer).1.1);
                    nearest.truncate(NEIGHBOURS);
                }
            }
        }
        nearest.sort_unstable_by(nearer);
        nearest.truncate(NEIGHBOURS);
        nearest.shrink_to_fit();
    }
}

/// Runs of words that take at most `bytes` each.
fn blocks(words: &[TermId], marginals: &Marginals, bytes: usize) -> Vec<Range<usize>> {
    let (mut blocks, mut used) = (Vec::<Range<usize>>::new(), 0);
    for (at, word) in words.iter().enumerate() {
        // Its contexts, those of a word of the other block twice over, and its neighbours.
        let size = size_of::<Entry>() * (3 * marginals.rows[word.0 as usize] as usize + NEIGHBOURS);
        used += size;
        match blocks.last_mut() {
            Some(block) if used <= bytes => block.end = at + 1,
            _ => {
                blocks.push(at..at + 1);
                used = size;
            }
        }
    }
    blocks
}

pub(in crate::models) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let (index, vocabulary) = (learning.index, learning.index.vocabulary());
    let marginals = Marginals::of(index)?;
    let enough = (marginals.by_relation.iter().sum::<u64>() / 1_000_000).clamp(1, ENOUGH_TRIPLES);
    let words = (0..vocabulary.terms.len() as u32).map(TermId);
    let words: Vec<TermId> = words.filter(|&word| vocabulary.term_counts(word).triples >= enough).collect();
    let blocks = blocks(&words, &marginals, (learning.options.memory / 2).min(u32::MAX as usize));
    let mut table = learning.table(NAME)?;
    for (done, block) in (0..).zip(&blocks) {
        (learning.report)(Event::Progress {
            stage: "comparing words",
            done,
            total: Some(blocks.len() as u64),
        });
        let own_words = &words[block.clone()];
        let (own, mut nearest) = (marginals.contexts(index, own_words)?, vec![Vec::new(); block.len()]);
        for other in &blocks {
            let (other_words, numbers) = (&words[other.clone()], KINDS * marginals.totals.len());
            let inverted = match other == block {
                true => Inverted::new(other_words, &own, numbers),
                false => Inverted::new(other_words, &marginals.contexts(index, other_words)?, numbers),
            };
            (own_words, &own, &mut nearest).into_par_iter().for_each_init(
                || vec![0.0; other.len()],
                |shared, (&word, contexts, nearest)| {
                    inverted.offer(vocabulary, word, contexts, nearest, shared)
                },
            );
        }
        for (word, nearest) in own_words.iter().zip(nearest) {
            table.put_weighted(
                &[word.0],
                nearest.into_iter().map(|(other, similarity)| (other.0, similarity.into())),
            )?;
        }
    }
    table.finish()
}
