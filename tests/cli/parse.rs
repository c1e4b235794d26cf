//! `acervo parse`, `acervo convert` and `acervo eval parse`.

use serde_json::Value;

use crate::workspace::{Workspace, columns, output};

/// Each word as `form/head/relation`.
fn arcs(conllu: &str) -> String {
    let words = conllu.lines().filter(|line| line.split('\t').next().unwrap().parse::<u32>().is_ok());
    columns(&words.collect::<Vec<_>>().join("\n"), &[1, 6, 7])
}

#[test]
fn it_parses_without_an_index_and_says_so() {
    let (out, errors) = Workspace::new().attempt("parse - --grammar default", "Salió del agua.", 0);
    assert_eq!(arcs(&out), "Salió/0/root de/4/case el/4/det agua/1/obl ./1/punct");
    assert!(errors.contains("distance alone"));
    assert_eq!(
        Workspace::new().attempt("parse - --grammar default --no-index", &out, 0),
        (out, String::new())
    );
}

#[test]
fn the_trained_parser_is_the_default_and_keeps_the_taggers_words() {
    let text = "Ayer llegó el tren. María quiso decírselo al niño.";
    let (out, errors) = Workspace::new().attempt("parse - --trace", text, 0);
    assert!(
        arcs(&out).starts_with("Ayer/2/advmod llegó/0/root el/4/det tren/2/nsubj ./2/punct María/2/nsubj"),
        "{out}"
    );
    assert_eq!((out.matches("Rule=network|RuleScore=").count(), errors.as_str()), (14, ""));
    assert_eq!(columns(&out, &[0, 1, 2, 3, 5]), columns(&output("tag -", text), &[0, 1, 2, 3, 5]));
}

#[test]
fn a_treebank_with_trees_trains_a_parser_and_a_cut_one_is_refused_by_name() {
    let workspace = Workspace::new();
    // No Spanish treebank hangs a noun from its article.
    let tree = "1\tel\tel\tDET\t_\t_\t0\troot\t_\t_\n2\tgato\tgato\tNOUN\t_\t_\t1\tdep:odd\t_\t_\n\n";
    workspace.write("trees.conllu", tree.repeat(60));
    let (_, log) = workspace.attempt("train trees.conllu -o odd.model --epochs 4", "", 0);
    assert!(
        log.contains("parser, epoch 4 of 4: loss") && !workspace.path("odd.model.checkpoints").exists(),
        "{log}"
    );
    assert_eq!(arcs(&workspace.line("parse - --model odd.model", "el gato")), "el/0/root gato/1/dep:odd");
    let whole = std::fs::read(workspace.path("odd.model")).unwrap();
    workspace.write("cut.model", &whole[..whole.len() - 9]);
    assert!(
        workspace
            .attempt("parse - --model cut.model", "el gato", 1)
            .1
            .contains("cut.model: the model is damaged")
    );
}

#[test]
fn the_index_tells_subject_from_object_and_attaches_phrases() {
    let workspace = Workspace::new();
    let corpus = "El pintor pintó el cuadro. El hombre comió con un tenedor. La pizza con queso llegó. El niño corrió.\n";
    workspace.write("corpus.txt", corpus.repeat(50));
    workspace.line("build corpus.txt -o idx", "");
    let parse = |text| arcs(&workspace.line("parse - -i idx --grammar default", text));
    assert_eq!(
        parse("Pintó un pintor un cuadro"),
        "Pintó/0/root un/3/det pintor/1/nsubj un/5/det cuadro/1/obj"
    );
    assert_eq!(
        parse("Pintó un cuadro un pintor"),
        "Pintó/0/root un/3/det cuadro/1/obj un/5/det pintor/1/nsubj"
    );
    assert!(parse("Comió una pizza con un tenedor").ends_with("tenedor/1/obl"));
    assert!(parse("Comió una pizza con queso").ends_with("queso/3/nmod"));
}

#[test]
fn a_users_grammar_is_traced_and_its_faults_have_lines() {
    let workspace = Workspace::new();
    workspace.write("mine", "stage\n\nd:DET n:NOUN => det(n, d)  # el perro\n");
    assert!(workspace.line("parse - --grammar mine --trace", "el perro").contains("2\tdet\t_\tRule=3\n"));
    let json = workspace.line("parse - --grammar mine --trace --format json", "el perro");
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["words"][0]["reason"]["rule"], "d:DET n:NOUN => det(n, d)");
    assert_eq!(workspace.line("parse - --grammar mine --format triples", "el perro"), "perro\tDET\tel\n\n");

    workspace.write("mine", "stage\nd:DET n:NOUN => det(n, x)\n");
    let (_, errors) = workspace.attempt("parse - --grammar mine", "", 1);
    assert!(errors.contains("mine, line 2"), "{errors}");
    workspace.attempt("parse - --grammar other", "", 2);
}

