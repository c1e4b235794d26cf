//! Relations, labels and other tools' syntax at the command line. The expected values are counted by hand.

use crate::workspace::{Workspace, conllu};

const TREES: [&str; 3] = [
    "Ana/Ana/PROPN/2/nsubj bebe/beber/VERB/0/root un/uno/DET/5/det buen/bueno/ADJ/5/amod vino/vino/NOUN/2/obj \
     tinto/tinto/ADJ/5/amod",
    "Qué/qué/DET/2/det vinos/vino/NOUN/3/obj beben/beber/VERB/0/root ?/?/PUNCT/3/punct",
    "Bebe/beber/VERB/0/root agua/agua/NOUN/1/obj por/por/ADP/4/case US$/US$/SYM/1/obl $/$/SYM/4/dep",
];

fn trees() -> Workspace {
    Workspace::indexing("trees.conllu", &format!("# newdoc id = bar\n{}", conllu(&TREES)), &[])
}

#[test]
fn arrows_nest_to_the_right_and_a_semicolon_belongs_to_the_nearest_head() {
    let workspace = trees();
    let cases = [
        ("_ -obj-> _ -amod-> _", 2),
        ("_ -obj-> _ -amod-> _ ; -amod-> _;", 1),
        ("_ -obj-> _ -det-> _ ; -nsubj-> _", 0),
        ("_ -obj-> (_ -det-> _) ; -nsubj-> _", 1),
        ("_ -obj-> _ ; !-nsubj-> _", 2),
        ("^--> \"bebe\"%c -obj-> (\"vino\"|\"agua\")", 2),
        ("h:_ -obj-> d:_ :: distabs(h, d) > 1", 1),
        ("_ -amod-> a:_ ; -amod-> b:_ :: a.word = \"tinto\"", 1),
        ("<s/> !containing (_ -det-> _)", 1),
        ("[lemma=\"vino\"] :: match.text_id = \"b.r\"", 2),
        ("MU(meet [pos=\"NOUN\"] [lemma=\"beber\"])", 1),
        ("\"$\"", 1),
        ("\"[[:upper:]][[:alpha:]]{2}\"", 2),
        ("beben?", 1),
        ("b?be", 2),
        ("\"b?be\" OR agua", 1),
        ("{beber} \"agua\"", 1),
    ];
    assert_eq!(cases.map(|(query, _)| (query, workspace.count(query))), cases);
}

#[test]
fn every_word_of_a_match_is_marked_and_can_be_grouped_by() {
    let (workspace, query) = (trees(), "[lemma=\"beber\"] -obj-> o:[]");
    let lines = workspace.json(&["find", query]);
    assert_eq!((&lines[1]["match"], &lines[1]["position"]), (&"vinos beben".into(), &8.into()));
    let mark = serde_json::json!({ "word": "vino", "position": 4, "start": 13, "end": 17 });
    assert_eq!((&lines[0]["match"], &lines[0]["marks"][1]), (&"bebe un buen vino".into(), &mark));
    assert!(workspace.run(&["find", query]).contains("[bebe] un buen [vino]"));
    let grouped = |by| workspace.fields(&["freq", query, "--by", by], &[by, "count"]);
    assert_eq!(grouped("o.lemma"), ["vino 2", "agua 1"]);
    assert_eq!(grouped("lemma"), ["beber vino 2", "beber agua 1"]);
    assert_eq!(grouped("deprel"), ["root obj 3"]);
    let around = ["collocates", query, "--window", "1", "--min-count", "1"];
    let mut collocates = workspace.fields(&around, &["collocate"]);
    collocates.sort();
    assert_eq!(collocates, ["Ana", "uno"]);
}

#[test]
fn a_count_of_nothing_says_why() {
    let workspace = trees();
    let cases = [
        ("[lemma=\"beben\"]", "it is a form of `beber`"),
        ("\"que\"", "it has Qué"),
        ("un zumo", "no word `zumo`"),
        ("_ -dobj-> _", "no relation `dobj`; it has amod case"),
        ("[lc=\"Ana\"]", "lower case"),
        ("vino_NC", "only a UPOS tag"),
        ("[] :: match.text_id = \"café\"", "no id `café`; it has bar"),
        ("\"US$\"", "write \"US$\"%l"),
    ];
    for (query, note) in cases {
        let answer = &workspace.json(&["count", query])[0];
        assert!(
            answer["count"] == 0 && answer["notes"].to_string().contains(&note.replace('"', "\\\"")),
            "{answer}"
        );
        assert!(
            ["count", "find"].iter().all(|command| workspace.messages(&[command, query], 0).contains(note))
        );
    }
    assert_eq!(workspace.json(&["count", "vino agua"])[0].get("notes"), None);
}

#[test]
fn what_the_index_lacks_is_an_error_with_its_remedy() {
    let flat = Workspace::indexing("a.txt", "Ana bebe vino.", &["--triples", "chunks"]);
    let cases = [
        ("_ -obj-> _", "acervo upgrade"),
        ("[deprel=\"obj\"]", "acervo upgrade"),
        ("[tag=\"vm.*\"]", "xpos=\"vm.*\""),
        ("[] :: match.text_year = \"2005\"", "no document has a field `year`"),
    ];
    for (query, remedy) in cases {
        assert!(flat.messages(&["count", query], 1).contains(remedy), "{query}");
    }
}

#[test]
fn a_query_that_would_explode_stops_at_a_stated_limit() {
    let wide = format!("a/a/X/0/root{}", " b/b/X/1/dep".repeat(60));
    let workspace = Workspace::indexing("wide.conllu", &conllu(&[&wide]), &[]);
    let branches = format!("_ --> _{}", " ; --> _".repeat(7));
    let labels = "a:[] []* b:[] []* c:[] []* d:[] []* e:[] []* f:[] :: !a | !b | !c | !d | !e | !f";
    for (query, limit) in [(&*branches, "200000 ways"), (labels, "20000 ways")] {
        let refusal = acervo::Index::open(workspace.path("index")).unwrap().count(query).unwrap_err();
        assert!(refusal.to_string().contains(limit), "{refusal}");
    }
}
