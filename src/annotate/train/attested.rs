//! The lexicon of what a treebank shows.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use compact_str::CompactString;

use crate::lang::class::Class;
use crate::lang::lexicon::{LexiconBuilder, Reading};
use crate::lang::{Language, rows};
use crate::text::{Shape, Upos, Word, lowercase};

/// A reading with less than one in so many of a word's occurrences is taken for a slip.
const SLIP_RATIO: u32 = 300;

/// The same for a number that the other occurrences of the reading lack.
const NUMBER_RATIO: u32 = 50;

/// The count that a listed word is given.
const LISTED_COUNT: u32 = 4;

/// How often a word of one class has each tag, FEATS column and lemma.
type Variants<'t> = BTreeMap<(Upos, &'t str, CompactString), u32>;

/// For each word and class, the commonest features and lemma.
pub(super) fn lexicon<'t>(words: impl Iterator<Item = &'t Word>, language: &Language) -> [Vec<u8>; 3] {
    let mut counts: BTreeMap<CompactString, BTreeMap<Class, Variants<'t>>> = BTreeMap::new();
    for word in
        words.filter(|word| matches!(Shape::of(&word.form), Shape::Lower | Shape::Capitalised | Shape::Upper))
    {
        let Some(upos) = word.upos else { continue };
        let key = CompactString::from(lowercase(&word.form));
        let lemma = if upos == Upos::Propn || word.lemma.is_empty() {
            key.clone()
        } else {
            lowercase(&word.lemma).into()
        };
        let variants =
            counts.entry(key).or_default().entry(Reading::new(upos, &word.features, "").class).or_default();
        *variants.entry((upos, &word.features, lemma)).or_default() += 1;
    }
    for row in rows(language.extra_words) {
        let mut fields = row.split_whitespace();
        let (Some(upos), Some(column)) = (fields.next().and_then(Upos::from_name), fields.next()) else {
            continue;
        };
        let column = column.trim_start_matches('_');
        for (word, lemma) in fields.map(|field| field.split_once(':').unwrap_or((field, field))) {
            let variants = counts
                .entry(word.into())
                .or_default()
                .entry(Reading::new(upos, column, "").class)
                .or_default();
            let seen = std::mem::take(variants).into_values().sum::<u32>();
            variants.insert((upos, column, lemma.into()), seen.max(LISTED_COUNT));
        }
    }
    let mut builder = LexiconBuilder::default();
    for (word, classes) in &counts {
        let mut classes: Vec<(u32, &Variants<'_>)> =
            classes.values().map(|variants| (variants.values().sum(), variants)).collect();
        classes.sort_by_key(|&(seen, _)| Reverse(seen));
        for &(seen, variants) in classes.iter().filter(|(seen, _)| seen * SLIP_RATIO > classes[0].0) {
            // A column that states the number is the better one, unless it is a slip.
            let has_number =
                |column: &str, count: u32| column.contains("Number") && count * NUMBER_RATIO >= seen;
            let commonest =
                variants.iter().max_by_key(|&((_, column, _), &count)| (has_number(column, count), count));
            if let Some(((upos, column, lemma), _)) = commonest {
                let seen = seen.try_into().unwrap_or(u16::MAX);
                builder.add(word, &Reading { seen, ..Reading::new(*upos, column, lemma.clone()) });
            }
        }
    }
    builder.finish()
}
