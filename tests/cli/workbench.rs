//! The workbench's commands. `src/api/tests` holds their figures against naive references.

use crate::serve::{Server, response, run};
use crate::workspace::Workspace;

fn dated() -> Workspace {
    Workspace::indexing("corpus.jsonl", &include_str!("../data/served.jsonl").repeat(3), &[])
}

#[test]
fn a_saved_subcorpus_outlasts_changes_and_narrows_other_filters() {
    let workspace = dated();
    let count = |flags: &str| {
        run(&workspace, &format!("count cuchara --format tsv {flags}"))
            .lines()
            .nth(1)
            .unwrap()
            .split('\t')
            .nth(1)
            .unwrap()
            .to_owned()
    };
    assert!(run(&workspace, "subcorpus early --where year=..2001").contains("year=..2001"));
    workspace.write("more.jsonl", r#"{"year": 1999, "text": "Otra cuchara."}"#);
    run(&workspace, "add more.jsonl");
    run(&workspace, "verify");
    assert_eq!(
        [
            count("--where @early"),
            count("--where @early --where year=1999..2002"),
            count("--where @early --where year=1999")
        ],
        ["10", "10", "1"]
    );
    assert!(workspace.messages(&["count", "a", "--where", "@late"], 2).contains("the index has early"));
    assert!(workspace.messages(&["subcorpus", "loop", "--where", "@early"], 2).contains("defined by fields"));
    assert!(workspace.messages(&["count", "a", "--where", "year~("], 2).contains("not a regular expression"));
    assert!(workspace.json(&["subcorpus", "--remove", "early"]).is_empty());
}

#[test]
fn good_examples_are_whole_short_and_distinct() {
    let sentences = [
        "vino 3 % (art. 12, § 4): véase HTTP://X.",
        "Pero esto se lo dijo él al vino.",
        "El vino, que el viejo dueño de la casa guardaba en la bodega desde el final de la guerra, y que nadie de la familia quiso probar en tantos años, estaba agrio.",
        "El abuelo bebe un vaso de vino con la comida.",
        "El abuelo bebe un vaso de vino con la cena.",
        "Los vecinos compran el vino en una tienda del pueblo.",
    ];
    let workspace = Workspace::indexing("a.txt", &sentences.join("\n\n"), &[]);
    let lines = workspace.fields(&["find", "vino", "--sort", "good"], &["left", "match", "right"]);
    let starts: Vec<&str> = lines.iter().map(|line| line.split_whitespace().next().unwrap()).collect();
    assert_eq!(starts, ["El", "Los", "Pero", "El", "vino"], "{lines:?}");
    assert!(lines[0].ends_with("comida."));
}

#[test]
fn a_sketch_is_blocks_to_read_and_rows_to_save() {
    let workspace = dated();
    let table = run(&workspace, "sketch beber");
    assert!(
        table.starts_with("beber (verb), 12 times")
            && table.contains("\nobjects of beber\n")
            && table.contains("bebe agua"),
        "{table}"
    );
    assert!(
        run(&workspace, "sketch beber --format tsv").starts_with("lemma\trelation\tpartner\tcount\tscore\n")
    );
    assert!(!run(&workspace, "sketch beber --format json").contains("phrase"));
    assert_eq!(workspace.fields(&["sketch", "comer", "--relation", "con"], &["relation"]), ["con"; 3]);
    assert!(run(&workspace, "compare beber tomar").contains("objects of beber/tomar"));
    for command in [&["sketch", "beber", "tomar"][..], &["compare", "beber tomar", "comer"]] {
        assert!(workspace.messages(command, 1).contains("`beber tomar` is not"));
    }
}

#[test]
fn a_row_that_the_sample_misses_gets_its_phrase_too() {
    let text = "Bebe agua.\n".repeat(3100) + "Bebe un zumo.\nBebe con Juan Pérez.\n";
    let table = run(&Workspace::indexing("a.txt", &text, &["--input-format", "lines"]), "sketch beber/v");
    assert!(table.contains("  bebe un zumo\n") && table.contains("  Bebe con Juan Pérez\n"), "{table}");
}

#[test]
fn whole_results_are_streamed_by_the_command_and_the_server() {
    let workspace = dated();
    let server = Server::start(&workspace, "");
    for (command, route) in [
        ("find []", "find/export?query=%5B%5D"),
        ("triples * * *", "triples/export?head=*&relation=*&dependent=*"),
    ] {
        let sorted = |flags: &str| {
            let mut lines: Vec<String> = run(&workspace, &format!("{command} --format csv {flags}"))
                .lines()
                .map(String::from)
                .collect();
            lines.sort();
            lines
        };
        let all = sorted("--all");
        assert!(all.len() > 50 && all == sorted("-n 99999"));
        let (status, body) = response(server.send(&format!("GET /v1/{route}"), "", ""));
        assert_eq!((status, body.lines().filter(|line| line.contains(',')).count()), (200, all.len()));
    }
    let rows = run(&workspace, "sketch comer --format csv -n 999 --prepositions 999").lines().count();
    let sketch = response(server.send("GET /v1/sketch/export?word=comer&limit=1", "", "")).1;
    assert!(rows > 8 && sketch.lines().filter(|line| line.contains(',')).count() == rows, "{sketch}");
    for route in [
        "freq/export?query=%5B%5D",
        "collocates/export?query=con&min_count=1",
        "words/export?by=lemma",
        "ngrams/export?length=2",
        "keywords/export?where=year%3D2001",
        "keywords/export?where=year%3D2001&terms=true",
        "compare/export?word=beber&other=tomar",
    ] {
        let (status, body) = response(server.send(&format!("GET /v1/{route}&limit=1"), "", ""));
        assert!(
            status == 200 && body.lines().filter(|line| line.contains(',')).count() > 3,
            "{route}: {body}"
        );
    }
    assert_eq!(response(server.send("GET /v1/find/export?query=%5Bx%3D", "", "")).0, 400);
}

#[test]
fn a_line_opens_to_its_paragraph() {
    let paragraph = |number: usize| format!("Vino el día {number}. Trajo un gato. Se fue pronto.");
    let paragraphs: Vec<String> = (10..40).map(paragraph).collect();
    let text = paragraphs.chunks(7).map(|document| document.join("\n")).collect::<Vec<_>>().join("\n\n");
    let workspace = Workspace::indexing("a.txt", &text, &["--input-format", "lines"]);
    let shown = |position: &str, flags: &[&str]| {
        let line = &workspace.json(&[&["show", position], flags].concat())[0];
        ["left", "match", "right"].map(|part| line[part].as_str().unwrap()).concat()
    };
    for is_upgraded in [false, true] {
        if is_upgraded {
            run(&workspace, "upgrade");
        }
        for word in ["vino", "pronto"] {
            let positions = workspace.fields(&["find", word, "-n", "99"], &["position"]);
            for number in [0, 6, 7, 21, 29] {
                assert_eq!(shown(&positions[number], &[]), paragraphs[number]);
            }
        }
    }
    assert_eq!(shown("10", &["--context", "2"]), "gato. Se fue pronto. Vino el");
}

#[test]
fn keywords_take_another_index() {
    let workspace = dated();
    workspace.write("law.txt", "La ley es la ley.");
    run(&workspace, "build law.txt -o law");
    let rows = workspace.fields(
        &["keywords", "-i", "law", "--reference", "index", "-n", "1"],
        &["item", "count", "reference_count"],
    );
    assert_eq!(rows, ["ley 2 0"]);
    workspace.messages(&["keywords"], 2);
}

#[test]
fn only_the_own_page_or_a_program_makes_a_corpus_and_only_inside_the_folder() {
    let workspace = dated();
    let post = |server: &Server, step: &str, headers: &str, body: &str| {
        let headers = format!("{headers}Content-Length: {}\r\n", body.len());
        response(server.send(&format!("POST /v1/corpora/{step}"), &headers, body)).0
    };
    let (own, upload) = ("X-Acervo: 1\r\n", "upload?corpus=mine&file=a.txt");
    assert_eq!(post(&Server::start(&workspace, ""), upload, own, "Hola."), 403);
    assert_eq!(
        post(&Server::start(&workspace, "--corpora all --allow-host corpus.example"), upload, own, "Hola."),
        403
    );
    workspace.write("token", "0123456789abcdef");
    assert_eq!(
        post(&Server::start(&workspace, "--corpora all --token-file token"), upload, own, "Hola."),
        401
    );

    let server = Server::start(&workspace, "--corpora all --max-upload 1K");
    assert_eq!(post(&server, upload, "", "Hola."), 403);
    for header in
        ["Origin: http://localhost:1", "Origin: null", "Sec-Fetch-Site: same-site", "Host: other.example"]
    {
        assert_eq!(post(&server, upload, &format!("{own}{header}\r\n"), "Hola."), 403, "{header}");
    }
    for names in [
        "corpus=..&file=a",
        "corpus=a%2Fb&file=a",
        "corpus=&file=a",
        "corpus=a&file=..%2Fa",
        "corpus=a&file=%2Fa",
        "corpus=a&file=..",
        "corpus=a",
    ] {
        assert_eq!(post(&server, &format!("upload?{names}"), own, "Hola."), 400, "{names}");
    }
    assert_eq!(post(&server, upload, own, &"a ".repeat(600)), 413);
    assert_eq!(post(&server, "build?corpus=mine", own, ""), 400);
    assert!(workspace.files("all").is_empty());
    let get = |path: &str| response(server.send(&format!("GET {path}"), "", ""));
    assert_eq!(get("/c/..%2Findex/v1/info").0, 404);

    let made = |name: &str, state: &str| {
        assert_eq!(post(&server, &format!("build?corpus={name}"), own, ""), 200);
        crate::serve::eventually(state, || {
            get("/v1/corpora").1.contains(&format!(r#""name":"{name}","state":"{state}""#))
        });
    };
    assert_eq!(post(&server, upload, own, "El gato come."), 200);
    made("mine", "ready");
    assert!(get("/c/mine/v1/count?query=gato").1.starts_with(r#"{"count":1,"#));
    assert_eq!(post(&server, upload, own, "Otro."), 400);

    let packed = zstd::encode_all("Hola y adiós.\n".repeat(200).as_bytes(), 1).unwrap();
    let headers = format!("{own}Content-Length: {}\r\n", packed.len());
    let mut stream = server.send("POST /v1/corpora/upload?corpus=packed&file=a.txt.zst", &headers, "");
    std::io::Write::write_all(&mut stream, &packed).unwrap();
    assert_eq!(response(stream).0, 200);
    made("packed", "failed");
    assert!(
        get("/v1/corpora").1.contains("--max-upload")
            && workspace.files("all").iter().all(|file| file.starts_with("all/mine"))
    );
}
