//! Trees in the index: the default build, input that brings its own, and `upgrade`.

use std::fs;

use serde_json::json;

use crate::build::answers;
use crate::releases::copy_of;
use crate::workspace::{Workspace, conllu};

const FIRST: &str = "Los niños comen sopa con cuchara.\n\nAyer llegó el tren.\n\nJuan vio a María.\n";
const SECOND: &str = "Ellos comen pan y queso con vino.\n\nLa decisión es firme.\n";

/// No parser would draw this tree, so it shows whether it was kept.
fn odd_tree() -> String {
    conllu(&["gato/gato/NOUN/2/obj:odd come/comer/VERB/0/root pez/pez/NOUN/2/nsubj"])
        .replacen("NOUN\t_", "NOUN\tnc", 1)
}

fn trees(workspace: &Workspace, index: &str) -> String {
    let unambiguous = ["triples", "*", "*", "*", "-n9999", "--table=unambiguous", "-i", index];
    workspace.run(&["find", "<s> []", "--tree", "--format=json", "-n9999", "-i", index])
        + &workspace.run(&unambiguous)
        + &answers(workspace, index)
}

#[test]
fn a_build_parses_by_default_and_keeps_the_counts_of_chunks_beside() {
    let workspace = Workspace::indexing("a.txt", &format!("{FIRST}\n{SECOND}"), &[]);
    let of_chunks = workspace.run(&["triples", "*", "*", "*", "-n9999"]);
    workspace.command(&[]).args(["build", "a.txt", "-o", "index", "--force"]).assert().success();
    assert_eq!(workspace.fields(&["info"], &["format", "triple_source"]), ["2 trees"]);
    assert_eq!(workspace.run(&["triples", "*", "*", "*", "-n9999", "--table=unambiguous"]), of_chunks);
    for (triple, shown) in [
        (["llegar", "SUBJ", "tren"], "llegó el tren"),
        (["ver", "OBJ", "María"], "vio a María"),
        (["queso", "AND", "pan"], "pan y queso"),
        (["firme", "PRED-OF", "decisión"], "decisión es firme"),
        (["llegar", "adv", "ayer/r"], "Ayer llegó"),
    ] {
        assert_eq!(
            workspace.fields(&[&["triples", "--examples"], &triple[..]].concat(), &["match"]),
            [shown]
        );
    }
    let index = acervo::Index::open(workspace.path("index")).unwrap();
    let sketch = index.sketch("queso", &Default::default()).unwrap();
    assert_eq!(
        sketch.relations.iter().take(2).map(|column| &column.relation).collect::<Vec<_>>(),
        ["OBJ-OF", "AND"]
    );
    workspace.run(&["learn"]);
}

#[test]
fn building_adding_merging_and_upgrading_agree() {
    let workspace = Workspace::new();
    workspace.write("a.txt", FIRST);
    workspace.write("b.conllu", odd_tree() + &conllu(&["Llegó/llegar/VERB el/el/DET barco/barco/NOUN"]));
    workspace.write("c.txt", SECOND);
    for command in [
        "build a.txt b.conllu c.txt -o whole --triples=trees --threads=1",
        "build a.txt -o grown --triples=trees --segment-size=40",
        "build b.conllu c.txt -o later --triples=trees",
        "merge grown later -o merged",
        "add -i grown b.conllu c.txt",
        "build a.txt b.conllu c.txt -o upgraded --triples=chunks --segment-size=150",
        "upgrade -i upgraded",
    ] {
        workspace.line(command, "");
    }
    for index in ["grown", "merged", "upgraded"] {
        assert_eq!(trees(&workspace, index), trees(&workspace, "whole"), "{index}");
    }
    let tree = &workspace.json(&["find", "gato", "--tree", "-i", "upgraded"])[0]["tree"];
    let first = json!({
        "id": 1, "form": "gato", "lemma": "gato", "upos": "NOUN", "xpos": "nc", "feats": "", "head": 2,
        "deprel": "obj:odd", "matched": true,
    });
    assert_eq!([&tree[0], &tree[1]["head"], &tree[2]["matched"]], [&first, &json!(0), &json!(false)]);
    assert_eq!(workspace.fields(&["triples", "*", "SUBJ", "barco", "-i", "whole"], &["head"]), ["llegar"]);
    assert!(workspace.messages(&["upgrade", "-i", "whole"], 0).contains("has its trees already"));
}

