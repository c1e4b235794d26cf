//! What people type into a search engine: words, quotes, `*`, `NEAR`, `OR` and parentheses.

use super::cursor::Cursor;
use super::{Attribute, Pattern, SyntaxError, Test, Value};

type Parsed<T> = Result<T, SyntaxError>;

const DEFAULT_GAP: u32 = 10;
const MAX_GAP: u32 = 100;
/// A chain is searched in every order of its parts.
const MAX_CHAIN: usize = 4;
const MAX_EXPANDED_WORDS: usize = 1024;

pub(super) fn parse(query: &str, by_lemma: bool) -> Parsed<Pattern> {
    let mut parser = Parser { cursor: Cursor::new(query), by_lemma };
    let pattern = parser.alternatives()?;
    if parser.cursor.peek().is_empty() {
        Ok(pattern)
    } else {
        Err(parser.cursor.refuse("this ) closes nothing; to find the mark itself, write \")\"%l"))
    }
}

fn is_in_word(letter: char) -> bool {
    !letter.is_whitespace() && !"()\"“”„«".contains(letter)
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
        while self.next_word() == "OR" {
            self.cursor.run(is_in_word);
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
                self.push_word(word, at, &mut parts);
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

    /// Neighbouring words stay one text, since the tokenizer may need them together.
    fn push_word(&self, word: &str, at: usize, parts: &mut Vec<Pattern>) {
        if word == "*" {
            parts.extend([Pattern::word(Test::Any), Pattern::word(Test::Continuation).repeat(0, None)]);
        } else if word.contains('*') {
            let attribute = if self.by_lemma { Attribute::Lemma } else { Attribute::Form };
            let text = word.split('*').map(regex_syntax::escape).collect::<Vec<_>>().join(".*");
            let value = Value { at: [at; 2], ..Value::regex(attribute, &text, true) };
            parts.push(Pattern::word(Test::Value(value)));
        } else if let Some(Pattern::Word { test: Test::Text { text, .. }, .. }) = parts.last_mut() {
            text.push(' ');
            text.push_str(word);
        } else {
            parts.push(Pattern::word(Test::Text { text: word.into(), by_lemma: self.by_lemma }));
        }
    }
}

/// What follows `NEAR` in the operator: nothing, or a slash and a distance.
fn near(word: &str) -> Option<&str> {
    word.strip_prefix("NEAR").filter(|rest| rest.is_empty() || rest.starts_with('/'))
}
