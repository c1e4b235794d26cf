//! How likely each reading of a word is before its context is seen.

use super::analysis::{Analysis, Analyzer};
use super::weights::{SCALE, SLACK, Weights, feature, hash};
use crate::lang::class::Class;
use crate::lang::lexicon::Reading;
use crate::lang::usage::Cue;

pub(crate) const TABLE_LEN: usize = (1 << 18) + SLACK;
pub(crate) type Prior<'m> = Weights<'m, TABLE_LEN>;

/// A reading this far below the best one, in the table's units, is not scored in context.
const PRUNING_MARGIN: i32 = (5.0 * SCALE) as i32;

/// How far a verb's reading as an auxiliary, or as a main verb, can fall behind the other.
const TWIN_MARGIN: i32 = (1.5 * SCALE) as i32;

/// The hash of the last `letters` letters of a word.
pub(crate) fn suffix(word: &str, letters: usize) -> u32 {
    hash(&word[word.char_indices().rev().nth(letters - 1).map_or(0, |(at, _)| at)..])
}

fn magnitude(count: u32) -> u32 {
    if count < 4 { count } else { count.ilog2().min(9) + 2 }
}

/// For each reading, the features whose weights under its class add up to its score.
pub(crate) fn features(analyzer: &Analyzer<'_>, word: &Analysis<'_>) -> Vec<[u32; 24]> {
    let (key, usage, shape, seen) = (&word.key, word.usage, word.shape as u32, word.seen());
    let level = |cue| usage.level(cue) + 8 * (usage.frequency() / 3).min(3);
    let pair = |first, second| usage.level(first) * 8 + usage.level(second);
    let known = seen.min(2) + 3 * u32::from(word.conjugated);
    let classes = word
        .readings
        .iter()
        .filter(|reading| reading.seen > 0)
        .fold(0, |set, reading| set ^ feature(0, reading.class.0.into(), 1));
    let shared = [
        feature(1, shape, known),
        feature(2, suffix(key, 1), known),
        feature(3, suffix(key, 2), shape),
        feature(4, suffix(key, 3), 0),
        feature(5, suffix(key, 4), 0),
        feature(6, level(Cue::AfterDeterminer), 0),
        feature(7, level(Cue::AfterClitic), 0),
        feature(8, level(Cue::AfterDegree), 0),
        feature(9, level(Cue::AfterPreposition), 0),
        feature(10, level(Cue::AfterNoun), 0),
        feature(11, level(Cue::BeforeDeterminer), 0),
        feature(12, level(Cue::BeforeOf), 0),
        feature(13, level(Cue::Capitalised), shape),
        feature(14, pair(Cue::AfterDeterminer, Cue::AfterNoun), 0),
        feature(15, pair(Cue::AfterDeterminer, Cue::AfterPreposition), 0),
        feature(16, pair(Cue::AfterDeterminer, Cue::AfterClitic), known),
        feature(17, classes, shape),
        feature(18, key.len().min(12) as u32, shape + 8 * u32::from(key.contains('-'))),
    ];
    let describe = |reading: &Reading<'_>| {
        let (count, total) = (magnitude(reading.seen.into()), magnitude(seen));
        // A form that is far more frequent than its infinitive is probably something else.
        let excess = match reading.class.is_verb() {
            true => (usage.frequency() + 8)
                .saturating_sub(analyzer.lexicons.usage.get(&reading.lemma).frequency())
                .min(14),
            false => 0,
        };
        let share = (8 * u32::from(reading.seen)).div_ceil(seen.max(1));
        let own = [
            feature(19, count, total),
            feature(20, share, shape + 8 * seen.min(3)),
            feature(21, excess, count.min(1)),
            feature(22, count.min(3), shape),
            any_class(feature(23, count, total), reading.class),
            any_class(feature(24, share, total), reading.class),
        ];
        std::array::from_fn(|n| if n < shared.len() { shared[n] } else { own[n - shared.len()] })
    };
    word.readings.iter().map(describe).collect()
}

/// Shifts a feature so that it has the same weight under every class.
fn any_class(feature: u32, class: Class) -> u32 {
    const ROW: u32 = 1 << (32 - (TABLE_LEN - SLACK).ilog2());
    (feature | 1 << 31) - u32::from(class.0) * ROW
}

/// The readings worth keeping, finished and best first, each with its score less that of the best; and how
/// many of them are likely. The rest are there for a constraint to call on.
pub(crate) fn rank<'m>(
    analyzer: &Analyzer<'m>,
    weights: Prior<'_>,
    form: &str,
    word: &Analysis<'m>,
) -> (Vec<(Reading<'m>, i32)>, usize) {
    let scores: Vec<i32> = match word.readings.len() {
        1 => vec![0],
        _ => {
            let scored = features(analyzer, word).into_iter().zip(&word.readings);
            scored.map(|(features, reading)| weights.score(&features, reading.class)).collect()
        }
    };
    let mut ranked: Vec<_> = word.readings.iter().cloned().zip(scores).collect();
    ranked.sort_by_key(|(_, score)| -score);
    let (best, best_score) = (ranked[0].0.clone(), ranked[0].1);
    for (reading, score) in &mut ranked {
        // Whether a verb is an auxiliary depends on its context, however seldom the treebank has the form.
        let twin = best.class.is_verb() && reading.lemma == best.lemma && reading.column == best.column;
        *score = (*score - best_score).max(if twin { -TWIN_MARGIN } else { i32::MIN });
    }
    ranked.sort_by_key(|(_, score)| -score);
    let likely = |score: i32| -score < PRUNING_MARGIN;
    ranked.retain(|(reading, score)| {
        likely(*score) || word.conjugated && reading.class.is_finite() || reading.class == Class::PERSONAL
    });
    ranked.iter_mut().for_each(|(reading, _)| analyzer.finish(form, word, reading));
    let count = ranked.iter().filter(|(_, score)| likely(*score)).count();
    (ranked, count)
}
