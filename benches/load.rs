//! Load on a server that it starts on loopback, with the index in `ACERVO_INDEX`. It ends by itself.
//!
//!     ACERVO_INDEX=es.idx cargo bench --bench load

use std::error::Error;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use acervo::{Index, Method};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use rayon::prelude::*;
use serde_json::{Value, json};

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

const CONNECTIONS: usize = 64;
const CASES: usize = 20_000;
const BATCH: usize = 1_000;
const MIXED: usize = 100_000;
const ROUNDS: usize = 5;

struct Server(Child, String);

impl Server {
    fn start() -> Outcome<Server> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_acervo"));
        let mut child =
            command.args(["serve", "--port", "0", "--no-token"]).stderr(Stdio::piped()).spawn()?;
        let mut line = String::new();
        BufReader::new(child.stderr.as_mut().ok_or("no pipe")?).read_line(&mut line)?;
        let address = line.rsplit_once("http://").ok_or(line.as_str())?.1.trim_end_matches(['/', '\n']);
        Ok(Server(child, address.into()))
    }

    fn connect(&self) -> Outcome<Connection> {
        let stream = TcpStream::connect(&self.1)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(Duration::from_secs(60)))?;
        Ok(Connection(BufReader::new(stream)))
    }

    fn megabytes(&self) -> Outcome<String> {
        let metrics = String::from_utf8(self.connect()?.exchange(&get("metrics", &[]))?.1)?;
        let bytes = metrics.lines().find_map(|line| line.strip_prefix("acervo_memory_bytes ")?.parse().ok());
        Ok(bytes.map_or("unknown".into(), |bytes: u64| (bytes >> 20).to_string()))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// Lighter than an HTTP library, since the client shares its cores with the server.
struct Connection(BufReader<TcpStream>);

impl Connection {
    /// Whether the status is 200, and the body.
    fn exchange(&mut self, request: &str) -> Outcome<(bool, Vec<u8>)> {
        self.0.get_mut().write_all(request.as_bytes())?;
        let mut head = String::new();
        while self.0.read_line(&mut head)? > 2 {}
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut body = vec![0; length.ok_or("the connection closed")?.parse()?];
        self.0.read_exact(&mut body)?;
        Ok((head.starts_with("HTTP/1.1 200"), body))
    }
}

fn get(route: &str, fields: &[(&str, &str)]) -> String {
    let pair =
        |(name, value): &(&str, &str)| format!("{name}={}", utf8_percent_encode(value, NON_ALPHANUMERIC));
    let query: Vec<String> = fields.iter().map(pair).collect();
    format!("GET /v1/{route}?{} HTTP/1.1\r\nHost: localhost\r\n\r\n", query.join("&"))
}

fn post(route: &str, body: &Value) -> String {
    let body = body.to_string();
    format!("POST /v1/{route} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

#[derive(Default)]
struct Run {
    times: Vec<Duration>,
    failures: usize,
    seconds: f64,
}

impl Run {
    /// Sends each request once, with one at a time on each connection.
    fn add(&mut self, server: &Server, requests: &[String], connections: usize) -> Outcome<()> {
        let connections = (0..connections).map(|_| server.connect()).collect::<Outcome<Vec<_>>>()?;
        let (next, failures, began) = (AtomicUsize::new(0), AtomicUsize::new(0), Instant::now());
        let send = |mut connection: Connection| -> Outcome<Vec<Duration>> {
            let mut times = Vec::new();
            while let Some(request) = requests.get(next.fetch_add(1, Ordering::Relaxed)) {
                let sent = Instant::now();
                let (is_good, body) = connection.exchange(request)?;
                times.push(sent.elapsed());
                if !is_good || memchr::memmem::find(&body, br#"{"error":"#).is_some() {
                    failures.fetch_add(1, Ordering::Relaxed);
                }
            }
            Ok(times)
        };
        std::thread::scope(|scope| -> Outcome<()> {
            let threads: Vec<_> = connections.into_iter().map(|one| scope.spawn(|| send(one))).collect();
            for thread in threads {
                self.times.extend(thread.join().map_err(|_| "a client panicked")??);
            }
            Ok(())
        })?;
        self.seconds += began.elapsed().as_secs_f64();
        self.failures += failures.into_inner();
        Ok(())
    }

    /// Prints a row of the table, and gives the requests a second.
    fn report(&mut self, name: &str) -> f64 {
        self.times.sort();
        let (count, failures) = (self.times.len(), self.failures);
        let [p50, p99] = [50, 99].map(|percent| self.times[count * percent / 100].as_secs_f64() * 1e3);
        let rate = count as f64 / self.seconds;
        println!("| {name} | {count} | {rate:.0} | {p50:.3} | {p99:.3} | {failures} |");
        rate
    }
}

/// Verb, noun, preposition and noun, from the corpus's commoner triples in a fixed, shuffled order.
fn cases(index: &Index) -> Outcome<Vec<[String; 4]>> {
    let mut rows = index.triples(["*", "*", "*"], 20 * CASES)?;
    rows.retain(|row| [&row.head, &row.dependent].iter().all(|word| word.chars().all(char::is_lowercase)));
    rows.sort_by_cached_key(|row| crc32fast::hash(format!("{row:?}").as_bytes()));
    let having = |relations: &[&str]| -> Vec<_> {
        rows.iter().filter(|row| relations.contains(&row.relation.as_str())).collect()
    };
    let (objects, phrases) = (having(&["OBJ"]), having(&["de", "en", "con", "a", "por", "para"]));
    let pairs = objects.iter().cycle().zip(phrases.iter().cycle()).take(CASES);
    Ok(pairs.map(|(a, b)| [&a.head, &a.dependent, &b.relation, &b.dependent].map(String::clone)).collect())
}

fn lookup([verb, object, ..]: &[String; 4]) -> String {
    get("triples/count", &[("head", verb), ("relation", "OBJ"), ("dependent", object)])
}

fn attachment([verb, noun1, preposition, noun2]: &[String; 4]) -> Value {
    json!({ "verb": verb, "noun1": noun1, "preposition": preposition, "noun2": noun2 })
}

/// Of 20 requests, 8 are lookups, 5 attachments, 2 counts, and one each of the other five kinds.
fn mixed(number: usize, case: &[String; 4]) -> String {
    let [verb, noun1, preposition, noun2] = case;
    let text = format!("Quiso {verb} {noun1} {preposition} {noun2}, pero no pudo.");
    match number % 20 {
        0..8 => lookup(case),
        8..13 => post("attach", &attachment(case)),
        13..15 => get("count", &[("query", &format!("{noun1} {preposition} {noun2}"))]),
        15 => get("find", &[("query", noun2)]),
        16 => get("sketch", &[("word", noun1)]),
        17 => get("triples", &[("head", verb), ("relation", preposition), ("dependent", "*")]),
        18 => post("tag", &json!({ "text": text })),
        _ => post("parse", &json!({ "text": text })),
    }
}

fn main() -> Outcome<()> {
    let Some(root) = std::env::var_os("ACERVO_INDEX") else {
        eprintln!("set ACERVO_INDEX to the index to measure");
        return Ok(());
    };
    let index = Index::open(root)?;
    let (cases, server) = (cases(&index)?, Server::start()?);
    if cases.is_empty() {
        return Err("the index has too few triples".into());
    }
    let (health, lookups): (Vec<_>, Vec<_>) =
        cases.iter().map(|case| (get("health", &[]), lookup(case))).unzip();
    let batch = |cases: &[_]| {
        post("attach/batch", &json!({ "items": cases.iter().map(attachment).collect::<Value>() }))
    };
    let batches: Vec<_> = cases.chunks(BATCH).map(batch).collect();
    let in_library = || -> Outcome<f64> {
        let began = Instant::now();
        cases.par_iter().try_for_each(|case| {
            index
                .attach(case.each_ref().map(String::as_str), Method::default())
                .map(|found| drop(black_box(found)))
        })?;
        Ok(began.elapsed().as_secs_f64())
    };

    // What is compared takes turns, so that a busy moment of the machine falls on both sides.
    let loads = [(&health, CONNECTIONS), (&lookups, CONNECTIONS), (&lookups, 1), (&batches, 1)];
    let (mut runs, mut library_seconds): ([Run; 4], _) = Default::default();
    for round in 0..=ROUNDS {
        if round == 1 {
            (runs, library_seconds) = (Default::default(), 0.0);
        }
        for (run, (requests, connections)) in runs.iter_mut().zip(loads) {
            run.add(&server, requests, connections)?;
        }
        library_seconds += in_library()?;
    }
    println!("| Load | Requests | A second | p50, ms | p99, ms | Failures |\n|---|--:|--:|--:|--:|--:|");
    let health_rate = runs[0].report("Health, 64 connections");
    let lookup_rate = runs[1].report("Triple lookups, 64 connections");
    runs[2].report("Triple lookups, 1 connection");
    let batch_rate = runs[3].report("Batches of 1,000 attachments, 1 connection") * BATCH as f64;

    // The same requests come five times, so memory that grows after the first fifth is not a cache filling.
    let requests: Vec<_> = (0..MIXED).map(|number| mixed(number, &cases[number % CASES])).collect();
    let (mut run, mut memory) = (Run::default(), Vec::new());
    for part in requests.chunks(MIXED / 10) {
        run.add(&server, part, CONNECTIONS)?;
        memory.push(server.megabytes()?);
    }
    run.report("Mixed, 64 connections");

    let library_rate = (ROUNDS * CASES) as f64 / library_seconds;
    println!("\nTriple lookups: {:.0}% of the health route's rate", 100.0 * lookup_rate / health_rate);
    let share = 100.0 * batch_rate / library_rate;
    println!(
        "Batched attach: {batch_rate:.0} a second, {share:.0}% of the library's {library_rate:.0} on all cores"
    );
    println!("Server's memory after each tenth of the mixed run, MiB: {}", memory.join(" "));
    if runs.iter().chain([&run]).any(|run| run.failures > 0) {
        Err("some requests failed".into())
    } else {
        Ok(())
    }
}
