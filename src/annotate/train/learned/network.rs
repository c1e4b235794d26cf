//! Fits the window tagger by backpropagation, with Adam for the dense weights and AdaGrad for embeddings.

use std::ops::Range;

use fastrand::Rng;
use foldhash::HashMap;

use super::{Gold, lexicon};
use crate::annotate::container::push_part;
use crate::annotate::learned::corpus::CorpusWords;
use crate::annotate::learned::lexicon::Lexicon;
use crate::annotate::learned::network::{
    self as net, CLASSES, EMBEDDING, HIDDEN, History, INPUT, REACH, Tag, WINDOW,
};
use crate::annotate::parser::features::{Vector, unpack};
use crate::annotate::parser::kernels::Kernel;
use crate::annotate::train::parser::tensor::{View, add, add_product};

/// Each part of the treebank is seen through the lexicon of the other parts, so that the network meets as
/// many unknown words as new text has. A part is made of runs of sentences, which keeps documents whole.
const FOLDS: usize = 10;
const RUN: usize = 32;
/// A feature needs this many distinct words, or else this many occurrences, to have an embedding.
const MIN_WORDS: usize = 5;
const MIN_OCCURRENCES: usize = 8;

const EPOCHS: usize = 10;
/// A small treebank is read more often, and in smaller batches, to have this many steps.
const MIN_STEPS: usize = 600;
const MAX_EPOCHS: usize = 60;
const BATCH_WORDS: usize = 256;
const RATE: f32 = 0.004;
const EMBEDDING_RATE: f32 = 0.06;
const WEIGHT_DECAY: f32 = 0.05;
/// How often an input is hidden, and a word's lexicon entry, its vector, or the tags before it.
const DROPOUT: f32 = 0.15;
const HIDE_ENTRY: f32 = 0.15;
const HIDE_VECTOR: f32 = 0.05;
const HIDE_HISTORY: f32 = 0.25;

const WIDTH: usize = WINDOW * HIDDEN;

/// A word type as one fold sees it. The numbers are those of embeddings.
struct Entry<'a> {
    spelling: Vec<u32>,
    lexicon: Vec<u32>,
    vector: Option<&'a Vector>,
}

struct Material<'a> {
    sentences: &'a [Vec<Gold<'a>>],
    /// For each word of each sentence, its entry.
    words: Vec<Vec<usize>>,
    entries: Vec<Entry<'a>>,
    /// The feature of each embedding.
    keys: Vec<u32>,
    /// The embeddings of a word that the lexicon lacks.
    unknown: Vec<u32>,
    /// For each part of speech, the outputs of its tags.
    outputs: [Range<usize>; CLASSES],
}

impl<'a> Material<'a> {
    fn new(sentences: &'a [Vec<Gold<'a>>], tags: &[Tag], corpus: CorpusWords<'a>) -> Material<'a> {
        let run = RUN.min(sentences.len().div_ceil(FOLDS));
        let fold = |number: usize| number / run % FOLDS;
        let others = |left_out| {
            lexicon(
                (0..).zip(sentences).filter(|&(number, _)| fold(number) != left_out).map(|(_, words)| words),
            )
        };
        let lexicons: Vec<Vec<u8>> = (0..FOLDS).map(others).collect();
        let (mut entries, mut words, mut numbers) = (Vec::new(), Vec::new(), HashMap::default());
        for (number, sentence) in sentences.iter().enumerate() {
            let lexicon = Lexicon::open(&lexicons[fold(number)]).expect("it was just written");
            let entry = |Gold { form, key, .. }: &Gold<'a>| {
                *numbers.entry((fold(number), *form)).or_insert_with(|| {
                    let (spelling, lexicon) = (
                        net::spelling_features(form, key, corpus),
                        net::lexicon_features(form, key, &lexicon.readings(key)),
                    );
                    entries.push(Entry { spelling, lexicon, vector: corpus.vector(key) });
                    entries.len() - 1
                })
            };
            words.push(sentence.iter().map(entry).collect::<Vec<_>>());
        }
        let mut uses: HashMap<u32, (usize, Vec<&str>)> = HashMap::default();
        for (word, &entry) in sentences.iter().flatten().zip(words.iter().flatten()) {
            for &feature in &entries[entry].lexicon {
                uses.entry(feature).or_default().0 += 1;
            }
            for &feature in &entries[entry].spelling {
                let keys = &mut uses.entry(feature).or_default().1;
                if keys.len() < MIN_WORDS && !keys.contains(&word.key.as_str()) {
                    keys.push(&word.key);
                }
            }
        }
        let is_kept =
            |(count, keys): &(usize, Vec<&str>)| *count >= MIN_OCCURRENCES || keys.len() >= MIN_WORDS;
        let mut keys: Vec<u32> = uses.iter().filter(|(_, uses)| is_kept(uses)).map(|(&key, _)| key).collect();
        keys.sort_unstable();
        let mut unknown = net::lexicon_features("", "", &[]);
        for features in entries
            .iter_mut()
            .flat_map(|entry| [&mut entry.spelling, &mut entry.lexicon])
            .chain([&mut unknown])
        {
            features
                .retain_mut(|feature| keys.binary_search(feature).map(|row| *feature = row as u32).is_ok());
        }
        let outputs = crate::text::Upos::ALL
            .map(|upos| net::tags_of(tags, upos))
            .map(|tags| CLASSES + tags.start..CLASSES + tags.end);
        Material { sentences, words, entries, keys, unknown, outputs }
    }
}

