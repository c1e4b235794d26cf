//! The position that a parser has reached, and the tokens that both languages share.

use super::{MAX_NESTING, SyntaxError};

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    query: &'a str,
    at: usize,
    depth: usize,
}

/// The quotes that can close a string. Word processors mix curly and straight ones.
fn closers(opener: char) -> Option<&'static [char]> {
    match opener {
        '"' => Some(&['"']),
        '\'' => Some(&['\'']),
        '“' | '”' | '„' => Some(&['”', '“', '"']),
        '‘' | '’' => Some(&['’', '‘']),
        '«' => Some(&['»']),
        _ => None,
    }
}

impl<'a> Cursor<'a> {
    pub fn new(query: &'a str) -> Cursor<'a> {
        Cursor { query, at: 0, depth: 0 }
    }

    pub fn at(&self) -> usize {
        self.at
    }

    pub fn rest(&self) -> &'a str {
        &self.query[self.at..]
    }

    pub fn advance(&mut self, bytes: usize) {
        self.at += bytes;
    }

    /// Passes over white space, and gives what follows it.
    pub fn peek(&mut self) -> &'a str {
        self.at = self.query.len() - self.rest().trim_start().len();
        self.rest()
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let is_next = self.peek().starts_with(token);
        self.advance(if is_next { token.len() } else { 0 });
        is_next
    }

    /// Takes the longest run of such letters, which may be empty.
    pub fn run(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.peek();
        let run = &rest[..rest.find(|letter| !belongs(letter)).unwrap_or(rest.len())];
        self.advance(run.len());
        run
    }

    /// Takes the name of an attribute, a label or a keyword, which may be empty.
    pub fn name(&mut self) -> &'a str {
        self.run(|letter| letter.is_alphanumeric() || letter == '_')
    }

    /// Takes `word` if it is the whole of the next name.
    pub fn keyword(&mut self, word: &str) -> bool {
        self.peek().starts_with(word) && self.clone().name() == word && self.eat(word)
    }

    /// Takes a number, if one comes next. One that is too large is the largest.
    pub fn number(&mut self) -> Option<u32> {
        let digits = self.run(|letter| letter.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    }

    pub fn refuse(&mut self, cause: impl Into<String>) -> SyntaxError {
        self.peek();
        SyntaxError::new(self.at, cause)
    }

    pub fn expected(&mut self, what: &str) -> SyntaxError {
        let found = match self.peek().split_whitespace().next() {
            Some(found) => format!("`{}`", found.chars().take(12).collect::<String>()),
            None => "the end of the query".into(),
        };
        self.refuse(format!("expected {what}, but found {found}"))
    }

    pub fn expect(&mut self, token: &str, what: &str) -> Result<(), SyntaxError> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Goes one level deeper. [`Cursor::leave`] comes back.
    pub fn enter(&mut self) -> Result<(), SyntaxError> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            Err(self.refuse(format!("a query may nest at most {MAX_NESTING} deep")))
        } else {
            Ok(())
        }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// The quoted string that comes next, if one does. A quote inside it is doubled or follows a
    /// backslash; every other backslash stays.
    pub fn string(&mut self) -> Result<Option<String>, SyntaxError> {
        let mut letters = self.peek().char_indices().peekable();
        let Some(closers) = letters.next().and_then(|(_, opener)| closers(opener)) else { return Ok(None) };
        let mut text = String::new();
        while let Some((at, letter)) = letters.next() {
            if letter == '\\' {
                let escaped = letters.next().map(|(_, escaped)| escaped);
                text.extend(
                    escaped
                        .is_none_or(|escaped| !closers.contains(&escaped))
                        .then_some('\\')
                        .into_iter()
                        .chain(escaped),
                );
            } else if closers.contains(&letter)
                && letters.next_if(|&(_, next)| next == letter && letter.is_ascii()).is_none()
            {
                self.advance(at + letter.len_utf8());
                return Ok(Some(text));
            } else {
                text.push(letter);
            }
        }
        Err(self.refuse("this quote is never closed"))
    }
}
