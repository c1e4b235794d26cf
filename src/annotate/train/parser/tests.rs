use fastrand::Rng;

use super::augment::Augmenter;
use super::graph::Graph;
use super::plan::Shape;
use super::*;
use crate::annotate::parser::features::EMBEDDING;
use crate::text::{Upos, Word};

/// Sentences of the shape `(INTJ) DET NOUN (ADJ) VERB (, ADP NOUN) .`, whose trees follow from their tags.
fn treebank(sentences: usize) -> Vec<Sentence> {
    let mut rng = Rng::with_seed(3);
    let sentence = |_| {
        let (opens, has_adjective, has_phrase) = (rng.bool(), rng.bool(), rng.bool());
        let noun = 2 + u32::from(opens);
        let verb = noun + 1 + u32::from(has_adjective);
        let slots = [
            (opens, Upos::Intj, verb, "discourse"),
            (true, Upos::Det, noun, "det"),
            (true, Upos::Noun, verb, "nsubj"),
            (has_adjective, Upos::Adj, noun, "amod"),
            (true, Upos::Verb, 0, "root"),
            (has_phrase, Upos::Punct, verb + 3, "punct"),
            (has_phrase, Upos::Adp, verb + 3, "case"),
            (has_phrase, Upos::Noun, verb, "obl"),
            (true, Upos::Punct, verb, "punct"),
        ];
        let words = slots.into_iter().filter(|slot| slot.0).map(|(_, upos, head, relation)| Word {
            form: format!("{}{}", upos.name(), rng.lowercase()).into(),
            upos: Some(upos),
            head: Some(head),
            relation: relation.into(),
            ..Word::default()
        });
        Sentence { words: words.collect(), ..Sentence::default() }
    };
    (0..sentences).map(sentence).collect()
}

fn examples(sentences: usize) -> (Lexicon, Vec<Example>) {
    let mut passage = Passage::default();
    let (relations, examples) = read_trees(&treebank(sentences), &mut passage);
    (Lexicon::new(&passage, &examples, relations, Table::default()), examples)
}

fn schedule(epochs: usize) -> Schedule {
    Schedule { shape: Shape { layers: 1, width: 32 }, epochs, rate: 0.01, dropout: 0.1, shard_words: 30 }
}

#[test]
fn gradients_agree_with_finite_differences() {
    let (lexicon, mut batch) = examples(4);
    batch.sort_by_key(|example| std::cmp::Reverse(example.words.len()));
    let (graph, mut rng) = (Graph::new(Shape { layers: 2, width: 32 }, &lexicon), Rng::with_seed(5));
    let parameters: Vec<f32> =
        graph.initial(&mut rng).iter().map(|value| value + 0.3 * (rng.f32() - 0.5)).collect();
    let at = |parameters: &[f32]| graph.gradient(parameters, &lexicon, &batch, 0.2, &mut Rng::with_seed(9));
    let found = at(&parameters);
    let mut gradient = found.dense.clone();
    gradient.resize(parameters.len(), 0.0);
    for used in &found.uses {
        tensor::add(
            &mut gradient[graph.embeddings.start + used.embedding * EMBEDDING..],
            &found.sums[used.sum],
        );
    }
    // Along the gradient of any stretch of the parameters, the loss must rise by that gradient's length.
    let stretches =
        (0..parameters.len()).step_by(2000).map(|start| start..parameters.len().min(start + 2000));
    for stretch in stretches {
        let length = gradient[stretch.clone()].iter().map(|value| value * value).sum::<f32>().sqrt();
        let loss = |step: f32| {
            let mut moved = parameters.clone();
            stretch.clone().for_each(|at| moved[at] += step * gradient[at] / length);
            at(&moved).loss
        };
        let slope = (loss(0.01) - loss(-0.01)) / 0.02;
        assert!((slope - length).abs() < 0.02 * length + 0.01, "{stretch:?}: {slope} against {length}");
    }
}

#[test]
fn every_variant_of_a_tree_is_a_tree() {
    let (lexicon, trees) = examples(20);
    let (augmenter, mut rng, mut changed) = (Augmenter::new(&lexicon, &trees), Rng::with_seed(1), 0);
    for round in 0..4000 {
        let variant = augmenter.vary(&trees[round % 20], &trees[round % 19], &mut rng);
        let heads =
            (0..).zip(&variant.words).map(|(at, word)| if word.head == at { 0 } else { word.head + 1 });
        let words = heads.map(|head| Word { head: Some(head.into()), ..Word::default() }).collect();
        assert!(Sentence { words, ..Sentence::default() }.has_tree(), "{variant:?}");
        changed += usize::from(variant != trees[round % 20]);
    }
    assert!((1000..2000).contains(&changed), "{changed}");
}

#[test]
fn a_student_learns_a_simple_grammar_from_its_teacher() {
    let (trees, mut untagged) = (treebank(100), Passage::default());
    trees[40..80].iter().for_each(|sentence| untagged.push_sentence(sentence));
    let material =
        Material { trees: &trees[..40], held_back: &trees[80..], untagged, vectors: Table::default() };
    let (plan, mut lines) = (Plan { teacher: Some(schedule(8)), student: schedule(8), checkpoints: None }, 0);
    let network = train(material, &plan, &mut |_| lines += 1).unwrap();
    assert_eq!(lines, 16);
    assert!(accuracy(&network, &trees[80..]).las > 0.97);
}

#[test]
fn an_interrupted_run_goes_on_to_the_same_network() {
    let ((lexicon, gold), folder) = (examples(10), tempfile::tempdir().unwrap());
    let (path, copy) = (folder.path().join("state"), folder.path().join("copy"));
    let run =
        |checkpoint| Run { schedule: schedule(3), lexicon: &lexicon, gold: &gold, silver: &[], checkpoint };
    let keep_first = |epoch: Epoch<'_>| drop((epoch.number == 1).then(|| std::fs::copy(&path, &copy)));
    let whole = run(Some(&path)).fit(keep_first).unwrap();
    let mut epochs = Vec::new();
    assert_eq!(run(Some(&copy)).fit(|epoch| epochs.push(epoch.number)).unwrap(), whole);
    assert_eq!(epochs, [2, 3]);
}
