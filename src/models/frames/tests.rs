use std::collections::BTreeSet;

use proptest::prelude::*;

use super::actants::group;
use super::estimate::{Counted, Entry, Estimate, Totals, Weighing};
use super::pattern::{Link, OBJECT, Pattern};
use super::shapes::{Chain, Shapes};
use super::stored::Row;
use super::*;
use crate::text::{Class, TermId};

const FROM: Link = 3;
const TO: Link = 4;

/// The heads are numbered from `first`.
fn chain(first: u32, links: &[Link]) -> Chain {
    let mut chain = Chain { heads: std::array::from_fn(|at| TermId(first + at as u32)), ..Chain::default() };
    chain.links[..links.len()].copy_from_slice(links);
    chain
}

#[test]
fn the_examples_of_the_paper_have_5_and_42_variants() {
    for separately in [false, true] {
        let variants = |links: &[Link]| Shapes::new(separately).of(&chain(0, links)).variants.len();
        // They moved their office from the town (in the North) to the capital (of the country).
        assert_eq!(variants(&[OBJECT, FROM, TO]), 5);
        assert_eq!(variants(&[OBJECT, FROM, 5, TO, 6]), 42);
        // An object after two phrases is the verb's, which leaves the second phrase its two heads.
        assert_eq!(variants(&[FROM, TO, OBJECT]), 2);
    }
}

fn first_round(clauses: &[Counted], certain: &[(Pattern, u64)], totals: Totals, epsilon: f64) -> Estimate {
    let shapes = Shapes::new(false);
    let patterns = clauses
        .iter()
        .flat_map(|clause| shapes.of(&clause.chain).slots.iter().map(|slot| slot.pattern(&clause.chain)));
    let entries = patterns.collect::<BTreeSet<_>>().into_iter().map(Entry::new).collect();
    let mut estimate = Estimate::new(entries, totals, FrameLearning { epsilon, ..FrameLearning::default() });
    for &(pattern, count) in certain {
        let at = estimate.find(pattern).unwrap();
        estimate.entries[at].certain = count;
    }
    round(&mut estimate, clauses);
    estimate
}

fn round(estimate: &mut Estimate, clauses: &[Counted]) {
    estimate.begin_round();
    estimate.count(clauses);
    estimate.end_round();
}

#[track_caller]
fn assert_entry(estimate: &Estimate, head: u32, links: &[Link], expected: [f64; 3]) {
    let entry = &estimate.entries[estimate.find(Pattern::new(TermId(head), links.iter().copied())).unwrap()];
    let found = [entry.counts().0, entry.counts().1, entry.ratio];
    assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-5), "{found:?}");
}

/// One clause with five variants: S = λ = 1 and V − S = 4, so p+/p− is 4 Σw / (Σ(1 − w) + 1).
#[test]
fn equal_weights_share_out_the_clause_of_figure_1() {
    let clauses = [Counted { chain: chain(0, &[OBJECT, FROM, TO]), count: 1 }];
    let totals = Totals { clauses: 1, variants: 5 };
    let estimate = first_round(&clauses, &[], totals, 0.01);
    assert_entry(&estimate, 0, &[OBJECT, FROM, TO], [0.2, 0.8, 0.8 / 1.8]);
    // "town to" is in variants 4 and 5.
    assert_entry(&estimate, 2, &[TO], [0.4, 1.6, 1.6 / 2.6]);
    assert_entry(&estimate, 2, &[], [0.6, 2.4, 2.4 / 3.4]);
    // With ε = 4 × 0.125, the patterns that only one variant has are dropped.
    let pruned = first_round(&clauses, &[], totals, 0.125);
    assert_eq!(pruned.find(Pattern::new(TermId(0), [OBJECT, FROM, TO])), None);
    assert_entry(&pruned, 2, &[TO], [0.4, 1.6, 1.6 / 2.6]);
}

