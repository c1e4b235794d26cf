//! A query as it was read.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

/// The mark `@` and nine labels.
pub(crate) const MAX_LABELS: usize = 10;
/// The number of the label that `@` sets.
pub(crate) const TARGET: usize = 0;

/// A bit for each label, by its number in [`Statement::labels`].
pub(crate) type Labels = u16;

pub(crate) struct Statement {
    pub expression: Expression,
    /// The names of the labels after [`TARGET`].
    pub labels: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    Sequence(Sequence),
    Relations(Relations),
    /// `<s/>`
    Sentences,
    /// The matches of `kept` that have, or lack, a match of `other` at some place.
    Filter {
        kept: Box<Expression>,
        other: Box<Expression>,
        place: Place,
        is_negated: bool,
    },
    Union(Box<[Expression; 2]>),
}

/// Where a filter looks for the other match.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Place {
    Around,
    Inside,
    /// At these offsets, in the same sentence.
    Near(RangeInclusive<i64>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sequence {
    pub pattern: Pattern,
    /// What the labelled words must meet.
    pub conditions: Vec<Test>,
    pub max_words: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Relations {
    pub top: Node,
    /// The top word must be the root of its sentence.
    pub is_root: bool,
    pub conditions: Vec<Test>,
}

/// A word of a relation query.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    pub test: Test,
    pub labels: Labels,
    /// The relation to its head, unless any will do.
    pub relation: Option<Value>,
    /// Its head must have no such dependent.
    pub is_negated: bool,
    pub dependents: Vec<Node>,
}

impl Node {
    /// The labels that a match sets.
    pub fn labels(&self) -> Labels {
        let present = self.dependents.iter().filter(|node| !node.is_negated);
        present.fold(self.labels, |labels, node| labels | node.labels())
    }

    fn for_each_test<'a>(&'a self, visit: &mut impl FnMut(&'a Test)) {
        visit(&self.test);
        self.dependents.iter().for_each(|node| node.for_each_test(visit));
    }

    fn for_each_relation<'a>(&'a self, visit: &mut impl FnMut(&'a Value)) {
        self.relation.iter().for_each(&mut *visit);
        self.dependents.iter().for_each(|node| node.for_each_relation(visit));
    }
}

impl From<Pattern> for Sequence {
    fn from(pattern: Pattern) -> Sequence {
        Sequence { pattern, conditions: Vec::new(), max_words: None }
    }
}

impl From<Pattern> for Expression {
    fn from(pattern: Pattern) -> Expression {
        Expression::Sequence(pattern.into())
    }
}

impl Expression {
    /// The pattern, if there is nothing else to it.
    pub fn bare(&self) -> Option<&Pattern> {
        match self {
            Expression::Sequence(Sequence { pattern, conditions, max_words: None }) => {
                conditions.is_empty().then_some(pattern)
            }
            _ => None,
        }
    }

    /// The labels that a match may set.
    pub fn labels(&self) -> Labels {
        match self {
            Expression::Sequence(sequence) => sequence.pattern.labels(),
            Expression::Relations(relations) => relations.top.labels(),
            Expression::Sentences => 0,
            Expression::Filter { kept, .. } => kept.labels(),
            Expression::Union(sides) => sides[0].labels() | sides[1].labels(),
        }
    }

    /// Calls `tests` with each word's test and each condition, and `relations` with each arrow's type.
    pub fn walk<'a>(&'a self, tests: &mut impl FnMut(&'a Test), relations: &mut impl FnMut(&'a Value)) {
        match self {
            Expression::Sequence(Sequence { pattern, conditions, .. }) => {
                pattern.for_each_test(tests);
                conditions.iter().for_each(tests);
            }
            Expression::Relations(Relations { top, conditions, .. }) => {
                top.for_each_test(tests);
                top.for_each_relation(relations);
                conditions.iter().for_each(tests);
            }
            Expression::Sentences => {}
            Expression::Filter { kept, other, .. } => {
                [kept, other].into_iter().for_each(|side| side.walk(tests, relations))
            }
            Expression::Union(sides) => sides.iter().for_each(|side| side.walk(tests, relations)),
        }
    }
}

