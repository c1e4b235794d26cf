//! How a rule names phrases: `category-function/TAG[test=value|value]`.

use compact_str::CompactString;

use super::phrase::Place;
use crate::text::{Upos, Word, lowercase};

/// Tests are read and run by recursion, and each level multiplies their cost.
const MAX_NESTING: usize = 4;

/// Where a test looks for another phrase.
#[derive(Clone, Copy)]
enum Axis {
    Child,
    Head,
    Parent,
    Sibling,
    Earlier,
    Later,
    Previous,
    Next,
}

enum Test {
    Relative(Axis, Selection),
    Value { name: CompactString, values: Vec<CompactString> },
}

struct Selector {
    excludes: bool,
    category: CompactString,
    function: Option<CompactString>,
    tag: Option<Upos>,
    /// Each with the outcome that it must have.
    tests: Vec<(Test, bool)>,
}

/// A phrase fits if a plain selector matches it and none with `!` does.
pub(super) struct Selection(Vec<Selector>);

/// Splits at each `separator` outside square brackets.
fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |letter| {
        depth += i32::from(letter == '[') - i32::from(letter == ']');
        letter == separator && depth == 0
    })
}

impl Test {
    fn read(text: &str, nesting: usize) -> Result<(Test, bool), String> {
        let (name, values) = text.split_once('=').ok_or(format!("the test `{text}` has no `=`"))?;
        let (name, outcome) = name.strip_suffix('!').map_or((name, true), |name| (name, false));
        let values: Vec<&str> = split_outside(values, '|').collect();
        let axis = match name {
            "child" => Axis::Child,
            "head" => Axis::Head,
            "parent" => Axis::Parent,
            "sibling" => Axis::Sibling,
            "earlier" => Axis::Earlier,
            "later" => Axis::Later,
            "previous" => Axis::Previous,
            "next" => Axis::Next,
            _ => {
                let values = values.into_iter().map(Into::into).collect();
                return Ok((Test::Value { name: name.into(), values }, outcome));
            }
        };
        Ok((Test::Relative(axis, Selection::nested(&values, nesting + 1)?), outcome))
    }

    fn holds(&self, place: Place<'_>, words: &[Word]) -> bool {
        let phrase = place.phrase();
        match self {
            Test::Relative(axis, selection) => {
                let fits = |other: Place<'_>| selection.fits(other, words);
                match axis {
                    Axis::Child => place.children().any(fits),
                    Axis::Head => phrase.head_child().is_some_and(|at| fits(place.child(at))),
                    Axis::Parent => place.parent.copied().is_some_and(fits),
                    Axis::Sibling => place.earlier().chain(place.later()).any(fits),
                    Axis::Earlier => place.earlier().any(fits),
                    Axis::Later => place.later().any(fits),
                    Axis::Previous => place.earlier().next().is_some_and(fits),
                    Axis::Next => place.later().next().is_some_and(fits),
                }
            }
            Test::Value { name, values } => {
                let is_listed = |own: &str| values.iter().any(|value| value == own);
                let has_form = |word: &Word| is_listed(&lowercase(&word.form));
                let head = phrase.head.map(|at| &words[at]);
                match name.as_str() {
                    "form" => head.is_some_and(has_form),
                    "lemma" => head.is_some_and(|word| is_listed(&word.lemma)),
                    "feature" => head.is_some_and(|word| word.features.split('|').any(is_listed)),
                    "relation" => head.is_some_and(|word| is_listed(&word.relation)),
                    "first" => has_form(&words[phrase.words.start]),
                    "last" => has_form(&words[phrase.words.end - 1]),
                    "side" => place.parent.and_then(|parent| parent.phrase().head).is_some_and(|head| {
                        phrase.words.end <= head && is_listed("left")
                            || phrase.words.start > head && is_listed("right")
                    }),
                    _ => phrase.node.attribute(name).is_some_and(is_listed),
                }
            }
        }
    }
}

impl Selector {
    fn read(field: &str, nesting: usize) -> Result<Selector, String> {
        let (mut text, mut tests) = (field.trim_start_matches('!'), Vec::new());
        if let Some((start, rest)) = text.split_once('[') {
            let rest = rest.strip_suffix(']').ok_or(format!("`{field}` does not end in `]`"))?;
            tests =
                split_outside(rest, '&').map(|test| Test::read(test, nesting)).collect::<Result<_, _>>()?;
            if split_outside(text, ']').count() != 2 {
                return Err(format!("`{field}` needs one pair of brackets, with `&` between its tests"));
            }
            text = start;
        }
        let (text, tag) = match text.split_once('/') {
            Some((text, name)) => {
                (text, Some(Upos::from_name(name).ok_or(format!("`{name}` is not a UPOS tag"))?))
            }
            None => (text, None),
        };
        let (category, function) =
            text.split_once('-').map_or((text, None), |(a, b)| (a, Some(b.to_lowercase().into())));
        Ok(Selector { excludes: field.starts_with('!'), category: category.into(), function, tag, tests })
    }

    fn matches(&self, place: Place<'_>, words: &[Word]) -> bool {
        let phrase = place.phrase();
        let rest = phrase.label.strip_prefix(self.category.as_str());
        let has = |wanted: &CompactString| {
            phrase.node.attribute("func").is_some_and(|own| wanted == "*" || wanted == own)
        };
        (self.category == "*" || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.')))
            && (self.tag.is_none() || self.tag == phrase.head.and_then(|at| words[at].upos))
            && self.function.as_ref().is_none_or(has)
            && self.tests.iter().all(|(test, outcome)| test.holds(place, words) == *outcome)
    }
}

impl Selection {
    pub fn read(fields: &[&str]) -> Result<Selection, String> {
        Selection::nested(fields, 0)
    }

    fn nested(fields: &[&str], nesting: usize) -> Result<Selection, String> {
        if fields.is_empty() {
            return Err("a list of categories is empty".into());
        }
        if nesting > MAX_NESTING {
            return Err(format!("tests nest more than {MAX_NESTING} deep"));
        }
        fields.iter().map(|field| Selector::read(field, nesting)).collect::<Result<_, _>>().map(Selection)
    }

    pub fn fits(&self, place: Place<'_>, words: &[Word]) -> bool {
        let mut matching = self.0.iter().filter(|selector| selector.matches(place, words)).peekable();
        matching.peek().is_some() && matching.all(|selector| !selector.excludes)
    }
}
