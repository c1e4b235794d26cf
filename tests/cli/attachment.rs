//! Each attachment method against a calculation by hand, and their evaluation.

use acervo::{Class, Index, Method};
use serde_json::Value;

use crate::wordnets::*;
use crate::workspace::{Workspace, conllu};

fn attach(workspace: &Workspace, words: &str, method: &str) -> Value {
    workspace
        .json(&[&["attach", "--method", method][..], &words.split(' ').collect::<Vec<_>>()].concat())
        .remove(0)
}

/// The micro-corpus of Calvo, Gelbukh and Kilgarriff (2005): |*,*,*| = 10, |ver,*,*| = 4, |*,con,*| = 2.
fn micro_corpus() -> Workspace {
    indexing(&[(1, "señora ver con telescopio"), (1, "señora con sombrero ver gato")])
}

#[test]
fn the_four_formulas_and_association() {
    let workspace = micro_corpus();
    // The four cells that are not empty, each with its expected count.
    let cells: [(f64, f64); 4] = [(1.0, 0.08), (3.0, 2.88), (1.0, 1.08), (5.0, 4.32)];
    let prior = 3.0 / 11.0;
    for (method, verb, noun) in [
        ("s", 1.0, Some(0.0)),
        ("s2", 1.0, Some(0.0)),
        ("ll3", cells.iter().map(|(observed, expected)| observed * (observed / expected).ln()).sum(), None),
        ("feat", (0.2 * 0.1 * 0.25 * 1.0f64).ln(), None),
        ("association", (1.0 + 10.0 * prior) / 12.0, Some(10.0 * prior / 11.0)),
    ] {
        let answer = attach(&workspace, "ver gato con telescopio", method);
        assert_close(&answer["verb_score"], verb);
        noun.map_or_else(
            || assert!(answer["noun_score"].is_null()),
            |noun| assert_close(&answer["noun_score"], noun),
        );
        assert_eq!(answer["decision"], "V");
    }
    assert!(attach(&workspace, "ver gato con cola", "s2")["decision"].is_null());
    assert_close(&attach(&indexing(&MEALS), "comer pan con cuchillo", "s2")["verb_score"], 2.0 * 6.0);
}

#[test]
fn near_drops_the_noun_only_if_neither_head_has_a_hit() {
    let workspace = micro_corpus();
    let answer = attach(&workspace, "ver señora con sombrero", "near");
    assert!(answer["verb_score"].is_null() && answer["noun_score"] == 0.5);
    let answer = attach(&workspace, "ver gato con sombrero", "near");
    assert!(answer["verb_score"] == 0.5 && answer["noun_score"].is_null());
}

#[test]
fn chopsticks_back_off_to_tableware() {
    let workspace = learned(&MEALS, &TABLEWARE);
    let answer = attach(&workspace, "comer arroz con palillo", "wordnet");
    assert_close(&answer["verb_score"], 4.5 * 3.0 / 5.0 / 3.0 * 6.0);
    assert!(answer["evidence"].to_string().contains("level 2: |comer, con, {vajilla}|"));
    assert_close(&attach(&workspace, "comer arroz con cuchillo", "wordnet")["verb_score"], 2.0 * 6.0);
    assert!(attach(&workspace, "comer arroz con ganas", "wordnet")["decision"].is_null());
    // Six patterns, six occurrences of the verb, and six of things.
    assert_close(&attach(&workspace, "comer arroz con palillo", "classes")["verb_score"], 6.0 / 12.0);
    assert_close(&attach(&workspace, "comer arroz con palillo", "class-rate")["verb_score"], 6.0 / 6.0);
}

#[test]
fn an_unseen_noun_borrows_from_its_neighbour() {
    let workspace = indexing(&DRINKS);
    workspace.run(&["learn", "thesaurus"]);
    assert_close(
        &attach(&workspace, "brindar pan con agua", "thesaurus")["verb_score"],
        2.0 * similarity_of_drinks() * 2.0,
    );
    assert!(attach(&workspace, "brindar agua con pan", "thesaurus")["decision"].is_null());
}

