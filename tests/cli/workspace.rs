//! A temporary folder to run the command in.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

pub const SAMPLE: &str = include_str!("../../scripts/sample.txt");

/// Commands run in the folder, and ask the index `index` unless they name another. A build is the quick
/// one unless it names its `--triples`.
pub struct Workspace(tempfile::TempDir);

impl Workspace {
    pub fn new() -> Workspace {
        Workspace(tempfile::tempdir().unwrap())
    }

    /// A workspace whose index holds one file.
    pub fn indexing(name: &str, contents: &str, flags: &[&str]) -> Workspace {
        let workspace = Workspace::new();
        workspace.write(name, contents);
        workspace.run(&[&["build", name, "-o", "index"], flags].concat());
        workspace
    }

    pub fn sample() -> Workspace {
        Workspace::indexing("sample.txt", SAMPLE, &[])
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = cargo_bin_cmd!("acervo");
        command.current_dir(self.0.path()).env("ACERVO_INDEX", "index").args(arguments);
        if arguments.first() == Some(&"build") && !arguments.iter().any(|word| word.starts_with("--triples"))
        {
            command.arg("--triples=chunks");
        }
        command
    }

    /// The standard output of a command that must succeed.
    pub fn run(&self, arguments: &[&str]) -> String {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &[&str], input: &str) -> String {
        let done = self.command(arguments).write_stdin(input).assert().success();
        String::from_utf8(done.get_output().stdout.clone()).unwrap()
    }

    /// The standard error of a command that must end with `status`.
    pub fn messages(&self, arguments: &[&str], status: i32) -> String {
        String::from_utf8(self.command(arguments).assert().code(status).get_output().stderr.clone()).unwrap()
    }

    /// [`Workspace::pipe`] for a command whose arguments have no spaces, with no index unless it names one.
    pub fn line(&self, command: &str, input: &str) -> String {
        self.attempt(command, input, 0).0
    }

    /// The standard output and error of such a command, which must end with `status`.
    pub fn attempt(&self, command: &str, input: &str, status: i32) -> (String, String) {
        let mut command = self.command(&command.split(' ').collect::<Vec<_>>());
        let done = command.env_remove("ACERVO_INDEX").write_stdin(input).assert().code(status);
        let text = |bytes: &[u8]| String::from_utf8(bytes.to_vec()).unwrap();
        (text(&done.get_output().stdout), text(&done.get_output().stderr))
    }

    /// Makes `name` a copy of the folder `from`, or removes it if there is none.
    pub fn copy(&self, from: &Path, name: &str) {
        let _ = fs::remove_dir_all(self.path(name));
        for entry in walkdir::WalkDir::new(from).into_iter().flatten().filter(|entry| entry.path().is_file())
        {
            let copy = Path::new(name).join(entry.path().strip_prefix(from).unwrap());
            self.write(copy.to_str().unwrap(), fs::read(entry.path()).unwrap());
        }
    }

    pub fn json(&self, arguments: &[&str]) -> Vec<Value> {
        json_lines(&self.run(&[arguments, &["--format", "json"]].concat()))
    }

    /// Some fields of each JSON row, joined by spaces.
    pub fn fields(&self, arguments: &[&str], names: &[&str]) -> Vec<String> {
        let text = |value: &Value| value.as_str().map_or(value.to_string(), String::from);
        let row = |row: &Value| names.iter().map(|&name| text(&row[name])).collect::<Vec<_>>().join(" ");
        self.json(arguments).iter().map(row).collect()
    }

    pub fn count(&self, query: &str) -> u64 {
        self.json(&["count", query])[0]["count"].as_u64().unwrap()
    }

    /// Every file under `name`, relative to the workspace.
    pub fn files(&self, name: &str) -> Vec<PathBuf> {
        let entries = walkdir::WalkDir::new(self.path(name)).sort_by_file_name().into_iter().flatten();
        let files = entries.filter(|entry| entry.file_type().is_file());
        files.map(|entry| entry.path().strip_prefix(self.0.path()).unwrap().to_owned()).collect()
    }
}

/// [`Workspace::line`] in an empty folder.
pub fn output(command: &str, input: &str) -> String {
    Workspace::new().line(command, input)
}

/// Some columns of every word line, joined by slashes.
pub fn columns(conllu: &str, wanted: &[usize]) -> String {
    let rows = conllu.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row.len() == 10);
    let cut = |row: Vec<&str>| wanted.iter().map(|&column| row[column]).collect::<Vec<_>>().join("/");
    rows.map(cut).collect::<Vec<_>>().join(" ")
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// CoNLL-U from sentences of `form/lemma/UPOS` words, each with an optional `/head/relation`.
pub fn conllu(sentences: &[&str]) -> String {
    let line = |(id, word): (usize, &str)| {
        let columns: Vec<&str> = word.split('/').chain(["_", "_"]).collect();
        format!("{id}\t{}\t_\t_\t{}\t_\t_\n", columns[..3].join("\t"), columns[3..5].join("\t"))
    };
    sentences.iter().map(|words| (1..).zip(words.split(' ')).map(line).collect::<String>() + "\n").collect()
}

/// Settings for a property test that draws the same cases on every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    }
}
