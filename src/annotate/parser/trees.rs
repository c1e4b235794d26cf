//! From the sentences of a passage to their trees, in batches of like length.

use std::ops::Range;

use super::decode::Decoder;
use super::encoder::{Encoder, Input, embed};
use super::kernels::Kernel;
use super::network::Network;
use super::packing::Packing;
use super::pieces::cut;
use super::scores::{Projection, SCALE, Scores, bucket, rate_relations};
use crate::Result;
use crate::text::Passage;

/// The sentences of a batch. More would push the weights out of the second cache.
const BATCH_SENTENCES: usize = 16;

/// What the parser chose for a word.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Choice {
    /// The head's position less the word's; 0 for the root.
    pub offset: i16,
    /// A number for [`Network::relation`].
    pub relation: u16,
    /// The offset of the best other head, or of the head if there was no other to choose.
    pub rival: i16,
    /// The log-odds of the head against its rival. It is negative if the rival fitted no tree.
    pub margin: f32,
    /// The next best relation, and the log-odds against it.
    pub rival_relation: u16,
    pub relation_margin: f32,
    pub revision: Option<Revision>,
}

/// Why a [`Reviser`] overruled the network.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Revision {
    pub step: &'static str,
    /// The offset of the network's head.
    pub former: i16,
    /// How often a corpus shows the network's arc, and the one that replaced it.
    pub counts: [u64; 2],
}

/// A second opinion on doubtful arcs.
pub(crate) trait Reviser {
    /// Changes what [`TreeParser::parse`] gave for these sentences. Each keeps one tree.
    fn revise(&mut self, passage: &Passage, sentences: &[Range<usize>], choices: &mut [Choice])
    -> Result<()>;
}

/// The relations of the root, and of the root of a later piece of a very long sentence.
const ROOT: u16 = 0;
const JOINED: u16 = 1;
const BUILT_IN: [&str; 2] = ["root", "parataxis"];

impl Network {
    /// The DEPREL of each relation's number.
    pub fn relation_names(&self) -> impl Iterator<Item = &str> {
        BUILT_IN.into_iter().chain(self.relations.iter().map(String::as_str))
    }

    pub fn relation(&self, number: u16) -> &str {
        self.relation_names().nth(number.into()).unwrap_or_default()
    }
}

/// One thread's parser. A sentence's tree depends on nothing but its words.
pub(crate) struct TreeParser<'n> {
    network: &'n Network,
    kernel: Kernel,
    /// For each type of the passage, its place in `inputs` plus one, or 0.
    embedded: Vec<u32>,
    inputs: Vec<Input>,
    encoder: Encoder,
    scores: Scores,
    decoder: Decoder,
}

impl<'n> TreeParser<'n> {
    pub fn new(network: &'n Network) -> TreeParser<'n> {
        TreeParser::with_kernel(network, Kernel::chosen())
    }

    pub(super) fn with_kernel(network: &'n Network, kernel: Kernel) -> TreeParser<'n> {
        let (embedded, inputs, encoder, scores, decoder) = Default::default();
        TreeParser { network, kernel, embedded, inputs, encoder, scores, decoder }
    }

    /// Forgets the type ids of the last passage. Call it before parsing one with other types.
    pub fn begin_passage(&mut self) {
        self.embedded.clear();
        self.inputs.clear();
    }

    /// The choices for the words of `sentences`, one sentence after another.
    pub fn parse(&mut self, passage: &Passage, sentences: &[Range<usize>]) -> Vec<Choice> {
        let mut cuts = Vec::new();
        sentences.iter().for_each(|sentence| cut(passage, sentence.clone(), &mut cuts));
        let mut words = 0;
        let mut pieces = Vec::new();
        for positions in cuts.into_iter().filter(|positions| !positions.is_empty()) {
            words += positions.len();
            pieces.push(Piece { first_choice: words - positions.len(), positions });
        }
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.positions.len()));
        let mut choices = vec![Choice::default(); words];
        self.embedded.resize(passage.types.keys().len(), 0);
        pieces.chunks(BATCH_SENTENCES).for_each(|batch| self.parse_batch(passage, batch, &mut choices));
        let mut rest = &mut choices[..];
        for sentence in sentences {
            join_roots(rest.split_off_mut(..sentence.len()).unwrap_or_default());
        }
        choices
    }

