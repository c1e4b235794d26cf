//! `learn clusters`, `lexicon`, their attachment methods and `eval clusters`.

use crate::frames::built_both_ways;
use crate::workspace::{Workspace, conllu};

fn sentence(words: &[(&str, &str)]) -> String {
    let words: Vec<String> = words.iter().map(|(word, tag)| format!("{word}/{word}/{tag}")).collect();
    conllu(&[&words.join(" ")])
}

/// Two verbs of citing and two of eating, and two nouns that take *con*. Only *citar* takes *aceite*.
fn learned() -> Workspace {
    let lists = [
        ("citar", "VERB", "en", "nota artículo texto aceite"),
        ("mencionar", "VERB", "en", "nota artículo texto"),
        ("comer", "VERB", "en", "casa bar"),
        ("cenar", "VERB", "en", "casa bar"),
        ("comer", "VERB", "con", "cuchara tenedor sal"),
        ("cenar", "VERB", "con", "cuchara tenedor sal"),
        ("hablar", "VERB", "con", "amigo juez"),
        ("pan", "NOUN", "con", "queso jamón sal"),
        ("tostada", "NOUN", "con", "queso jamón sal"),
        ("casa", "NOUN", "con", "patio jardín"),
    ];
    let text = lists.iter().flat_map(|&(head, tag, preposition, nouns)| {
        nouns
            .split(' ')
            .map(move |noun| sentence(&[(head, tag), (preposition, "ADP"), (noun, "NOUN")]).repeat(8))
    });
    let workspace = Workspace::indexing("text.conllu", &text.collect::<String>(), &[]);
    assert!(workspace.messages(&["lexicon", "citar"], 1).contains("acervo learn -i index clusters"));
    workspace.run(&["learn", "clusters"]);
    workspace
}

#[test]
fn a_position_requires_the_words_that_a_similar_one_shares() {
    let workspace = learned();
    let fields = ["section", "location", "position", "count", "size"];
    assert_eq!(workspace.fields(&["lexicon", "citar"], &fields)[0], "SUBCAT iobj_en_down citar en [N] 32 3");
    assert!(!workspace.run(&["lexicon", "citar"]).contains("aceite"));
    let entry = workspace.fields(&["lexicon", "nota"], &["location", "position", "words"]);
    assert_eq!(entry[0], r#"iobj_en_up [V] en nota ["mencionar","citar"]"#);
}

#[test]
fn the_nearer_head_wins_where_both_qualify() {
    let workspace = learned();
    let decide = |noun, method| {
        workspace
            .fields(&["attach", "comer", "pan", "con", noun, "--method", method], &["decision"])
            .remove(0)
    };
    assert_eq!(
        ["cuchara", "queso", "sal", "nube"].map(|noun| decide(noun, "requirements")),
        ["V", "N", "N", "null"]
    );
    assert_eq!(decide("nube", "lasim"), "null");
    let lasim = ["attach", "citar", "pan", "en", "nota", "--method", "lasim"];
    assert_eq!(workspace.fields(&lasim, &["decision", "noun_score"]), ["V null"]);
}

/// Right association misses one of the four decisions. The lexicon knows three, and gets those right.
#[test]
fn sequences_are_scored_by_two_decisions_each() {
    let workspace = learned();
    let gold = [
        "comer/comer/VERB/0/root en/en/ADP/3/case bar/bar/NOUN/1/obl con/con/ADP/5/case cuchara/cuchara/NOUN/1/obl",
        "comer/comer/VERB/0/root en/en/ADP/3/case casa/casa/NOUN/1/obl de/de/ADP/5/case Ana/Ana/PROPN/3/nmod",
    ];
    workspace.write("gold.conllu", conllu(&gold));
    let fields = ["method", "sequence", "decisions", "precision", "recall"];
    let scores = workspace.fields(&["eval", "clusters", "gold.conllu"], &fields);
    assert_eq!(scores[0], "right-association np-pp-pp 0 null null");
    assert_eq!(scores[2], "right-association vp-pp-pp 4 0.75 0.75");
    assert_eq!(scores[10], "requirements vp-pp-pp 4 1.0 0.75");
}

#[test]
fn the_lexicon_does_not_depend_on_threads_or_segments() {
    let words: String = (0..20).map(|number| format!("v{number}\nn{}\n", number + 20)).collect();
    let ask = ["lexicon", "--batch", "-", "--format", "json", "-n", "99", "--words", "99"];
    let [whole, split] = built_both_ways("clusters", |workspace| workspace.pipe(&ask, &words));
    assert!(whole.contains("SUBCAT") && whole.contains("SENSE"));
    assert_eq!(whole, split);
}
