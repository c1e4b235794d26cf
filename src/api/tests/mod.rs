//! The workbench's questions against naive references, on a random corpus of many segments.

mod concordance;
mod damage;
mod lists;

use std::sync::LazyLock;

use serde_json::{Value, json};

use super::{Context, Spelling};
use crate::{BuildOptions, Index, Stop, TripleSource};

/// Form, lemma and tag. `y` is now a word and now punctuation, and `Lima` has no lower case.
const WORDS: &str = "de/de/ADP De/de/ADP la/el/DET La/el/DET casa/casa/NOUN casas/casa/NOUN casa/casar/VERB \
    gato/gato/NOUN negro/negro/ADJ negra/negro/ADJ ve/ver/VERB ,/,/PUNCT y/y/CCONJ y/y/PUNCT árbol/árbol/NOUN \
    Árbol/árbol/NOUN Lima/Lima/PROPN LIMA/Lima/PROPN zumo/zumo/NOUN bebe/beber/VERB";

#[derive(Clone, Copy)]
struct Token {
    form: &'static str,
    lemma: &'static str,
    tag: &'static str,
}

#[derive(Clone)]
struct Document {
    year: Option<u32>,
    genre: &'static str,
    sentences: Vec<Vec<Token>>,
}

struct Corpus {
    documents: Vec<Document>,
    index: Index,
    _folder: tempfile::TempDir,
}

impl Corpus {
    /// Some documents are long enough to cross several segments.
    fn random(seed: u64, count: usize) -> Corpus {
        let words = WORDS.split_whitespace().map(|word| word.split('/').collect::<Vec<_>>());
        let words: Vec<Token> =
            words.map(|word| Token { form: word[0], lemma: word[1], tag: word[2] }).collect();
        let mut random = fastrand::Rng::with_seed(seed);
        let documents = (0..count).map(|number| {
            let known = random.usize(6..=words.len());
            let sentences = (0..if number % 7 == 3 { 120 } else { random.usize(1..6) })
                .map(|_| (0..random.usize(1..12)).map(|_| words[random.usize(..known)]).collect())
                .collect();
            let genre = ["news", "novel", "1..2"][random.usize(..3)];
            Document { year: (number % 9 != 0).then(|| random.u32(995..1006)), genre, sentences }
        });
        Corpus::of(documents.collect())
    }

    fn of(documents: Vec<Document>) -> Corpus {
        let mut text = String::new();
        for Document { year, genre, sentences } in &documents {
            text += &format!(
                "<doc genre=\"{genre}\"{}>\n",
                year.map_or(String::new(), |year| format!(" year=\"{year}\""))
            );
            for sentence in sentences {
                let lines =
                    sentence.iter().map(|Token { form, lemma, tag }| format!("{form}\t{tag}\t{lemma}\n"));
                text += &format!("<s>\n{}</s>\n", lines.collect::<String>());
            }
            text += "</doc>\n";
        }
        let folder = tempfile::tempdir().unwrap();
        let (input, path) = (folder.path().join("a.vrt"), folder.path().join("index"));
        std::fs::write(&input, text).unwrap();
        let options = BuildOptions {
            language: "xx".into(),
            triples: TripleSource::Chunks,
            segment_bytes: 1500,
            ..Default::default()
        };
        crate::build(&[input], &path, &options, |_| {}).unwrap();
        Corpus { documents, index: Index::open(path).unwrap(), _folder: folder }
    }

