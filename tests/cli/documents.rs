//! The manual and the schemas, held against the product.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::workspace::{SAMPLE, Workspace};

const GUIDE: &str = include_str!("../../docs/queries.md");

fn parsed_sample() -> Workspace {
    Workspace::indexing("sample.txt", SAMPLE, &["--triples=trees"])
}

#[test]
fn the_query_guide_gives_true_counts() {
    let workspace = parsed_sample();
    let rows = GUIDE
        .lines()
        .take_while(|&line| line != "## Concordances")
        .filter_map(|line| line.strip_prefix("| `")?.split_once("` | "));
    let examples = rows
        .filter_map(|(query, rest)| Some((query.replace("\\|", "|"), rest.split(' ').next()?.parse().ok()?)));
    let examples: Vec<(String, u64)> = examples.collect();
    assert!(examples.len() > 20);
    assert_eq!(
        examples.iter().map(|(query, _)| (query.clone(), workspace.count(query))).collect::<Vec<_>>(),
        examples
    );
}

#[test]
fn the_query_guide_shows_true_output() {
    let workspace = parsed_sample();
    let sessions: Vec<&str> = GUIDE.split("```console\n$ acervo ").skip(1).collect();
    assert!(sessions.len() > 4);
    for session in sessions {
        let (command, shown) = session.split_once("```").unwrap().0.split_once('\n').unwrap();
        let arguments = shlex::split(command).unwrap();
        assert_eq!(workspace.run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()), shown);
    }
}

#[test]
fn every_command_has_an_example_and_a_line_in_the_manual() {
    let workspace = Workspace::new();
    let help = workspace.run(&["--help"]);
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(commands.contains(&"build"));
    for command in commands.into_iter().filter(|&command| command != "help") {
        assert!(workspace.run(&[command, "--help"]).contains("Example"), "{command}");
        assert!(include_str!("../../docs/commands.md").contains(&format!("`{command}")), "{command}");
    }
}

/// Checks the parts of JSON Schema that the manifest's schema uses.
fn conforms(value: &Value, schema: &Value) {
    assert!(schema.get("const").is_none_or(|only| only == value), "{value}");
    assert!(schema["enum"].as_array().is_none_or(|all| all.contains(value)), "{value}");
    match (schema["type"].as_str().or(schema["type"][0].as_str()).unwrap(), value) {
        ("object", Value::Object(fields)) => {
            if let Some(properties) = schema["properties"].as_object() {
                let required: BTreeSet<_> =
                    schema["required"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
                let is_optional = |name: &str| ["part", "parser", "model", "suffixes"].contains(&name);
                let expected =
                    properties.keys().filter(|&name| !is_optional(name) || fields.contains_key(name));
                assert!(fields.keys().eq(expected), "{value}");
                assert_eq!(
                    required,
                    fields.keys().map(String::as_str).filter(|&name| !is_optional(name)).collect()
                );
            }
            for (name, field) in fields {
                conforms(field, schema["properties"].get(name).unwrap_or(&schema["additionalProperties"]));
            }
        }
        ("array", Value::Array(items)) => items.iter().for_each(|item| conforms(item, &schema["items"])),
        (kind, _) => {
            assert!(kind == "string" && value.is_string() || kind == "integer" && value.is_u64(), "{value}")
        }
    }
}

#[test]
fn an_index_is_laid_out_as_its_schema_says() {
    let workspace = Workspace::sample();
    workspace.run(&["learn"]);
    let read = |path: &str| std::fs::read(workspace.path("index").join(path)).unwrap();
    let manifest: Value = serde_json::from_slice(&read("manifest.json")).unwrap();
    let schema = serde_json::from_str(include_str!("../../schema/manifest.schema.json")).unwrap();
    conforms(&manifest, &schema);
    workspace.run(&["build", "sample.txt", "--part=0-1_0-1", "-o", "part"]);
    conforms(&serde_json::from_slice(&read("../part/manifest.json")).unwrap(), &schema);

    let (index, format) = (&manifest["index"], include_str!("../../schema/format.md"));
    let segment = &index["segments"][0];
    for path in [
        &index["sources"],
        &index["vocabulary"],
        &segment["text"],
        &segment["directory"],
        &index["suffixes"][0]["file"],
    ] {
        let bytes = read(path.as_str().unwrap());
        let word = |at: usize| u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap());
        let (magic, end) = (std::str::from_utf8(&bytes[..8]).unwrap(), bytes.len());
        let version = if [&segment["text"], &index["suffixes"][0]["file"]].contains(&path) { 2 } else { 1 };
        assert_eq!((word(8), word(end - 4)), (version, crc32fast::hash(&bytes[..end - 4])));
        assert!(
            format.contains(&format!("Magic `{magic}`, {} sections", word(end - 8))),
            "{magic}: {}",
            word(end - 8)
        );
    }
    assert!(
        index["tables"].as_object().unwrap().keys().all(|table| format.contains(&format!("| `{table}` |")))
    );
}

#[test]
fn completions_and_man_pages_know_the_options() {
    let workspace = Workspace::new();
    assert!(workspace.run(&["completions", "bash"]).contains("--skip-errors"));
    assert!(workspace.run(&["manual"]).contains("acervo\\-collocates(1)"));
    assert!(workspace.run(&["manual", "build"]).contains("skip\\-errors"));
    assert!(workspace.run(&["manual", "eval", "parse"]).contains("\\-\\-system"));
    workspace.run(&["manual", "--into", "man/man1"]);
    assert!(
        ["acervo.1", "acervo-eval-parse.1"].iter().all(|page| workspace.path("man/man1").join(page).exists())
    );
}
