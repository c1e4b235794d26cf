//! The trained parser asks an index about its doubtful arcs.

use serde_json::Value;

use crate::workspace::Workspace;

/// The word `form` of the one sentence that `parse` gives for a text, with its trace.
fn parsed(workspace: &Workspace, flags: &str, text: &str, form: &str) -> Value {
    let out = workspace.line(&format!("parse - --format json --trace {flags}"), text);
    let sentence: Value = serde_json::from_str(&out).unwrap();
    sentence["words"].as_array().unwrap().iter().find(|word| word["form"] == form).unwrap().clone()
}

const DOUBTFUL: &str = "El hombre vio un libro sobre la mesa.";

/// One corpus has the phrase only after the verb, the other only after the noun. The network agrees with one
/// of them, and the other must overrule it.
#[test]
fn the_corpus_decides_a_doubtful_phrase_and_the_trace_says_why() {
    let workspace = Workspace::new();
    let alone = parsed(&workspace, "--no-index", DOUBTFUL, "mesa");
    let mut overruled = 0;
    for (name, head, sentences) in [
        ("verb", 3, "El niño vio sobre la mesa. El libro cayó.\n"),
        ("noun", 5, "El libro sobre la mesa cayó. El niño vio la casa.\n"),
    ] {
        workspace.write("corpus.txt", sentences.repeat(60));
        workspace.line(&format!("build corpus.txt -o {name} --triples chunks"), "");
        let word = parsed(&workspace, &format!("-i {name}"), DOUBTFUL, "mesa");
        assert_eq!(word["head"], head, "{word}");
        if alone["head"] != head {
            overruled += 1;
            assert_eq!(word["reason"]["rule"], "index-phrase");
            assert_eq!(word["reason"]["former_head"], alone["head"]);
            assert_eq!(word["reason"]["counts"], serde_json::json!([0, 60]));

            workspace.write("doubtful.txt", DOUBTFUL);
            workspace.line(&format!("add doubtful.txt -i {name}"), "");
            let count = |flags: &str| {
                workspace.line(&format!("upgrade -i {name}{flags}"), "");
                let head = if head == 3 { "ver" } else { "libro" };
                let out =
                    workspace.line(&format!("triples {head} sobre mesa --count --format json -i {name}"), "");
                serde_json::from_str::<Value>(&out).unwrap()["count"].as_u64().unwrap()
            };
            assert_eq!([count(""), count(" --ask-index")], [60, 61]);
        }
    }
    assert_eq!(overruled, 1);
}
