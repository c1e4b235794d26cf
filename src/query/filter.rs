//! What one `--where` asks of a document's field.

use std::cmp::Ordering;

use regex_automata::meta::Regex;
use regex_syntax::hir::{Hir, Look};

use crate::input::clean;
use crate::store::Index;
use crate::{Error, Result};

/// In place of a field, it says that the value names a saved subcorpus.
pub(super) const NAMED: &str = "@";
const MAX_REGEX_BYTES: usize = 1 << 20;

/// The pair of [`Query::filters`](super::Query::filters) that a filter's text stands for.
pub(crate) fn filter_pair(text: &str) -> Option<(String, String)> {
    let pattern = || text.find('~').map(|at| text.split_at(at + 1));
    let (field, value) =
        text.split_once('=').or_else(pattern).or_else(|| Some((NAMED, text.strip_prefix(NAMED)?)))?;
    Some((field.into(), value.into()))
}

enum Test {
    Exact(String),
    /// Both ends belong to it, and an empty one is open.
    Range(String, String),
    Pattern(Regex),
}

pub(super) struct Condition {
    pub field: String,
    pub is_negated: bool,
    /// As the user wrote it.
    pub text: String,
    test: Test,
}

impl Condition {
    /// A field or value that some document has is taken letter for letter, whatever signs it holds.
    pub fn new(index: &Index, field: &str, value: &str) -> Result<Condition> {
        let (field, value) = (clean(field), clean(value));
        let is_plain = index.has_value(&field, |_| true)?;
        let (name, pattern) = match field.split_once('~').filter(|_| !is_plain) {
            Some((name, "")) => (name, Some(value.to_string())),
            Some((name, start)) => (name, Some(format!("{start}={value}"))),
            None => (&*field, None),
        };
        let negated = name.strip_suffix('!').filter(|_| !is_plain);
        let text = pattern.as_ref().map_or(format!("{field}={value}"), |pattern| format!("{name}~{pattern}"));
        let name = negated.unwrap_or(name);
        index.check_field(name)?;
        let test = match (pattern, value.split_once("..")) {
            (Some(pattern), _) => Test::Pattern(whole_match(&pattern)?),
            (None, Some((from, to))) if !index.has_value(name, |found| found == value)? => {
                Test::Range(from.trim().into(), to.trim().into())
            }
            _ => Test::Exact(value.to_string()),
        };
        Ok(Condition { field: name.into(), is_negated: negated.is_some(), text, test })
    }

    /// Before any negation.
    pub fn matches(&self, value: &str) -> bool {
        match &self.test {
            Test::Exact(wanted) => value == wanted,
            Test::Pattern(regex) => regex.is_match(value),
            Test::Range(from, to) => is_between(value, from, to),
        }
    }
}

/// A regular expression that must match all of a text, as those of CQL do.
pub(super) fn whole_match(pattern: &str) -> Result<Regex> {
    let refuse = |cause: &str| Error::Usage(format!("`{pattern}` {cause}"));
    let parsed = regex_syntax::ParserBuilder::new().nest_limit(64).build().parse(pattern);
    let parsed = parsed
        .map_err(|_| refuse("is not a regular expression; write .* for any letters, and \\ before a sign"))?;
    let whole = Hir::concat(vec![Hir::look(Look::Start), parsed, Hir::look(Look::End)]);
    let config = Regex::config().nfa_size_limit(Some(MAX_REGEX_BYTES));
    Regex::builder()
        .configure(config)
        .build_from_hir(&whole)
        .map_err(|_| refuse("is too large; it may compile to 1 MB"))
}

/// The number that a value begins with, as the year of `1999-05-01`, and what follows it.
pub(super) fn leading_number(value: &str) -> Option<(f64, &str)> {
    let digits_from = |start: usize| start + value[start..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits_from(usize::from(value.starts_with('-')));
    let decimal = value[whole..].starts_with('.').then(|| digits_from(whole + 1));
    // A second point makes it a date or a version.
    let end = decimal.filter(|&end| !value[end..].starts_with('.')).unwrap_or(whole);
    Some((value[..end].parse().ok()?, &value[end..]))
}

/// Ends that are numbers compare with a value's leading number. Otherwise the upper end takes in all that
/// begins with it, so `1999-12` holds `1999-12-31`.
fn is_between(value: &str, from: &str, to: &str) -> bool {
    let number = |end: &str, open: f64| match leading_number(end) {
        Some((number, "")) => Some(number),
        _ => end.is_empty().then_some(open),
    };
    match (number(from, f64::MIN), number(to, f64::MAX)) {
        (Some(from), Some(to)) => {
            leading_number(value).is_some_and(|(number, _)| (from..=to).contains(&number))
        }
        _ => from <= value && (value <= to || value.starts_with(to)),
    }
}

/// Values that begin with a number come first, by that number; the rest go by their letters.
pub(super) fn value_order(a: &str, b: &str) -> Ordering {
    let number = |value| leading_number(value).map_or(f64::INFINITY, |(number, _)| number);
    number(a).total_cmp(&number(b)).then_with(|| a.cmp(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_compares_numbers_as_numbers_and_dates_by_their_start() {
        for (range, inside, outside) in [
            ("9..11", &["9", "10", "10.5", "11"][..], &["8", "100", "11.5", "x", ""][..]),
            ("1990..", &["1990", "2020-01-01", "1999.12.31"], &["200", "unknown"]),
            ("-50..-1", &["-44"], &["44", "-"]),
            ("1999-03..1999-12", &["1999-03-01", "1999-12-31"], &["1999-02-28", "2000"]),
            ("b..d", &["b", "casa", "dado"], &["a", "e"]),
        ] {
            let (from, to) = range.split_once("..").unwrap();
            assert!(inside.iter().all(|value| is_between(value, from, to)), "{range}");
            assert!(!outside.iter().any(|value| is_between(value, from, to)), "{range}");
        }
    }

    #[test]
    fn values_are_ordered_by_their_numbers_first() {
        let mut values = ["b", "10", "9", "2001-10", "2001-02", "a", "-3"];
        values.sort_by(|a, b| value_order(a, b));
        assert_eq!(values, ["-3", "9", "10", "2001-02", "2001-10", "a", "b"]);
    }
}
