//! One direction of the encoder's LSTM in floats, with backpropagation through time.

use super::tensor::{Linear, Tensor, View, add_product};
use crate::annotate::parser::activation::{sigmoid, sigmoid_slope, tanh, tanh_slope};
use crate::annotate::parser::kernels::Kernel;
use crate::annotate::parser::network::GATES;
use crate::annotate::parser::packing::Packing;

#[derive(Clone, Copy)]
pub(super) struct Lstm {
    pub input: Linear,
    pub recurrent: Tensor,
    pub direction: usize,
}

/// What the backward pass needs, a row for each word.
pub(super) struct Trace {
    /// Before their activation.
    gates: Vec<f32>,
    /// The cells and the outputs of the step before.
    old_cells: Vec<f32>,
    old_states: Vec<f32>,
}

#[inline(always)]
fn thirds(gates: &mut [f32], width: usize) -> [&mut [f32]; GATES] {
    let (forget, rest) = gates.split_at_mut(width);
    let (output, candidate) = rest.split_at_mut(width);
    [forget, output, &mut candidate[..width]]
}

impl Lstm {
    /// Writes this direction's half of each row of `states`.
    pub fn forward(self, parameters: &[f32], packing: &Packing, input: &[f32], states: &mut [f32]) -> Trace {
        let (width, kernel) = (self.recurrent.rows, Kernel::chosen());
        let mut gates = self.input.forward(parameters, input);
        let (mut old_cells, mut old_states) =
            (vec![0.0; packing.rows() * width], vec![0.0; packing.rows() * width]);
        let (mut cells, mut outputs) = (Vec::new(), Vec::new());
        for step in packing.steps(self.direction) {
            for (now, old) in [(&mut cells, &mut old_cells), (&mut outputs, &mut old_states)] {
                now.resize(step.rows * width, 0.0);
                old[step.first * width..][..now.len()].copy_from_slice(now);
            }
            let gates = &mut gates[step.first * GATES * width..];
            let continued = View::new(&outputs, step.continued, width, width);
            add_product(continued, self.recurrent.view(parameters), gates, GATES * width);
            kernel.vectorized(
                #[inline(always)]
                || {
                    for row in 0..step.rows {
                        let [forget, output, candidate] = thirds(&mut gates[row * GATES * width..], width);
                        let (cells, outputs) =
                            (&mut cells[row * width..][..width], &mut outputs[row * width..][..width]);
                        for at in 0..width {
                            let new = tanh(candidate[at]);
                            cells[at] = new + sigmoid(forget[at]) * (cells[at] - new);
                            outputs[at] = sigmoid(output[at]) * cells[at];
                        }
                        states[(2 * (step.first + row) + self.direction) * width..][..width]
                            .copy_from_slice(outputs);
                    }
                },
            );
        }
        Trace { gates, old_cells, old_states }
    }

    /// Adds to the gradient of the recurrent weights, and gives that of the gates. It uses up this
    /// direction's half of `d_states`.
    pub fn backward(
        self,
        parameters: &[f32],
        packing: &Packing,
        trace: Trace,
        d_states: &mut [f32],
        gradients: &mut [f32],
    ) -> Vec<f32> {
        let (width, kernel) = (self.recurrent.rows, Kernel::chosen());
        let Trace { mut gates, old_cells, old_states } = trace;
        let state_at = |row: usize| (2 * row + self.direction) * width;
        let mut d_cells = Vec::new();
        for step in packing.steps(self.direction).rev() {
            d_cells.resize(step.rows * width, 0.0);
            let gates = &mut gates[step.first * GATES * width..];
            kernel.vectorized(
                #[inline(always)]
                || {
                    for row in 0..step.rows {
                        let [forget, output, candidate] = thirds(&mut gates[row * GATES * width..], width);
                        let old = &old_cells[(step.first + row) * width..][..width];
                        let d_state = &d_states[state_at(step.first + row)..][..width];
                        let d_cells = &mut d_cells[row * width..][..width];
                        for at in 0..width {
                            let (kept, new) = (sigmoid(forget[at]), tanh(candidate[at]));
                            let d_cell = d_cells[at] + d_state[at] * sigmoid(output[at]);
                            output[at] =
                                d_state[at] * (new + kept * (old[at] - new)) * sigmoid_slope(output[at]);
                            forget[at] = d_cell * (old[at] - new) * sigmoid_slope(forget[at]);
                            candidate[at] = d_cell * (1.0 - kept) * tanh_slope(candidate[at]);
                            d_cells[at] = d_cell * kept;
                        }
                    }
                },
            );
            let d_gates = View::new(gates, step.continued, GATES * width, GATES * width);
            let weights = self.recurrent.view(parameters).transposed();
            add_product(d_gates, weights, &mut d_states[state_at(step.previous)..], 2 * width);
        }
        let (old_states, d_gates) = (View::whole(&old_states, width), View::whole(&gates, GATES * width));
        add_product(old_states.transposed(), d_gates, &mut gradients[self.recurrent.range()], GATES * width);
        gates
    }
}