/// "V N to N" twice, and "N to N" twice: S = λ = 4 and V − S = 2, so p+/p− is Σw / (2 Σ(1 − w) + 8).
#[test]
fn a_round_moves_weight_to_the_pattern_that_other_clauses_show() {
    let clauses = [Counted { chain: chain(0, &[OBJECT, TO]), count: 2 }];
    let certain = [(Pattern::new(TermId(1), [TO]), 2)];
    let mut estimate = first_round(&clauses, &certain, Totals { clauses: 4, variants: 6 }, 0.01);
    assert_entry(&estimate, 1, &[TO], [3.0, 1.0, 0.3]);
    assert_entry(&estimate, 0, &[OBJECT, TO], [1.0, 1.0, 0.1]);
    // The noun's variant weighs 0.1 × 0.3, and the verb's 0.1 × 0.1.
    let mut weighing = Weighing::default();
    estimate.weigh(&clauses[0].chain, &mut weighing);
    assert!((weighing.weights[0] - 0.75).abs() < 1e-9);
    round(&mut estimate, &clauses);
    assert_entry(&estimate, 1, &[TO], [3.5, 0.5, 3.5 / 9.0]);
    assert_entry(&estimate, 0, &[OBJECT, TO], [0.5, 1.5, 0.5 / 11.0]);
}

/// The paper's figure 3, without its last line, which is an error.
fn move_entry() -> Frames {
    let rows = [
        (8892, ""),
        (3478, "to"),
        (372, "OBJ from to"),
        (135, "OBJ out_of"),
        (83, "OBJ into"),
        (76, "to for"),
        (34, "OBJ from through"),
        (30, "to at"),
        (25, "to through"),
        (9, "towards"),
    ];
    let frames = rows.map(|(count, combination)| Frame {
        combination: combination.split_whitespace().map(String::from).collect(),
        marks: Vec::new(),
        p_plus: count.into(),
        p_minus: 0.0,
        share: f64::from(count) / 13134.0,
        weight: 1.0,
        examples: Vec::new(),
    });
    Frames { lemma: "move".into(), class: Class::Verb, frames: frames.into() }
}

fn grouped(dropped: &[&str], moved: &[(&str, usize)]) -> Vec<Actant> {
    let dropped = dropped.iter().map(|&name| name.into()).collect();
    let moved = moved.iter().map(|&(name, number)| (name.into(), number)).collect();
    group(&move_entry(), &ActantOptions { class: None, min_share: 0.0, dropped, moved })
}

fn names(actants: &[Actant]) -> Vec<String> {
    actants.iter().map(|actant| actant.prepositions.join(" ")).collect()
}

#[test]
fn the_user_arrives_at_the_actants_of_figure_2() {
    // OBJ, from, to and through all meet each other, so four groups are the fewest.
    assert_eq!(names(&grouped(&["for", "at"], &[])), ["OBJ towards", "from out_of into", "to", "through"]);
    let actants = grouped(&["for", "at"], &[("into", 4), ("towards", 4)]);
    assert_eq!(names(&actants), ["OBJ", "from out_of", "to into towards", "through"]);
    assert!(actants.iter().all(|actant| !actant.obligatory));
    assert_eq!(actants[0].incompatible, [["OBJ", "towards"]]);
    assert_eq!(
        names(&grouped(&["for", "at", "through", "into", "towards", "out_of"], &[])),
        ["OBJ", "from", "to"]
    );
}

#[test]
fn an_actant_that_every_combination_has_is_obligatory() {
    let mut entry = move_entry();
    entry.frames.retain(|frame| frame.combination.first().is_some_and(|first| first == "OBJ"));
    let actants = group(&entry, &ActantOptions::default());
    assert_eq!(actants.iter().map(|actant| actant.obligatory).collect::<Vec<_>>(), [true, true, false]);
    assert_eq!(names(&actants), ["OBJ", "from out_of", "to"]);
}

proptest! {
    #![proptest_config(crate::seeded(64))]

    #[test]
    fn a_pattern_keeps_its_links_whatever_their_order(mut links in prop::collection::vec(1..=Link::MAX, 0..=6)) {
        let pattern = Pattern::new(TermId(7), links.iter().copied());
        links.sort_unstable_by(|a, b| b.cmp(a));
        prop_assert_eq!(pattern.links().collect::<Vec<_>>(), links);
    }

    #[test]
    fn a_row_is_read_as_it_was_written(order: u32, examples in prop::collection::vec((0..1u64 << 48, any::<u8>()), 0..=10)) {
        let row = Row { right: 2.5, wrong: 0.25, ratio: 1e-9, order, examples };
        let bytes = row.to_bytes();
        prop_assert_eq!(Row::from_bytes(&bytes[..bytes.len() - 1]), None);
        prop_assert_eq!(Row::from_bytes(&bytes), Some(row));
    }
}
