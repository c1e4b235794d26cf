//! Mistakes that are easy to make with parts, backups and folders that grow.

use std::fs;

use crate::workspace::{SAMPLE, Workspace};

#[test]
fn parts_must_be_all_there_once_and_in_order() {
    let workspace = Workspace::sample();
    workspace.write("corpus/a.txt", SAMPLE);
    workspace.write("corpus/b.txt", "Hola.");
    let build = |part: &str, name: &str, size: u32| {
        workspace.line(&format!("build corpus --part {part} -o {name} --segment-size {size}"), "")
    };
    for (part, name) in [("0-1_0-1", "a"), ("0-1_1-2", "b"), ("0-1_2-", "c"), ("1-2", "d")] {
        build(part, name, 300);
    }
    build("0-1_1-2", "other", 200);
    for (parts, message) in [
        ("b c d", "b: the part before it is missing"),
        ("a b c", "c: the part after it is missing"),
        ("a c d", "c: it does not follow"),
        ("a a b c d", "a: it does not follow"),
        ("a c b d", "c: it does not follow"),
        ("a b index", "index: it does not follow"),
        ("a other c d", "other: it was built from other files, or with other options"),
        ("--partial b d", "d: it does not follow"),
        ("--partial index a b", "b: the part after it is missing"),
    ] {
        let (_, said) = workspace.attempt(&format!("merge {parts} -o all"), "", 1);
        assert!(said.contains(message), "{parts}: {said}");
    }
    workspace.line("merge --partial b c -o bc", "");
    assert!(workspace.messages(&["info", "-i", "bc"], 0).contains("only a part"));
    workspace.line("merge index a bc d -o index --force", "");
    assert_eq!([workspace.count("fin de año"), workspace.count("hola")], [6, 1]);
    assert_eq!(workspace.messages(&["info"], 0), "");
}

#[test]
fn an_index_that_lost_its_manifest_is_not_cleared_away() {
    let workspace = Workspace::sample();
    workspace.write("bad.jsonl", "{\"text\": ");
    fs::rename(workspace.path("index/manifest.json"), workspace.path("kept")).unwrap();
    for command in
        ["verify -i index", "count de -i index", "add bad.jsonl -i index", "build bad.jsonl -o index"]
    {
        assert!(workspace.attempt(command, "", 1).1.contains("has lost its manifest.json"), "{command}");
    }
    workspace.attempt("build bad.jsonl -o index --force", "", 1);
    fs::rename(workspace.path("kept"), workspace.path("index/manifest.json")).unwrap();
    assert!(workspace.run(&["verify"]).contains("every file is sound"));
}