#[test]
fn a_language_with_no_parser_keeps_its_trees_and_counts_the_rest_by_chunks() {
    let text = odd_tree() + &conllu(&["cão/cão/NOUN bebe/beber/VERB"]);
    let workspace = Workspace::indexing("a.conllu", &text, &["--lang=xx", "--triples=trees"]);
    assert_eq!(
        workspace.fields(&["triples", "*", "SUBJ", "*"], &["head", "dependent"]),
        ["beber cão", "comer pez"]
    );
    assert!(workspace.json(&["find", "bebe", "--tree"])[0]["tree"][0]["head"].is_null());
    let bare = Workspace::indexing("a.conllu", &conllu(&["cão/cão/NOUN"]), &["--lang=xx"]);
    assert!(bare.messages(&["upgrade"], 1).contains("no parser for its language"));
}

#[test]
fn a_question_that_needs_trees_names_the_command_that_gives_them() {
    let workspace = copy_of(1);
    for question in [&["find", "de", "--tree", "--format=json"][..], &["triples", "pan", "AND", "*"]] {
        assert!(workspace.messages(question, 1).contains("acervo upgrade"));
    }
}

#[test]
fn format_1_keeps_its_format_as_it_grows() {
    let workspace = copy_of(1);
    workspace.write("odd.conllu", odd_tree());
    for index in ["index", "parsed"] {
        workspace.run(&["add", "odd.conllu", "-i", index]);
        workspace.run(&["merge", index, index, "-o", index, "--force"]);
        assert_eq!(workspace.fields(&["info", "-i", index], &["format"]), ["1"]);
        for file in workspace.files(index) {
            let bytes = fs::read(workspace.path(&file)).unwrap();
            assert!(!bytes.starts_with(b"ACERVO") || bytes[8] == 1, "{file:?}");
        }
    }
    assert_eq!(workspace.json(&["triples", "comer", "SUBJ", "pez", "--examples", "-i", "parsed"]).len(), 2);
}

#[test]
fn format_1_upgrades_with_its_text_and_models() {
    let workspace = copy_of(1);
    let lasting = [&["find", "<s> []+ </s>", "-n9999"][..], &["frames", "comer"]];
    let before = lasting.map(|question| workspace.json(question));
    assert!(workspace.messages(&["upgrade"], 0).contains("acervo learn -i index classes clusters"));
    assert_eq!(workspace.fields(&["info"], &["format", "triple_source"]), ["2 trees"]);
    assert_eq!(lasting.map(|question| workspace.json(question)), before);
    assert!(!workspace.json(&["triples", "*", "ADV", "*"]).is_empty());
    workspace.run(&["verify"]);

    let refusal = workspace.messages(&["upgrade", "-i", "parsed"], 1);
    assert!(refusal.contains("build it again") && refusal.contains("--force"), "{refusal}");
    workspace.run(&["upgrade", "-i", "parsed", "--force"]);
    assert_eq!(workspace.fields(&["info", "-i", "parsed"], &["format"]), ["2"]);
}

/// The tree gives the phrase to the verb in one corpus and to the noun in the other, with the same words.
#[test]
fn frames_follow_the_trees() {
    let combinations = |arc: &str| {
        let tree = format!("ve/ver/VERB/0/root gato/gato/NOUN/1/obj con/con/ADP/4/case lupa/lupa/NOUN/{arc}");
        let workspace = Workspace::indexing("a.conllu", &conllu(&[tree.as_str(); 9]), &["--triples=trees"]);
        workspace.run(&["learn", "frames"]);
        ["ver", "gato"].map(|word| workspace.fields(&["frames", word], &["combination", "p_plus"]).join(", "))
    };
    assert_eq!(combinations("1/obl"), [r#"["OBJ","con"] 9.0"#, "[] 9.0"]);
    assert_eq!(combinations("2/nmod"), [r#"["OBJ"] 9.0"#, r#"["con"] 9.0"#]);
}

#[test]
#[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
fn an_interrupted_run_parses_no_finished_segment_again() {
    let workspace = Workspace::indexing("a.txt", &format!("{FIRST}\n{SECOND}"), &["--segment-size=40"]);
    let build = ["build", "a.txt", "-o", "built", "--triples=trees", "--segment-size=40", "--threads=1"];
    for (command, folder) in
        [(&build[..], "built/generation-1"), (&["upgrade", "--threads=1"], "index/generation-2")]
    {
        workspace.command(command).env("ACERVO_FAULT", "kill:14").assert().interrupted();
        let written =
            || workspace.path(folder).join("segment-000000.text").metadata().unwrap().modified().unwrap();
        let before = written();
        assert!(workspace.messages(command, 0).contains("going on from the finished segments"));
        assert_eq!(written(), before);
    }
    assert_eq!(trees(&workspace, "index"), trees(&workspace, "built"));
}
