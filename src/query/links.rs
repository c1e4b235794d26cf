//! The triples of chosen sentences. Where a triple stands is not stored: the postings give the sentences that
//! hold its words, and extraction reads their stored words and arcs again.

use std::ops::Range;

use rayon::prelude::*;

use super::plan::Plan;
use super::search::Stop;
use super::subcorpus::Subcorpus;
use super::syntax::{Attribute, Pattern, Test, Value};
use super::triples::TripleTable;
use crate::Result;
use crate::extract::{Extractor, Fact, Link};
use crate::store::Index;
use crate::text::{RelationId, TermId};

/// A sentence or a part of one, anywhere in the corpus.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Place {
    pub segment: usize,
    pub positions: Range<u32>,
}

/// A triple where it stands, in the vocabulary's ids. Its relation is never an inverse.
pub(super) struct Instance {
    pub head: TermId,
    pub relation: RelationId,
    pub dependent: TermId,
    /// From one word to the other.
    pub span: Range<u32>,
    /// The number of its sentence among those that were read.
    pub sentence: usize,
}

impl Instance {
    /// The relation and the partner that `term` has in it: none, one, or two if it is both words.
    pub fn seen_from(&self, term: TermId) -> impl Iterator<Item = (RelationId, TermId)> + use<> {
        let as_head = (self.head == term).then_some((self.relation, self.dependent));
        as_head.into_iter().chain((self.dependent == term).then_some((self.relation.inverse(), self.head)))
    }
}

pub(super) enum Reading {
    Triple(Instance),
    Occurrence(TermId),
}

/// Reads the triples of one table in a subcorpus.
#[derive(Clone, Copy)]
pub(super) struct Rereader<'a> {
    pub index: &'a Index,
    pub subcorpus: &'a Subcorpus,
    pub table: TripleTable,
    pub stop: &'a Stop,
}

