//! Choosing examples. A pattern's occurrences are cut into ten runs of equal weight, in the order of
//! the corpus, and each run gives its best.

use super::clauses::{Phrase, clauses};
use super::estimate::{Estimate, ONE, Weighing};
use super::learn::{chain, last_pattern};
use super::pattern::{Link, MAX_DEPENDENTS, Pattern};
use crate::Result;
use crate::models::Learning;
use crate::models::sweep::{Chunker, sweep};
use crate::store::{Key, Merged, Sorter};

pub(super) const MAX_EXAMPLES: usize = 10;
/// Among equal weights, the sentence nearest to this many words is the easiest to read.
const IDEAL_WORDS: usize = 16;

/// An occurrence of a pattern in the best variant of a clause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Occurrence {
    pub position: u64,
    /// From the head to the last dependent.
    pub words: u8,
    /// The variant's weight, in 255ths.
    pub weight: u8,
    readability: u8,
    /// For each link in the order of the text, three bits: its place among the pattern's links.
    pub order: u32,
}

impl Occurrence {
    fn merit(&self) -> u16 {
        u16::from_be_bytes([self.weight, self.readability])
    }

    /// Rows sort by entry, then best first.
    fn add_to(&self, sorter: &mut Sorter, entry: usize) -> Result<()> {
        let [high, low] = [(self.position >> 32) as u32, self.position as u32];
        let key = Key::of([entry as u32, (!self.merit()).into(), high, low]);
        sorter.add(key, u64::from(self.order) << 8 | u64::from(self.words))
    }

    fn of_row((key, value): (Key, u64)) -> (usize, Occurrence) {
        let [entry, merit, high, low] = key.ids();
        let [weight, readability] = (!merit as u16).to_be_bytes();
        let position = u64::from(high) << 32 | u64::from(low);
        (
            entry as usize,
            Occurrence { position, words: value as u8, weight, readability, order: (value >> 8) as u32 },
        )
    }
}

fn order(pattern: Pattern, links: impl DoubleEndedIterator<Item = Link>) -> u32 {
    links.rfold(0, |code, link| code << 3 | pattern.links().take_while(|&other| other != link).count() as u32)
}

/// The pattern's links as an [`Occurrence::order`] arranges them.
pub(super) fn in_order(pattern: Pattern, order: u32) -> impl Iterator<Item = Link> {
    (0..pattern.links().count()).filter_map(move |at| pattern.links().nth((order >> (3 * at) & 7) as usize))
}

fn occurrences(mut chunker: Chunker<'_>, estimate: &Estimate, separately: bool) -> Vec<(u32, Occurrence)> {
    let (mut found, mut weighing) = (Vec::new(), Weighing::default());
    for sentence in chunker.passage.sentences() {
        let readability = 255usize.saturating_sub(sentence.len().abs_diff(IDEAL_WORDS)) as u8;
        clauses(&mut chunker, sentence, MAX_DEPENDENTS, |clause| {
            let chain = chain(clause);
            let shape = estimate.weigh(&chain, &mut weighing);
            let (best, weight) = weighing.best();
            let mut note = |entry: usize, first: &Phrase, last: &Phrase, order| {
                let words = (last.position - first.position + 1).min(255) as u8;
                let (position, weight) = (first.position.into(), (weight * 255.0).round() as u8);
                found.push((entry as u32, Occurrence { position, words, weight, readability, order }));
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

/// The examples of each entry, by its place, best first.
pub(super) fn choose(
    learning: &mut Learning<'_>,
    estimate: &Estimate,
) -> Result<impl Iterator<Item = Result<(usize, Occurrence)>> + use<>> {
    let mut chosen = learning.sorter("frame-examples", learning.options.memory / 16);
    // For each entry: the weight that is behind us, and the best occurrence of the current run.
    let mut runs = vec![(0, Occurrence::default()); estimate.entries.len()];
    let separately = learning.options.frames.separately;
    let read = |chunker: Chunker<'_>| occurrences(chunker, estimate, separately);
    sweep(learning, "choosing examples", read, |start, found| {
        for (entry, occurrence) in found.into_iter().map(|(entry, found)| (entry as usize, found)) {
            let (behind, best) = &mut runs[entry];
            if best.words == 0 || occurrence.merit() > best.merit() {
                *best = Occurrence { position: start + occurrence.position, ..occurrence };
            }
            let length = estimate.entries[entry].mass().div_ceil(MAX_EXAMPLES as u64).max(1);
            let run = *behind / length;
            *behind += u64::from(occurrence.weight) * ONE / 255;
            if run + 1 < MAX_EXAMPLES as u64 && *behind / length > run {
                std::mem::take(best).add_to(&mut chosen, entry)?;
            }
        }
        Ok(())
    })?;
    for (entry, (_, best)) in runs.into_iter().enumerate().filter(|(_, (_, best))| best.words > 0) {
        best.add_to(&mut chosen, entry)?;
    }
    Ok(Merged::new(chosen.finish()?, None)?.map(|row| row.map(Occurrence::of_row)))
}
