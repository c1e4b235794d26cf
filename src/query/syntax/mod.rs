//! The two query languages, read into one tree. Nothing here needs an index.

mod cql;
mod cursor;
mod plain;
mod unsupported;

use crate::Error;

pub(super) const MAX_CHARACTERS: usize = 4096;
pub(super) const MAX_NESTING: usize = 32;
pub(super) const MAX_REPETITION: u32 = 500;

/// What is wrong with a query, and at which of its bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SyntaxError {
    pub at: usize,
    pub cause: String,
}

impl SyntaxError {
    pub fn new(at: usize, cause: impl Into<String>) -> SyntaxError {
        SyntaxError { at, cause: cause.into() }
    }

    pub fn into_error(self, query: &str) -> Error {
        let column = query.char_indices().take_while(|&(at, _)| at < self.at).count() + 1;
        Error::Query { query: query.chars().take(MAX_CHARACTERS).collect(), column, cause: self.cause }
    }
}

/// A regular expression over words, each described by a `W`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pattern<W = Test> {
    Word {
        test: W,
        is_marked: bool,
    },
    /// The edge of a sentence, written at this byte of the query.
    Edge(usize),
    Sequence(Vec<Pattern<W>>),
    Either(Vec<Pattern<W>>),
    Repeat {
        body: Box<Pattern<W>>,
        min: u32,
        max: Option<u32>,
    },
}

impl<W> Pattern<W> {
    pub fn word(test: W) -> Pattern<W> {
        Pattern::Word { test, is_marked: false }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Pattern<W> {
        Pattern::Repeat { body: Box::new(self), min, max }
    }

    /// `join` of the parts, or the only part by itself.
    pub fn joined(mut parts: Vec<Pattern<W>>, join: fn(Vec<Pattern<W>>) -> Pattern<W>) -> Pattern<W> {
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }

    /// How many words are written in it, repetitions aside.
    pub fn size(&self) -> usize {
        match self {
            Pattern::Word { .. } | Pattern::Edge(_) => 1,
            Pattern::Sequence(parts) | Pattern::Either(parts) => parts.iter().map(Pattern::size).sum(),
            Pattern::Repeat { body, .. } => body.size(),
        }
    }
}

impl Pattern {
    /// The parts in any order, with at most `gap` words between one and the next.
    pub fn near(parts: &[Pattern], gap: Option<u32>) -> Pattern {
        let orders = (0..parts.len()).map(|first| {
            let rest = [&parts[..first], &parts[first + 1..]].concat();
            if rest.is_empty() {
                return parts[first].clone();
            }
            Pattern::Sequence(vec![
                parts[first].clone(),
                Pattern::word(Test::Any).repeat(0, gap),
                Pattern::near(&rest, gap),
            ])
        });
        Pattern::joined(orders.collect(), Pattern::Either)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Attribute {
    Form,
    Lemma,
    Tag,
    /// A noun's semantic classes.
    Class,
    /// The words and synsets at or above a noun in the taxonomy.
    Isa,
    /// The whole FEATS column.
    Features,
    /// Any other name, which the index must know as a feature.
    Feature(String),
}

/// A value to compare an attribute with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Value {
    pub attribute: Attribute,
    pub text: String,
    /// It is not a regular expression.
    pub is_literal: bool,
    pub any_case: bool,
    pub any_accents: bool,
    /// Where the attribute is written, and where the value is.
    pub at: [usize; 2],
}

impl Value {
    /// A regular expression that no user wrote, and so has no position in the query.
    pub fn regex(attribute: Attribute, text: &str, any_case: bool) -> Value {
        Value { attribute, text: text.into(), is_literal: false, any_case, any_accents: false, at: [0; 2] }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Test {
    Any,
    Value(Value),
    Not(Box<Test>),
    And(Vec<Test>),
    Or(Vec<Test>),
    /// A later word of a multiword token.
    Continuation,
    /// Plain words in any case, still to be cut into tokens. It is never inside another test.
    Text {
        text: String,
        by_lemma: bool,
    },
}

impl Test {
    pub fn literal(attribute: Attribute, text: &str, any_case: bool) -> Test {
        Test::Value(Value { is_literal: true, ..Value::regex(attribute, text, any_case) })
    }
}

/// Reads a query in either language.
pub(crate) fn parse(query: &str, by_lemma: bool) -> Result<Pattern, SyntaxError> {
    if let Some((at, _)) = query.char_indices().nth(MAX_CHARACTERS) {
        return Err(SyntaxError::new(at, format!("a query may have at most {MAX_CHARACTERS} characters")));
    }
    if is_cql(query)? { cql::parse(query, by_lemma) } else { plain::parse(query, by_lemma) }
}

/// A query is CQL if it has brackets or `<s>`, or if it has strings with CQL's signs or no plain word
/// outside them.
/// One string with spaces in it is a phrase, as in a search engine.
fn is_cql(query: &str) -> Result<bool, SyntaxError> {
    let mut cursor = cursor::Cursor::new(query);
    let (mut strings, mut outside) = (Vec::new(), String::new());
    while let Some(letter) = cursor.rest().chars().next() {
        let in_word = outside.ends_with(char::is_alphanumeric) && matches!(letter, '\'' | '’' | '‘');
        match (!in_word && !letter.is_whitespace()).then(|| cursor.string().ok()).flatten().flatten() {
            Some(text) => {
                strings.push(text);
                outside.extend(std::iter::repeat_n(' ', cursor.at() - outside.len()));
            }
            None => {
                outside.push(letter);
                cursor.advance(letter.len_utf8());
            }
        }
    }
    let compact: String = outside.split_whitespace().collect();
    if outside.contains('[') || ["<s>", "</s>", "<s/>"].iter().any(|edge| compact.contains(edge)) {
        return Ok(true);
    }
    if strings.is_empty() || compact.is_empty() && matches!(&strings[..], [only] if only.trim().contains(' '))
    {
        return Ok(false);
    }
    let mut words = outside.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_cql = compact.contains(['{', '%', '<', '=', '$', ':'])
        || compact.starts_with("(?")
        || words.next().is_none_or(|word| word == "within" || unsupported::keyword(word).is_some());
    match outside
        .find(" * ")
        .filter(|&at| is_cql && query[at..].starts_with(' ') && query[at + 2..].starts_with(' '))
    {
        Some(at) => Err(SyntaxError::new(
            at + 1,
            "this * could mean any word or a repetition; write [] for any word, or join * to its string",
        )),
        None => Ok(is_cql),
    }
}

#[cfg(test)]
mod tests;