impl<'a> Rereader<'a> {
    /// Finds at least the sentences that hold a term of each of one or two groups.
    pub fn plan(&self, groups: &[&[TermId]]) -> Result<Plan<'a>> {
        self.plan_within(groups, None)
    }

    /// The same, with at most `gap` words between the two.
    pub fn plan_within(&self, groups: &[&[TermId]], gap: Option<u32>) -> Result<Plan<'a>> {
        let first_word = |&term: &TermId| {
            let text = self.index.vocabulary().term_text(term);
            if text.starts_with('#') {
                let regex = |attribute, text: &str| Test::Value(Value::regex(attribute, text, false));
                return vec![regex(Attribute::Tag, "NUM|SYM"), regex(Attribute::Form, "[0-9].*")];
            }
            let first = text.split('_').next().unwrap_or(text);
            let spaced = text.replace('_', " ");
            let uncontracted =
                self.index.language().contractions.iter().find(|contraction| contraction.written == first);
            let first =
                uncontracted.and_then(|contraction| contraction.words.split(' ').next()).unwrap_or(first);
            let spellings = [
                (Attribute::Lemma, text),
                (Attribute::Form, first),
                (Attribute::Form, text),
                (Attribute::Form, &spaced),
            ];
            spellings.map(|(attribute, text)| Test::literal(attribute, text, true)).into()
        };
        let word = |terms: &&[TermId]| Pattern::word(Test::Or(terms.iter().flat_map(first_word).collect()));
        let pattern = match groups {
            [only] => word(only),
            _ => Pattern::near(&groups.iter().map(word).collect::<Vec<_>>(), gap),
        };
        Plan::new(self.index, &pattern.into(), self.stop).map_err(|error| error.into_error(""))
    }

    /// Those of one segment that a plan finds, or else all.
    pub fn sentences(&self, plan: Option<&Plan<'_>>, number: usize) -> Result<Vec<Range<u32>>> {
        if self.subcorpus.ranges(number) == Some(&[]) {
            return Ok(Vec::new());
        }
        let (segment, mut sentences) = (self.index.segment(number)?, Vec::<Range<u32>>::new());
        if let Some(plan) = plan {
            let hits = plan.hits(segment, self.subcorpus.ranges(number), usize::MAX, self.stop)?;
            sentences.extend(hits.into_iter().map(|hit| segment.text.sentence_at(hit.start)));
            sentences.dedup();
            return Ok(sentences);
        }
        for piece in self.subcorpus.pieces(number, segment) {
            let mut start = piece.positions.start;
            while start < piece.positions.end {
                let end = segment.text.sentence_at(start).end.max(start + 1);
                sentences.push(start..end);
                start = end;
            }
        }
        Ok(sentences)
    }

    /// The sentences that a plan finds, in the order of the corpus.
    pub fn places(&self, plan: &Plan<'_>) -> Result<Vec<Place>> {
        let by_segment = (0..self.index.segment_count()).into_par_iter().map(|segment| {
            Ok(self
                .sentences(Some(plan), segment)?
                .into_iter()
                .map(move |positions| Place { segment, positions }))
        });
        Ok(by_segment.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The triples that pass `test` in sentences that are in the order of the corpus. Each one's `sentence` is a
    /// number in `places`.
    pub fn instances(
        &self,
        places: &[Place],
        test: impl Fn(&Instance) -> bool + Sync,
    ) -> Result<Vec<Instance>> {
        let by_segment = places.par_chunk_by(|a, b| a.segment == b.segment).map(|some| {
            let before = places.partition_point(|place| place.segment < some[0].segment);
            let (sentences, mut found) =
                (Vec::from_iter(some.iter().map(|place| place.positions.clone())), Vec::new());
            self.read(some[0].segment, &sentences, false, |reading| match reading {
                Reading::Triple(one) if test(&one) => {
                    found.push(Instance { sentence: before + one.sentence, ..one })
                }
                _ => {}
            })?;
            Ok(found)
        });
        Ok(by_segment.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// Unless it `wants_occurrences`, it may report only some of them.
    pub fn read(
        &self,
        number: usize,
        sentences: &[Range<u32>],
        wants_occurrences: bool,
        mut visit: impl FnMut(Reading),
    ) -> Result<()> {
        if sentences.is_empty() {
            return Ok(());
        }
        self.stop.check()?;
        let (vocabulary, syntax) = (self.index.vocabulary(), self.index.manifest().syntax());
        let passage = self.index.segment(number)?.excerpt(sentences, vocabulary)?;
        let is_plain = self.table == TripleTable::Unambiguous && !syntax.has_trees();
        let table = if is_plain { TripleTable::Triples } else { self.table };
        let (mut extractor, mut facts) = (Extractor::new(&passage, self.index.language()), Vec::new());
        // The vocabulary's id for each of the extractor's.
        let (mut terms, mut relations) = (Vec::new(), Vec::new());
        for (sentence, (words, positions)) in passage.sentences().zip(sentences).enumerate() {
            self.stop.check_at(sentence)?;
            if wants_occurrences || table != TripleTable::Triples {
                extractor.facts(words.clone(), syntax, |fact| facts.push(fact));
            } else {
                extractor.triples(words.clone(), syntax, |fact| facts.push(fact));
            }
            terms.extend((terms.len()..extractor.terms().len()).map(|id| {
                let (class, text) = extractor.terms().get(TermId(id as u32));
                vocabulary.term(class, text)
            }));
            let names =
                (relations.len()..extractor.relations().len()).map(|id| extractor.relations().get(id as u32));
            relations.extend(names.map(|name| vocabulary.relations.id(name).map(RelationId::named)));
            let triple = |Link { head, relation, dependent }: Link| {
                let [a, b] =
                    [head, dependent].map(|word| positions.start + word.position - words.start as u32);
                let (head, dependent) = (terms[head.term.0 as usize]?, terms[dependent.term.0 as usize]?);
                let (relation, span) = (relations[relation.name() as usize]?, a.min(b)..a.max(b) + 1);
                Some(Reading::Triple(Instance { head, relation, dependent, span, sentence }))
            };
            let readings = facts.drain(..).filter_map(|fact| match (fact, table) {
                (Fact::Occurrence(term), _) => terms[term.0 as usize].map(Reading::Occurrence),
                (Fact::Triple(link), TripleTable::Triples)
                | (Fact::Unambiguous(link), TripleTable::Unambiguous)
                | (Fact::Pattern(link), TripleTable::Patterns) => triple(link),
                _ => None,
            });
            readings.for_each(&mut visit);
        }
        Ok(())
    }
}
