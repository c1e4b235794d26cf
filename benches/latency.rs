//! The warm cost of library calls on the index in `ACERVO_INDEX`, as JSON lines of microseconds.
//!
//!     cargo bench --bench latency                  # lookups, first pages and sketches
//!     cargo bench --bench latency -- QUERIES.tsv   # the count of each query in the second column
//!
//! A query of the class `random` is one of many: it is timed briefly, and also once in a pass over them all,
//! when the processor's caches do not hold it.

use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use acervo::{FindOptions, Index, Method, SketchOptions};
use serde_json::json;

const LOOKUPS: usize = 20_000;

/// The median time of a call in microseconds, after one call to warm up.
fn median<T>(call: impl FnMut() -> T) -> f64 {
    median_for(Duration::from_millis(200), call)
}

fn median_for<T>(time: Duration, mut call: impl FnMut() -> T) -> f64 {
    black_box(call());
    let (began, mut times) = (Instant::now(), Vec::new());
    while times.len() < 7 || began.elapsed() < time {
        let start = Instant::now();
        black_box(call());
        times.push(start.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e6
}

/// A `get` on the table of triples through RocksDB alone, of keys that are spread over all of it.
fn bare_get(root: &Path) -> Result<f64, Box<dyn Error>> {
    let manifest: serde_json::Value = serde_json::from_slice(&std::fs::read(root.join("manifest.json"))?)?;
    let table = root.join(manifest["index"]["tables"]["triples"].as_str().ok_or("no table of triples")?);
    let mut blocks = rocksdb::BlockBasedOptions::default();
    blocks.set_bloom_filter(10.0, false);
    blocks.set_block_cache(&rocksdb::Cache::new_lru_cache(256 << 20));
    let mut options = rocksdb::Options::default();
    options.set_block_based_table_factory(&blocks);
    let database = rocksdb::DB::open_for_read_only(&options, table, false)?;
    let keys = database.iterator(rocksdb::IteratorMode::Start).map(|row| row.map(|(key, _)| key));
    let mut keys = keys.step_by(499).take(LOOKUPS).collect::<Result<Vec<_>, _>>()?;
    keys.sort_by_key(|key| crc32fast::hash(key));
    Ok(median(|| keys.iter().filter(|key| matches!(database.get_pinned(key), Ok(Some(_)))).count())
        / keys.len() as f64)
}

fn lookups(index: &Index, root: &Path) -> Result<(), Box<dyn Error>> {
    let report = |name: &str, micros: f64| println!("{}", json!({ "name": name, "micros": micros }));
    let mut triples = index.triples(["*", "*", "*"], 50 * LOOKUPS)?;
    triples.sort_by_cached_key(|row| crc32fast::hash(format!("{row:?}").as_bytes()));
    let triples: Vec<[String; 3]> =
        triples.into_iter().take(LOOKUPS).map(|row| [row.head, row.relation, row.dependent]).collect();
    let all = || {
        triples
            .iter()
            .filter_map(|slots| index.triple_count(slots.each_ref().map(String::as_str)).ok())
            .sum::<u64>()
    };
    report("bare RocksDB get", bare_get(root)?);
    report("triple lookup by its three words", median(all) / triples.len() as f64);
    let phrases: Vec<_> =
        triples.iter().filter(|row| ["a", "con", "en", "por"].contains(&&*row[1])).collect();
    let objects = triples.iter().filter(|row| row[1] == "OBJ");
    let cases: Vec<[&str; 4]> =
        objects.zip(phrases).map(|(first, phrase)| [&*first[0], &first[2], &phrase[1], &phrase[2]]).collect();
    let all = || cases.iter().filter(|&&words| index.attach(words, Method::default()).is_ok()).count();
    report("default attachment, with its evidence", median(all) / cases.len().max(1) as f64);
    for word in ["de", "telescopio"] {
        report(&format!("first page of {word}"), median(|| index.find(word, &FindOptions::default())));
    }
    for word in ["tener", "artículo", "cuchara", "telescopio"] {
        report(&format!("sketch of {word}"), median(|| index.sketch(word, &SketchOptions::default())));
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(root) = std::env::var_os("ACERVO_INDEX").map(PathBuf::from) else {
        eprintln!("set ACERVO_INDEX to the index to measure");
        return Ok(());
    };
    let index = Index::open(&root)?;
    let Some(workload) = std::env::args().skip(1).find(|argument| !argument.starts_with('-')) else {
        return lookups(&index, &root);
    };
    let workload = std::fs::read_to_string(workload)?;
    let rows: Vec<_> = workload.lines().skip(1).filter_map(|row| row.split_once('\t')).collect();
    let counts = rows.iter().map(|&(_, query)| index.count(query)).collect::<Result<Vec<_>, _>>()?;
    let once = rows.iter().map(|&(_, query)| {
        let start = Instant::now();
        black_box(index.count(query).ok());
        start.elapsed().as_secs_f64() * 1e6
    });
    for ((&(class, query), count), once) in rows.iter().zip(counts).zip(once.collect::<Vec<_>>()) {
        let time = Duration::from_millis(if class == "random" { 1 } else { 200 });
        let (count, micros) = (count.count, median_for(time, || index.count(query)));
        println!(
            "{}",
            json!({ "class": class, "query": query, "count": count, "micros": micros, "once": once })
        );
    }
    Ok(())
}
