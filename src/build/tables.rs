//! Merging the sorted runs into RocksDB tables, and summing the marginals on the way.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use crossbeam::channel::{self, RecvTimeoutError};

use crate::store::{
    AMBIGUOUS, ANY, Index, Key, Manifest, Merged, PATTERNS, Partners, Run, SKETCHES, SortedRows, TRIPLES,
    TableWriter, Transaction, UNAMBIGUOUS, VocabularyBuilder,
};
use crate::text::TermId;
use crate::{Event, Result};

/// Those of the triples, of the unambiguous ones, of the patterns and of the ambiguous cases.
pub(super) type Runs = [Vec<Run>; 4];

/// Writes the vocabulary, then every count table from the runs and the tables of `base`, and lists them.
pub(super) fn write(
    transaction: &Transaction,
    manifest: &mut Manifest,
    base: Option<&Index>,
    vocabulary: VocabularyBuilder,
    [triples, unambiguous, patterns, ambiguous]: Runs,
    threads: usize,
    report: &mut dyn FnMut(Event),
) -> Result<()> {
    let vocabulary = &vocabulary.write(&transaction.path("vocabulary"))?;
    manifest.vocabulary = transaction.entry("vocabulary");
    let create = |name| TableWriter::create(&transaction.path(name));
    let total =
        [&triples, &unambiguous, &patterns, &ambiguous].into_iter().flatten().map(Run::occurrences).sum();
    let done = &AtomicU64::new(0);
    let write_triples = || {
        let mut sketches = create(SKETCHES)?;
        let rows = Merged::new(triples, stored_rows::<3>(base, TRIPLES)?)?;
        let mut sums = Sums::new(create(TRIPLES)?, true);
        sums.write(rows, done, |[head, relation], dependents| {
            if !Partners::are_stored(vocabulary, TermId(head)) {
                return Ok(());
            }
            sketches
                .put(&[head, relation], &Partners::rank(vocabulary, dependents, Partners::STORED).to_bytes())
        })?;
        sums.finish().and_then(|()| sketches.finish())
    };
    let has_trees = manifest.syntax().has_trees();
    let write_unambiguous = || {
        if !has_trees {
            return Ok(());
        }
        let mut sums = Sums::new(create(UNAMBIGUOUS)?, true);
        sums.write(Merged::new(unambiguous, stored_rows::<3>(base, UNAMBIGUOUS)?)?, done, |_, _| Ok(()))?;
        sums.finish()
    };
    let write_patterns = || {
        let mut sums = Sums::new(create(PATTERNS)?, false);
        sums.write(Merged::new(patterns, stored_rows::<3>(base, PATTERNS)?)?, done, |_, _| Ok(()))?;
        sums.finish()
    };
    let write_ambiguous = || {
        let mut table = create(AMBIGUOUS)?;
        for row in Merged::new(ambiguous, stored_rows::<4>(base, AMBIGUOUS)?)? {
            let (key, count) = row?;
            table.put_count(&key.ids::<4>(), count)?;
        }
        table.finish()
    };
    let write_others =
        || write_unambiguous().and_then(|()| write_patterns()).and_then(|()| write_ambiguous());
    let write_all = || match threads {
        1 => write_triples().and_then(|()| write_others()),
        _ => {
            let (first, second) = rayon::join(write_triples, write_others);
            first.and(second)
        }
    };
    let (sender, outcome) = channel::bounded(1);
    std::thread::scope(|scope| {
        scope.spawn(move || sender.send(write_all()));
        loop {
            report(Event::Progress {
                stage: "writing tables",
                done: done.load(Ordering::Relaxed).min(total),
                total: Some(total),
            });
            match outcome.recv_timeout(Duration::from_millis(250)) {
                Ok(written) => return written,
                Err(RecvTimeoutError::Timeout) => {}
                // The thread has panicked, which the scope passes on.
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
    })?;
    let names = [TRIPLES, PATTERNS, AMBIGUOUS, SKETCHES].into_iter().chain(has_trees.then_some(UNAMBIGUOUS));
    manifest.tables = names.map(|name| (name.to_owned(), transaction.entry(name))).collect();
    Ok(())
}

/// The rows of one of `base`'s tables, without its marginals.
fn stored_rows<'a, const N: usize>(base: Option<&'a Index>, name: &str) -> Result<Option<SortedRows<'a>>> {
    let Some(base) = base else { return Ok(None) };
    let rows =
        base.table(name)?.counts::<N>(&[]).filter(|row| !matches!(row, Ok((ids, _)) if ids.contains(&ANY)));
    Ok(Some(Box::new(rows.map(|row| row.map(|(ids, count)| (Key::of(ids), count))))))
}

/// Writes rows of head, relation and dependent, each group followed by its sum.
struct Sums {
    table: TableWriter,
    /// Whether to write `|head, *, dependent|` too.
    sums_pairs: bool,
    pairs: Vec<(TermId, u64)>,
    head_total: u64,
    relation_totals: BTreeMap<u32, u64>,
}

impl Sums {
    fn new(table: TableWriter, sums_pairs: bool) -> Sums {
        Sums { table, sums_pairs, pairs: Vec::new(), head_total: 0, relation_totals: BTreeMap::new() }
    }

    /// `visit` sees the dependents of each head and relation.
    fn write(
        &mut self,
        rows: Merged<'_>,
        done: &AtomicU64,
        mut visit: impl FnMut([u32; 2], &[(TermId, u64)]) -> Result<()>,
    ) -> Result<()> {
        let (mut group, mut dependents) = ([ANY, ANY], Vec::new());
        for row in rows.chain([Ok((Key::of([ANY; 3]), 0))]) {
            let (key, count) = row?;
            let [head, relation, dependent] = key.ids();
            if [head, relation] != group && !dependents.is_empty() {
                self.write_group(group, &dependents)?;
                visit(group, &dependents)?;
                dependents.clear();
                if head != group[0] {
                    done.fetch_add(self.head_total, Ordering::Relaxed);
                    self.close_head(group[0])?;
                }
            }
            group = [head, relation];
            dependents.push((TermId(dependent), count));
        }
        Ok(())
    }

    fn write_group(&mut self, [head, relation]: [u32; 2], dependents: &[(TermId, u64)]) -> Result<()> {
        let total = dependents.iter().map(|&(_, count)| count).sum();
        for &(dependent, count) in dependents.iter().chain(&[(TermId(ANY), total)]) {
            self.table.put_count(&[head, relation, dependent.0], count)?;
        }
        if self.sums_pairs {
            self.pairs.extend(dependents.iter().filter(|(dependent, _)| dependent.0 >= head));
        }
        self.head_total += total;
        *self.relation_totals.entry(relation).or_default() += total;
        Ok(())
    }

    fn close_head(&mut self, head: u32) -> Result<()> {
        self.pairs.sort_by_key(|&(dependent, _)| dependent);
        for same in self.pairs.chunk_by(|a, b| a.0 == b.0) {
            self.table.put_count(&[head, ANY, same[0].0.0], same.iter().map(|&(_, count)| count).sum())?;
        }
        self.pairs.clear();
        self.table.put_count(&[head, ANY, ANY], std::mem::take(&mut self.head_total))
    }

    fn finish(mut self) -> Result<()> {
        for (&relation, &total) in &self.relation_totals {
            self.table.put_count(&[ANY, relation, ANY], total)?;
        }
        self.table.put_count(&[ANY; 3], self.relation_totals.values().sum())?;
        self.table.finish()
    }
}
