//! Matching a relation query in one segment.
//!
//! The postings narrow the segment to a window, and give each step a bitmap. From each word of the rarest
//! step, the heads lead up to a candidate for the top; there the steps are matched by backtracking.

use std::ops::Range;

use foldhash::HashSet;

use super::bitmap::Bitmap;
use super::check::{Bindings, Checker};
use super::lists::Lists;
use super::matches::{Match, Visitor};
use super::relations::{RelationPlan, Step};
use super::window::{Window, is_within};
use crate::query::attributes::{Words, column};
use crate::query::search::Stop;
use crate::store::{ColumnReader, Segment, set_bits};
use crate::text::Arc;
use crate::{Error, Result};

/// The dependents that are tried under one top word.
const MAX_TRIES: usize = 200_000;
/// About how much longer it takes to list a word's dependents than to look up its head.
const DESCENT_COST: usize = 12;
const NO_WORD: u32 = u32::MAX;

/// What the steps ask of a word by itself.
struct Tests<'a> {
    plan: &'a RelationPlan<'a>,
    segment: &'a Segment,
    within: Option<&'a [Range<u32>]>,
    stop: &'a Stop,
    window: Window,
    /// One for each selection.
    bits: Vec<Bitmap>,
    /// For each arrow's type, whether it takes each of the segment's DEPRELs.
    relations: Vec<Vec<bool>>,
}

impl Tests<'_> {
    #[inline]
    fn fits(&self, step: &Step, position: u32, arc: Arc) -> bool {
        let has = |slot: usize| {
            self.window
                .rank(position as usize / 64)
                .is_some_and(|rank| self.bits[slot][rank] >> (position % 64) & 1 == 1)
        };
        step.relation
            .is_none_or(|relation| self.relations[relation].get(arc.relation as usize) == Some(&true))
            && step.slot.is_none_or(has)
    }

    fn candidates(&self, step: &Step) -> usize {
        let ones = |slot: usize| {
            self.bits[slot][..self.window.len()].iter().map(|cell| cell.count_ones() as usize).sum()
        };
        step.slot.map_or(self.window.len() * 64, ones)
    }

    /// Calls `found` with the top word above each word that fits the step `from`, if those between fit too.
    #[inline]
    fn climb(&self, from: usize, arcs: &ColumnReader<'_, Arc>, mut found: impl FnMut(u32)) -> Result<()> {
        let (steps, words) = (&self.plan.steps, self.segment.text.words());
        for rank in 0..self.window.len() {
            self.stop.check_at(rank)?;
            let cell = steps[from].slot.map_or(u64::MAX, |slot| self.bits[slot][rank]);
            let base = self.window.cell(rank) as u32 * 64;
            for bit in set_bits(cell) {
                let (mut step, mut position) = (from, base + bit);
                while position < words {
                    // Most queries ask nothing about the top word's own arc.
                    let is_asked = step > 0 || self.plan.is_root;
                    let arc = if is_asked { arcs.get(position)? } else { Arc::NONE };
                    if !self.fits(&steps[step], position, arc) {
                        break;
                    }
                    if step == 0 {
                        if (!is_asked || arc.offset == 0) && is_within(self.within, position) {
                            found(position);
                        }
                        break;
                    }
                    if arc.offset == 0 || !arc.is_attached() {
                        break;
                    }
                    (step, position) = (steps[step].head, position.wrapping_add_signed(arc.offset.into()));
                }
            }
        }
        Ok(())
    }
}

/// One sentence's tree, from the heads down.
#[derive(Default)]
struct Tree {
    positions: Range<u32>,
    arcs: Vec<Arc>,
    /// By word, counted from the sentence's start: its first dependent, and the next of its head's.
    first: Vec<u32>,
    next: Vec<u32>,
}

impl Tree {
    fn load(&mut self, positions: Range<u32>, arcs: &ColumnReader<'_, Arc>) -> Result<()> {
        self.arcs.clear();
        for position in positions.clone() {
            self.arcs.push(arcs.get(position)?);
        }
        self.first.clear();
        self.first.resize(positions.len(), NO_WORD);
        self.next.resize(positions.len(), NO_WORD);
        for (word, arc) in self.arcs.iter().enumerate().rev() {
            if let Some(head) = arc.head(word, &(0..positions.len())).filter(|_| arc.is_attached()) {
                self.next[word] = std::mem::replace(&mut self.first[head], word as u32);
            }
        }
        self.positions = positions;
        Ok(())
    }

    /// The positions of a word's dependents, with their arcs.
    fn dependents(&self, head: u32) -> impl Iterator<Item = (u32, Arc)> {
        let some = |word: Option<&u32>| word.copied().filter(|&word| word != NO_WORD);
        let first = some(self.first.get(head.wrapping_sub(self.positions.start) as usize));
        std::iter::successors(first, move |&word| some(self.next.get(word as usize)))
            .map(|word| (self.positions.start + word, self.arcs[word as usize]))
    }
}

