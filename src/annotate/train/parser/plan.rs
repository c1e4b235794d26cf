//! The sizes of the networks, and how long and how hard each is trained.

use std::path::PathBuf;

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub layers: usize,
    /// The cells in each direction; a multiple of 32.
    pub width: usize,
}

/// The largest network that keeps the parser's speed, and one that trains in minutes.
const STUDENT: Shape = Shape { layers: 3, width: 64 };
const TEACHER: Shape = Shape { layers: 3, width: 128 };

/// A network reads about this many words of the treebank, over all its epochs.
const TREEBANK_WORDS: usize = 6_500_000;
/// A teacher is worth its time if the untagged text is this many times the treebank.
const MIN_TEXT_RATIO: usize = 3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Schedule {
    pub shape: Shape,
    pub epochs: usize,
    pub rate: f32,
    pub dropout: f32,
    pub shard_words: usize,
}

pub(crate) struct Plan {
    pub(super) teacher: Option<Schedule>,
    pub(super) student: Schedule,
    /// A folder for the state after each epoch.
    pub(super) checkpoints: Option<PathBuf>,
}

impl Plan {
    /// For a treebank of `words` words, and `untagged` words that a teacher could parse.
    pub fn new(words: usize, untagged: usize, epochs: Option<usize>, checkpoints: Option<PathBuf>) -> Plan {
        let epochs = epochs.unwrap_or((TREEBANK_WORDS / words.max(1)).clamp(8, 40));
        // A small treebank needs small steps, to have enough of them.
        let shard_words = (words / 200).clamp(50, 700);
        let alone = Schedule { shape: STUDENT, epochs, rate: 0.005, dropout: 0.25, shard_words };
        if untagged < MIN_TEXT_RATIO * words {
            return Plan { teacher: None, student: alone, checkpoints };
        }
        let teacher = Schedule { shape: TEACHER, rate: 0.004, dropout: 0.3, ..alone };
        let student = Schedule { dropout: 0.06, shard_words: 1000, ..alone };
        Plan { teacher: Some(teacher), student, checkpoints }
    }
}
