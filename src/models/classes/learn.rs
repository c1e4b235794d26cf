//! Counting the patterns and triples by the classes of their nouns.

use std::collections::BTreeMap;

use super::lists::Listing;
use super::{CLASS_PAIRS, CLASS_PATTERNS, CLASS_PROFILES};
use crate::models::Learning;
use crate::models::sums::Sums;
use crate::models::wordnet::{nouns, report_coverage};
use crate::store::{ANY, Index, Mapped, PATTERNS, SectionWriter, Strings, TableWriter};
use crate::taxonomy::{ClassId, Classes, entry, or_by_shape};
use crate::text::{Class, TermId};
use crate::{Event, Result};

pub(in crate::models) fn learn(learning: &mut Learning<'_>) -> Result<()> {
    let (index, options, mut listing) = (learning.index, learning.options, Listing::new());
    if let Some(path) = &options.class_table {
        listing.add_table(path)?;
    }
    if let Some(path) = &options.dictionary {
        listing.add_dictionary(path, index)?;
    }
    listing.warnings.drain(..).for_each(|warning| (learning.report)(Event::Warning(warning)));
    if options.class_table.is_none() && options.dictionary.is_none() {
        listing.add_taxonomy(index.mapped()?);
    } else {
        report_coverage(learning, "the list of classes", |word| listing.words.contains_key(word));
    }

    let vocabulary = index.vocabulary();
    let (mut by_term, mut occurrences) =
        (vec![&[][..]; vocabulary.terms.len()], vec![0u64; listing.names.len()]);
    for (term, word) in nouns(vocabulary) {
        let classes = or_by_shape(word, listing.words.get(&entry(word)).map(Vec::as_slice));
        classes
            .iter()
            .for_each(|class| occurrences[class.0 as usize] += vocabulary.term_counts(term).occurrences);
        by_term[term.0 as usize] = classes;
    }
    let mut file = SectionWriter::create(&learning.part(Classes::MODEL), Classes::MAGIC)?;
    Strings::write(&mut file, listing.names.iter())?;
    file.section(&occurrences)?;
    Strings::write(&mut file, listing.words.keys().map(String::as_str))?;
    file.lists(&listing.words.values().cloned().collect::<Vec<_>>())?;
    file.finish()?;

    let counter = Counter { index, by_term, classes: listing.names.len() };
    let (patterns, pairs) = (learning.table(CLASS_PATTERNS)?, learning.table(CLASS_PAIRS)?);
    let profiles = learning.table(CLASS_PROFILES)?;
    let (first, second) = rayon::join(|| counter.patterns(patterns, pairs), || counter.profiles(profiles));
    first.and(second)
}

struct Counter<'a> {
    index: &'a Index,
    by_term: Vec<&'a [ClassId]>,
    classes: usize,
}

type Totals<const N: usize> = BTreeMap<[u32; N], BTreeMap<u32, f64>>;

fn add<const N: usize>(totals: &mut Totals<N>, key: [u32; N], list: &[(u32, f64)]) {
    let total = totals.entry(key).or_default();
    list.iter().for_each(|&(class, amount)| *total.entry(class).or_default() += amount);
}

fn finish<const N: usize>(mut table: TableWriter, totals: Totals<N>) -> Result<()> {
    totals.into_iter().try_for_each(|(key, list)| table.put_weighted(&key, list))?;
    table.finish()
}

impl Counter<'_> {
    fn of(&self, term: TermId) -> &[ClassId] {
        self.by_term.get(term.0 as usize).copied().unwrap_or_default()
    }

    /// As in the paper, a pattern counts in full for each class of its nouns.
    fn patterns(&self, mut by_head: TableWriter, by_class: TableWriter) -> Result<()> {
        let (mut sums, mut pairs) = (Sums::new(self.classes), Totals::new());
        self.index.table(PATTERNS)?.each_group(|head, relation, nouns| {
            for &(noun, count) in nouns {
                self.of(noun).iter().for_each(|class| sums.add(class.0, count as f64));
            }
            let list = sums.take();
            self.of(head).iter().for_each(|class| add(&mut pairs, [class.0, relation.0], &list));
            by_head.put_weighted(&[head.0, relation.0], list)
        })?;
        by_head.finish().and_then(|()| finish(by_class, pairs))
    }

    /// Counts are damped, so that a formula repeated by the thousand does not make a preference.
    fn profiles(&self, mut table: TableWriter) -> Result<()> {
        let (mut sums, mut usual) = (Sums::new(self.classes), Totals::new());
        self.index.table(self.index.unambiguous_name())?.each_group(|head, relation, nouns| {
            if relation.is_inverse() || !relation.is_preposition() {
                return Ok(());
            }
            for &(noun, count) in nouns {
                let classes = self.of(noun);
                classes
                    .iter()
                    .for_each(|class| sums.add(class.0, (count as f64).ln_1p() / classes.len() as f64));
            }
            let (list, class) = (sums.take(), Class::letter(self.index.vocabulary().class(head)).into());
            add(&mut usual, [ANY, relation.0, class], &list);
            table.put_weighted(&[head.0, relation.0, class], list)
        })?;
        finish(table, usual)
    }
}
