//! The typical phrase of each row of a sketch: the commonest wording from one of its words to the other.

use std::cmp::Reverse;

use foldhash::HashMap;
use rayon::prelude::*;

use super::examples::spread;
use super::excerpt::{Context, Excerpts};
use super::links::{Instance, Place, Rereader};
use crate::Result;
use crate::text::{RelationId, TermId, lowercase};

/// So many of the word's sentences are read for all rows at once.
const SENTENCES: usize = 3000;
/// A row that they show less often gets examples of its own.
const FEWEST: usize = 2;
const MOST: usize = 24;
const LONGEST: usize = 8;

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
                places = self.examples(&[term], relation, &[partner], 4 * FEWEST)?;
                places.retain(|place| place.positions.len() <= LONGEST);
            }
            self.commonest_wording(
                places,
                [term, partner].iter().all(|&word| self.index.vocabulary().is_common(word)),
            )
        };
        rows.par_iter().map(phrase).collect()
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
