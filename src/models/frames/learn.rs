//! From the segments to the dictionary: count the clauses, run the rounds, choose the examples.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::ops::Range;

use foldhash::HashMap;

use super::clauses::{Phrase, clauses};
use super::estimate::{Counted, Entry, Estimate, ONE, Totals};
use super::pattern::{MAX_DEPENDENTS, Pattern, link};
use super::shapes::{Chain, Shapes};
use super::{examples, stored};
use crate::models::Learning;
use crate::models::commonest::commonest;
use crate::models::sweep::{Chunker, sweep};
use crate::store::{Key, Merged};
use crate::{Error, Event, Result};

/// The most patterns that enter the rounds. It bounds the memory, whatever the corpus.
const MAX_PATTERNS: usize = 3_000_000;
const CLAUSES_AT_ONCE: usize = 1 << 17;

pub(super) fn chain(clause: &[Phrase]) -> Chain {
    let mut chain = Chain::default();
    for (at, [head, next]) in clause.array_windows().enumerate() {
        (chain.heads[at], chain.links[at]) = (head.term, link(next.link));
    }
    chain
}

/// Reports each clause of a sentence with its chain, in which the sentence's tree settles what it can.
pub(super) fn chains(
    chunker: &mut Chunker<'_>,
    sentence: Range<usize>,
    mut report: impl FnMut(&[Phrase], Chain),
) {
    let links = chunker.links(sentence.clone()).unwrap_or_default().iter();
    let mut arcs: Vec<[u32; 2]> = links.map(|link| [link.dependent.position, link.head.position]).collect();
    arcs.sort_unstable();
    clauses(chunker, sentence, MAX_DEPENDENTS, |clause| {
        let mut chain = chain(clause);
        for (at, phrase) in clause.iter().enumerate().skip(1) {
            let governs = |head: &Phrase| arcs.binary_search(&[phrase.position, head.position]).is_ok();
            chain.settled[at - 1] = clause[..at].iter().rposition(governs).map_or(0, |head| head as u8 + 1);
        }
        report(clause, chain)
    });
}

/// The last phrase's pattern, which is the same in every variant.
pub(super) fn last_pattern(clause: &[Phrase], separately: bool) -> Option<Pattern> {
    clause.last().filter(|last| last.governs && !separately).map(|last| Pattern::new(last.term, []))
}

/// What one segment shows.
#[derive(Default)]
struct Census {
    totals: Totals,
    ambiguous: Vec<Counted>,
    /// For each pattern, its certain occurrences, and its weight in the other clauses while all
    /// their variants weigh the same.
    patterns: HashMap<Pattern, (u64, u64)>,
    wrong_as_last: HashMap<Pattern, u64>,
}

impl Census {
    fn take(mut chunker: Chunker<'_>, shapes: &Shapes, separately: bool) -> Census {
        let (mut census, mut ambiguous) = (Census::default(), HashMap::<Chain, u32>::default());
        for sentence in chunker.passage.sentences() {
            chains(&mut chunker, sentence, |clause, chain| {
                let shape = shapes.of(&chain);
                census.totals.clauses += 1;
                census.totals.variants += shape.variants.len() as u64;
                let mut certain = |pattern| census.patterns.entry(pattern).or_default().0 += 1;
                last_pattern(clause, separately).into_iter().for_each(&mut certain);
                if let Some(last) = last_pattern(clause, separately).filter(|_| shape.variants.len() > 1) {
                    *census.wrong_as_last.entry(last).or_default() += shape.variants.len() as u64 - 1;
                }
                match shape.variants.len() {
                    1 => shape.slots.iter().for_each(|slot| certain(slot.pattern(&chain))),
                    _ => *ambiguous.entry(chain).or_default() += 1,
                }
            });
        }
        for (chain, count) in ambiguous {
            let shape = shapes.of(&chain);
            for (slot, uses) in shape.slots.iter().zip(&shape.uses) {
                let weight = uses * ONE / shape.variants.len() as u64;
                census.patterns.entry(slot.pattern(&chain)).or_default().1 += weight * u64::from(count);
            }
            census.ambiguous.push(Counted { chain, count });
        }
        census
    }
}