#[test]
fn a_backup_may_lack_the_empty_files_but_no_other() {
    let workspace = Workspace::sample();
    let triples = workspace.run(&["triples", "*", "*", "*"]);
    let mut empty = workspace.files("index");
    empty.retain(|file| fs::metadata(workspace.path(file)).unwrap().len() == 0);
    assert!(empty.len() > 1);
    empty.iter().for_each(|file| fs::remove_file(workspace.path(file)).unwrap());
    assert_eq!(workspace.run(&["triples", "*", "*", "*"]), triples);
    workspace.run(&["verify"]);
    fs::remove_file(workspace.path("index/generation-1/sources")).unwrap();
    let (report, said) = workspace.attempt("verify -i index --format json", "", 1);
    assert!(report.contains(r#""files":["index/generation-1/sources"]"#) && said.contains("it is missing"));
}

#[test]
fn an_index_or_an_editors_backup_in_the_folder_is_not_read() {
    let workspace = Workspace::new();
    workspace.write("corpus/a.txt", "Hola.");
    workspace.write("corpus/a.txt~", "Hola, hola.");
    workspace.line("build corpus -o corpus/es.idx", "");
    assert!(!workspace.attempt("build corpus -o index", "", 0).1.contains("warning"));
    assert_eq!(workspace.fields(&["info"], &["files", "words"]), ["1 2"]);
}

#[test]
fn adding_a_file_that_has_grown_gives_a_warning() {
    let workspace = Workspace::indexing("a.txt", "Uno.", &[]);
    workspace.write("a.txt", "Uno. Dos.");
    assert!(workspace.messages(&["add", "a.txt"], 0).contains("another file named a.txt is already in"));
}

#[test]
fn the_command_that_refreshes_the_models_names_its_files_without_their_folders() {
    let workspace = Workspace::sample();
    workspace.write("lists/classes.tsv", "sopa\tcomida\n");
    workspace.line("learn -i index classes --classes lists/classes.tsv", "");
    assert!(workspace.attempt("add - -i index", "Más.", 0).1.contains("--classes=classes.tsv"));
    assert!(workspace.attempt("merge index -o copy", "", 0).1.contains("models are not merged"));
}

#[test]
fn a_change_leaves_no_file_that_the_index_does_not_need() {
    let workspace = Workspace::sample();
    for command in ["add sample.txt --again -i index", "learn -i index", "merge index index -o index --force"]
    {
        workspace.line(command, "");
        let manifest: serde_json::Value =
            serde_json::from_slice(&fs::read(workspace.path("index/manifest.json")).unwrap()).unwrap();
        let besides_the_lock_and_manifest = workspace.files("index").len() - 2;
        assert_eq!(
            besides_the_lock_and_manifest,
            manifest["index"]["files"].as_object().unwrap().len(),
            "{command}"
        );
    }
}

#[test]
fn adding_a_file_twice_counts_it_once_unless_that_is_asked_for() {
    let workspace = Workspace::indexing("a.txt", "Uno.", &[]);
    workspace.write("news/b.txt", "Dos.");
    workspace.line("add news/b.txt news/b.txt -i index", "");
    let manifest = fs::read(workspace.path("index/manifest.json")).unwrap();
    workspace.copy(&workspace.path("news"), "moved");
    for input in ["news/b.txt", "news", "moved"] {
        assert!(workspace.messages(&["add", input], 0).contains("skipped b.txt"), "{input}");
    }
    assert_eq!(fs::read(workspace.path("index/manifest.json")).unwrap(), manifest);
    workspace.write("news/c.txt", "Tres.");
    workspace.line("add news -i index", "");
    assert_eq!([workspace.count("dos"), workspace.count("tres")], [1, 1]);
    workspace.line("add news/b.txt --again -i index", "");
    workspace.write("news/b.txt", "Dos!");
    workspace.line("add news -i index", "");
    assert_eq!(workspace.fields(&["freq", "dos", "--by", "file"], &["file", "count"]), ["b.txt 3"]);
}

#[test]
fn only_files_of_one_name_in_two_folders_get_the_name_of_their_folder() {
    let workspace = Workspace::new();
    let names = ["x/2020/may.txt", "x/2021/may.txt", "x/2021/june.txt", "y/2021/may.txt", "2022/june.txt"];
    (0..).zip(names).for_each(|(number, name)| workspace.write(name, format!("Hoy {number}.")));
    workspace.line("build x/2020/may.txt x/2021 y/2021 -o index", "");
    for _ in 0..2 {
        workspace.line("add 2022 x/2020/may.txt y/2021/may.txt -i index", "");
    }
    let files = workspace.json(&["find", "hoy"]).into_iter().map(|line| line["metadata"]["file"].clone());
    assert_eq!(
        files.collect::<Vec<_>>(),
        ["2020/may.txt", "june.txt", "2021/may.txt", "2021 (2)/may.txt", "2022/june.txt"]
    );
}

#[test]
fn an_upgraded_index_knows_the_files_that_release_0_1_0_read_and_names_no_folder() {
    let workspace = Workspace::new();
    workspace.copy(&crate::releases::fixture(1), "old");
    workspace.line("upgrade -i old/chunks", "");
    assert!(workspace.attempt("add old/sample.txt -i old/chunks", "", 0).1.contains("skipped sample.txt"));
    let said = workspace.attempt("info -i old/chunks", "", 0).1;
    assert!(said.contains("--wordnet=") && !said.contains("=/"), "{said}");
}
