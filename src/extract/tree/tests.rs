//! Small trees as the guidelines of Universal Dependencies draw them, with the triples worked out by hand.

use proptest::prelude::*;

use crate::extract::{Extractor, Fact};
use crate::lang::Language;
use crate::text::{Passage, Sentence, Syntax, Upos, Word};

/// The sorted triples of words that are written `lemma/UPOS/head/DEPREL`, with an optional `/FEATS`.
fn triples(language: &str, tree: &str) -> Vec<String> {
    let word = |text: &str| {
        let columns: Vec<&str> = text.split('/').chain([""]).collect();
        Word {
            form: columns[0].into(),
            upos: Upos::from_name(columns[1]),
            head: columns[2].parse().ok(),
            relation: columns[3].into(),
            features: columns[4].into(),
            ..Word::default()
        }
    };
    let sentence = Sentence { words: tree.split_whitespace().map(word).collect(), ..Sentence::default() };
    let (mut passage, mut links) = (Passage::default(), Vec::new());
    passage.columns.push_sentence(0, &sentence);
    passage.push_sentence(&sentence);
    let mut extractor = Extractor::new(&passage, Language::of(language));
    extractor.facts(0..sentence.words.len(), Syntax::Trees, |fact| {
        if let Fact::Triple(link) = fact {
            links.push(link);
        }
    });
    let (terms, relations) = (extractor.terms(), extractor.relations());
    let spelled = links.iter().map(|link| {
        [terms.get(link.head.term).1, relations.get(link.relation.name()), terms.get(link.dependent.term).1]
            .join(" ")
    });
    let mut spelled: Vec<String> = spelled.collect();
    spelled.sort();
    spelled
}

#[track_caller]
fn check(language: &str, tree: &str, expected: &str) {
    assert_eq!(triples(language, tree).join(", "), expected);
}

#[test]
fn a_subject_may_follow_its_verb() {
    check(
        "es",
        "llegar/VERB/0/root tarde/ADV/1/advmod tren/NOUN/1/nsubj",
        "llegar ADV tarde, llegar SUBJ tren",
    );
}

#[test]
fn the_subject_of_a_passive_is_an_object() {
    let agent = "por/ADP/5/case pueblo/NOUN/3/obj:agent";
    let tree = format!("ley/NOUN/3/nsubj ser/AUX/3/aux aprobar/VERB/0/root/VerbForm=Part {agent}");
    check("es", &tree, "aprobar OBJ ley, aprobar por pueblo");
    check("es", "él/PRON/2/expl:pass vender/VERB/0/root casa/NOUN/2/nsubj", "vender OBJ casa");
    check("xx", "law/NOUN/3/nsubj:pass be/AUX/3/aux:pass pass/VERB/0/root", "pass OBJ law");
    check("xx", "law/NOUN/0/root pass/VERB/1/acl/Tense=Past|VerbForm=Part", "pass OBJ law");
}

#[test]
fn a_copula_ties_the_predicate_to_the_subject() {
    let tree = "viento/NOUN/3/nsubj ser/AUX/3/cop fuerte/ADJ/0/root y/CCONJ/5/cc frío/ADJ/3/conj";
    check("es", tree, "frío AND fuerte, fuerte AND frío, viento PRED frío, viento PRED fuerte");
    check("es", "niño/NOUN/4/nsubj estar/AUX/4/cop en/ADP/4/case casa/NOUN/0/root", "estar en casa");
}

#[test]
fn a_compound_with_a_preposition_is_a_phrase() {
    check("es", "llevar/VERB/0/root a/ADP/3/case cabo/NOUN/1/compound", "llevar a cabo");
}

#[test]
fn a_relative_pronoun_stands_for_its_antecedent() {
    let tree = "libro/NOUN/0/root que/PRON/3/obj/PronType=Rel leer/VERB/1/acl:relcl Ana/PROPN/3/nsubj";
    check("es", tree, "leer OBJ libro, leer SUBJ Ana");
    check(
        "es",
        "casa/NOUN/0/root en/ADP/3/case que/PRON/4/obl/PronType=Rel vivir/VERB/1/acl",
        "vivir en casa",
    );
}

#[test]
fn a_controlled_verb_gets_the_object_or_else_the_subject() {
    let tree = "niño/NOUN/2/nsubj querer/VERB/0/root salir/VERB/2/xcomp";
    check("es", tree, "querer COMP salir, querer SUBJ niño, salir SUBJ niño");
    let tree = "obligar/VERB/0/root a/ADP/3/case niño/NOUN/1/iobj a/ADP/5/mark salir/VERB/1/xcomp";
    check("es", tree, "obligar COMP salir, obligar OBJ niño, salir SUBJ niño");
    let tree = "niño/NOUN/2/nsubj tener/VERB/0/root que/SCONJ/4/cc salir/VERB/2/conj/VerbForm=Inf";
    check("es", tree, "salir SUBJ niño, tener COMP salir, tener SUBJ niño");
}

