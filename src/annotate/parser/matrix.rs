//! A dense layer with 8-bit weights, for 7-bit activations.

use bytemuck::{Pod, Zeroable};

/// Kernels take this many inputs at a time, so a layer's inputs are a multiple of it.
pub(crate) const RUN: usize = 32;
/// A layer's outputs are a multiple of this.
pub(crate) const PANEL: usize = 16;
/// The inputs that one 32-bit lane multiplies at once.
pub(super) const QUAD: usize = 4;

/// The activation that stands for 0, and the steps from there to 1.
const ZERO: f32 = 64.0;
const STEPS: f32 = 63.0;

/// AVX2 sums half of a run's products in 16 bits. With activations up to 127 that cannot overflow while the
/// weights of each sign in that half add up to no more than this.
const MAX_WEIGHT_SUM: i32 = i16::MAX as i32 / 127;

/// The activation for a value from -1 to 1. Adding 1.5 × 2²³ leaves the rounded value in the low bits.
#[inline(always)]
pub(crate) fn quantize(value: f32) -> u8 {
    (value * STEPS + (ZERO + 12_582_912.0)).to_bits() as u8
}

/// The weights from one run of inputs to one panel of outputs: by quad, then output, then input.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C, align(64))]
pub(super) struct Block(pub [[i8; PANEL * QUAD]; RUN / QUAD]);

/// Output `j` is `scales[j] × Σ activation × weight + biases[j]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matrix {
    /// By panel, then run.
    pub(super) blocks: Vec<Block>,
    pub(super) scales: Vec<f32>,
    pub(super) biases: Vec<f32>,
}

fn fits(column: &[i32]) -> bool {
    column.chunks(RUN).all(|run| {
        let mut sums = [[0; 2]; 2];
        for (input, &weight) in run.iter().enumerate() {
            sums[input / 2 % 2][usize::from(weight < 0)] += weight.abs();
        }
        sums.as_flattened().iter().all(|&sum| sum <= MAX_WEIGHT_SUM)
    })
}

impl Matrix {
    /// Quantizes `weights`, which has a row for each input. Each output gets the finest scale that fits.
    pub fn new(weights: &[f32], biases: &[f32]) -> Matrix {
        let outputs = biases.len();
        let runs = weights.len() / outputs / RUN;
        let mut blocks = vec![Block::zeroed(); outputs / PANEL * runs];
        let (mut scales, mut biases) = (Vec::new(), biases.to_vec());
        for (output, bias) in biases.iter_mut().enumerate() {
            let column = || weights[output..].iter().step_by(outputs);
            let mut step = column().fold(1e-9, |largest, weight| weight.abs().max(largest)) / 127.0;
            let rounded = loop {
                let rounded: Vec<i32> = column().map(|weight| (weight / step).round() as i32).collect();
                if fits(&rounded) {
                    break rounded;
                }
                step *= 1.04;
            };
            for (input, &weight) in rounded.iter().enumerate() {
                let block = &mut blocks[output / PANEL * runs + input / RUN];
                block.0[input % RUN / QUAD][output % PANEL * QUAD + input % QUAD] = weight as i8;
            }
            scales.push(step / STEPS);
            *bias -= step / STEPS * ZERO * rounded.iter().sum::<i32>() as f32;
        }
        Matrix { blocks, scales, biases }
    }

    pub(super) fn outputs(&self) -> usize {
        self.scales.len()
    }

    pub(super) fn inputs(&self) -> usize {
        self.blocks.len() * RUN * PANEL / self.outputs()
    }

    pub(super) fn has_shape(&self, inputs: usize, outputs: usize) -> bool {
        inputs > 0
            && outputs > 0
            && inputs.is_multiple_of(RUN)
            && outputs.is_multiple_of(PANEL)
            && [self.scales.len(), self.biases.len()] == [outputs; 2]
            && self.blocks.len() == inputs / RUN * (outputs / PANEL)
    }
}
