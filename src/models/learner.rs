//! Which models to learn, in which order, and storing them.

use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Serialize;

use super::{
    FrameLearning, Learning, Weighting, classes, clusters, em, frames, hypernyms, thesaurus, vectors, wordnet,
};
use crate::store::{Index, Mapped, ModelEntry, Transaction};
use crate::taxonomy::{Classes, Taxonomy};
use crate::{Error, Event, Result};

/// A model that [`learn`] can derive. They are learned in this order, so each may use those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Learner {
    /// The words of the wordnets that are given, and their hierarchy.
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
    /// Word vectors, from the triples and from the words nearby.
    Vectors,
}

impl Learner {
    /// Each comes after those whose models it reads.
    pub(crate) const ALL: [Learner; 8] = [
        Learner::Taxonomy,
        Learner::Classes,
        Learner::Hypernyms,
        Learner::Thesaurus,
        Learner::Em,
        Learner::Frames,
        Learner::Clusters,
        Learner::Vectors,
    ];

    /// The model's name in the manifest and on the command line.
    fn name(self) -> &'static str {
        match self {
            Learner::Taxonomy => Taxonomy::MODEL,
            Learner::Classes => Classes::MODEL,
            Learner::Hypernyms => hypernyms::NAME,
            Learner::Thesaurus => thesaurus::NAME,
            Learner::Em => em::NAME,
            Learner::Frames => frames::NAME,
            Learner::Clusters => clusters::NAME,
            Learner::Vectors => vectors::Vectors::MODEL,
        }
    }

    /// New wordnets are always taken in, and the hypernyms follow since they name the synsets by number.
    fn is_wanted(self, index: &Index, options: &LearnOptions) -> bool {
        let is_asked = options.models.is_empty() || options.models.contains(&self);
        match self {
            Learner::Taxonomy if !options.wordnets.is_empty() => true,
            Learner::Taxonomy if options.models.is_empty() => !index.has_model(Taxonomy::MODEL),
            Learner::Hypernyms => {
                is_asked || !options.wordnets.is_empty() && index.has_model(hypernyms::NAME)
            }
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
            Learner::Thesaurus | Learner::Em | Learner::Frames | Learner::Clusters | Learner::Vectors => None,
        }
    }

    /// The flags that would give the model these options again. They name no folder above a file.
    fn flags(self, options: &LearnOptions) -> Vec<String> {
        let file = |name: &str, path: &PathBuf| {
            let whole = std::fs::canonicalize(path).unwrap_or_default();
            format!("--{name}={}", path.file_name().or(whole.file_name()).unwrap_or_default().display())
        };
        match self {
            Learner::Taxonomy => options.wordnets.iter().map(|path| file("wordnet", path)).collect(),
            Learner::Classes => [("classes", &options.class_table), ("dictionary", &options.dictionary)]
                .into_iter()
                .filter_map(|(name, path)| Some(file(name, path.as_ref()?)))
                .collect(),
            Learner::Frames => options.frames.flags(),
            Learner::Clusters if options.weighting == Weighting::Dispersion => {
                vec!["--weighting=dispersion".into()]
            }
            _ => Vec::new(),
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
            Learner::Vectors => vectors::learn(learning),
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
    path: impl AsRef<Path>,
    options: &LearnOptions,
    mut report: impl FnMut(Event) + Send,
) -> Result<Vec<Learned>> {
    learn_each(path.as_ref(), options, &mut report)
}

fn learn_each(
    path: &Path,
    options: &LearnOptions,
    report: &mut (dyn FnMut(Event) + Send),
) -> Result<Vec<Learned>> {
    let threads = crate::budget::thread_pool(options.memory, options.threads)?;
    let mut transaction = Transaction::change(path)?;
    let mut index = Index::open(path)?;
    index.locate_verified(&index.manifest().vocabulary)?;
    if let Some(taxonomy) =
        index.manifest().models.get(Taxonomy::MODEL).filter(|_| options.wordnets.is_empty())
    {
        taxonomy.parts.values().try_for_each(|part| index.locate_verified(part).map(drop))?;
    }
    transaction.start(None)?;
    let mut learned = Vec::new();
    for model in Learner::ALL {
        if !model.is_wanted(&index, options) {
            continue;
        }
        match model.obstacle(&index, options) {
            Some(obstacle) if options.models.is_empty() => {
                report(Event::Note(format!("{} is left out: {obstacle}", model.name())));
                continue;
            }
            Some(obstacle) => {
                return Err(Error::Usage(format!("cannot learn {}: {obstacle}", model.name())));
            }
            None => {}
        }
        let (began, mut learning) = (Instant::now(), Learning::new(&index, &transaction, options, report));
        index.checked(|| threads.install(|| model.learn(&mut learning)))?;
        index.whole()?;
        let mut manifest = index.manifest().clone();
        let entry =
            ModelEntry { words: manifest.words(), flags: model.flags(options), parts: learning.into_parts() };
        manifest.models.insert(model.name().to_owned(), entry);
        index = index.staged(manifest)?;
        learned.push(Learned { model, seconds: began.elapsed().as_secs_f64() });
    }
    let manifest = index.manifest().clone();
    drop(index);
    transaction.commit(manifest).map(|()| learned)
}