/// The ambiguous clauses, in a file that has no name and so cannot be left behind.
struct Spool {
    file: File,
    records: usize,
    clauses: u64,
}

impl Spool {
    fn append(&mut self, clauses: &[Counted]) -> std::io::Result<()> {
        self.records += clauses.len();
        self.clauses += clauses.iter().map(|clause| u64::from(clause.count)).sum::<u64>();
        self.file.write_all(bytemuck::cast_slice(clauses))
    }

    /// Runs a round, and gives the mean weight of a clause's best variant.
    fn round(&mut self, estimate: &mut Estimate) -> std::io::Result<f64> {
        let (mut clauses, mut best) = (Vec::new(), 0);
        self.file.rewind()?;
        estimate.begin_round();
        for first in (0..self.records).step_by(CLAUSES_AT_ONCE) {
            clauses.resize(CLAUSES_AT_ONCE.min(self.records - first), bytemuck::Zeroable::zeroed());
            self.file.read_exact(bytemuck::cast_slice_mut(&mut clauses))?;
            best += estimate.count(&clauses);
        }
        estimate.end_round();
        Ok(best as f64 / ONE as f64 / self.clauses.max(1) as f64)
    }
}

fn count_clauses(learning: &mut Learning<'_>) -> Result<(Estimate, Spool)> {
    let (root, settings, memory) = (learning.index.root(), learning.options.frames, learning.options.memory);
    let file = tempfile::tempfile_in(root).map_err(Error::at(root))?;
    let (mut spool, mut totals) = (Spool { file, records: 0, clauses: 0 }, Totals::default());
    let [mut all, mut certain, mut wrong] =
        ["patterns-all", "patterns-certain", "patterns-wrong"].map(|name| learning.sorter(name, memory / 16));
    let shapes = Shapes::new(settings.separately);
    let read = |chunker: Chunker<'_>| Census::take(chunker, &shapes, settings.separately);
    sweep(learning, "reading clauses", read, |_, census| {
        totals.clauses += census.totals.clauses;
        totals.variants += census.totals.variants;
        for (pattern, (count, weight)) in census.patterns {
            all.add(Key::of(pattern.0), count * ONE + weight)?;
            if count > 0 {
                certain.add(Key::of(pattern.0), count)?;
            }
        }
        census.wrong_as_last.into_iter().try_for_each(|(last, count)| wrong.add(Key::of(last.0), count))?;
        spool.append(&census.ambiguous).map_err(Error::at(root))
    })?;
    let (all, certain, wrong) = (all.finish()?, certain.finish()?, wrong.finish()?);
    // What is below ε now would be dropped after the first round.
    let rows = Merged::new(all, None)?.map(|row| row.map(|(key, weight)| (Pattern(key.ids()), weight)));
    let patterns = commonest(
        rows,
        (settings.epsilon * ONE as f64) as u64,
        learning.limit("combinations", MAX_PATTERNS),
    )?;
    let entries = patterns.into_iter().map(|(pattern, _)| Entry::new(pattern)).collect();
    let mut estimate = Estimate::new(entries, totals, settings);
    let mut fill = |runs, field: fn(&mut Entry) -> &mut u64| -> Result<()> {
        for row in Merged::new(runs, None)? {
            let (key, count) = row?;
            if let Some(at) = estimate.find(Pattern(key.ids())) {
                *field(&mut estimate.entries[at]) = count;
            }
        }
        Ok(())
    };
    fill(certain, |entry| &mut entry.certain)?;
    fill(wrong, |entry| &mut entry.wrong_as_last)?;
    Ok((estimate, spool))
}

pub(crate) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let settings = learning.options.frames;
    settings.check()?;
    let (mut estimate, mut spool) = count_clauses(learning)?;
    for round in 1..=settings.rounds {
        let best = spool.round(&mut estimate).map_err(Error::at(learning.index.root()))?;
        (learning.report)(Event::Note(format!(
            "frames, round {round}: {} combinations; in {} ambiguous clauses the best variant weighs {best:.3}",
            estimate.entries.len(),
            spool.clauses
        )));
    }
    drop(spool);
    let examples = examples::choose(learning, &estimate)?;
    stored::write(learning, &estimate, examples)
}
