//! `count`, `find`, `freq` and `collocates`. The expected values are counted by hand.

use crate::workspace::{Workspace, conllu, json_lines};

const NEWS: &str = r#"{"year": 2005, "text": "El fin del mundo llega a fin de año. Quiero decírselo al juez, ¿vale?"}
{"year": 2006, "text": "Fin de año: los niños comen sopa con cuchara. La cuchara sirve para comer."}
{"year": 2006, "text": "Ellos tomaron una decisión. Ella toma la decisión. Nadie quiere tomar decisiones."}
"#;

fn news() -> Workspace {
    Workspace::indexing("news.jsonl", NEWS, &[])
}

#[test]
fn plain_words_find_what_the_user_means() {
    let workspace = news();
    let cases = [
        ("fin de año", 2),
        ("\"fin de año\"", 2),
        ("“FIN DE AN\u{303}O”", 2),
        ("\"fin\" \"de\" \"año\"", 1),
        ("\"fin de\" [pos=\"NOUN\"]", 1),
        ("del", 1),
        ("\"del\"", 1),
        ("[word=\"del|al\" & pos=\"ADP\"]", 2),
        ("de el", 1),
        ("decírselo", 1),
        ("fin * mundo", 1),
        ("juez, ¿vale?", 1),
        ("decisi*", 3),
        ("sopa OR juez OR nada", 2),
        ("(toma OR tomaron) * decisión", 2),
        ("[lemma=\"tomar\" & Number=\"Plur\"]", 1),
        ("[word==\".\"]", 6),
        ("\"(?i)FIN\" within <s/>;", 3),
    ];
    assert_eq!(cases.map(|(query, _)| (query, workspace.count(query))), cases);
    assert_eq!(workspace.fields(&["count", "--lemma", "tomamos * decisión"], &["count"]), ["2"]);
}

#[test]
fn near_counts_the_same_from_either_side() {
    let workspace = news();
    let count = |query| workspace.fields(&["count", "--lemma", query], &["count"]).concat();
    assert_eq!(
        ["comer NEAR/2 cuchara", "cuchara NEAR/2 comer", "comer NEAR/1 cuchara"].map(count),
        ["2", "2", "0"]
    );
    assert_eq!(
        ["comer NEAR \"con cuchara\"", "cuchara NEAR niño NEAR sopa", "niño NEAR cuchara NEAR sopa"]
            .map(count),
        ["1"; 3]
    );
}

#[test]
fn a_concordance_shows_the_text_as_written_whatever_the_segments() {
    let paragraphs = r#"{"year": 2005, "text": "Uno dos tres.\n\nVengo (del) mar.\n\nCuatro cinco."}
{"year": 2006, "text": "Otro mar."}"#;
    for size in ["1", "1M"] {
        let workspace = Workspace::indexing("text.jsonl", paragraphs, &["--segment-size", size]);
        let line = &workspace.json(&["find", "el", "--context", "7"])[0];
        assert_eq!(
            [&line["left"], &line["match"], &line["right"]],
            ["Uno dos tres. Vengo (", "del", ") mar. Cuatro cinco."]
        );
        assert_eq!(line["metadata"], serde_json::json!({ "file": "text.jsonl", "year": "2005" }));
        assert_eq!(
            workspace.fields(&["find", "mar", "--sentence"], &["left", "position", "document"]),
            ["Vengo (del)  9 0", "Otro  15 1"]
        );
    }
}

#[test]
fn a_sample_depends_on_its_seed_alone() {
    let [whole, cut] =
        ["1M", "1"].map(|size| Workspace::indexing("news.jsonl", NEWS, &["--segment-size", size]));
    let sample = |workspace: &Workspace, seed| {
        workspace.fields(&["find", "[]", "--sample", "9", "--seed", seed], &["position"])
    };
    assert_eq!(sample(&whole, "1").len(), 9);
    assert_eq!(sample(&whole, "1"), sample(&cut, "1"));
    assert_ne!(sample(&whole, "1"), sample(&whole, "2"));
}

#[test]
fn freq_groups_by_words_marks_and_fields() {
    let workspace = news();
    assert_eq!(
        workspace.fields(&["freq", "fin de año"], &["word", "count"]),
        ["Fin de año 1", "fin de año 1"]
    );
    assert_eq!(
        workspace.fields(&["freq", "fin de año", "--by", "lower"], &["lower", "count"]),
        ["fin de año 2"]
    );
    let marked = "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]";
    assert_eq!(
        workspace.fields(&["freq", marked, "--by", "lemma,pos"], &["lemma", "pos", "count"]),
        ["decisión NOUN 3"]
    );
    // The text of 2005 has 22 words, once del, al and decírselo are split.
    let by_year = workspace.json(&["freq", "fin", "--by", "year"]);
    assert_eq!(by_year[0]["year"], "2005");
    assert!((by_year[0]["per_million"].as_f64().unwrap() - 2e6 / 22.0).abs() < 1e-6);
}

