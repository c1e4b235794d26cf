//! The sentences behind a triple, spread over the corpus.

use super::excerpt::{Context, Excerpts, Line};
use super::links::{Instance, Place, Rereader};
use super::subcorpus::Subcorpus;
use super::triples::TripleQuery;
use crate::store::Index;
use crate::text::{RelationId, TermId};
use crate::{Error, Result};

const MAX_EXAMPLES: usize = 10_000;

/// The numbers below `count`, so that any first few are spread evenly: a van der Corput sequence. It begins a
/// third of the way in, since the first pages of a corpus are seldom typical.
pub(super) fn spread(count: usize) -> impl Iterator<Item = usize> {
    let bits = count.next_power_of_two().max(2).ilog2();
    let reversed = (0..1usize << bits).map(move |turn| turn.reverse_bits() >> (usize::BITS - bits));
    reversed.filter(move |&number| number < count).map(move |number| (number + count / 3) % count)
}

impl Index {
    /// Up to `limit` sentences that show a triple or pattern, at most 10,000. They are drawn evenly from the whole
    /// corpus, and come in its order. Each line's match runs from one word to the other. No slot may be `*`.
    pub fn examples<'a>(&self, query: impl Into<TripleQuery<'a>>, limit: usize) -> Result<Vec<Line>> {
        self.checked(|| {
            let query = query.into();
            if query.slots.contains(&"*") || limit > MAX_EXAMPLES {
                return Err(Error::Usage(format!(
                    "examples need a triple with no `*`, and a limit of at most {MAX_EXAMPLES}"
                )));
            }
            let subcorpus = &Subcorpus::new(self, &query.filters)?;
            let limit =
                limit.min(self.triple_count(TripleQuery { filters: Vec::new(), ..query.clone() })? as usize);
            let Some(slots) = self.slots(query.slots)?.filter(|_| limit > 0) else { return Ok(Vec::new()) };
            let [heads, dependents]: [Vec<TermId>; 2] =
                [slots.heads, slots.dependents].map(|terms| terms.into_iter().flatten().collect());
            let rereader = Rereader {
                index: self,
                subcorpus,
                table: query.table,
                stop: &query.stop.unwrap_or_default(),
            };
            let places = rereader.examples(&heads, slots.relation.unwrap_or_default(), &dependents, limit)?;
            places
                .into_iter()
                .map(|place| Excerpts::new(self, place.segment)?.line(place.positions, Context::Sentence))
                .collect()
        })
    }
}

impl Rereader<'_> {
    /// Where some instances of a triple stand. Its relation may be an inverse.
    pub(super) fn examples(
        &self,
        heads: &[TermId],
        relation: RelationId,
        dependents: &[TermId],
        limit: usize,
    ) -> Result<Vec<Place>> {
        if relation.is_inverse() {
            return self.examples(dependents, relation.inverse(), heads, limit);
        }
        let is_wanted = |one: &Instance| {
            one.relation == relation && heads.contains(&one.head) && dependents.contains(&one.dependent)
        };
        let candidates = self.places(&self.plan(&[heads, dependents])?)?;
        let (mut order, mut found, mut batch_size) =
            (spread(candidates.len()).enumerate().peekable(), Vec::new(), 2 * limit);
        while found.len() < limit && order.peek().is_some() {
            let mut batch: Vec<(usize, usize)> = order.by_ref().take(batch_size).collect();
            batch.sort_unstable_by_key(|&(_, number)| number);
            let places: Vec<Place> = batch.iter().map(|&(_, number)| candidates[number].clone()).collect();
            found.extend(self.instances(&places, is_wanted)?.into_iter().map(
                |Instance { span, sentence, .. }| {
                    (batch[sentence].0, Place { segment: places[sentence].segment, positions: span })
                },
            ));
            batch_size *= 2;
        }
        found.sort_by_key(|&(turn, _)| turn);
        let mut places: Vec<Place> = found.into_iter().take(limit).map(|(_, place)| place).collect();
        places.sort_by_key(|place| (place.segment, place.positions.start));
        Ok(places)
    }
}

#[cfg(test)]
mod tests {
    use super::spread;

    #[test]
    fn the_spread_gives_each_number_once_and_the_first_few_far_apart() {
        for count in 0..70 {
            let mut numbers: Vec<usize> = spread(count).collect();
            numbers.sort_unstable();
            assert_eq!(numbers, Vec::from_iter(0..count));
        }
        assert_eq!(spread(128).take(4).collect::<Vec<_>>(), [42, 106, 74, 10]);
    }
}
