//! `learn frames`, `frames`, `attach --method frames` and `eval frames`.

use crate::workspace::{Workspace, conllu};

/// Text from a known dictionary, as in section 7 of Gelbukh, Bolshakov and Galicia-Haro.
pub struct QuasiText {
    state: u64,
    /// Each word's combinations, commonest first. Verbs come before nouns; `None` is the object.
    dictionary: Vec<[Vec<Option<usize>>; 3]>,
}

const VERBS: usize = 20;
const NOUNS: usize = 60;
const PREPOSITIONS: usize = 12;

impl QuasiText {
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    pub fn new() -> QuasiText {
        let mut text = QuasiText { state: 7, dictionary: Vec::new() };
        for word in 0..VERBS + NOUNS {
            let [a, b, c] = [(); 3].map(|()| Some(text.below(PREPOSITIONS)));
            text.dictionary.push(match word < VERBS {
                true => [vec![None, a], vec![None, b, c], vec![a, c]],
                false => [vec![], vec![a], vec![b, c]],
            });
        }
        text
    }

    fn grow(&mut self, word: usize, own: usize, words: &mut Vec<String>) {
        let choice = if words.len() > 9 { 0 } else { [0, 0, 0, 0, 0, 0, 1, 1, 1, 2][self.below(10)] };
        for link in self.dictionary[word][choice].clone() {
            let noun = VERBS + self.below(NOUNS);
            words.extend(link.map(|link| format!("p{link}/p{link}/ADP/{}/case", words.len() + 2)));
            words.push(format!("n{noun}/n{noun}/NOUN/{own}/{}", if link.is_some() { "nmod" } else { "obj" }));
            self.grow(noun, words.len(), words);
        }
    }

    /// CoNLL-U with the true trees. The learners read only the words and tags.
    pub fn sentences(&mut self, count: usize) -> String {
        let sentence = |_| {
            let verb = self.below(VERBS);
            let mut words = vec![format!("v{verb}/v{verb}/VERB/0/root")];
            self.grow(verb, 1, &mut words);
            conllu(&[&words.join(" ")])
        };
        (0..count).map(sentence).collect()
    }
}

#[test]
fn five_rounds_recover_a_known_dictionary() {
    let mut text = QuasiText::new();
    let workspace = Workspace::indexing("quasi.conllu", &text.sentences(3000), &[]);
    workspace.write("unseen.conllu", text.sentences(400));
    for rounds in ["1", "5"] {
        let progress = workspace.messages(&["learn", "frames", "--rounds", rounds], 0);
        assert_eq!(progress.matches("frames, round").count().to_string(), rounds);
        let ambiguous = workspace.json(&["eval", "frames", "unseen.conllu"]).remove(2);
        assert_eq!(ambiguous["clauses"], 400);
        // While all variants weigh the same, the nearest attachments come first.
        let [before, after] = ["right_association", "frames"].map(|name| ambiguous[name].as_f64().unwrap());
        println!("wholly right with no dictionary: {before}; after round {rounds}: {after}");
        assert!(before < 0.5 && after >= 0.87, "{before} {after}");
    }
}

/// What `ask` prints, on two indexes of one text that were built and learned with other splits and threads.
pub fn built_both_ways(model: &str, ask: impl Fn(&Workspace) -> String) -> [String; 2] {
    let text = QuasiText::new().sentences(600);
    [("14M", "1"), ("4K", "3")].map(|(size, threads)| {
        let workspace = Workspace::indexing("quasi.conllu", &text, &["--segment-size", size]);
        assert_eq!(workspace.json(&["info"])[0]["segments"] == 1, size == "14M");
        workspace.run(&["learn", model, "--threads", threads]);
        ask(&workspace)
    })
}

#[test]
fn the_dictionary_does_not_depend_on_threads_or_segments() {
    let export = ["frames", "--all", "--examples", "10"];
    let [whole, split] = built_both_ways("frames", |workspace| workspace.run(&export));
    assert!(whole.lines().count() > VERBS + NOUNS);
    assert_eq!(whole, split);
}

fn spanish() -> Workspace {
    let text = "Ella sueña con el mar. Ella insiste en volver. Llegó el gato. La casa con jardín cerró.\n";
    Workspace::indexing("text.txt", &(text.repeat(30) + "Ella sueña. Compró la casa con jardín.\n"), &[])
}

