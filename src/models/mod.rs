//! What generalises from the counts? One module a model, each learned from the stored index.

mod classes;
mod clusters;
mod commonest;
mod em;
mod frames;
mod hypernyms;
mod learning;
mod prefers;
mod sums;
mod sweep;
mod thesaurus;
mod wordnet;

use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Serialize;

pub(crate) use classes::{CLASS_PAIRS, CLASS_PATTERNS, CLASS_PROFILES, ClassId, Classes};
pub(crate) use clusters::{Clusters, Dependency};
pub use clusters::{InducedSense, LexiconEntry, LexiconOptions, Requirement, Weighting};
pub(crate) use em::{EM_OBJECTS, EM_PHRASES, Estimate, NAME as EM, rate};
pub use frames::{
    Actant, ActantOptions, Actants, Clause, Frame, FrameLearning, FrameOptions, Frames, Government, Variant,
};
pub(crate) use frames::{MAX_RANKED_DEPENDENTS, Phrase, Weights, clauses, is_variant, rank};
pub(crate) use hypernyms::{NAME as HYPERNYMS, Propagation};
pub(crate) use learning::Learning;
pub use prefers::{Preference, Preferring};
pub(crate) use sweep::{Chunker, UNKNOWN_PREPOSITION, UNKNOWN_TERM};
pub(crate) use thesaurus::NAME as THESAURUS;
pub use thesaurus::Neighbour;

use crate::Result;
use crate::build::Event;
use crate::store::{Index, Mapped, ModelEntry, Transaction};
use crate::taxonomy::Taxonomy;

/// A model that [`learn`] can derive. They are learned in this order, so each may use those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Learner {
    /// The nouns of the wordnets that are given, and their hierarchy.
    Taxonomy,
    /// The patterns, counted by the semantic classes of their nouns.
    Classes,
    /// The counts, passed up the taxonomy.
    Hypernyms,
    /// Each word's nearest neighbours, by the triples that they share.
    Thesaurus,
    /// The ambiguous phrases, shared between their two heads by re-estimation.
    Em,
    /// Government patterns: the prepositions that each word takes together.
    Frames,
    /// Clusters of positions: the classes of words that each word requires, and its senses.
    Clusters,
}

impl Learner {
    /// The model's name in the manifest and on the command line.
    fn name(self) -> &'static str {
        match self {
            Learner::Taxonomy => Taxonomy::MODEL,
            Learner::Classes => Classes::MODEL,
            Learner::Hypernyms => HYPERNYMS,
            Learner::Thesaurus => THESAURUS,
            Learner::Em => EM,
            Learner::Frames => frames::NAME,
            Learner::Clusters => clusters::NAME,
        }
    }

    /// New wordnets are always taken in, and the hypernyms follow since they name the synsets by number.
    fn is_wanted(self, index: &Index, options: &LearnOptions) -> bool {
        let is_asked = options.models.is_empty() || options.models.contains(&self);
        match self {
            Learner::Taxonomy if !options.wordnets.is_empty() => true,
            Learner::Taxonomy if options.models.is_empty() => !index.has_model(Taxonomy::MODEL),
            Learner::Hypernyms => is_asked || !options.wordnets.is_empty() && index.has_model(HYPERNYMS),
            _ => is_asked,
        }
    }

    /// Why the model cannot be learned from this index with these options, if it cannot.
    fn obstacle(self, index: &Index, options: &LearnOptions) -> Option<String> {
        let has_list = options.class_table.is_some() || options.dictionary.is_some();
        let lacks_taxonomy = !index.has_model(Taxonomy::MODEL);
        match self {
            Learner::Taxonomy => options.wordnets.is_empty().then(|| "it needs --wordnet PATH".into()),
            Learner::Classes => (lacks_taxonomy && !has_list)
                .then(|| "it needs --wordnet PATH, --classes FILE or --dictionary FILE".into()),
            Learner::Hypernyms => lacks_taxonomy.then(|| "it needs --wordnet PATH".into()),
            Learner::Thesaurus | Learner::Em => None,
            Learner::Frames | Learner::Clusters => None,
        }
    }

    fn learn(self, learning: &mut Learning<'_>) -> Result<()> {
        match self {
            Learner::Taxonomy => wordnet::learn(learning),
            Learner::Classes => classes::learn(learning),
            Learner::Hypernyms => hypernyms::learn(learning),
            Learner::Thesaurus => thesaurus::learn(learning),
            Learner::Em => em::learn(learning),
            Learner::Frames => frames::learn(learning),
            Learner::Clusters => clusters::learn(learning),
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
    /// Princeton database folders, Open Multilingual Wordnet tab files or WN-LMF XML.
    pub wordnets: Vec<PathBuf>,
    /// For `classes`, in place of the taxonomy: rows of a word and its classes.
    pub class_table: Option<PathBuf>,
    /// For `classes`, in place of the taxonomy: rows of a word and a definition.
    pub dictionary: Option<PathBuf>,
    /// For the `frames` model.
    pub frames: FrameLearning,
    /// For the `clusters` model.
    pub weighting: Weighting,
}

impl Default for LearnOptions {
    fn default() -> LearnOptions {
        LearnOptions {
            models: Vec::new(),
            memory: 2 << 30,
            threads: 0,
            wordnets: Vec::new(),
            class_table: None,
            dictionary: None,
            frames: FrameLearning::default(),
            weighting: Weighting::default(),
        }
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
        if !model.is_wanted(&index, options) {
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
