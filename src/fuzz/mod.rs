//! What the fuzz targets in `tests/fuzz` run. Each function takes any bytes, and panics only if
//! acervo has a fault. The tests run them on the seeds and findings in `tests/data/fuzz`.

mod index;
mod text;

pub use index::{blocks, cql, segment};
pub use text::{conllu, documents, grammar, trees, vertical};

const SAMPLE: &str = include_str!("../../scripts/sample.txt");

#[test]
fn every_seed_and_finding_passes() {
    let targets = [blocks, conllu, cql, documents, grammar, segment, trees, vertical];
    let names = ["blocks", "conllu", "cql", "documents", "grammar", "segment", "trees", "vertical"];
    for (name, target) in names.into_iter().zip(targets) {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/fuzz").join(name);
        let files: Vec<_> = folder.read_dir().unwrap().map(|file| file.unwrap().path()).collect();
        assert!(!files.is_empty(), "{name}");
        for file in files {
            println!("{}", file.display());
            target(&std::fs::read(file).unwrap());
        }
    }
}