/// Dense weights, with their gradients and its running mean and mean square.
struct Layer {
    weights: Vec<f32>,
    gradients: Vec<f32>,
    means: Vec<f32>,
    squares: Vec<f32>,
}

impl Layer {
    fn new(len: usize, spread: f32, rng: &mut Rng) -> Layer {
        let weights = (0..len).map(|_| (2.0 * rng.f32() - 1.0) * spread).collect();
        Layer { weights, gradients: vec![0.0; len], means: vec![0.0; len], squares: vec![0.0; len] }
    }

    /// `scale` is that of the bytes in which the weights must fit.
    #[inline(always)]
    fn step(&mut self, rate: f32, scale: f32) {
        let (moments, limit) = (self.means.iter_mut().zip(&mut self.squares), 127.0 / scale);
        for ((weight, gradient), (mean, square)) in
            self.weights.iter_mut().zip(&mut self.gradients).zip(moments)
        {
            // The tiny term keeps the moments of unused weights from becoming denormal.
            let gradient = std::mem::take(gradient) + 1e-12;
            *mean = 0.9 * *mean + 0.1 * gradient;
            *square = 0.99 * *square + 0.01 * gradient * gradient;
            *weight = (*weight - rate * (*mean / (square.sqrt() + 0.01) + WEIGHT_DECAY * *weight))
                .max(-limit)
                .min(limit);
        }
    }
}

