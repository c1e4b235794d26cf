//! Who takes the corpus's ambiguous phrases? Their shares are re-estimated with no labelled case,
//! after Hindle and Rooth (1993).

use foldhash::HashMap;

use super::Learning;
use crate::store::{AMBIGUOUS, ANY, Index, PATTERNS, TableWriter};
use crate::text::{Class, RelationId, TermId};
use crate::{Event, Result};

/// The model, and its table of [`Estimate`]s by `(head, preposition)`, with [`ANY`] for their sums.
pub(crate) const NAME: &str = "em";
/// `(verb, noun, preposition)`: the ambiguous cases, whatever their second noun.
pub(crate) const EM_OBJECTS: &str = "em-objects";
/// `(noun or ANY, preposition)`: the damped triples of the phrase, by the word class of their head.
pub(crate) const EM_PHRASES: &str = "em-phrases";

const ROUNDS: u64 = 6;

/// Each head counts as if it had occurred this many more times, at the usual rate of its word class.
const SMOOTHING: f64 = 200.0;

/// What is known of a head and a preposition.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Estimate {
    /// The phrases that are the head's beyond much doubt.
    pub sure: f64,
    /// Its share of the ambiguous ones.
    pub won: f64,
    /// The ambiguous ones, with each different case counting `log2(1 + count)`.
    pub contested: f64,
}

/// The probability that an occurrence of a head takes a preposition.
pub(crate) fn rate(estimate: Estimate, occurrences: f64, usual: f64) -> f64 {
    (estimate.sure + estimate.won + SMOOTHING * usual) / (occurrences + SMOOTHING)
}

/// In a key, in place of a head: all the heads of a word class. They sort after every term.
fn all(class: Class) -> TermId {
    TermId(ANY - 1 - class as u32)
}

impl Index {
    /// With no preposition, the sum over all.
    pub(crate) fn estimate(&self, head: TermId, preposition: Option<RelationId>) -> Result<Estimate> {
        let key = [head.0, preposition.map_or(ANY, |relation| relation.0)];
        let read = self.table(NAME)?.weighted(&key, |list| Estimate {
            sure: list.get(0),
            won: list.get(1),
            contested: list.get(2),
        });
        Ok(read?.unwrap_or_default())
    }

    /// The [`rate`] of a whole word class.
    pub(crate) fn usual_rate(&self, class: Class, preposition: Option<RelationId>) -> Result<f64> {
        let rate = |relation| self.table(NAME)?.weighted(&[all(class).0, relation], |list| list.get(0));
        let found = preposition.map(|relation| rate(relation.0)).transpose()?.flatten();
        Ok(found.unwrap_or(f64::from(f32::EPSILON)))
    }
}

struct Model<'a> {
    index: &'a Index,
    /// Each estimate, with what it wins in the round under way.
    estimates: HashMap<(TermId, RelationId), (Estimate, f64)>,
    /// By word class.
    occurrences: [f64; 3],
}

impl Model<'_> {
    fn at(&mut self, head: TermId, preposition: RelationId) -> &mut (Estimate, f64) {
        self.estimates.entry((head, preposition)).or_default()
    }

    fn each_case(
        index: &Index,
        mut visit: impl FnMut([TermId; 2], RelationId, f64) -> Result<()>,
    ) -> Result<()> {
        index.table(AMBIGUOUS)?.counts(&[]).try_for_each(|row| {
            let ([verb, noun, preposition, _], count) = row?;
            visit([TermId(verb), TermId(noun)], RelationId(preposition), count as f64)
        })
    }

    fn usual_rates(&self) -> Vec<[f64; 3]> {
        let vocabulary = self.index.vocabulary();
        let mut rates = vec![[1.0; 3]; 2 * vocabulary.relations.len()];
        for (&(head, preposition), (estimate, _)) in &self.estimates {
            // Whole numbers add up alike in any order.
            rates[preposition.0 as usize][vocabulary.class(head) as usize] +=
                (1024.0 * (estimate.sure + estimate.won)).round() / 1024.0;
        }
        rates
            .iter()
            .map(|counts| std::array::from_fn(|class| counts[class] / (self.occurrences[class] + 1.0)))
            .collect()
    }

    /// Shares each case between its two heads in proportion to their rates.
    fn round(&mut self) -> Result<()> {
        let (usual, vocabulary) = (self.usual_rates(), self.index.vocabulary());
        Model::each_case(self.index, |heads, preposition, count| {
            let rates = heads.map(|head| {
                let usual = usual[preposition.0 as usize][vocabulary.class(head) as usize];
                rate(self.at(head, preposition).0, vocabulary.term_counts(head).occurrences as f64, usual)
            });
            (0..2).for_each(|at| {
                self.at(heads[at], preposition).1 += count * rates[at] / (rates[0] + rates[1])
            });
            Ok(())
        })?;
        self.estimates.values_mut().for_each(|(estimate, next)| estimate.won = std::mem::take(next));
        Ok(())
    }

    fn write(self, mut table: TableWriter) -> Result<()> {
        let usual = self.usual_rates();
        let mut rows: Vec<_> =
            self.estimates.into_iter().map(|(key, (estimate, _))| (key, estimate)).collect();
        rows.sort_unstable_by_key(|row| row.0);
        for same in rows.chunk_by(|a, b| a.0.0 == b.0.0) {
            let mut sums = [0.0; 3];
            for &((head, preposition), Estimate { sure, won, contested }) in same {
                sums = [sums[0] + sure, sums[1] + won, sums[2] + contested];
                table.put_weighted(&[head.0, preposition.0], (0..).zip([sure, won, contested]))?;
            }
            table.put_weighted(&[same[0].0.0.0, ANY], (0..).zip(sums))?;
        }
        for class in [Class::Adjective, Class::Verb, Class::Noun] {
            for (preposition, rates) in (0..).zip(&usual) {
                table.put_weighted(&[all(class).0, preposition], [(0, rates[class as usize])])?;
            }
        }
        table.finish()
    }
}

