//! The typical phrase of each row of a sketch: the commonest wording from one of its words to the other.

use std::cmp::Reverse;

use foldhash::HashMap;
use rayon::prelude::*;

use super::examples::spread;
use super::excerpt::{Context, Excerpts};
use super::links::{Instance, Place, Reading, Rereader};
use crate::Result;
use crate::text::{RelationId, TermId, lowercase};

/// So many of the word's sentences are read for all rows at once.
const SENTENCES: usize = 3000;
/// A row that they show less often gets examples of its own.
const FEWEST: usize = 2;
/// That search ends with so many, which come from two segments at least.
const ENOUGH: usize = 4;
const CANDIDATES_A_SEGMENT: usize = 32;
const MOST: usize = 24;
const LONGEST: usize = 8;

/// A triple stands on the first word of a name, so a wording that ends there lacks the others.
fn with_whole_name(wording: String, name: &str) -> String {
    match name.split_once('_') {
        Some((first, rest)) if wording.rsplit(' ').next() == Some(first) => {
            format!("{wording} {}", rest.replace('_', " "))
        }
        _ => wording,
    }
}

impl Rereader<'_> {
    /// One for each row, unless its words always stand far apart.
    pub(super) fn phrases(&self, term: TermId, rows: &[(RelationId, TermId)]) -> Result<Vec<Option<String>>> {
        let all = self.places(&self.plan(&[&[term]])?)?;
        let mut numbers: Vec<usize> = spread(all.len()).take(SENTENCES).collect();
        numbers.sort_unstable();
        let sample: Vec<Place> = numbers.into_iter().map(|number| all[number].clone()).collect();
        let mut seen: HashMap<_, Vec<Place>> = rows.iter().map(|&row| (row, Vec::new())).collect();
        let is_short = |one: &Instance| one.span.len() <= LONGEST && one.seen_from(term).next().is_some();
        for one in self.instances(&sample, is_short)? {
            for row in one.seen_from(term) {
                let place = Place { segment: sample[one.sentence].segment, positions: one.span.clone() };
                seen.get_mut(&row).into_iter().for_each(|places| places.push(place.clone()));
            }
        }
        let phrase = |row @ &(relation, partner): &(RelationId, TermId)| {
            let mut places: Vec<Place> =
                spread(seen[row].len()).take(MOST).map(|at| seen[row][at].clone()).collect();
            if places.len() < FEWEST && sample.len() < all.len() {
                places = self.close_instances(term, relation, partner)?;
            }
            let (vocabulary, words) = (self.index.vocabulary(), [term, partner]);
            let wording =
                self.commonest_wording(places, words.iter().all(|&word| vocabulary.is_common(word)))?;
            let names = words.into_iter().filter(|&word| !vocabulary.is_common(word));
            Ok(wording
                .map(|wording| names.map(|name| vocabulary.term_text(name)).fold(wording, with_whole_name)))
        };
        rows.par_iter().map(phrase).collect()
    }

    /// A few instances of one row whose words stand close. It searches only as many segments as that takes.
    fn close_instances(&self, term: TermId, relation: RelationId, partner: TermId) -> Result<Vec<Place>> {
        let (plan, mut found) =
            (self.plan_within(&[&[term], &[partner]], Some(LONGEST as u32 - 2))?, Vec::new());
        for segment in spread(self.index.segment_count()) {
            let (mut sentences, before) = (self.sentences(Some(&plan), segment)?, found.len());
            sentences.truncate(CANDIDATES_A_SEGMENT);
            self.read(segment, &sentences, false, |reading| match reading {
                Reading::Triple(one)
                    if one.span.len() <= LONGEST
                        && one.seen_from(term).any(|row| row == (relation, partner)) =>
                {
                    found.push(Place { segment, positions: one.span })
                }
                _ => {}
            })?;
            found.truncate(before + ENOUGH - 1);
            if found.len() >= ENOUGH {
                break;
            }
        }
        Ok(found)
    }

    /// Of those that tie, the shortest.
    fn commonest_wording(&self, places: Vec<Place>, in_lower_case: bool) -> Result<Option<String>> {
        let mut counts = HashMap::<String, usize>::default();
        for Place { segment, positions } in places {
            let text = Excerpts::new(self.index, segment)?.line(positions, Context::Words(0))?.text;
            *counts.entry(if in_lower_case { lowercase(&text).into() } else { text }).or_default() += 1;
        }
        Ok(counts
            .into_iter()
            .map(|(text, count)| (Reverse(count), text.len(), text))
            .min()
            .map(|best| best.2))
    }
}
