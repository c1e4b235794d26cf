//! Small corpora and wordnets for the tests of the models.

use serde_json::Value;

use crate::workspace::{Workspace, conllu};

/// CoNLL-U from sentences of lemmas, each sentence repeated. Tags follow from the words' shapes.
pub fn corpus(sentences: &[(usize, &str)]) -> String {
    let word = |word: &str| {
        let tag = match word {
            "a" | "con" | "de" | "en" => "ADP",
            "el" => "DET",
            _ if word.starts_with(char::is_uppercase) => "PROPN",
            _ if word.starts_with(char::is_numeric) => "NUM",
            _ if ["ar", "er", "ir"].iter().any(|ending| word.ends_with(ending)) => "VERB",
            _ => "NOUN",
        };
        format!("{word}/{word}/{tag}")
    };
    let sentence = |&(times, words): &(usize, &str)| {
        conllu(&[&words.split(' ').map(word).collect::<Vec<_>>().join(" ")]).repeat(times)
    };
    sentences.iter().map(sentence).collect()
}

pub fn indexing(sentences: &[(usize, &str)]) -> Workspace {
    Workspace::indexing("corpus.conllu", &corpus(sentences), &["--lang", "es"])
}

/// Writes the folder `wordnet` from chains such as `vodka licor alcohol`, each synset before its
/// hypernym. `tenedor.2` is another sense of *tenedor*. Synsets are numbered as they first appear.
pub fn write_wordnet(workspace: &Workspace, chains: &[&str]) {
    let mut synsets: Vec<(&str, Option<&str>)> = Vec::new();
    for chain in chains {
        for (name, parent) in chain.split(' ').zip(chain.split(' ').skip(1).map(Some).chain([None])) {
            if !synsets.iter().any(|known| known.0 == name) {
                synsets.push((name, parent));
            }
        }
    }
    let (mut data, mut tab) = (String::new(), String::new());
    for (number, (name, parent)) in (1..).zip(&synsets) {
        let parent = synsets.iter().position(|other| Some(other.0) == *parent);
        let links = parent.map_or("000".into(), |at| format!("001 @ {:08} n 0000", at + 1));
        let word = name.split('.').next().unwrap();
        data += &format!("{number:08} 06 n 01 {word} 0 {links} | a gloss\n");
        tab += &format!("{number:08}-n\tlemma\t{word}\n");
    }
    workspace.write("wordnet/data.noun", data);
    workspace.write("wordnet/spa.tab", tab);
}

pub fn learned(sentences: &[(usize, &str)], chains: &[&str]) -> Workspace {
    let workspace = indexing(sentences);
    write_wordnet(&workspace, chains);
    workspace.run(&["learn", "--wordnet", "wordnet"]);
    workspace
}

#[track_caller]
pub fn assert_close(got: &Value, expected: f64) {
    assert!(got.as_f64().is_some_and(|got| (got - expected).abs() < 1e-5), "{got} is not {expected}");
}

/// The hierarchy of Calvo, Gelbukh and Kilgarriff (2005, figure 3).
pub const TABLEWARE: [&str; 5] = [
    "tenedor cubierto vajilla mercancía entidad",
    "tenedor.2 división acto entidad",
    "cuchillo cubierto",
    "cuchara cubierto",
    "palillo vajilla",
];

pub const MEALS: [(usize, &str); 3] =
    [(3, "comer con tenedor"), (2, "comer con cuchillo"), (1, "comer con cuchara")];

/// Agua and vino share one context. With six objects in all, agua has ln(6/4) for *beber* and
/// ln(6/2) for *verter*, and vino ln(6/2) for *beber*.
pub const DRINKS: [(usize, &str); 5] =
    [(1, "beber agua"), (1, "beber vino"), (1, "verter agua"), (3, "comer pan"), (2, "brindar con vino")];

pub fn similarity_of_drinks() -> f64 {
    (1.5f64.ln() + 3f64.ln()) / (1.5f64.ln() + 2.0 * 3f64.ln())
}