    fn parse_batch(&mut self, passage: &Passage, batch: &[Piece], choices: &mut [Choice]) {
        let TreeParser { network, kernel, embedded, inputs, encoder, scores, decoder } = self;
        let packing = Packing::new(&batch.iter().map(|piece| piece.positions.len()).collect::<Vec<_>>());
        let projections = encoder.encode(network, *kernel, &packing, |rows| {
            for (sentence, piece) in batch.iter().enumerate() {
                for (position, &id) in passage.words[piece.positions.clone()].iter().enumerate() {
                    if embedded[id.0 as usize] == 0 {
                        inputs.push(embed(network, &passage.types.get(id)));
                        embedded[id.0 as usize] = inputs.len() as u32;
                    }
                    rows[packing.row(sentence, position)] = inputs[embedded[id.0 as usize] as usize - 1];
                }
            }
        });
        let (mut words, mut heads, mut relations) = (Vec::new(), Vec::new(), Vec::new());
        for (sentence, piece) in batch.iter().enumerate() {
            words.clear();
            words.extend(
                (0..piece.positions.len()).map(|position| &projections[packing.row(sentence, position)]),
            );
            kernel.vectorized(
                #[inline(always)]
                || {
                    scores.fill(&words);
                    decoder.decode(scores, network.crossing, &mut heads);
                    for (word, &head) in heads.iter().enumerate() {
                        choices[piece.first_choice + word] =
                            choose(network, &words, scores, word, head, &mut relations);
                    }
                },
            );
        }
    }
}

/// A sentence, or a part of a very long one.
struct Piece {
    positions: Range<usize>,
    first_choice: usize,
}

#[inline(always)]
fn choose(
    network: &Network,
    words: &[&Projection],
    scores: &Scores,
    word: usize,
    head: usize,
    relations: &mut Vec<f32>,
) -> Choice {
    let (mut best, mut next) = ((ROOT, f32::MIN), (ROOT, f32::MIN));
    if head != word {
        rate_relations(network, words[word], words[head], bucket(word, head), relations);
        for rated in (BUILT_IN.len() as u16..).zip(relations.iter().copied()) {
            if rated.1 > next.1 {
                (best, next) = if rated.1 > best.1 { (rated, best) } else { (best, rated) };
            }
        }
    }
    let (relation, rival_relation, relation_margin) = (best.0, next.0, best.1 - next.1);
    let scores = scores.of(word);
    let best_of = |scores: &[i32]| scores.iter().copied().fold(i32::MIN, i32::max);
    let second = best_of(&scores[..head]).max(best_of(&scores[head + 1..]));
    let rival = (0..scores.len()).find(|&at| scores[at] == second && at != head).unwrap_or(head);
    let offset = |head: usize| head as i16 - word as i16;
    let margin = scores[head].saturating_sub(second) as f32 / SCALE;
    Choice {
        offset: offset(head),
        relation,
        rival: offset(rival),
        margin,
        rival_relation,
        relation_margin,
        revision: None,
    }
}

/// Hangs the root of each later piece of a sentence from the root of the piece before.
fn join_roots(sentence: &mut [Choice]) {
    let mut previous = None;
    for (at, choice) in sentence.iter_mut().enumerate().filter(|(_, choice)| choice.offset == 0) {
        if let Some(root) = previous.replace(at) {
            let offset = -((at - root) as i16);
            *choice = Choice { offset, relation: JOINED, rival: offset, ..Choice::default() };
        }
    }
}
