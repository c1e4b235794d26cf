//! The variants of a clause: the trees whose arcs point right and do not cross.

use super::pattern::{Link, MAX_DEPENDENTS, OBJECT, Pattern};
use crate::text::TermId;

/// The phrases that the next one can hang from, nearest first. `heads[i]` is the head of phrase `i + 1`.
pub(super) fn open_heads(heads: &[u8], link: Link) -> impl Iterator<Item = u8> + '_ {
    let nearest = if link == OBJECT { 0 } else { heads.len() as u8 };
    std::iter::successors(Some(nearest), |&phrase| Some(heads[usize::from(phrase.checked_sub(1)?)]))
}

/// A clause without its last word, which takes nothing in any variant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Chain {
    pub heads: [TermId; MAX_DEPENDENTS],
    /// `links[i]` introduces the phrase after `heads[i]`. Padded with 0.
    pub links: [Link; MAX_DEPENDENTS],
    /// For each link, one more than the index of the head that the sentence's tree gives it, or 0.
    pub settled: [u8; MAX_DEPENDENTS.next_multiple_of(4)],
}

impl Chain {
    pub fn len(&self) -> usize {
        self.links.iter().take_while(|&&link| link != 0).count()
    }
}

/// A position for a feature: a phrase, and a bit for each link that it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot {
    pub head: u8,
    pub taken: u8,
}

impl Slot {
    /// Indexes into [`Chain::links`], in the order of the text.
    pub fn dependents(self) -> impl DoubleEndedIterator<Item = usize> {
        (0..MAX_DEPENDENTS).filter(move |at| self.taken >> at & 1 == 1)
    }

    #[inline]
    pub fn pattern(self, chain: &Chain) -> Pattern {
        Pattern::new(chain.heads[usize::from(self.head)], self.dependents().map(|at| chain.links[at]))
    }
}

/// What all the chains of one length, with their object in one position, have in common.
#[derive(Default)]
pub(super) struct Shape {
    pub slots: Vec<Slot>,
    /// For each slot, how many variants have it.
    pub uses: Vec<u64>,
    /// Each variant's features, as indexes into `slots`. The nearest attachments come first.
    pub variants: Vec<Vec<u8>>,
    /// For each variant, how many phrases its links pass over.
    pub passed: Vec<i32>,
}

impl Shape {
    fn new(len: usize, object: usize, separately: bool) -> Shape {
        let mut trees = vec![Vec::new()];
        for at in 0..len {
            let link = if at == object { OBJECT } else { Link::MAX };
            let grown = trees
                .iter()
                .flat_map(|tree| open_heads(tree, link).map(|head| [&tree[..], &[head]].concat()));
            trees = grown.collect();
        }
        let mut shape = Shape::default();
        for tree in trees {
            let slots = (0..len).map(|at| match separately {
                true => Slot { head: tree[at], taken: 1 << at },
                false => {
                    let taken = (0..len).filter(|&other| usize::from(tree[other]) == at);
                    Slot { head: at as u8, taken: taken.map(|other| 1 << other).sum() }
                }
            });
            let variant = slots.map(|slot| shape.number(slot)).collect();
            shape.variants.push(variant);
            shape.passed.push((0..).zip(&tree).map(|(at, &head)| at - i32::from(head)).sum());
        }
        shape
    }

    fn number(&mut self, slot: Slot) -> u8 {
        let at = self.slots.iter().position(|&known| known == slot).unwrap_or_else(|| {
            self.slots.push(slot);
            self.uses.push(0);
            self.slots.len() - 1
        });
        self.uses[at] += 1;
        at as u8
    }

    /// Leaves all the weight to the variants that agree with the sentence's tree, if any does.
    pub fn settle(&self, chain: &Chain, weights: &mut [f64]) {
        if chain.settled.iter().all(|&head| head == 0) {
            return;
        }
        let fits = |slot: Slot| slot.dependents().all(|at| [0, slot.head + 1].contains(&chain.settled[at]));
        let agrees = |slots: &Vec<u8>| slots.iter().all(|&slot| fits(self.slots[usize::from(slot)]));
        let agreeing = self.variants.iter().zip(&*weights).filter(|(slots, _)| agrees(slots));
        let sum: f64 = agreeing.map(|(_, weight)| weight).sum();
        for (slots, weight) in self.variants.iter().zip(weights).filter(|_| sum > 0.0) {
            *weight = if agrees(slots) { *weight / sum } else { 0.0 };
        }
    }

    /// Each variant's share of the weight, given p+/p− for each slot and the factor of the prior.
    #[inline]
    pub fn weigh(&self, ratios: &[f64], prior: f64, weights: &mut Vec<f64>) {
        let product = |slots: &Vec<u8>| slots.iter().map(|&slot| ratios[usize::from(slot)]).product::<f64>();
        weights.clear();
        weights.extend(self.variants.iter().map(product));
        if prior != 1.0 {
            weights.iter_mut().zip(&self.passed).for_each(|(weight, &passed)| *weight *= prior.powi(passed));
        }
        let sum: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= sum);
    }
}

pub(super) struct Shapes(Vec<Shape>);

impl Shapes {
    /// With `separately`, each arc is a feature by itself.
    pub fn new(separately: bool) -> Shapes {
        let positions = || 0..=MAX_DEPENDENTS;
        let shapes =
            positions().flat_map(|len| positions().map(move |object| Shape::new(len, object, separately)));
        Shapes(shapes.collect())
    }

    #[inline]
    pub fn of(&self, chain: &Chain) -> &Shape {
        let object = chain.links.iter().position(|&link| link == OBJECT).unwrap_or(MAX_DEPENDENTS);
        &self.0[chain.len() * (MAX_DEPENDENTS + 1) + object]
    }
}
