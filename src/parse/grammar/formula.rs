//! The test of one word as it is written, such as `NOUN&!has:det|{alguien nadie}`.

use super::lexicon::Field;
use super::{Fault, Flag, Lexicon, Read, Tags};
use crate::text::{Features, Upos};

/// Tests are read and compiled by recursion, and classes are copied into them, so their size is bounded.
const MAX_PARTS: usize = 500;

#[derive(Clone, Debug)]
pub(super) enum Formula {
    Tag(Tags),
    Feature(Features),
    Flag(Flag),
    Relation(Flag),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

impl Formula {
    fn negated(self) -> Formula {
        match self {
            Formula::Tag(tags) => Formula::Tag(Tags(!tags.0)),
            test => Formula::Not(Box::new(test)),
        }
    }

    fn parts(&self) -> usize {
        match self {
            Formula::Not(test) => 1 + test.parts(),
            Formula::All(tests) | Formula::Any(tests) => 1 + tests.iter().map(Formula::parts).sum::<usize>(),
            _ => 1,
        }
    }

    pub(super) fn built_in(name: &str) -> Option<Formula> {
        match (name, name.split_once('=')) {
            ("any", _) => Some(Formula::Tag(Tags::WORDS)),
            ("^", _) => Some(Formula::Tag(Tags::START)),
            ("$", _) => Some(Formula::Tag(Tags::END)),
            (_, Some((name, value))) => Features::named(name, value).map(Formula::Feature),
            _ => Upos::from_name(name).map(|tag| Formula::Tag(Tags::of(tag))),
        }
    }

    pub(super) fn read(text: &str, lexicon: &mut Lexicon) -> Read<Formula> {
        let mut reader = Reader { rest: text, lexicon, parts: 0 };
        let test = reader.alternatives()?;
        match reader.rest.trim() {
            "" => Ok(test),
            rest => Err(Fault(format!("`{rest}` is out of place in `{text}`"), "join tests with & or |")),
        }
    }
}

/// The offset of the first `close` that no backslash precedes.
pub(super) fn list_end(text: &str, close: char) -> Option<usize> {
    text.match_indices(close).map(|(at, _)| at).find(|&at| !text[..at].ends_with('\\'))
}

struct Reader<'a> {
    rest: &'a str,
    lexicon: &'a mut Lexicon,
    parts: usize,
}

impl Reader<'_> {
    fn take(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn count(&mut self, parts: usize) -> Read<()> {
        self.parts += parts;
        if self.parts > MAX_PARTS {
            return Err(Fault(
                format!("a test has more than {MAX_PARTS} parts"),
                "set a mark, and test that",
            ));
        }
        Ok(())
    }

    fn alternatives(&mut self) -> Read<Formula> {
        let mut tests = vec![self.conjunction()?];
        while self.take("|") {
            match (self.conjunction()?, tests.last_mut()) {
                (Formula::Tag(more), Some(Formula::Tag(tags))) => tags.0 |= more.0,
                (test, _) => tests.push(test),
            }
        }
        Ok(if tests.len() == 1 { tests.remove(0) } else { Formula::Any(tests) })
    }

    fn conjunction(&mut self) -> Read<Formula> {
        let mut tests = Vec::new();
        while tests.is_empty() || self.take("&") {
            match self.atom()? {
                Formula::All(more) => tests.extend(more),
                test => tests.push(test),
            }
        }
        Ok(if tests.len() == 1 { tests.remove(0) } else { Formula::All(tests) })
    }

    fn atom(&mut self) -> Read<Formula> {
        self.count(1)?;
        if self.take("!") {
            return Ok(self.atom()?.negated());
        }
        if self.take("(") {
            let test = self.alternatives()?;
            return self.take(")").then_some(test).ok_or(Fault("a ( is not closed".into(), "add the )"));
        }
        for (open, close, field) in
            [("[", ']', Field::Form), ("{", '}', Field::Lemma), ("via{", '}', Field::Via)]
        {
            if self.take(open) {
                let unclosed =
                    || Fault(format!("a {open} is not closed"), "end the word list with its bracket");
                let end = list_end(self.rest, close).ok_or_else(unclosed)?;
                let flag = self.lexicon.list(field, &self.rest[..end])?;
                self.rest = &self.rest[end + 1..];
                return Ok(Formula::Flag(flag));
            }
        }
        let rest = self.rest.trim_start();
        let name;
        (name, self.rest) = rest.split_at(rest.find(['&', '|', ')', ' ']).unwrap_or(rest.len()));
        if let Some(relation) = name.strip_prefix("has:") {
            return self.lexicon.relation(relation).map(Formula::Flag);
        }
        if let Some(relation) = name.strip_prefix("as:") {
            return self.lexicon.relation(relation).map(Formula::Relation);
        }
        let remedy =
            "write a tag such as NOUN, a feature such as Number=Plur, [forms], {lemmas} or a declared name";
        let test =
            self.lexicon.named(name).ok_or_else(|| Fault(format!("`{name}` is not a test"), remedy))?;
        self.count(test.parts() - 1)?;
        Ok(test)
    }
}
