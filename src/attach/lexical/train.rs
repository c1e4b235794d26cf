//! Fitting the network: a softmax over each phrase's heads, with RMSProp for the rows and AdaGrad for the weights.

use fastrand::Rng;
use foldhash::HashMap;

use super::word::{INPUTS, key, text_key};
use super::{HIDDEN, Input, Lexicon, Network, OUTPUT_ROW, Row, WEIGHT_STEP, Word, add_scaled};
use crate::annotate::train::{View, add_product};
use crate::attach::phrases::Phrase;
use crate::text::{Class, lowercase};

/// So many of the commonest prepositions get rows of their own.
const PREPOSITIONS: usize = 40;
/// How often a noun's vector is hidden, so that rare words are judged by their classes.
const VECTOR_DROPOUT: f32 = 0.1;
/// How often a phrase is shown as an index without classes shows it.
const CLASS_DROPOUT: f32 = 0.2;
const WEIGHT_DECAY: f32 = 0.02;
/// The pull of a phrase's mean score towards 0, which lets each score be read alone.
const CENTRING: f32 = 0.02;
/// Smaller weights of particular words are dropped.
const LEAST_WEIGHT: f32 = 0.12;

#[derive(Clone, Copy)]
pub(in crate::attach) struct Schedule {
    epochs: usize,
    batch: usize,
    row_rate: f32,
    weight_rate: f32,
    dropout: f32,
}

impl Schedule {
    /// For the trees of a parser.
    pub const PRETRAINING: Schedule =
        Schedule { epochs: 2, batch: 256, row_rate: 0.004, weight_rate: 0.2, dropout: 0.0 };
    /// For a treebank after those.
    pub const TUNING: Schedule =
        Schedule { epochs: 3, batch: 64, row_rate: 0.002, weight_rate: 0.15, dropout: 0.3 };
    /// For a treebank alone.
    pub const ALONE: Schedule =
        Schedule { epochs: 8, batch: 64, row_rate: 0.004, weight_rate: 0.15, dropout: 0.4 };
}

#[derive(Clone, Copy)]
struct Head {
    class: Class,
    word: u32,
    has_rival: bool,
    /// Features of its place in the sentence. They explain what the words do not, and serve only in training.
    place: [u32; 2],
}

/// A phrase whose words are numbers in [`Examples`].
pub(in crate::attach) struct Example {
    preposition: u32,
    noun: u32,
    heads: Box<[Head]>,
    chosen: usize,
}

/// The words of all examples.
pub(in crate::attach) struct Examples<'a> {
    lexicon: Lexicon<'a>,
    numbers: HashMap<(Class, String), u32>,
    words: Vec<Word>,
}

