//! The two query languages, read into one tree. Nothing here needs an index.

mod conditions;
mod cql;
mod cursor;
mod operators;
mod plain;
mod relations;
mod tree;
mod unsupported;

use crate::Error;
pub(crate) use tree::*;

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

/// Reads a query in either language.
pub(crate) fn parse(query: &str, by_lemma: bool) -> Result<Statement, SyntaxError> {
    if let Some((at, _)) = query.char_indices().nth(MAX_CHARACTERS) {
        return Err(SyntaxError::new(at, format!("a query may have at most {MAX_CHARACTERS} characters")));
    }
    if is_cql(query)? {
        return cql::parse(query, by_lemma);
    }
    Ok(Statement { expression: plain::parse(query, by_lemma)?.into(), labels: Vec::new() })
}

/// A query is CQL if it has brackets, `<s>`, an arrow, `(meet` or `(union`, or if it has strings with CQL's
/// signs or no plain word outside them.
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
    let has_arrow = |piece: &str| piece.rfind("->").is_some_and(|tip| piece[..tip].contains('-'));
    let is_operator = |rest: &str| matches!(cursor::Cursor::new(rest).name(), "meet" | "union");
    if outside.contains('[')
        || ["<s>", "</s>", "<s/>"].iter().any(|edge| compact.contains(edge))
        || outside.split_whitespace().any(has_arrow)
        || outside.split('(').skip(1).any(is_operator)
    {
        return Ok(true);
    }
    if strings.is_empty() || compact.is_empty() && matches!(&strings[..], [only] if only.trim().contains(' '))
    {
        return Ok(false);
    }
    let mut words = outside.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_repetition = |rest: &str| !rest.starts_with(|first: char| first.is_alphabetic() || first == '*');
    let is_cql = compact.contains(['%', '<', '=', '$', ':'])
        || compact.split('{').skip(1).any(is_repetition)
        || compact.starts_with("(?")
        || words.next().is_none_or(|word| {
            matches!(word, "within" | "containing" | "MU") || unsupported::keyword(word).is_some()
        });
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