/// Is told of each way to give words to all the steps, and says whether to go on.
type Found<'f, 'a> = dyn FnMut(&mut Checker<'a>, &[u32], &Bindings) -> Result<bool> + 'f;

struct Backtracker<'a, 't> {
    tests: &'t Tests<'a>,
    tree: &'t Tree,
    checker: &'t mut Checker<'a>,
    tries: usize,
}

impl<'a> Backtracker<'a, '_> {
    /// Tries each dependent of `head` for the step after `words`. False if `found` has had enough.
    fn descend(
        &mut self,
        steps: &[Step],
        head: u32,
        words: &mut Vec<u32>,
        bindings: Bindings,
        found: &mut Found<'_, 'a>,
    ) -> Result<bool> {
        let step = &steps[words.len()];
        for (position, arc) in self.tree.dependents(head) {
            self.tries += 1;
            self.tests.stop.check_at(self.tries)?;
            if self.tries > MAX_TRIES {
                return Err(Error::TooLarge(format!(
                    "the arrows can be placed in more than {MAX_TRIES} ways under one word; give them types, or use fewer"
                )));
            }
            if self.tests.fits(step, position, arc)
                && step.twin.is_none_or(|twin| words[twin] < position)
                && !words.contains(&position)
                && !self.take(steps, position, words, bindings, found)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Gives the next step the word at `position`, and goes on to the others.
    fn take(
        &mut self,
        steps: &[Step],
        position: u32,
        words: &mut Vec<u32>,
        bindings: Bindings,
        found: &mut Found<'_, 'a>,
    ) -> Result<bool> {
        let step = &steps[words.len()];
        let relative = step.slot.map_or(&[][..], |slot| &self.tests.plan.selections[slot].checks.relative);
        if !self.checker.all(relative, position, &bindings)? {
            return Ok(true);
        }
        let bindings = bindings.with(step.labels, position);
        words.push(position);
        let mut lacks_all = true;
        for absent in &step.absent {
            lacks_all = lacks_all
                && self.descend(
                    &absent.steps,
                    words[absent.head],
                    &mut Vec::new(),
                    bindings,
                    &mut |_, _, _| Ok(false),
                )?;
        }
        let goes_on = match steps.get(words.len()) {
            _ if !lacks_all => true,
            Some(next) => self.descend(steps, words[next.head], words, bindings, found)?,
            None => found(self.checker, words, &bindings)?,
        };
        words.pop();
        Ok(goes_on)
    }
}

impl RelationPlan<'_> {
    /// `None` if the segment can have no match.
    fn tests<'a>(
        &'a self,
        segment: &'a Segment,
        within: Option<&'a [Range<u32>]>,
        stop: &'a Stop,
    ) -> Result<Option<(Tests<'a>, ColumnReader<'a, Arc>)>> {
        stop.check()?;
        let Some(arcs) = segment.text.arcs() else { return Ok(None) };
        let mut lists = Lists::new(self.vocabulary, segment, &self.selections);
        let mut window = Window::new(segment.text.words(), within);
        for &slot in &self.needs {
            window = window.around(&lists.postings(slot), |position| segment.text.sentence_at(position));
            if window.is_empty() {
                return Ok(None);
            }
        }
        let bits = lists.all_bits(&window, stop)?;
        let labels = || arcs.labels().iter().map(column);
        let relations = self.relations.iter().map(|name| labels().map(|label| name.matches(label)).collect());
        Ok(Some((
            Tests { plan: self, segment, within, stop, window, bits, relations: relations.collect() },
            arcs,
        )))
    }

    pub fn count(&self, segment: &Segment, within: Option<&[Range<u32>]>, stop: &Stop) -> Result<u64> {
        let Some((tests, arcs)) = self.tests(segment, within, stop)? else { return Ok(0) };
        let (last, mut count) = (self.steps.len() - 1, 0);
        let fewest = self.steps.iter().map(|step| tests.candidates(step)).min().unwrap_or(0);
        if self.is_bare_chain() && tests.candidates(&self.steps[last]) <= DESCENT_COST * fewest {
            tests.climb(last, &arcs, |_| count += 1)?;
        } else {
            self.match_tops(&tests, &arcs, &mut |_| {
                count += 1;
                Ok(true)
            })?;
        }
        Ok(count)
    }

    pub fn visit(
        &self,
        segment: &Segment,
        within: Option<&[Range<u32>]>,
        stop: &Stop,
        visit: &mut Visitor<'_>,
    ) -> Result<()> {
        let Some((tests, arcs)) = self.tests(segment, within, stop)? else { return Ok(()) };
        self.match_tops(&tests, &arcs, visit)
    }

    fn match_tops(
        &self,
        tests: &Tests<'_>,
        arcs: &ColumnReader<'_, Arc>,
        visit: &mut Visitor<'_>,
    ) -> Result<()> {
        // A step below the top also sifts by its arrow.
        let cost = |&step: &usize| tests.candidates(&self.steps[step]) * if step == 0 { 4 } else { 1 };
        let mut tops = Vec::new();
        tests.climb((0..self.steps.len()).min_by_key(cost).unwrap_or(0), arcs, |top| tops.push(top))?;
        tops.sort();
        tops.dedup();
        let (mut tree, mut words, mut seen) = (Tree::default(), Vec::new(), HashSet::default());
        let (mut checker, is_chain) =
            (Checker::new(Words::new(self.vocabulary, tests.segment)), self.is_chain());
        for (number, top) in tops.into_iter().enumerate() {
            // A top word may take as long as hundreds of quick steps.
            tests.stop.check_at(number * 256)?;
            if !tree.positions.contains(&top) {
                tree.load(tests.segment.text.sentence_at(top), arcs)?;
            }
            seen.clear();
            let mut found = |checker: &mut Checker<'_>, words: &[u32], labels: &Bindings| {
                // A dependent stands for its relation, so a set of words is a set of relations.
                let mut is_new = || {
                    let mut set = words.to_vec();
                    set.sort_unstable();
                    seen.insert(set)
                };
                if checker.all(&self.conditions, top, labels)? && (is_chain || is_new()) {
                    return visit(&Match { span: top..top + 1, words, labels: *labels });
                }
                Ok(true)
            };
            let mut backtracker = Backtracker { tests, tree: &tree, checker: &mut checker, tries: 0 };
            if !backtracker.take(&self.steps, top, &mut words, Bindings::at(top), &mut found)? {
                break;
            }
        }
        Ok(())
    }
}
