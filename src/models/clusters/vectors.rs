//! Counting the dependencies, and the vector of words that each position keeps.

use foldhash::HashMap;

use super::Weighting;
use super::dependencies::dependencies;
use super::position::{Position, spelling};
use super::stored::{DEPENDENCIES, TOTALS};
use crate::Result;
use crate::models::Learning;
use crate::models::commonest::commonest;
use crate::models::sweep::{Chunker, sweep};
use crate::store::{ANY, Key, Merged, Run, Vocabulary};
use crate::text::{Class, TermId};

/// The limits bound time and memory, whatever the corpus.
const MAX_POSITIONS: usize = 250_000;
const MAX_WORDS: usize = 200;
/// Positions whose totals are held, to tell how far above chance a dependency is.
const MAX_TOTALS: usize = 800_000;
const LEAST_OCCURRENCES: u64 = 3;
/// A word enters a vector if more than one in this many occurrences is safe, or if [`ENOUGH_SAFE`] are.
const ONE_SAFE_IN: u64 = 8;
const ENOUGH_SAFE: u64 = 8;
/// In a sorted run, the bits above a count sum the safe occurrences, up to enough from each segment.
const COUNT_BITS: u32 = 40;

/// Dunning's log-likelihood ratio, or 0 if the two meet no more often than chance would have it.
pub(super) fn likelihood_ratio(both: u64, first: u64, second: u64, total: u64) -> f64 {
    let [both, first, second, total] = [both, first, second, total].map(|count| count as f64);
    if both * total <= first * second {
        return 0.0;
    }
    let cells = [
        (both, first * second),
        (first - both, first * (total - second)),
        (second - both, (total - first) * second),
        (total - first - second + both, (total - first) * (total - second)),
    ];
    let filled = cells.into_iter().filter(|&(observed, _)| observed > 0.0);
    2.0 * filled.map(|(observed, margins)| observed * (observed * total / margins).ln()).sum::<f64>()
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Filler {
    pub word: u32,
    pub count: u32,
    /// The likelihood ratio of the dependency among those of its relation.
    pub strength: f32,
}

/// The occurrences of a word or a position, and how many different partners it has.
#[derive(Clone, Copy, Default)]
pub(super) struct Spread {
    pub total: u64,
    partners: u32,
}

impl Spread {
    fn add(&mut self, count: u64) {
        self.total += count;
        self.partners += 1;
    }

    fn dispersion(self) -> f64 {
        self.total as f64 / f64::from(self.partners.max(1))
    }
}

/// Positions are numbered by spelling, and words from the rarest, so that ties fall the same way
/// however the index was built.
pub(super) struct Vectors {
    pub positions: Vec<(Position, Spread)>,
    pub words: Vec<(TermId, Spread)>,
    /// For each position, in the order of the words' numbers.
    pub fillers: Vec<Vec<Filler>>,
}

impl Vectors {
    /// Each position as weighted words.
    pub fn of_positions(&self, weighting: Weighting) -> Vec<Vec<(u32, f32)>> {
        let rows = self.fillers.iter().zip(&self.positions).map(|(fillers, (_, own))| {
            let weight = |filler: &Filler| {
                weighting.weigh(filler.count, own.total, self.words[filler.word as usize].1.dispersion())
            };
            fillers.iter().map(|filler| (filler.word, weight(filler))).collect()
        });
        rows.collect()
    }

    /// For each word, the `limit` positions in which `merit` is highest, best first.
    pub fn best_positions(
        &self,
        limit: usize,
        merit: impl Fn(usize, &Filler) -> f32,
    ) -> Vec<Vec<(u32, f32)>> {
        let rows = self
            .fillers
            .iter()
            .enumerate()
            .flat_map(|(at, fillers)| fillers.iter().map(move |filler| (at, filler)));
        super::nearest::transposed(
            rows.map(|(at, filler)| (at as u32, filler.word, merit(at, filler))),
            self.words.len(),
            limit,
        )
    }

    /// Each word as weighted positions.
    pub fn of_words(&self, weighting: Weighting) -> Vec<Vec<(u32, f32)>> {
        self.best_positions(MAX_WORDS, |at, filler| {
            weighting.weigh(
                filler.count,
                self.words[filler.word as usize].1.total,
                self.positions[at].1.dispersion(),
            )
        })
    }
}

fn keep_strongest(fillers: &mut Vec<Filler>, vocabulary: &Vocabulary) {
    if fillers.len() > MAX_WORDS {
        let spelled = |filler: &Filler| spelling(TermId(filler.word), vocabulary);
        fillers.select_nth_unstable_by(MAX_WORDS, |a, b| {
            b.strength.total_cmp(&a.strength).then_with(|| spelled(a).cmp(&spelled(b)))
        });
        fillers.truncate(MAX_WORDS);
    }
}

/// Sorted runs of the dependencies, from their heads, and of the totals of positions and words.
fn count(learning: &mut Learning<'_>) -> Result<[Vec<Run>; 2]> {
    let (vocabulary, memory) = (learning.index.vocabulary(), learning.options.memory);
    let [mut rows, mut totals] = [DEPENDENCIES, TOTALS].map(|name| learning.sorter(name, memory / 16));
    let read = |mut chunker: Chunker<'_>| {
        let (mut keys, mut rows, mut totals) = (Vec::new(), Vec::new(), HashMap::<[u32; 2], u64>::default());
        for sentence in chunker.passage.sentences() {
            dependencies(&mut chunker, sentence, |dependency, is_safe| {
                let [head, location] = dependency.positions()[0].0.key();
                keys.push(Key::of([head, location, dependency.dependent.0, is_safe.into()]));
            });
        }
        keys.sort_unstable();
        for equal in keys.chunk_by(|a, b| a.ids::<4>()[..3] == b.ids::<4>()[..3]) {
            let ([head, location, dependent, _], count) = (equal[0].ids(), equal.len() as u64);
            let safe =
                equal.iter().rev().take(ENOUGH_SAFE as usize).filter(|key| key.ids::<4>()[3] == 1).count()
                    as u64;
            let up = Position::of_key([head, location]).mirror(TermId(dependent), vocabulary);
            for key in [[head, location], up.key()] {
                *totals.entry(key).or_default() += count;
            }
            rows.push((Key::of([head, location, dependent]), safe << COUNT_BITS | count));
        }
        (rows, totals)
    };
    sweep(learning, "reading dependencies", read, |_, (found, sums)| {
        found.into_iter().try_for_each(|(key, count)| rows.add(key, count))?;
        sums.into_iter().try_for_each(|(key, count)| totals.add(Key::of(key), count))
    })?;
    Ok([rows.finish()?, totals.finish()?])
}

