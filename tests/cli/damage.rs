//! Flipped bytes and truncated files.

use std::fs;

use acervo::{Class, Index, Method, Model, Preferring, SenseMethod, Tagger};
use clap::ValueEnum;

use crate::releases::fixture;
use crate::workspace::Workspace;

// These files are of format 1, whose blocks have no checksums. Any answer or error will do, but no panic or crash.

fn ask_the_text(index: &Index) {
    for query in ["de la", "[pos=\"VERB\"] []* \".*ta\" </s>", "sopa NEAR con", "[Number=\"Plur\"] del"] {
        let _ = (index.count(query), index.find(query, &Default::default()));
        let _ = (index.freq(query, &Default::default()), index.collocates(query, &Default::default()));
    }
    let _ = (index.info(), index.triples(["*", "*", "*"], 9), index.examples(["comer", "con", "cuchara"], 2));
    let _ = index.sketch("comer", &Default::default());
}

fn ask_the_models(index: &Index) {
    let _ = (index.count("[isa=\"bebida\"]"), index.count("[class=\"food|name\"]"));
    let _ = (index.similar("comer", 3), index.lexicon("comer", &Default::default()));
    let _ = (index.frames("comer", &Default::default()), index.actants("comer", &Default::default()));
    for &by in Preferring::value_variants() {
        let _ = (index.prefers("beber", ">", Some(by), 9), index.prefers("jugar", "con", Some(by), 9));
    }
    for &method in Method::value_variants() {
        let _ = index.attach(["comer", "sopa", "con", "leche"], method);
        let _ =
            index.rank_heads(&[(Class::Verb, "beber"), (Class::Noun, "vino")], ["con", "tenedor"], method);
    }
    let mut sentence = Tagger::new(Model::spanish()).tag("Beben el vino con una cuchara.").remove(0);
    let _ = (index.variants(&sentence, 3), index.synonyms(&sentence), index.similarity("agua", "vino"));
    for &method in SenseMethod::value_variants() {
        let _ = index.sense_tagger(method).map(|mut tagger| tagger.tag(&mut sentence));
    }
}

/// Damages each of the files that `is_wanted` in turn, in an index with every model.
fn survives_damage(is_wanted: impl Fn(&str) -> bool, questions: &[fn(&Index)]) {
    let workspace = Workspace::new();
    workspace.copy(&fixture(1).join("chunks"), "index");
    let files: Vec<String> = workspace.files("index").iter().map(|file| file.display().to_string()).collect();
    assert!(files.iter().any(|name| is_wanted(name)));
    for name in files.iter().filter(|name| is_wanted(name)) {
        let sound = fs::read(workspace.path(name)).unwrap();
        // RocksDB has checksums of its own. Our files are read in place, and need more tries.
        let places = if name.matches('/').count() > 2 { 2 } else { 60 };
        let flips = (0..sound.len()).rev().step_by(sound.len() / places + 1).map(|at| {
            let mut bytes = sound.clone();
            bytes[at] ^= [0x01, 0x80, 0xff][at % 3];
            bytes
        });
        for damaged in flips.chain((!sound.is_empty()).then(|| sound[..sound.len() / 2].to_vec())) {
            workspace.write(name, damaged);
            let faults = Index::verify(workspace.path("index")).unwrap_or_else(|error| vec![error]);
            assert!(matches!(&faults[..], [fault] if fault.to_string().contains(name)), "{name}: {faults:?}");
            if let Ok(index) = Index::open(workspace.path("index")) {
                questions.iter().for_each(|ask| ask(&index));
            }
        }
        assert!(sound.is_empty() || workspace.messages(&["verify"], 1).contains(name));
        workspace.write(name, sound);
    }
    assert!(workspace.run(&["verify"]).contains("every file is sound"));
}

/// The fixture's models were learned in its third change.
const MODELS: &str = "generation-3";

#[test]
fn damage_to_the_text_or_counts_is_named_and_never_crashes_a_query() {
    survives_damage(|name| !name.contains(MODELS), &[ask_the_text]);
}

#[test]
fn damage_to_what_the_models_read_is_named_and_never_crashes_a_query() {
    survives_damage(|name| name.contains(MODELS) || name.ends_with("vocabulary"), &[ask_the_models]);
}

#[test]
fn damage_never_passes_into_new_files() {
    let workspace = Workspace::new();
    workspace.write("more.txt", "Otro texto.");
    let (add, learn, merge) =
        (&["add", "more.txt"][..], &["learn"][..], &["merge", "index", "-o", "new"][..]);
    for (part, writers) in [
        ("/vocabulary", &[add, learn, merge][..]),
        ("/sources", &[add, merge]),
        (".text", &[learn, merge]),
        ("/taxonomy", &[learn]),
    ] {
        workspace.copy(&fixture(1).join("chunks"), "index");
        let files = workspace.files("index");
        let name = files.iter().filter_map(|file| file.to_str()).find(|name| name.ends_with(part)).unwrap();
        let mut bytes = fs::read(workspace.path(name)).unwrap();
        bytes[40] ^= 1;
        workspace.write(name, bytes);
        for writer in writers {
            assert!(workspace.messages(writer, 1).contains(&format!("{name} is damaged")), "{writer:?}");
        }
    }
}
