//! Crashes, full disks, damaged files, and writers beside readers.

use std::fs::{self, File};

use acervo::Index;

use crate::workspace::{SAMPLE, Workspace};

/// All that the index says of itself but its sizes, and its triples; `None` if there is no index.
fn state(workspace: &Workspace) -> Option<String> {
    let index = match Index::open(workspace.path("index")) {
        Err(acervo::Error::NoIndex { .. }) => return None,
        opened => opened.unwrap(),
    };
    assert!(Index::verify(workspace.path("index")).unwrap().is_empty());
    let (info, count) = (index.info().unwrap(), index.count("[pos=\"NOUN\"] []").unwrap());
    Some(format!("{:?}", (info.words, info.models, count, index.triples(["*", "*", "*"], 9999).unwrap())))
}

/// Release builds have no fail points.
#[cfg(debug_assertions)]
mod at_each_step {
    use super::*;

    /// Replaces the index with a copy of the folder `from`.
    fn restore(workspace: &Workspace, from: &str) {
        let _ = fs::remove_dir_all(workspace.path("index"));
        for file in workspace.files(from) {
            let copy = workspace.path("index").join(file.strip_prefix(from).unwrap());
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::copy(workspace.path(file), copy).unwrap();
        }
    }

    /// Makes each writing step of a command fail in turn, starting from a copy of the index `before`.
    fn survives_faults(arguments: &[&str], before: &str) {
        let workspace = Workspace::new();
        workspace.write("sample.txt", SAMPLE);
        workspace.write("more.txt", "Los perros beben agua. ".repeat(20) + "\n\nEl gato come con hambre.");
        workspace.run(&["build", "sample.txt", "-o", "first"]);
        workspace.run(&["build", "more.txt", "-o", "second"]);
        restore(&workspace, before);
        let old = state(&workspace);
        workspace.run(arguments);
        let new = state(&workspace);
        assert_ne!(old, new);
        for fault in ["kill", "full"] {
            for step in 0.. {
                restore(&workspace, before);
                let output = workspace
                    .command(arguments)
                    .env("ACERVO_FAULT", format!("{fault}:{step}"))
                    .output()
                    .unwrap();
                let found = state(&workspace);
                if output.status.success() {
                    assert!(found == new && step > 5, "{fault}:{step}");
                    break;
                }
                assert_eq!(output.status.code(), (fault == "full").then_some(1), "{fault}:{step} {output:?}");
                assert!(found == old || found == new && fault == "kill", "{fault}:{step}");
                if found == old && step % 4 == 0 {
                    workspace.run(arguments);
                    assert_eq!(state(&workspace), new, "after {fault}:{step}");
                }
            }
        }
    }

    #[test]
    fn build() {
        survives_faults(&["build", "more.txt", "-o", "index", "--segment-size=99"], "nothing");
    }

    #[test]
    fn forced_build() {
        survives_faults(&["build", "more.txt", "-o", "index", "--force"], "first");
    }

    #[test]
    fn add() {
        survives_faults(&["add", "more.txt"], "first");
    }

    #[test]
    fn learn() {
        survives_faults(&["learn"], "first");
    }

    #[test]
    fn merge() {
        survives_faults(&["merge", "first", "second", "-o", "index"], "nothing");
    }

    #[test]
    fn an_interrupted_build_keeps_its_finished_segments_unless_the_input_changes() {
        let (workspace, whole) = (Workspace::new(), Workspace::sample());
        let build = ["build", "sample.txt", "-o", "index", "--segment-size=300", "--threads=1", "--force"];
        let interrupt = |text: &str| {
            workspace.write("sample.txt", text);
            workspace.command(&build).env("ACERVO_FAULT", "kill:20").assert().interrupted();
        };
        interrupt(SAMPLE);
        let written = || {
            fs::metadata(workspace.path("index/generation-1/segment-000001.text"))
                .unwrap()
                .modified()
                .unwrap()
        };
        let before = written();
        assert!(workspace.messages(&build, 0).contains("going on from the finished segments"));
        assert_eq!(written(), before);
        assert_eq!(crate::build::answers(&workspace, "index"), crate::build::answers(&whole, "index"));

        interrupt(SAMPLE);
        workspace.write("sample.txt", SAMPLE.replace("astrónoma", "profesora"));
        workspace.run(&build);
        assert_eq!(workspace.count("astrónoma"), 0);
    }
}

