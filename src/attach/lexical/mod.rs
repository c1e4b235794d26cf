//! What a treebank teaches about words: a network with one hidden layer scores a head for a phrase, from the
//! vectors and classes of the words, and a sparse linear model adds weights for particular ones.

mod train;
mod word;

use foldhash::HashMap;

pub(super) use train::{Example, Examples, Schedule};
pub(super) use word::{Lexicon, Word};

use crate::annotate::LemmaVectors;
use crate::lang::{Language, PerLanguage};
use crate::text::Class;
use word::{INPUTS, key, text_key};

const HIDDEN: usize = 64;
type Row = [f32; HIDDEN];

/// The rows of the head's inputs, the noun's and the rival's come first.
const OUTPUT_ROW: usize = 3 * INPUTS;
/// The file keeps a weight of a particular word as a multiple of this.
const WEIGHT_STEP: f32 = 1.0 / 32.0;

/// A head and a phrase.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub head: &'a Word,
    pub noun: &'a Word,
    /// The other half of a verb and its object.
    pub rival: Option<&'a Word>,
    pub class: Class,
    preposition: u32,
    /// How many heads stand between this one and the phrase.
    depth: u32,
}

impl<'a> Input<'a> {
    /// A verb is taken to stand one head away from the phrase, and any other word next to it.
    pub fn new(
        class: Class,
        head: &'a Word,
        preposition: &str,
        noun: &'a Word,
        rival: Option<&'a Word>,
    ) -> Input<'a> {
        Input {
            head,
            noun,
            rival,
            class,
            preposition: text_key(preposition),
            depth: (class == Class::Verb).into(),
        }
    }

    /// Each input that is not zero, after the number of its row.
    fn active(self) -> impl Iterator<Item = (usize, f32)> {
        let words = [Some(self.head), Some(self.noun), self.rival].into_iter().enumerate();
        let words = words.filter_map(|(at, word)| Some((at * INPUTS..).zip(word?.inputs.iter().copied())));
        words.flatten().filter(|input| input.1 != 0.0)
    }

    fn keys(self) -> [u32; 5] {
        let (class, preposition) = (self.class.letter().into(), self.preposition);
        [
            key(&[0, self.head.key]),
            key(&[1, self.head.key, preposition]),
            key(&[2, class, preposition, self.noun.key]),
            key(&[3, class, preposition, self.depth.min(2)]),
            key(&[4, class, preposition, self.rival.is_some().into()]),
        ]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Network {
    /// The checksum of the vectors that it was fitted to.
    vectors: u32,
    /// The keys of those that have rows of their own.
    prepositions: Vec<u32>,
    /// After [`OUTPUT_ROW`], each preposition has a bias and an addition to that row. The last two serve all others.
    rows: Vec<Row>,
    weights: HashMap<u32, f32>,
}

#[inline]
fn add_scaled(sum: &mut Row, factor: f32, row: &Row) {
    for at in 0..HIDDEN {
        sum[at] += factor * row[at];
    }
}

impl Network {
    /// The language's own, unless its model has other vectors than those that the network was fitted to.
    pub fn built_in(language: &'static Language) -> Option<&'static Network> {
        static NETWORKS: PerLanguage<Option<Network>> = PerLanguage::new();
        let read = || {
            let network = Network::from_bytes(language.attachment_network)?;
            (network.vectors == LemmaVectors::built_in(language)?.checksum()).then_some(network)
        };
        NETWORKS.get(language, read).as_ref()
    }

    /// The row of its bias, and the weights of the hidden units beside it.
    fn of_preposition(&self, preposition: u32) -> (usize, Row) {
        let others = self.prepositions.iter().take_while(|&&other| other != preposition).count();
        let (bias_row, mut output) = (OUTPUT_ROW + 1 + 2 * others, self.rows[OUTPUT_ROW]);
        add_scaled(&mut output, 1.0, &self.rows[bias_row + 1]);
        (bias_row, output)
    }

    fn weigh(&self, keys: &[u32]) -> f32 {
        keys.iter().filter_map(|key| self.weights.get(key)).sum()
    }

    /// The difference of two heads' scores is a log-odds.
    pub fn score(&self, input: Input<'_>) -> f64 {
        let (bias_row, output) = self.of_preposition(input.preposition);
        let mut hidden = self.rows[bias_row];
        input.active().for_each(|(row, value)| add_scaled(&mut hidden, value, &self.rows[row]));
        let score: f32 = hidden.iter().zip(output).map(|(unit, weight)| unit.max(0.0) * weight).sum();
        (score + self.weigh(&input.keys())).into()
    }

    /// Little-endian: the vectors' checksum, the numbers of prepositions and of weights, the prepositions, the rows,
    /// the weights' keys in ascending order, and a byte for each weight.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut weights: Vec<_> = self.weights.iter().collect();
        weights.sort_unstable_by_key(|&(&key, _)| key);
        let head = [self.vectors, self.prepositions.len() as u32, weights.len() as u32];
        let rows = self.rows.as_flattened().iter().map(|value| value.to_bits());
        let numbers = head
            .iter()
            .chain(&self.prepositions)
            .copied()
            .chain(rows)
            .chain(weights.iter().map(|weight| *weight.0));
        let steps = weights.iter().map(|weight| (weight.1 / WEIGHT_STEP).round() as i8 as u8);
        numbers.flat_map(u32::to_le_bytes).chain(steps).collect()
    }

    fn from_bytes(mut bytes: &[u8]) -> Option<Network> {
        let mut take = |count: usize| -> Option<Vec<u32>> {
            Some(
                bytes.split_off(..4 * count)?.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect(),
            )
        };
        let [vectors, prepositions, weights] = take(3)?.try_into().ok()?;
        let prepositions = take(prepositions as usize)?;
        let rows = take((OUTPUT_ROW + 3 + 2 * prepositions.len()) * HIDDEN)?;
        let rows = rows.as_chunks().0.iter().map(|row| row.map(f32::from_bits)).collect();
        let keys = take(weights as usize)?;
        let steps = bytes.iter().map(|&step| f32::from(step as i8) * WEIGHT_STEP);
        (keys.len() == bytes.len()).then(|| Network {
            vectors,
            prepositions,
            rows,
            weights: keys.into_iter().zip(steps).collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_built_in_network_fits_its_vectors_and_is_written_as_it_was_read() {
        for language in ["es", "pt", "en"].map(Language::of) {
            let bytes = language.attachment_network;
            if !bytes.is_empty() {
                let network = Network::built_in(language).expect("run scripts/fit-attachment");
                assert!(network.to_bytes() == bytes);
                assert_eq!(Network::from_bytes(&bytes[..bytes.len() - 1]), None);
            }
        }
    }
}
