use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::{CORPUS, Corpus, Document, SUBCORPORA, Token, rate, size};
use crate::api::Keywords;

/// Each sequence that passes `test`, with the number of the document of each of its occurrences.
fn sequences(
    documents: &[&Document],
    by: &str,
    lengths: &[usize],
    test: fn(&[Token]) -> bool,
) -> BTreeMap<String, Vec<usize>> {
    let spell = |word: &Token| match by {
        "lower" => word.form.to_lowercase(),
        "word" => word.form.into(),
        "lemma" => word.lemma.into(),
        _ => word.tag.into(),
    };
    let mut found = BTreeMap::<_, Vec<_>>::new();
    for (number, document) in documents.iter().enumerate() {
        let all = lengths
            .iter()
            .flat_map(|&length| document.sentences.iter().flat_map(move |sentence| sentence.windows(length)));
        for words in all.filter(|words| words.iter().all(|word| word.tag != "PUNCT") && test(words)) {
            found.entry(words.iter().map(spell).collect::<Vec<_>>().join(" ")).or_default().push(number);
        }
    }
    found
}

fn list(found: BTreeMap<String, Vec<usize>>, words: usize, limit: usize) -> Value {
    let mut rows = Vec::from_iter(found);
    rows.sort_by_key(|(_, places)| Reverse(places.len()));
    let row = |(item, places): (String, Vec<usize>)| json!({ "item": item, "count": places.len(), "per_million": rate(places.len(), words), "documents": BTreeSet::from_iter(&places).len() });
    rows.into_iter().take(limit).map(row).collect()
}

#[test]
fn word_lists_equal_a_naive_count() {
    for (filters, passes) in SUBCORPORA {
        let chosen = CORPUS.chosen(passes);
        for (by, limit) in [("lower", 99), ("word", 5), ("lemma", 99), ("pos", 99)] {
            let found = CORPUS.ask("words", json!({ "where": filters, "by": by, "limit": limit }));
            assert_eq!(
                found["rows"],
                list(sequences(&chosen, by, &[1], |_| true), size(&chosen), limit),
                "{filters:?} {by}"
            );
        }
        let found = CORPUS.ask("words", json!({ "where": filters, "pattern": ".*a", "pos": "noun" }));
        let nouns =
            sequences(&chosen, "lower", &[1], |words| words[0].tag == "NOUN" && words[0].form.ends_with('a'));
        assert_eq!(found["rows"], list(nouns, size(&chosen), 20));
    }
}

#[test]
fn ngrams_equal_a_naive_count() {
    for (filters, passes) in &SUBCORPORA[..4] {
        let chosen = CORPUS.chosen(*passes);
        for (by, length, limit) in [
            ("lower", 1, 99),
            ("lower", 3, 7),
            ("word", 2, 999),
            ("lemma", 5, 30),
            ("pos", 8, 3),
            ("pos", 2, 0),
        ] {
            let found =
                CORPUS.ask("ngrams", json!({ "where": filters, "by": by, "length": length, "limit": limit }));
            let expected = list(sequences(&chosen, by, &[length], |_| true), size(&chosen), limit);
            assert_eq!(found["rows"], expected, "{filters:?} {by} {length}");
        }
    }
}

fn is_term(words: &[Token]) -> bool {
    let is_content = |word: &Token| ["NOUN", "ADJ"].contains(&word.tag);
    is_content(&words[0])
        && is_content(&words[words.len() - 1])
        && words.iter().any(|word| word.tag == "NOUN")
        && words.iter().all(|word| is_content(word) || ["ADP", "DET"].contains(&word.tag))
}

#[test]
fn keywords_equal_a_naive_comparison() {
    let (other, news) = (Corpus::random(2, 3), CORPUS.chosen(SUBCORPORA[1].1));
    let comparisons = [
        (&[][..], None, CORPUS.chosen(|document| document.genre != "news")),
        (SUBCORPORA[2].0, None, CORPUS.chosen(SUBCORPORA[2].1)),
        (&[], Some(&other.index), other.chosen(|_| true)),
    ];
    for (against, reference, there) in comparisons {
        for (by, lengths, terms) in [
            ("lower", &[1][..], false),
            ("lemma", &[1], false),
            ("lower", &[2], false),
            ("lower", &[2, 3, 4], true),
        ] {
            let count = |documents| sequences(documents, by, lengths, if terms { is_term } else { |_| true });
            let there_counts = count(&there);
            let rows = count(&news).into_iter().map(|(item, places)| {
                let reference_count = there_counts.get(&item).map_or(0, Vec::len);
                let score = (rate(places.len(), size(&news)) + 1.0) / (rate(reference_count, size(&there)) + 1.0);
                json!({ "item": item, "score": score, "count": places.len(), "reference_count": reference_count })
            });
            let mut expected: Vec<Value> = rows.collect();
            expected.sort_by(|a, b| b["score"].as_f64().partial_cmp(&a["score"].as_f64()).unwrap());
            let length = (!terms).then_some(lengths[0]);
            let fields = json!({ "where": ["genre=news"], "against": against, "by": by, "terms": terms, "length": length, "limit": 6 });
            let question: Keywords = serde_json::from_value(fields.clone()).unwrap();
            let found = CORPUS.context(|context| question.ask_against(reference, context)).unwrap();
            assert_eq!(json!(found)["rows"], json!(expected[..6]), "{fields}");
        }
    }
}

#[test]
fn trends_equal_a_naive_count() {
    for ((filters, passes), step) in SUBCORPORA.into_iter().zip([None, Some(5)].into_iter().cycle()) {
        let mut periods = BTreeMap::<u32, Vec<&Document>>::new();
        for document in CORPUS.chosen(passes) {
            document
                .year
                .into_iter()
                .for_each(|year| periods.entry(year - year % step.unwrap_or(1)).or_default().push(document));
        }
        let expected = periods.into_iter().map(|(first, documents)| {
            let count = sequences(&documents, "lemma", &[1], |_| true).get("gato").map_or(0, Vec::len);
            let value = step.map_or(first.to_string(), |step| format!("{first}..{}", first + step - 1));
            json!({ "value": value, "count": count, "per_million": rate(count, size(&documents)), "words": size(&documents) })
        });
        let (mut fields, mut expected) = (
            json!({ "query": "gato", "by": "year", "step": step, "where": filters }),
            Vec::from_iter(expected),
        );
        assert_eq!(CORPUS.ask("trend", fields.clone())["rows"], json!(expected));
        fields["top"] = 1.into();
        expected.sort_by(|a, b| b["per_million"].as_f64().partial_cmp(&a["per_million"].as_f64()).unwrap());
        assert_eq!(CORPUS.ask("trend", fields)["rows"], json!(expected[..1]));
    }
}
