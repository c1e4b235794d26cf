//! CQL, as CQP reads it, with Sketch Engine's `==` and `(?i)`.

use super::cursor::Cursor;
use super::{Attribute, MAX_REPETITION, Pattern, SyntaxError, Test, Value, unsupported};

type Parsed<T> = Result<T, SyntaxError>;

pub(super) fn parse(query: &str, by_lemma: bool) -> Parsed<Pattern> {
    let mut parser = Parser { cursor: Cursor::new(query), by_lemma, has_mark: false };
    let pattern = parser.alternatives()?;
    if parser.cursor.eat("within") {
        let before = parser
            .cursor
            .clone()
            .refuse("acervo does not support `within` anything but a sentence; use --where for documents");
        let region: String = parser.cursor.run(|letter| letter != ';').split_whitespace().collect();
        if !["s", "<s/>", "<s>", "1s"].contains(&region.as_str()) {
            let lacking = region.trim_start_matches(['s', '<', '/', '>']);
            let named =
                ["cut", "expand", "containing"].into_iter().find(|keyword| lacking.starts_with(keyword));
            return Err(named
                .and_then(unsupported::keyword)
                .map_or(before.clone(), |name| lacks(before.at, name)));
        }
    }
    parser.cursor.eat(";");
    if parser.cursor.peek().is_empty() {
        Ok(pattern)
    } else {
        Err(parser.unexpected("a word, `|` or the end of the query"))
    }
}

fn lacks(at: usize, name: &str) -> SyntaxError {
    SyntaxError::new(at, format!("acervo does not support {name}"))
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    by_lemma: bool,
    has_mark: bool,
}

