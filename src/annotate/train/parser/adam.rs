//! AdamW (Loshchilov and Hutter 2019). An embedding is updated only in the steps that use it.

use super::graph::{Gradient, Graph};
use super::tensor::add;
use crate::annotate::parser::features::EMBEDDING;
use crate::annotate::parser::kernels::Kernel;

const BETAS: [f32; 2] = [0.9, 0.98];
const WEIGHT_DECAY: f32 = 0.03;
/// The gradient for each word is cut to this norm.
const MAX_NORM: f32 = 1.0;
/// Embeddings see fewer updates, so theirs are larger.
const EMBEDDING_RATE: f32 = 2.0;

/// The parameters, with the running mean and mean square of their gradients.
pub(super) struct Adam {
    pub parameters: Vec<f32>,
    pub means: Vec<f32>,
    pub squares: Vec<f32>,
}

impl Adam {
    pub fn new(parameters: Vec<f32>) -> Adam {
        Adam { means: vec![0.0; parameters.len()], squares: vec![0.0; parameters.len()], parameters }
    }

    /// One step along the sum of the `shards`. The rate must warm up, as the moments are not corrected.
    pub fn step(&mut self, graph: &Graph, mut shards: Vec<Gradient>, rate: f32) {
        let (words, kernel) =
            (shards.iter().map(|shard| shard.sums.len()).sum::<usize>() as f32, Kernel::chosen());
        let mut dense = std::mem::take(&mut shards[0].dense);
        shards[1..].iter().for_each(|shard| add(&mut dense, &shard.dense));
        let squares = dense.chunks(64).map(|chunk| chunk.iter().map(|value| value * value).sum::<f32>());
        let factor = words.max(squares.sum::<f32>().sqrt() / MAX_NORM).recip();
        let mut uses: Vec<_> = shards
            .iter()
            .flat_map(|shard| shard.uses.iter().map(|used| (used.embedding, &shard.sums[used.sum])))
            .collect();
        uses.sort_by_key(|&(embedding, _)| embedding);
        kernel.vectorized(
            #[inline(always)]
            || {
                self.update(0, &dense, factor, rate);
                for uses in uses.chunk_by(|a, b| a.0 == b.0) {
                    let mut sum = [0.0; EMBEDDING];
                    uses.iter().for_each(|(_, gradient)| add(&mut sum, *gradient));
                    self.update(
                        graph.embeddings.start + uses[0].0 * EMBEDDING,
                        &sum,
                        factor,
                        EMBEDDING_RATE * rate,
                    );
                }
            },
        );
    }

    #[inline(always)]
    fn update(&mut self, start: usize, gradients: &[f32], factor: f32, rate: f32) {
        let moments = self.means[start..].iter_mut().zip(&mut self.squares[start..]);
        for ((parameter, (mean, square)), gradient) in
            self.parameters[start..].iter_mut().zip(moments).zip(gradients)
        {
            // The tiny term keeps the moments of unused parameters from becoming denormal.
            let gradient = gradient * factor + 1e-15;
            *mean = BETAS[0] * *mean + (1.0 - BETAS[0]) * gradient;
            *square = BETAS[1] * *square + (1.0 - BETAS[1]) * gradient * gradient;
            *parameter -= rate * (*mean / (square.sqrt() + 1e-7) + WEIGHT_DECAY * *parameter);
        }
    }
}
