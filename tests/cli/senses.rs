//! `senses` and `eval senses`.

use crate::wordnets::*;
use crate::workspace::Workspace;

const CONDUIT: &str = "00000001-n";
const BROADCAST: &str = "00000004-n";

/// *Canal* is a conduit or a broadcast, which the wordnet alone makes equally likely.
fn channels(sentences: &[(usize, &str)]) -> Workspace {
    learned(
        sentences,
        &["canal conducto entidad", "canal.2 emisión entidad", "túnel conducto", "programa emisión"],
    )
}

fn sense(workspace: &Workspace, sentence: &str, method: &str) -> Option<String> {
    let tagged = workspace.pipe(&["senses", "-", "--method", method], &corpus(&[(1, sentence)]));
    let line = tagged.lines().find(|line| line.contains("\tcanal\t")).unwrap();
    line.split_once("Sense=").map(|(_, sense)| sense.into())
}

const USES: [(usize, &str); 3] = [(3, "atravesar túnel"), (3, "ver programa"), (3, "programa de cine")];

#[test]
fn the_verb_picks_the_sense() {
    let workspace = channels(&USES);
    for method in ["preferences", "combined", "trained"] {
        assert_eq!(sense(&workspace, "atravesar el canal", method).unwrap(), CONDUIT);
        assert_eq!(sense(&workspace, "ver el canal", method).unwrap(), BROADCAST);
    }
}

#[test]
fn the_default_listens_to_nouns_too() {
    let workspace = channels(&USES);
    assert_eq!(sense(&workspace, "el canal de cine", "preferences"), None);
    assert_eq!(sense(&workspace, "el canal de cine", "combined").unwrap(), BROADCAST);
}

#[test]
fn without_a_context_the_neighbours_decide() {
    for (like, expected) in [("ver canal", BROADCAST), ("atravesar canal", CONDUIT)] {
        assert_eq!(
            sense(&channels(&[&USES[..], &[(2, like)]].concat()), "el canal", "combined").unwrap(),
            expected
        );
    }
}

#[test]
fn raw_text_is_tagged_and_other_fields_are_kept() {
    let workspace = channels(&USES);
    let tagged = workspace.pipe(&["senses", "-"], "Vimos el canal y la jirafa.");
    assert!(tagged.matches("Sense=").count() == 1 && tagged.contains(BROADCAST), "{tagged}");
    let given = "1\ttúnel\ttúnel\tNOUN\t_\t_\t_\t_\t_\tSense=9|Note=x\n\n";
    assert!(workspace.pipe(&["senses", "-"], given).contains("\tNote=x|Sense=00000006-n\n"));
}

fn gold(sentence: &str, sense: &str) -> String {
    format!("{}Sense={sense}\n\n", corpus(&[(1, sentence)]).trim_end().strip_suffix('_').unwrap())
}

#[test]
fn a_tagged_text_gives_priors_that_the_context_overrules() {
    let workspace = channels(&USES);
    workspace.write(
        "tagged.conllu",
        gold("emitir el canal", BROADCAST).repeat(30) + &gold("cavar el canal", CONDUIT).repeat(10),
    );
    workspace.run(&["eval", "senses", "tagged.conllu", "--fit", "weights"]);
    let chosen = |sentence, method| {
        let tagged = workspace
            .pipe(&["senses", "-", "--method", method, "--weights", "weights"], &corpus(&[(1, sentence)]));
        tagged.split_once("Sense=").unwrap().1.trim().to_owned()
    };
    assert_eq!([chosen("el canal", "prior"), chosen("el canal", "trained")], [CONDUIT, BROADCAST]);
    assert_eq!(
        [chosen("cavar el canal", "commonest"), chosen("cavar el canal", "trained")],
        [BROADCAST, CONDUIT]
    );

    let whole = std::fs::read(workspace.path("weights")).unwrap();
    workspace.write("weights", &whole[..whole.len() - 6]);
    assert!(
        workspace
            .messages(&["senses", "corpus.conllu", "--weights", "weights"], 1)
            .contains("not a whole file")
    );
    assert!(
        workspace.messages(&["eval", "senses", "corpus.conllu", "--fit", "weights"], 1).contains("Sense=")
    );
}

#[test]
fn eval_counts_only_nouns_with_a_choice() {
    let workspace = channels(&USES);
    let cases = [
        ("ver canal", BROADCAST),
        ("atravesar canal", BROADCAST),
        ("el canal", CONDUIT),
        ("el túnel", "00000006-n"),
    ];
    workspace.write("gold.conllu", cases.map(|(sentence, sense)| gold(sentence, sense)).concat());
    let score = &workspace.json(&["eval", "senses", "gold.conllu", "--method", "preferences"])[0];
    for (name, expected) in [("cases", 3.0), ("coverage", 2.0 / 3.0), ("precision", 0.5)] {
        assert_close(&score[name], expected);
    }
    assert!(workspace.messages(&["eval", "senses", "corpus.conllu"], 1).contains("Sense="));
}
