//! What generalises from the counts? One module a model, each learned from the stored index.

mod commonest;
mod frames;
mod learning;
mod sweep;

use std::path::Path;
use std::time::Instant;

use serde::Serialize;

pub(crate) use frames::Weights;
pub use frames::{
    Actant, ActantOptions, Actants, Clause, Frame, FrameLearning, FrameOptions, Frames, Government, Variant,
};
pub(crate) use learning::Learning;
pub(crate) use sweep::{UNKNOWN_PREPOSITION, UNKNOWN_TERM};

use crate::Result;
use crate::build::Event;
use crate::store::{Index, ModelEntry, Transaction};

/// A model that [`learn`] can derive. They are learned in this order, so each may use those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Learner {
    /// Government patterns: the prepositions that each word takes together.
    Frames,
}

impl Learner {
    /// The model's name in the manifest and on the command line.
    fn name(self) -> &'static str {
        match self {
            Learner::Frames => frames::NAME,
        }
    }

    /// Why the model cannot be learned from this index with these options, if it cannot.
    fn obstacle(self, _index: &Index, _options: &LearnOptions) -> Option<String> {
        match self {
            Learner::Frames => None,
        }
    }

    fn learn(self, learning: &mut Learning<'_>) -> Result<()> {
        match self {
            Learner::Frames => frames::learn(learning),
        }
    }
}

/// The settings of [`learn`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LearnOptions {
    /// The models to learn. If there is none, all that can be.
    pub models: Vec<Learner>,
    /// The memory budget in bytes.
    pub memory: usize,
    /// The most threads to use; 0 for one a core.
    pub threads: usize,
    /// For the `frames` model.
    pub frames: FrameLearning,
}

impl Default for LearnOptions {
    fn default() -> LearnOptions {
        LearnOptions { models: Vec::new(), memory: 2 << 30, threads: 0, frames: FrameLearning::default() }
    }
}

/// A model that [`learn`] has made.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Learned {
    /// Which one.
    pub model: Learner,
    /// How long it took.
    pub seconds: f64,
}

/// Derives models and stores them in the index at `path`: all of them, or none if it is interrupted.
pub fn learn(
    path: &Path,
    options: &LearnOptions,
    report: &mut (dyn FnMut(Event) + Send),
) -> Result<Vec<Learned>> {
    let threads = crate::build::thread_pool(options.memory, options.threads)?;
    let mut transaction = Transaction::change(path)?;
    let mut index = Index::open(path)?;
    transaction.start(None)?;
    let mut learned = Vec::new();
    for &model in <Learner as clap::ValueEnum>::value_variants() {
        if !options.models.is_empty() && !options.models.contains(&model) {
            continue;
        }
        match model.obstacle(&index, options) {
            Some(obstacle) if options.models.is_empty() => {
                report(Event::Note(format!("{} is left out: {obstacle}", model.name())));
                continue;
            }
            Some(obstacle) => {
                return Err(crate::Error::Usage(format!("cannot learn {}: {obstacle}", model.name())));
            }
            None => {}
        }
        let (began, mut learning) = (Instant::now(), Learning::new(&index, &transaction, options, report));
        threads.install(|| model.learn(&mut learning))?;
        let mut manifest = index.manifest().clone();
        let entry = ModelEntry { words: manifest.words(), parts: learning.into_parts() };
        manifest.models.insert(model.name().to_owned(), entry);
        index = index.staged(manifest)?;
        learned.push(Learned { model, seconds: began.elapsed().as_secs_f64() });
    }
    let manifest = index.manifest().clone();
    drop(index);
    transaction.commit(manifest).map(|()| learned)
}