struct Totals {
    of_positions: Vec<([u32; 2], u64)>,
    /// By the relation and the class of its head.
    of_relations: HashMap<(u32, Class), u64>,
}

fn store_totals(learning: &mut Learning<'_>, runs: Vec<Run>) -> Result<Totals> {
    let (vocabulary, mut table) = (learning.index.vocabulary(), learning.table(TOTALS)?);
    let (mut of_relations, mut word_total, mut all) = (HashMap::default(), 0, 0);
    let mut rows =
        Merged::new(runs, None)?.map(|row| row.map(|(key, count)| (key.ids::<2>(), count))).peekable();
    let stored = std::iter::from_fn(|| {
        Some(rows.next()?.and_then(|(key, count)| {
            table.put_count(&key, count)?;
            (word_total, all) = (word_total + count, all + count);
            if !matches!(rows.peek(), Some(Ok((next, _))) if next[0] == key[0]) {
                table.put_count(&[key[0], ANY], std::mem::take(&mut word_total))?;
            }
            let Position { word, relation, .. } = Position::of_key(key);
            if !relation.is_inverse() {
                *of_relations.entry((relation.0, vocabulary.class(word))).or_default() += count;
            }
            Ok((key, count))
        }))
    });
    let of_positions = commonest(stored, 2, learning.limit("totals of positions", MAX_TOTALS))?;
    table.put_count(&[ANY, ANY], all)?;
    table.finish().map(|()| Totals { of_positions, of_relations })
}

