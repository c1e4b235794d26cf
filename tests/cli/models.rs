//! The taxonomy, classes, hypernyms and thesaurus, against the papers' examples.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::Value;

use crate::wordnets::*;
use crate::workspace::{Workspace, json_lines, seeded};

/// The best score under each name.
fn preferences(workspace: &Workspace, word: &str, relation: &str, by: &str) -> Value {
    let rows = workspace.json(&["prefers", word, relation, "--by", by, "--limit", "999"]);
    rows.iter().rev().map(|row| (row["name"].as_str().unwrap(), row["score"].clone())).collect()
}

#[test]
fn the_fork_is_shared_weighed_and_averaged() {
    let values = preferences(&learned(&MEALS, &TABLEWARE), "comer", "con", "averaged");
    assert_close(&values["tenedor"], 3.0 / 2.0);
    assert_close(&values["cubierto"], 4.5 * 4.0 / 5.0 / 3.0);
    assert_close(&values["vajilla"], 4.5 * 3.0 / 5.0 / 3.0);
    assert_close(&values["división"], 1.5 * 3.0 / 4.0);
    assert_close(&values["entidad"], (4.5 / 5.0 + 1.5 / 4.0) / 3.0);

    let more = [&MEALS[..], &[(1, "comer con palillo"), (9, "comer con ganas")]].concat();
    let after = preferences(&learned(&more, &TABLEWARE), "comer", "con", "averaged");
    assert_eq!(after["cubierto"], values["cubierto"]);
    assert_close(&after["vajilla"], (4.5 * 3.0 / 5.0 + 3.0 / 4.0) / 4.0);
}

#[test]
fn vodka_weighs_one_a_half_and_a_third() {
    let workspace =
        learned(&[(1, "beber vodka"), (1, "leer libro")], &["vodka licor alcohol entidad", "libro entidad"]);
    let values = preferences(&workspace, "beber", ">", "summed");
    for (name, level) in [("vodka", 1.0), ("licor", 2.0), ("alcohol", 3.0)] {
        assert_close(&values[name], 1.0 / level);
    }
    // All of its objects are alcohol, against half of all nouns: 1 · log2(1 / 0.5).
    let associations = preferences(&workspace, "bebió", ">", "association");
    assert_close(&associations["alcohol"], 1.0);
    assert!(associations["entidad"].is_null());
}

#[test]
fn a_head_with_many_nouns_is_stored_with_the_same_values() {
    let lines = |form: fn(usize) -> String| (0..250).map(form).collect::<Vec<_>>();
    let (sentences, chains) =
        (lines(|at| format!("jugar con cosa{at}")), lines(|at| format!("cosa{at} juguete")));
    let sentences: Vec<_> = sentences.iter().map(|words| (2, &**words)).collect();
    let workspace = learned(&sentences, &chains.iter().map(|chain| &**chain).collect::<Vec<_>>());
    assert_close(&preferences(&workspace, "jugar", "con", "summed")["juguete"], 250.0);
    assert_close(&preferences(&workspace, "jugar", "con", "averaged")["juguete"], 1.0);

    // New wordnets number their synsets anew, so the hypernyms are learned again.
    write_wordnet(&workspace, &["trasto objeto", "cosa1 trasto"]);
    workspace.run(&["learn", "classes", "--wordnet", "wordnet"]);
    assert_close(&preferences(&workspace, "jugar", "con", "summed")["trasto"], 1.0);
}

/// Calvo 2008, section 5.4.
#[test]
fn fin_de_año_and_fin_de_siglo_add_two_to_eight_pairs() {
    let workspace = indexing(&[(1, "fin de año"), (1, "fin de siglo")]);
    workspace.write("classes.csv", "word;class\r\nfin;place,cognition;event;time\r\naño;cognition;time\r\nsiglo;cognition\r\nsiglo;Time\r\n");
    workspace.run(&["learn", "classes", "--classes", "classes.csv"]);
    let answer = &workspace.json(&["attach", "celebrar", "fin", "de", "año", "--method", "classes"])[0];
    let evidence = answer["evidence"].as_array().unwrap();
    let pairs: Vec<_> =
        evidence.iter().filter(|step| step["name"].as_str().unwrap().starts_with("patterns")).collect();
    let expected = ["place", "cognition", "event", "time"]
        .map(|first| ["cognition", "time"].map(|second| format!("patterns |{{{first}}}, de, {{{second}}}|")));
    assert!(pairs.iter().map(|step| &step["name"]).eq(expected.as_flattened()), "{pairs:?}");
    assert!(pairs.iter().all(|step| step["value"] == 2.0));
    // Two places and four times occur.
    assert_close(&answer["noun_score"], 2.0 / (2.0 + 4.0));
}