#[test]
fn conjuncts_share_their_arcs() {
    let tree = "Ana/PROPN/2/nsubj buy/VERB/0/root and/CCONJ/4/cc sell/VERB/2/conj car/NOUN/2/obj";
    check("xx", tree, "buy AND sell, buy OBJ car, buy SUBJ Ana, sell AND buy, sell OBJ car, sell SUBJ Ana");
    let tree = "cenar/VERB/0/root con/ADP/3/case pan/NOUN/1/obl sin/ADP/5/case sal/NOUN/3/appos:list";
    check("es", tree, "cenar con pan, cenar sin sal, pan AND sal, sal AND pan");
    let tree = "tren/NOUN/2/nsubj llegar/VERB/0/root/Person=3 subir/VERB/2/conj/Person=1";
    check("es", tree, "llegar AND subir, llegar SUBJ tren, subir AND llegar");
}

#[test]
fn the_personal_a_marks_an_object_unless_there_is_another_or_the_verb_governs_it() {
    check("es", "ver/VERB/0/root a/ADP/3/case María/PROPN/1/obj", "ver OBJ María");
    check("es", "dar/VERB/0/root pan/NOUN/1/obj a/ADP/4/case María/PROPN/1/obj", "dar OBJ pan, dar a María");
    check("es", "llegar/VERB/0/root a/ADP/3/case Lima/PROPN/1/obj", "llegar a Lima");
    check("es", "escribir/VERB/0/root a/ADP/3/case María/PROPN/1/obj:dat", "escribir a María");
    check("es", "él/PRON/2/expl:pv unir/VERB/0/root a/ADP/4/case grupo/NOUN/2/obj", "unir a grupo");
    check("es", "él/PRON/2/obj/Case=Dat hablar/VERB/0/root a/ADP/4/case Ana/PROPN/2/obj", "hablar a Ana");
    check("es", "pensar/VERB/0/root en/ADP/3/case María/PROPN/1/obj", "pensar en María");
    check("ro", "vedea/VERB/0/root pe/ADP/3/case Maria/PROPN/1/obj", "vedea OBJ Maria");
}

#[test]
fn a_compound_preposition_is_one_relation_however_it_is_drawn() {
    for phrase in [
        "a/ADP/5/case través/NOUN/2/fixed de/ADP/2/fixed país/NOUN/1/obl",
        "a/ADP/3/case través/NOUN/1/obl de/ADP/5/case país/NOUN/3/nmod",
    ] {
        check("es", &format!("viajar/VERB/0/root {phrase}"), "viajar a_través_de país");
    }
    check(
        "xx",
        "fail/VERB/0/root because/SCONJ/4/case of/ADP/2/fixed rain/NOUN/1/obl",
        "fail because_of rain",
    );
    check("es", "salir/VERB/0/root de/ADP/1/advmod pronto/NOUN/2/fixed", "salir ADV de_pronto");
}

#[test]
fn particles_possessors_compounds_and_cases_show() {
    let tree = "give/VERB/0/root up/ADP/1/compound:prt Ann/PROPN/6/nmod:poss 's/PART/3/case bus/NOUN/6/compound \
        seat/NOUN/1/obj";
    check("xx", tree, "give OBJ seat, give PRT up, seat MOD bus, seat POSS Ann");
    check("xx", "give/VERB/0/root dog/NOUN/1/iobj bone/NOUN/1/obj", "give IOBJ dog, give OBJ bone");
    check("xx", "pisat/VERB/0/root ruchka/NOUN/1/obl/Case=Ins", "pisat ins ruchka");
    check("xx", "New/PROPN/2/compound York/PROPN/3/nsubj sleep/VERB/0/root", "sleep SUBJ New_York");
}

proptest! {
    #![proptest_config(crate::seeded(256))]

    /// Input may have cycles, several roots and heads beyond the sentence.
    #[test]
    fn any_heads_give_a_bounded_number_of_triples(words in prop::collection::vec((0..7usize, 0..14u32, 0..14usize), 1..13)) {
        let tags = ["a/ADP", "ver/VERB", "pan/NOUN", "Ana/PROPN", "que/PRON", "bien/ADV", "alto/ADJ"];
        let relations = "nsubj obj iobj obl conj xcomp acl cop case fixed amod advmod compound:prt csubj";
        let relations: Vec<&str> = relations.split(' ').collect();
        let tree = words.iter().map(|&(tag, head, relation)| format!("{}/{head}/{}/PronType=Rel ", tags[tag], relations[relation]));
        prop_assert!(triples("es", &tree.collect::<String>()).len() <= 2 * words.len().pow(2));
    }
}
