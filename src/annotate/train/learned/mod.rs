//! Fits the tagger of a language that has no rules of its own.

mod lemmas;
mod network;
mod segments;
mod text;

use std::collections::BTreeMap;

pub(super) use text::corpus_words;

use super::regression::{Examples, Schedule};
use crate::annotate::container::push_part;
use crate::annotate::learned::classifier::{Classifier, Question, RULE_ODDS, TABLE_LEN};
use crate::annotate::learned::corpus::CorpusWords;
use crate::annotate::learned::lexicon::{Lexicon, Reading};
use crate::annotate::learned::network::Tag;
use crate::annotate::learned::spelling::{is_capitalised, key};
use crate::annotate::learned::{CORPUS, CUTTER, LEMMATIZER, LEXICON, NETWORK, SENTENCES, SPLITTER};
use crate::text::{Sentence, Upos, Word};

/// Features that describe a phrase or a slip of the writer, and not the word.
const IGNORED_FEATURES: [&str; 2] = ["ExtPos=", "Typo="];

/// The answers of a treebank to one kind of question.
#[derive(Default)]
struct Answers<const N: usize>(Examples<N>);

impl<const N: usize> Answers<N> {
    fn add(&mut self, question: &Question<N>, right: bool) {
        self.0.add([false, true].into_iter().map(|answer| {
            let slots = question.features.map(|feature| Classifier::slot(feature, answer));
            (
                slots,
                if answer == question.by_rule { RULE_ODDS } else { 0.0 },
                f32::from(u8::from(answer == right)),
            )
        }));
    }

    fn fit(&self) -> Vec<u8> {
        self.0.fit(TABLE_LEN, Schedule { epochs: 10, rate: 0.15, dropout: 0.2 })
    }
}

/// A word of the treebank.
struct Gold<'a> {
    form: &'a str,
    key: String,
    reading: Reading<'a>,
    continues_token: bool,
}

fn tag(word: &Word) -> Tag {
    let kept = |feature: &&str| !IGNORED_FEATURES.iter().any(|ignored| feature.starts_with(ignored));
    Tag {
        upos: word.upos.unwrap_or(Upos::X),
        features: word.features.split('|').filter(kept).collect::<Vec<_>>().join("|"),
    }
}

/// The tags in order, and the sentences in terms of them. An inflected word whose features were left out
/// gets those that it most often has elsewhere.
fn read(sentences: &[Sentence]) -> (Vec<Tag>, Vec<Vec<Gold<'_>>>) {
    let words = || sentences.iter().flat_map(|sentence| &sentence.words);
    let mut counts: BTreeMap<Tag, u32> = BTreeMap::new();
    words().for_each(|word| *counts.entry(tag(word)).or_default() += 1);
    // Tags are numbered in 16 bits. Past that, the rarest give way to their neighbours in the order.
    let mut tags: Vec<(Tag, u32)> = counts.into_iter().collect();
    tags.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let mut tags: Vec<Tag> = tags.into_iter().take(u16::MAX.into()).map(|(tag, _)| tag).collect();
    tags.sort();
    let number = |word: &Word| tags.binary_search(&tag(word)).unwrap_or_else(|at| at.min(tags.len() - 1));
    let inflects = |word: &&Word| matches!(word.upos, Some(Upos::Noun | Upos::Verb | Upos::Aux | Upos::Adj));
    let mut inflected: foldhash::HashMap<_, BTreeMap<usize, u32>> = Default::default();
    for word in words().filter(inflects).filter(|word| !word.features.is_empty()) {
        *inflected.entry((&word.form, word.upos)).or_default().entry(number(word)).or_default() += 1;
    }
    let gold = sentences.iter().map(|sentence| {
        let words = sentence.words.iter().map(|word| {
            let elsewhere = inflected.get(&(&word.form, word.upos)).filter(|_| word.features.is_empty());
            let usual = elsewhere.and_then(|counts| counts.iter().max_by_key(|(_, count)| **count));
            let (tag, key) = (usual.map_or_else(|| number(word), |(&tag, _)| tag), key(&word.form));
            let lemma =
                Some(word.lemma.as_str()).filter(|lemma| !lemma.is_empty() && !lemma.contains(['\t', '\n']));
            let reading = Reading {
                upos: tags[tag].upos,
                tag: tag as u16,
                is_capitalised: is_capitalised(&word.form),
                lemma: lemma.map(|lemma| if lemma == key { "" } else { lemma }),
                count: 1,
            };
            Gold { form: &word.form, key, reading, continues_token: false }
        });
        let mut words: Vec<Gold<'_>> = words.collect();
        for token in sentence.whole_tokens() {
            words[token.first + 1..token.first + token.len]
                .iter_mut()
                .for_each(|word| word.continues_token = true);
        }
        words
    });
    let gold = gold.collect();
    (tags, gold)
}

fn lexicon<'a>(sentences: impl Iterator<Item = &'a Vec<Gold<'a>>>) -> Vec<u8> {
    Lexicon::write(sentences.flatten().map(|word| (word.key.as_str(), word.reading)))
}

/// The tagger's part of a model's file. There is a word, and every word has a tag.
pub(super) fn train(sentences: &[Sentence], corpus_words: &[u8]) -> Vec<u8> {
    let corpus = CorpusWords::open(corpus_words).expect("the tables were just written");
    let (tags, gold) = read(sentences);
    let mut bytes = Vec::new();
    push_part(&mut bytes, CORPUS, corpus_words);
    push_part(&mut bytes, CUTTER, &segments::cutter(sentences, corpus));
    push_part(&mut bytes, SENTENCES, &segments::sentence_ends(sentences, corpus));
    push_part(&mut bytes, SPLITTER, &segments::splitter(sentences, corpus));
    push_part(&mut bytes, LEXICON, &lexicon(gold.iter()));
    push_part(&mut bytes, LEMMATIZER, &lemmas::lemmatizer(&gold, corpus));
    push_part(&mut bytes, NETWORK, &network::train(&gold, &tags, corpus));
    bytes
}
