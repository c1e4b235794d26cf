//! The parser's network in floats: its loss on a batch, and the gradient of that.

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use fastrand::Rng;

use super::examples::{Example, Lexicon};
use super::lstm::Lstm;
use super::plan::Shape;
use super::tensor::{Linear, Tensor, View, add, add_product};
use crate::annotate::parser::activation::{tanh, tanh_slope};
use crate::annotate::parser::features::{EMBEDDING, Group, INPUT, Table, unpack};
use crate::annotate::parser::matrix::Matrix;
use crate::annotate::parser::network::{self, EMBEDDING_STEP, GATES, Network};
use crate::annotate::parser::packing::Packing;
use crate::annotate::parser::scores::{ARC, BUCKETS, LABEL, PROJECTION, Projection, bucket};

/// Where each part lies among the parameters.
pub(super) struct Graph {
    layers: Vec<[Lstm; 2]>,
    projection: Linear,
    label_distances: Tensor,
    labeller: Linear,
    /// The last of them.
    pub embeddings: Tensor,
}

/// The gradient of a batch's loss.
pub(super) struct Gradient {
    pub loss: f32,
    /// Of the parameters before the embeddings.
    pub dense: Vec<f32>,
    /// Of each word's sum of embeddings.
    pub sums: Vec<[f32; EMBEDDING]>,
    pub uses: Vec<Use>,
}

/// An embedding that went into a sum.
pub(super) struct Use {
    pub embedding: usize,
    pub sum: usize,
}

/// Inverted dropout. Gives the factor of each value.
fn drop_out(values: &mut [f32], rate: f32, rng: &mut Rng) -> Vec<f32> {
    let (mut bytes, threshold) = (vec![0; values.len()], (rate * 256.0) as u8);
    rng.fill(&mut bytes);
    let kept = 256.0 / (256.0 - f32::from(threshold));
    let factors: Vec<f32> = bytes.iter().map(|&byte| f32::from(u8::from(byte >= threshold)) * kept).collect();
    scale(values, &factors);
    factors
}

fn scale(values: &mut [f32], factors: &[f32]) {
    values.iter_mut().zip(factors).for_each(|(value, factor)| *value *= factor);
}

/// Turns scores into the gradient of their cross-entropy with the `right` one, and gives that loss.
fn cross_entropy(scores: &mut [f32], right: usize) -> f32 {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let lag = best - scores[right];
    // Leaving out the tiny terms saves time, and keeps denormal numbers out of the gradient.
    scores
        .iter_mut()
        .for_each(|score| *score = if *score < best - 14.0 { 0.0 } else { (*score - best).exp() });
    let total: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
    scores[right] -= 1.0;
    lag + total.ln()
}

impl Graph {
    pub fn new(shape: Shape, lexicon: &Lexicon) -> Graph {
        let mut end = 0;
        let mut tensor = |rows: usize, columns: usize| {
            end += rows * columns;
            Tensor { start: end - rows * columns, rows, columns }
        };
        let mut layers = Vec::new();
        for layer in 0..shape.layers {
            let (inputs, gates) = (if layer == 0 { INPUT } else { 2 * shape.width }, GATES * shape.width);
            layers.push([0, 1].map(|direction| Lstm {
                input: Linear { weights: tensor(inputs, gates), biases: tensor(1, gates) },
                recurrent: tensor(shape.width, gates),
                direction,
            }));
        }
        let relations = lexicon.relations.len();
        Graph {
            layers,
            projection: Linear {
                weights: tensor(2 * shape.width, PROJECTION),
                biases: tensor(1, PROJECTION),
            },
            label_distances: tensor(BUCKETS, LABEL),
            labeller: Linear { weights: tensor(LABEL, relations), biases: tensor(1, relations) },
            embeddings: tensor(lexicon.keys.len(), EMBEDDING),
        }
    }

    /// Random weights of a variance that keeps the activations in range.
    pub fn initial(&self, rng: &mut Rng) -> Vec<f32> {
        let mut parameters = vec![0.0; self.embeddings.range().end];
        let mut fill = |tensor: Tensor, deviation: f32| {
            parameters[tensor.range()].fill_with(|| (rng.f32() - 0.5) * 12_f32.sqrt() * deviation);
        };
        let by_inputs = |tensor: Tensor| (tensor.rows as f32).sqrt().recip();
        for lstm in self.layers.as_flattened() {
            fill(lstm.input.weights, 2.5 * by_inputs(lstm.input.weights));
            fill(lstm.recurrent, by_inputs(lstm.recurrent));
        }
        fill(self.projection.weights, by_inputs(self.projection.weights));
        fill(self.labeller.weights, by_inputs(self.labeller.weights));
        fill(self.embeddings, 0.05);
        parameters
    }