#[test]
fn threads_keep_the_order() {
    let text: String = (0..9000).map(|number| format!("Vio {number} perros en la calle.\n")).collect();
    let parse =
        |threads| output(&format!("parse - --grammar default --format triples --threads {threads}"), &text);
    let out = parse(3);
    assert!(out == parse(1) && out.matches("\n\n").count() == 9000);
}

const BRACKETS: &str = "(S (sn.e-SUJ *0*) (gv (vaip3s0 Ha haber) (vmp00sm salido salir))
  (sp-CC (prep (spcms del del)) (sn (grup.nom.ms (np00000 Banco_de_España Banco_de_España)))) (Fp . .))";

const XML: &str = r#"<article><sentence>
  <sn func="suj" coord="yes"><sn><grup.nom><n wd="Ana" pos="np00000"/></grup.nom></sn><conj><c wd="y" pos="cc"/></conj>
    <sn><grup.nom><n wd="Eva" pos="np00000"/></grup.nom></sn></sn>
  <grup.verb><v wd="son" lem="ser" pos="vsip3p0"/></grup.verb>
  <sa func="atr"><grup.a><a wd="altas" lem="alto" pos="aq0fp0"/></grup.a></sa>
</sentence></article>"#;

#[test]
fn constituents_become_dependencies() {
    let convert = |input| arcs(&output("convert -", input));
    assert_eq!(
        convert(BRACKETS),
        "Ha/2/aux salido/0/root de/5/case el/5/det Banco/2/obl de/7/case España/5/flat ./2/punct"
    );
    assert_eq!(convert(XML), "Ana/5/nsubj y/3/cc Eva/1/conj son/5/cop altas/0/root");
    let patterns = output("convert - --patterns --format tsv", XML);
    assert!(patterns.starts_with("count\tpattern\n2\tgrup.nom → @n\n"), "{patterns}");
    assert!(patterns.contains("1\tsentence → sn grup.verb @sa\n"));
}

#[test]
fn other_treebanks_convert_by_a_users_rules() {
    let workspace = Workspace::new();
    let rules = "head S : first VP\nhead NP : last NN\nrelation S : nsubj NP-SBJ\nrelation NP : det DT\n";
    workspace.write("rules", rules);
    let out =
        workspace.line("convert - --rules rules", "( (S (NP-SBJ (DT The) (NN dog)) (VP (VBZ barks))) )");
    assert_eq!(arcs(&out), "The/2/det dog/3/nsubj barks/0/root");
}

#[test]
fn broken_brackets_are_refused_with_their_line() {
    let deep = format!("\n{}", "(S ".repeat(100_000));
    for input in ["(S (n a))\n(S (n b)", "(S (n a))\n)", "(S (n a))\nhola", "\n(S a b c d)", &deep] {
        let (_, errors) = Workspace::new().attempt("convert -", input, 1);
        assert!(errors.contains("line 2"), "{errors}");
    }
}

#[test]
fn scores_match_a_count_by_hand() {
    let conllu = |last: &str, relation: &str| {
        let rows = format!("Vio VERB 0 root,gatos NOUN 1 {relation},con ADP 4 case,lupa NOUN {last}");
        let row = |(at, row): (usize, &str)| {
            let [form, tag, head, relation] = row.split(' ').collect::<Vec<_>>()[..] else { panic!("{row}") };
            format!("{}\t{form}\t{form}\t{tag}\t_\t_\t{head}\t{relation}\t_\t_\n", at + 1)
        };
        rows.split(',').enumerate().map(row).collect::<String>() + "\n"
    };
    let workspace = Workspace::new();
    workspace.write("gold.conllu", conllu("1 obl", "obj"));
    workspace.write("found.conllu", conllu("2 nmod", "nsubj"));
    let out = workspace.line("eval parse gold.conllu --system found.conllu --format tsv", "");
    // One head is wrong, and one more relation. Of the three triples, "vio PREP con" is missed.
    for row in ["UAS\t4\t4\t3\t", "LAS\t4\t4\t2\t", "PP\t1\t1\t0\t", "triples\t3\t3\t2\t", "nsubj\t0\t1\t0\t"]
    {
        assert!(out.contains(row), "{row} in {out}");
    }
    assert!(
        workspace.line("eval parse gold.conllu --gold-tags --format tsv", "").contains("case\t1\t1\t1\t")
    );
}
