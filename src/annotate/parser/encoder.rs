//! A quantized bidirectional LSTM with coupled input and forget gates (Greff et al. 2017).

use super::activation::{sigmoid, tanh};
use super::features::{EMBEDDING, INPUT, features, unpack, vector_key};
use super::kernels::Kernel;
use super::matrix::quantize;
use super::network::{EMBEDDING_STEP, GATES, Lstm, Network};
use super::packing::Packing;
use super::scores::{PROJECTION, Projection};
use crate::text::WordType;

/// What the first layer reads of a word type.
pub(super) type Input = [u8; INPUT];

pub(super) fn embed(network: &Network, word: &WordType<'_>) -> Input {
    let mut sums = [0; EMBEDDING];
    features(word, |_, key| {
        if let Some(row) = network.embeddings.get(key) {
            sums.iter_mut().zip(row).for_each(|(sum, &value)| *sum += i32::from(value));
        }
    });
    let mut input = [quantize(0.0); INPUT];
    let (embedding, vector) = input.split_at_mut(EMBEDDING);
    embedding.iter_mut().zip(sums).for_each(|(out, sum)| *out = quantize(tanh(sum as f32 * EMBEDDING_STEP)));
    if let Some(packed) = network.vectors.get(vector_key(word)) {
        vector.iter_mut().zip(unpack(packed)).for_each(|(out, value)| *out = quantize(value));
    }
    input
}

/// The buffers of one thread.
#[derive(Default)]
pub(super) struct Encoder {
    /// The activations of the layer below, and of the layer at hand, a row a word.
    below: Vec<u8>,
    states: Vec<u8>,
    /// A row for each sentence.
    from_input: Vec<f32>,
    from_state: Vec<f32>,
    cells: Vec<f32>,
    projections: Vec<f32>,
}

impl Encoder {
    /// The projection of each row of a packing, whose inputs `fill` writes.
    pub fn encode(
        &mut self,
        network: &Network,
        kernel: Kernel,
        packing: &Packing,
        fill: impl FnOnce(&mut [Input]),
    ) -> &[Projection] {
        let (rows, width) = (packing.rows(), network.width());
        self.below.resize(rows * INPUT, 0);
        fill(self.below.as_chunks_mut().0);
        for layer in &network.layers {
            self.states.resize(rows * 2 * width, 0);
            for (direction, lstm) in layer.iter().enumerate() {
                self.run(lstm, direction, kernel, packing);
            }
            std::mem::swap(&mut self.below, &mut self.states);
        }
        self.projections.resize(rows * PROJECTION, 0.0);
        kernel.multiply(&network.projection, &self.below, 2 * width, &mut self.projections);
        bytemuck::cast_slice(&self.projections)
    }

    fn run(&mut self, lstm: &Lstm, direction: usize, kernel: Kernel, packing: &Packing) {
        let Encoder { below, states, from_input, from_state, cells, .. } = self;
        let (inputs, width) = (lstm.input.inputs(), lstm.recurrent.inputs());
        let state_at = |row: usize| (2 * row + direction) * width;
        cells.clear();
        for step in packing.steps(direction) {
            cells.resize(step.rows * width, 0.0);
            from_input.resize(step.rows * GATES * width, 0.0);
            from_state.resize(step.rows * GATES * width, 0.0);
            kernel.multiply(&lstm.input, &below[step.first * inputs..], inputs, from_input);
            let (continued, begun) = from_state.split_at_mut(step.continued * GATES * width);
            kernel.multiply(&lstm.recurrent, &states[state_at(step.previous)..], 2 * width, continued);
            begun.fill(0.0);
            kernel.vectorized(
                #[inline(always)]
                || {
                    let gates =
                        from_input.chunks_exact(GATES * width).zip(from_state.chunks_exact(GATES * width));
                    for (row, ((input, state), cells)) in gates.zip(cells.chunks_exact_mut(width)).enumerate()
                    {
                        update(input, state, cells, &mut states[state_at(step.first + row)..][..width]);
                    }
                },
            );
        }
    }
}

/// One step of one sentence. A cell stays between -1 and 1, so its output needs no squashing.
#[inline(always)]
fn update(input: &[f32], state: &[f32], cells: &mut [f32], out: &mut [u8]) {
    let width = out.len();
    let gate = |number: usize| (&input[number * width..][..width], &state[number * width..][..width]);
    let (forget, output, candidate, cells) = (gate(0), gate(1), gate(2), &mut cells[..width]);
    for at in 0..width {
        let new = tanh(candidate.0[at] + candidate.1[at]);
        cells[at] = new + sigmoid(forget.0[at] + forget.1[at]) * (cells[at] - new);
        out[at] = quantize(sigmoid(output.0[at] + output.1[at]) * cells[at]);
    }
}
