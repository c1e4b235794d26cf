//! The Rust side of `binding.py`: for each line of standard input, the median microseconds of that library call.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use acervo::{FindOptions, Index, Method, SketchOptions};

fn median<T>(call: impl Fn() -> acervo::Result<T>) -> acervo::Result<f64> {
    let (began, mut times) = (Instant::now(), Vec::new());
    while times.len() < 7 || began.elapsed() < Duration::from_millis(30) {
        let start = Instant::now();
        black_box(call()?);
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[times.len() / 2].as_secs_f64() * 1e6)
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(root) = std::env::var_os("ACERVO_CALLS") else {
        eprintln!("benches/binding.py runs this");
        return Ok(());
    };
    let index = Index::open(root)?;
    for line in std::io::stdin().lines() {
        let line = line?;
        let micros = match line.split('\t').collect::<Vec<_>>()[..] {
            ["count", query] => median(|| index.count(query)),
            ["triple_count", head, relation, word] => median(|| index.triple_count([head, relation, word])),
            ["attach", a, b, c, d] => median(|| index.attach([a, b, c, d], Method::default())),
            ["find", query] => median(|| index.find(query, &FindOptions::default())),
            ["sketch", word] => median(|| index.sketch(word, &SketchOptions::default())),
            _ => return Err(format!("there is no call `{line}`").into()),
        };
        println!("{}", micros?);
    }
    Ok(())
}
