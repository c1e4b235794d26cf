use fastrand::Rng;
use proptest::prelude::*;

use super::decode::{Decoder, is_projective_tree};
use super::kernels::Kernel;
use super::matrix::{Matrix, quantize};
use super::pieces::MAX_PIECE_WORDS;
use super::scores::Scores;
use super::{Choice, Network, TreeParser};
use crate::annotate::Model;
use crate::text::{Passage, Upos, WordType, Written};

fn network() -> &'static Network {
    Model::spanish().network().expect("the built-in model parses")
}

fn is_tree(heads: &[usize]) -> bool {
    let root_of = |word: usize| (0..heads.len()).fold(word, |at, _| heads[at]);
    (0..heads.len()).all(|word| root_of(word) == root_of(0) && heads[root_of(0)] == root_of(0))
}

/// By the definition: every word between a head and its dependent descends from that head.
fn is_projective(heads: &[usize]) -> bool {
    let descends = |word: usize, head: usize| {
        std::iter::successors(Some(word), |&at| Some(heads[at])).take(heads.len()).any(|at| at == head)
    };
    heads
        .iter()
        .enumerate()
        .all(|(word, &head)| (word.min(head)..word.max(head)).all(|at| descends(at, head)))
}

fn all_head_choices(words: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..words.pow(words as u32))
        .map(move |code| (0..words as u32).map(|at| code / words.pow(at) % words).collect())
}

fn heads_of(choices: &[Choice]) -> Vec<usize> {
    choices.iter().enumerate().map(|(at, choice)| at.wrapping_add_signed(choice.offset.into())).collect()
}

fn random_passage(lengths: &[usize], rng: &mut Rng) -> Passage {
    let forms = ["de", "la", "casa", "come", ",", "que", "y", "Ωμέγα", "1999", "", "«", "rojo", ";"];
    let mut passage = Passage::default();
    for &length in lengths {
        for _ in 0..length {
            let (form, upos) = (forms[rng.usize(..forms.len())], Upos::ALL[rng.usize(..Upos::ALL.len())]);
            let id = passage.types.intern(WordType {
                form,
                lemma: form,
                upos,
                features: "",
                written: Written::Alone,
            });
            passage.push(id, false);
        }
        passage.end_sentence();
    }
    passage
}

#[test]
fn the_check_for_projective_trees_agrees_with_the_definition() {
    for heads in (1..=5).flat_map(all_head_choices) {
        assert_eq!(is_projective_tree(&heads), is_tree(&heads) && is_projective(&heads), "{heads:?}");
    }
}

#[test]
fn a_very_long_sentence_gets_one_tree() {
    let passage = random_passage(&[12 * MAX_PIECE_WORDS + 1], &mut Rng::with_seed(1));
    let choices = TreeParser::new(network()).parse(&passage, &passage.sentences().collect::<Vec<_>>());
    assert!(is_tree(&heads_of(&choices)));
}

#[test]
fn a_network_reads_back_and_a_cut_one_is_refused() {
    let bytes = network().to_bytes();
    assert_eq!(Network::from_bytes(&bytes).as_ref(), Some(network()));
    for length in [0, 3, 20, bytes.len() / 2, bytes.len() - 1] {
        assert!(Network::from_bytes(&bytes[..length]).is_none());
    }
}

proptest! {
    #![proptest_config(crate::seeded(24))]

    #[test]
    fn the_decoder_finds_the_best_projective_tree(words in 1..=5usize, seed: u64) {
        let (mut rng, mut scores, mut heads) = (Rng::with_seed(seed), Scores::default(), Vec::new());
        (scores.words, scores.values) = (words, (0..words * words).map(|_| rng.i32(-9..9)).collect());
        let total = |heads: &[usize]| heads.iter().enumerate().map(|(word, &head)| scores.of(word)[head]).sum::<i32>();
        let trees = all_head_choices(words).filter(|heads| is_tree(heads) && is_projective(heads));
        let best = trees.map(|heads| total(&heads)).max();
        Decoder::default().decode(&scores, false, &mut heads);
        prop_assert!(is_tree(&heads) && is_projective(&heads));
        prop_assert_eq!(Some(total(&heads)), best);
        Decoder::default().decode(&scores, true, &mut heads);
        prop_assert!(is_tree(&heads) && Some(total(&heads)) >= best);
    }

    /// Weights of one sign, with every activation at its largest, come closest to an overflow.
    #[test]
    fn each_kernel_gives_the_product(rows in 1..10usize, runs in 1..5usize, is_extreme: bool, seed: u64) {
        let (mut rng, inputs, outputs) = (Rng::with_seed(seed), 32 * runs, 32);
        let mut random = |count: usize| -> Vec<f32> {
            (0..count).map(|_| if is_extreme { 1.0 } else { 2.0 * rng.f32() - 1.0 }).collect()
        };
        let (weights, biases, values) = (random(inputs * outputs), random(outputs), random(rows * inputs));
        let (matrix, input) = (Matrix::new(&weights, &biases), values.iter().map(|&x| quantize(x)).collect::<Vec<_>>());
        let product = |kernel: Kernel| {
            let mut out = vec![0.0; rows * outputs];
            kernel.multiply(&matrix, &input, inputs, &mut out);
            out
        };
        let portable = product(Kernel::available()[0].1);
        for (at, got) in portable.iter().enumerate() {
            let terms = (0..inputs).map(|input| values[at / outputs * inputs + input] * weights[input * outputs + at % outputs]);
            let expected = biases[at % outputs] + terms.sum::<f32>();
            prop_assert!((got - expected).abs() < 0.4 + 0.04 * expected.abs());
        }
        for (name, kernel) in Kernel::available() {
            prop_assert_eq!(&product(kernel), &portable, "{}", name);
        }
    }

    #[test]
    fn any_words_give_one_tree_whatever_the_kernel_and_the_batch(
        lengths in prop::collection::vec(1..20usize, 1..6),
        seed: u64,
    ) {
        let passage = random_passage(&lengths, &mut Rng::with_seed(seed));
        let sentences: Vec<_> = passage.sentences().collect();
        let mut alone = Vec::new();
        for sentence in sentences.chunks(1) {
            let choices = TreeParser::new(network()).parse(&passage, sentence);
            prop_assert!(is_tree(&heads_of(&choices)));
            prop_assert!(choices.iter().all(|choice| (choice.offset == 0) == (network().relation(choice.relation) == "root")));
            alone.extend(choices);
        }
        for (name, kernel) in Kernel::available() {
            prop_assert_eq!(&TreeParser::with_kernel(network(), kernel).parse(&passage, &sentences), &alone, "{}", name);
        }
    }
}
