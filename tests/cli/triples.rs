//! `triples` and `sketch`.

use crate::workspace::{Workspace, conllu};

/// The micro-corpus of Calvo, Gelbukh and Kilgarriff (2005), section 2.1.
pub fn micro_corpus() -> Workspace {
    let sentences = [
        "A/a/DET lady/lady/NOUN sees/see/VERB with/with/ADP a/a/DET telescope/telescope/NOUN",
        "The/the/DET lady/lady/NOUN with/with/ADP a/a/DET hat/hat/NOUN sees/see/VERB a/a/DET cat/cat/NOUN",
    ];
    Workspace::indexing("micro.conllu", &conllu(&sentences), &["--lang", "en"])
}

fn listed(workspace: &Workspace, question: &str) -> Vec<String> {
    let arguments: Vec<&str> = ["triples"].into_iter().chain(question.split(' ')).collect();
    workspace.fields(&arguments, &["head", "relation", "dependent", "count"])
}

#[test]
fn the_micro_corpus_gives_the_triples_of_figure_1() {
    let expected = [
        "lady SUBJ-OF see 2",
        "see SUBJ lady 2",
        "cat OBJ-OF see 1",
        "hat with_r lady 1",
        "lady with hat 1",
        "see OBJ cat 1",
        "see with telescope 1",
        "telescope with_r see 1",
    ];
    assert_eq!(listed(&micro_corpus(), "* * *"), expected);
}

#[test]
fn every_marginal_is_the_sum_of_its_rows() {
    let workspace = micro_corpus();
    for question in [
        "* * * 10",
        "see * * 4",
        "* with * 2",
        "* * lady 3",
        "lady * see 2",
        "see * lady 2",
        "* with hat 1",
        "see with * 1",
        "see de * 0",
    ] {
        assert_eq!(
            listed(&workspace, &format!("{} --count", question.rsplit_once(' ').unwrap().0)),
            [question]
        );
    }
    let sample = Workspace::sample();
    for table in ["triples", "patterns"] {
        for kept in 0..8 {
            let slots = [0, 1, 2]
                .map(|slot| if kept >> slot & 1 == 1 { ["comer", "con", "cuchara"][slot] } else { "*" });
            let ask = |flag| sample.json(&[&["triples", "--table", table, flag], &slots[..]].concat());
            let sum: u64 = ask("-n9999").iter().map(|row| row["count"].as_u64().unwrap()).sum();
            assert!(sum > 0);
            assert_eq!(ask("--count")[0]["count"], sum, "{table} {slots:?}");
        }
    }
}

#[test]
fn words_may_be_inflected_or_names() {
    let workspace = Workspace::sample();
    assert_eq!(listed(&workspace, "comieron con Cucharas"), ["comer con cuchara 2"]);
    assert_eq!(listed(&workspace, "* < banco_central"), ["publicar SUBJ Banco_Central 1"]);
    assert_eq!(listed(&workspace, "dormir junto_al *"), ["dormir junto_a fuego 1"]);
    assert!(listed(&workspace, &format!("comer con{} *", "_r".repeat(50_000))).is_empty());
    let attachment =
        &workspace.json(&["attach", "vieron", "Banco_Central", "con", "telescopios", "--method", "s"])[0];
    assert_eq!((&attachment["decision"], &attachment["verb_score"]), (&"V".into(), &1.0.into()));
}

#[test]
fn trees_give_the_triples_on_request() {
    let tree = "Veo/ver/VERB/0/root gatos/gato/NOUN/1/obj con/con/ADP/4/case lentes/lente/NOUN/1/obl negros/negro/ADJ/4/amod";
    let workspace = Workspace::indexing("tree.conllu", &conllu(&[tree]), &["--triples", "parsed"]);
    assert_eq!(listed(&workspace, "ver * *"), ["ver OBJ gato 1", "ver con lente 1"]);
    assert_eq!(listed(&workspace, "* MOD *"), ["lente MOD negro 1"]);
    assert_eq!(
        workspace.fields(&["triples", "ver", "con", "lente", "--examples"], &["match"]),
        ["Veo gatos con lentes"]
    );
    workspace.write("raw.txt", "Veo gatos.");
    assert!(workspace.messages(&["add", "raw.txt"], 1).contains("no dependency tree"));
}

#[test]
fn a_sketch_ranks_by_log_dice_and_shows_its_sentences() {
    // |beber, OBJ, *| is 3, agua is in 8 triples and vino in 1, times the scale. A large sketch is stored.
    for scale in [1, 100] {
        let sentences =
            [("beber", "agua", 2), ("beber", "vino", 1), ("traer", "agua", 6)].map(|(verb, noun, times)| {
                conllu(&[&format!("{verb}/{verb}/VERB {noun}/{noun}/NOUN")]).repeat(times * scale)
            });
        let workspace = Workspace::indexing("drinks.conllu", &sentences.concat(), &[]);
        let rows = workspace.json(&["sketch", "beber", "--examples", "1"]);
        let scored: Vec<_> = rows
            .iter()
            .map(|row| (row["partner"].as_str().unwrap(), row["score"].as_f64().unwrap()))
            .collect();
        assert_eq!(scored, [("vino", 13.0), ("agua", 14.0 + (4.0f64 / 11.0).log2())]);
        assert_eq!(rows[0]["examples"], serde_json::json!(["beber vino"]));
        assert!(workspace.messages(&["sketch", "zzz"], 1).contains("`zzz` is not"));
    }
}

#[test]
fn every_triple_has_as_many_examples_as_its_count() {
    let workspace = Workspace::sample();
    let index = acervo::Index::open(workspace.path("index")).unwrap();
    let triples = index.triples(["*", "*", "*"], 9999).unwrap();
    assert!(triples.len() > 100);
    for triple in triples {
        let examples = index.examples([&*triple.head, &triple.relation, &triple.dependent], 99).unwrap();
        assert_eq!(examples.len() as u64, triple.count, "{triple:?}");
    }
}