    fn context<T>(&self, work: impl FnOnce(&Context<'_>) -> T) -> T {
        work(&Context {
            index: &self.index,
            stop: &Stop::default(),
            spelling: Spelling::Field,
            has_quotas: false,
        })
    }

    fn ask(&self, name: &str, fields: Value) -> Value {
        self.context(|context| super::by_name::ask(name, &fields, context)).unwrap()
    }

    fn chosen(&self, passes: Passes) -> Vec<&Document> {
        self.documents.iter().filter(|document| passes(document)).collect()
    }
}

static CORPUS: LazyLock<Corpus> = LazyLock::new(|| Corpus::random(1, 30));

type Passes = fn(&Document) -> bool;

/// Filters, and what they mean.
const SUBCORPORA: [(&[&str], Passes); 7] = [
    (&[], |_| true),
    (&["genre=news"], |document| document.genre == "news"),
    (&["year=998..1002"], |document| matches!(document.year, Some(998..=1002))),
    (&["year!=1000..", "year!=996"], |document| !matches!(document.year, Some(996 | 1000..))),
    (&["genre~n.*", "year=..999", "year=1004"], |document| {
        document.genre != "1..2" && matches!(document.year, Some(..=999 | 1004))
    }),
    (&["genre!~no.*"], |document| document.genre != "novel"),
    (&["genre=1..2"], |document| document.genre == "1..2"),
];

fn size(documents: &[&Document]) -> usize {
    documents.iter().flat_map(|document| &document.sentences).map(Vec::len).sum()
}

fn rate(count: usize, words: usize) -> f64 {
    count as f64 * 1e6 / words as f64
}

#[test]
fn filters_leave_the_documents_that_they_name() {
    let segments = 0..CORPUS.index.segment_count();
    assert!(
        segments.filter(|&number| CORPUS.index.segment(number).unwrap().text.documents.continued()).count()
            > 5
    );
    for (filters, passes) in SUBCORPORA {
        let chosen = CORPUS.chosen(passes);
        assert!(!chosen.is_empty());
        assert_eq!(
            CORPUS.ask("count", json!({ "query": "[]", "where": filters }))["count"],
            size(&chosen),
            "{filters:?}"
        );
        let expected = (995..1006).filter_map(|year| {
            let some: Vec<&Document> =
                chosen.iter().copied().filter(|document| document.year == Some(year)).collect();
            (!some.is_empty())
                .then(|| json!({ "value": year.to_string(), "documents": some.len(), "words": size(&some) }))
        });
        assert_eq!(
            CORPUS.ask("values", json!({ "field": "year", "where": filters }))["rows"],
            Value::from_iter(expected)
        );
    }
}

#[test]
fn every_answer_tells_of_a_value_that_no_document_has() {
    let (query, triple) =
        (json!({ "query": "casa" }), json!({ "head": "ver", "relation": "OBJ", "dependent": "casa" }));
    let questions = [
        (&["count", "find", "freq", "collocates"][..], query),
        (&["triples", "triples/count", "triples/examples"], triple),
        (&["words", "ngrams", "keywords"], json!({})),
        (&["trend"], json!({ "query": "casa", "by": "year" })),
        (&["sketch"], json!({ "word": "casa" })),
        (&["compare"], json!({ "word": "casa", "other": "gato" })),
    ];
    for (names, mut fields) in questions {
        fields["where"] = json!(["genre=poem"]);
        for name in names {
            let notes = CORPUS.ask(name, fields.clone())["notes"].to_string();
            assert!(notes.contains("`genre=poem`") && notes.contains("1..2, news, novel"), "{name}: {notes}");
        }
    }
}

#[test]
fn a_subcorpus_has_the_triples_and_sketches_of_an_index_of_its_documents() {
    for (filters, passes) in &SUBCORPORA[1..3] {
        let alone = Corpus::of(CORPUS.chosen(*passes).into_iter().cloned().collect());
        let triple = |head, relation, dependent, table| json!({ "head": head, "relation": relation, "dependent": dependent, "table": table });
        let mut questions = vec![
            ("sketch", json!({ "word": "casa", "readable": true })),
            ("compare", json!({ "word": "casa", "other": "gato" })),
        ];
        for slots in [
            triple("*", "*", "*", "triples"),
            triple("*", "de_r", "casa", "triples"),
            triple("casa", "*", "gato", "triples"),
            triple("casar", "*", "*", "patterns"),
        ] {
            questions.extend([("triples", slots.clone()), ("triples/count", slots)]);
        }
        for (name, mut fields) in questions {
            let expected = alone.ask(name, fields.clone());
            assert!(expected.to_string().contains("count") && expected["count"] != 0, "{fields}");
            fields["where"] = json!(filters);
            assert_eq!(CORPUS.ask(name, fields.clone()), expected, "{fields}");
        }
    }
}

#[test]
fn a_sketch_counts_every_word_with_its_lemma_and_class() {
    let words = || CORPUS.documents.iter().flat_map(|document| &document.sentences).flatten();
    for (lemma, tag) in [("negro", "ADJ"), ("casa", "NOUN"), ("ver", "VERB")] {
        let expected = words().filter(|word| word.lemma == lemma && word.tag == tag).count();
        assert_eq!(CORPUS.ask("sketch", json!({ "word": lemma }))["frequency"], expected);
    }
    assert!(CORPUS.index.sketch("negro gato", &Default::default()).is_err());
}

#[test]
fn a_comparison_has_the_figures_of_both_sketches() {
    let rows = CORPUS.ask("compare", json!({ "word": "casa", "other": "gato", "limit": 99 }))["rows"].clone();
    for (word, count, score) in [("casa", "count", "score"), ("gato", "other_count", "other_score")] {
        let sketch = CORPUS.ask("sketch", json!({ "word": word, "limit": 99 }));
        let mut expected = Vec::new();
        for relation in sketch["relations"].as_array().unwrap() {
            let partners = relation["partners"].as_array().unwrap().iter();
            expected.extend(partners.map(|row| {
                json!([relation["relation"], row["partner"], row["count"], row["score"]]).to_string()
            }));
        }
        let found = rows.as_array().unwrap().iter().filter(|row| row[count] != 0);
        let mut found: Vec<String> = found
            .map(|row| json!([row["relation"], row["partner"], row[count], row[score]]).to_string())
            .collect();
        expected.sort();
        found.sort();
        assert!(expected.len() > 5 && found == expected, "{found:?}");
    }
}

#[test]
fn examples_are_all_found_and_a_few_come_from_all_over() {
    let triple = ["casa/n", "de", "casa/n"];
    let count = CORPUS.index.triple_count(triple).unwrap() as usize;
    let all = CORPUS.index.examples(triple, 1000).unwrap();
    assert!(count > 16 && all.len() == count && all.is_sorted_by_key(|line| line.position));
    let few = CORPUS.index.examples(triple, 8).unwrap();
    assert!(few.len() == 8 && few.iter().all(|line| all.contains(line)));
    assert!(few[0].position <= all[count / 3].position && few[7].position >= all[2 * count / 3].position);
}
