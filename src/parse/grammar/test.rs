//! Tests of one word, such as `NOUN&!has:det|{alguien nadie}`.

use super::lexicon::Field;
use super::{Fault, Flag, Flags, Lexicon, Read};
use crate::text::{Features, Upos};

/// Tests are read and run by recursion, and classes are copied into them, so their size is bounded.
const MAX_PARTS: usize = 500;

/// A set of parts of speech and of the two ends of the sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::parse) struct Tags(u32);

impl Tags {
    pub const COUNT: usize = Upos::ALL.len() + 2;
    pub const START: Tags = Tags(1 << Upos::ALL.len());
    pub const END: Tags = Tags(2 << Upos::ALL.len());
    const WORDS: Tags = Tags(Tags::START.0 - 1);

    pub fn of(tag: Upos) -> Tags {
        Tags(1 << tag as u32)
    }

    /// The number of the first tag in the set.
    pub fn number(self) -> usize {
        self.0.trailing_zeros() as usize
    }
}

/// What a test can see of a word.
#[derive(Clone, Copy)]
pub(in crate::parse) struct Facts {
    pub tag: Tags,
    pub features: Features,
    pub flags: Flags,
    /// The relation to its head, once it has one.
    pub relation: Option<Flag>,
}

#[derive(Clone)]
pub(in crate::parse) enum Test {
    Tag(Tags),
    Feature(Features),
    Flag(Flag),
    Lacks(Flag),
    Relation(Flag),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl Test {
    /// The simple tests are answered in place, which saves most of the recursive calls.
    #[inline(always)]
    pub fn passes(&self, word: &Facts) -> bool {
        match self {
            Test::Tag(tags) => tags.0 & word.tag.0 != 0,
            Test::Flag(flag) => word.flags.has(*flag),
            Test::Lacks(flag) => !word.flags.has(*flag),
            Test::Feature(feature) => word.features.has(*feature),
            Test::Relation(relation) => word.relation == Some(*relation),
            Test::Not(test) => !Test::any_is(std::slice::from_ref(test), true, word),
            Test::All(tests) => !Test::any_is(tests, false, word),
            Test::Any(tests) => Test::any_is(tests, true, word),
        }
    }

    #[inline(never)]
    fn any_is(tests: &[Test], outcome: bool, word: &Facts) -> bool {
        for test in tests {
            if test.passes(word) == outcome {
                return true;
            }
        }
        false
    }

    fn negated(self) -> Test {
        match self {
            Test::Tag(tags) => Test::Tag(Tags(!tags.0)),
            Test::Flag(flag) => Test::Lacks(flag),
            Test::Any(tests) => Test::All(tests.into_iter().map(Test::negated).collect()),
            test => Test::Not(Box::new(test)),
        }
    }

    /// The outcome for every word with the tag of this number, if the tag settles it.
    pub(super) fn settled_by(&self, tag: usize) -> Option<bool> {
        let combine = |tests: &[Test], decisive: bool| {
            let outcomes: Vec<_> = tests.iter().map(|test| test.settled_by(tag)).collect();
            if outcomes.contains(&Some(decisive)) {
                Some(decisive)
            } else {
                (!outcomes.contains(&None)).then_some(!decisive)
            }
        };
        match self {
            Test::Tag(tags) => Some(tags.0 >> tag & 1 == 1),
            Test::Not(test) => test.settled_by(tag).map(|outcome| !outcome),
            Test::All(tests) => combine(tests, false),
            Test::Any(tests) => combine(tests, true),
            Test::Feature(_) | Test::Flag(_) | Test::Lacks(_) | Test::Relation(_) => None,
        }
    }

    fn parts(&self) -> usize {
        match self {
            Test::Not(test) => 1 + test.parts(),
            Test::All(tests) | Test::Any(tests) => 1 + tests.iter().map(Test::parts).sum::<usize>(),
            _ => 1,
        }
    }

    pub(super) fn built_in(name: &str) -> Option<Test> {
        match (name, name.split_once('=')) {
            ("any", _) => Some(Test::Tag(Tags::WORDS)),
            ("^", _) => Some(Test::Tag(Tags::START)),
            ("$", _) => Some(Test::Tag(Tags::END)),
            (_, Some((name, value))) => Features::named(name, value).map(Test::Feature),
            _ => Upos::from_name(name).map(|tag| Test::Tag(Tags::of(tag))),
        }
    }

    pub(super) fn read(text: &str, lexicon: &mut Lexicon) -> Read<Test> {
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

    fn alternatives(&mut self) -> Read<Test> {
        let mut tests = vec![self.conjunction()?];
        while self.take("|") {
            match (self.conjunction()?, tests.last_mut()) {
                (Test::Tag(more), Some(Test::Tag(tags))) => tags.0 |= more.0,
                (test, _) => tests.push(test),
            }
        }
        Ok(if tests.len() == 1 { tests.remove(0) } else { Test::Any(tests) })
    }

    fn conjunction(&mut self) -> Read<Test> {
        let mut tests = Vec::new();
        while tests.is_empty() || self.take("&") {
            match self.atom()? {
                Test::All(more) => tests.extend(more),
                test => tests.push(test),
            }
        }
        Ok(if tests.len() == 1 { tests.remove(0) } else { Test::All(tests) })
    }

    fn atom(&mut self) -> Read<Test> {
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
                return Ok(Test::Flag(flag));
            }
        }
        let rest = self.rest.trim_start();
        let name;
        (name, self.rest) = rest.split_at(rest.find(['&', '|', ')', ' ']).unwrap_or(rest.len()));
        if let Some(relation) = name.strip_prefix("has:") {
            return self.lexicon.relation(relation).map(Test::Flag);
        }
        if let Some(relation) = name.strip_prefix("as:") {
            return self.lexicon.relation(relation).map(Test::Relation);
        }
        let remedy =
            "write a tag such as NOUN, a feature such as Number=Plur, [forms], {lemmas} or a declared name";
        let test =
            self.lexicon.named(name).ok_or_else(|| Fault(format!("`{name}` is not a test"), remedy))?;
        self.count(test.parts() - 1)?;
        Ok(test)
    }
}
