//! Flipped bytes in every file of an index with all its models. Each answer is right, or fails naming the file.

use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use crate::api::by_name::ask;
use crate::api::{Context, Question, Spelling, Visitor, for_each_question};
use crate::{BuildOptions, Class, Grammar, Index, LearnOptions, Method, Model, Parser, Result, Stop, Tagger};

type Asking = Box<dyn Fn(&Index) -> Result<String, String>>;

/// Each with its name.
#[derive(Default)]
struct Questions(Vec<(String, Asking)>);

impl Questions {
    fn named(&mut self, name: &'static str, fields: Value) {
        let label = format!("{name} {fields}");
        let asking = move |index: &Index| {
            let context =
                Context { index, stop: &Stop::default(), spelling: Spelling::Field, has_quotas: false };
            ask(name, &fields, &context).map(|answer| answer.to_string()).map_err(|error| error.to_string())
        };
        self.0.push((label, Box::new(asking)));
    }

    fn method<T: Debug>(&mut self, name: &str, call: impl Fn(&Index) -> Result<T> + 'static) {
        let asking = move |index: &Index| {
            call(index).map(|answer| format!("{answer:?}")).map_err(|error| error.to_string())
        };
        self.0.push((format!("Index::{name}"), Box::new(asking)));
    }
}

impl Visitor for Questions {
    fn visit<Q: Question>(&mut self, name: &'static str) {
        let schema = schemars::schema_for!(Q).to_value();
        let fields = schema["properties"].as_object().into_iter().flatten();
        let examples =
            fields.filter_map(|(name, field)| Some((name.clone(), field.get("examples")?[0].clone())));
        self.named(name, examples.collect::<Map<_, _>>().into());
    }
}