impl Parser<'_> {
    fn unexpected(&mut self, expected: &str) -> SyntaxError {
        match unsupported::at_start(self.cursor.peek()) {
            Some(name) => lacks(self.cursor.at(), name),
            None => self.cursor.expected(expected),
        }
    }

    fn close(&mut self, token: &str, expected: &str) -> Parsed<()> {
        if self.cursor.eat(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// One or more of `item`, with `separator` between them.
    fn list<T>(
        &mut self,
        separator: &str,
        item: fn(&mut Self) -> Parsed<T>,
        join: fn(Vec<T>) -> T,
    ) -> Parsed<T> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(separator) {
            items.push(item(self)?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { join(items) })
    }

    fn alternatives(&mut self) -> Parsed<Pattern> {
        self.list("|", Parser::sequence, Pattern::Either)
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        while let Some(part) = self.part()? {
            parts.push(self.repeated(part)?);
        }
        if parts.is_empty() {
            return Err(self.unexpected("a word such as \"casa\" or [lemma=\"casa\"]"));
        }
        Ok(Pattern::joined(parts, Pattern::Sequence))
    }

    fn part(&mut self) -> Parsed<Option<Pattern>> {
        if unsupported::at_start(self.cursor.peek()).is_some() && self.cursor.peek().starts_with(['[', '(']) {
            return Ok(None);
        }
        let at = self.cursor.at();
        if self.cursor.eat("<s>") || self.cursor.eat("</s>") {
            return Ok(Some(Pattern::Edge(at)));
        }
        if self.cursor.eat("(") {
            self.cursor.enter()?;
            let group = self.alternatives()?;
            self.cursor.leave();
            return self.close(")", "a word, `|` or `)`").map(|()| Some(group));
        }
        let is_marked = self.cursor.eat("@");
        if is_marked && std::mem::replace(&mut self.has_mark, true) {
            return Err(SyntaxError::new(at, "only one word may be marked with @"));
        }
        let test = if self.cursor.eat("[") {
            let test = if self.cursor.peek().starts_with(']') { Test::Any } else { self.disjunction()? };
            self.close("]", "`&`, `|` or `]`")?;
            Some(test)
        } else {
            self.value(if self.by_lemma { Attribute::Lemma } else { Attribute::Form }, at, false)?
        };
        match test {
            None if is_marked => Err(self.cursor.expected("one word after @")),
            test => Ok(test.map(|test| Pattern::Word { test, is_marked })),
        }
    }

    fn repeated(&mut self, part: Pattern) -> Parsed<Pattern> {
        let start = self.cursor.refuse(format!(
            "a repetition must be from a lower to a higher number, at most {MAX_REPETITION}"
        ));
        let (min, max) = match self.cursor.peek().chars().next() {
            Some('?') => (0, Some(1)),
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('{') => self.bounds()?,
            _ => return Ok(part),
        };
        self.cursor.advance(1);
        if max.is_some_and(|max| max < min) || max.unwrap_or(min) > MAX_REPETITION {
            return Err(start);
        }
        if self.cursor.peek().starts_with(['?', '*', '+', '{']) {
            return Err(lacks(
                self.cursor.at(),
                "lazy or stacked repetitions (matches are shortest already)",
            ));
        }
        Ok(part.repeat(min, max))
    }

    /// Reads up to the closing brace.
    fn bounds(&mut self) -> Parsed<(u32, Option<u32>)> {
        let number = |cursor: &mut Cursor<'_>| {
            Some(cursor.run(|letter| letter.is_ascii_digit()))
                .filter(|digits| !digits.is_empty())
                .map(|digits| digits.parse().unwrap_or(u32::MAX))
        };
        self.cursor.advance(1);
        let min = number(&mut self.cursor);
        let max = if self.cursor.eat(",") { number(&mut self.cursor) } else { min };
        match (min, max) {
            (None, None) => Err(self.cursor.expected("a number")),
            _ if !self.cursor.peek().starts_with('}') => Err(self.cursor.expected("`}`")),
            _ => Ok((min.unwrap_or(0), max)),
        }
    }

    fn disjunction(&mut self) -> Parsed<Test> {
        self.list("|", |parser| parser.list("&", Parser::condition, Test::And), Test::Or)
    }

    fn condition(&mut self) -> Parsed<Test> {
        self.cursor.enter()?;
        let test = if self.cursor.eat("!") {
            Test::Not(Box::new(self.condition()?))
        } else if self.cursor.eat("(") {
            let group = self.disjunction()?;
            self.close(")", "`&`, `|` or `)`")?;
            group
        } else {
            self.comparison()?
        };
        self.cursor.leave();
        Ok(test)
    }

    fn comparison(&mut self) -> Parsed<Test> {
        const EXPECTED: &str = "an attribute such as word, lemma or pos";
        if unsupported::at_start(self.cursor.peek()).is_some() {
            return Err(self.unexpected(EXPECTED));
        }
        let at = self.cursor.at();
        let attribute = match self.cursor.run(|letter| letter.is_alphanumeric() || letter == '_') {
            "" => return Err(self.cursor.expected(EXPECTED)),
            "word" | "form" => Attribute::Form,
            "lemma" => Attribute::Lemma,
            "pos" | "upos" | "tag" => Attribute::Tag,
            "class" => Attribute::Class,
            "isa" => Attribute::Isa,
            "feats" => Attribute::Features,
            name => Attribute::Feature(name.into()),
        };
        let is_negated = self.cursor.peek().starts_with("!=") && self.cursor.eat("!");
        self.close("=", "`=` or `!=`")?;
        let is_literal = self.cursor.eat("=");
        let test =
            self.value(attribute, at, is_literal)?.ok_or_else(|| self.unexpected("a value in quotes"))?;
        Ok(if is_negated { Test::Not(Box::new(test)) } else { test })
    }

    /// A string and its flags, if a string comes next.
    fn value(&mut self, attribute: Attribute, attribute_at: usize, is_literal: bool) -> Parsed<Option<Test>> {
        self.cursor.peek();
        let at = [attribute_at, self.cursor.at()];
        let Some(text) = self.cursor.string()? else { return Ok(None) };
        let mut value = Value { attribute, text, is_literal, any_case: false, any_accents: false, at };
        while self.cursor.eat("%") {
            let wrong = self.cursor.expected("the flags c, d or l after %");
            let flags = self.cursor.run(char::is_alphabetic);
            if flags.is_empty() || flags.contains(|flag| !"cdl".contains(flag)) {
                return Err(wrong);
            }
            value.any_case |= flags.contains('c');
            value.any_accents |= flags.contains('d');
            value.is_literal |= flags.contains('l');
        }
        if let Some(rest) = value.text.strip_prefix("(?i)").filter(|_| !value.is_literal) {
            (value.text, value.any_case) = (rest.into(), true);
        }
        Ok(Some(Test::Value(value)))
    }
}
