//! Learns the edit scripts from forms to lemmas, and how to choose among them.

use std::collections::{BTreeMap, BTreeSet};

use super::{Answers, Gold};
use crate::annotate::learned::classifier::{Classifier, TABLE_LEN};
use crate::annotate::learned::corpus::CorpusWords;
use crate::annotate::learned::lemmatizer::{MAX_ENDING, Scripts, lemma_key, script_key};
use crate::annotate::learned::lexicon::Dictionary;
use crate::annotate::learned::spelling::{folded, shared_prefix};
use crate::annotate::train::regression::{Examples, Schedule};
use crate::text::Upos;

/// A script must serve this many distinct words.
const MIN_WORDS: usize = 2;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair<'a> {
    key: &'a str,
    upos: Upos,
    tag: u16,
    /// Folded.
    lemma: String,
}

fn entries(pairs: &BTreeSet<Pair<'_>>) -> BTreeMap<String, String> {
    let mut entries: BTreeMap<String, String> = BTreeMap::new();
    let mut scripts: BTreeMap<(String, &str), BTreeSet<&str>> = BTreeMap::new();
    for Pair { key, upos, lemma, .. } in pairs {
        let form = entries.entry(lemma_key(*upos, lemma)).or_insert_with(|| (*key).into());
        if form != key {
            form.clear();
        }
        let stem = shared_prefix(key, lemma);
        if stem > 0 && key != lemma && key[stem..].chars().count() <= MAX_ENDING {
            scripts.entry((script_key(*upos, &key[stem..]), &lemma[stem..])).or_default().insert(key);
        }
    }
    for ((ending, added), _) in scripts.into_iter().filter(|(_, words)| words.len() >= MIN_WORDS) {
        entries.entry(ending).and_modify(|line| line.extend(["\t", added])).or_insert_with(|| added.into());
    }
    entries
}

pub(super) fn lemmatizer(sentences: &[Vec<Gold<'_>>], corpus: CorpusWords<'_>) -> Vec<u8> {
    let (mut pairs, mut capitalised) = (BTreeSet::new(), BTreeSet::new());
    for Gold { form, key, reading, .. } in sentences.iter().flatten() {
        let Some(lemma) = reading.lemma.filter(|_| key.contains(char::is_alphabetic)) else { continue };
        if form.contains(char::is_uppercase) {
            capitalised.insert((*form, reading.upos, lemma.contains(char::is_uppercase)));
        }
        let lemma = if lemma.is_empty() { key.clone() } else { folded(lemma) };
        pairs.insert(Pair { key, upos: reading.upos, tag: reading.tag, lemma });
    }
    let mut entries = entries(&pairs);
    let (mut examples, mut capitals) = (Examples::default(), Answers::default());
    let with_forms = Dictionary::write(&entries);
    let scripts = Scripts { entries: Dictionary::open(&with_forms).expect("it was just written"), corpus };
    for Pair { key, upos, tag, lemma } in &pairs {
        let candidates = scripts.candidates(key, *upos, Some(*tag));
        if candidates.len() > 1 && candidates.iter().any(|candidate| candidate.lemma == *lemma) {
            examples.add(candidates.iter().map(|candidate| {
                let slots = candidate.features.map(|feature| Classifier::slot(feature, true));
                (slots, 0.0, f32::from(u8::from(candidate.lemma == *lemma)))
            }));
        }
    }
    capitalised
        .into_iter()
        .for_each(|(form, upos, keeps)| capitals.add(&scripts.keeps_capitals(form, upos), keeps));
    // Only training must tell a lemma's own form from the others.
    entries
        .iter_mut()
        .filter(|(key, _)| key.trim_start_matches(char::is_uppercase).starts_with('='))
        .for_each(|(_, form)| form.clear());
    let ranker = examples.fit(TABLE_LEN, Schedule { epochs: 8, rate: 0.2, dropout: 0.2 });
    [ranker, capitals.fit(), Dictionary::write(&entries)].concat()
}
