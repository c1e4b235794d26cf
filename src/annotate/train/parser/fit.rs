//! The epochs of one network's training.

use std::path::Path;

use fastrand::Rng;
use rayon::prelude::*;

use super::adam::Adam;
use super::augment::Augmenter;
use super::checkpoint;
use super::examples::{Example, Lexicon};
use super::graph::{Gradient, Graph};
use super::plan::Schedule;
use crate::Result;
use crate::annotate::parser::Network;

/// A step sums the gradients of this many shards. It is fixed, so the threads do not change the result.
const SHARDS: usize = 2;
const WARM_UP: f32 = 0.04;

pub(super) struct Run<'a> {
    pub schedule: Schedule,
    pub lexicon: &'a Lexicon,
    /// Read in every epoch.
    pub gold: &'a [Example],
    /// A teacher's trees, spread over the epochs.
    pub silver: &'a [Example],
    pub checkpoint: Option<&'a Path>,
}

/// What an epoch came to.
pub(super) struct Epoch<'a> {
    pub number: usize,
    /// For each word.
    pub loss: f32,
    pub network: &'a Network,
}

impl Run<'_> {
    fn fingerprint(&self) -> u32 {
        let Schedule { shape, epochs, rate, dropout, shard_words } = self.schedule;
        let mut hasher = crc32fast::Hasher::new();
        hasher.update(bytemuck::cast_slice(&[shape.layers, shape.width, epochs, shard_words]));
        hasher.update(bytemuck::cast_slice(&[rate, dropout]));
        hasher.update(bytemuck::cast_slice(&self.lexicon.keys));
        hasher.update(bytemuck::cast_slice(&self.lexicon.vectors.rows));
        for word in self.gold.iter().chain(self.silver).flat_map(|example| &example.words) {
            let relation = word.relation.map_or(u32::MAX, u32::from);
            hasher.update(bytemuck::cast_slice(&[word.entry, word.head.into(), relation]));
        }
        hasher.finalize()
    }

    /// An epoch's sentences in shards of like length, in random order.
    fn shards(&self, epoch: usize, augmenter: &Augmenter<'_>, rng: &mut Rng) -> Vec<Vec<Example>> {
        let silver = self.silver.iter().skip(epoch).step_by(self.schedule.epochs);
        let trees: Vec<&Example> = self.gold.iter().chain(silver).collect();
        let mut examples: Vec<Example> =
            trees.iter().map(|tree| augmenter.vary(tree, trees[rng.usize(..trees.len())], rng)).collect();
        rng.shuffle(&mut examples);
        examples.sort_by_cached_key(|example| example.words.len() * rng.usize(100..130));
        let (mut shards, mut words) = (Vec::<Vec<Example>>::new(), usize::MAX);
        for example in examples {
            if words >= self.schedule.shard_words {
                shards.push(Vec::new());
                words = 0;
            }
            words += example.words.len();
            shards.last_mut().expect("one was pushed").push(example);
        }
        shards
            .iter_mut()
            .for_each(|shard| shard.sort_by_key(|example| std::cmp::Reverse(example.words.len())));
        rng.shuffle(&mut shards);
        shards
    }

    /// The rate rises, then falls in a straight line to nothing.
    pub fn fit(&self, mut report: impl FnMut(Epoch<'_>)) -> Result<Network> {
        let Schedule { shape, epochs, rate, dropout, .. } = self.schedule;
        let (graph, augmenter) = (Graph::new(shape, self.lexicon), Augmenter::new(self.lexicon, self.gold));
        let (mut adam, fingerprint) = (Adam::new(graph.initial(&mut Rng::with_seed(0))), self.fingerprint());
        let done = self.checkpoint.and_then(|path| checkpoint::restore(path, fingerprint, &mut adam));
        for epoch in done.unwrap_or(0)..epochs {
            let mut rng = Rng::with_seed(epoch as u64 + 1);
            let shards = self.shards(epoch, &augmenter, &mut rng);
            let (steps, mut loss, mut words) = (shards.len().div_ceil(SHARDS), 0.0, 0);
            for (step, shards) in shards.chunks(SHARDS).enumerate() {
                let seeds: Vec<u64> = shards.iter().map(|_| rng.u64(..)).collect();
                let gradients = shards.par_iter().zip(seeds).map(|(shard, seed)| {
                    graph.gradient(&adam.parameters, self.lexicon, shard, dropout, &mut Rng::with_seed(seed))
                });
                let gradients: Vec<Gradient> = gradients.collect();
                loss += gradients.iter().map(|gradient| gradient.loss).sum::<f32>();
                words += gradients.iter().map(|gradient| gradient.sums.len()).sum::<usize>();
                let progress = (epoch as f32 + (step as f32 + 0.5) / steps as f32) / epochs as f32;
                adam.step(
                    &graph,
                    gradients,
                    rate * (progress / WARM_UP).min((1.0 - progress) / (1.0 - WARM_UP)),
                );
            }
            self.checkpoint.map(|path| checkpoint::save(path, fingerprint, epoch + 1, &adam)).transpose()?;
            let network = &graph.quantize(&adam.parameters, self.lexicon);
            report(Epoch { number: epoch + 1, loss: loss / words as f32, network });
        }
        Ok(graph.quantize(&adam.parameters, self.lexicon))
    }
}
