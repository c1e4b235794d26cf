//! Batches, word lists, wordnets and grammars, as people save them.

use crate::wordnets::{indexing, write_wordnet};
use crate::workspace::{Workspace, json_lines};

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|letter| u8::try_from(letter).unwrap()).collect()
}

#[test]
fn every_reader_names_the_encoding_that_it_guessed() {
    let workspace = Workspace::sample();
    write_wordnet(&workspace, &["año tiempo"]);
    let lmf = r#"<LexicalResource><Lexicon language="es"><LexicalEntry><Lemma writtenForm="año" partOfSpeech="n"/>
        <Sense synset="x-00000001-n"/></LexicalEntry></Lexicon></LexicalResource>"#;
    for (command, text) in [
        ("count -i index --batch file", "año"),
        ("eval attach file -i index --method s", "ver año con niño V"),
        ("learn -i index classes --classes file", "año\ttiempo"),
        ("learn -i index classes --dictionary file", "año\tTiempo largo."),
        ("learn -i index taxonomy --wordnet wordnet --wordnet file", "00000001-n\tlemma\taño"),
        ("learn -i index taxonomy --wordnet wordnet --wordnet file", lmf),
        ("parse sample.txt --no-index --grammar file", "stage\nd:DET n:[año] => det(n, d)"),
        ("convert file", "(S (N año))"),
        ("convert - --rules file", "head S : first N # año"),
    ] {
        workspace.write("file", latin1(text));
        let (_, messages) = workspace.attempt(command, "(S (N a))", 0);
        assert!(messages.contains("file is not UTF-8 and was read as windows-1252"), "{command}: {messages}");
    }
}

#[test]
fn a_batch_names_its_header_and_columns_in_the_wrong_order() {
    let workspace = Workspace::sample();
    let batch =
        "Verbo;Sustantivo 1;Preposición;Sustantivo 2\ncomer;sopa;con;cuchara\ncomer;con;sopa;cuchara\n";
    let (output, messages) = workspace.attempt("attach -i index --batch - --format json", batch, 0);
    let lines = json_lines(&output);
    assert!(lines[0]["error"].as_str().unwrap().contains("header"));
    assert_eq!(
        [&lines[1]["unknown"], &lines[2]["unknown"]].map(ToString::to_string),
        ["[]", r#"["con","sopa"]"#]
    );
    assert!(messages.contains("in 1 of the lines the third word is no preposition"), "{messages}");
    assert!(
        workspace.messages(&["attach", "ver", "gtao", "con", "sopa"], 0).contains("no counts for `gtao`")
    );
}

#[test]
fn further_columns_of_a_class_table_are_not_taken_for_classes() {
    let workspace = indexing(&[(2, "beber vino")]);
    workspace.write("classes.csv", "id,Lema,Frecuencia,Clase,Nota\n7,vino,12,bebida,tinto\n");
    workspace.run(&["learn", "classes", "--classes", "classes.csv"]);
    assert_eq!(workspace.fields(&["prefers", "beber", ">"], &["name", "score"]), ["bebida 2.0"]);
    workspace.write("classes.csv", "vino,bebida,12\n");
    let refusal = workspace.messages(&["learn", "classes", "--classes", "classes.csv"], 1);
    assert!(refusal.contains("classes.csv, line 1: expected its class, but `12` is a number"), "{refusal}");
}

#[test]
fn a_record_may_have_very_many_fields() {
    let fields: String = (0..100_000).map(|number| format!(r#", "f{number}": 1"#)).collect();
    let workspace = Workspace::indexing("wide.jsonl", &format!(r#"{{"text": "Uno."{fields}}}"#), &[]);
    assert_eq!(workspace.fields(&["count", "uno", "--where", "f99999=1"], &["count"]), ["1"]);
}

#[test]
fn the_keywords_of_a_wordnet_may_be_in_capitals() {
    let workspace = indexing(&[(2, "beber vino")]);
    write_wordnet(&workspace, &["vino bebida"]);
    let tab = std::fs::read_to_string(workspace.path("wordnet/spa.tab")).unwrap();
    workspace.write("wordnet/spa.tab", tab.replace("-n\tlemma", "-N\tLEMMA"));
    workspace.run(&["learn", "taxonomy", "--wordnet", "wordnet"]);
    assert_eq!(workspace.count(r#"[isa="bebida"]"#), 2);
}

#[test]
fn a_legacy_encoding_that_is_given_leaves_unicode_files_alone() {
    let workspace = Workspace::new();
    workspace.write("corpus/mac.txt", b"El ni\x96o.");
    workspace.write("corpus/utf8.txt", "Un niño.");
    workspace.write(
        "corpus/utf16.txt",
        latin1("Otro niño.").into_iter().flat_map(|byte| [byte, 0]).collect::<Vec<_>>(),
    );
    workspace.line("build corpus -o index --encoding macintosh", "");
    assert_eq!(workspace.count("niño"), 3);
}

#[test]
fn a_quotation_does_not_swallow_the_rows_of_a_tsv_file() {
    let workspace = Workspace::new();
    workspace.write("a.tsv", "id\ttext\n1\t\"Me voy.\n2\tOtra cosa.\n3\tVolveré\".\n");
    let (_, said) = workspace.attempt("build a.tsv -o index", "", 1);
    assert!(said.contains("line 2: a quote opens a cell that takes in the rows up to line 4"), "{said}");
}

#[test]
fn the_parts_of_an_authors_name_stay_apart() {
    let tei = "<TEI><teiHeader><titleStmt><author><forename>Ana</forename><surname>Paz</surname></author>\
        </titleStmt></teiHeader><text><p>Sí.</p></text></TEI>";
    assert_eq!(
        Workspace::indexing("a.xml", tei, &[]).fields(&["freq", "sí", "--by=author"], &["author"]),
        ["Ana Paz"]
    );
}
