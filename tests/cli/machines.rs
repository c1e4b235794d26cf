//! Other file systems, the limits of a process, and what an index lets slip of where it was built.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use acervo::Index;

use crate::workspace::{SAMPLE, Workspace};

static SHIM: LazyLock<PathBuf> = LazyLock::new(|| {
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("shim.so");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/shim.c");
    assert!(
        Command::new("cc")
            .args(["-shared", "-fPIC", source, "-ldl", "-o"])
            .arg(&library)
            .status()
            .unwrap()
            .success()
    );
    library
});

impl Workspace {
    /// A command on one of the machines of `shim.c`.
    pub fn command_on(&self, machine: &str, arguments: &[&str]) -> assert_cmd::Command {
        let mut command = self.command(arguments);
        command.env("LD_PRELOAD", &*SHIM).env("SHIM", machine);
        command
    }

    /// The messages of a command whose arguments have no spaces, which must end with `status`.
    fn on(&self, machine: &str, command: &str, status: i32) -> String {
        let done = self.command_on(machine, &command.split(' ').collect::<Vec<_>>()).assert().code(status);
        String::from_utf8_lossy(&done.get_output().stderr).into()
    }

    /// The status and messages of a command after `ulimit`.
    fn limited(&self, limit: &str, command: &str) -> (Option<i32>, String) {
        let script = format!("ulimit {limit}; exec \"$0\" {command}");
        let mut shell = Command::new("bash");
        let done =
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_acervo")]).current_dir(self.path("")).output();
        done.map(|done| (done.status.code(), String::from_utf8_lossy(&done.stderr).into())).unwrap()
    }
}

#[test]
fn on_nfs_and_exfat_every_change_works_and_spares_a_reader_until_it_ends() {
    for machine in ["nfs", "exfat", "no-folder-sync"] {
        let workspace = Workspace::new();
        workspace.write("sample.txt", SAMPLE);
        workspace.write("more.txt", "Ella come con cuchara.");
        workspace.on(machine, "build sample.txt -o index", 0);
        let reader = Index::open(workspace.path("index")).unwrap();
        for change in
            ["add more.txt", "learn em", "subcorpus new --where file=more.txt", "merge index -o copy"]
        {
            workspace.on(machine, change, 0);
        }
        assert_eq!(reader.triple_count(["comer", "con", "cuchara"]).unwrap(), 2, "{machine}");
        assert_eq!(
            workspace.fields(&["triples", "comer", "con", "cuchara", "-i", "copy"], &["count"]),
            ["3"]
        );
        drop(reader);
        workspace.on(machine, "remove --where file=sample.txt", 0);
        assert!(!workspace.path("index/generation-1").exists(), "{machine}");
    }
}

#[test]
fn a_file_system_without_locks_is_read_but_not_written() {
    let workspace = Workspace::sample();
    workspace.on("no-locks", "count de", 0);
    assert!(workspace.on("no-locks", "build sample.txt -o new", 1).contains("mount it with locks"));
    assert!(!workspace.path("new").exists());
}

#[test]
fn a_failed_sync_loses_neither_the_old_index_nor_the_finished_work() {
    let workspace = Workspace::sample();
    workspace.write("more.txt", "Hola.");
    assert!(workspace.on("failed-sync", "add more.txt", 1).contains("Input/output error"));
    assert_eq!(workspace.count("hola"), 0);
    assert_eq!(workspace.files("index/generation-2").len(), 2, "its plan and its segment");
    let said = workspace.on("failed-last-sync", "add more.txt", 1);
    assert!(said.contains("going on from the finished") && said.contains("the change is made"), "{said}");
    assert_eq!(workspace.count("hola"), 1);
    assert!(workspace.path("index/generation-1/vocabulary").exists());
}

#[test]
fn many_segments_and_parts_are_merged_with_few_open_files() {
    let workspace = Workspace::new();
    workspace.write(
        "a.conllu",
        (0..70).map(|n| crate::wordnets::corpus(&[(1, &format!("comer con cosa{n}"))])).collect::<String>(),
    );
    workspace.write("b.txt", "Comer con cosa.");
    workspace.run(&["build", "b.txt", "-o", "part"]);
    for command in
        ["build a.conllu --segment-size 1 --triples chunks".into(), format!("merge {}", "part ".repeat(70))]
    {
        let (status, said) = workspace.limited("-n 48", &format!("{command} -o index --force --threads 2"));
        assert_eq!(status, Some(0), "{said}");
        assert_eq!(workspace.fields(&["info"], &["segments"]), ["70"]);
        assert_eq!(workspace.fields(&["triples", "comer", "con", "*", "--count"], &["count"]), ["70"]);
    }
}

#[test]
fn running_out_of_open_files_is_named_and_not_called_damage() {
    let workspace = Workspace::sample();
    let outcomes: Vec<_> =
        (4..14).map(|most| workspace.limited(&format!("-n {most}"), "sketch comer -i index")).collect();
    for (status, said) in &outcomes {
        assert!(*status == Some(0) || *status == Some(1) && said.contains("`ulimit -n`"), "{said}");
    }
    assert!(outcomes.iter().any(|(_, said)| said.contains("generation-1/")));
}

#[test]
fn a_limit_on_the_size_of_files_is_named_and_leaves_no_temporary_file() {
    let workspace = Workspace::sample();
    workspace.write("more.txt", SAMPLE.replace('a', "e"));
    let before = workspace.files("index");
    for (kilobytes, command) in [(1, "add more.txt"), (7, "add more.txt --segment-size 300"), (4, "learn")] {
        let (status, said) = workspace.limited(&format!("-f {kilobytes}"), &format!("{command} -i index"));
        assert!(status == Some(1) && said.contains("`ulimit -f`"), "{command}: {said}");
        let is_for_resuming =
            |file: &PathBuf| file.ends_with("plan") || file.extension().is_some_and(|end| end == "text");
        let left = workspace.files("index");
        assert!(left.iter().all(|file| before.contains(file) || is_for_resuming(file)), "{left:?}");
    }
    assert_eq!(workspace.files("index"), before);
}

#[test]
fn an_index_names_no_host_and_no_folder_above_its_inputs() {
    let workspace = Workspace::new();
    workspace.write("secret-folder/corpus/a.txt", SAMPLE);
    workspace.write("secret-folder/b.txt", "Hola.");
    workspace.write("secret-folder/classes.tsv", "sopa\tcomida\n");
    let folder = workspace.path("secret-folder").display().to_string();
    workspace
        .copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/wordnet"), "secret-folder/wordnet");
    for command in [
        format!("build {folder}/corpus -o index"),
        format!("add {folder}/b.txt"),
        format!("learn --wordnet {folder}/wordnet --classes {folder}/classes.tsv"),
    ] {
        workspace.on("", &command, 0);
        for file in workspace.files("index") {
            let bytes = fs::read(workspace.path(&file)).unwrap();
            assert!(!String::from_utf8_lossy(&bytes).contains("secret-"), "{file:?} after {command}");
        }
    }
}
