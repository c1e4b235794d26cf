//! Grouping a word's prepositions into actants, as section 3.4 of the paper does.

use serde::Serialize;

use super::dictionary::{FrameOptions, Frames};
use super::stored::Weights;
use crate::store::Index;
use crate::text::Class;
use crate::{Error, Result};

/// Only the commonest are grouped, since every grouping of them is tried.
const MAX_PREPOSITIONS: usize = 8;
/// The subject is the first actant, and is not learned.
const FIRST_NUMBER: usize = 2;
/// Even an obligatory actant is missed where it is a pronoun, or stands before its head.
const OBLIGATORY_SHARE: f64 = 0.8;
const OBJECT: &str = "OBJ";

/// The settings of [`Index::actants`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ActantOptions {
    /// The word's class, or `None` for its commonest.
    pub class: Option<Class>,
    /// Combinations with a smaller share of the word's p+ are left out.
    pub min_share: f64,
    /// Prepositions that express circumstances, and belong to no actant.
    pub dropped: Vec<String>,
    /// Prepositions that must go to a given actant, numbered from 2.
    pub moved: Vec<(String, usize)>,
}

impl Default for ActantOptions {
    fn default() -> ActantOptions {
        ActantOptions { class: None, min_share: 0.01, dropped: Vec::new(), moved: Vec::new() }
    }
}

/// A word's prepositions in the fewest ordered groups.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Actants {
    /// The word, as the index spells it.
    pub lemma: String,
    /// Its class.
    pub class: Class,
    /// In their order.
    pub actants: Vec<Actant>,
}

/// Prepositions that never occur together, and so may express the same valence.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Actant {
    /// From 2, since the subject is the first.
    pub number: usize,
    /// Commonest first. `OBJ` is the noun without a preposition.
    pub prepositions: Vec<String>,
    /// The part of the combinations, by p+, that have it.
    pub share: f64,
    /// Whether it is suggested as obligatory.
    pub obligatory: bool,
    /// Each of its prepositions with one of a later actant that it is never found with, commonest first.
    pub incompatible: Vec<[String; 2]>,
}

/// Prepositions are numbered, commonest first.
struct Grouping<'a> {
    names: Vec<&'a str>,
    combinations: Vec<(Vec<usize>, f64)>,
    together: [[bool; MAX_PREPOSITIONS]; MAX_PREPOSITIONS],
    /// The group that a preposition must be in.
    pinned: Vec<Option<usize>>,
}

