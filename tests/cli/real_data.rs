//! Checks on the treebanks in `ACERVO_DATA`. `scripts/test` runs them when that variable is set.

use std::path::PathBuf;

use serde_json::Value;

use crate::workspace::{Workspace, json_lines};

fn data() -> PathBuf {
    std::fs::canonicalize(std::env::var_os("ACERVO_DATA").expect("ACERVO_DATA is set")).unwrap()
}

fn gold(name: &str) -> String {
    data().join("gold").join(name).to_str().unwrap().to_owned()
}

#[test]
#[ignore = "needs ACERVO_DATA"]
fn counts_equal_those_of_cqp() {
    let (treebank, table) = (gold("es/ancora-dev.conllu"), gold("es/cql-dev.tsv"));
    let (workspace, table) = (Workspace::new(), std::fs::read_to_string(table).unwrap());
    workspace.run(&["build", &treebank, "-o", "index", "--segment-size=64K"]);
    let (counts, queries): (Vec<&str>, Vec<&str>) =
        table.lines().skip(1).filter_map(|row| row.split_once('\t')).unzip();
    let answers = json_lines(&workspace.pipe(&["count", "--batch=-", "--format=json"], &queries.join("\n")));
    assert_eq!(answers.iter().map(|answer| answer["count"].to_string()).collect::<Vec<_>>(), counts);
}

#[test]
#[ignore = "needs ACERVO_DATA"]
fn another_language_keeps_its_contractions() {
    let treebank = gold("pt/bosque-dev.conllu");
    let (workspace, text) = (Workspace::new(), std::fs::read_to_string(&treebank).unwrap());
    workspace.run(&["build", &treebank, "-o", "index", "--lang=pt", "--triples=parsed"]);
    let forms = text.lines().filter_map(|row| row.split('\t').nth(1));
    assert_eq!(workspace.count("pela"), forms.filter(|form| form.to_lowercase() == "pela").count() as u64);
    assert_eq!(workspace.json(&["triples", "*", "em", "*", "-n5"]).len(), 5);
}

#[test]
#[ignore = "needs ACERVO_DATA"]
fn the_dev_treebank_is_parsed_and_converted_well() {
    let workspace = Workspace::new();
    std::os::unix::fs::symlink(data(), workspace.path("data")).unwrap();
    let score = |arguments: &str, input: &str, row: usize| {
        let arguments = format!("eval parse data/gold/es/ancora-dev.conllu --format json {arguments}");
        let out = workspace.line(&arguments, input);
        serde_json::from_str::<Value>(out.lines().nth(row).unwrap()).unwrap()["f"].as_f64().unwrap()
    };
    let rules = "--no-index --grammar default";
    assert!(score(rules, "", 1) >= 0.80 && score(rules, "", 2) >= 0.73);
    assert!(score("--no-index", "", 1) >= 0.905 && score("--no-index", "", 2) >= 0.865);
    assert!(score("--system -", &workspace.line("convert data/ancora/dev", ""), 1) >= 0.96);
}
