//! Logistic models over hashed features, for the decisions that are too simple for the network.

use crate::annotate::tagger::weights::{SCALE, SLACK, Weights, feature};
use crate::lang::class::Class;

pub(crate) const TABLE_LEN: usize = (1 << 16) + SLACK;
type Table<'m> = Weights<'m, TABLE_LEN>;

/// The log-odds that a rule is right where the treebank says nothing.
pub(crate) const RULE_ODDS: f32 = 2.0;

/// The hash of some values. It is part of the model format.
#[inline]
pub(crate) fn joined<const N: usize>(values: [u32; N]) -> u32 {
    values.into_iter().fold(0, |state, value| feature(1, state, value))
}

/// A question of yes or no, with the answer of a language-neutral rule, which a treebank may overrule.
pub(crate) struct Question<const N: usize> {
    pub by_rule: bool,
    pub features: [u32; N],
}

impl<const N: usize> Question<N> {
    /// Each value is a feature of its own for each answer of the rule. So a treebank that shows only
    /// one of the two, such as one that does not record spaces, leaves the other as it is.
    #[inline]
    pub fn new(by_rule: bool, values: [u32; N]) -> Question<N> {
        Question { by_rule, features: std::array::from_fn(|n| feature(n as u32, by_rule.into(), values[n])) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Classifier<'m>(Table<'m>);

impl<'m> Classifier<'m> {
    pub fn open(bytes: &'m [u8]) -> Option<Classifier<'m>> {
        Table::open(bytes).map(Classifier)
    }

    /// Where the weight of a feature for an answer lies.
    pub fn slot(feature: u32, answer: bool) -> u32 {
        Table::slot(feature, Class(answer.into())) as u32
    }

    #[inline]
    pub fn score(self, features: &[u32], answer: bool) -> i32 {
        self.0.score(features, Class(answer.into()))
    }

    #[inline]
    pub fn answer<const N: usize>(self, question: &Question<N>) -> bool {
        let Question { by_rule, features } = question;
        let holds =
            self.score(features, *by_rule) + (RULE_ODDS * SCALE) as i32 >= self.score(features, !by_rule);
        holds == *by_rule
    }
}
