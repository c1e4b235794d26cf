//! What a release offered is still there. `scripts/list-interface.py` listed it, from the release's own binary.

mod library;

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::serve::{Server, response, run, with_models};
use crate::workspace::{Workspace, json_lines};

/// The entries of every release's listing that have this key.
fn listed(key: &str) -> Vec<Value> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/interfaces")).unwrap();
    let entries = files.flat_map(|file| json_lines(&fs::read_to_string(file.unwrap().path()).unwrap()));
    let entries: Vec<Value> = entries.filter(|entry| entry.get(key).is_some()).collect();
    assert!(!entries.is_empty(), "{key}");
    entries
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

/// Such as `.lines` and `.lines.match`.
fn paths(value: &Value, prefix: &str) -> BTreeSet<String> {
    let inner: Vec<String> = match value {
        Value::Array(items) => items.iter().flat_map(|item| paths(item, prefix)).collect(),
        Value::Object(fields) => {
            fields.iter().flat_map(|(name, item)| paths(item, &format!("{prefix}.{name}"))).collect()
        }
        _ => Vec::new(),
    };
    inner.into_iter().chain([prefix.into()]).collect()
}

fn assert_has_fields(answer: &Value, entry: &Value) {
    let found = paths(answer, "");
    for field in strings(&entry["fields"]) {
        assert!(found.contains(field), "{field} is gone from {entry}");
    }
}

#[test]
fn every_command_flag_and_value_is_still_taken() {
    let workspace = Workspace::new();
    // The help comes only once the arguments before it are accepted.
    workspace.messages(&["find", "--format=other", "--help"], 2);
    workspace.messages(&["learn", "other", "--help"], 2);
    for entry in listed("command") {
        let command = strings(&entry["command"]);
        let help = workspace.run(&[&command[..], &["--help"]].concat());
        let headings = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
        let flags: Vec<&str> = headings.flat_map(|line| line.split([',', ' ']).take(3)).collect();
        for flag in strings(&entry["flags"]) {
            assert!(flags.contains(&flag), "{flag} is gone from {command:?}");
        }
        for (flag, values) in entry["values"].as_object().unwrap() {
            for value in strings(values) {
                let argument = if flag.is_empty() { value.into() } else { format!("{flag}={value}") };
                workspace.run(&[&command[..], &[&argument, "--help"]].concat());
            }
        }
    }
}

/// The files that the listed commands read.
fn prepare() -> Workspace {
    let workspace = with_models();
    workspace.write("text.txt", "El niño come sopa con una cuchara.");
    workspace.write("batch.txt", "con\n[\n");
    workspace.write("trees.txt", "(S (sn (n gato)) (gv (v come)))");
    workspace.write("cases.tsv", "comer\tsopa\tcon\tcuchara\tV\n");
    workspace.write("gold.conllu", run(&workspace, "parse text.txt"));
    workspace
}

#[test]
fn every_command_still_prints_its_fields_and_columns() {
    let workspace = prepare();
    for entry in listed("run") {
        let (line, columns) = (entry["run"].as_str().unwrap(), strings(&entry["columns"]));
        assert_has_fields(&json_lines(&run(&workspace, &format!("{line} --format json"))).into(), &entry);
        if !columns.is_empty() {
            let table = run(&workspace, &format!("{line} --format tsv"));
            let header: Vec<&str> = table.lines().next().unwrap().split('\t').collect();
            assert!(header.starts_with(&columns), "{line} has the columns {header:?}");
        }
    }
}

#[test]
fn every_route_still_takes_its_fields_and_gives_its_answer() {
    let workspace = with_models();
    workspace.run(&["upgrade"]);
    let server = Server::start(&workspace, "");
    for entry in listed("get") {
        let (status, body) =
            response(server.send(&format!("GET {}", entry["get"].as_str().unwrap()), "", ""));
        assert_eq!(status, 200, "{entry}");
        assert_has_fields(&serde_json::from_str(&body).unwrap_or_default(), &entry);
    }
    for entry in listed("route") {
        let route = entry["route"].as_str().unwrap().strip_prefix("/v1/").unwrap();
        let mut given = entry["question"].clone();
        assert_eq!(server.post(route, &given).0, 200, "{entry}");
        // A URL cannot say null.
        given.as_object_mut().unwrap().retain(|_, value| !value.is_null());
        assert_has_fields(&server.ask(route, &given), &entry);
        for (field, values) in entry["values"].as_object().unwrap() {
            for value in strings(values) {
                let mut question = given.clone();
                question[field] = value.into();
                let answer = server.post(route, &question).1;
                assert!(!answer["error"].to_string().contains("unknown variant"), "{route}: {answer}");
            }
        }
    }
}
