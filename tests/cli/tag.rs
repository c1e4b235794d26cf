//! `acervo tag` and `acervo train`.

use std::fs;

use crate::workspace::{Workspace, columns, output};

#[test]
fn raw_text_becomes_conllu() {
    let out = output("tag -", "Salió del agua. Quiso verlo.\n");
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
    assert_eq!(output("tag -", &out), out, "its own output passes through unchanged");
}

#[test]
fn conllu_keeps_what_it_has() {
    let input =
        "# sent_id = a\n1\tLos\t_\t_\t_\t_\t2\tdet\t_\t_\n2\tcantos\t_\tX\t_\t_\t0\troot\t_\tNote=1\n\n";
    let out = output("tag -", input);
    assert_eq!(columns(&out, &[1, 2, 3, 6, 7, 9]), "Los/el/DET/2/det/_ cantos/cantos/X/0/root/Note=1");
    assert_eq!(out.lines().filter(|line| line.contains("sent_id")).collect::<Vec<_>>(), ["# sent_id = a"]);
}

#[test]
fn threads_keep_the_order() {
    let lines: Vec<String> = (0..12_000).map(|n| format!("Tiene {n} gatos en casa.")).collect();
    let out = output("tag - --threads 3", &lines.join("\n\n"));
    assert!(
        out.lines().filter_map(|line| line.strip_prefix("# text = ")).eq(lines.iter().map(String::as_str))
    );
    assert_eq!(out, output("tag - --threads 1", &lines.join("\n\n")));
}

#[test]
fn what_precedes_a_malformed_line_is_written() {
    let input = "# sent_id = a\n1\tHola\t_\t_\t_\t_\t_\t_\t_\t_\n\n1\tmal\t_\n\n";
    let (out, errors) = Workspace::new().attempt("tag -", input, 1);
    assert_eq!(columns(&out, &[1]), "Hola");
    assert!(errors.contains("line 4"));
}

#[test]
fn a_trained_model_follows_its_treebank() {
    let workspace = Workspace::new();
    let sentence =
        r#"<sentence><d wd="El" lem="el" pos="da0ms0"/><i wd="gato" lem="miau" pos="i"/></sentence>"#;
    workspace.write("a.xml", format!("<article>{}</article>", sentence.repeat(30)));
    workspace.write("b.conllu", "1\tcome\tcomer\tVERB\t_\tVerbForm=Fin\t_\t_\t_\t_\n\n".repeat(30));
    workspace.write("c.txt", "El gato come.\n");
    workspace.line("train a.xml b.conllu -o one", "");
    workspace.line("train a.xml b.conllu -o two", "");
    workspace.line("train a.xml b.conllu --text c.txt -o small", "");
    assert!(fs::read(workspace.path("one")).unwrap() == fs::read(workspace.path("two")).unwrap());
    for model in ["one", "small"] {
        let out = workspace.line(&format!("tag - --model {model}"), "El gato come");
        assert_eq!(columns(&out, &[2, 3]), "el/DET miau/INTJ comer/VERB");
    }

    workspace.line("build c.txt -o index --model one", "");
    workspace.line("build c.txt -o other", "");
    assert!(!workspace.attempt("add c.txt --again -i index --model two", "", 0).1.contains("another tagger"));
    assert!(!workspace.attempt("add c.txt --again -i index", "", 0).1.contains("another tagger"));
    assert!(workspace.attempt("merge index other -o both", "", 0).1.contains("another tagger"));
    assert!(workspace.attempt("add c.txt --again -i other --model one", "", 0).1.contains("another tagger"));

    assert!(workspace.attempt("train a.xml -o one", "", 1).1.contains("--force"));
    assert!(workspace.attempt("train c.txt -o three", "", 1).1.contains("untagged"));
    assert!(workspace.attempt("tag c.txt --model c.txt", "", 1).1.contains("not a tagger model"));
    let whole = fs::read(workspace.path("one")).unwrap();
    workspace.write("cut", &whole[..whole.len() / 2]);
    assert!(workspace.attempt("tag c.txt --model cut", "", 1).1.contains("damaged"));
}
