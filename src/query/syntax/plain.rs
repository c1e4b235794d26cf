//! What people type into a search engine: words, quotes, `NEAR`, `OR` and parentheses, with the wildcards,
//! lemmas and tags of CQPweb's simple syntax.

use super::cursor::Cursor;
use super::{Attribute, Pattern, SyntaxError, Test, Value, unsupported};
use crate::text::Upos;

type Parsed<T> = Result<T, SyntaxError>;

const DEFAULT_GAP: u32 = 10;
const MAX_GAP: u32 = 100;
/// A chain is searched in every order of its parts.
const MAX_CHAIN: usize = 4;
const MAX_EXPANDED_WORDS: usize = 1024;

pub(super) fn parse(query: &str, by_lemma: bool) -> Parsed<Pattern> {
    let mut parser = Parser { cursor: Cursor::new(query), by_lemma };
    if let sign @ ("|" | "+") = query.trim() {
        return Ok(Pattern::word(Test::Text { text: sign.into(), by_lemma }));
    }
    let pattern = parser.alternatives()?;
    if parser.cursor.peek().is_empty() {
        Ok(pattern)
    } else {
        Err(parser.cursor.refuse("this ) closes nothing; to find the mark itself, write \")\"%l"))
    }
}

fn is_in_word(letter: char) -> bool {
    !letter.is_whitespace() && !"()|\"“”„«".contains(letter)
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    by_lemma: bool,
}

impl<'a> Parser<'a> {
    fn next_word(&mut self) -> &'a str {
        self.cursor.peek();
        self.cursor.clone().run(is_in_word)
    }

    fn alternatives(&mut self) -> Parsed<Pattern> {
        let mut parts = vec![self.chain()?];
        while self.cursor.eat("|") || self.next_word() == "OR" && self.cursor.eat("OR") {
            parts.push(self.chain()?);
        }
        Ok(Pattern::joined(parts, Pattern::Either))
    }

    fn chain(&mut self) -> Parsed<Pattern> {
        let (mut parts, mut gap) = (vec![self.phrase()?], None);
        while let Some(distance) = near(self.next_word()) {
            let stated = distance.strip_prefix('/').map_or(Some(DEFAULT_GAP), |number| number.parse().ok());
            let Some(stated) = stated.filter(|&gap| gap <= MAX_GAP) else {
                return Err(self
                    .cursor
                    .refuse(format!("expected NEAR, or NEAR/n with n from 0 to {MAX_GAP}")));
            };
            if gap.replace(stated).is_some_and(|earlier| earlier != stated) {
                return Err(self
                    .cursor
                    .refuse("the NEARs of a chain must have one distance; group them with parentheses"));
            }
            let too_long = self
                .cursor
                .refuse(format!("this chain of NEAR is too long; it may have {MAX_CHAIN} short parts"));
            self.cursor.run(is_in_word);
            parts.push(self.phrase()?);
            let orders: usize = (1..=parts.len()).product();
            if parts.len() > MAX_CHAIN
                || orders * parts.iter().map(Pattern::size).sum::<usize>() > MAX_EXPANDED_WORDS
            {
                return Err(too_long);
            }
        }
        Ok(Pattern::near(&parts, gap))
    }

    fn phrase(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        loop {
            let (word, at) = (self.next_word(), self.cursor.at());
            let opens_quote = word.starts_with(['\'', '‘']) && self.cursor.clone().string().is_ok();
            if matches!(word, "AND" | "NOT") || word.starts_with("AROUND") {
                return Err(self
                    .cursor
                    .refuse(format!("acervo does not support {word}; use NEAR, or put the word in quotes")));
            } else if word == "OR" || near(word).is_some() {
                break;
            } else if !word.is_empty() && !opens_quote {
                self.cursor.advance(word.len());
                if let Some(cause) = unsupported::plain_word(word, self.cursor.rest()) {
                    return Err(SyntaxError::new(at, cause));
                }
                match self.described(word, at) {
                    Some(test) => parts.push(Pattern::word(test)),
                    None => self.push_word(word, at, &mut parts),
                }
            } else if self.cursor.eat("(") {
                self.cursor.enter()?;
                parts.push(self.alternatives()?);
                self.cursor.leave();
                self.cursor.expect(")", "`)`")?;
            } else if let Some(quoted) = self.cursor.string()? {
                quoted.split_whitespace().for_each(|word| self.push_word(word, at, &mut parts));
            } else {
                break;
            }
        }
        if parts.is_empty() {
            Err(self.cursor.expected("a word"))
        } else {
            Ok(Pattern::joined(parts, Pattern::Sequence))
        }
    }

    fn attribute(&self) -> Attribute {
        if self.by_lemma { Attribute::Lemma } else { Attribute::Form }
    }

    /// The test of an unquoted word, if it has `{lemma}`, `_TAG` or the wildcard `?`.
    fn described(&self, word: &str, at: usize) -> Option<Test> {
        let (stem, tag) = split_tag(word);
        let spelling = match lemma_in(stem) {
            Some(lemma) => wildcard(Attribute::Lemma, lemma, at, true),
            None if tag.is_none() && !has_any_letter_mark(stem) => return None,
            None if matches!(stem, "" | "*") => Test::Any,
            None => wildcard(self.attribute(), stem, at, true),
        };
        Some(match tag.map(|tag| Test::literal(Attribute::Tag, tag.name(), false)) {
            Some(tag) if spelling == Test::Any => tag,
            Some(tag) => Test::And(vec![spelling, tag]),
            None => spelling,
        })
    }

    /// Neighbouring words stay one text, since the tokenizer may need them together.
    fn push_word(&self, word: &str, at: usize, parts: &mut Vec<Pattern>) {
        if word == "*" {
            parts.extend([Pattern::word(Test::Any), Pattern::word(Test::Continuation).repeat(0, None)]);
        } else if word.contains('*') {
            parts.push(Pattern::word(wildcard(self.attribute(), word, at, false)));
        } else if let Some(Pattern::Word { test: Test::Text { text, .. }, .. }) = parts.last_mut() {
            text.push(' ');
            text.push_str(word);
        } else {
            parts.push(Pattern::word(Test::Text { text: word.into(), by_lemma: self.by_lemma }));
        }
    }
}