/// A regular expression over words, each described by a `W`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pattern<W = Test> {
    Word {
        test: W,
        labels: Labels,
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
        Pattern::Word { test, labels: 0 }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Pattern<W> {
        Pattern::Repeat { body: Box::new(self), min, max }
    }

    /// `join` of the parts, or the only part by itself.
    pub fn joined(mut parts: Vec<Pattern<W>>, join: fn(Vec<Pattern<W>>) -> Pattern<W>) -> Pattern<W> {
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }

    fn parts(&self) -> &[Pattern<W>] {
        match self {
            Pattern::Word { .. } | Pattern::Edge(_) => &[],
            Pattern::Sequence(parts) | Pattern::Either(parts) => parts,
            Pattern::Repeat { body, .. } => std::slice::from_ref(body),
        }
    }

    /// How many words are written in it, repetitions aside.
    pub fn size(&self) -> usize {
        self.parts().iter().map(Pattern::size).sum::<usize>().max(1)
    }

    pub fn labels(&self) -> Labels {
        match self {
            Pattern::Word { labels, .. } => *labels,
            _ => self.parts().iter().fold(0, |labels, part| labels | part.labels()),
        }
    }

    fn for_each_test<'a>(&'a self, visit: &mut impl FnMut(&'a W)) {
        match self {
            Pattern::Word { test, .. } => visit(test),
            _ => self.parts().iter().for_each(|part| part.for_each_test(visit)),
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
    LowerForm,
    LowerLemma,
    Tag,
    /// The source's own tag.
    Xpos,
    /// The relation to the head.
    Deprel,
    /// A noun's semantic classes.
    Class,
    /// The words and synsets at or above a noun in the taxonomy.
    Isa,
    /// The whole FEATS column.
    Features,
    /// A metadata field of the word's document.
    Field(String),
    /// Any other name, which the index must know as a feature.
    Feature(String),
}

impl Attribute {
    pub fn named(name: &str) -> Attribute {
        match name {
            "word" | "form" => Attribute::Form,
            "lemma" => Attribute::Lemma,
            "lc" => Attribute::LowerForm,
            "lemma_lc" => Attribute::LowerLemma,
            "pos" | "upos" | "tag" => Attribute::Tag,
            "xpos" => Attribute::Xpos,
            "deprel" => Attribute::Deprel,
            "class" => Attribute::Class,
            "isa" => Attribute::Isa,
            "feats" => Attribute::Features,
            _ => match name.strip_prefix("text_") {
                Some(field) => Attribute::Field(field.into()),
                None => Attribute::Feature(name.into()),
            },
        }
    }

    /// Whether all words of one type have the same value.
    pub fn is_of_type(&self) -> bool {
        !matches!(self, Attribute::Xpos | Attribute::Deprel | Attribute::Field(_))
    }

    pub fn is_form(&self) -> bool {
        matches!(self, Attribute::Form | Attribute::LowerForm)
    }

    pub fn is_lemma(&self) -> bool {
        matches!(self, Attribute::Lemma | Attribute::LowerLemma)
    }
}

/// A value to compare an attribute with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Value {
    pub attribute: Attribute,
    pub text: String,
    /// It is not a regular expression.
    pub is_literal: bool,
    /// It was a plain word with `*` or `?`, and so finds multiword tokens as a literal does.
    pub is_wildcard: bool,
    pub any_case: bool,
    pub any_accents: bool,
    /// Where the attribute is written, and where the value is.
    pub at: [usize; 2],
}

impl Value {
    /// A regular expression that no user wrote, and so has no position in the query.
    pub fn regex(attribute: Attribute, text: &str, any_case: bool) -> Value {
        let (is_literal, is_wildcard, any_accents) = (false, false, false);
        Value { attribute, text: text.into(), is_literal, is_wildcard, any_case, any_accents, at: [0; 2] }
    }
}

/// The word that a condition speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    /// The one whose brackets hold the condition.
    This,
    First,
    Last,
    Label(usize),
}

/// An attribute of some word.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Operand {
    pub anchor: Anchor,
    pub attribute: Attribute,
    pub at: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Comparison {
    pub sides: [Operand; 2],
    pub is_equal: bool,
    pub any_case: bool,
    pub any_accents: bool,
}

/// `distabs(a, b) >= n`
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Distance {
    pub between: [Anchor; 2],
    /// How the distance may compare with `words`.
    pub orderings: &'static [Ordering],
    pub words: u32,
}

/// A test that speaks of a word that is not there is false.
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
    /// A test on another word.
    Of(Anchor, Box<Test>),
    Comparison(Box<Comparison>),
    Distance(Distance),
}

impl Test {
    pub fn literal(attribute: Attribute, text: &str, any_case: bool) -> Test {
        Test::Value(Value { is_literal: true, ..Value::regex(attribute, text, any_case) })
    }

    pub fn parts(&self) -> &[Test] {
        match self {
            Test::Not(test) | Test::Of(_, test) => std::slice::from_ref(test),
            Test::And(tests) | Test::Or(tests) => tests,
            _ => &[],
        }
    }

    /// The tests that must all hold.
    pub fn conjuncts(&self) -> &[Test] {
        if let Test::And(tests) = self { tests } else { std::slice::from_ref(self) }
    }

    /// The other words that it speaks of.
    pub fn anchors(&self) -> Vec<Anchor> {
        let own = match self {
            Test::Of(anchor, _) => vec![*anchor],
            Test::Comparison(comparison) => comparison.sides.iter().map(|side| side.anchor).collect(),
            Test::Distance(distance) => distance.between.into(),
            _ => Vec::new(),
        };
        let all = own.into_iter().chain(self.parts().iter().flat_map(Test::anchors));
        all.filter(|&anchor| anchor != Anchor::This).collect()
    }

    /// The labels that it reads.
    pub fn labels(&self) -> Labels {
        let bit = |anchor| if let Anchor::Label(label) = anchor { 1 << label } else { 0 };
        self.anchors().into_iter().fold(0, |labels, anchor| labels | bit(anchor))
    }

    /// Whether a word's type alone decides it.
    pub fn is_of_type(&self) -> bool {
        match self {
            Test::Value(value) => value.attribute.is_of_type(),
            Test::Comparison(comparison) => {
                comparison.sides.iter().all(|side| side.anchor == Anchor::This && side.attribute.is_of_type())
            }
            Test::Of(..) | Test::Distance(_) => false,
            _ => self.parts().iter().all(Test::is_of_type),
        }
    }
}
