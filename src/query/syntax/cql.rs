//! CQL's patterns over words, as CQP and Sketch Engine read them.

use super::cursor::Cursor;
use super::{
    Attribute, Expression, Labels, MAX_LABELS, MAX_REPETITION, Pattern, Statement, SyntaxError, TARGET, Test,
    unsupported,
};

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub(super) fn parse(query: &str, by_lemma: bool) -> Parsed<Statement> {
    let cursor = Cursor::new(query);
    let mut parser = Parser { cursor, by_lemma, labels: Vec::new(), set: 0, arrows: 0, operators: 0 };
    let expression = parser.expression()?;
    parser.cursor.eat(";");
    if parser.cursor.peek().is_empty() {
        Ok(Statement { expression, labels: parser.labels })
    } else {
        Err(parser.unexpected("a word, `|` or the end of the query"))
    }
}

pub(super) fn lacks(at: usize, name: &str) -> SyntaxError {
    SyntaxError::new(at, format!("acervo does not support {name}"))
}

pub(super) struct Parser<'a> {
    pub cursor: Cursor<'a>,
    by_lemma: bool,
    /// The names of the labels after the target.
    pub labels: Vec<String>,
    /// The labels that have been written on a word.
    pub set: Labels,
    pub arrows: usize,
    pub operators: usize,
}

/// The pattern of an expression that was written at `at`, to be a part of a longer one.
fn pattern_of(expression: Expression, at: usize) -> Parsed<Pattern> {
    let is_bare = expression.bare().is_some();
    match expression {
        Expression::Sequence(sequence) if is_bare => Ok(sequence.pattern),
        _ => Err(SyntaxError::new(
            at,
            "this cannot be repeated or stand beside other words or `|`; join it to them with `within` or \
             `containing`, and put conditions after the whole pattern",
        )),
    }
}

