//! `remove`, and any sequence of changes against one build of what should remain.

use std::fs;
use std::os::unix::fs::MetadataExt;

use acervo::{BuildOptions, Index, RemoveOptions, TripleSource};

use crate::workspace::{SAMPLE, Workspace};

/// One document of JSON Lines for each year and text.
fn records(documents: &[(u32, &str)]) -> String {
    documents
        .iter()
        .map(|(year, text)| format!("{}\n", serde_json::json!({ "year": year, "text": text })))
        .collect()
}

const SECRET: &str = "La señora Zumalabe come con cucharón.";

/// Three files, each a segment. The secret is the middle document of the second.
fn three_files() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("a.jsonl", records(&[(1990, "El gato come con hambre.")]));
    workspace.write("b.jsonl", records(&[(1991, "Bebe agua. Come pan."), (1992, SECRET), (1993, "Llueve.")]));
    workspace.write("c.jsonl", records(&[(1994, "El perro come con prisa.")]));
    for command in ["build a.jsonl -o index", "add b.jsonl -i index", "add c.jsonl -i index"] {
        workspace.line(command, "");
    }
    workspace
}

fn holds(workspace: &Workspace, word: &str) -> bool {
    let has = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).to_lowercase().contains(word);
    workspace.files("index").iter().any(|file| has(fs::read(workspace.path(file)).unwrap()))
}

#[test]
fn only_the_touched_segment_is_written_again_and_its_rare_words_are_gone() {
    let workspace = three_files();
    let inodes = || {
        let texts = workspace
            .files("index")
            .into_iter()
            .filter(|file| file.extension().is_some_and(|end| end == "text"));
        texts.map(|file| (workspace.path(&file).metadata().unwrap().ino(), file)).collect::<Vec<_>>()
    };
    let (before, files, fields) =
        (inodes(), workspace.files("index"), ["documents", "sentences", "words", "segments"]);
    assert_eq!(workspace.fields(&["remove", "--where", "year=1992", "--dry-run"], &fields), ["1 1 7 1"]);
    assert!(workspace.files("index") == files && holds(&workspace, "zumalabe"));
    assert_eq!(workspace.fields(&["remove", "--where", "year=1992"], &fields), ["1 1 7 1"]);
    assert_eq!(inodes()[..2], [before[0].clone(), before[2].clone()]);
    assert!(
        !workspace.path(&before[1].1).exists()
            && !holds(&workspace, "zumalabe")
            && !holds(&workspace, "cucharón")
    );
    assert_eq!(workspace.fields(&["values", "year"], &["value"]), ["1990", "1991", "1993", "1994"]);
    assert_eq!([workspace.count("come con"), workspace.count("llueve")], [2, 1]);
    assert!(workspace.messages(&["remove", "--where", "year=1992"], 0).contains("no document passes"));
    assert!(workspace.messages(&["remove", "--where", "year=1990.."], 1).contains("would leave no document"));
    workspace.messages(&["remove", "--where", "yaer=1990"], 2);
}

#[test]
fn a_reader_keeps_its_answers_and_a_later_run_clears_the_text() {
    let workspace = three_files();
    let (reader, remove) =
        (Index::open(workspace.path("index")).unwrap(), ["remove", "--where", "year=1992"]);
    assert!(workspace.messages(&remove, 0).contains("still in use"));
    assert_eq!((reader.count("Zumalabe").unwrap().count, workspace.count("Zumalabe")), (1, 0));
    drop(reader);
    assert!(!workspace.messages(&remove, 0).contains("still in use") && !holds(&workspace, "zumalabe"));
}