fn contested() -> Workspace {
    indexing(&[
        (300, "poner en mesa"),
        (300, "libro caer"),
        (300, "interés en arte crecer"),
        (300, "perder"),
        (100, "poner libro en caja"),
        (100, "perder interés en juego"),
    ])
}

#[test]
fn em_shares_the_ambiguous_cases_by_what_is_sure() {
    let workspace = contested();
    workspace.run(&["learn", "em"]);
    for (words, winner) in [("poner libro en caja", 0), ("perder interés en juego", 1)] {
        let answer = attach(&workspace, words, "em");
        let steps = answer["evidence"].as_array().unwrap().iter();
        let won = steps.filter(|step| step["name"].as_str().unwrap().starts_with("ambiguous"));
        let won: Vec<f64> = won.map(|step| step["value"].as_f64().unwrap()).collect();
        assert_close(&(won[0] + won[1]).round().into(), 100.0);
        assert!(won[winner] > 70.0 && answer["decision"] == ["V", "N"][winner], "{answer}");
    }
}

#[test]
fn the_default_always_decides_with_any_models() {
    let workspace = contested();
    write_wordnet(&workspace, &["caja mueble", "mesa mueble"]);
    for learn in [&["info"][..], &["learn", "thesaurus"], &["learn", "--wordnet", "wordnet"]] {
        workspace.run(learn);
        assert_eq!(
            workspace.fields(&["attach", "poner", "libro", "en", "mesa"], &["method", "decision"]),
            ["combined V"]
        );
        assert_eq!(attach(&workspace, "perder interés en arte", "combined")["decision"], "N");
        let answer = attach(&workspace, "w x de z", "combined");
        assert_eq!(answer["decision"], "N");
        let odds = answer["noun_score"].as_f64().unwrap() - answer["verb_score"].as_f64().unwrap();
        assert_close(&answer["probability"], odds.exp() / (1.0 + odds.exp()));
        let terms = answer["evidence"].as_array().unwrap().iter();
        let terms =
            terms.filter(|step| step["site"] == "V" && step["name"].as_str().unwrap().starts_with('+'));
        assert_close(&answer["verb_score"], terms.map(|step| step["value"].as_f64().unwrap()).sum());
    }
}

#[test]
fn any_number_of_heads_are_ranked_as_two_are() {
    let workspace = contested();
    let index = Index::open(workspace.path("index")).unwrap();
    let heads = [
        (Class::Verb, "perder"),
        (Class::Noun, "interés"),
        (Class::Noun, "libro"),
        (Class::Adjective, "xyz"),
    ];
    for method in [Method::Combined, Method::Association, Method::Near] {
        let ranked = index.rank_heads(&heads, ["en", "arte"], method).unwrap();
        let pair = index.attach(["perder", "interés", "en", "arte"], method).unwrap();
        assert_eq!((ranked.len(), ranked[0].position, ranked[0].score), (4, 1, pair.noun_score));
        assert_eq!(ranked.iter().find(|head| head.position == 0).unwrap().score, pair.verb_score);
    }
}

