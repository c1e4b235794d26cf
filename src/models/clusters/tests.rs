use proptest::prelude::*;

use super::classes::merge_redundant;
use super::merging::{Cluster, merge_level, shared};
use super::nearest::{Measure, NEIGHBOURS, nearest};
use super::stored::{lists_from_bytes, lists_to_bytes};
use super::vectors::{Filler, likelihood_ratio};
use super::*;

const NOTE: u32 = 0;
const OPINION: u32 = 1;
const ARTICLE: u32 = 2;
const DISPATCH: u32 = 3;
const DOCUMENT: u32 = 4;
const TEXT: u32 = 5;
const OIL: u32 = 6;

fn cluster(words: &[u32], positions: &[u32]) -> Cluster {
    Cluster { words: words.into(), positions: positions.into() }
}

/// Each word is similar to *document*, except the `unrelated`.
fn thesaurus(unrelated: &[u32]) -> Vec<Vec<u32>> {
    (0..=OIL).map(|word| if unrelated.contains(&word) { Vec::new() } else { vec![DOCUMENT] }).collect()
}

fn figure_6() -> Vec<Cluster> {
    vec![
        cluster(&[NOTE, ARTICLE, DISPATCH, DOCUMENT, TEXT], &[0, 1]),
        cluster(&[OPINION, ARTICLE, DISPATCH, DOCUMENT, TEXT], &[2, 3]),
    ]
}

#[test]
fn the_clusters_of_figure_6_merge() {
    let merged = cluster(&[NOTE, OPINION, ARTICLE, DISPATCH, DOCUMENT, TEXT], &[0, 1, 2, 3]);
    assert_eq!(merge_level(figure_6(), &thesaurus(&[])), [vec![], vec![merged]]);
}

#[test]
fn the_thesaurus_holds_back_a_merge() {
    for word in [NOTE, OPINION] {
        assert_eq!(merge_level(figure_6(), &thesaurus(&[word])), [figure_6(), vec![]]);
    }
}

#[test]
fn three_shared_words_of_five_are_too_few() {
    let clusters = vec![figure_6().remove(0), cluster(&[OPINION, ARTICLE, DISPATCH, DOCUMENT, OIL], &[2, 3])];
    assert_eq!(merge_level(clusters.clone(), &thesaurus(&[])), [clusters, vec![]]);
}

#[test]
fn clusters_with_the_same_words_need_no_thesaurus() {
    let clusters = vec![cluster(&[NOTE, OIL], &[0, 1]), cluster(&[NOTE, OIL], &[1, 2])];
    assert_eq!(
        merge_level(clusters, &thesaurus(&[NOTE, OIL])),
        [vec![cluster(&[NOTE, OIL], &[0, 1, 2])], vec![]]
    );
}

#[test]
fn a_basic_cluster_keeps_only_the_words_of_both_positions() {
    let vector = |words: &[u32]| {
        words.iter().map(|&word| Filler { word, count: 1, strength: 1.0 }).collect::<Vec<_>>()
    };
    let (cited, mentioned) =
        (vector(&[NOTE, ARTICLE, TEXT, OIL]), vector(&[NOTE, OPINION, ARTICLE, DOCUMENT]));
    assert_eq!(shared(&cited, &mentioned).collect::<Vec<_>>(), [NOTE, ARTICLE]);
}

/// The two senses of the paper's table 7, which it says should be one: 8 of 9 words are in the 27.
#[test]
fn redundant_clusters_become_one() {
    let sets = [(0..27).collect::<Vec<u32>>(), (19..28).collect(), (26..32).collect()];
    let groups = merge_redundant(&sets, 0.5);
    assert_eq!(groups.iter().map(|group| &group.members[..]).collect::<Vec<_>>(), [&[0, 1][..], &[2]]);
    assert_eq!(groups[0].votes[18..20], [(18, 1), (19, 2)]);
    assert_eq!(groups[0].votes.len(), 28);
}

#[test]
fn weights_and_likelihood_ratios_are_as_worked_by_hand() {
    // |log2(2/16) × log2(4)|, and log2(1 + 7).
    assert_eq!([Weighting::Dispersion.weigh(2, 16, 4.0), Weighting::Frequency.weigh(7, 16, 4.0)], [6.0, 3.0]);
    // The table 10 0 / 0 10 has twice its expected count in each filled cell.
    assert!((likelihood_ratio(10, 10, 10, 20) - 40.0 * 2f64.ln()).abs() < 1e-9);
    assert_eq!(likelihood_ratio(1, 10, 10, 20), 0.0);
}

/// Formulas 19 and 20 over dense vectors.
fn similarity(measure: Measure, a: &[u8], b: &[u8]) -> f32 {
    let sum = |cell: fn(u8, u8) -> u8| a.iter().zip(b).map(|(&a, &b)| f32::from(cell(a, b))).sum::<f32>();
    match measure {
        Measure::Lin => sum(|a, b| if a > 0 && b > 0 { a + b } else { 0 }) / sum(|a, b| a + b),
        Measure::WeightedJaccard => sum(u8::min) / sum(u8::max),
    }
}

proptest! {
    #![proptest_config(crate::seeded(32))]

    #[test]
    fn the_inverted_index_finds_what_all_pairs_would(
        dense in prop::collection::vec(prop::array::uniform12(prop_oneof![2 => Just(0u8), 1 => 1..9u8]), 1..70),
    ) {
        let cells = |row: &[u8; 12]| (0..).zip(row.map(f32::from)).filter(|cell| cell.1 > 0.0).collect();
        let sparse: Vec<Vec<(u32, f32)>> = dense.iter().map(cells).collect();
        for measure in [Measure::Lin, Measure::WeightedJaccard] {
            for (at, found) in nearest(&sparse, 12, measure).into_iter().enumerate() {
                let score = |other: u32| similarity(measure, &dense[at], &dense[other as usize]);
                let mut expected: Vec<u32> = (0..dense.len() as u32).filter(|&other| other as usize != at && score(other) > 0.0).collect();
                expected.sort_by(|&a, &b| score(b).total_cmp(&score(a)));
                expected.truncate(NEIGHBOURS);
                prop_assert_eq!(found, expected);
            }
        }
    }

    #[test]
    fn lists_are_read_as_they_were_written(lists in prop::collection::vec(prop::collection::vec(any::<u32>(), 1..9), 1..5)) {
        let bytes = lists_to_bytes(&lists);
        prop_assert_eq!(lists_from_bytes(&bytes[..bytes.len() - 4]), None);
        prop_assert_eq!(lists_from_bytes(&bytes), Some(lists));
    }
}
