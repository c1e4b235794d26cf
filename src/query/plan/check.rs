//! Tests that a word's type does not decide: those on its columns, its document and other words.

use std::borrow::Cow;

use super::selection::{Check, Selection};
use crate::Result;
use crate::query::attributes::Words;
use crate::query::syntax::{Anchor, Comparison, Distance, Labels, MAX_LABELS};
use crate::store::set_bits;
use crate::text::{lowercase, strip_accents};

/// The words that a match has labelled so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bindings {
    /// A position plus one, or 0.
    labels: [u32; MAX_LABELS],
    pub first: u32,
    pub last: u32,
}

impl Bindings {
    pub fn at(position: u32) -> Bindings {
        Bindings { first: position, last: position, ..Bindings::default() }
    }

    #[inline]
    pub fn with(mut self, mut labels: Labels, position: u32) -> Bindings {
        while labels != 0 {
            self.labels[labels.trailing_zeros() as usize] = position + 1;
            labels &= labels - 1;
        }
        self
    }

    pub fn get(&self, label: usize) -> Option<u32> {
        self.labels[label].checked_sub(1)
    }

    /// What can be seen of it through some of the labels.
    pub fn among(&self, labels: Labels) -> [u32; MAX_LABELS] {
        std::array::from_fn(|label| self.labels[label] * u32::from(labels >> label & 1))
    }

    fn position(&self, anchor: Anchor, this: u32) -> Option<u32> {
        match anchor {
            Anchor::This => Some(this),
            Anchor::First => Some(self.first),
            Anchor::Last => Some(self.last),
            Anchor::Label(label) => self.get(label),
        }
    }
}

impl Comparison {
    pub(super) fn holds(&self, values: [Cow<'_, str>; 2]) -> bool {
        let [left, right] = values.map(|value| {
            let value = if self.any_case { lowercase(&value).into_owned().into() } else { value };
            if self.any_accents { strip_accents(&value).into_owned().into() } else { value }
        });
        (left == right) == self.is_equal
    }
}

/// Runs the checks of one plan in one segment.
pub(super) struct Checker<'a> {
    pub words: Words<'a>,
    /// For each stored check, its answer for each value that has been seen.
    answers: Vec<Vec<Option<bool>>>,
}

impl<'a> Checker<'a> {
    pub fn new(words: Words<'a>) -> Checker<'a> {
        Checker { words, answers: Vec::new() }
    }

    #[inline]
    pub fn all(&mut self, checks: &[Check], position: u32, bindings: &Bindings) -> Result<bool> {
        for check in checks {
            if !self.holds(check, position, bindings)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the word passes all of a selection.
    pub fn passes(&mut self, selection: &Selection, position: u32, bindings: &Bindings) -> Result<bool> {
        Ok(selection.has(self.words.vocabulary, self.words.type_at(position)?)
            && self.all(&selection.checks.own, position, bindings)?
            && self.all(&selection.checks.relative, position, bindings)?)
    }

    /// Of the words whose bits are set, counting from `base`, those that pass checks on themselves alone.
    pub fn sift_all(&mut self, checks: &[Check], base: u32, bits: u64) -> Result<u64> {
        checks.iter().try_fold(bits, |bits, check| self.sift(check, base, bits))
    }

    fn sift(&mut self, check: &Check, base: u32, bits: u64) -> Result<u64> {
        match check {
            Check::Not(check) => Ok(bits & !self.sift(check, base, bits)?),
            Check::And(checks) => self.sift_all(checks, base, bits),
            Check::Or(checks) => {
                checks.iter().try_fold(0, |kept, check| Ok(kept | self.sift(check, base, bits & !kept)?))
            }
            Check::Stored { attribute, matcher, number } => {
                self.answers.resize_with(self.answers.len().max(number + 1), Vec::new);
                let (answers, words) = (&mut self.answers[*number], &mut self.words);
                set_bits(bits).try_fold(0, |kept, bit| {
                    let id = words.id(attribute, base + bit)?;
                    if id as usize >= answers.len() {
                        answers.resize(id as usize + 1, None);
                    }
                    let passes = answers[id as usize]
                        .get_or_insert_with(|| matcher.matches(&words.spell(attribute, id)));
                    Ok(kept | u64::from(*passes) << bit)
                })
            }
            _ => set_bits(bits).try_fold(0, |kept, bit| {
                Ok(kept | u64::from(self.holds(check, base + bit, &Bindings::default())?) << bit)
            }),
        }
    }

    fn holds(&mut self, check: &Check, position: u32, bindings: &Bindings) -> Result<bool> {
        let place = |anchor| bindings.position(anchor, position);
        Ok(match check {
            Check::Types(selection) => selection.has(self.words.vocabulary, self.words.type_at(position)?),
            Check::Stored { .. } => self.sift(check, position, 1)? != 0,
            Check::Not(check) => !self.holds(check, position, bindings)?,
            Check::And(checks) => self.all(checks, position, bindings)?,
            Check::Or(checks) => {
                let mut answers = checks.iter().map(|check| self.holds(check, position, bindings));
                answers.find(|answer| !matches!(answer, Ok(false))).unwrap_or(Ok(false))?
            }
            Check::Of(anchor, check) => {
                place(*anchor).map_or(Ok(false), |position| self.holds(check, position, bindings))?
            }
            Check::Comparison(comparison @ Comparison { sides: [left, right], .. }) => {
                let (Some(here), Some(there)) = (place(left.anchor), place(right.anchor)) else {
                    return Ok(false);
                };
                let left = self.words.value(&left.attribute, here)?;
                comparison.holds([left, self.words.value(&right.attribute, there)?])
            }
            Check::Distance(Distance { between: [first, second], orderings, words }) => place(*first)
                .zip(place(*second))
                .is_some_and(|(first, second)| orderings.contains(&first.abs_diff(second).cmp(words))),
        })
    }
}