impl Parser<'_> {
    pub fn next_at(&mut self) -> usize {
        self.cursor.peek();
        self.cursor.at()
    }

    pub fn unexpected(&mut self, expected: &str) -> SyntaxError {
        match unsupported::at_start(self.cursor.peek()) {
            Some(name) => lacks(self.cursor.at(), name),
            None => self.cursor.expected(expected),
        }
    }

    pub fn close(&mut self, token: &str, expected: &str) -> Parsed<()> {
        if self.cursor.eat(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// A pattern, or any other expression that stands by itself.
    pub fn alternatives(&mut self) -> Parsed<Expression> {
        let (at, first) = (self.next_at(), self.sequence()?);
        if !self.cursor.peek().starts_with('|') {
            return Ok(first);
        }
        let mut parts = vec![pattern_of(first, at)?];
        while self.cursor.eat("|") {
            let at = self.next_at();
            parts.push(pattern_of(self.sequence()?, at)?);
        }
        Ok(Pattern::Either(parts).into())
    }

    fn sequence(&mut self) -> Parsed<Expression> {
        let mut parts = Vec::new();
        loop {
            let at = self.next_at();
            let Some(mut part) = self.part()? else { break };
            if self.cursor.peek().starts_with(['?', '*', '+', '{']) {
                part = self.repeated(pattern_of(part, at)?)?.into();
            }
            parts.push((part, at));
        }
        match parts.len() {
            0 => Err(self.unexpected("a word such as \"casa\" or [lemma=\"casa\"]")),
            1 => Ok(parts.remove(0).0),
            _ => {
                let parts = parts.into_iter().map(|(part, at)| pattern_of(part, at));
                Ok(Pattern::Sequence(parts.collect::<Parsed<_>>()?).into())
            }
        }
    }

    /// A word, an edge or something in parentheses, if one comes next.
    pub fn part(&mut self) -> Parsed<Option<Expression>> {
        let at = self.next_at();
        if ["[:", "(?"].iter().any(|opening| self.cursor.peek().starts_with(opening)) {
            return Ok(None);
        }
        if self.cursor.eat("<s>") || self.cursor.eat("</s>") {
            return Ok(Some(Pattern::Edge(at).into()));
        }
        if self.cursor.eat("<s/>") || self.cursor.eat("<s />") {
            return Ok(Some(Expression::Sentences));
        }
        if self.cursor.keyword("MU") && !self.cursor.peek().starts_with('(') {
            return Err(self.cursor.expected("(meet …) or (union …) after MU"));
        }
        if self.cursor.eat("(") {
            self.cursor.enter()?;
            let group = self.meet_or_union()?.map_or_else(|| self.expression(), Ok)?;
            self.cursor.leave();
            return self.close(")", "a word, `|` or `)`").map(|()| Some(group));
        }
        Ok(self.word()?.map(Expression::from))
    }

    fn word(&mut self) -> Parsed<Option<Pattern>> {
        let (labels, at) = (self.marks()?, self.next_at());
        let test = if self.cursor.eat("[") {
            let test = if self.cursor.peek().starts_with(']') { Test::Any } else { self.brackets(at)? };
            self.close("]", "`&`, `|` or `]`")?;
            Some(test)
        } else if self.cursor.keyword("_") {
            Some(Test::Any)
        } else {
            self.value(if self.by_lemma { Attribute::Lemma } else { Attribute::Form }, at, false)?
        };
        self.set |= labels;
        match test {
            None if labels != 0 => {
                Err(self.cursor.expected("one word in quotes or brackets after @ or a label"))
            }
            test => Ok(test.map(|test| Pattern::Word { test, labels })),
        }
    }

    /// The `@` and the labels before a word.
    fn marks(&mut self) -> Parsed<Labels> {
        let mut labels = 0;
        loop {
            let (at, mut ahead) = (self.next_at(), self.cursor.clone());
            let name = ahead.name();
            let label = if name.is_empty() && ahead.eat("@") {
                TARGET
            } else if !name.is_empty() && !ahead.peek().starts_with("::") && ahead.eat(":") {
                self.new_label(name, at)?
            } else {
                return Ok(labels);
            };
            if label == TARGET && (self.set | labels) & 1 << TARGET != 0 {
                return Err(SyntaxError::new(at, "only one word may be marked with @"));
            }
            (self.cursor, labels) = (ahead, labels | 1 << label);
        }
    }

    fn new_label(&mut self, name: &str, at: usize) -> Parsed<usize> {
        if name == "target" {
            return Ok(TARGET);
        }
        if ["match", "matchend", "_", "doc"].contains(&name) {
            return Err(SyntaxError::new(at, format!("`{name}` has its own meaning; choose another label")));
        }
        let known = self.labels.iter().position(|known| known == name).unwrap_or_else(|| {
            self.labels.push(name.into());
            self.labels.len() - 1
        });
        if known + 1 >= MAX_LABELS {
            return Err(SyntaxError::new(at, format!("a query may have at most {} labels", MAX_LABELS - 1)));
        }
        Ok(known + 1)
    }

    fn repeated(&mut self, part: Pattern) -> Parsed<Pattern> {
        let at = self.next_at();
        let (min, max) = match self.cursor.peek().chars().next() {
            Some('?') => (0, Some(1)),
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('{') => self.bounds()?,
            _ => return Ok(part),
        };
        self.cursor.advance(1);
        if max.is_some_and(|max| max < min) || max.unwrap_or(min) > MAX_REPETITION {
            let rule =
                format!("a repetition must be from a lower to a higher number, at most {MAX_REPETITION}");
            return Err(SyntaxError::new(at, rule));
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
        self.cursor.advance(1);
        let min = self.cursor.number();
        let max = if self.cursor.eat(",") { self.cursor.number() } else { min };
        match (min, max) {
            (None, None) => Err(self.cursor.expected("a number")),
            _ if !self.cursor.peek().starts_with('}') => Err(self.cursor.expected("`}`")),
            _ => Ok((min.unwrap_or(0), max)),
        }
    }
}
