//! A relation query as steps from heads to dependents.

use super::resolve::Resolver;
use super::selection::{Check, Selection, Slot};
use super::values::Matcher;
use super::window::narrowing_limit;
use crate::query::search::Stop;
use crate::query::syntax::{Attribute, Labels, Node, Relations, SyntaxError};
use crate::store::{Index, Vocabulary};

/// A word to find among the dependents of an earlier one.
pub(super) struct Step {
    /// The step of its head. The first step's head is outside its branch.
    pub head: usize,
    pub slot: Slot,
    pub labels: Labels,
    /// The number of its arrow's type, unless any will do.
    pub relation: Option<usize>,
    /// An earlier step that asks the same of the same head. Taking their words in order finds each set once.
    pub twin: Option<usize>,
    /// The negated arrows that are written after it.
    pub absent: Vec<Absent>,
}

/// A branch that the word of the step `head` must not have.
pub(super) struct Absent {
    pub head: usize,
    pub steps: Vec<Step>,
}

pub(crate) struct RelationPlan<'a> {
    pub(super) vocabulary: &'a Vocabulary,
    pub(super) selections: Vec<Selection>,
    pub(super) relations: Vec<Matcher>,
    /// The words of a match, in the order of the query.
    pub(super) steps: Vec<Step>,
    pub(super) is_root: bool,
    pub(super) conditions: Vec<Check>,
    /// Every match has a word from each of these selections. Rarest first.
    pub(super) needs: Vec<usize>,
}

struct Planner<'a, 'q> {
    resolver: Resolver<'a>,
    relations: Vec<Matcher>,
    /// The text of each of the relations.
    names: Vec<&'q str>,
    /// No condition reads a label, so like branches may swap their words.
    may_swap: bool,
}

impl<'q> Planner<'_, 'q> {
    fn add(&mut self, node: &'q Node, head: usize, steps: &mut Vec<Step>) -> Result<(), SyntaxError> {
        let (own, slot, mut relation) = (steps.len(), self.resolver.single(&node.test)?, None);
        if let Some(value) = &node.relation {
            relation = self.names.iter().position(|&name| name == value.text).or(Some(self.names.len()));
            if relation == Some(self.names.len()) {
                self.names.push(&value.text);
                self.relations.push(Matcher::new(value)?);
            }
        }
        steps.push(Step { head, slot, labels: node.labels, relation, twin: None, absent: Vec::new() });
        let mut leaves: Vec<usize> = Vec::new();
        for dependent in &node.dependents {
            let next = steps.len();
            if dependent.is_negated {
                let mut absent = Absent { head: own, steps: Vec::new() };
                self.add(dependent, 0, &mut absent.steps)?;
                steps[next - 1].absent.push(absent);
                continue;
            }
            self.add(dependent, own, steps)?;
            if self.may_swap && dependent.dependents.is_empty() {
                let asked = |step: usize| (steps[step].slot, steps[step].relation);
                steps[next].twin = leaves.iter().copied().rfind(|&leaf| asked(leaf) == asked(next));
                leaves.push(next);
            }
        }
        Ok(())
    }
}

fn reads_labels(node: &Node) -> bool {
    node.test.labels() != 0 || node.dependents.iter().any(reads_labels)
}

impl<'a> RelationPlan<'a> {
    pub fn new(index: &'a Index, query: &Relations, stop: &Stop) -> Result<RelationPlan<'a>, SyntaxError> {
        if let Some(cause) = index.lack_of(&Attribute::Deprel) {
            return Err(SyntaxError::new(0, cause));
        }
        let may_swap = query.conditions.is_empty() && !reads_labels(&query.top);
        let resolver = Resolver::new(index, stop);
        let (mut planner, mut steps) =
            (Planner { resolver, relations: Vec::new(), names: Vec::new(), may_swap }, Vec::new());
        planner.add(&query.top, 0, &mut steps)?;
        let Planner { mut resolver, relations, .. } = planner;
        let conditions = resolver.checks(&query.conditions)?;
        let mut needs = resolver.needs(&query.conditions)?;
        needs.extend(steps.iter().filter_map(|step| step.slot));
        let selections = resolver.selections;
        needs.retain(|&slot| selections[slot].frequency as f64 <= narrowing_limit(index, None));
        needs.sort_unstable_by_key(|&slot| (selections[slot].frequency, slot));
        needs.dedup();
        let (vocabulary, is_root) = (index.vocabulary(), query.is_root);
        Ok(RelationPlan { vocabulary, selections, relations, steps, is_root, conditions, needs })
    }

    /// Whether each step hangs from the one before it.
    pub(super) fn is_chain(&self) -> bool {
        self.steps.iter().skip(1).enumerate().all(|(before, step)| step.head == before)
    }

    /// Whether the last step's word and the heads above it are all there is to a match.
    pub(super) fn is_bare_chain(&self) -> bool {
        self.is_chain()
            && self.conditions.is_empty()
            && self.steps.iter().all(|step| step.absent.is_empty())
            && self.selections.iter().all(|selection| selection.checks.relative.is_empty())
    }
}
