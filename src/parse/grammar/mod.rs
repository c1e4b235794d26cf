//! What does a grammar file say? Its steps, compiled. `docs/grammar.md` describes the format.

mod flags;
mod formula;
mod lexicon;
mod read;
mod rule;
mod test;

use std::path::Path;

pub(super) use flags::{Flag, Flags};
pub(super) use lexicon::Lexicon;
pub(super) use rule::{Action, Choosing, Count, MAX_ELEMENTS, PairTest, Rule};
pub(super) use test::{Facts, Tags, Test};

use crate::Result;
use crate::input::{Lines, Source};

/// The rules of a [`Parser`](crate::Parser). One grammar serves any number of threads.
#[derive(Default)]
pub struct Grammar {
    pub(super) lexicon: Lexicon,
    pub(super) choices: Vec<Choice>,
    /// The steps that build the tree.
    pub(super) steps: Vec<Step>,
    /// The steps that then rename and turn its arcs.
    pub(super) revisions: Vec<Revision>,
    /// Each statement's first line and its text, in order.
    statements: Vec<(u32, String)>,
    /// About the file's encoding.
    pub(crate) warning: Option<String>,
}

pub(super) enum Step {
    Stage(Box<Stage>),
    /// The steps of Calvo and Gelbukh that follow their rules. The test finds *que*.
    Heuristics {
        subordinator: Test,
        line: u32,
    },
}

/// Rules that are applied until none applies.
pub(super) struct Stage {
    pub order: Order,
    pub rules: Vec<Rule>,
    /// For each two tags, the rules whose pattern can start with the first where the second follows.
    pub by_tags: [[Vec<u32>; Tags::COUNT]; Tags::COUNT],
}

/// Which of several matches is applied first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// That of the first rule, and of its matches the leftmost.
    ByRule,
    Leftmost,
    Rightmost,
}

pub(super) enum Revision {
    /// Renames each arc that meets the conditions.
    Label { from: Flag, to: Flag, conditions: Vec<Condition> },
    /// Renames, under each head, the one arc with the best score, if that is above zero.
    Elect { from: Flag, to: Flag, weights: Vec<Weight> },
    /// Makes the dependent of each such arc the head.
    Turn(Flag),
}

/// A way to choose a head among the words on the right edge of a phrase.
#[derive(Default)]
pub(super) struct Choice {
    pub name: String,
    /// A word is a candidate if it meets an offer's conditions. The first such offer gives the relation.
    pub offers: Vec<(Flag, Vec<Condition>)>,
    pub weights: Vec<Weight>,
}

/// A term of a score: `value` times the measure, where the conditions hold.
pub(super) struct Weight {
    pub value: f32,
    pub measure: Measure,
    pub conditions: Vec<Condition>,
}

pub(super) enum Measure {
    One,
    /// How many nearer candidates pass the test.
    Past(Test),
    /// The logarithm of the distance in words.
    Distance,
    /// How strongly the corpus ties the head to the dependent's preposition.
    Attraction,
    /// How strongly it ties the two to the dependent.
    Affinity,
    /// How much better the dependent fits the head as its subject than as its object.
    Agency,
}

/// Something that holds of a head and a dependent.
pub(super) enum Condition {
    Head(Test),
    Dependent(Test),
    /// A test of the head's own head.
    Above(Test),
    Is(Comparison, bool),
}

#[derive(Clone, Copy)]
pub(super) enum Comparison {
    Agree,
    Before,
    Adjacent,
    SameTag,
    SameLemma,
    SameNumber,
    SameTense,
    SameVia,
}

impl Grammar {
    /// Reads a grammar file.
    pub fn load(path: impl AsRef<Path>) -> Result<Grammar> {
        read::grammar(&path.as_ref().display().to_string(), Lines::open(path.as_ref())?)
    }

    /// Reads a grammar from its text. `name` stands for it in errors.
    pub fn from_text(name: &str, text: &str) -> Result<Grammar> {
        read::grammar(name, Lines::of(&Source::from_bytes(name, text))?)
    }

    /// The statement that starts on this line of the grammar's file.
    pub fn statement(&self, line: u32) -> Option<&str> {
        let at = self.statements.binary_search_by_key(&line, |&(line, _)| line).ok()?;
        Some(&self.statements[at].1)
    }
}

/// What is wrong with a statement, and how to mend it.
struct Fault(String, &'static str);

type Read<T> = std::result::Result<T, Fault>;
