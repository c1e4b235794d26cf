//! Portuguese, English, and a language that the code has never seen.

use crate::workspace::{Workspace, columns, conllu, output};

const PORTUGUESE: &str = "O secretário do partido tomou uma decisão difícil, mas não quis explicá-la aos jornalistas \
    que estavam à sua espera. Ainda não há uma data para as eleições, nem um acordo com os outros.";
const ENGLISH: &str = "The secretary’s office made a strong decision, but they don't know whether it will be \
    enough to keep the people who have been waiting for years.";

#[test]
fn built_in_languages_are_cut_as_their_treebanks_are() {
    let tagged = |code: &str, text: &str| columns(&output(&format!("tag - --lang {code}"), text), &[1, 2, 3]);
    let portuguese = tagged("pt-BR", "Quis encontrá-lo na escola.");
    assert!(portuguese.contains("encontrá/encontrar/VERB lo/ele/PRON"), "{portuguese}");
    assert!(portuguese.contains("em/em/ADP a/o/DET escola/escola/NOUN"), "{portuguese}");
    let english = tagged("en", "Zorblat’s dogs don’t bark.");
    assert!(english.contains("Zorblat/Zorblat/PROPN ’s/'s/PART dogs/dog/NOUN"), "{english}");
    assert!(english.contains("do/do/AUX n’t/not/PART"), "{english}");
}

#[test]
fn queries_are_cut_as_the_build_was() {
    let portuguese = Workspace::indexing("pt.txt", PORTUGUESE, &["--lang", "pt"]);
    assert_eq!(["do", "de o partido", "explicá-la"].map(|query| portuguese.count(query)), [1; 3]);
    let english = Workspace::indexing("en.txt", ENGLISH, &["--lang", "en"]);
    assert_eq!(["don't", "do n't", "[lemma=\"not\"]"].map(|query| english.count(query)), [1; 3]);
    let refusal = english.attempt("parse - -i index --grammar default", "Dogs bark.", 2).1;
    assert!(refusal.contains("grammars are for Spanish"), "{refusal}");
}

#[test]
fn text_in_another_language_is_warned_of_and_not_added() {
    let workspace = Workspace::sample();
    workspace.write("pt.txt", PORTUGUESE);
    workspace.write("en.txt", ENGLISH);
    for code in ["pt", "en"] {
        let build =
            |flags: &str| workspace.attempt(&format!("build {code}.txt -o other --force{flags}"), "", 0).1;
        assert!(build("").contains(&format!("--lang {code}")));
        assert!(!build(&format!(" --lang {code}")).contains("--lang"));
        assert!(workspace.attempt(&format!("add -i index {code}.txt"), "", 1).1.contains("the text is in"));
        assert!(
            workspace
                .attempt(&format!("add -i index {code}.txt --lang {code}"), "", 1)
                .1
                .contains("its language is `es`")
        );
    }
    assert_eq!(workspace.count("secretary"), 0);
    workspace.attempt("add -i index en.txt --lang es", "", 0);
    assert_eq!(workspace.count("office"), 1);
    assert!(workspace.attempt("tag - --lang fi", "Hei.", 2).1.contains("no model for `fi`"));
}

#[test]
fn an_index_keeps_the_model_of_a_new_language() {
    let workspace = Workspace::new();
    let stems = ["γατ", "σκυλ", "λυκ", "ταυρ", "φιλ", "γιατρ"];
    let mut treebank = String::new();
    for (subject, object) in stems.into_iter().zip(stems.into_iter().cycle().skip(1)) {
        let words = format!(
            "Ο/ο/DET/2/det {subject}ος/{subject}ος/NOUN/3/nsubj μιλά/μιλώ/VERB/0/root σε/σε/ADP/6/case \
            τον/ο/DET/6/det {object}ο/{object}ος/NOUN/3/obl ././PUNCT/3/punct"
        );
        treebank += &conllu(&[&words]).replace("4\tσε", "4-5\tστον\t_\t_\t_\t_\t_\t_\t_\t_\n4\tσε");
    }
    workspace.write("el.conllu", treebank);
    workspace.line("train el.conllu --lang el --epochs 2 -o el.model", "");
    workspace.write("first.txt", "Ο λυκος μιλά στον ανθρωπο. Ο φιλος μιλά στον γατο.");
    workspace.write("second.txt", "Ο γατος μιλά στον ανθρωπο.");
    assert!(
        workspace
            .attempt("build first.txt -o index --model el.model --lang pt", "", 2)
            .1
            .contains("`el`, not `pt`")
    );
    workspace.line("build first.txt -o index --model el.model", "");
    std::fs::remove_file(workspace.path("el.model")).unwrap();

    assert_eq!(["στον", "σε τον", "[lemma=\"ανθρωπος\"]"].map(|query| workspace.count(query)), [2, 2, 1]);
    assert!(!workspace.attempt("add -i index second.txt", "", 0).1.contains("warning"));
    assert_eq!(workspace.count("στον ανθρωπο."), 2);
    workspace.line("merge index index -o twice", "");
    workspace.line("verify -i twice", "");
    let parsed = workspace.line("parse - -i twice", "Ο φιλος μιλά στον λυκο.");
    assert!(columns(&parsed, &[1, 2]).contains("σε/σε τον/ο λυκο/λυκος"), "{parsed}");
}

#[test]
fn the_server_tags_raw_text_in_the_language_of_its_index() {
    let workspace = Workspace::indexing("pt.conllu", &conllu(&["Chove/chover/VERB"]), &["--lang", "pt"]);
    let server = crate::serve::Server::start(&workspace, "");
    for route in ["tag", "parse"] {
        let (status, answer) = server.post(route, &serde_json::json!({ "text": "Ela vive no centro." }));
        let is_refused = route == "parse" && status == 400;
        assert!(is_refused || answer["rows"][0]["words"][2]["form"] == "em", "{answer}");
    }
}
