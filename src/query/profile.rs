//! All the partners of one word, in the corpus or in a subcorpus.

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use super::links::{Reading, Rereader};
use super::words::tags;
use crate::Result;
use crate::store::{Partners, Vocabulary};
use crate::text::{RelationId, TermId, TypeId, lowercase};

/// A subcorpus up to this size is read whole. Of a larger one, so much is read besides the word's own sentences.
const SAMPLE_WORDS: u64 = 2_000_000;
const SAMPLE_STRETCH: u64 = 4096;

/// A partner in one relation.
#[derive(Clone, Copy)]
pub(super) struct Scored {
    pub partner: TermId,
    pub count: u64,
    pub score: f64,
}

/// A word's triples in one relation.
pub(super) struct Column {
    pub relation: RelationId,
    pub total: u64,
    /// Best first. Ties go by spelling.
    pub partners: Vec<Scored>,
}

pub(super) struct Profile {
    pub frequency: u64,
    pub columns: Vec<Column>,
}

#[derive(Default)]
struct Counts {
    occurrences: u64,
    partners: HashMap<(RelationId, TermId), u64>,
    /// `|term, *, *|` in the subcorpus.
    triples: HashMap<TermId, u64>,
}

impl Counts {
    fn join(mut self, other: Counts) -> Counts {
        self.occurrences += other.occurrences;
        other.partners.into_iter().for_each(|(key, count)| *self.partners.entry(key).or_default() += count);
        other.triples.into_iter().for_each(|(key, count)| *self.triples.entry(key).or_default() += count);
        self
    }
}

impl Column {
    /// `triples` gives a partner's `|*, *, partner|`.
    pub fn new(
        vocabulary: &Vocabulary,
        relation: RelationId,
        Partners { total, best }: Partners,
        triples: impl Fn(TermId) -> u64,
    ) -> Column {
        let scored = |(partner, count)| Scored {
            partner,
            count,
            score: Partners::log_dice(count, total, triples(partner)),
        };
        let mut partners: Vec<Scored> = best.into_iter().map(scored).collect();
        let spelling = |row: &Scored| (vocabulary.terms.bytes(row.partner.0), vocabulary.class(row.partner));
        partners
            .sort_unstable_by(|a, b| b.score.total_cmp(&a.score).then_with(|| spelling(a).cmp(&spelling(b))));
        Column { relation, total, partners }
    }
}

impl Rereader<'_> {
    pub(super) fn profile(&self, term: TermId) -> Result<Profile> {
        let vocabulary = self.index.vocabulary();
        let frequency = self.frequency(term)?;
        let counts =
            (!self.subcorpus.is_whole()).then(|| self.recount(term, frequency.is_none())).transpose()?;
        let mut rows: Vec<(RelationId, TermId, u64)> = match &counts {
            Some(counts) => counts
                .partners
                .iter()
                .map(|(&(relation, partner), &count)| (relation, partner, count))
                .collect(),
            None => self.index.triple_table()?.of(term, None).collect::<Result<_>>()?,
        };
        rows.sort_unstable();
        let triples = |term| {
            counts
                .as_ref()
                .map_or_else(|| vocabulary.term_counts(term).triples, |counts| counts.triples[&term])
        };
        let columns = rows.chunk_by(|a, b| a.0 == b.0).map(|rows| {
            let best = rows.iter().map(|&(_, partner, count)| (partner, count)).collect();
            Column::new(
                vocabulary,
                rows[0].0,
                Partners { total: rows.iter().map(|row| row.2).sum(), best },
                triples,
            )
        });
        let heads =
            counts.as_ref().map_or(vocabulary.term_counts(term).occurrences, |counts| counts.occurrences);
        Ok(Profile { frequency: frequency.unwrap_or(heads), columns: columns.collect() })
    }

    /// The words that have a term's lemma and class. `None` for a name or a number, which has no such lemma.
    pub(super) fn frequency(&self, term: TermId) -> Result<Option<u64>> {
        let vocabulary = self.index.vocabulary();
        let (text, tags) = (vocabulary.term_text(term), tags(vocabulary.class(term)));
        let lemmas = vocabulary
            .lemmas
            .spellings(text)
            .filter(|&lemma| lowercase(vocabulary.lemmas.get(lemma)) == text);
        let types = lemmas.flat_map(|lemma| vocabulary.types_with_lemma(lemma));
        let types: Vec<TypeId> = types.filter(|&id| tags.contains(&vocabulary.key(id).upos())).collect();
        if self.subcorpus.is_whole() || types.is_empty() {
            return Ok(types.into_iter().map(|id| vocabulary.frequency(id)).reduce(u64::saturating_add));
        }
        let mut count = 0;
        for number in
            (0..self.index.segment_count()).filter(|&number| self.subcorpus.ranges(number) != Some(&[]))
        {
            let segment = self.index.segment(number)?;
            for id in segment.locals(types.iter().copied()) {
                let add = |position| count += u64::from(self.subcorpus.holds(number, position));
                segment.text.postings(id).for_each_before(segment.text.words(), add);
            }
        }
        Ok(Some(count))
    }

    /// The word's own triples are all counted. Its partners' totals are a stratified estimate: its sentences
    /// count once, and evenly spaced stretches of the others stand for the rest.
    fn recount(&self, term: TermId, wants_occurrences: bool) -> Result<Counts> {
        let (plan, stride) = (self.plan(&[&[term]])?, self.subcorpus.words.div_ceil(SAMPLE_WORDS).max(1));
        let of_segment = |number: usize| {
            let before: u64 = self.index.manifest().segments[..number].iter().map(|entry| entry.words).sum();
            let (own, mut sentences) = (self.sentences(Some(&plan), number)?, self.sentences(None, number)?);
            let is_own =
                |sentence: &Range<u32>| own.binary_search_by_key(&sentence.start, |own| own.start).is_ok();
            let is_sampled = |sentence: &Range<u32>| {
                ((before + u64::from(sentence.start)) / SAMPLE_STRETCH).is_multiple_of(stride)
            };
            sentences.retain(|sentence| is_sampled(sentence) || is_own(sentence));
            let weights: Vec<u64> =
                sentences.iter().map(|sentence| if is_own(sentence) { 1 } else { stride }).collect();
            let mut counts = Counts::default();
            self.read(number, &sentences, wants_occurrences, |reading| match reading {
                Reading::Occurrence(found) => counts.occurrences += u64::from(found == term),
                Reading::Triple(one) => {
                    one.seen_from(term).for_each(|key| *counts.partners.entry(key).or_default() += 1);
                    for word in [one.head, one.dependent] {
                        *counts.triples.entry(word).or_default() += weights[one.sentence];
                    }
                }
            })?;
            Ok(counts)
        };
        (0..self.index.segment_count())
            .into_par_iter()
            .map(of_segment)
            .try_reduce(Counts::default, |a, b| Ok(a.join(b)))
    }
}
