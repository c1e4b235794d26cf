//! The indexes that releases wrote. `scripts/make-fixture.py` made them, and they never change.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::workspace::{Workspace, json_lines};

pub fn fixture(format: u32) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/data/format-{format}"))
}

pub fn copy_of(format: u32) -> Workspace {
    let workspace = Workspace::new();
    workspace.copy(&fixture(format), "old");
    let index = if format == 1 { "old/chunks" } else { "old/index" };
    fs::rename(workspace.path(index), workspace.path("index")).unwrap();
    fs::rename(workspace.path("old/parsed"), workspace.path("parsed")).unwrap();
    workspace
}

/// Whether `now` says all that `then` did. Objects may have gained fields.
fn keeps(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(_), Value::Object(fields)) => {
            fields.iter().all(|(name, then)| keeps(&now[name], then))
        }
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| keeps(now, then))
        }
        _ => now.as_f64().zip(then.as_f64()).map_or(now == then, |(a, b)| (a - b).abs() <= 1e-6 * b.abs()),
    }
}

const FIRST_MODELS: [&str; 7] = ["classes", "clusters", "em", "frames", "hypernyms", "taxonomy", "thesaurus"];

fn gives_the_answers_that_its_release_gave(format: u32, models: &[&str]) {
    let workspace = copy_of(format);
    assert!(workspace.run(&["verify"]).contains("every file is sound"));
    assert_eq!(workspace.json(&["info"])[0]["models"], serde_json::json!(models));
    let answers = json_lines(&fs::read_to_string(workspace.path("old/answers.jsonl")).unwrap());
    assert!(answers.len() > 20);
    for answer in answers {
        let arguments = shlex::split(answer["question"].as_str().unwrap()).unwrap();
        let now = Value::from(workspace.json(&arguments.iter().map(String::as_str).collect::<Vec<_>>()));
        assert!(keeps(&now, &answer["rows"]), "{arguments:?} gives {now}");
    }
}

fn gives_its_whole_text_back(format: u32) {
    let workspace = copy_of(format);
    let read = |name| fs::read_to_string(workspace.path(name)).unwrap();
    let mut text = read("old/sample.txt");
    for record in json_lines(&read("old/made-up.jsonl")) {
        text += &format!(" {}", record["text"].as_str().unwrap());
    }
    let sentences = workspace.fields(&["find", "<s> []+ </s>", "-n9999"], &["match"]).join(" ");
    assert!(sentences.split_whitespace().eq(text.split_whitespace()));
}

fn can_be_merged_grown_and_learned_from(format: u32, add: &[&str]) {
    let workspace = copy_of(format);
    workspace.run(&["merge", "index", "index", "-o", "index", "--force"]);
    assert!(workspace.messages(add, 0).contains("already in the index"));
    workspace.run(&["learn"]);
    assert_eq!(workspace.count("fin de año"), 3 * 3);
}

#[test]
fn format_1_is_whole() {
    gives_the_answers_that_its_release_gave(1, &FIRST_MODELS);
    gives_its_whole_text_back(1);
    can_be_merged_grown_and_learned_from(1, &["add", "old/sample.txt"]);
}

#[test]
fn format_2_is_whole() {
    gives_the_answers_that_its_release_gave(2, &[&FIRST_MODELS[..], &["vectors"]].concat());
    gives_its_whole_text_back(2);
    can_be_merged_grown_and_learned_from(2, &["add", "old/sample.txt", "--again"]);
}

#[test]
fn a_newer_format_is_refused() {
    let workspace = Workspace::sample();
    workspace.write("index/manifest.json", r#"{"magic": "acervo-index", "format": 3, "contents": []}"#);
    assert!(
        workspace
            .messages(&["count", "de"], 1)
            .contains("has format 3, and this acervo reads up to format 2")
    );
}