/// Every question with its example, each kind of query, and the methods of the library.
fn questions() -> Questions {
    let mut all = Questions::default();
    for_each_question(&mut all);
    for query in [
        "come con una cuchara",
        "cosa17 con",
        r#"[word=".*a[0-9]+7"] [] [xpos="N3"]"#,
        r#"[pos="VERB"] []* [deprel="obl"] </s>"#,
        r#"[pos="VERB"] -obj-> [pos="NOUN"]"#,
        r#"[isa="bebida"] | [class="food"]"#,
        "sopa NEAR con",
    ] {
        all.named("count", json!({ "query": query }));
    }
    all.named("count", json!({ "query": "con", "where": ["@early"] }));
    all.named(
        "freq",
        json!({ "query": "[]", "by": ["word", "lemma", "deprel", "xpos", "year"], "limit": 9999 }),
    );
    let mut sentence = Tagger::new(Model::spanish()).tag("Beben el vino con una cuchara.").remove(0);
    sentence.words.truncate(6);
    let [first, second, third] = [(); 3].map(|()| sentence.clone());
    all.method("info", Index::info);
    all.method("count", |index| index.count(r#"[pos="NOUN"] "con""#));
    all.method("find", |index| index.find("cuchara", &Default::default()));
    all.method("freq", |index| index.freq("con un", &Default::default()));
    all.method("collocates", |index| index.collocates("come", &Default::default()));
    all.method("triple_count", |index| index.triple_count(["comer", "con", "*"]));
    all.method("triples", |index| index.triples(["*", "*", "*"], 99));
    all.method("examples", |index| index.examples(["comer", "con", "cuchara"], 2));
    all.method("sketch", |index| index.sketch("comer", &Default::default()));
    all.method("similar", |index| index.similar("agua", 3));
    all.method("similarity", |index| index.similarity("agua", "vino"));
    all.method("prefers", |index| index.prefers("beber", ">", None, 9));
    all.method("lexicon", |index| index.lexicon("comer", &Default::default()));
    all.method("frames", |index| index.frames("trasladar", &Default::default()));
    all.method("actants", |index| index.actants("trasladar", &Default::default()));
    all.method("frame_dictionary", |index| {
        index.frame_dictionary(Default::default())?.take(3).collect::<Result<Vec<_>>>()
    });
    for &method in <Method as clap::ValueEnum>::value_variants() {
        all.method("attach", move |index| index.attach(["comer", "sopa", "con", "leche"], method));
    }
    let heads = [(Class::Verb, "beber"), (Class::Noun, "vino")];
    all.method("rank_heads", move |index| index.rank_heads(&heads, ["con", "tenedor"], Method::default()));
    all.method("variants", move |index| index.variants(&first, 3));
    all.method("synonyms", move |index| index.synonyms(&second));
    all.method("parse", move |index| Parser::new(Grammar::spanish(), Some(index)).parse(third.clone()));
    all.method("sense_tagger", move |index| {
        let mut tagged = sentence.clone();
        index.sense_tagger(Default::default())?.tag(&mut tagged).map(|()| tagged)
    });
    all
}

/// The served corpus, and enough other words for the files to have many blocks.
fn build(folder: &Path) -> PathBuf {
    let (data, root) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data"), folder.join("index"));
    let sentence = |n: u32| {
        let (thing, tool, xpos) = (n % 700, n * n % 311, n % 9);
        format!(
            "1\tpone\tponer\tVERB\tV\t_\t0\troot\t_\t_\n2\tcosa{thing}\tcosa{thing}\tNOUN\tN\t_\t1\tobj\t_\t_\n\
            3\tcon\tcon\tADP\tS\t_\t4\tcase\t_\t_\n4\tútil{tool}\tútil{tool}\tNOUN\tN{xpos}\t_\t1\tobl\t_\t_\n\n"
        )
    };
    let inputs = ["a.jsonl", "b.conllu"].map(|name| folder.join(name));
    fs::write(&inputs[0], fs::read(data.join("served.jsonl")).unwrap().repeat(10)).unwrap();
    fs::write(&inputs[1], (0..900).map(sentence).collect::<String>()).unwrap();
    crate::build(&inputs, &root, &BuildOptions { segment_bytes: 20_000, ..Default::default() }, drop)
        .unwrap();
    crate::learn(&root, &LearnOptions { wordnets: vec![data.join("wordnet")], ..Default::default() }, drop)
        .unwrap();
    Index::open(&root).unwrap().save_subcorpus("early", vec!["year=2001".into()]).unwrap();
    root
}

/// Asks of an index that has met no damage, so that no question fails for what another has read.
fn answers<'q>(root: &Path, questions: impl Iterator<Item = &'q Asking>) -> Vec<Result<String, String>> {
    let mut index = Index::open(root);
    let answer = |asking: &Asking| {
        if index.as_ref().is_ok_and(|index| index.sound().is_err()) {
            index = Index::open(root);
        }
        asking(index.as_ref().map_err(ToString::to_string)?)
    };
    questions.map(answer).collect()
}

/// `ACERVO_FLIPS` multiplies the number of places.
#[test]
fn no_flipped_byte_gives_a_wrong_answer() {
    let (folder, Questions(questions)) = (tempfile::tempdir().unwrap(), questions());
    let (root, mut random) = (build(folder.path()), fastrand::Rng::with_seed(7));
    let right = answers(&root, questions.iter().map(|question| &question.1));
    let failures: Vec<_> = right.iter().filter(|answer| answer.is_err()).collect();
    assert!(failures.is_empty(), "{failures:?}");
    assert_eq!(Index::open(&root).unwrap().info().unwrap().models.len(), crate::Learner::ALL.len());
    let times: usize = std::env::var("ACERVO_FLIPS").map_or(1, |times| times.parse().unwrap());
    let (mut flips, mut refused, mut kept) = (0, 0, 0);
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name().into_iter().flatten() {
        let (path, is_table) = (entry.path(), entry.depth() > 2);
        let sound = fs::read(path).unwrap_or_default();
        let name = if is_table { path.parent().unwrap() } else { path }.to_str().unwrap();
        let mut check = |bytes: &[u8], asked: &[usize], place: &str| {
            fs::write(path, bytes).unwrap();
            let mut failed = Vec::new();
            for (&at, answer) in asked.iter().zip(answers(&root, asked.iter().map(|&at| &questions[at].1))) {
                let context = format!("{}, {place}: {}", path.display(), questions[at].0);
                match answer {
                    Ok(_) => assert_eq!(answer, right[at], "{context}"),
                    Err(message) => failed.extend(
                        [at].into_iter().inspect(|_| assert!(message.contains(name), "{context}: {message}")),
                    ),
                }
            }
            (refused, kept) = (refused + failed.len(), kept + asked.len() - failed.len());
            failed
        };
        let is_small = is_table && path.extension().is_none();
        if sound.is_empty() || is_small && !name.ends_with("/triples") {
            continue;
        }
        // The questions that do without the file need not be asked again.
        let readers = check(&[], &(0..questions.len()).collect::<Vec<_>>(), "emptied");
        let places = times * if is_small { 2 } else { 4 + (sound.len() / 4096).min(20) };
        let stretch = sound.len().div_ceil(places);
        let spread = (0..sound.len()).step_by(stretch).map(|start| start..sound.len().min(start + stretch));
        for range in spread.chain(std::iter::repeat_n(sound.len().saturating_sub(48)..sound.len(), times)) {
            let (mut bytes, at) = (sound.clone(), random.usize(range));
            bytes[at] ^= 1 << random.u8(..8);
            check(&bytes, &readers, &format!("byte {at}"));
            flips += 1;
        }
        fs::write(path, sound).unwrap();
    }
    println!("{flips} flips, {} questions: {kept} right answers, {refused} refusals", questions.len());
    assert!(flips > 200 && refused > flips && kept > flips);
}
