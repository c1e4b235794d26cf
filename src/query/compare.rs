//! Two words' sketches side by side: the sketch difference of Kilgarriff et al. (2004).

use std::collections::BTreeMap;

use serde::Serialize;

use super::links::Rereader;
use super::lists::keep_first;
use super::profile::Scored;
use super::sketch::{SketchOptions, arrange};
use super::subcorpus::Subcorpus;
use super::triples::TripleTable;
use crate::Result;
use crate::store::Index;
use crate::text::{Class, RelationId, TermId};

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Comparison {
    /// The first word as the tables spell it.
    pub lemma: String,
    /// The second.
    pub other: String,
    /// The class of the first, and of the second if it can be.
    pub class: Class,
    pub other_class: Class,
    pub frequency: u64,
    pub other_frequency: u64,
    /// By relation, as in a sketch. In each, from the partners of the first word to those of the second.
    pub rows: Vec<Contrast>,
}

/// How one partner goes with each of two words.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Contrast {
    pub relation: String,
    pub partner: String,
    pub class: Class,
    /// Its triples with the first word.
    pub count: u64,
    pub other_count: u64,
    /// Its logDice with the first word, or null if they never meet.
    pub score: Option<f64>,
    pub other_score: Option<f64>,
}

#[derive(Default)]
struct Both {
    total: u64,
    partners: BTreeMap<TermId, [Option<Scored>; 2]>,
}

impl Index {
    /// In each relation, the `limit` partners that score highest with either word.
    pub(crate) fn compare(&self, word: &str, other: &str, options: &SketchOptions) -> Result<Comparison> {
        let (vocabulary, first) = (self.vocabulary(), self.known_term(word, options.class)?);
        let alike = self.likeliest_term(other, Some(vocabulary.class(first)));
        let second = alike.map_or_else(|| self.known_term(other, options.class), Ok)?;
        let subcorpus = &Subcorpus::new(self, &options.filters)?;
        let rereader = Rereader { index: self, subcorpus, table: TripleTable::Triples, stop: &options.stop };
        let profiles = [rereader.profile(first)?, rereader.profile(second)?];
        let mut relations = BTreeMap::<RelationId, Both>::new();
        for (side, profile) in profiles.iter().enumerate() {
            for column in profile.columns.iter().filter(|column| options.wants(vocabulary, column.relation)) {
                let both = relations.entry(column.relation).or_default();
                both.total += column.total;
                column
                    .partners
                    .iter()
                    .for_each(|&row| both.partners.entry(row.partner).or_default()[side] = Some(row));
            }
        }
        let least = options.least_count(subcorpus);
        let relations = relations.into_iter().map(|(id, Both { total, mut partners })| {
            partners.retain(|_, sides| sides.iter().flatten().any(|row| row.count >= least));
            (id, Both { total, partners })
        });
        let mut relations: Vec<_> = relations.filter(|(_, both)| !both.partners.is_empty()).collect();
        arrange(vocabulary, &mut relations, options.prepositions, |(id, both)| (*id, both.total));
        let rows = relations.into_iter().flat_map(|(relation, both)| {
            let mut rows: Vec<_> = both.partners.into_iter().collect();
            let score = |side: Option<Scored>| side.map_or(f64::NEG_INFINITY, |row| row.score);
            let best = |[a, b]: [Option<Scored>; 2]| score(a).max(score(b));
            let spelling = |&term: &TermId| (vocabulary.terms.bytes(term.0), vocabulary.class(term));
            keep_first(&mut rows, options.limit, |a, b| {
                best(b.1).total_cmp(&best(a.1)).then_with(|| spelling(&a.0).cmp(&spelling(&b.0)))
            });
            let lead = |[a, b]: [Option<Scored>; 2]| score(a).max(0.0) - score(b).max(0.0);
            rows.sort_by(|a, b| lead(b.1).total_cmp(&lead(a.1)));
            rows.into_iter().map(move |(partner, [a, b])| Contrast {
                relation: vocabulary.relation_name(relation),
                partner: vocabulary.term_text(partner).into(),
                class: vocabulary.class(partner),
                count: a.map_or(0, |row| row.count),
                other_count: b.map_or(0, |row| row.count),
                score: a.map(|row| row.score),
                other_score: b.map(|row| row.score),
            })
        });
        Ok(Comparison {
            lemma: vocabulary.term_text(first).into(),
            other: vocabulary.term_text(second).into(),
            class: vocabulary.class(first),
            other_class: vocabulary.class(second),
            frequency: profiles[0].frequency,
            other_frequency: profiles[1].frequency,
            rows: rows.collect(),
        })
    }
}