impl<'a> Examples<'a> {
    pub fn new(lexicon: Lexicon<'a>) -> Examples<'a> {
        Examples { lexicon, numbers: HashMap::default(), words: Vec::new() }
    }

    fn number(&mut self, class: Class, text: &str) -> u32 {
        *self.numbers.entry((class, text.into())).or_insert_with(|| {
            self.words.push(self.lexicon.word(self.lexicon.index.term(text, class), text, class));
            self.words.len() as u32 - 1
        })
    }

    pub fn encode(&mut self, phrase: &Phrase) -> Example {
        let words: Vec<u32> = phrase.heads.iter().map(|head| self.number(head.class, &head.word)).collect();
        let heads = phrase.heads.iter().enumerate().map(|(at, head)| {
            let (class, is_last) = (head.class.letter().into(), at + 1 == words.len());
            let place = [
                key(&[5, class, text_key(&head.relation), head.has_preposition.into(), is_last.into()]),
                key(&[6, class, head.distance.min(5) as u32, phrase.follows_punctuation.into()]),
            ];
            let has_rival =
                phrase.has_object(at) || at.checked_sub(1).is_some_and(|verb| phrase.has_object(verb));
            Head { class: head.class, word: words[at], has_rival, place }
        });
        let index = self.lexicon.index;
        let known =
            index.preposition(&phrase.preposition).map(|id| index.vocabulary().relations.get(id.name()));
        Example {
            preposition: text_key(&lowercase(known.unwrap_or(&phrase.preposition))),
            heads: heads.collect(),
            noun: self.number(Class::Noun, &phrase.noun),
            chosen: phrase.chosen,
        }
    }

    /// The log-odds of an example's first head against its second: without semantic classes, and with them.
    pub fn log_odds(&self, network: &Network, example: &Example) -> [f64; 2] {
        [false, true].map(|has_classes| {
            let words =
                self.shown(example, |word, _| if has_classes { word } else { word.without_classes() });
            network.score(words.input(0)) - network.score(words.input(1))
        })
    }

    fn shown<'e>(&self, example: &'e Example, mut show: impl FnMut(Word, Class) -> Word) -> Shown<'e> {
        let heads =
            example.heads.iter().map(|head| show(self.words[head.word as usize], head.class)).collect();
        Shown { example, heads, noun: show(self.words[example.noun as usize], Class::Noun) }
    }

    /// Random rows, with places for the commonest prepositions of `examples`.
    pub fn untrained<'e>(&self, examples: impl Iterator<Item = &'e Example>) -> Network {
        let mut counts = HashMap::<u32, usize>::default();
        examples.for_each(|example| *counts.entry(example.preposition).or_default() += 1);
        let mut prepositions: Vec<u32> = counts.keys().copied().collect();
        prepositions.sort_unstable_by_key(|key| (std::cmp::Reverse(counts[key]), *key));
        prepositions.truncate(PREPOSITIONS);
        let mut rng = Rng::with_seed(0);
        let rows = (0..OUTPUT_ROW + 3 + 2 * prepositions.len()).map(|row| {
            let is_addition = row > OUTPUT_ROW && (row - OUTPUT_ROW).is_multiple_of(2);
            std::array::from_fn(|_| if is_addition { 0.0 } else { 0.3 * (rng.f32() - 0.5) })
        });
        Network {
            vectors: self.lexicon.vectors.checksum(),
            rows: rows.collect(),
            prepositions,
            weights: HashMap::default(),
        }
    }

    pub fn fit(&self, network: Network, mut examples: Vec<&Example>, schedule: Schedule) -> Network {
        let zeros = vec![[0.0; HIDDEN]; network.rows.len()];
        let mut fit = Fit {
            network,
            schedule,
            gradients: zeros.clone(),
            row_squares: zeros,
            weight_squares: HashMap::default(),
            rng: Rng::with_seed(examples.len() as u64),
        };
        let (steps, mut step) = (schedule.epochs * examples.len().div_ceil(schedule.batch), 0);
        for _ in 0..schedule.epochs {
            fit.rng.shuffle(&mut examples);
            for batch in examples.chunks(schedule.batch) {
                let shown = batch.iter().map(|example| {
                    let hides_classes = fit.rng.f32() < CLASS_DROPOUT;
                    self.shown(example, |word, class| match class {
                        _ if hides_classes => word.without_classes(),
                        Class::Noun if fit.rng.f32() < VECTOR_DROPOUT => word.without_vector(),
                        _ => word,
                    })
                });
                let shown: Vec<_> = shown.collect();
                fit.learn(&shown);
                fit.update_rows(step, steps);
                step += 1;
            }
        }
        fit.network
    }
}

/// An example's words, as the network is to see them.
struct Shown<'a> {
    example: &'a Example,
    heads: Vec<Word>,
    noun: Word,
}

impl Shown<'_> {
    fn input(&self, at: usize) -> Input<'_> {
        let Head { class, has_rival, .. } = self.example.heads[at];
        Input {
            head: &self.heads[at],
            noun: &self.noun,
            rival: has_rival.then(|| &self.heads[if class == Class::Verb { at + 1 } else { at - 1 }]),
            class,
            preposition: self.example.preposition,
            depth: (self.heads.len() - 1 - at) as u32,
        }
    }
}

struct Fit {
    network: Network,
    schedule: Schedule,
    /// Of the batch so far.
    gradients: Vec<Row>,
    row_squares: Vec<Row>,
    weight_squares: HashMap<u32, f32>,
    rng: Rng,
}

