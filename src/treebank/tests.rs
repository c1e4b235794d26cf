//! Small trees, with the arcs that the guidelines of Universal Dependencies or UD AnCora's habits give them.

use std::path::Path;

use super::{HeadRules, convert, trees};
use crate::Result;

fn rules(text: &str) -> Result<HeadRules> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    HeadRules::load(Some(file.path()))
}

/// Each word as `form/head/relation`.
fn arcs_by(rules: &HeadRules, tree: &str) -> String {
    let sentence = convert(&trees(Path::new("tree"), tree).unwrap()[0], rules, None);
    let arcs =
        sentence.words.iter().map(|word| format!("{}/{}/{}", word.form, word.head.unwrap(), word.relation));
    arcs.collect::<Vec<_>>().join(" ")
}

fn arcs(tree: &str) -> String {
    arcs_by(&HeadRules::load(None).unwrap(), tree)
}

#[test]
fn a_passive_has_its_subtypes() {
    let tree = "(S (sn-SUJ (grup.nom (np00000 Ana))) (grup.verb (vsis3s0 fue ser) (vmp00sf vista ver))
        (sp-CAG (prep (sps00 por)) (sn (grup.nom (np00000 Eva)))) (Fp .))";
    assert_eq!(
        arcs(tree),
        "Ana/3/nsubj:pass fue/3/aux:pass vista/0/root por/5/case Eva/3/obj:agent ./3/punct"
    );
}

#[test]
fn the_object_of_a_periphrasis_goes_to_its_last_verb() {
    let tree = "(S (sn-SUJ (grup.nom (np00000 Ana)))
        (grup.verb (vmip3s0 vuelve volver) (sps00 a) (infinitiu (vmn0000 comer)))
        (sn-CD (grup.nom (ncms000 pan))))";
    assert_eq!(arcs(tree), "Ana/2/nsubj vuelve/0/root a/4/mark comer/2/xcomp pan/4/obj");
}

#[test]
fn a_comma_goes_to_the_next_conjunct_from_inside_the_last() {
    let tree =
        "(S (S (grup.verb (vmis3s0 Vino venir)) (Fc ,)) (conj (cc pero)) (S (grup.verb (vmis3s0 calló))))";
    assert_eq!(arcs(tree), "Vino/0/root ,/4/punct pero/4/cc calló/1/conj");
}

#[test]
fn brackets_hang_from_what_they_enclose() {
    let tree = "(sn (grup.nom (ncms000 río) (Fpa -LRB-) (s.a (grup.a (aq0ms0 seco))) (Fpt -RRB-)))";
    assert_eq!(arcs(tree), "río/0/root (/3/punct seco/1/amod )/3/punct");
}

#[test]
fn units_have_an_inner_structure() {
    let tree = "(sp (prep (spcms a_pesar_del)) (sn (grup.nom (np00000 Museo_de_Arte_Moderno))))";
    assert_eq!(
        arcs(tree),
        "a/5/case pesar/1/fixed de/1/fixed el/5/det Museo/0/root de/7/case Arte/5/flat Moderno/7/flat"
    );
}

#[test]
fn attributes_of_the_xml_choose_the_relation() {
    let tree = r#"<sentence><sn><grup.nom><n wd="gente" pos="ncfs000"/><S clausetype="relative">
        <relatiu func="suj"><p wd="que" pos="pr0cn000"/></relatiu>
        <grup.verb><v wd="ríe" pos="vmip3s0"/></grup.verb></S></grup.nom></sn></sentence>"#;
    assert_eq!(arcs(tree), "gente/0/root que/3/nsubj ríe/1/acl:relcl");
}

#[test]
fn rules_without_attach_lines_still_coordinate() {
    let rules = rules("head NP : first NN\nrelation * : cc CC\nrelation * : punct P").unwrap();
    let tree = "(NP (NN a) (P ,) (NN b) (CC and) (NN c))";
    assert_eq!(arcs_by(&rules, tree), "a/0/root ,/3/punct b/1/conj and/5/cc c/1/conj");
}

#[test]
fn attach_rules_make_no_cycle() {
    let rules = rules("head S : first V\nattach S : A to next B\nattach S : B to previous A").unwrap();
    assert_eq!(arcs_by(&rules, "(S (A a) (B b) (V v))"), "a/2/dep b/3/dep v/0/root");
}

#[test]
fn lifted_children_and_those_of_function_words_move_up() {
    let rules = rules("head S : first V\nrelation S : aux X\nlift P : B[form=b&previous=A]").unwrap();
    let tree = "(S (V v) (P (A a) (B b) (B c)) (X (A x) (B y)))";
    assert_eq!(arcs_by(&rules, tree), "v/0/root a/1/dep b/1/dep c/2/dep x/1/aux y/1/dep");
}

#[test]
fn broken_rules_are_refused_with_their_line() {
    let deep = format!("lift S : {}A{}", "A[child=".repeat(9), "]".repeat(9));
    for line in
        ["lift S : A[x", "lift S : A[x]", "lift S : A[x=y][z=w]", "attach S : A to B", "lift S :", &deep]
    {
        let error = rules(&format!("head S : first V\n{line}")).err().unwrap().to_string();
        assert!(error.contains("line 2"), "{error}");
    }
}