    /// The loss and gradient for sentences whose lengths do not ascend.
    pub fn gradient(
        &self,
        parameters: &[f32],
        lexicon: &Lexicon,
        batch: &[Example],
        dropout: f32,
        rng: &mut Rng,
    ) -> Gradient {
        let packing = Packing::new(&batch.iter().map(|example| example.words.len()).collect::<Vec<_>>());
        let (dense, sums) = (vec![0.0; self.embeddings.start], vec![[0.0; EMBEDDING]; packing.rows()]);
        let mut gradient = Gradient { loss: 0.0, dense, sums, uses: Vec::new() };
        let mut values = self.embed(parameters, lexicon, batch, &packing, dropout, rng, &mut gradient);
        let mut factors = drop_out(&mut values, dropout / 2.0, rng);
        let mut passes = Vec::new();
        for layer in &self.layers {
            let mut states = vec![0.0; packing.rows() * 2 * layer[0].recurrent.rows];
            let traces = layer.map(|lstm| lstm.forward(parameters, &packing, &values, &mut states));
            let next = drop_out(&mut states, dropout, rng);
            passes.push((
                layer,
                traces,
                std::mem::replace(&mut values, states),
                std::mem::replace(&mut factors, next),
            ));
        }
        let projections = self.projection.forward(parameters, &values);
        let mut d_projections = vec![Projection::zeroed(); packing.rows()];
        for (sentence, example) in batch.iter().enumerate() {
            let rows: Vec<usize> = (0..example.words.len()).map(|at| packing.row(sentence, at)).collect();
            gradient.loss += arc_loss(example, &rows, cast_slice(&projections), &mut d_projections);
        }
        self.label_loss(
            parameters,
            batch,
            &packing,
            cast_slice(&projections),
            &mut d_projections,
            &mut gradient,
        );

        let mut d_values = vec![0.0; values.len()];
        self.projection.backward(
            parameters,
            &values,
            cast_slice(&d_projections),
            &mut gradient.dense,
            &mut d_values,
        );
        scale(&mut d_values, &factors);
        for (layer, traces, input, factors) in passes.into_iter().rev() {
            let mut d_input = vec![0.0; input.len()];
            for (lstm, trace) in layer.iter().zip(traces) {
                let d_gates = lstm.backward(parameters, &packing, trace, &mut d_values, &mut gradient.dense);
                lstm.input.backward(parameters, &input, &d_gates, &mut gradient.dense, &mut d_input);
            }
            scale(&mut d_input, &factors);
            d_values = d_input;
        }
        for (sums, d_input) in gradient.sums.iter_mut().zip(d_values.chunks_exact(INPUT)) {
            sums.iter_mut().zip(d_input).for_each(|(sum, d_input)| *sum = d_input * tanh_slope(*sum));
        }
        gradient
    }

    /// The first layer's input. It leaves the sums of embeddings, and their terms, in `gradient`.
    #[expect(clippy::too_many_arguments)]
    fn embed(
        &self,
        parameters: &[f32],
        lexicon: &Lexicon,
        batch: &[Example],
        packing: &Packing,
        dropout: f32,
        rng: &mut Rng,
        gradient: &mut Gradient,
    ) -> Vec<f32> {
        let embeddings = parameters[self.embeddings.range()].as_chunks::<EMBEDDING>().0;
        let mut input = vec![[0.0; INPUT]; packing.rows()];
        for (sentence, example) in batch.iter().enumerate() {
            for (at, word) in example.words.iter().enumerate() {
                let (row, entry) = (packing.row(sentence, at), &lexicon.entries[word.entry as usize]);
                let [word, tag, morphology, vector] =
                    [entry.rarity, 0.4, 0.4, 0.3].map(|share| rng.f32() >= share * dropout);
                for feature in &entry.features {
                    let is_shown = match feature.group {
                        Group::Word => word,
                        Group::Spelling => true,
                        Group::Capitals => !example.lowercase,
                        Group::Tag => tag,
                        Group::Morphology => morphology,
                    };
                    if is_shown {
                        add(&mut gradient.sums[row], &embeddings[feature.embedding as usize]);
                        gradient.uses.push(Use { embedding: feature.embedding as usize, sum: row });
                    }
                }
                let (learned, given) = input[row].split_at_mut(EMBEDDING);
                learned.iter_mut().zip(gradient.sums[row]).for_each(|(out, sum)| *out = tanh(sum));
                if let Some(packed) = entry.vector.as_ref().filter(|_| vector) {
                    given.iter_mut().zip(unpack(packed)).for_each(|(out, value)| *out = value);
                }
            }
        }
        input.into_flattened()
    }