#[test]
fn a_second_writer_is_refused_while_readers_go_on() {
    let workspace = Workspace::sample();
    let lock = File::open(workspace.path("index/acervo.lock")).unwrap();
    lock.lock().unwrap();
    for writer in [&["add", "sample.txt"][..], &["learn"], &["build", "sample.txt", "-o", "index", "--force"]]
    {
        assert!(workspace.messages(writer, 1).contains("another process is writing"));
    }
    assert_eq!(workspace.count("fin de año"), 3);
}

#[test]
fn an_open_index_outlives_its_replacement() {
    let workspace = Workspace::sample();
    let reader = Index::open(workspace.path("index")).unwrap();
    workspace.write("other.txt", "Otro texto.");
    let replace = ["build", "other.txt", "-o", "index", "--force"];
    workspace.run(&replace);
    workspace.run(&replace);
    assert_eq!(reader.count("fin de año").unwrap().count, 3);
    assert_eq!(reader.triple_count(["comer", "con", "cuchara"]).unwrap(), 2);
    assert!(!workspace.path("index/generation-2").exists());
}

#[test]
fn reading_writes_nothing() {
    let workspace = Workspace::sample();
    let listing = || {
        let entries =
            walkdir::WalkDir::new(workspace.path("index")).sort_by_file_name().into_iter().flatten();
        entries
            .map(|entry| (entry.metadata().unwrap().modified().unwrap(), entry.into_path()))
            .collect::<Vec<_>>()
    };
    let before = listing();
    assert!(state(&workspace).is_some());
    assert_eq!(listing(), before);
}

/// Asks every kind of question. Any answer or error will do, but no panic or crash.
fn ask_everything(workspace: &Workspace) {
    let Ok(index) = Index::open(workspace.path("index")) else { return };
    for query in ["de la", "[pos=\"VERB\"] []* \".*a\" </s>", "comer NEAR con", "[Number=\"Plur\"] del"] {
        let _ = (index.count(query), index.find(query, &Default::default()));
        let _ = (index.freq(query, &Default::default()), index.collocates(query, &Default::default()));
    }
    let _ = (index.info(), index.triples(["*", "*", "*"], 9), index.examples(["comer", "con", "cuchara"], 9));
    let _ = (
        index.sketch("comer", &Default::default()),
        index.attach(["ver", "gato", "con", "telescopio"], Default::default()),
    );
}

#[test]
fn damage_to_any_file_is_named_and_never_crashes_a_query() {
    let workspace = Workspace::indexing("sample.txt", SAMPLE, &["--segment-size=1K"]);
    for file in workspace.files("index") {
        let (path, name) = (workspace.path(&file), file.to_str().unwrap());
        let sound = fs::read(&path).unwrap();
        let places = if file.extension().is_some_and(|kind| kind != "sst") || name.ends_with("vocabulary") {
            150
        } else {
            4
        };
        let flips = (0..sound.len()).step_by(sound.len() / places + 1).map(|at| {
            let mut bytes = sound.clone();
            bytes[at] ^= [0x01, 0x80, 0xff][at % 3];
            bytes
        });
        for damaged in flips.chain((!sound.is_empty()).then(|| sound[..sound.len() / 2].to_vec())) {
            fs::write(&path, damaged).unwrap();
            let faults = Index::verify(workspace.path("index")).unwrap_or_else(|error| vec![error]);
            assert!(matches!(&faults[..], [fault] if fault.to_string().contains(name)), "{name}: {faults:?}");
            ask_everything(&workspace);
        }
        if !sound.is_empty() {
            assert!(workspace.messages(&["verify"], 1).contains(name));
        }
        fs::write(&path, sound).unwrap();
    }
    assert!(workspace.run(&["verify"]).contains("every file is sound"));
}

#[test]
fn a_newer_format_is_refused() {
    let workspace = Workspace::sample();
    workspace.write("index/manifest.json", r#"{"magic": "acervo-index", "format": 2, "contents": []}"#);
    assert!(
        workspace
            .messages(&["count", "de"], 1)
            .contains("has format 2, and this acervo reads up to format 1")
    );
}