#[test]
fn eval_reads_tabs_and_ratnaparkhis_format_alike() {
    let workspace = contested();
    let cases = [
        "poner libro en mesa V",
        "poner interés en arte V",
        "perder libro en 1,000 V",
        "ver libro de arte N",
    ];
    workspace.write("tabs.tsv", cases.map(|case| case.replace(' ', "\t") + "\n").concat());
    workspace.write("numbered", cases.map(|case| format!("17 {case}\n")).concat());
    let table = workspace.json(&["eval", "attach", "tabs.tsv"]);
    assert_eq!(table, workspace.json(&["eval", "attach", "numbered"]));
    let s = table.iter().find(|row| row["method"] == "s").unwrap();
    for (name, expected) in
        [("cases", 3.0), ("coverage", 2.0 / 3.0), ("precision", 0.5), ("accuracy_all", 0.25)]
    {
        assert_close(&s[name], expected);
    }
    assert!(workspace.messages(&["eval", "attach", "tabs.tsv"], 0).contains("thesaurus is left out"));
    workspace.run(&["eval", "attach", "tabs.tsv", "--fit", "weights.tsv"]);
    assert!(
        std::fs::read_to_string(workspace.path("weights.tsv"))
            .unwrap()
            .starts_with("feature\tcounts\nverb: bias\t")
    );
    workspace.write("bad.tsv", "poner\tlibro\ten\tmesa\tV\nponer\tlibro\ten\tmesa\n");
    assert!(workspace.messages(&["eval", "attach", "bad.tsv"], 1).contains("bad.tsv, line 2"));
}

#[test]
fn explain_gives_the_reasons_in_words() {
    let text = contested().run(&["attach", "perder", "interés", "en", "arte", "--explain"]);
    let (_, for_noun) = text.split_once("For the noun interés").unwrap();
    assert!(text.contains("\"en arte\" goes with the noun interés"), "{text}");
    assert!(for_noun.contains("how often the corpus has interés en arte"), "{text}");
}

/// Forty documents, in which the second noun alone tells who takes the phrase.
fn treebank(nouns: impl Fn(usize) -> String) -> String {
    let document = |number: usize| {
        let (noun, head) = (nouns(number), 1 + number % 2);
        let tree = format!(
            "ver/ver/VERB/0/root casa/casa/NOUN/1/obj con/con/ADP/4/case {noun}/{noun}/NOUN/{head}/nmod"
        );
        format!("# newdoc id = {number}\n{}", conllu(&[&*tree; 5]))
    };
    (0..40).map(document).collect()
}

#[test]
fn the_fit_learns_the_second_noun_but_never_from_a_folds_own_documents() {
    let workspace = micro_corpus();
    let accuracy = |nouns: &dyn Fn(usize) -> String| {
        let cases = (0..40).map(|at| format!("ver\tcasa\tcon\t{}\t{}\n", nouns(at), ["V", "N"][at % 2]));
        workspace.write("cases.tsv", cases.collect::<String>());
        let rows =
            workspace.json(&["eval", "attach", "cases.tsv", "--treebank", "trees.conllu", "--folds", "2"]);
        rows[0]["accuracy"].as_f64().unwrap()
    };
    // Names against years, which no two documents share.
    let by_shape =
        |at: usize| if at.is_multiple_of(2) { format!("{}", 1900 + at) } else { format!("Xq{at}") };
    workspace.write("trees.conllu", treebank(|at| by_shape(at + 40)));
    assert_eq!(accuracy(&by_shape), 1.0);
    // Words that could only be learned by heart.
    let arbitrary = |at: usize| format!("xq{at}");
    workspace.write("trees.conllu", treebank(arbitrary));
    assert_eq!(accuracy(&arbitrary), 0.5);

    let files = ["first", "second"].map(|folder| {
        workspace.run(&["fit-attach", "trees.conllu", "--parsed", "trees.conllu", "-o", folder]);
        let read = |name| std::fs::read(workspace.path(format!("{folder}/{name}"))).unwrap();
        ["attachment.bin", "attachment_weights.tsv", "general_weights.tsv"].map(read)
    });
    assert!(files[0] == files[1]);
    let names_words = |table: &[u8]| String::from_utf8_lossy(table).contains("preposition: con");
    assert!(names_words(&files[0][1]) && !names_words(&files[0][2]));
    workspace.write("raw.txt", "Ve un gato.");
    assert!(workspace.messages(&["fit-attach", "raw.txt", "-o", "third"], 1).contains("without heads"));
}