    /// The loss of the relations, given the right heads.
    fn label_loss(
        &self,
        parameters: &[f32],
        batch: &[Example],
        packing: &Packing,
        projections: &[Projection],
        d_projections: &mut [Projection],
        gradient: &mut Gradient,
    ) {
        let (mut arcs, mut hidden) = (Vec::new(), Vec::new());
        for (sentence, example) in batch.iter().enumerate() {
            for (at, word) in example.words.iter().enumerate() {
                let Some(relation) = word.relation.filter(|_| word.head() != at) else { continue };
                let (dependent, head) = (packing.row(sentence, at), packing.row(sentence, word.head()));
                let distance = self.label_distances.start + bucket(at, word.head()) * LABEL;
                let sides = projections[dependent].dependent.label.iter().zip(&projections[head].head.label);
                hidden.extend(sides.zip(&parameters[distance..]).map(|((a, b), c)| (a + b + c).max(0.0)));
                arcs.push((dependent, head, distance, relation));
            }
        }
        let mut scores = self.labeller.forward(parameters, &hidden);
        for (scores, &(.., relation)) in scores.chunks_exact_mut(self.labeller.weights.columns).zip(&arcs) {
            gradient.loss += cross_entropy(scores, relation.into());
        }
        let mut d_hidden = vec![0.0; hidden.len()];
        self.labeller.backward(parameters, &hidden, &scores, &mut gradient.dense, &mut d_hidden);
        d_hidden.iter_mut().zip(&hidden).for_each(|(d, &unit)| *d = if unit > 0.0 { *d } else { 0.0 });
        for (d_hidden, &(dependent, head, distance, _)) in d_hidden.chunks_exact(LABEL).zip(&arcs) {
            add(&mut d_projections[dependent].dependent.label, d_hidden);
            add(&mut d_projections[head].head.label, d_hidden);
            add(&mut gradient.dense[distance..], d_hidden);
        }
    }

    /// The network for parsing.
    pub fn quantize(&self, parameters: &[f32], lexicon: &Lexicon) -> Network {
        let dense = |layer: Linear| {
            Matrix::new(&parameters[layer.weights.range()], &parameters[layer.biases.range()])
        };
        let lstm = |lstm: Lstm| network::Lstm {
            input: dense(lstm.input),
            recurrent: Matrix::new(&parameters[lstm.recurrent.range()], &vec![0.0; lstm.recurrent.columns]),
        };
        let embeddings = parameters[self.embeddings.range()].as_chunks::<EMBEDDING>().0;
        let rows =
            embeddings.iter().map(|row| row.map(|value| (value / EMBEDDING_STEP).round() as i8)).collect();
        Network {
            relations: lexicon.relations.clone(),
            crossing: lexicon.crossing,
            embeddings: Table { keys: lexicon.keys.clone(), rows },
            vectors: lexicon.vectors.clone(),
            layers: self.layers.iter().map(|layer| layer.map(lstm)).collect(),
            projection: dense(self.projection),
            label_distances: parameters[self.label_distances.range()].as_chunks().0.to_vec(),
            label_weights: parameters[self.labeller.weights.start..self.labeller.biases.range().end].to_vec(),
        }
    }
}

/// The loss of choosing each word's head among all the words of its sentence (Zhang, Cheng and Lapata 2017).
fn arc_loss(
    example: &Example,
    rows: &[usize],
    projections: &[Projection],
    d_projections: &mut [Projection],
) -> f32 {
    let n = rows.len();
    let dependents: Vec<[f32; ARC]> = rows.iter().map(|&row| projections[row].dependent.arc).collect();
    let heads: Vec<[f32; ARC]> = rows.iter().map(|&row| projections[row].head.arc).collect();
    let (dependents, heads) =
        (View::whole(cast_slice(&dependents), ARC), View::whole(cast_slice(&heads), ARC));
    let (mut scores, mut loss) = (vec![0.0; n * n], 0.0);
    add_product(dependents, heads.transposed(), &mut scores, n);
    for (word, scores) in scores.chunks_exact_mut(n).enumerate() {
        for (head, score) in scores.iter_mut().enumerate() {
            let bucket = bucket(word, head);
            *score += projections[rows[word]].dependent.distances[bucket]
                + projections[rows[head]].head.distances[bucket];
        }
        loss += cross_entropy(scores, example.words[word].head());
        for (head, d_score) in scores.iter().enumerate() {
            d_projections[rows[word]].dependent.distances[bucket(word, head)] += d_score;
            d_projections[rows[head]].head.distances[bucket(word, head)] += d_score;
        }
    }
    let (mut d_dependents, mut d_heads) = (vec![[0.0_f32; ARC]; n], vec![[0.0_f32; ARC]; n]);
    add_product(View::whole(&scores, n), heads, cast_slice_mut(&mut d_dependents), ARC);
    add_product(View::whole(&scores, n).transposed(), dependents, cast_slice_mut(&mut d_heads), ARC);
    for (at, &row) in rows.iter().enumerate() {
        (d_projections[row].dependent.arc, d_projections[row].head.arc) = (d_dependents[at], d_heads[at]);
    }
    loss
}
