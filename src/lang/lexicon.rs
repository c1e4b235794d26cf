//! A table from lower-case words to their readings, read in place.
//!
//! A transducer maps each word to a list of records. A lemma is stored as an edit of its word, so that
//! words which inflect alike share a list and the transducer shares their endings.

use std::collections::{BTreeMap, HashMap};

use compact_str::CompactString;
use fst::Map;

use super::class::Class;
use crate::text::{Features, Upos};

/// One thing that a word can be.
#[derive(Clone, Debug)]
pub(crate) struct Reading<'m> {
    pub upos: Upos,
    /// The FEATS column.
    pub column: &'m str,
    pub features: Features,
    pub class: Class,
    /// Empty while the reading is a guess that is not yet worked out.
    pub lemma: CompactString,
    /// How often the treebank shows it.
    pub seen: u16,
}

impl<'m> Reading<'m> {
    pub fn new(upos: Upos, column: &'m str, lemma: impl Into<CompactString>) -> Reading<'m> {
        let features = Features::parse(column);
        Reading {
            upos,
            column,
            features,
            class: Class::of(upos, column, features),
            lemma: lemma.into(),
            seen: 0,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Lexicon<'m> {
    words: Map<&'m [u8]>,
    records: &'m [u8],
    columns: &'m str,
}

/// The words and lemmas that fit a record are shorter than this.
pub(crate) const MAX_BYTES: usize = 256;

impl<'m> Lexicon<'m> {
    pub fn open([words, records, columns]: [&'m [u8]; 3]) -> Option<Lexicon<'m>> {
        Some(Lexicon { words: Map::new(words).ok()?, records, columns: str::from_utf8(columns).ok()? })
    }

    pub fn contains(&self, word: &str) -> bool {
        self.words.contains_key(word)
    }

    /// The readings of a word, likeliest first.
    pub fn get(&self, word: &str) -> impl Iterator<Item = Reading<'m>> {
        let list = self.words.get(word).and_then(|at| self.records.get(at as usize..)?.split_first());
        let (&count, mut rest) = list.unwrap_or((&0, &[]));
        (0..count).map_while(move |_| {
            let (&[upos, c0, c1, c2, length, s0, s1, cut, added], tail) = rest.split_first_chunk()?;
            let ending;
            (ending, rest) = tail.split_at_checked(added as usize)?;
            let column =
                self.columns.get(u32::from_le_bytes([c0, c1, c2, 0]) as usize..)?.get(..length as usize)?;
            let mut lemma = CompactString::from(word.get(..word.len().checked_sub(cut as usize)?)?);
            lemma.push_str(str::from_utf8(ending).ok()?);
            let reading = Reading::new(*Upos::ALL.get(upos as usize)?, column, lemma);
            Some(Reading { seen: u16::from_le_bytes([s0, s1]), ..reading })
        })
    }
}

/// Collects readings in any order of words, and writes the three parts that [`Lexicon::open`] reads.
#[derive(Default)]
pub(crate) struct LexiconBuilder {
    lists: BTreeMap<CompactString, Vec<u8>>,
    columns: String,
    column_starts: HashMap<String, usize>,
}

impl LexiconBuilder {
    /// Adds a reading after the word's earlier ones, unless it is too large for a record.
    pub fn add(&mut self, word: &str, reading: &Reading<'_>) {
        let Reading { column, lemma, .. } = reading;
        if [word, column, lemma].iter().any(|text| text.len() >= MAX_BYTES) || self.columns.len() >> 24 > 0 {
            return;
        }
        let list = self.lists.entry(word.into()).or_insert_with(|| vec![0]);
        let Some(count) = list[0].checked_add(1) else { return };
        list[0] = count;
        let start = *self.column_starts.entry(column.to_string()).or_insert_with(|| {
            self.columns += column;
            self.columns.len() - column.len()
        });
        let shared: usize =
            word.chars().zip(lemma.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
        list.push(reading.upos as u8);
        list.extend(&start.to_le_bytes()[..3]);
        list.push(column.len() as u8);
        list.extend(reading.seen.to_le_bytes());
        list.extend([(word.len() - shared) as u8, (lemma.len() - shared) as u8]);
        list.extend(&lemma.as_bytes()[shared..]);
    }

    pub fn finish(self) -> [Vec<u8>; 3] {
        let (mut records, mut starts) = (Vec::new(), HashMap::new());
        let words = self.lists.iter().map(|(word, list)| {
            let start = *starts.entry(list).or_insert_with(|| {
                records.extend(list);
                records.len() - list.len()
            });
            (word.as_str(), start as u64)
        });
        let words =
            Map::from_iter(words).expect("a BTreeMap gives its keys in order").into_fst().into_inner();
        [words, records, self.columns.into_bytes()]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(48))]

        #[test]
        fn gives_back_what_was_added(rows in prop::collection::vec(("[aáéñ]{1,3}", "[aáéñ]{1,4}", "(A=[bc])?", any::<u16>()), 0..30)) {
            let mut builder = LexiconBuilder::default();
            for (word, lemma, column, seen) in &rows {
                builder.add(word, &Reading { seen: *seen, ..Reading::new(Upos::Noun, column, lemma.as_str()) });
            }
            let parts = builder.finish();
            let lexicon = Lexicon::open(parts.each_ref().map(Vec::as_slice)).unwrap();
            for (word, ..) in &rows {
                let read = lexicon.get(word).map(|r| (word.clone(), r.lemma.to_string(), r.column.to_owned(), r.seen));
                prop_assert!(read.eq(rows.iter().filter(|row| row.0 == *word).cloned()));
            }
        }
    }
}