pub(super) fn split_tag(word: &str) -> (&str, Option<Upos>) {
    let tagged = word.rsplit_once('_').and_then(|(stem, name)| {
        Upos::ALL.into_iter().find(|tag| tag.name() == name).map(|tag| (stem, Some(tag)))
    });
    tagged.unwrap_or((word, None))
}

pub(super) fn lemma_in(stem: &str) -> Option<&str> {
    stem.strip_prefix('{')?.strip_suffix('}').filter(|lemma| !lemma.is_empty() && !lemma.contains(['{', '}']))
}

/// Whether a `?` has a letter after it, and so is no question mark.
fn has_any_letter_mark(word: &str) -> bool {
    word.split_once('?').is_some_and(|(_, rest)| rest.contains(char::is_alphabetic))
}

/// A word in any case, in which `*` is any characters and, if `is_unquoted`, `?` may be one.
fn wildcard(attribute: Attribute, word: &str, at: usize, is_unquoted: bool) -> Test {
    let last_letter = word.rfind(char::is_alphabetic).filter(|_| is_unquoted).unwrap_or(0);
    let (mut regex, mut is_wildcard) = (String::new(), false);
    for (offset, letter) in word.char_indices() {
        if letter == '*' || letter == '?' && offset < last_letter {
            regex.push_str(if letter == '*' { ".*" } else { "." });
            is_wildcard = true;
        } else {
            regex_syntax::escape_into(letter.encode_utf8(&mut [0; 4]), &mut regex);
        }
    }
    let value = Value::regex(attribute, if is_wildcard { &regex } else { word }, true);
    Test::Value(Value { is_literal: !is_wildcard, is_wildcard, at: [at; 2], ..value })
}

/// What follows `NEAR` in the operator: nothing, or a slash and a distance.
fn near(word: &str) -> Option<&str> {
    word.strip_prefix("NEAR").filter(|rest| rest.is_empty() || rest.starts_with('/'))
}
