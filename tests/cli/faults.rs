//! Crashes, loss of power, full disks, and writers beside readers.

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
    Some(format!(
        "{:?}",
        (info.words, info.triple_source, info.models, count, index.triples(["*", "*", "*"], 9999).unwrap())
    ))
}

#[cfg(target_os = "linux")]
mod at_each_step {
    use super::*;
    use crate::power;

    /// Makes each writing step of a command fail in turn, starting from a copy of the index `before`. A kill also
    /// stands for a loss of power at that moment.
    fn survives_faults(arguments: &[&str], before: &str) {
        let workspace = Workspace::new();
        workspace.write("sample.txt", SAMPLE);
        workspace.write("more.txt", "Los perros beben agua. ".repeat(20) + "\n\nEl gato come con hambre.");
        workspace.run(&["build", "sample.txt", "-o", "first"]);
        workspace.run(&["build", "more.txt", "-o", "second"]);
        workspace.run(&["build", "more.txt", "sample.txt", "-o", "both"]);
        workspace.copy(&workspace.path(before), "index");
        let (old, old_files) = (state(&workspace), workspace.files("index"));
        workspace.run(arguments);
        let (new, mut tried) = (state(&workspace), std::collections::HashSet::new());
        assert_ne!(old, new);
        for fault in ["kill", "full"] {
            for step in 0.. {
                workspace.copy(&workspace.path(before), "index");
                power::settle(&workspace);
                let mut command = workspace.command_on(if fault == "kill" { "power" } else { "" }, arguments);
                let output = command.env("ACERVO_FAULT", format!("{fault}:{step}")).output().unwrap();
                let (found, is_done) = (state(&workspace), output.status.success());
                let disks = (fault == "kill").then(|| power::outcomes(&workspace));
                if !is_done {
                    assert_eq!(
                        output.status.code(),
                        (fault == "full").then_some(1),
                        "{fault}:{step} {output:?}"
                    );
                    assert!(found == old || found == new && fault == "kill", "{fault}:{step}");
                    assert_eq!(
                        String::from_utf8_lossy(&output.stderr).contains("make room"),
                        fault == "full"
                    );
                    let mut left = workspace.files("index");
                    left.retain(|file| {
                        !old_files.contains(file) && file.extension().is_none_or(|end| end != "text")
                    });
                    let is_mark =
                        |file: &std::path::PathBuf| file.ends_with("plan") || file.ends_with("acervo.lock");
                    assert!(fault == "kill" || left.iter().all(is_mark), "{fault}:{step} left {left:?}");
                }
                let goes_on = |found: &Option<String>| {
                    if *found == old && step % 4 == 0 {
                        workspace.command_on("", arguments).assert().success();
                        assert_eq!(state(&workspace), new, "after {fault}:{step}");
                    }
                };
                goes_on(&found);
                for (kind, disk) in disks
                    .iter()
                    .flatten()
                    .enumerate()
                    .filter(|(_, disk)| tried.insert((*disk).clone()) || is_done)
                {
                    power::restart(&workspace, disk);
                    let found = state(&workspace);
                    assert!(found == new || found == old && !is_done, "loss of power {kind} at {step}");
                    if step / 4 % 3 == kind {
                        goes_on(&found);
                    }
                }
                if is_done {
                    assert!(found == new && step > 5, "{fault}:{step}");
                    break;
                }
            }
        }
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
    fn remove() {
        survives_faults(&["remove", "--where", "file=more.txt"], "both");
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
    fn build() {
        survives_faults(&["build", "more.txt", "-o", "index", "--segment-size=99"], "nothing");
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
    fn forced_build() {
        survives_faults(&["build", "more.txt", "-o", "index", "--force"], "first");
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
    fn add() {
        survives_faults(&["add", "more.txt"], "first");
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
    fn upgrade() {
        survives_faults(&["upgrade"], "second");
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
    fn learn() {
        survives_faults(&["learn"], "first");
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
    fn merge() {
        survives_faults(&["merge", "first", "second", "-o", "index"], "nothing");
    }

    #[test]
    #[cfg_attr(not(feature = "fail-points"), ignore = "needs --features fail-points")]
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
    for writer in [
        &["add", "sample.txt"][..],
        &["learn"],
        &["remove", "--where", "file=a"],
        &["upgrade"],
        &["build", "sample.txt", "-o", "index", "--force"],
    ] {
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

#[test]
fn a_build_goes_on_when_nobody_reads_its_messages() {
    let (workspace, (reader, writer)) = (Workspace::new(), std::io::pipe().unwrap());
    workspace.write("latin.txt", b"Un a\xf1o.");
    drop(reader);
    let mut build = std::process::Command::new(env!("CARGO_BIN_EXE_acervo"));
    build.args(["build", "latin.txt", "-o", "index"]).current_dir(workspace.path("")).stderr(writer);
    assert!(build.status().unwrap().success());
    assert_eq!(workspace.count("año"), 1);
}
