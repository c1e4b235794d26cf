//! `build`, `add`, `merge` and `info`.

use proptest::prelude::*;

use crate::workspace::{SAMPLE, Workspace, seeded};

/// What an index says about counts, triples, sketches and concordances.
pub fn answers(workspace: &Workspace, index: &str) -> String {
    let questions: [&[&str]; 6] = [
        &["freq", "[]", "--by", "word,lemma,pos,feats,file", "-n9999"],
        &["triples", "*", "*", "*", "-n9999"],
        &["triples", "*", "*", "*", "-n9999", "--table", "patterns"],
        &["triples", "*", "con", "*", "--count"],
        &["sketch", "comer"],
        &["find", "[pos=\"VERB\"] []{0,2} [pos=\"NOUN\"]", "-n9999"],
    ];
    questions.map(|question| workspace.run(&[question, &["-i", index, "--format", "json"]].concat())).concat()
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    fn one_build_adding_and_merging_agree(
        files in prop::collection::vec(prop::collection::vec(prop::sample::select(SAMPLE.lines().collect::<Vec<_>>()), 0..40), 3),
        segment_size in prop::sample::select(vec!["300", "2K", "1M"]),
    ) {
        let (workspace, names) = (Workspace::new(), ["a.txt", "b.txt", "c.txt"]);
        for (name, lines) in names.iter().zip(files) {
            workspace.write(name, format!("Ellos comen con pan.\n{}", lines.join("\n")));
            workspace.run(&["build", name, "-o", &format!("{name}.idx"), "--input-format=lines", "--segment-size", segment_size]);
        }
        workspace.run(&["build", "a.txt", "b.txt", "c.txt", "-o", "whole", "--input-format=lines", "--threads=1", "--memory=256M"]);
        workspace.run(&["merge", "b.txt.idx", "c.txt.idx", "-o", "later"]);
        workspace.run(&["merge", "a.txt.idx", "later", "-o", "merged"]);
        let common = ["a.txt", "b.txt", "c.txt", "--segment-size", segment_size];
        let parts = workspace.run(&[&["split", "--part-size=5K"], &common[..]].concat());
        for part in parts.lines() {
            workspace.run(&[&["build", "--part", part, "-o", part, "--input-format=lines"], &common[..]].concat());
        }
        workspace.run(&["merge", "-o", "split"].into_iter().chain(parts.lines()).collect::<Vec<_>>());
        prop_assert_eq!(workspace.fields(&["info", "-i", "split"], &["files"]), ["3"]);
        workspace.run(&["add", "-i", "a.txt.idx", "b.txt", "c.txt", "--input-format=lines", "--segment-size", segment_size]);
        let expected = answers(&workspace, "whole");
        prop_assert_eq!(&answers(&workspace, "merged"), &expected);
        prop_assert_eq!(&answers(&workspace, "split"), &expected);
        prop_assert_eq!(&answers(&workspace, "a.txt.idx"), &expected);
    }
}

#[test]
fn merging_sums_the_ambiguous_cases_of_parts_that_number_their_words_differently() {
    let workspace = Workspace::new();
    workspace.write("a.txt", "Los niños comen sopa con cuchara. Las niñas comen con tenedor.");
    workspace
        .write("b.txt", "Los hombres de la casa beben café con leche. Los niños comen sopa con cuchara.");
    let attached = |command: &[&str]| {
        workspace.run(&[command, &["-o", "index", "--force"]].concat());
        workspace.run(&["learn", "em"]);
        let cases = "comer sopa con cuchara\nbeber café con leche\n";
        workspace.pipe(&["attach", "--method=em", "--batch=-", "--format=json"], cases)
    };
    workspace.run(&["build", "a.txt", "-o", "a"]);
    workspace.run(&["build", "b.txt", "-o", "b"]);
    assert_eq!(attached(&["merge", "a", "b"]), attached(&["build", "a.txt", "b.txt"]));
}

#[test]
fn an_index_is_replaced_only_on_request() {
    let workspace = Workspace::sample();
    workspace.write("other.txt", "Otro texto.");
    assert!(workspace.messages(&["build", "other.txt", "-o", "index"], 1).contains("--force"));
    assert_eq!(workspace.count("fin de año"), 3);
    std::fs::remove_file(workspace.path("index/acervo.lock")).unwrap();
    workspace.run(&["build", "other.txt", "-o", "index", "--force"]);
    assert_eq!(workspace.fields(&["info"], &["words", "sentences", "documents", "files"]), ["3 1 1 1"]);
    assert!(!workspace.path("index/generation-1").exists());

    workspace.write("thesis/draft.txt", "Mi tesis.");
    assert!(
        workspace.messages(&["build", "other.txt", "-o", "thesis", "--force"], 1).contains("is not an index")
    );
    assert_eq!(workspace.files("thesis").len(), 1);
}

#[test]
fn a_malformed_line_stops_the_build_unless_it_is_skipped() {
    let workspace = Workspace::new();
    workspace.write("news.jsonl", "{\"text\": \"Uno.\"}\n{\"text\": \n{\"text\": \"Dos.\"}\n");
    assert!(workspace.messages(&["build", "news.jsonl", "-o", "index"], 1).contains("news.jsonl, line 2: "));
    assert!(!workspace.path("index").exists());
    assert!(
        workspace
            .messages(&["build", "news.jsonl", "-o", "index", "--skip-errors"], 0)
            .contains("skipped 1 ")
    );
    assert_eq!(workspace.count("uno OR dos"), 2);
}

#[test]
fn unusable_input_gets_a_plain_message() {
    let workspace = Workspace::new();
    workspace.write("empty.txt", "");
    workspace.write("program", b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0\x3e\0\x01\0\0\0\x80\x91");
    workspace.write("raw.txt", "Um texto.");
    let cases: [(&[&str], _, _); 6] = [
        (&["build", "empty.txt", "-o", "index"], 1, "empty.txt: "),
        (&["build", "program", "-o", "index"], 1, "program: "),
        (&["build", "missing.txt", "-o", "index"], 1, "missing.txt: "),
        (&["build", "raw.txt", "-o", "index", "--lang", "fi"], 1, "there is no model for `fi`"),
        (&["build", "raw.txt", "-o", "index", "--memory", "1M"], 2, "at least 256M"),
        (&["count", "texto"], 1, "no index at index"),
    ];
    for (arguments, status, message) in cases {
        assert!(workspace.messages(arguments, status).contains(message), "{arguments:?}");
    }
}

#[test]
fn adding_a_file_again_is_warned_of_under_any_name() {
    let workspace = Workspace::sample();
    workspace.write("copy.txt", SAMPLE);
    assert!(
        workspace
            .messages(&["add", "copy.txt"], 0)
            .contains("copy.txt is already in the index, from sample.txt")
    );
    assert_eq!(workspace.count("fin de año"), 6);
}

#[test]
fn standard_input_and_bare_words_are_tagged() {
    let workspace = Workspace::new();
    workspace
        .pipe(&["build", "-", "-o", "index"], "<doc id=\"a\">\n<s>\nLos\ngatos\nduermen\n</s>\n</doc>\n");
    assert_eq!(workspace.count("[lemma=\"gato\"] [pos=\"VERB\"]"), 1);
}

#[test]
fn indexes_of_different_languages_are_not_merged() {
    let workspace = Workspace::sample();
    let english = crate::triples::micro_corpus();
    let merge = ["merge", "index", english.path("index").to_str().unwrap(), "-o", "both"].map(String::from);
    assert!(workspace.messages(&merge.each_ref().map(String::as_str), 1).contains("another --lang"));
}