/// One pass over the triples: the sure phrases of verbs and adjectives, and the table of phrases.
fn read_triples(model: &mut Model<'_>, mut phrases: TableWriter) -> Result<()> {
    let (index, vocabulary) = (model.index, model.index.vocabulary());
    let mut totals = std::collections::BTreeMap::<RelationId, [f64; 3]>::new();
    index.table(index.unambiguous_name())?.each_group(|word, relation, partners| {
        if relation.is_preposition() && relation.is_inverse() {
            let (mut sums, total) = ([0.0; 3], totals.entry(relation.inverse()).or_default());
            partners
                .iter()
                .for_each(|&(head, count)| sums[vocabulary.class(head) as usize] += (count as f64).ln_1p());
            (0..3).for_each(|class| total[class] += sums[class]);
            phrases
                .put_weighted(&[word.0, relation.inverse().0], (0..).zip(sums).filter(|sum| sum.1 > 0.0))?;
        } else if relation.is_preposition() && vocabulary.class(word) != Class::Noun {
            model.at(word, relation).0.sure = partners.iter().map(|partner| partner.1 as f64).sum();
        }
        Ok(())
    })?;
    totals
        .into_iter()
        .try_for_each(|(relation, sums)| phrases.put_weighted(&[ANY, relation.0], (0..).zip(sums)))?;
    phrases.finish()
}

pub(super) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let (index, vocabulary) = (learning.index, learning.index.vocabulary());
    let mut model = Model { index, estimates: HashMap::default(), occurrences: [0.0; 3] };
    for term in (0..vocabulary.terms.len() as u32).map(TermId) {
        // Adverbs take no phrases, and have no sum.
        if let Some(sum) = model.occurrences.get_mut(vocabulary.class(term) as usize) {
            *sum += vocabulary.term_counts(term).occurrences as f64;
        }
    }
    read_triples(&mut model, learning.table(EM_PHRASES)?)?;
    // A noun is sure of each phrase next to it, but for those that follow it as an object.
    index.table(PATTERNS)?.each_group(|head, relation, nouns| {
        if vocabulary.class(head) == Class::Noun {
            model.at(head, relation).0.sure = nouns.iter().map(|noun| noun.1 as f64).sum();
        }
        Ok(())
    })?;
    let (mut objects, mut open) = (learning.table(EM_OBJECTS)?, None::<([u32; 3], u64)>);
    Model::each_case(index, |[verb, noun], preposition, count| {
        for head in [verb, noun] {
            let estimate = &mut model.at(head, preposition).0;
            estimate.won += count / 2.0;
            estimate.contested += (1.0 + count).log2();
            estimate.sure -= if head == noun { count.min(estimate.sure) } else { 0.0 };
        }
        let key = [verb.0, noun.0, preposition.0];
        if let Some((key, sum)) = open.take_if(|open| open.0 != key) {
            objects.put_count(&key, sum)?;
        }
        open.get_or_insert((key, 0)).1 += count as u64;
        Ok(())
    })?;
    open.into_iter().try_for_each(|(key, sum)| objects.put_count(&key, sum))?;
    objects.finish()?;
    for done in 0..ROUNDS {
        (learning.report)(Event::Progress { stage: "sharing ambiguous phrases", done, total: Some(ROUNDS) });
        model.round()?;
    }
    model.write(learning.table(NAME)?)
}
