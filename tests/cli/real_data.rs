//! Checks on the treebanks in `ACERVO_DATA`. Without that variable they are passed over.

use std::path::PathBuf;

use crate::workspace::{Workspace, json_lines};

fn gold(name: &str) -> Option<String> {
    let path = PathBuf::from(std::env::var_os("ACERVO_DATA")?).join("gold").join(name);
    Some(path.to_str().unwrap().to_owned())
}

#[test]
fn counts_equal_those_of_cqp() {
    let (Some(treebank), Some(table)) = (gold("es/ancora-dev.conllu"), gold("es/cql-dev.tsv")) else {
        return;
    };
    let (workspace, table) = (Workspace::new(), std::fs::read_to_string(table).unwrap());
    workspace.run(&["build", &treebank, "-o", "index", "--segment-size=64K"]);
    let (counts, queries): (Vec<&str>, Vec<&str>) =
        table.lines().skip(1).filter_map(|row| row.split_once('\t')).unzip();
    let answers = json_lines(&workspace.pipe(&["count", "--batch=-", "--format=json"], &queries.join("\n")));
    assert_eq!(answers.iter().map(|answer| answer["count"].to_string()).collect::<Vec<_>>(), counts);
}

#[test]
fn another_language_keeps_its_contractions() {
    let Some(treebank) = gold("pt/bosque-dev.conllu") else { return };
    let (workspace, text) = (Workspace::new(), std::fs::read_to_string(&treebank).unwrap());
    workspace.run(&["build", &treebank, "-o", "index", "--lang=pt", "--triples=parsed"]);
    let forms = text.lines().filter_map(|row| row.split('\t').nth(1));
    assert_eq!(workspace.count("pela"), forms.filter(|form| form.to_lowercase() == "pela").count() as u64);
    assert_eq!(workspace.json(&["triples", "*", "em", "*", "-n5"]).len(), 5);
}
