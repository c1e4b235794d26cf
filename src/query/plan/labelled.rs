//! Running the automaton from one start with the labels that each path has set, as in Pike's virtual machine.

use super::automaton::Automaton;
use super::check::{Bindings, Checker};
use super::selection::{Check, Selection};
use crate::query::attributes::Words;
use crate::query::search::Stop;
use crate::query::syntax::Labels;
use crate::{Error, Result};

/// The ways to label the words from one start that are followed at once.
const MAX_PATHS: usize = 20_000;

#[derive(Clone, Copy)]
struct Path {
    state: usize,
    bindings: Bindings,
}

#[derive(Clone, Copy)]
pub(super) struct LabelledPattern<'a> {
    pub automaton: &'a Automaton,
    pub selections: &'a [Selection],
    pub conditions: &'a [Check],
    /// The most words in a match.
    pub longest: Option<u32>,
    /// The labels that conditions read.
    pub read_labels: Labels,
}

pub(super) struct Labeller<'a> {
    pattern: LabelledPattern<'a>,
    checker: Checker<'a>,
    stop: &'a Stop,
    steps: usize,
    paths: Vec<Path>,
    next: Vec<Path>,
}

impl<'a> Labeller<'a> {
    pub fn new(pattern: LabelledPattern<'a>, words: Words<'a>, stop: &'a Stop) -> Labeller<'a> {
        Labeller {
            pattern,
            checker: Checker::new(words),
            stop,
            steps: 0,
            paths: Vec::new(),
            next: Vec::new(),
        }
    }

    /// The shortest match from `start` that meets the conditions. Where its labels have a choice, they
    /// take the last word that they can.
    pub fn shortest(&mut self, start: u32) -> Result<Option<Bindings>> {
        let LabelledPattern { automaton, selections, conditions, longest, read_labels } = self.pattern;
        let sentence = self.checker.words.segment.text.sentence_at(start);
        let firsts = automaton.firsts.iter().filter(|first| !first.at_edge || start == sentence.start);
        self.paths.clear();
        self.paths.extend(firsts.map(|first| Path { state: first.state, bindings: Bindings::at(start) }));
        for position in start..sentence.end.min(start.saturating_add(longest.unwrap_or(u32::MAX))) {
            let mut accepted = None;
            self.next.clear();
            for Path { state, bindings } in &self.paths {
                self.steps += 1;
                self.stop.check_at(self.steps)?;
                let state = &automaton.states[*state];
                if !state
                    .test
                    .map_or(Ok(true), |slot| self.checker.passes(&selections[slot], position, bindings))?
                {
                    continue;
                }
                let mut bindings = bindings.with(state.labels, position);
                bindings.last = position;
                if state.accepts.is_some_and(|at_edge| !at_edge || position + 1 == sentence.end)
                    && self.checker.all(conditions, position, &bindings)?
                {
                    accepted = accepted.max(Some(bindings));
                }
                self.next.extend(state.next.iter().map(|&state| Path { state, bindings }));
                if self.next.len() > 2 * MAX_PATHS {
                    merge(&mut self.next, read_labels)?;
                }
            }
            if accepted.is_some() || self.next.is_empty() {
                return Ok(accepted);
            }
            merge(&mut self.next, read_labels)?;
            std::mem::swap(&mut self.paths, &mut self.next);
        }
        Ok(None)
    }
}

/// Keeps one of the paths that no condition can tell apart.
fn merge(paths: &mut Vec<Path>, read_labels: u16) -> Result<()> {
    if paths.is_sorted_by(|a, b| a.state < b.state) {
        return Ok(());
    }
    let key = |path: &Path| (path.state, path.bindings.among(read_labels));
    paths.sort_unstable_by(|a, b| key(a).cmp(&key(b)).then(b.bindings.cmp(&a.bindings)));
    paths.dedup_by_key(|path| key(path));
    if paths.len() > MAX_PATHS {
        return Err(Error::TooLarge(format!(
            "the labels can be set in more than {MAX_PATHS} ways from one word; bound the repetitions between \
             them, or add `within N`"
        )));
    }
    Ok(())
}
