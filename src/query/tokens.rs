//! Cutting a plain query into the tokens, words and lemmas that the corpus would have for it.

use super::syntax::{Attribute, Test};
use super::words::STRAY_RATIO;
use crate::store::{Index, Strings};
use crate::text::{Upos, lowercase};

/// The ids of `text` in any case.
fn in_any_case<'a>(strings: &'a Strings, text: &'a str) -> impl Iterator<Item = u32> + 'a {
    strings.spellings(text).filter(move |&id| lowercase(strings.get(id)) == lowercase(text))
}

const MAX_NUMBER_PIECES: usize = 5;

impl Index {
    /// A test in any case for each of the words, tokens or lemmas of a text.
    pub(super) fn literals(&self, text: &str, by_lemma: bool) -> Vec<Test> {
        let attribute = if by_lemma { Attribute::Lemma } else { Attribute::Form };
        let words = self.tokens(text).into_iter().flat_map(|token| match by_lemma {
            true => self.lemmas_of(&token),
            false if self.has_spelling(&token) => vec![token],
            false => self.words_of(&token),
        });
        words.map(|word| Test::literal(attribute.clone(), &word, true)).collect()
    }

    /// Whether the corpus has this word or multiword token, in any case.
    fn has_spelling(&self, token: &str) -> bool {
        in_any_case(&self.vocabulary().forms, token).next().is_some()
    }

    /// The written tokens of a text. A piece that the corpus has as one token stays whole, since
    /// annotated input may have been cut by other rules.
    fn tokens(&self, text: &str) -> Vec<String> {
        let mut tokens = Vec::new();
        let pieces: Vec<&str> = text.split_whitespace().collect();
        let mut rest = &pieces[..];
        while !rest.is_empty() {
            // Spaces may set off the thousands of one number.
            let numbers =
                rest.iter().take(MAX_NUMBER_PIECES).take_while(|piece| piece.starts_with(char::is_numeric));
            let is_token = |&count: &usize| self.vocabulary().forms.id(&rest[..count].join(" ")).is_some();
            let count = (2..=numbers.count()).rev().find(is_token).unwrap_or(1);
            let piece = &*rest[..count].join(" ");
            rest = &rest[count..];
            match self.tagger() {
                _ if self.vocabulary().forms.id(piece).is_some() => tokens.push(piece.to_owned()),
                Some(tagger) => tokens.extend(tagger.tokens(piece).map(String::from)),
                None => tokens.extend(peel(piece)),
            }
        }
        tokens
    }

    /// The syntactic words of a token.
    fn words_of(&self, token: &str) -> Vec<String> {
        self.tagger().map_or_else(|| vec![token.to_owned()], |tagger| tagger.words(token).concat())
    }

    /// The token itself if it is a lemma, or else the commonest lemma of each of its words.
    fn lemmas_of(&self, token: &str) -> Vec<String> {
        let vocabulary = self.vocabulary();
        let as_lemma = |word: &str| {
            let types =
                in_any_case(&vocabulary.lemmas, word).flat_map(|lemma| vocabulary.types_with_lemma(lemma));
            types
                .filter(|&id| vocabulary.key(id).upos() != Upos::X)
                .map(|id| vocabulary.frequency(id))
                .sum::<u64>()
        };
        let lemma = |word: String| {
            let types =
                in_any_case(&vocabulary.forms, &word).flat_map(|form| vocabulary.types_with_form(form));
            match types.map(|id| (vocabulary.frequency(id), vocabulary.word(id).lemma)).max() {
                Some((frequency, lemma)) if frequency / STRAY_RATIO >= as_lemma(&word) => lemma.to_owned(),
                None if as_lemma(&word) == 0 => {
                    let guess = |tag| {
                        self.tagger().map_or(Vec::new(), |tagger| tagger.lemmas(&lowercase(&word), tag))
                    };
                    let guesses = [Upos::Adj, Upos::Noun, Upos::Verb].into_iter().flat_map(guess);
                    guesses.max_by_key(|lemma| as_lemma(lemma)).unwrap_or(word)
                }
                _ => word,
            }
        };
        self.words_of(token).into_iter().map(lemma).collect()
    }
}

/// The marks at both ends of a piece as tokens of their own, and what lies between them.
fn peel(piece: &str) -> Vec<String> {
    let is_mark = |letter: char| !letter.is_alphanumeric();
    let (before, rest) = piece.split_at(piece.len() - piece.trim_start_matches(is_mark).len());
    let (word, after) = rest.split_at(rest.trim_end_matches(is_mark).len());
    let word = (!word.is_empty()).then(|| word.to_owned());
    before.chars().map(String::from).chain(word).chain(after.chars().map(String::from)).collect()
}
