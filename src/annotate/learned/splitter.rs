//! The words of a multiword token: as the treebank has the token, or else by a rule for its ending.

use super::classifier::{Classifier, Question, TABLE_LEN, joined};
use super::lexicon::Dictionary;
use super::sentences::Traits;
use super::spelling::{folded, prefix, respelt};

pub(crate) const FEATURES: usize = 8;
/// The most words in a token.
pub(crate) const MAX_WORDS: usize = 8;
/// The most letters in the ending of a rule.
pub(crate) const MAX_ENDING: usize = 10;

/// An entry's key is a folded token, or this and an ending. Its line is a [`Habit`], and then the words,
/// each after a tab. For an ending, the first is what takes the ending's place.
pub(crate) const ENDING: char = ' ';

/// How often the treebank splits a token.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Habit {
    Never = b'0',
    Seldom,
    Mostly,
    Always,
}

pub(crate) struct Split {
    pub habit: Habit,
    pub words: Vec<String>,
}

#[derive(Clone)]
pub(crate) struct Splitter<'m> {
    /// For the tokens that are only sometimes split, as Portuguese *nos* is.
    pub classifier: Classifier<'m>,
    entries: Dictionary<'m>,
}

impl<'m> Splitter<'m> {
    pub fn open(bytes: &'m [u8]) -> Option<Splitter<'m>> {
        let (weights, entries) = bytes.split_at_checked(TABLE_LEN)?;
        Some(Splitter { classifier: Classifier::open(weights)?, entries: Dictionary::open(entries)? })
    }

    fn entry(&self, key: &str) -> Option<Split> {
        let mut fields = self.entries.get(key)?.split('\t');
        let code = *fields.next()?.as_bytes().first()?;
        let habit = [Habit::Never, Habit::Seldom, Habit::Mostly, Habit::Always]
            .into_iter()
            .find(|&habit| habit as u8 == code)?;
        Some(Split { habit, words: fields.map(String::from).collect() })
    }

    /// By the longest ending that has a rule. What is left may have another, as in *deu-se-lhe*.
    fn by_ending(&self, key: &str, room: usize) -> Option<Vec<String>> {
        let starts: Vec<usize> = key.char_indices().rev().take(MAX_ENDING).map(|(at, _)| at).collect();
        let (host, Split { mut words, .. }) = starts.into_iter().rev().find_map(|at| {
            let host = Some(&key[..at])
                .filter(|host| host.ends_with(|last: char| last.is_alphanumeric() || last == '.'))?;
            Some((host, self.entry(&format!("{ENDING}{}", &key[at..]))?))
        })?;
        let room = room.checked_sub(words.len())? + 1;
        words.first_mut()?.insert_str(0, host);
        if !host.chars().all(char::is_alphanumeric)
            && let Some(inner) = self.by_ending(&words[0], room)
        {
            words.splice(..1, inner);
        }
        Some(words)
    }

    /// The words that a token may hold, spelt as the token is. `None` if it is always one word.
    pub fn split(&self, token: &str) -> Option<Split> {
        let key = folded(token);
        let by_ending = || Some(Split { habit: Habit::Always, words: self.by_ending(&key, MAX_WORDS)? });
        let mut split = self
            .entry(&key)
            .or_else(by_ending)
            .filter(|split| (2..=MAX_WORDS).contains(&split.words.len()))?;
        let is_shouted =
            token.chars().nth(1).is_some() && token != key && !token.contains(char::is_lowercase);
        for (number, word) in split.words.iter_mut().enumerate() {
            *word = match key.rfind(word.as_str()) {
                _ if number == 0 => respelt(word, token),
                Some(at @ 1..) => {
                    let written = &token[prefix(token, key[..at].chars().count()).len()..];
                    prefix(written, word.chars().count()).into()
                }
                _ if is_shouted => word.to_uppercase(),
                _ => continue,
            };
        }
        Some(split)
    }

    /// The words of a token that stands alone.
    pub fn usual_words(&self, token: &str) -> Vec<String> {
        self.split(token)
            .filter(|split| split.habit != Habit::Seldom)
            .map_or_else(|| vec![token.into()], |split| split.words)
    }
}

/// Whether the token at `at` of a sentence is split.
pub(crate) fn question(tokens: &[Traits], at: usize, habit: Habit) -> Question<FEATURES> {
    let [before, token, next, after] =
        [-1, 0, 1, 2].map(|offset| tokens.get(at.wrapping_add_signed(offset)).copied().unwrap_or_default());
    let values = [
        0,
        token.shape as u32,
        before.word,
        before.ending,
        next.word,
        next.ending,
        joined([next.shape as u32, next.last_letter]),
        after.word,
    ];
    Question::new(habit != Habit::Seldom, values.map(|value| joined([token.word, value])))
}
