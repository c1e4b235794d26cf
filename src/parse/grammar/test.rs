//! Tests of one word, compiled. The word's tag picks the first of a few comparisons of bits, and each
//! comparison picks the next.

use foldhash::HashMap;

use super::formula::Formula;
use super::{Flag, Flags, Lexicon, Read};
use crate::text::{Features, Upos};

/// A set of parts of speech and of the two ends of the sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::parse) struct Tags(pub(super) u32);

impl Tags {
    pub const COUNT: usize = Upos::ALL.len() + 2;
    pub const START: Tags = Tags(1 << Upos::ALL.len());
    pub const END: Tags = Tags(2 << Upos::ALL.len());
    pub(super) const WORDS: Tags = Tags(Tags::START.0 - 1);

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

/// The number of a comparison, or an outcome.
type Target = u16;
const PASS: Target = Target::MAX;
const FAIL: Target = Target::MAX - 1;

/// The cell after those of the flags has the features, and above them the relation plus one.
const OTHERS: u8 = (Flags::CAPACITY / 64) as u8;

fn relation_bits(relation: Option<Flag>) -> u64 {
    relation.map_or(0, |flag| u64::from(flag.0) + 1) << 32
}

/// Whether the bits of `mask` in one cell of a word's facts are those of `wanted`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Comparison {
    cell: u8,
    mask: u64,
    wanted: u64,
    /// Where to go on if they are not, and if they are.
    next: [Target; 2],
}

pub(in crate::parse) struct Test {
    firsts: [Target; Tags::COUNT],
    comparisons: Box<[Comparison]>,
}

impl Test {
    pub(super) fn read(text: &str, lexicon: &mut Lexicon) -> Read<Test> {
        Formula::read(text, lexicon).map(|formula| Test::of(&formula))
    }

    fn of(formula: &Formula) -> Test {
        let mut compiler = Compiler::default();
        let firsts = std::array::from_fn(|tag| compiler.compile(formula, tag, [FAIL, PASS]));
        Test { firsts, comparisons: compiler.comparisons.into() }
    }

    #[inline(always)]
    pub fn passes(&self, word: &Facts) -> bool {
        let mut target = self.firsts[word.tag.number()];
        while let Some(&Comparison { cell, mask, wanted, next }) = self.comparisons.get(usize::from(target)) {
            let others = || u64::from(word.features.bits()) | relation_bits(word.relation);
            let bits = word.flags.cell(cell).unwrap_or_else(others);
            target = next[usize::from(bits & mask == wanted)];
        }
        target == PASS
    }

    /// False if no word with the tag of this number can pass.
    pub(super) fn allows(&self, tag: usize) -> bool {
        self.firsts[tag] != FAIL
    }
}

#[derive(Default)]
struct Compiler {
    comparisons: Vec<Comparison>,
    targets: HashMap<Comparison, Target>,
}

impl Compiler {
    /// Where to start for a word with this tag, so as to reach `next[1]` if the formula holds and else `next[0]`.
    fn compile(&mut self, formula: &Formula, tag: usize, next @ [no, yes]: [Target; 2]) -> Target {
        let (cell, mask, wanted) = match formula {
            Formula::Tag(tags) => return next[(tags.0 >> tag & 1) as usize],
            Formula::Not(inner) => return self.compile(inner, tag, [yes, no]),
            Formula::All(parts) => {
                return parts.iter().rfold(yes, |rest, part| self.compile(part, tag, [no, rest]));
            }
            Formula::Any(parts) => {
                return parts.iter().rfold(no, |rest, part| self.compile(part, tag, [rest, yes]));
            }
            Formula::Flag(flag) => ((flag.0 / 64) as u8, 1 << (flag.0 % 64), 1 << (flag.0 % 64)),
            Formula::Feature(feature) => (OTHERS, feature.bits().into(), feature.bits().into()),
            Formula::Relation(relation) => (OTHERS, u64::MAX << 32, relation_bits(Some(*relation))),
        };
        if no == yes {
            return yes;
        }
        let own = Comparison { cell, mask, wanted, next };
        let opposite = mask.is_power_of_two().then_some(Comparison { wanted: 0, next: [yes, no], ..own });
        let comparison = self.joined(own).or_else(|| self.joined(opposite?)).unwrap_or(own);
        *self.targets.entry(comparison).or_insert_with(|| {
            self.comparisons.push(comparison);
            self.comparisons.len() as Target - 1
        })
    }

    /// One comparison for `first` and the one that follows its success, if both fail to the same place.
    fn joined(&self, first: Comparison) -> Option<Comparison> {
        let mut second = *self.comparisons.get(usize::from(first.next[1]))?;
        if second.next[0] != first.next[0] && second.mask.is_power_of_two() {
            second.wanted ^= second.mask;
            second.next.reverse();
        }
        let fits =
            second.next[0] == first.next[0] && second.cell == first.cell && second.mask & first.mask == 0;
        fits.then_some(Comparison {
            mask: first.mask | second.mask,
            wanted: first.wanted | second.wanted,
            ..second
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const FLAGS: [Flag; 4] = [Flag(0), Flag(1), Flag(63), Flag(767)];
    const FEATURES: [Features; 2] = [Features::FINITE, Features::POSSESSIVE];

    fn holds(formula: &Formula, word: &Facts) -> bool {
        match formula {
            Formula::Tag(tags) => tags.0 & word.tag.0 != 0,
            Formula::Flag(flag) => word.flags.has(*flag),
            Formula::Feature(feature) => word.features.has(*feature),
            Formula::Relation(relation) => word.relation == Some(*relation),
            Formula::Not(inner) => !holds(inner, word),
            Formula::All(parts) => parts.iter().all(|part| holds(part, word)),
            Formula::Any(parts) => parts.iter().any(|part| holds(part, word)),
        }
    }

    fn any_formula() -> impl Strategy<Value = Formula> {
        let leaf = prop_oneof![
            1 => (0..4u32).prop_map(|tags| Formula::Tag(Tags(tags))),
            3 => prop::sample::select(&FLAGS[..]).prop_map(Formula::Flag),
            1 => prop::sample::select(&FEATURES[..]).prop_map(Formula::Feature),
            1 => prop::sample::select(&FLAGS[..2]).prop_map(Formula::Relation),
        ];
        leaf.prop_recursive(4, 24, 4, |inner| {
            prop_oneof![
                inner.clone().prop_map(|inner| Formula::Not(Box::new(inner))),
                prop::collection::vec(inner.clone(), 2..5).prop_map(Formula::All),
                prop::collection::vec(inner, 2..5).prop_map(Formula::Any),
            ]
        })
    }

    proptest! {
        #![proptest_config(crate::seeded(500))]

        #[test]
        fn a_compiled_test_agrees_with_its_formula_on_every_word(formula in any_formula()) {
            let test = Test::of(&formula);
            for case in 0..3 << 7 {
                let has = |bit: usize| case >> bit & 1 == 1;
                let mut word = Facts {
                    tag: Tags(1 << (case & 1)),
                    features: (0..2).filter(|&at| has(1 + at)).fold(Features::default(), |all, at| all | FEATURES[at]),
                    flags: Flags::default(),
                    relation: FLAGS[..2].get(case >> 7).copied(),
                };
                (0..4).for_each(|at| word.flags.set(FLAGS[at], has(3 + at)));
                prop_assert_eq!(test.passes(&word), holds(&formula, &word));
            }
        }
    }
}
