//! What generalises from the counts? One module a model, each learned from the stored index.

mod classes;
mod clusters;
mod commonest;
mod em;
mod frames;
mod hypernyms;
mod learner;
mod learning;
mod prefers;
mod similarity;
mod sums;
mod sweep;
mod thesaurus;
mod vectors;
mod wordnet;

pub(crate) use classes::{CLASS_PAIRS, CLASS_PATTERNS, CLASS_PROFILES};
pub(crate) use clusters::{Clusters, Dependency};
pub use clusters::{InducedSense, LexiconEntry, LexiconOptions, Requirement, Weighting};
pub(crate) use em::{EM_OBJECTS, EM_PHRASES, Estimate, NAME as EM, rate};
pub(crate) use frames::MAX_EXAMPLES as MAX_FRAME_EXAMPLES;
pub use frames::{
    Actant, ActantOptions, Actants, Clause, Frame, FrameLearning, FrameOptions, Frames, Government, Variant,
};
pub(crate) use frames::{MAX_RANKED_DEPENDENTS, Phrase, Weights, clauses, is_variant, rank};
pub(crate) use hypernyms::{NAME as HYPERNYMS, Propagation};
pub use learner::{LearnOptions, Learned, Learner, learn};
pub(crate) use learning::Learning;
pub use prefers::{Preference, Preferring};
pub use similarity::{SimilarityMethod, SimilarityOptions};
pub(crate) use sweep::{Chunker, UNKNOWN_PREPOSITION, UNKNOWN_TERM};
pub use thesaurus::Neighbour;
pub(crate) use thesaurus::{NAME as THESAURUS, Similar};
pub(crate) use vectors::{Space, Vectors};
