//! The word list. The vocabulary has the counts of the whole corpus, and the postings give the documents.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::documents::{DocumentCount, Edges, Seen};
use super::items::{Items, TypeItems};
use super::{ListItem, ListOptions, Scope, keep_first};
use crate::Result;
use crate::input::clean;
use crate::query::filter::whole_match;
use crate::query::subcorpus::Subcorpus;
use crate::store::{Index, LocalId};
use crate::text::{TypeId, Upos};

impl Index {
    /// The commonest words that match all of `pattern` and have `tag`. Ties go by spelling.
    pub(crate) fn word_list(
        &self,
        pattern: Option<&str>,
        tag: Option<Upos>,
        options: &ListOptions,
    ) -> Result<Vec<ListItem>> {
        let pattern = pattern.map(|pattern| whole_match(&clean(pattern))).transpose()?;
        let (items, subcorpus) =
            (&Items::new(self.vocabulary(), options.by), &Subcorpus::new(self, &options.filters)?);
        let (scope, counted) =
            (Scope { index: self, items, subcorpus, stop: &options.stop }, items.of_types(tag));
        let counts = scope.word_counts(&counted)?;
        let is_listed = |&item: &u32| {
            counts[item as usize] > 0
                && pattern.as_ref().is_none_or(|regex| regex.is_match(&*items.text(item)))
        };
        let mut listed: Vec<u32> = (0..items.len() as u32).into_par_iter().filter(is_listed).collect();
        keep_first(&mut listed, options.limit, |&a, &b| {
            counts[b as usize].cmp(&counts[a as usize]).then_with(|| items.text(a).cmp(&items.text(b)))
        });
        let documents = scope.word_documents(&listed, &counted)?;
        let rows = listed.into_iter().zip(documents).map(|(item, documents)| ListItem {
            item: items.text(item).into(),
            count: counts[item as usize],
            per_million: subcorpus.per_million(counts[item as usize]),
            documents: documents.count,
        });
        Ok(rows.collect())
    }
}

impl Scope<'_> {
    /// The count of every item.
    pub(super) fn word_counts(&self, counted: &TypeItems) -> Result<Vec<u64>> {
        let sums: Vec<AtomicU64> = (0..self.items.len()).map(|_| AtomicU64::new(0)).collect();
        let add = |id: TypeId, count: u64| {
            if let Some(item) = counted.get(id).filter(|_| count > 0) {
                sums[item as usize].fetch_add(count, Ordering::Relaxed);
            }
        };
        if self.subcorpus.is_whole() {
            (0..counted.0.len() as u32)
                .map(TypeId)
                .for_each(|id| add(id, self.index.vocabulary().frequency(id)));
        }
        (0..self.index.segment_count()).into_par_iter().try_for_each(|number| {
            let Some(ranges) = self.subcorpus.ranges(number).filter(|ranges| !ranges.is_empty()) else {
                return Ok(());
            };
            self.stop.check()?;
            let segment = self.index.segment(number)?;
            let (mut reader, mut counts) = (segment.text.reader(), vec![0u32; segment.types().len()]);
            for range in ranges {
                reader.each_run(range.clone(), |_, ids| {
                    ids.iter().for_each(|&id| {
                        counts.get_mut(id as usize).into_iter().for_each(|count| *count += 1)
                    });
                })?;
            }
            segment.types().iter().zip(counts).for_each(|(&id, count)| add(id, count.into()));
            Result::Ok(())
        })?;
        Ok(sums.into_iter().map(AtomicU64::into_inner).collect())
    }

    fn word_documents(&self, listed: &[u32], counted: &TypeItems) -> Result<Vec<DocumentCount>> {
        let mut rank_of = vec![None; self.items.len()];
        (0u32..).zip(listed).for_each(|(rank, &item)| rank_of[item as usize] = Some(rank));
        let ranks = TypeItems(counted.0.par_iter().map(|item| rank_of[(*item)? as usize]).collect());
        let mut documents = vec![DocumentCount::default(); listed.len()];
        self.each_segment(
            |number| self.documents_in(number, &ranks),
            |seen, edges| seen.into_iter().for_each(|(rank, seen)| documents[rank as usize].add(seen, edges)),
        )?;
        Ok(documents)
    }

    /// Works on a few segments at a time, and hands in what each gave in their order.
    pub(super) fn each_segment<T: Send>(
        &self,
        work: impl Fn(usize) -> Result<T> + Sync,
        mut hand_in: impl FnMut(T, Edges),
    ) -> Result<()> {
        let has_text =
            |&number: &usize| self.subcorpus.ranges(number).is_none_or(|ranges| !ranges.is_empty());
        let numbers: Vec<usize> = (0..self.index.segment_count()).filter(has_text).collect();
        for wave in numbers.chunks((4 * rayon::current_num_threads()).min(32)) {
            let done = wave.par_iter().map(|&number| self.stop.check().and_then(|()| work(number)));
            for (&number, done) in wave.iter().zip(done.collect::<Result<Vec<T>>>()?) {
                hand_in(done, Edges::of(self.index, number, self.index.segment(number)?));
            }
        }
        Ok(())
    }

    fn documents_in(&self, number: usize, ranks: &TypeItems) -> Result<Vec<(u32, Seen)>> {
        let segment = self.index.segment(number)?;
        let types =
            (0..).zip(segment.types()).filter_map(|(local, &id)| Some((ranks.get(id)?, LocalId(local))));
        let mut types: Vec<(u32, LocalId)> = types.collect();
        types.sort_unstable();
        let documents = &segment.text.documents;
        let mut last_rank = vec![None; documents.len()];
        let seen = types.chunk_by(|a, b| a.0 == b.0).map(|types| {
            let (rank, mut seen) = (types[0].0, Seen::default());
            for &(_, id) in types {
                let mut end = 0;
                segment.text.postings(id).for_each_before(segment.text.words(), |position| {
                    if position < end {
                        return;
                    }
                    let document = documents.at(position);
                    end = documents.positions(document).end;
                    let is_new =
                        last_rank.get_mut(document).is_some_and(|last| last.replace(rank) != Some(rank));
                    if is_new && self.subcorpus.holds(number, position) {
                        seen.add(document, segment);
                    }
                });
            }
            (rank, seen)
        });
        Ok(seen.collect())
    }
}