#[test]
fn where_restricts_to_a_subcorpus() {
    let workspace = news();
    let count =
        |filters: &[&str]| workspace.fields(&[&["count", "fin"], filters].concat(), &["count"]).concat();
    assert_eq!(count(&["--where", "year=2006"]), "1");
    assert_eq!(count(&["--where", "year=2006", "--where", "year=2005", "--where", "file=news.jsonl"]), "3");
    assert!(workspace.messages(&["count", "fin", "--where", "year=1"], 0).contains("no document passes"));
    assert!(
        workspace.messages(&["count", "fin", "--where", "año=1"], 2).contains("the fields are file, year")
    );
}

#[test]
fn collocates_follow_their_formulas() {
    let sentences = ["x/x/X b/b/X c/c/X", "b/b/X x/x/X b/b/X", "b/b/X c/c/X c/c/X c/c/X"];
    let workspace = Workspace::indexing("small.conllu", &conllu(&sentences), &[]);
    // Of 10 words, 4 are b; the windows of the 2 matches hold 3 words, all b; chance gives 1.2.
    let likelihood = 2.0 * (3.0 * (3.0f64 / 1.2).ln() + (1.0f64 / 2.8).ln() + 6.0 * (6.0f64 / 4.2).ln());
    for (measure, expected) in
        [("logdice", 14.0), ("mi", 2.5f64.log2()), ("t-score", 1.8 / 3f64.sqrt()), ("ll", likelihood)]
    {
        for filter in [&[][..], &["--where", "file=small.conllu"]] {
            let rows = workspace
                .json(&[&["collocates", "x", "--window", "1", "--measure", measure], filter].concat());
            assert_eq!(
                (rows.len(), &rows[0]["collocate"], &rows[0]["frequency"]),
                (1, &"b".into(), &4.into())
            );
            assert!((rows[0]["score"].as_f64().unwrap() - expected).abs() < 1e-9, "{measure}");
        }
    }
}

#[test]
fn a_batch_gives_one_line_for_each_line() {
    let (workspace, batch) = (news(), "\u{feff}fin\r\n[word=\r\n\r\ncuchara");
    let lines = json_lines(&workspace.pipe(&["count", "--batch", "-", "--format", "json"], batch));
    assert_eq!(
        lines.iter().map(|line| line["count"].as_u64()).collect::<Vec<_>>(),
        [Some(3), None, None, Some(2)]
    );
    assert!(lines[1]["error"].as_str().unwrap().starts_with("column 7"));
    for command in ["count", "find", "freq", "collocates", "sketch", "triples", "attach"] {
        for format in ["table", "tsv", "csv", "json"] {
            assert_eq!(
                workspace.pipe(&[command, "--batch", "-", "--format", format], batch).lines().count(),
                4
            );
        }
    }
}

#[test]
fn csv_keeps_formulas_as_text() {
    let words = "=1+1/=/SYM +2/+/SYM -3/-/SYM @a/@/SYM \"b,c\"/b/X";
    let workspace = Workspace::indexing("signs.conllu", &conllu(&[words]), &[]);
    let expected = "\u{feff}word,count,per_million\r\n\"\"\"b,c\"\"\",1,200000\r\n'+2,1,200000\r\n'-3,1,200000\r\n'=1+1,1,200000\r\n'@a,1,200000\r\n";
    assert_eq!(workspace.run(&["freq", "[]", "--format", "csv"]), expected);
    assert!(workspace.run(&["find", "<s> []", "--format", "csv"]).contains(",'=1+1,\"' +2 -3"));
}

#[test]
fn what_cannot_be_answered_is_refused_with_its_cause() {
    let workspace = news();
    let cases = [
        ("[pos=\"NC\"]", "the tags are ADJ"),
        ("[lema=\"ver\"]", "no attribute `lema`"),
        ("\"fin\" \"?\"", "column 7 of the query: this is not a regular expression"),
        ("\"(\\w{99}){99}\"", "too large"),
        ("([]{500}){500}", "from 1 to 1024 words"),
        ("\"a\" </s> <s> \"b\"", "no match crosses a sentence"),
    ];
    for (query, cause) in cases {
        assert!(workspace.messages(&["count", query], 1).contains(cause), "{query}");
    }
    assert!(workspace.messages(&["count", "[] []", "--timeout", "0"], 1).contains("--timeout"));
    assert!(workspace.messages(&["find", "fin", "-n", "999999"], 2).contains("at most 100000 lines"));
}