#[test]
fn a_dictionary_leads_each_word_to_a_class() {
    let workspace = indexing(&[(3, "ver jilguero"), (2, "ver Madrid"), (1, "ver 20"), (4, "ver huevo")]);
    let definitions = "jilguero\t1. m. Pequeño pájaro de colores vivos.\npájaro\tAve pequeña.\nhuevo\tGallina futura.\ngallina\tHuevo crecido.\n";
    workspace.write("dictionary.tsv", definitions);
    workspace.run(&["learn", "classes", "--dictionary", "dictionary.tsv"]);
    assert_eq!(
        workspace.fields(&["prefers", "ver", ">"], &["name", "score"]),
        ["animal 3.0", "name 2.0", "quantity 1.0"]
    );
    assert_eq!(
        ["animal", "name", "name|quantity"].map(|class| workspace.count(&format!("[class=\"{class}\"]"))),
        [3, 2, 3]
    );
    assert!(workspace.messages(&["count", "[class=\"bird\"]"], 1).contains("the classes are name quantity"));

    workspace.write("own.tsv", "pájaro\tvolador\n");
    workspace.run(&["learn", "classes", "--dictionary", "dictionary.tsv", "--classes", "own.tsv"]);
    assert_eq!(workspace.count("[class=\"volador\"]"), 3);
    workspace.write("own.tsv", "pájaro\tvolador\nhuevo\n");
    assert!(workspace.messages(&["learn", "classes", "--classes", "own.tsv"], 1).contains("own.tsv, line 2"));
}