impl<'a> Grouping<'a> {
    fn new(frames: &'a Frames, options: &'a ActantOptions) -> Grouping<'a> {
        let frames = || frames.frames.iter().filter(|frame| frame.share >= options.min_share);
        let pin = |name: &str| {
            options.moved.iter().rfind(|(moved, _)| moved == name).map(|pin| pin.1 - FIRST_NUMBER)
        };
        let share = |name: &str| -> f64 {
            frames()
                .filter(|frame| frame.combination.iter().any(|other| other == name))
                .map(|frame| frame.share)
                .sum()
        };
        let moved = options.moved.iter().map(|(name, _)| name);
        let mut names: Vec<&str> =
            frames().flat_map(|frame| &frame.combination).chain(moved).map(|name| &**name).collect();
        names.sort_unstable();
        names.dedup();
        names.retain(|name| !options.dropped.iter().any(|dropped| dropped == name));
        names.sort_by(|a, b| share(b).total_cmp(&share(a)));
        while names.len() > MAX_PREPOSITIONS {
            names.remove(names.iter().rposition(|name| pin(name).is_none()).unwrap_or(MAX_PREPOSITIONS));
        }
        let number = |name: &String| names.iter().position(|known| known == name);
        let combinations: Vec<(Vec<usize>, f64)> = frames()
            .map(|frame| (frame.combination.iter().filter_map(number).collect(), frame.share))
            .collect();
        let mut together = [[false; MAX_PREPOSITIONS]; MAX_PREPOSITIONS];
        for (members, _) in &combinations {
            members.iter().for_each(|&a| members.iter().for_each(|&b| together[a][b] = true));
        }
        let pinned = names.iter().map(|&name| pin(name).or((name == OBJECT).then_some(0))).collect();
        Grouping { names, combinations, together, pinned }
    }

    /// The weight of the combinations whose word order is that of the groups.
    fn agreement(&self, groups: &[usize]) -> f64 {
        let agreeing =
            self.combinations.iter().filter(|(members, _)| members.is_sorted_by_key(|&at| groups[at]));
        agreeing.map(|(_, share)| share).sum()
    }

    /// Tries every way to put the remaining prepositions into `count` groups.
    fn search(&self, count: usize, groups: &mut Vec<usize>, best: &mut Option<(f64, Vec<usize>)>) {
        let next = groups.len();
        let Some(&pin) = self.pinned.get(next) else {
            let score = self.agreement(groups);
            if best.as_ref().is_none_or(|(highest, _)| score > *highest) {
                *best = Some((score, groups.clone()));
            }
            return;
        };
        for group in pin.map_or(0..count, |pin| pin..pin + 1) {
            // Two that the user has put together stay together.
            let clashes = |other: usize| self.together[next][other] && pin.and(self.pinned[other]).is_none();
            if !(0..next).any(|other| groups[other] == group && clashes(other)) {
                groups.push(group);
                self.search(count, groups, best);
                groups.pop();
            }
        }
    }

    fn groups(&self) -> Vec<usize> {
        let least = self.pinned.iter().flatten().max().map_or(1, |last| last + 1);
        let best = (least..=MAX_PREPOSITIONS).find_map(|count| {
            let mut best = None;
            self.search(count, &mut Vec::new(), &mut best);
            best
        });
        best.map_or_else(Vec::new, |(_, groups)| groups)
    }

    fn actant(&self, groups: &[usize], group: usize) -> Actant {
        let members = || (0..groups.len()).filter(|&at| groups[at] == group);
        let weight = |wanted: &dyn Fn(&[usize]) -> bool| {
            self.combinations
                .iter()
                .filter(|(found, _)| wanted(found))
                .fold(0.0, |sum, (_, share)| sum + share)
        };
        let share = weight(&|found| found.iter().any(|&at| groups[at] == group))
            / weight(&|_| true).max(f64::MIN_POSITIVE);
        let pairs = members().flat_map(|own| (0..groups.len()).map(move |other| [own, other]));
        let mut pairs: Vec<_> =
            pairs.filter(|&[own, other]| groups[other] > group && !self.together[own][other]).collect();
        pairs.sort_by_key(|[own, other]| own + other);
        Actant {
            number: group + FIRST_NUMBER,
            prepositions: members().map(|at| self.names[at].into()).collect(),
            share,
            obligatory: share >= OBLIGATORY_SHARE,
            incompatible: pairs.into_iter().map(|pair| pair.map(|at| self.names[at].into())).collect(),
        }
    }
}

/// The prepositions of `options` are spelled as those of `frames`, and its actants are in range.
pub(super) fn group(frames: &Frames, options: &ActantOptions) -> Vec<Actant> {
    let grouping = Grouping::new(frames, options);
    let groups = grouping.groups();
    let used = (0..MAX_PREPOSITIONS).filter(|group| groups.contains(group));
    used.map(|group| grouping.actant(&groups, group)).collect()
}

impl Index {
    /// Groups the prepositions of a word into actants. It needs the `frames` model.
    pub fn actants(&self, word: &str, options: &ActantOptions) -> Result<Actants> {
        self.checked(|| {
            let usage = |text: String| Err(Error::Usage(text));
            let numbers = FIRST_NUMBER..=FIRST_NUMBER + MAX_PREPOSITIONS - 1;
            if Weights::of(self)?.separately {
                return usage(
                    "actants need whole combinations; learn frames again without --separately".into(),
                );
            } else if !(0.001..=1.0).contains(&options.min_share) {
                return usage("--min-share must be between 0.001 and 1".into());
            } else if options.moved.len() > MAX_PREPOSITIONS
                || options.moved.iter().any(|pin| !numbers.contains(&pin.1))
            {
                return usage(format!(
                    "--move takes up to {MAX_PREPOSITIONS} prepositions, and actants {FIRST_NUMBER} to {}",
                    numbers.end()
                ));
            }
            let frames = self.frames(
                word,
                &FrameOptions { class: options.class, limit: usize::MAX, examples: 0, marked: false },
            )?;
            let spelled = |typed: &String| {
                let name = self.relation(typed).map(|relation| self.vocabulary().relation_name(relation));
                name.filter(|name| frames.frames.iter().any(|frame| frame.combination.contains(name)))
                    .ok_or_else(|| {
                        Error::Usage(format!(
                            "`{}` has no combination with `{typed}`; `acervo frames` lists those it has",
                            frames.lemma
                        ))
                    })
            };
            let options = ActantOptions {
                dropped: options.dropped.iter().map(spelled).collect::<Result<_>>()?,
                moved: options
                    .moved
                    .iter()
                    .map(|(name, number)| Ok((spelled(name)?, *number)))
                    .collect::<Result<_>>()?,
                ..*options
            };
            Ok(Actants { actants: group(&frames, &options), lemma: frames.lemma, class: frames.class })
        })
    }
}
