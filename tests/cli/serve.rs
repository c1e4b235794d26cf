//! `acervo serve`: the same values as the command line, its limits, and its life.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::workspace::Workspace;

const CORPUS: &str = include_str!("../data/served.jsonl");

pub fn run(workspace: &Workspace, arguments: &str) -> String {
    workspace.run(&shlex::split(arguments).unwrap().iter().map(String::as_str).collect::<Vec<_>>())
}

fn indexed(copies: usize) -> Workspace {
    Workspace::indexing("corpus.jsonl", &CORPUS.repeat(copies), &["--segment-size", "64K"])
}

/// The index that the routes' examples are written for, with every model.
pub fn with_models() -> Workspace {
    let workspace = indexed(10);
    workspace.run(&["learn", "--wordnet", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/wordnet")]);
    workspace
}

pub fn eventually(what: &str, condition: impl Fn() -> bool) {
    let mut turns = (0..1500).inspect(|_| std::thread::sleep(Duration::from_millis(20)));
    assert!(turns.any(|_| condition()), "never: {what}");
}

pub fn response(mut stream: TcpStream) -> (u16, String) {
    let mut text = String::new();
    stream.read_to_string(&mut text).unwrap();
    (text[9..12].parse().unwrap(), text.split_once("\r\n\r\n").unwrap().1.into())
}

pub struct Server {
    child: Child,
    log: BufReader<ChildStderr>,
    address: String,
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

impl Server {
    pub fn start(workspace: &Workspace, flags: &str) -> Server {
        let mut command = Command::new(env!("CARGO_BIN_EXE_acervo"));
        command.current_dir(workspace.path("")).env_remove("ACERVO_TOKEN");
        command.args(format!("serve -i index --port 0 {flags}").split_whitespace());
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut server =
            Server { log: BufReader::new(child.stderr.take().unwrap()), child, address: "".into() };
        server.address =
            server.logged().split_once("http://").unwrap().1.trim_end_matches(['/', '\n']).into();
        server
    }

    fn logged(&mut self) -> String {
        let mut line = String::new();
        self.log.read_line(&mut line).unwrap();
        line
    }

    /// Sends `GET /path`, further headers, and the start of a body.
    pub fn send(&self, request: &str, headers: &str, body: &str) -> TcpStream {
        let host = if headers.contains("Host:") { "" } else { "Host: localhost\r\n" };
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let text = format!("{request} HTTP/1.1\r\n{host}Connection: close\r\n{headers}\r\n{body}");
        stream.write_all(text.as_bytes()).unwrap();
        stream
    }

    fn begin(&self, route: &str, body: &Value) -> TcpStream {
        let body = body.to_string();
        self.send(&format!("POST /v1/{route}"), &format!("Content-Length: {}\r\n", body.len()), &body)
    }

    pub fn post(&self, route: &str, body: &Value) -> (u16, Value) {
        let (status, text) = response(self.begin(route, body));
        (status, serde_json::from_str(&text).unwrap())
    }

    fn get(&self, target: &str) -> (u16, Value) {
        let (status, text) = response(self.send(&format!("GET /v1/{target}"), "", ""));
        (status, serde_json::from_str(&text).unwrap())
    }

    fn has_metric(&self, wanted: &str) -> bool {
        response(self.send("GET /metrics", "", "")).1.lines().any(|line| line == wanted)
    }

    fn wait_for_requests(&self, number: usize) {
        let metric = format!("acervo_requests_in_flight {number}");
        eventually(&metric, || self.has_metric(&metric));
    }

    /// The answer, once it is seen to be the same by GET, by POST and in a batch.
    pub fn ask(&self, route: &str, question: &Value) -> Value {
        let (status, answer) = self.post(route, question);
        assert_eq!(status, 200, "{route}: {answer}");
        let mut pairs = Vec::new();
        for (name, value) in question.as_object().unwrap() {
            for value in value.as_array().cloned().unwrap_or_else(|| vec![value.clone()]) {
                let text = value.as_str().map_or(value.to_string(), String::from);
                let encoded: String = text.bytes().map(|byte| format!("%{byte:02X}")).collect();
                pairs.push(format!("{name}={encoded}"));
            }
        }
        assert_eq!(self.get(&format!("{route}?{}", pairs.join("&"))).1, answer, "{route}");
        let batch = self.post(&format!("{route}/batch"), &json!({ "items": [question, question] })).1;
        assert_eq!(batch, json!({ "results": [answer, answer] }), "{route}");
        answer
    }
}

fn code((status, body): (u16, Value)) -> String {
    format!("{status} {}", body["code"].as_str().unwrap_or("ok"))
}

/// The objects at a path of list fields such as `relations.partners`, or the answer itself.
fn rows(answer: &Value, path: &str) -> Vec<Value> {
    let step =
        |rows: Vec<Value>, name| rows.iter().flat_map(|row| row[name].as_array().unwrap().clone()).collect();
    path.split_terminator('.').fold(vec![answer.clone()], step)
}

/// The command, the route, its question, and where the answer has the command's rows.
const SAME: &str = r#"
info | info | {} |
count 'comer con' --lemma --where year=2001 | count | {"query":"comer con","lemma":true,"where":["year=2001"]} |
find con -n 3 --offset 2 --context 2 | find | {"query":"con","limit":3,"offset":2,"context":2} | lines
find el --sample 4 --seed 9 --sentence | find | {"query":"el","sample":4,"seed":9,"sentence":true} | lines
freq '[pos="NOUN"]' --by lemma,year -n 5 | freq | {"query":"[pos=\"NOUN\"]","by":["lemma","year"],"limit":5} | rows
collocates come --window 3 --left 1 --by word --measure t-score --min-count 1 | collocates | {"query":"come","window":3,"left":1,"by":"word","measure":"t-score","min_count":1} | rows
triples comer con * -n 2 | triples | {"head":"comer","relation":"con","dependent":"*","limit":2} | rows
triples beber OBJ * --count | triples/count | {"head":"beber","relation":"OBJ","dependent":"*"} |
triples comer con * --count --table patterns | triples/count | {"head":"comer","relation":"con","dependent":"*","table":"patterns"} |
triples comer con cuchara --examples | triples/examples | {"head":"comer","relation":"con","dependent":"cuchara"} | rows
sketch come -n 2 --class verb | sketch | {"word":"come","limit":2,"class":"verb"} | relations.partners
similar agua --limit 2 | similar | {"word":"agua","limit":2} | rows
similar agua leche | similar/pair | {"word":"agua","other":"leche"} |
prefers comer con --by summed | prefers | {"word":"comer","relation":"con","by":"summed"} | rows
frames trasladar --examples 2 | frames | {"word":"trasladar","examples":2} | frames
frames trasladar --actants --drop OBJ --min-share 0.1 | frames/actants | {"word":"trasladar","drop":["OBJ"],"min_share":0.1} | actants
frames --variants 'Trasladó la oficina a la plaza.' | frames/variants | {"text":"Trasladó la oficina a la plaza."} | rows.variants
attach come sopa con cuchara | attach | {"verb":"come","noun1":"sopa","preposition":"con","noun2":"cuchara","explain":true} |
attach bebe café con leche --method s2 | attach | {"verb":"bebe","noun1":"café","preposition":"con","noun2":"leche","method":"s2","explain":true} |
parse text.txt --trace | parse | {"text":"Quiso decírselo. Come sopa con cuchara.","trace":true} | rows
parse text.txt --grammar diluct | parse | {"text":"Quiso decírselo. Come sopa con cuchara.","grammar":"diluct"} | rows"#;

#[test]
fn every_route_gives_the_values_of_the_command_line() {
    let (workspace, text) = (with_models(), "Quiso decírselo. Come sopa con cuchara.");
    workspace.write("text.txt", text);
    let server = Server::start(&workspace, "");
    for case in SAME.trim().lines() {
        let [arguments, route, question, path] = case.split('|').map(str::trim).collect::<Vec<_>>()[..]
        else {
            panic!("{case}")
        };
        let served = rows(&server.ask(route, &serde_json::from_str(question).unwrap()), path);
        let printed = run(&workspace, &format!("{arguments} --format json"));
        assert!(!served.is_empty() && served.len() == printed.lines().count(), "{case}: {served:?}");
        for (served, line) in served.iter().zip(printed.lines()) {
            let mut printed: Value = serde_json::from_str(line).unwrap();
            printed["values"] = json!([printed["lemma"], printed["year"]]);
            for (name, value) in served.as_object().unwrap() {
                assert_eq!(value, &printed[name], "{name} of {case}");
            }
        }
    }

    let tagged = rows(&server.ask("tag", &json!({ "text": text, "conllu": true })), "rows");
    let conllu: String = tagged.iter().map(|sentence| sentence["conllu"].as_str().unwrap()).collect();
    let printed = run(&workspace, "tag text.txt");
    assert!(printed.lines().filter(|line| !line.starts_with('#')).eq(conllu.lines()));
    let again = server.ask("tag", &json!({ "text": conllu, "input_format": "conllu", "conllu": true }));
    assert_eq!(rows(&again, "rows"), tagged);

    let senses = rows(&server.ask("senses", &json!({ "text": text })), "rows.words");
    let printed = run(&workspace, "senses text.txt");
    let printed: Vec<_> = printed.split("Sense=").skip(1).map(|rest| &rest[..10]).collect();
    assert_eq!(senses.iter().filter_map(|word| word["sense"].as_str()).collect::<Vec<_>>(), printed);
    assert_eq!(printed, ["00000010-n", "00000003-n"]);

    let entry = server.ask("lexicon", &json!({ "word": "beber", "words": 2 }));
    let served = [rows(&entry, "requirements"), rows(&entry, "senses")].concat();
    let printed = workspace.json(&["lexicon", "beber", "--words", "2"]);
    assert!(
        !served.is_empty()
            && served.iter().map(|row| &row["words"]).eq(printed.iter().map(|row| &row["words"]))
    );

    // Each copy of the corpus has "el café con leche" twice, and nothing is drunk "con leche".
    let heads =
        json!({ "heads": ["beber/v", "café/n"], "preposition": "con", "noun": "leche", "method": "s" });
    let ranked = rows(&server.ask("heads", &heads), "rows");
    assert_eq!(ranked[0], json!({ "head": "café/n", "position": 1, "score": 20.0 }));
    assert_eq!(ranked[1], json!({ "head": "beber/v", "position": 0, "score": 0.0 }));
}

#[test]
fn a_wrong_request_is_told_why() {
    let workspace = indexed(1);
    let server = Server::start(&workspace, "--max-batch 3 --max-body 300");
    for (target, expected, cause) in [
        ("count", "400 bad_request", "missing field `query`"),
        ("count?query=a&limt=1", "400 bad_request", "unknown field `limt`"),
        ("find?query=a&limit=10001", "400 bad_request", "limit: "),
        ("count?query=a%F1o", "400 bad_request", "UTF-8"),
        ("count?query=%5Bpos%3D", "400 bad_query", "column"),
        ("heads?heads=ver&preposition=de&noun=a", "400 bad_request", "/v, /n or /a"),
        (
            &format!("triples/count?head=a&dependent=b&relation=de{}", "_r".repeat(9000)),
            "400 bad_request",
            "200",
        ),
        ("sketch?word=zzz", "404 unknown_word", "zzz"),
        ("nothing", "404 no_route", "openapi"),
        ("count/batch", "405 wrong_method", "POST"),
        ("frames?word=comer", "409 missing_model", "acervo learn"),
    ] {
        let answer = server.get(target);
        assert!(answer.1["error"].as_str().unwrap().contains(cause), "{target}: {answer:?}");
        assert_eq!(code(answer), expected, "{target}");
    }
    let results =
        server.post("count/batch", &json!({ "items": [{ "query": "[" }, ["el"], { "query": "año" }] })).1;
    let results = rows(&results, "results");
    assert_eq!([&results[0]["code"], &results[1]["code"]], ["bad_query", "bad_request"]);
    assert_eq!(results[2]["count"], 1);
    assert_eq!(code(server.post("info/batch", &json!({ "items": [{}, {}, {}, {}] }))), "413 too_large");
    assert_eq!(code(server.post("tag", &json!({ "text": "a".repeat(300) }))), "413 too_large");
    let chunks = format!("12d\r\n{}\r\n0\r\n\r\n", " ".repeat(301));
    assert_eq!(response(server.send("POST /v1/tag", "Transfer-Encoding: chunked\r\n", &chunks)).0, 413);
    assert_eq!(server.post("tag", &json!({ "text": "BZh91AY&SY" })).0, 200);
    assert!(server.has_metric(r#"acervo_requests_total{route="count",status="400"} 4"#));
}

#[test]
fn an_error_names_a_field_as_the_face_spells_it() {
    let workspace = with_models();
    let server = Server::start(&workspace, "");
    for (command, flag, target, field) in [
        ("find el --context 201", "--context: ", "find?query=el&context=201", "context: "),
        (
            "frames comer --actants --min-share 2",
            "--min-share",
            "frames/actants?word=comer&min_share=2",
            "`min_share`",
        ),
    ] {
        assert!(workspace.attempt(&format!("{command} -i index"), "", 2).1.contains(flag), "{command}");
        let error = server.get(target).1["error"].to_string();
        assert!(error.contains(field) && !error.contains("--"), "{error}");
    }
    assert!(server.get("sketch?word=--limit").1["error"].to_string().contains("`--limit`"));
    // The server's quotas are not the command's.
    assert_eq!(workspace.json(&["find", "fin", "-n", "10001"]).len(), 10);
}

#[test]
fn only_those_it_is_meant_for_may_ask() {
    let workspace = indexed(1);
    let refusal =
        workspace.command(&["serve", "--host", "0.0.0.0"]).env_remove("ACERVO_TOKEN").output().unwrap();
    assert_eq!(refusal.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("--no-token"));

    workspace.write("token", "\u{feff}0123456789abcdef\r\n");
    let server = Server::start(&workspace, "--token-file token --allow-host corpus.example");
    let status = |path: &str, headers: &str| response(server.send(&format!("GET {path}"), headers, "")).0;
    let token = "Authorization: Bearer 0123456789abcdef\r\n";
    assert_eq!(
        ["/", "/v1/health", "/v1/info", "/metrics"].map(|path| status(path, "")),
        [200, 200, 401, 401]
    );
    assert_eq!(status("/v1/info", &token.replace('f', "g")), 401);
    assert_eq!(status("/v1/info", token), 200);
    assert_eq!(status("/v1/info", &format!("{token}Host: corpus.example:443\r\n")), 200);
    assert_eq!(status("/v1/info", &format!("{token}Host: other.example\r\n")), 403);
    assert_eq!(status("/v1/info", &format!("{token}Sec-Fetch-Site: cross-site\r\n")), 403);
}

#[test]
fn a_slow_request_holds_up_no_other_and_stops_when_its_client_leaves() {
    let workspace = indexed(200);
    let server =
        Server::start(&workspace, "--timeout 3600 --max-requests 2 --max-batch 200000 --max-body 20000000");
    // Each item reads the whole corpus, so that the batch would take many minutes.
    let item = json!({ "query": "[]{1,9}", "window": 100, "limit": 1 });
    let slow = server.begin("collocates/batch", &json!({ "items": vec![item; 100_000] }));
    server.wait_for_requests(1);
    for _ in 0..20 {
        assert_eq!(server.get("count?query=fin+de+a%C3%B1o").1["count"], 200);
    }
    let unfinished = server.send("POST /v1/count", "Content-Length: 9\r\n", "{");
    server.wait_for_requests(2);
    assert_eq!([code(server.get("info")), code(server.get("health"))], ["503 busy", "200 ok"]);
    drop((slow, unfinished));
    server.wait_for_requests(0);
    assert!(server.has_metric(r#"acervo_requests_total{route="collocates/batch",status="499"} 1"#));
}

#[test]
fn time_runs_out_for_a_query_and_for_a_body() {
    let workspace = indexed(1);
    let server = Server::start(&workspace, "--timeout 0");
    assert_eq!(code(server.get("count?query=el")), "422 timeout");
    assert_eq!(code(server.get("parse?text=Come")), "422 timeout");
    assert_eq!(response(server.send("POST /v1/count", "Content-Length: 9\r\n", "{")).0, 408);
}

#[test]
fn it_follows_the_index() {
    let workspace = indexed(1);
    let mut server = Server::start(&workspace, "");
    workspace.write("more.txt", "Otro fin de semana.");
    assert_eq!(server.get("count?query=fin").1["count"], 1);
    run(&workspace, "add more.txt");
    eventually("the added text", || server.get("count?query=fin").1["count"] == 2);
    run(&workspace, "build more.txt -o index --force");
    eventually("the new index", || server.get("count?query=cuchara").1["count"] == 0);

    workspace.write("index/manifest.json", "{");
    assert!((0..9).any(|_| server.logged().contains("still serving the index as it was")));
    assert_eq!(server.get("count?query=semana").1["count"], 1);
}

#[cfg(unix)]
#[test]
fn it_finishes_its_requests_on_sigterm() {
    let (workspace, body) = (indexed(1), r#"{"query":"cuchara"}"#);
    let mut server = Server::start(&workspace, "");
    let _idle = TcpStream::connect(&server.address).unwrap();
    let mut begun = server.send("POST /v1/count", &format!("Content-Length: {}\r\n", body.len()), &body[..5]);
    server.wait_for_requests(1);
    let kill = format!("kill -TERM {}", server.child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert!(server.logged().contains("finishing"));
    begun.write_all(&body.as_bytes()[5..]).unwrap();
    let (status, answer) = response(begun);
    assert!(status == 200 && answer.contains(r#""count":3,"#), "{answer}");
    assert!(server.child.wait().unwrap().success());
}

#[test]
fn a_client_that_has_closed_its_sending_side_gets_its_answer_however_long_that_takes() {
    let workspace = indexed(200);
    let server = Server::start(&workspace, "--timeout 1 --max-body 20000000 --max-batch 20000");
    let item = json!({ "query": "[]{1,9}", "window": 100, "limit": 1 });
    let slow = server.begin("collocates/batch", &json!({ "items": vec![item; 20_000] }));
    let mut kept_alive = TcpStream::connect(&server.address).unwrap();
    kept_alive.write_all(b"GET /v1/count?query=fin HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
    for (stream, expected) in [(slow, "timeout"), (kept_alive, r#""count":200"#)] {
        stream.shutdown(std::net::Shutdown::Write).unwrap();
        let (status, body) = response(stream);
        assert!(status == 200 && body.contains(expected), "{status} {body:.99}");
    }
}

#[test]
fn http_1_0_needs_no_host_and_an_allowed_host_may_have_a_port() {
    let workspace = indexed(1);
    let server = Server::start(&workspace, "--allow-host texts.example:444");
    for (version, host, expected) in [
        ("1.0", "", 200),
        ("1.1", "", 403),
        ("1.0", "Host: other.example\r\n", 403),
        ("1.1", "Host: TEXTS.example:444\r\n", 200),
        ("1.1", "Host: texts.example\r\n", 200),
        ("1.1", "Host: texts.example:445\r\n", 403),
    ] {
        let mut stream = TcpStream::connect(&server.address).unwrap();
        write!(stream, "GET /v1/health HTTP/{version}\r\n{host}Connection: close\r\n\r\n").unwrap();
        assert_eq!(response(stream).0, expected, "{version} {host}");
    }
    for host in ["https://texts.example", "texts.example:port", "a@texts.example", ""] {
        assert!(
            workspace
                .messages(&["serve", "--port=0", "--allow-host", host], 2)
                .contains("--allow-host takes")
        );
    }
}

#[test]
fn a_file_that_is_cut_short_under_the_server_is_named_until_it_is_restored() {
    let workspace = indexed(200);
    let server = Server::start(&workspace, "");
    let ask = || server.get("find?query=cuchara&limit=999");
    let right = ask();
    for name in ["vocabulary", "segment-000001.text", "segment-000000.directory"] {
        let path = workspace.path("index/generation-1").join(name);
        let sound = std::fs::read(&path).unwrap();
        for length in [0, sound.len() / 2, sound.len() - 9] {
            std::fs::File::options().write(true).open(&path).unwrap().set_len(length as u64).unwrap();
            let (status, body) = ask();
            assert!(
                status == 500 && body["error"].as_str().unwrap().contains(name),
                "{name} {length}: {body}"
            );
            std::fs::write(&path, &sound).unwrap();
            eventually("the restored file", || ask() == right);
        }
    }
}