#[test]
fn isa_takes_in_every_noun_under_a_word_or_synset() {
    let sentences = [
        (2, "beber el vodka"),
        (1, "beber agua"),
        (1, "beber libro"),
        (1, "beber kvas"),
        (5, "verter líquido"),
    ];
    let workspace = learned(&sentences, &["vodka licor líquido entidad", "agua líquido", "libro entidad"]);
    assert_eq!(workspace.count(r#"[lemma="beber"] [pos="DET"]? [isa="líquido"]"#), 3);
    assert_eq!(
        [r#"[isa="00000003-n"]"#, r#"[isa="licor|libro"]"#, r#"[class="thing"]"#]
            .map(|query| workspace.count(query)),
        [8, 3, 9]
    );
    assert_eq!(workspace.count(r#"[pos="NOUN" & isa!="líquido"]"#), 2);
    assert!(workspace.messages(&["count", r#"[isa="kvas"]"#], 1).contains("no such noun"));
    let notes = workspace.messages(&["learn", "taxonomy", "--wordnet", "wordnet"], 0);
    assert!(notes.contains("covers 4 of the corpus's 5 common nouns, 90.0%"), "{notes}");
}

#[test]
fn lins_similarity_by_hand() {
    let workspace = indexing(&DRINKS);
    assert_close(&workspace.json(&["similar", "agua", "vino"])[0]["score"], similarity_of_drinks());
    workspace.run(&["learn", "thesaurus"]);
    assert_eq!(workspace.fields(&["similar", "agua"], &["word", "contexts"]), [r#"vino ["OBJ-OF beber"]"#]);
    let lines = json_lines(
        &workspace.pipe(&["similar", "--batch", "-", "--format", "json"], "vino\nagua\tpan\nxyz\n"),
    );
    assert_close(&lines[0]["results"][0]["score"], similarity_of_drinks());
    assert!(lines[1]["score"] == 0.0 && lines[2]["error"].is_string());
}

#[test]
fn a_missing_model_is_named_with_its_command() {
    let workspace = indexing(&MEALS);
    for (arguments, command) in [
        ("similar tenedor", "thesaurus`"),
        ("prefers comer con", "hypernyms --wordnet PATH`"),
        ("count [isa=\"cosa\"]", "taxonomy --wordnet PATH`"),
        ("count [class=\"time\"]", "classes --wordnet PATH`"),
        ("senses corpus.conllu", "taxonomy --wordnet PATH`"),
        ("attach w x y z --method classes", "classes --wordnet PATH`"),
        ("attach w x y z --method wordnet", "hypernyms --wordnet PATH`"),
        ("attach w x y z --method thesaurus", "thesaurus`"),
        ("attach w x y z --method em", "em`"),
    ] {
        let message = workspace.messages(&arguments.split(' ').collect::<Vec<_>>(), 1);
        assert!(message.contains(&format!("`acervo learn -i index {command}")), "{message}");
    }
    assert!(workspace.messages(&["learn", "hypernyms"], 2).contains("--wordnet"));
}

#[test]
fn words_added_after_learning_are_unknown_to_the_models() {
    let workspace = learned(&MEALS, &TABLEWARE);
    workspace.write("more.conllu", corpus(&[(1, "cenar sopa en palillo"), (1, "cenar en casa")]));
    workspace.run(&["add", "more.conllu"]);
    assert!(workspace.json(&["similar", "sopa"]).is_empty());
    assert_eq!(workspace.count("[isa=\"vajilla\"]"), 7);
    assert!(workspace.json(&["attach", "cenar", "sopa", "en", "palillo"])[0]["decision"].is_string());
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn the_thesaurus_equals_all_pairs(counts in prop::array::uniform8(prop::array::uniform6(0..4usize))) {
        let cells = || (0..8).flat_map(|noun| (0..6).map(move |verb| (noun, verb)));
        let sentences: Vec<_> = cells().map(|(noun, verb)| (counts[noun][verb], format!("v{verb}ar n{noun}"))).collect();
        let workspace = indexing(&sentences.iter().map(|(times, words)| (*times, &**words)).collect::<Vec<_>>());
        workspace.run(&["learn", "thesaurus"]);
        let sum = |keep: &dyn Fn(usize, usize) -> bool| cells().filter(|&(n, v)| keep(n, v)).map(|(n, v)| counts[n][v] as f64).sum::<f64>();
        let information = |noun: usize, verb: usize| {
            (counts[noun][verb] as f64 * sum(&|_, _| true) / (sum(&|n, _| n == noun) * sum(&|_, v| v == verb))).ln().max(0.0)
        };
        let similarity = |other: usize| {
            let both = (0..6).map(|verb| (information(0, verb), information(other, verb)));
            both.clone().filter(|(a, b)| a * b > 0.0).map(|(a, b)| a + b).sum::<f64>() / both.map(|(a, b)| a + b).sum::<f64>()
        };
        let expected: BTreeMap<_, _> = (1..8).map(|other| (format!("n{other}"), similarity(other))).filter(|row| row.1 > 0.0).collect();
        let found = workspace.json(&["similar", "n0"]);
        prop_assert_eq!(found.len(), expected.len());
        prop_assert!(found.is_sorted_by(|a, b| a["score"].as_f64() >= b["score"].as_f64()));
        found.iter().for_each(|row| assert_close(&row["score"], expected[row["word"].as_str().unwrap()]));
    }
}

#[test]
fn the_command_that_add_prints_learns_the_models_as_they_were() {
    let learn = ["learn", "--wordnet", "wordnet", "--classes", "Ana's classes.tsv", "--separately"];
    let (grown, whole) = (indexing(&[(2, "beber vino")]), indexing(&[(2, "beber vino"), (3, "beber agua")]));
    for workspace in [&grown, &whole] {
        write_wordnet(workspace, &["vino bebida", "agua bebida"]);
        workspace.write("Ana's classes.tsv", "vino\tlíquido\nagua\tlíquido\n");
        workspace.run(&learn);
    }
    grown.write("more.conllu", corpus(&[(3, "beber agua")]));
    let warning = grown.messages(&["add", "more.conllu"], 0);
    assert_eq!(grown.json(&["info"])[0]["outdated_models"].as_array().unwrap().len(), 8);
    assert_eq!(preferences(&grown, "beber", ">", "classes")["líquido"], 2.0);

    let command = shlex::split(warning.lines().last().unwrap()).unwrap();
    assert!(grown.messages(&["info"], 0).ends_with(&format!("{}\n", warning.lines().last().unwrap())));
    grown.run(&command[1..].iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(grown.messages(&["info"], 0), "");
    assert_eq!(preferences(&grown, "beber", ">", "classes")["líquido"], 5.0);
    for question in [&["prefers", "beber", ">"][..], &["frames", "beber"], &["similar", "vino"]] {
        assert_eq!(grown.json(question), whole.json(question));
    }
}
