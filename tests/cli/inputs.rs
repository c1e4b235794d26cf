//! What `build` says of its input, and what it takes from it.

use crate::workspace::Workspace;

#[test]
fn a_dry_run_shows_each_kind_once_and_writes_nothing() {
    let workspace = Workspace::new();
    for name in ["corpus/a.jsonl", "corpus/b.jsonl"] {
        workspace.write(name, r#"{"year": 1999, "text": "El gato duerme."}"#);
    }
    assert_eq!(
        workspace.run(&["build", "--dry-run", "corpus", "-o", "index"]),
        "a.jsonl and 1 more: jsonl, UTF-8\n  year = 1999\n  > El/el/DET gato/gato/NOUN duerme/dormir/VERB ././PUNCT\n"
    );
    assert!(!workspace.path("index").exists());
}

#[test]
fn a_translation_memory_gives_the_language_of_the_index() {
    let workspace = Workspace::indexing("a.tmx", include_str!("../data/fuzz/documents/seed-tmx"), &[]);
    assert_eq!([workspace.count("botón"), workspace.count("the")], [1, 0]);
}

#[test]
fn a_file_s_own_tags_are_xpos_and_a_test_of_upos_says_so() {
    let text = "<s>\nSi\tCS\tsi\nvas\tVMIP2S0\tir\ncon\tSPS00\tcon\nella\tPP3FS000\tél\na\tSPS00\ta\npie\tNCMS000\tpie\n</s>\n";
    let workspace = Workspace::indexing("a.vrt", text, &[]);
    assert_eq!([workspace.count(r#"[xpos="S.*"]"#), workspace.count(r#"[pos="ADP"]"#)], [2, 2]);
    let messages = |query| workspace.messages(&["count", "-i", "index", query], 0);
    assert!(messages(r#"[tag="S.*"]"#).contains(r#"write xpos="S.*""#));
    assert_eq!(messages(r#"[tag="AD.*"]"#), "");
    let workspace = Workspace::indexing("a.tt", include_str!("../data/fuzz/documents/seed-treetagger"), &[]);
    assert_eq!(workspace.count(r#"[xpos="VLfin" & pos="VERB"]"#), 1);
}

#[test]
fn a_layered_feature_has_two_spellings() {
    let text = "1\tVuestro\tvuestro\tDET\t_\tNumber=Sing|Number[psor]=Plur\t_\t_\t_\t_\n\n";
    let workspace = Workspace::indexing("a.conllu", text, &[]);
    let counts =
        ["Number[psor]", "Number_psor", "Number"].map(|name| workspace.count(&format!("[{name}=\"Plur\"]")));
    assert_eq!(counts, [1, 1, 0]);
}

#[test]
fn plain_words_find_any_apostrophe_and_a_number_with_spaces() {
    let workspace =
        Workspace::indexing("a.txt", "D’Ors cobró 25 000 reales. Lo dijo D'Ors el 3 de 1900.", &[]);
    let queries = ["d'ors", "D’Ors cobró", "dijo D’Ors", "[word=\"D'Ors\"]", "25 000 reales", "3 de 1900"];
    assert_eq!(queries.map(|query| workspace.count(query)), [2, 1, 1, 1, 1, 1]);
}

#[test]
fn a_table_that_is_read_as_running_text_gets_a_warning() {
    let (_, said) = Workspace::new().attempt("tag -", "1;Abre ya.\n2;Sal pronto.\n3;Vuelve luego.\n", 0);
    assert!(said.contains("its lines have columns"), "{said}");
}
