//! `learn vectors`, the default `similar`, and `synonyms`.

use crate::wordnets::*;
use crate::workspace::{Workspace, json_lines};

/// Four topics. Each has eight nouns, which meet all but one of its six verbs.
fn topics() -> String {
    let cells =
        (0..4).flat_map(|topic| (0..8).flat_map(move |noun| (0..6).map(move |verb| (topic, noun, verb))));
    let sentences: Vec<_> = cells
        .filter(|(_, noun, verb)| noun % 6 != *verb)
        .map(|(topic, noun, verb)| {
            format!("v{topic}{verb}ar el n{topic}{noun} con m{topic}{}", (noun + verb) % 3)
        })
        .collect();
    corpus(&sentences.iter().map(|words| (2, &**words)).collect::<Vec<_>>())
}

fn with_vectors(flags: &[&str]) -> Workspace {
    let workspace = Workspace::indexing("corpus.conllu", &topics(), &[&["--lang", "es"], flags].concat());
    workspace.run(&["learn", "vectors"]);
    workspace
}

fn score(workspace: &Workspace, first: &str, second: &str) -> f64 {
    workspace.json(&["similar", first, second])[0]["score"].as_f64().unwrap()
}

#[test]
fn vectors_alone_find_a_words_topic() {
    let workspace = with_vectors(&[]);
    let nearest = workspace.fields(&["similar", "n10", "-n", "7"], &["word"]);
    assert!(nearest.len() == 7 && nearest.iter().all(|word| word.starts_with("n1")), "{nearest:?}");
    assert!(score(&workspace, "n10", "n11") > 0.5 && score(&workspace, "n10", "n21") < 0.1);
    assert_eq!(score(&workspace, "n10", "n11"), score(&workspace, "n11", "n10"));
    assert_eq!(score(&workspace, "n10", "n10"), 1.0);
    assert!(score(&workspace, "el n10 con n11", "n12") > 0.5, "a phrase is the sum of its content words");
    assert!(workspace.messages(&["similar", "n10", "--method", "lin"], 1).contains("thesaurus`"));
    assert!(workspace.messages(&["similar", "n10", "nada"], 1).contains("`nada` is not"));
}

#[test]
fn vectors_do_not_depend_on_segments_threads_or_memory() {
    let (whole, split) = (with_vectors(&[]), with_vectors(&["--segment-size", "4K"]));
    split.run(&["learn", "vectors", "--threads", "1", "--memory", "256M"]);
    assert_ne!(split.json(&["info"])[0]["segments"], 1);
    assert_eq!(whole.json(&["similar", "n23", "-n", "99"]), split.json(&["similar", "n23", "-n", "99"]));
}

#[test]
fn a_batch_of_pairs_explains_only_if_asked() {
    let workspace = with_vectors(&[]);
    let pair = |flags: &[&str]| {
        let arguments = [&["similar", "--batch", "-", "--format", "json"], flags].concat();
        json_lines(&workspace.pipe(&arguments, "v10ar\tv11ar\n")).remove(0)
    };
    let (bare, explained, lin) = (pair(&[]), pair(&["--explain"]), pair(&["--method", "lin"]));
    assert_eq!(bare["contexts"], serde_json::json!([]));
    assert_eq!((&explained["score"], &explained["contexts"]), (&bare["score"], &lin["contexts"]));
    assert!(lin["contexts"][0].is_string());
}

#[test]
fn the_wordnet_brings_words_together_in_every_class() {
    let workspace = with_vectors(&[]);
    let pairs = [("n10", "n21"), ("v10ar", "v21ar")];
    let before = pairs.map(|(first, second)| score(&workspace, first, second));
    write_wordnet(&workspace, &["n10 cosa", "n21 cosa", "ausente cosa"]);
    workspace.write(
        "wordnet/verbs.tab",
        "00000002-n\tlemma\tcosa\n00000001-v\tlemma\tv10ar\n00000001-v\tlemma\tv21ar\n",
    );
    workspace.run(&["learn", "taxonomy", "--wordnet", "wordnet"]);
    for ((first, second), before) in pairs.into_iter().zip(before) {
        assert!(score(&workspace, first, second) > before + 0.05, "{first}");
    }
    assert!(
        score(&workspace, "ausente", "cosa") > score(&workspace, "ausente", "n10"),
        "the corpus lacks them"
    );
}

const SHOPPING: &str = "Ana compró dos coches nuevos. Ana compró dos automóviles nuevos. Ana compró dos carros. \
    Ana firmó dos autos nuevos. Ana compró dos máquinas nuevas. Ana adquirió dos coches. Ana vendió un vehículo nuevo. \
    Ana compró un vehículo.";

#[test]
fn synonyms_keep_every_collocation_and_are_inflected() {
    for triples in ["chunks", "trees"] {
        let workspace = Workspace::indexing("text.txt", SHOPPING, &["--triples", triples]);
        assert!(workspace.messages(&["synonyms", "Ana compró."], 1).contains("taxonomy --wordnet"));
        write_wordnet(&workspace, &["coche cosa"]);
        let nouns = ["automóvil", "carro", "auto", "máquina", "vehículo"]
            .map(|word| format!("00000001-n\tlemma\t{word}\n"));
        let verbs = ["comprar", "adquirir", "firmar"].map(|word| format!("00000001-v\tlemma\t{word}\n"));
        workspace.write("wordnet/more.tab", nouns.concat() + &verbs.concat());
        workspace.run(&["learn", "taxonomy", "--wordnet", "wordnet"]);
        let text = "Llueve. Ana compró dos coches nuevos.";
        let mut rows = workspace.fields(&["synonyms", text], &["sentence", "id", "lemma", "form", "fits"]);
        rows.sort();
        // No *carro* is new, no *auto* is bought, no car is signed, and *vehículo* is never plural.
        let expected = [
            "2 2 adquirir adquirió true",
            "2 4 automóvil automóviles true",
            "2 4 máquina máquinas false",
            "2 4 vehículo null false",
        ];
        assert_eq!(rows, expected, "{triples}");
    }
}

#[test]
fn damaged_vectors_never_panic() {
    let workspace = with_vectors(&[]);
    let file = workspace.files("index").into_iter().find(|file| file.ends_with("vectors")).unwrap();
    let sound = std::fs::read(workspace.path(&file)).unwrap();
    for at in (0..sound.len()).step_by(13) {
        let mut bytes = sound.clone();
        bytes[at] ^= 0xff;
        workspace.write(file.to_str().unwrap(), bytes);
        let index = acervo::Index::open(workspace.path("index")).unwrap();
        let score = index.similarity("n10", "n11").map_or(0.0, |pair| pair.score);
        assert!((0.0..=1.0).contains(&score) && index.similar("n10", 3).unwrap_or_default().len() <= 3);
    }
}
