use serde_json::{Value, json};

use super::{CORPUS, Passes, SUBCORPORA, Token};
use crate::api::{Export, Find};

struct Hit {
    position: u64,
    sentence: &'static [Token],
    at: usize,
}

const QUERY: &str = r#"[pos="NOUN"]"#;

fn hits(passes: Passes) -> Vec<Hit> {
    let sentences = CORPUS
        .documents
        .iter()
        .flat_map(|document| document.sentences.iter().map(move |sentence| (document, sentence)));
    let words = sentences
        .flat_map(|(document, sentence)| (0..sentence.len()).map(move |at| (document, sentence, at)));
    let nouns = (0..)
        .zip(words)
        .filter(|(_, (document, sentence, at))| passes(document) && sentence[*at].tag == "NOUN");
    nouns.map(|(position, (_, sentence, at))| Hit { position, sentence, at }).collect()
}

fn positions(lines: &Value) -> Vec<u64> {
    lines.as_array().unwrap().iter().map(|line| line["position"].as_u64().unwrap()).collect()
}

fn exported(fields: &Value) -> Vec<u64> {
    let (question, mut lines): (Find, _) = (serde_json::from_value(fields.clone()).unwrap(), Vec::new());
    let mut take = |line| {
        lines.push(line);
        Ok(())
    };
    CORPUS.context(|context| question.export(context, &mut take)).unwrap();
    positions(&lines.into())
}

#[test]
fn pages_samples_and_exports_are_sorted_as_by_a_naive_sort() {
    for (filters, passes) in &SUBCORPORA[..3] {
        for sort in ["corpus", "left", "match", "right"] {
            let mut expected = hits(*passes);
            expected.sort_by_cached_key(|&Hit { sentence, at, .. }| {
                let words: Vec<&Token> = match sort {
                    "left" => sentence[..at].iter().rev().take(8).collect(),
                    "right" => sentence[at + 1..].iter().take(8).collect(),
                    "match" => vec![&sentence[at]],
                    _ => Vec::new(),
                };
                words.iter().map(|word| word.form.to_lowercase().replace('á', "a")).collect::<Vec<_>>()
            });
            let mut expected: Vec<u64> = expected.iter().map(|hit| hit.position).collect();
            let fields = json!({ "query": QUERY, "where": filters, "sort": sort, "offset": 5, "limit": 9 });
            assert_eq!(positions(&CORPUS.ask("find", fields.clone())["lines"]), expected[5..14], "{fields}");
            assert_eq!(exported(&fields), expected);
            let sample = |sort| {
                positions(
                    &CORPUS
                        .ask("find", json!({ "query": QUERY, "where": filters, "sort": sort, "sample": 12 }))
                        ["lines"],
                )
            };
            let drawn = sample("corpus");
            expected.retain(|position| drawn.contains(position));
            assert!(expected.len() == 12 && sample(sort) == expected);
        }
    }
}

#[test]
fn matches_are_kept_and_dropped_by_their_neighbours() {
    for ((filters, passes), reach) in SUBCORPORA.into_iter().zip([1, 2, 5].into_iter().cycle()) {
        let has = |hit: &Hit, test: fn(&Token) -> bool| {
            (0..hit.sentence.len())
                .any(|at| (1..=reach).contains(&at.abs_diff(hit.at)) && test(&hit.sentence[at]))
        };
        let kept = hits(passes).into_iter().filter(|hit| {
            has(hit, |word| word.lemma == "casa") && !has(hit, |word| word.form.eq_ignore_ascii_case("de"))
        });
        let expected: Vec<u64> = kept.map(|hit| hit.position).collect();
        let mut fields = json!({ "query": QUERY, "where": filters, "near": [r#"[lemma="casa"]"#], "not_near": ["de"], "reach": reach });
        assert_eq!(CORPUS.ask("count", fields.clone())["count"], expected.len());
        let rows = CORPUS.ask("freq", fields.clone())["rows"].clone();
        assert_eq!(
            rows.as_array().unwrap().iter().map(|row| row["count"].as_u64().unwrap()).sum::<u64>(),
            expected.len() as u64
        );
        (fields["offset"], fields["limit"]) = (1.into(), 3.into());
        assert_eq!(
            positions(&CORPUS.ask("find", fields.clone())["lines"]),
            Vec::from_iter(expected.iter().copied().skip(1).take(3))
        );
        assert!(!expected.is_empty() && exported(&fields) == expected, "{fields}");
    }
}

#[test]
fn each_row_of_a_frequency_list_leads_to_its_matches() {
    for (query, by) in [
        ("casa", "lemma"),
        ("de *", "lower"),
        (r#"[pos="DET"] @[]"#, "pos"),
        ("a:[] [pos=\"ADJ\"]", "a.word"),
    ] {
        let rows = CORPUS.ask("freq", json!({ "query": query, "by": [by], "limit": 4 }))["rows"].clone();
        assert!(rows.as_array().unwrap().len() > 1);
        for row in rows.as_array().unwrap() {
            let fields =
                json!({ "query": query, "having": [format!("{by}={}", row["values"][0].as_str().unwrap())] });
            assert_eq!(CORPUS.ask("count", fields.clone())["count"], row["count"], "{fields}");
            assert_eq!(exported(&fields).len(), row["count"], "{fields}");
        }
    }
    let houses = hits(|_| true).into_iter().filter(|hit| hit.sentence[hit.at].lemma == "casa");
    let expected: Vec<u64> = houses.map(|hit| hit.position).collect();
    assert_eq!(exported(&json!({ "query": QUERY, "having": ["lemma=casa"] })), expected);
}

#[test]
fn a_position_opens_to_its_sentence() {
    for Hit { position, sentence, at } in hits(|_| true).into_iter().step_by(29) {
        let line = CORPUS.ask("show", json!({ "position": position }));
        assert_eq!(line["match"], sentence.iter().map(|word| word.form).collect::<Vec<_>>().join(" "));
        assert!(line["tree"][at]["matched"] == true && line["tree"][at]["lemma"] == sentence[at].lemma);
    }
}
