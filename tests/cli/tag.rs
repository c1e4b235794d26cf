//! `acervo tag` and `acervo train`.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;

/// Runs acervo in a folder, and gives its standard output, or its standard error if it fails.
fn run(folder: &Path, arguments: &str, input: &str) -> Result<String, String> {
    let mut command = cargo_bin_cmd!("acervo");
    let output = command.current_dir(folder).args(arguments.split(' ')).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn tag(arguments: &str, input: &str) -> String {
    run(Path::new("."), arguments, input).unwrap()
}

/// Some columns of every word line, joined by slashes.
fn columns(conllu: &str, wanted: &[usize]) -> String {
    let rows = conllu.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row.len() == 10);
    let cut = |row: Vec<&str>| wanted.iter().map(|&column| row[column]).collect::<Vec<_>>().join("/");
    rows.map(cut).collect::<Vec<_>>().join(" ")
}

#[test]
fn raw_text_becomes_conllu() {
    let out = tag("tag -", "Salió del agua. Quiso verlo.\n");
    let comments: Vec<_> = out.lines().filter(|line| line.starts_with('#')).collect();
    assert_eq!(
        comments,
        [
            "# newdoc",
            "# newpar",
            "# sent_id = 1",
            "# text = Salió del agua.",
            "# sent_id = 2",
            "# text = Quiso verlo."
        ]
    );
    assert_eq!(
        columns(&out, &[0, 1, 2, 3]),
        "1/Salió/salir/VERB 2-3/del/_/_ 2/de/de/ADP 3/el/el/DET 4/agua/agua/NOUN 5/././PUNCT \
         1/Quiso/querer/VERB 2-3/verlo/_/_ 2/ver/ver/VERB 3/lo/él/PRON 4/././PUNCT"
    );
    assert!(out.contains("2-3\tverlo\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"));
    assert_eq!(tag("tag -", &out), out, "its own output passes through unchanged");
}

#[test]
fn conllu_keeps_what_it_has() {
    let input =
        "# sent_id = a\n1\tLos\t_\t_\t_\t_\t2\tdet\t_\t_\n2\tcantos\t_\tX\t_\t_\t0\troot\t_\tNote=1\n\n";
    let out = tag("tag -", input);
    assert_eq!(columns(&out, &[1, 2, 3, 6, 7, 9]), "Los/el/DET/2/det/_ cantos/cantos/X/0/root/Note=1");
    assert_eq!(out.lines().filter(|line| line.contains("sent_id")).collect::<Vec<_>>(), ["# sent_id = a"]);
}

#[test]
fn threads_keep_the_order() {
    let lines: Vec<String> = (0..12_000).map(|n| format!("Tiene {n} gatos en casa.")).collect();
    let out = tag("tag - --threads 3", &lines.join("\n\n"));
    assert!(
        out.lines().filter_map(|line| line.strip_prefix("# text = ")).eq(lines.iter().map(String::as_str))
    );
    assert_eq!(out, tag("tag - --threads 1", &lines.join("\n\n")));
}

#[test]
fn what_precedes_a_malformed_line_is_written() {
    let input = "# sent_id = a\n1\tHola\t_\t_\t_\t_\t_\t_\t_\t_\n\n1\tmal\t_\n\n";
    let output = cargo_bin_cmd!("acervo").args(["tag", "-"]).write_stdin(input).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(columns(&String::from_utf8_lossy(&output.stdout), &[1]), "Hola");
    assert!(String::from_utf8_lossy(&output.stderr).contains("line 4"));
}

#[test]
fn a_trained_model_follows_its_treebank() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let sentence =
        r#"<sentence><d wd="El" lem="el" pos="da0ms0"/><i wd="gato" lem="miau" pos="i"/></sentence>"#;
    fs::write(folder.join("a.xml"), format!("<article>{}</article>", sentence.repeat(30))).unwrap();
    fs::write(folder.join("b.conllu"), "1\tcome\tcomer\tVERB\t_\tVerbForm=Fin\t_\t_\t_\t_\n\n".repeat(30))
        .unwrap();
    fs::write(folder.join("c.txt"), "El gato come.\n").unwrap();
    run(folder, "train a.xml b.conllu -o one", "").unwrap();
    run(folder, "train a.xml b.conllu -o two", "").unwrap();
    run(folder, "train a.xml b.conllu --text c.txt -o small", "").unwrap();
    assert!(fs::read(folder.join("one")).unwrap() == fs::read(folder.join("two")).unwrap());
    for model in ["one", "small"] {
        let out = run(folder, &format!("tag - --model {model}"), "El gato come").unwrap();
        assert_eq!(columns(&out, &[2, 3]), "el/DET miau/INTJ comer/VERB");
    }

    assert!(run(folder, "train a.xml -o one", "").unwrap_err().contains("--force"));
    assert!(run(folder, "train c.txt -o three", "").unwrap_err().contains("untagged"));
    assert!(run(folder, "tag c.txt --model c.txt", "").unwrap_err().contains("not a tagger model"));
    let whole = fs::read(folder.join("one")).unwrap();
    fs::write(folder.join("cut"), &whole[..whole.len() / 2]).unwrap();
    assert!(run(folder, "tag c.txt --model cut", "").unwrap_err().contains("damaged"));
}