impl Fit {
    /// Adds to the gradients of the rows, and moves the weights at once.
    fn learn(&mut self, batch: &[Shown<'_>]) {
        let mut inputs = Vec::new();
        for input in batch.iter().flat_map(|shown| (0..shown.heads.len()).map(|at| shown.input(at))) {
            for word in [Some(input.head), Some(input.noun), input.rival] {
                inputs.extend_from_slice(word.map_or(&[0.0; INPUTS], |word| &word.inputs));
            }
        }
        let mut sums = vec![[0.0; HIDDEN]; inputs.len() / OUTPUT_ROW];
        let inputs = View::whole(&inputs, OUTPUT_ROW);
        let rows = View::whole(self.network.rows[..OUTPUT_ROW].as_flattened(), HIDDEN);
        add_product(inputs, rows, sums.as_flattened_mut(), HIDDEN);
        let mut rest = &mut sums[..];
        for shown in batch {
            let own;
            (own, rest) = rest.split_at_mut(shown.heads.len());
            self.learn_phrase(shown, own);
        }
        let slopes = View::whole(sums.as_flattened(), HIDDEN);
        add_product(inputs.transposed(), slopes, self.gradients.as_flattened_mut(), HIDDEN);
    }

    /// Replaces what the inputs give each head's hidden units with the gradient of that.
    fn learn_phrase(&mut self, shown: &Shown<'_>, sums: &mut [Row]) {
        let Schedule { dropout, weight_rate, .. } = self.schedule;
        let (bias_row, output) = self.network.of_preposition(shown.example.preposition);
        let (bias, kept, least) =
            (&self.network.rows[bias_row], (1.0 - dropout).recip(), (dropout * 256.0) as u8);
        let (mut passes, mut draws) = (Vec::new(), [u8::MAX; HIDDEN]);
        for (at, (head, hidden)) in shown.example.heads.iter().zip(&mut *sums).enumerate() {
            let keys = [&shown.input(at).keys()[..], &head.place].concat();
            let mut score = self.network.weigh(&keys);
            self.rng.fill(&mut draws);
            for unit in 0..HIDDEN {
                let sum = hidden[unit] + bias[unit];
                hidden[unit] = if sum > 0.0 && draws[unit] >= least { sum * kept } else { 0.0 };
                score += hidden[unit] * output[unit];
            }
            passes.push((score, keys));
        }
        let scores = || passes.iter().map(|pass| pass.0);
        let (mean, highest) =
            (scores().sum::<f32>() / passes.len() as f32, scores().fold(f32::MIN, f32::max));
        let total: f32 = scores().map(|score| (score - highest).exp()).sum();
        for (at, ((score, keys), hidden)) in passes.iter().zip(sums).enumerate() {
            let slope =
                (score - highest).exp() / total - f32::from(at == shown.example.chosen) + CENTRING * mean;
            let (shared, own) = self.gradients.split_at_mut(bias_row);
            let (shared, [bias, addition, ..]) = (&mut shared[OUTPUT_ROW], own) else { continue };
            for unit in 0..HIDDEN {
                if hidden[unit] > 0.0 {
                    shared[unit] += slope * hidden[unit];
                    addition[unit] += slope * hidden[unit];
                    hidden[unit] = slope * output[unit] * kept;
                    bias[unit] += hidden[unit];
                }
            }
            for &key in keys {
                let squares = self.weight_squares.entry(key).or_insert(1.0);
                *squares += slope * slope;
                *self.network.weights.entry(key).or_default() -= weight_rate * slope / squares.sqrt();
            }
        }
    }

    fn update_rows(&mut self, step: usize, steps: usize) {
        let rate = self.schedule.row_rate * (1.0 - step as f32 / steps as f32);
        let correction = 1.0 - 0.99_f32.powi(step as i32 + 1);
        let state = self.gradients.iter_mut().zip(&mut self.row_squares);
        for (row, (gradient, squares)) in self.network.rows.iter_mut().zip(state) {
            for at in 0..HIDDEN {
                // The floor keeps the squares of idle rows from becoming subnormal, which is slow.
                squares[at] = 0.99 * squares[at] + 0.01 * gradient[at] * gradient[at] + 1e-12;
                row[at] -= rate
                    * (gradient[at] / ((squares[at] / correction).sqrt() + 0.05) + WEIGHT_DECAY * row[at]);
            }
            *gradient = [0.0; HIDDEN];
        }
    }
}

impl Network {
    /// With its weights as its file will have them.
    pub fn pruned(mut self) -> Network {
        self.weights.retain(|_, weight| weight.abs() >= LEAST_WEIGHT);
        self.weights
            .values_mut()
            .for_each(|weight| *weight = f32::from((*weight / WEIGHT_STEP).round() as i8) * WEIGHT_STEP);
        self
    }

    /// The mean of networks that were fitted from one start (Wortsman et al. 2022).
    pub fn mean(networks: &[Network]) -> Network {
        let (first, share) = (&networks[0], (networks.len() as f32).recip());
        let mut mean = Network {
            prepositions: first.prepositions.clone(),
            rows: vec![[0.0; HIDDEN]; first.rows.len()],
            weights: HashMap::default(),
            ..*first
        };
        for network in networks {
            mean.rows.iter_mut().zip(&network.rows).for_each(|(sum, row)| add_scaled(sum, share, row));
            network
                .weights
                .iter()
                .for_each(|(&key, weight)| *mean.weights.entry(key).or_default() += share * weight);
        }
        mean
    }
}
