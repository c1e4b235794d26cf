//! What the user is told while a corpus is read: the first few of each kind, and a count of the rest.

use std::mem;

/// How many warnings of each kind are spelled out.
const MAX_WARNINGS: u64 = 10;

#[derive(Clone, Copy)]
pub(super) enum Warning {
    Skipped,
    PassedOver,
    Assumed,
}

#[derive(Default)]
pub(super) struct Warnings {
    pub waiting: Vec<String>,
    /// How many there have been of each [`Warning`].
    tally: [u64; 3],
    /// What was last assumed of a file. The same is not said of the next.
    assumed: String,
}

impl Warnings {
    pub fn count(&self, kind: Warning) -> u64 {
        self.tally[kind as usize]
    }

    pub fn push(&mut self, kind: Warning, message: String) {
        self.tally[kind as usize] += 1;
        if self.count(kind) <= MAX_WARNINGS {
            self.waiting.push(message);
        }
    }

    pub fn assume(&mut self, file: &str, assumption: &str) {
        if mem::replace(&mut self.assumed, assumption.into()) != assumption {
            self.push(Warning::Assumed, format!("{file}: {assumption}"));
        }
    }

    /// Counts those that were not spelled out.
    pub fn finish(&mut self) {
        for (kind, what) in
            [(Warning::PassedOver, "files were passed over"), (Warning::Assumed, "such guesses were made")]
        {
            if let more @ 1.. = self.count(kind).saturating_sub(MAX_WARNINGS) {
                self.waiting.push(format!("{more} more {what}"));
            }
        }
    }
}