#[test]
fn the_models_go_but_the_taxonomy_and_an_emptied_subcorpus_is_named() {
    let workspace = three_files();
    workspace.run(&["learn", "--wordnet", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/wordnet")]);
    workspace.run(&["subcorpus", "private", "--where", "year=1992"]);
    workspace.run(&["subcorpus", "early", "--where", "year=..1992"]);
    let said = workspace.messages(&["remove", "--where", "@private"], 0);
    assert!(said.contains("@private is now empty") && !said.contains("@early"), "{said}");
    assert_eq!(workspace.fields(&["info"], &["models"]), [r#"["taxonomy"]"#]);
    assert_eq!(workspace.fields(&["subcorpus"], &["words"]), ["12", "0"]);
    assert!(!holds(&workspace, "zumalabe"));
    workspace.run(&said.lines().last().unwrap().split_whitespace().skip(1).collect::<Vec<_>>());
    assert_eq!(workspace.json(&["info"])[0]["models"].as_array().unwrap().len(), 8);
}

#[test]
fn a_file_can_be_added_again_once_all_of_it_has_gone() {
    let workspace = three_files();
    workspace.run(&["remove", "--where", "year=1992..1994"]);
    let said = workspace.messages(&["add", "b.jsonl", "c.jsonl"], 0);
    assert!(said.contains("skipped b.jsonl") && !said.contains("c.jsonl"), "{said}");
    assert_eq!(workspace.fields(&["values", "year"], &["value"]), ["1990", "1991", "1994"]);
}

#[test]
fn an_index_of_format_1_stays_one() {
    let workspace = Workspace::new();
    workspace.copy(&crate::releases::fixture(1).join("chunks"), "index");
    let others = workspace.run(&["freq", "[]", "--where", "file!=sample.txt", "-n9999"]);
    workspace.run(&["remove", "--where", "file=sample.txt"]);
    assert_eq!(workspace.run(&["freq", "[]", "-n9999"]), others);
    assert_eq!(workspace.fields(&["info"], &["format", "files"]), ["1 1"]);
}

/// Its name, and each document's group and text.
#[derive(Clone)]
struct File(String, Vec<(u32, String)>);

impl File {
    /// Raw text, or sentences that bring their trees and XPOS.
    fn random(random: &mut fastrand::Rng, number: usize) -> File {
        let (is_raw, sentences) =
            (random.bool(), SAMPLE.split_inclusive(". ").filter(|text| text.len() < 90).collect::<Vec<_>>());
        let document = |_| {
            let (group, thing) = (random.u32(..4), random.u32(..9));
            let lines = (0..random.usize(1..4)).map(|_| sentences[random.usize(..sentences.len())]);
            let text = match is_raw {
                true => records(&[(group, &lines.collect::<Vec<_>>().join("\n\n"))]),
                false => format!("# newdoc\n# meta::year = {group}\n") + &format!(
                    "1\tcome\tcomer\tVERB\tV{thing}\t_\t0\troot\t_\t_\n2\tcosa{thing}\tcosa{thing}\tNOUN\t_\t_\t1\tobj:x{thing}\t_\t_\n\n"
                ).repeat(lines.count()),
            };
            (group, text)
        };
        File(format!("{number}.{}", if is_raw { "jsonl" } else { "conllu" }), (0..4).map(document).collect())
    }

    fn write(&self, workspace: &Workspace, folder: &str) -> std::path::PathBuf {
        let name = format!("{folder}/{}", self.0);
        workspace.write(&name, self.1.iter().map(|document| &*document.1).collect::<String>());
        workspace.path(name)
    }
}

fn answers(workspace: &Workspace, index: &str) -> String {
    let questions = [
        "freq [] --by word,deprel,xpos,year -n9999",
        "words -n9999",
        "ngrams --length 2 -n9999",
        "values file",
        "count --batch -",
    ];
    let ask = |question| {
        workspace.line(&format!("{question} -i {index} --format json"), "de la\ncome cosa1\n_ -obj-> _\n")
    };
    let sizes = ["files", "documents", "sentences", "words", "forms", "lemmas", "triples", "fields"];
    let info = workspace.fields(&["info", "-i", index], &sizes).concat();
    let last = workspace.json(&["info", "-i", index])[0]["words"].as_u64().unwrap() - 1;
    let paragraphs =
        [0, last / 2, last].map(|at| workspace.line(&format!("show {at} -i {index} --format json"), ""));
    info + &paragraphs.concat() + &crate::build::answers(workspace, index) + &questions.map(ask).concat()
}

#[test]
fn any_sequence_of_changes_equals_one_build_of_what_remains() {
    let mut seen = [0; 6];
    for seed in 0..std::env::var("ACERVO_SEQUENCES").map_or(6, |count| count.parse().unwrap()) {
        let (workspace, mut random, mut options) =
            (Workspace::new(), fastrand::Rng::with_seed(seed), BuildOptions::default());
        let (index, other) = (workspace.path("index"), workspace.path("other"));
        let (mut files, mut steps) = (Vec::<File>::new(), Vec::new());
        (options.force, options.triples) = (true, TripleSource::Chunks);
        for number in 0..8 {
            options.segment_bytes = [100, 400, 1 << 20][random.usize(..3)];
            let (new, step) =
                (File::random(&mut random, number), if number == 0 { 0 } else { random.usize(1..8).min(5) });
            let input = [new.write(&workspace, "given")];
            match step {
                0 => {
                    acervo::build(&input, &index, &options, drop).unwrap();
                    files = vec![new];
                }
                1 | 2 => {
                    (0..step).for_each(|_| _ = acervo::add(&input, &index, &options, drop).unwrap());
                    files.push(new);
                }
                3 => {
                    let is_first = random.bool();
                    acervo::build(&input, &other, &options, drop).unwrap();
                    acervo::merge(
                        &if is_first { [&other, &index] } else { [&index, &other] },
                        &index,
                        &options,
                        drop,
                    )
                    .unwrap();
                    files.insert(if is_first { 0 } else { files.len() }, new);
                }
                4 => {
                    acervo::upgrade(&index, &options, drop).unwrap();
                    options.triples = TripleSource::Trees;
                }
                _ => {
                    let (name, group, by_file) =
                        (files[random.usize(..files.len())].0.clone(), random.u32(..4), random.u8(..3) == 0);
                    let mut rest = files.clone();
                    rest.iter_mut().for_each(|File(own, all)| {
                        all.retain(|one| if by_file { *own != name } else { one.0 != group })
                    });
                    rest.retain(|file| !file.1.is_empty());
                    let filter =
                        if by_file { ("file".into(), name) } else { ("year".into(), group.to_string()) };
                    let outcome = acervo::remove(&index, &[filter], &RemoveOptions::default(), drop);
                    assert_eq!(outcome.is_err(), rest.is_empty(), "{outcome:?}");
                    files = if rest.is_empty() { files } else { rest };
                }
            }
            seen[step] += 1;
            steps.push(step);
        }
        let remaining: Vec<_> = files.iter().map(|file| file.write(&workspace, "remaining")).collect();
        acervo::build(&remaining, &other, &options, drop).unwrap();
        assert!(Index::verify(&index).unwrap().is_empty());
        assert_eq!(answers(&workspace, "index"), answers(&workspace, "other"), "seed {seed}: {steps:?}");
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}