#[inline(always)]
fn add_multiple(sums: &mut [f32], factor: f32, values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

struct Trainer {
    embeddings: Vec<[f32; EMBEDDING]>,
    /// For each embedding, the sum of its squared gradients.
    squares: Vec<f32>,
    projection: Layer,
    contexts: Layer,
    outputs: Layer,
    rng: Rng,
}

impl Trainer {
    /// Adds the gradients of the cross-entropy among the outputs in `rows`.
    #[inline(always)]
    fn softmax(
        &mut self,
        hidden: &[f32; HIDDEN],
        rows: Range<usize>,
        right: usize,
        d_hidden: &mut [f32; HIDDEN],
    ) {
        let (weights, gradients) = (
            self.outputs.weights.as_chunks::<HIDDEN>().0,
            self.outputs.gradients.as_chunks_mut::<HIDDEN>().0,
        );
        let mut scores = Vec::with_capacity(rows.len());
        for row in &weights[rows.clone()] {
            let mut lanes = [0.0; 8];
            for (weights, values) in row.as_chunks::<8>().0.iter().zip(hidden.as_chunks::<8>().0) {
                (0..8).for_each(|lane| lanes[lane] += weights[lane] * values[lane]);
            }
            scores.push(lanes.iter().sum::<f32>());
        }
        let best = scores.iter().copied().fold(f32::MIN, f32::max);
        scores
            .iter_mut()
            .for_each(|score| *score = crate::annotate::train::regression::exp((*score - best).max(-20.0)));
        let total: f32 = scores.iter().sum();
        for (row, score) in rows.zip(scores) {
            let error = score / total - f32::from(u8::from(row == right));
            if error.abs() > 0.001 {
                add_multiple(d_hidden, error, &weights[row]);
                add_multiple(&mut gradients[row], error, hidden);
            }
        }
    }

    /// Adds the gradients of one sentence, given what its words add to the hidden layer.
    #[inline(always)]
    fn sentence(
        &mut self,
        material: &Material<'_>,
        words: &[Gold<'_>],
        projected: &[f32],
        d_projected: &mut [f32],
    ) {
        // Given words do not always come with their tokens.
        let (mut history, has_tokens) = (History::default(), self.rng.f32() < 0.7);
        for (at, Gold { reading, continues_token, .. }) in words.iter().enumerate() {
            let places = (0..WINDOW).filter(|place| (REACH..words.len() + REACH).contains(&(at + place)));
            let starts = places.map(|place| (at + place - REACH) * WIDTH + place * HIDDEN);
            let shown = if self.rng.f32() < HIDE_HISTORY { History::default() } else { history };
            let contexts =
                shown.contexts(at, words.len(), has_tokens && *continues_token).map(|row| row * HIDDEN);
            let (mut hidden, mut d_hidden) = ([0.0; HIDDEN], [0.0; HIDDEN]);
            starts.clone().for_each(|start| add(&mut hidden, &projected[start..][..HIDDEN]));
            contexts.iter().for_each(|&start| add(&mut hidden, &self.contexts.weights[start..][..HIDDEN]));
            let mut kept = [0.0; HIDDEN];
            dropout_mask(&mut kept, &mut self.rng);
            (0..HIDDEN).for_each(|unit| kept[unit] = if hidden[unit] > 0.0 { kept[unit] } else { 0.0 });
            (0..HIDDEN).for_each(|unit| hidden[unit] *= kept[unit]);
            self.softmax(&hidden, 0..CLASSES, reading.upos as usize, &mut d_hidden);
            let tags = material.outputs[reading.upos as usize].clone();
            self.softmax(&hidden, tags, CLASSES + usize::from(reading.tag), &mut d_hidden);
            (0..HIDDEN).for_each(|unit| d_hidden[unit] *= kept[unit]);
            starts.for_each(|start| add(&mut d_projected[start..][..HIDDEN], &d_hidden));
            contexts
                .iter()
                .for_each(|&start| add(&mut self.contexts.gradients[start..][..HIDDEN], &d_hidden));
            history.push(reading.upos, Some(reading.tag));
        }
    }

    /// One step on some sentences. `pace` scales the learning rates.
    #[inline(always)]
    fn step(&mut self, material: &Material<'_>, batch: &[usize], pace: f32) {
        let (mut inputs, mut slopes, mut features) = (Vec::new(), Vec::new(), Vec::new());
        for &entry in batch.iter().flat_map(|&sentence| &material.words[sentence]) {
            let Entry { spelling, lexicon, vector } = &material.entries[entry];
            let rows =
                spelling.iter().chain(if self.rng.f32() < HIDE_ENTRY { &material.unknown } else { lexicon });
            let (mut input, mut slope) = ([0.0; INPUT], [0.0; INPUT]);
            rows.clone().for_each(|&row| add(&mut input, &self.embeddings[row as usize]));
            if let Some(vector) = vector.filter(|_| self.rng.f32() >= HIDE_VECTOR) {
                input[EMBEDDING..].iter_mut().zip(unpack(vector)).for_each(|(input, value)| *input = value);
            }
            dropout_mask(&mut slope, &mut self.rng);
            for (input, slope) in input.iter_mut().zip(&mut slope) {
                (*input, *slope) =
                    (input.clamp(-1.0, 1.0) * *slope, if input.abs() < 1.0 { *slope } else { 0.0 });
            }
            inputs.extend_from_slice(&input);
            slopes.push(slope);
            features.push(rows);
        }
        let (mut projected, mut start) = (vec![0.0; features.len() * WIDTH], 0);
        let (inputs, mut d_projected) = (View::whole(&inputs, INPUT), projected.clone());
        add_product(inputs, View::whole(&self.projection.weights, WIDTH), &mut projected, WIDTH);
        for &sentence in batch {
            let words = &material.sentences[sentence];
            self.sentence(material, words, &projected[start..], &mut d_projected[start..]);
            start += words.len() * WIDTH;
        }
        let (d_projected, mut d_sums) =
            (View::whole(&d_projected, WIDTH), vec![[0.0; EMBEDDING]; features.len()]);
        add_product(inputs.transposed(), d_projected, &mut self.projection.gradients, WIDTH);
        let from_embedding = View::new(&self.projection.weights, EMBEDDING, WIDTH, WIDTH);
        add_product(d_projected, from_embedding.transposed(), d_sums.as_flattened_mut(), EMBEDDING);
        for ((rows, slope), mut gradient) in features.into_iter().zip(slopes).zip(d_sums) {
            gradient.iter_mut().zip(slope).for_each(|(value, slope)| *value *= slope);
            let square = gradient.iter().map(|value| value * value).sum::<f32>() / EMBEDDING as f32;
            for &row in rows {
                let squares = &mut self.squares[row as usize];
                *squares += square;
                add_multiple(
                    &mut self.embeddings[row as usize],
                    -pace * EMBEDDING_RATE / squares.sqrt(),
                    &gradient,
                );
            }
        }
        self.projection.step(pace * RATE, net::PROJECTION_SCALE);
        self.contexts.step(pace * RATE, net::HIDDEN_SCALE);
        self.outputs.step(pace * RATE, net::OUTPUT_SCALE);
    }
}

/// Fills `mask` with 0 for what is hidden, and for the rest with the factor that makes up for it.
#[inline(always)]
fn dropout_mask<const N: usize>(mask: &mut [f32; N], rng: &mut Rng) {
    let mut bytes = [0; N];
    rng.fill(&mut bytes);
    for (factor, byte) in mask.iter_mut().zip(bytes) {
        *factor = if byte < (DROPOUT * 256.0) as u8 { 0.0 } else { 1.0 / (1.0 - DROPOUT) };
    }
}

/// The bytes of a network for the sentences, which have these tags.
pub(super) fn train<'a>(sentences: &'a [Vec<Gold<'a>>], tags: &[Tag], corpus: CorpusWords<'a>) -> Vec<u8> {
    let (material, mut rng) = (Material::new(sentences, tags, corpus), Rng::with_seed(1));
    let mut trainer = Trainer {
        embeddings: material.keys.iter().map(|_| std::array::from_fn(|_| (rng.f32() - 0.5) * 0.05)).collect(),
        squares: vec![0.01; material.keys.len()],
        projection: Layer::new(INPUT * WIDTH, 0.08, &mut rng),
        contexts: Layer::new(History::rows(tags.len()) * HIDDEN, 0.0, &mut rng),
        outputs: Layer::new((CLASSES + tags.len()) * HIDDEN, 0.1, &mut rng),
        rng,
    };
    let words: usize = sentences.iter().map(Vec::len).sum();
    let epochs = (MIN_STEPS * BATCH_WORDS / words).clamp(EPOCHS, MAX_EPOCHS);
    let batch_words = (epochs * words / MIN_STEPS).min(BATCH_WORDS);
    let batch = (batch_words * sentences.len() / words).max(1);
    let (mut order, kernel): (Vec<usize>, _) = ((0..sentences.len()).collect(), Kernel::chosen());
    let (steps, mut step) = ((epochs * order.len().div_ceil(batch)) as f32, 0.0);
    for _ in 0..epochs {
        trainer.rng.shuffle(&mut order);
        for batch in order.chunks(batch) {
            step += 1.0;
            // The rate warms up, as Adam's moments are not corrected, and then falls in a line.
            let pace = (step / (0.03 * steps)).min(1.02 - step / steps);
            kernel.vectorized(
                #[inline(always)]
                || trainer.step(&material, batch, pace),
            );
        }
    }
    let bytes_of = |weights: &[f32], scale: f32| {
        weights.iter().map(|weight| (weight * scale).round() as i8 as u8).collect::<Vec<u8>>()
    };
    let names: String = tags.iter().map(|tag| format!("{}\t{}\n", tag.upos, tag.features)).collect();
    let mut bytes = Vec::new();
    push_part(&mut bytes, net::TAGS, names.as_bytes());
    push_part(
        &mut bytes,
        net::KEYS,
        &material.keys.iter().flat_map(|key| key.to_le_bytes()).collect::<Vec<u8>>(),
    );
    push_part(
        &mut bytes,
        net::EMBEDDINGS,
        &bytes_of(trainer.embeddings.as_flattened(), net::EMBEDDING_SCALE),
    );
    push_part(&mut bytes, net::PROJECTION, &bytes_of(&trainer.projection.weights, net::PROJECTION_SCALE));
    push_part(&mut bytes, net::CONTEXTS, &bytes_of(&trainer.contexts.weights, net::HIDDEN_SCALE));
    push_part(&mut bytes, net::OUTPUTS, &bytes_of(&trainer.outputs.weights, net::OUTPUT_SCALE));
    bytes
}