/// Reads the corpus, stores its dependencies and totals, and gives the commonest positions, each
/// with the words that are most strongly tied to it.
pub(super) fn read(learning: &mut Learning<'_>) -> Result<Vectors> {
    let vocabulary = learning.index.vocabulary();
    let [rows, totals] = count(learning)?;
    let Totals { of_positions, of_relations } = store_totals(learning, totals)?;
    let chosen = commonest(
        of_positions.iter().copied().map(Ok),
        LEAST_OCCURRENCES,
        learning.limit("positions", MAX_POSITIONS),
    )?;
    let mut positions: Vec<_> =
        chosen.into_iter().map(|(key, _)| (Position::of_key(key), Spread::default())).collect();
    positions.sort_unstable_by_key(|(position, _)| position.spelling(vocabulary));
    let mut known: HashMap<_, _> =
        of_positions.into_iter().map(|(key, total)| (key, (total, None))).collect();
    for (number, (position, _)) in (0u32..).zip(&positions) {
        known.entry(position.key()).and_modify(|known| known.1 = Some(number));
    }
    let mut fillers = vec![Vec::new(); positions.len()];
    let (mut words, mut table) =
        (vec![Spread::default(); vocabulary.terms.len()], learning.table(DEPENDENCIES)?);
    for row in Merged::new(rows, None)? {
        let (key @ [head, location, dependent], count) = row.map(|(key, count)| (key.ids(), count))?;
        let (safe, count) = (count >> COUNT_BITS, count % (1 << COUNT_BITS));
        table.put_count(&key, count)?;
        let down = Position::of_key([head, location]);
        let sides = [down, down.mirror(TermId(dependent), vocabulary)];
        let sides = sides.map(|position| known.get(&position.key()).copied().unwrap_or((count, None)));
        let total = of_relations[&(down.relation.0, vocabulary.class(down.word))];
        let strength = likelihood_ratio(count, sides[0].0, sides[1].0, total) as f32;
        for ((_, number), word) in sides.into_iter().zip([dependent, head]) {
            words[word as usize].add(count);
            let Some(number) = number.map(|number| number as usize) else { continue };
            positions[number].1.add(count);
            if strength > 0.0 && safe >= (1 + count / ONE_SAFE_IN).min(ENOUGH_SAFE) {
                fillers[number].push(Filler { word, count: count.try_into().unwrap_or(u32::MAX), strength });
            }
            if fillers[number].len() == MAX_WORDS.next_power_of_two() {
                keep_strongest(&mut fillers[number], vocabulary);
            }
        }
    }
    table.finish()?;
    fillers.iter_mut().for_each(|fillers| keep_strongest(fillers, vocabulary));
    let words = renumber(&mut fillers, &words, vocabulary);
    Ok(Vectors { positions, words, fillers })
}

/// Replaces term ids with the numbers of [`Vectors::words`].
fn renumber(
    fillers: &mut [Vec<Filler>],
    spreads: &[Spread],
    vocabulary: &Vocabulary,
) -> Vec<(TermId, Spread)> {
    let mut numbers = vec![0; spreads.len()];
    fillers.iter().flatten().for_each(|filler| numbers[filler.word as usize] += 1);
    let mut used: Vec<TermId> =
        (0..).zip(&numbers).filter(|&(_, &uses)| uses > 0).map(|(id, _)| TermId(id)).collect();
    used.sort_unstable_by_key(|&word| (numbers[word.0 as usize], spelling(word, vocabulary)));
    (0..).zip(&used).for_each(|(number, word)| numbers[word.0 as usize] = number);
    for fillers in fillers {
        fillers.iter_mut().for_each(|filler| filler.word = numbers[filler.word as usize]);
        fillers.sort_unstable_by_key(|filler| filler.word);
        fillers.shrink_to_fit();
    }
    used.into_iter().map(|word| (word, spreads[word.0 as usize])).collect()
}
