//! Which strings of the vocabulary a value matches.

use std::borrow::Cow;

use rayon::prelude::*;
use regex_automata::meta::Regex;
use regex_syntax::hir::literal::{ExtractKind, Extractor};
use regex_syntax::hir::{Hir, Look};

use super::dialect;
use crate::query::search::Stop;
use crate::query::syntax::{Attribute, SyntaxError, Value};
use crate::store::Strings;
use crate::text::{lowercase, strip_accents};

/// A class of all of Unicode's letters takes 50 kB each time that it is repeated.
const MAX_REGEX_MEGABYTES: usize = 4;
const APOSTROPHES: [char; 2] = ['\'', '’'];
const STRINGS_AT_ONCE: usize = 1 << 13;

enum Kind {
    /// The value stands for these strings and no others.
    Literals(Vec<String>),
    /// With a few strings of which every match holds one, if such are known.
    Regex(Regex, Option<Vec<Vec<u8>>>),
}

pub(crate) struct Matcher {
    kind: Kind,
    /// A string is put in lower case before it is compared.
    is_lowered: bool,
    any_case: bool,
    any_accents: bool,
}

impl Matcher {
    pub fn new(value: &Value) -> Result<Matcher, SyntaxError> {
        let text = if value.any_accents { strip_accents(&value.text) } else { Cow::Borrowed(&*value.text) };
        let refuse = |cause: String| SyntaxError::new(value.at[1], cause);
        let is_lowered = matches!(value.attribute, Attribute::LowerForm | Attribute::LowerLemma);
        let parse = |any_case| {
            regex_syntax::ParserBuilder::new().case_insensitive(any_case).nest_limit(64).build().parse(&dialect::translate(&text)).map_err(|error| {
                let kind = match &error {
                    regex_syntax::Error::Parse(error) => error.kind().to_string(),
                    regex_syntax::Error::Translate(error) => error.kind().to_string(),
                    _ => error.to_string(),
                };
                refuse(format!("this is not a regular expression that acervo reads ({kind}); add %l to take it letter for letter"))
            })
        };
        let is_plain = value.is_literal || !text.contains(regex_syntax::is_meta_character);
        let kind = if value.is_literal
            && value.any_case
            && text.contains(char::is_alphabetic)
            && text.contains(APOSTROPHES)
        {
            // Keyboards have one apostrophe, and word processors put in another.
            let mut spellings = APOSTROPHES.map(|mark| text.replace(APOSTROPHES, &mark.to_string())).to_vec();
            spellings.extend((!spellings.iter().any(|spelling| *spelling == text)).then(|| text.to_string()));
            Kind::Literals(spellings)
        } else if is_plain {
            Kind::Literals(vec![text.to_string()])
        } else if let Some(literals) = all_strings(&parse(false)?) {
            Kind::Literals(literals)
        } else {
            let pattern = parse(value.any_case)?;
            let pieces = (!value.any_accents && !is_lowered).then(|| pieces(&pattern)).flatten();
            let whole = Hir::concat(vec![Hir::look(Look::Start), pattern, Hir::look(Look::End)]);
            // The others are kept while the query runs.
            let megabytes = if value.attribute.is_of_type() { MAX_REGEX_MEGABYTES } else { 1 };
            let config = Regex::config().nfa_size_limit(Some(megabytes << 20));
            let regex = Regex::builder().configure(config).build_from_hir(&whole);
            Kind::Regex(
                regex.map_err(|_| {
                    refuse(format!("this regular expression is too large; it may compile to {megabytes} MB"))
                })?,
                pieces,
            )
        };
        Ok(Matcher { kind, is_lowered, any_case: value.any_case, any_accents: value.any_accents })
    }

    pub fn literals(&self) -> &[String] {
        match &self.kind {
            Kind::Literals(literals) => literals,
            Kind::Regex(..) => &[],
        }
    }

    pub fn matches(&self, string: &str) -> bool {
        let string = &*if self.is_lowered { lowercase(string) } else { Cow::Borrowed(string) };
        let string = if self.any_accents { strip_accents(string) } else { Cow::Borrowed(string) };
        match &self.kind {
            Kind::Literals(literals) if self.any_case => {
                literals.iter().any(|literal| lowercase(literal) == lowercase(&string))
            }
            Kind::Literals(literals) => literals.iter().any(|literal| *literal == string),
            Kind::Regex(regex, _) => regex.is_match(&*string),
        }
    }

    /// The ids of the matching strings. Once `stop` is reached, some may be missing.
    pub fn ids(&self, strings: &Strings, stop: &Stop) -> Vec<u32> {
        let matches = |&id: &u32| self.matches(strings.get(id));
        let candidates: Vec<u32> = match &self.kind {
            Kind::Literals(literals) if !(self.is_lowered || self.any_case || self.any_accents) => {
                return literals.iter().flat_map(|literal| strings.ids(literal)).collect();
            }
            Kind::Literals(literals) => {
                return literals
                    .iter()
                    .flat_map(|literal| strings.spellings(literal))
                    .filter(matches)
                    .collect();
            }
            Kind::Regex(_, Some(pieces)) => {
                pieces.iter().flat_map(|piece| strings.containing(piece)).collect()
            }
            Kind::Regex(_, None) => (0..strings.len() as u32).collect(),
        };
        let chunks = candidates.par_chunks(STRINGS_AT_ONCE).filter(|_| stop.check().is_ok());
        chunks.flat_map_iter(|ids| ids.iter().copied().filter(matches)).collect()
    }
}

/// Every string that the pattern matches, if they are few.
fn all_strings(pattern: &Hir) -> Option<Vec<String>> {
    // The extractor would take seconds over nested repetitions, which are never few strings anyway.
    let is_small = pattern.properties().look_set().is_empty() && pattern.properties().maximum_len()? <= 100;
    let strings = is_small.then(|| Extractor::new().extract(pattern)).filter(|strings| strings.is_exact())?;
    strings.literals()?.iter().map(|literal| String::from_utf8(literal.as_bytes().to_vec()).ok()).collect()
}

/// The prefixes or the suffixes of all matches, if they are few and long enough to be worth a search.
fn pieces(pattern: &Hir) -> Option<Vec<Vec<u8>>> {
    let ends =
        [ExtractKind::Prefix, ExtractKind::Suffix].map(|kind| Extractor::new().kind(kind).extract(pattern));
    let useful = ends
        .iter()
        .filter(|pieces| pieces.len().is_some_and(|len| len <= 8) && pieces.min_literal_len() >= Some(2));
    let best = useful.max_by_key(|pieces| pieces.min_literal_len())?;
    Some(best.literals()?.iter().map(|literal| literal.as_bytes().to_vec()).collect())
}
