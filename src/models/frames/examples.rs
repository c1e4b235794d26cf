//! Choosing examples. A pattern's occurrences are cut into ten runs of equal weight, in the order of
//! the corpus, and each run gives its best.

use super::clauses::Phrase;
use super::estimate::{Estimate, ONE, Weighing};
use super::learn::{chains, last_pattern};
use super::pattern::{Link, Pattern};
use crate::Result;
use crate::models::Learning;
use crate::models::sweep::{Chunker, sweep};
use crate::store::{ANY, Key, Merged, Sorter};

pub(crate) const MAX_EXAMPLES: usize = 10;
/// Among equal weights, the sentence nearest to this many words is the easiest to read.
const IDEAL_WORDS: usize = 16;

/// An occurrence of a pattern in the best variant of a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Occurrence {
    pub position: u64,
    /// From the head to the last dependent.
    pub words: u8,
    /// The variant's weight, in 255ths.
    pub weight: u8,
    readability: u8,
}

impl Occurrence {
    fn merit(&self) -> u16 {
        u16::from_be_bytes([self.weight, self.readability])
    }

    /// Rows sort by entry, then best first.
    fn add_to(&self, sorter: &mut Sorter, entry: usize) -> Result<()> {
        let [high, low] = [(self.position >> 32) as u32, self.position as u32];
        let key = Key::of([entry as u32, (!self.merit()).into(), high, low]);
        sorter.add(key, self.words.into())
    }

    fn of_row((key, value): (Key, u64)) -> (usize, Occurrence) {
        let [entry, merit, high, low] = key.ids();
        let [weight, readability] = (!merit as u16).to_be_bytes();
        let position = u64::from(high) << 32 | u64::from(low);
        (entry as usize, Occurrence { position, words: value as u8, weight, readability })
    }
}

/// For each link in the order of the text, three bits: its position among the pattern's links.
fn order(pattern: Pattern, links: impl DoubleEndedIterator<Item = Link>) -> u32 {
    links.rfold(0, |code, link| code << 3 | pattern.links().take_while(|&other| other != link).count() as u32)
}

/// The pattern's links as an [`order`] arranges them.
pub(super) fn in_order(pattern: Pattern, order: u32) -> impl Iterator<Item = Link> {
    (0..pattern.links().count()).filter_map(move |at| pattern.links().nth((order >> (3 * at) & 7) as usize))
}

/// Each with its entry's position and its [`order`].
fn occurrences(
    mut chunker: Chunker<'_>,
    estimate: &Estimate,
    separately: bool,
) -> Vec<(u32, u32, Occurrence)> {
    let (mut found, mut weighing) = (Vec::new(), Weighing::default());
    for sentence in chunker.passage.sentences() {
        let readability = 255usize.saturating_sub(sentence.len().abs_diff(IDEAL_WORDS)) as u8;
        chains(&mut chunker, sentence, |clause, chain| {
            let shape = estimate.weigh(&chain, &mut weighing);
            let (best, weight) = weighing.best();
            let mut note = |entry: usize, first: &Phrase, last: &Phrase, order| {
                let words = (last.position - first.position + 1).min(255) as u8;
                let (position, weight) = (first.position.into(), (weight * 255.0).round() as u8);
                found.push((entry as u32, order, Occurrence { position, words, weight, readability }));
            };
            for slot in shape.variants[best].iter().map(|&slot| usize::from(slot)) {
                let (Some(entry), slot) = (weighing.found[slot], shape.slots[slot]) else { continue };
                let head = &clause[usize::from(slot.head)];
                let last = slot.dependents().next_back().map_or(head, |at| &clause[at + 1]);
                let links = slot.dependents().map(|at| chain.links[at]);
                note(entry, head, last, order(estimate.entries[entry].pattern, links));
            }
            let entry = last_pattern(clause, separately).and_then(|pattern| estimate.find(pattern));
            if let Some((entry, last)) = entry.zip(clause.last()) {
                note(entry, last, last, 0);
            }
        });
    }
    found
}

/// How far the choice has come for one entry.
#[derive(Clone, Copy, Default)]
struct Choice {
    /// The weight of the occurrences so far.
    behind: u64,
    /// Of the current run.
    best: Option<Occurrence>,
    /// The order that leads in a Boyer-Moore majority vote, and its lead.
    order: u32,
    lead: u32,
}

pub(super) struct Examples<Rows> {
    /// For each entry, the order of most of its occurrences, or `ANY` if no best variant has it.
    pub orders: Vec<u32>,
    /// The examples, each after its entry's position, best first.
    pub rows: Rows,
}

pub(super) fn choose(
    learning: &mut Learning<'_>,
    estimate: &Estimate,
) -> Result<Examples<impl Iterator<Item = Result<(usize, Occurrence)>> + use<>>> {
    let mut chosen = learning.sorter("frame-examples", learning.options.memory / 16);
    let mut choices = vec![Choice { order: ANY, ..Choice::default() }; estimate.entries.len()];
    let separately = learning.options.frames.separately;
    let read = |chunker: Chunker<'_>| occurrences(chunker, estimate, separately);
    sweep(learning, "choosing examples", read, |start, found| {
        for (entry, order, occurrence) in found {
            let (entry, choice) = (entry as usize, &mut choices[entry as usize]);
            if choice.lead == 0 {
                choice.order = order;
            }
            choice.lead = choice.lead.saturating_add_signed(if choice.order == order { 1 } else { -1 });
            if choice.best.is_none_or(|best| occurrence.merit() > best.merit()) {
                choice.best = Some(Occurrence { position: start + occurrence.position, ..occurrence });
            }
            let length = estimate.entries[entry].mass().div_ceil(MAX_EXAMPLES as u64).max(1);
            let run = choice.behind / length;
            choice.behind += u64::from(occurrence.weight) * ONE / 255;
            let ends_run = run + 1 < MAX_EXAMPLES as u64 && choice.behind >= (run + 1) * length;
            if let Some(best) = choice.best.take_if(|_| ends_run) {
                best.add_to(&mut chosen, entry)?;
            }
        }
        Ok(())
    })?;
    for (entry, choice) in choices.iter().enumerate() {
        choice.best.map_or(Ok(()), |best| best.add_to(&mut chosen, entry))?;
    }
    let orders = choices.iter().map(|choice| choice.order).collect();
    Ok(Examples { orders, rows: Merged::new(chosen.finish()?, None)?.map(|row| row.map(Occurrence::of_row)) })
}