#[test]
fn an_entry_has_counts_and_examples_from_all_over_the_corpus() {
    let workspace = spanish();
    assert!(workspace.messages(&["frames", "soñar"], 1).contains("acervo learn -i index frames"));
    workspace.run(&["learn", "frames"]);
    let fields = ["combination", "p_plus", "p_minus"];
    assert_eq!(workspace.fields(&["frames", "sueña"], &fields), [r#"["con"] 30.0 0.0"#, "[] 1.0 0.0"]);
    assert_eq!(workspace.fields(&["frames", "insistir"], &fields), [r#"["en"] 30.0 0.0"#]);
    let entry = workspace.json(&["frames", "soñar", "--examples", "10"]).remove(0);
    let examples = entry["examples"].as_array().unwrap();
    assert!(examples.iter().all(|line| line["match"] == "sueña con el mar"));
    // The text repeats every 21 words, and every third repetition starts a run.
    let positions: Vec<_> = examples.iter().map(|line| line["position"].as_u64().unwrap()).collect();
    assert_eq!(positions, (0..10).map(|run| 1 + 63 * run).collect::<Vec<_>>());
    let actants =
        workspace.fields(&["frames", "soñar", "--actants"], &["number", "prepositions", "obligatory"]);
    assert_eq!(actants, [r#"2 ["con"] true"#]);
    assert_eq!(workspace.fields(&["frames", "soñar", "--actants", "--move", "con=4"], &["number"]), ["4"]);
    assert!(workspace.json(&["frames", "soñar", "--actants", "--drop", "con"]).is_empty());
    assert!(workspace.messages(&["frames", "soñar", "--actants", "--drop", "sin"], 2).contains("`sin`"));
    assert!(workspace.messages(&["frames", "soñar", "--actants", "--move", "con=1"], 2).contains("2 to 9"));
}

#[test]
fn new_text_is_attached_by_either_kind_of_feature() {
    let workspace = spanish();
    for flags in [&[][..], &["--separately"]] {
        workspace.run(&[&["learn", "frames"], flags].concat());
        let attach = ["attach", "comprar", "casa", "con", "patio", "--method", "frames"];
        assert_eq!(workspace.fields(&attach, &["decision"]), ["N"]);
        let variants = workspace.json(&["frames", "--variants", "Compró la casa con patio."]);
        assert_eq!(
            variants.iter().map(|row| &row["arcs"][1]["head"]).collect::<Vec<_>>(),
            ["casa", "Compró"]
        );
    }
    assert!(workspace.messages(&["frames", "soñar", "--actants"], 2).contains("--separately"));
}

#[test]
fn a_clause_with_thirty_prepositions_is_learned_from_and_ranked() {
    let text = format!("Ella compró la casa{}.", " con el jardín de la casa".repeat(15));
    let workspace = Workspace::indexing("long.txt", &text, &[]);
    workspace.run(&["learn", "frames"]);
    let best = workspace.json(&["frames", "--variants", &text, "-n", "1"]).remove(0);
    assert_eq!((best["weighed"].as_u64(), best["arcs"].as_array().unwrap().len()), (Some(512), 31));
}

#[test]
fn words_added_later_are_unknown_and_bad_settings_are_refused() {
    let workspace = spanish();
    workspace.run(&["learn", "frames"]);
    workspace.write("more.txt", "Ella nada hacia la isla.");
    workspace.run(&["add", "more.txt"]);
    assert!(workspace.json(&["frames", "isla"]).is_empty());
    assert_eq!(workspace.json(&["frames", "soñar"])[0]["examples"][0]["match"], "sueña con el mar");
    for (flag, value) in [("--rounds", "0"), ("--lambda", "0"), ("--epsilon", "nan")] {
        assert!(workspace.messages(&["learn", "frames", flag, value], 2).contains(flag));
    }
}

fn one_ambiguous_clause() -> Workspace {
    let tree = "v/v/VERB/0/root n/n/NOUN/1/obj p/p/ADP/4/case m/m/NOUN/1/obl";
    Workspace::indexing("one.conllu", &conllu(&[tree]), &["--triples", "chunks"])
}

#[test]
fn a_last_phrase_is_in_the_wrong_variants_too() {
    let workspace = one_ambiguous_clause();
    workspace.run(&["learn", "frames"]);
    assert_eq!(workspace.fields(&["frames", "m"], &["p_plus", "p_minus"]), ["1.0 1.0"]);
}

#[test]
fn the_prior_favours_short_links_and_the_dictionary_is_compared_with_the_true_one() {
    let workspace = one_ambiguous_clause();
    // The verb's link passes over one phrase, so the variants weigh 1 to 1/4.
    workspace.run(&["learn", "frames", "--rounds", "1", "--prior", "0.25", "--epsilon", "0.01"]);
    assert_eq!(workspace.fields(&["frames", "n"], &["combination", "p_plus"]), [r#"["p"] 0.8"#, "[] 0.2"]);
    // Three of the five learned combinations are true. They have 0.2 of v, 0.2 of n and all of m.
    let score = workspace.json(&["eval", "frames", "one.conllu", "--dictionary"]).remove(0);
    for (name, expected) in [("incorrect", 0.4), ("coverage", 1.0), ("similarity", 1.4 / 3.0)] {
        assert!((score[name].as_f64().unwrap() - expected).abs() < 1e-3, "{score}");
    }
    assert!(workspace.messages(&["learn", "frames", "--prior", "0"], 2).contains("--prior"));
}

#[test]
fn a_preposition_is_marked_with_the_class_of_most_of_its_nouns() {
    let workspace = spanish();
    workspace.write("classes.tsv", "mar\tplace\n");
    workspace.run(&["learn", "frames", "classes", "--classes", "classes.tsv"]);
    assert!(workspace.run(&["frames", "soñar", "--marked"]).contains("con (place)"));
    assert_eq!(workspace.json(&["frames", "casa", "--marked"])[0]["marks"].to_string(), "[null]");
}
