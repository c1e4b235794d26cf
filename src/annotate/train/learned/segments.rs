//! Learns where tokens and sentences end, and which tokens hold several words.

use std::collections::BTreeMap;

use super::Answers;
use crate::annotate::learned::corpus::CorpusWords;
use crate::annotate::learned::cutter::{Candidates, chunks};
use crate::annotate::learned::lexicon::Dictionary;
use crate::annotate::learned::sentences::{self, Traits};
use crate::annotate::learned::spelling::{folded, shared_prefix, suffix};
use crate::annotate::learned::splitter::{self, ENDING, Habit, MAX_ENDING, MAX_WORDS};
use crate::text::{Sentence, WrittenToken};

/// A language is unspaced if one token in this many ends in a letter that another letter follows.
const UNSPACED_EVERY: usize = 20;
/// An ending of letters alone needs this many distinct tokens to become a rule.
const MIN_RULE_TOKENS: usize = 8;

fn traits(tokens: &[WrittenToken<'_>], corpus: CorpusWords<'_>) -> Vec<Traits> {
    let traits = |token: &WrittenToken<'_>| {
        let mut traits = Traits::new(token.text, corpus);
        traits.glued = token.glued;
        traits
    };
    tokens.iter().map(traits).collect()
}

pub(super) fn cutter(treebank: &[Sentence], corpus: CorpusWords<'_>) -> Vec<u8> {
    let sentences: Vec<Vec<WrittenToken<'_>>> =
        treebank.iter().map(|sentence| sentence.written_tokens().collect()).collect();
    let touch = |pair: &&[WrittenToken<'_>]| {
        pair[0].glued
            && pair[0].text.ends_with(char::is_alphabetic)
            && pair[1].text.starts_with(char::is_alphabetic)
    };
    let pairs = || sentences.iter().flat_map(|tokens| tokens.windows(2));
    let is_unspaced = pairs().filter(touch).count() * UNSPACED_EVERY > pairs().count();
    let (candidates, mut answers) = (Candidates { corpus, is_unspaced }, Answers::default());
    for run in sentences.iter().flat_map(|tokens| tokens.split_inclusive(|token| !token.glued)) {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for token in run {
            text += token.text;
            ends.push(text.len());
        }
        if let Some(chunk) = chunks(&text).next().filter(|chunk| text.starts_with(chunk.text)) {
            candidates
                .each(chunk.text, |at, question| answers.add(&question, ends.binary_search(&at).is_ok()));
        }
    }
    [vec![u8::from(is_unspaced)], answers.fit()].concat()
}

pub(super) fn sentence_ends(treebank: &[Sentence], corpus: CorpusWords<'_>) -> Vec<u8> {
    let mut answers = Answers::default();
    for paragraph in treebank.chunk_by(|_, next| !next.opens_paragraph()) {
        let (mut all, mut spans) = (Vec::new(), Vec::new());
        for sentence in paragraph {
            let start = all.len();
            all.extend(traits(&sentence.written_tokens().collect::<Vec<_>>(), corpus));
            spans.push(start..all.len());
        }
        for span in spans {
            for at in 0..span.len() {
                if let Some(question) = sentences::question(&all[span.start..], at) {
                    answers.add(&question, at + 1 == span.len());
                }
            }
        }
    }
    answers.fit()
}

/// How the treebank has one token.
#[derive(Default)]
struct Uses {
    whole: usize,
    /// Its folded words, between tabs.
    splits: BTreeMap<String, usize>,
}

impl Uses {
    fn habit(&self) -> Habit {
        match self.splits.values().sum::<usize>() {
            0 => Habit::Never,
            split if self.whole * 50 < split => Habit::Always,
            split if self.whole < split => Habit::Mostly,
            _ => Habit::Seldom,
        }
    }

    fn words(&self) -> Option<&str> {
        self.splits.iter().max_by_key(|(_, count)| **count).map(|(words, _)| words.as_str())
    }
}

/// For each ending that mostly marks a multiword token, the words that take its place.
fn ending_rules(uses: &BTreeMap<String, Uses>) -> BTreeMap<&str, &str> {
    let mut support: BTreeMap<&str, BTreeMap<&str, usize>> = BTreeMap::new();
    for (token, uses) in uses.iter().filter(|(_, uses)| uses.habit() != Habit::Seldom) {
        let Some(words) = uses.words() else { continue };
        let stem = shared_prefix(token, words);
        if stem > 1 && (1..=MAX_ENDING).contains(&token[stem..].chars().count()) {
            *support.entry(&token[stem..]).or_default().entry(&words[stem..]).or_default() += 1;
        }
    }
    let mut totals: BTreeMap<&str, usize> = support.keys().map(|&ending| (ending, 0)).collect();
    for token in uses.keys() {
        // Only the longest ending would apply.
        let mut endings = (1..=MAX_ENDING)
            .rev()
            .map(|letters| suffix(token, letters))
            .filter(|ending| ending.len() < token.len());
        if let Some(total) =
            endings.find(|ending| support.contains_key(ending)).and_then(|ending| totals.get_mut(ending))
        {
            *total += 1;
        }
    }
    let rules = support.iter().filter_map(|(&ending, rewrites)| {
        let (&words, &count) = rewrites.iter().max_by_key(|(_, count)| **count)?;
        let least = if ending.chars().all(char::is_alphanumeric) { MIN_RULE_TOKENS } else { 1 };
        (count >= least && count * 5 >= totals[ending] * 3).then_some((ending, words))
    });
    rules.collect()
}

pub(super) fn splitter(treebank: &[Sentence], corpus: CorpusWords<'_>) -> Vec<u8> {
    let sentences: Vec<Vec<WrittenToken<'_>>> =
        treebank.iter().map(|sentence| sentence.written_tokens().collect()).collect();
    let mut uses: BTreeMap<String, Uses> = BTreeMap::new();
    for token in sentences.iter().flatten() {
        let uses = uses.entry(folded(token.text)).or_default();
        if (2..=MAX_WORDS).contains(&token.words.len())
            && !token.words.iter().any(|word| word.form.is_empty() || word.form.contains(char::is_whitespace))
        {
            let words: Vec<String> = token.words.iter().map(|word| folded(&word.form)).collect();
            *uses.splits.entry(words.join("\t")).or_default() += 1;
        } else {
            uses.whole += 1;
        }
    }
    let line = |habit: Habit, words: &str| format!("{}\t{words}", char::from(habit as u8));
    let rules = ending_rules(&uses);
    let mut entries: BTreeMap<String, String> = rules
        .iter()
        .map(|(ending, words)| (format!("{ENDING}{ending}"), line(Habit::Always, words)))
        .collect();
    for (token, uses) in &uses {
        if uses.words().is_some()
            || (1..=MAX_ENDING).any(|letters| rules.contains_key(suffix(token, letters)))
        {
            entries.insert(token.clone(), line(uses.habit(), uses.words().unwrap_or_default()));
        }
    }
    let mut answers = Answers::default();
    for tokens in &sentences {
        let mut sentence = None;
        for (at, token) in tokens.iter().enumerate() {
            if let habit @ (Habit::Seldom | Habit::Mostly) = uses[&folded(token.text)].habit() {
                let sentence = sentence.get_or_insert_with(|| traits(tokens, corpus));
                answers.add(&splitter::question(sentence, at, habit), token.words.len() > 1);
            }
        }
    }
    [answers.fit(), Dictionary::write(&entries)].concat()
}
