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
    assert_eq!([workspace.count("hotel"), workspace.count("the")], [1, 0]);
}
