//! Glushkov's automaton of a pattern: one state for each word of it, with repetitions written out.

use super::selection::Slot;
use crate::query::syntax::{Labels, Pattern, SyntaxError};

const MAX_STATES: usize = 1024;

pub(super) struct State {
    /// What a word must pass to enter the state.
    pub test: Slot,
    pub labels: Labels,
    pub next: Vec<usize>,
    /// Whether a match may end here; `Some(true)` if only at the end of a sentence.
    pub accepts: Option<bool>,
}

/// A state in which a match may start.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub state: usize,
    /// Only at the start of a sentence.
    pub at_edge: bool,
}

pub(super) struct Automaton {
    pub states: Vec<State>,
    pub firsts: Vec<Start>,
}

/// Where in the query a sentence edge is demanded, if one is.
type Edge = Option<usize>;

/// A part of the pattern: how it is entered, left and passed over.
#[derive(Default)]
struct Part {
    firsts: Vec<(usize, Edge)>,
    lasts: Vec<(usize, Edge)>,
    empty: Option<Edge>,
}

impl Part {
    fn nothing() -> Part {
        Part { empty: Some(None), ..Part::default() }
    }
}

impl Automaton {
    pub fn new(pattern: &Pattern<Slot>) -> Result<Automaton, SyntaxError> {
        if !(1..=MAX_STATES).contains(&written_out(pattern)) {
            return Err(SyntaxError::new(
                0,
                format!("with its repetitions written out, a query must have from 1 to {MAX_STATES} words"),
            ));
        }
        let mut automaton = Automaton { states: Vec::new(), firsts: Vec::new() };
        let whole = automaton.add(pattern)?;
        if automaton.states.is_empty() {
            return Err(SyntaxError::new(
                0,
                "this query matches no word; write <s> [] for the first word of each sentence",
            ));
        }
        automaton.firsts =
            whole.firsts.into_iter().map(|(state, edge)| Start { state, at_edge: edge.is_some() }).collect();
        for (state, edge) in whole.lasts {
            automaton.states[state].accepts = Some(edge.is_some());
        }
        for state in &mut automaton.states {
            state.next.sort_unstable();
            state.next.dedup();
        }
        Ok(automaton)
    }

    fn add(&mut self, pattern: &Pattern<Slot>) -> Result<Part, SyntaxError> {
        match pattern {
            &Pattern::Word { test, labels } => {
                let only = vec![(self.states.len(), None)];
                self.states.push(State { test, labels, next: Vec::new(), accepts: None });
                Ok(Part { firsts: only.clone(), lasts: only, empty: None })
            }
            &Pattern::Edge(at) => Ok(Part { empty: Some(Some(at)), ..Part::default() }),
            Pattern::Sequence(parts) => parts.iter().try_fold(Part::nothing(), |before, part| {
                let after = self.add(part)?;
                self.concatenate(before, after)
            }),
            Pattern::Either(parts) => parts.iter().try_fold(Part::default(), |mut all, part| {
                let Part { firsts, lasts, empty } = self.add(part)?;
                all.firsts.extend(firsts);
                all.lasts.extend(lasts);
                Ok(Part { empty: all.empty.into_iter().chain(empty).min(), ..all })
            }),
            Pattern::Repeat { body, min, max } => {
                // Nested as (x(x(x)?)?)?, so that each copy leads only to the next.
                let mut rest = Part::nothing();
                for copy in (0..max.unwrap_or((*min).max(1))).rev() {
                    let part = self.add(body)?;
                    if max.is_none() && copy + 1 >= *min {
                        self.link(&part, &part)?;
                    }
                    rest = self.concatenate(part, rest)?;
                    rest.empty = if copy >= *min { Some(None) } else { rest.empty };
                }
                Ok(rest)
            }
        }
    }

    fn link(&mut self, before: &Part, after: &Part) -> Result<(), SyntaxError> {
        for &(last, leaving) in &before.lasts {
            if let Some(at) = after.firsts.iter().find_map(|&(_, entering)| leaving.or(entering)) {
                return Err(SyntaxError::new(
                    at,
                    "no match crosses a sentence, so <s> and </s> cannot stand between two words",
                ));
            }
            self.states[last].next.extend(after.firsts.iter().map(|&(first, _)| first));
        }
        Ok(())
    }

    fn concatenate(&mut self, mut before: Part, mut after: Part) -> Result<Part, SyntaxError> {
        self.link(&before, &after)?;
        if let Some(edge) = before.empty {
            before.firsts.extend(after.firsts.iter().map(|&(state, own)| (state, own.or(edge))));
        }
        if let Some(edge) = after.empty {
            after.lasts.extend(before.lasts.iter().map(|&(state, own)| (state, own.or(edge))));
        }
        let empty = before.empty.zip(after.empty).map(|(first, second)| first.or(second));
        Ok(Part { firsts: before.firsts, lasts: after.lasts, empty })
    }
}

/// An upper bound on the states, and on the work of making them.
fn written_out(pattern: &Pattern<Slot>) -> usize {
    match pattern {
        Pattern::Word { .. } | Pattern::Edge(_) => 1,
        Pattern::Sequence(parts) | Pattern::Either(parts) => {
            parts.iter().map(written_out).fold(0, usize::saturating_add)
        }
        Pattern::Repeat { body, min, max } => {
            written_out(body).saturating_mul(max.unwrap_or(*min).max(1) as usize)
        }
    }
}
