use super::*;
use crate::annotate::{Annotator, Model};

/// The triples, patterns and ambiguous cases of a Spanish text, each as its words.
fn facts(text: &str) -> [Vec<String>; 3] {
    let mut passage = Passage::default();
    Annotator::new(Model::spanish(), 1 << 20).annotate(text, &mut passage);
    let mut extractor = Extractor::new(&passage, crate::lang::Language::of("es"));
    let mut found = Vec::new();
    for sentence in passage.sentences() {
        extractor.facts(sentence, Syntax::Chunks, |fact| found.push(fact));
    }
    let (terms, relations) = (extractor.terms(), extractor.relations());
    let words = |Link { head, relation, dependent }| {
        format!(
            "{} {} {}",
            terms.get(head.term).1,
            relations.get(relation.name()),
            terms.get(dependent.term).1
        )
    };
    let mut lists: [Vec<String>; 3] = Default::default();
    for fact in found {
        match fact {
            Fact::Triple(link) => lists[0].push(words(link)),
            Fact::Pattern(link) => lists[1].push(words(link)),
            Fact::Ambiguous { verb, link } => lists[2].push(format!("{} {}", terms.get(verb).1, words(link))),
            Fact::Occurrence(_) | Fact::Unambiguous(_) => {}
        }
    }
    lists
}

#[test]
fn a_phrase_after_an_object_is_ambiguous() {
    let [triples, patterns, ambiguous] = facts("La señora ve un gato con un telescopio.");
    assert_eq!(triples, ["ver SUBJ señora", "ver OBJ gato"]);
    assert_eq!(patterns, ["ver SUBJ señora", "ver OBJ gato", "ver con telescopio", "gato con telescopio"]);
    assert_eq!(ambiguous, ["ver gato con telescopio"]);
}

/// Calvo 2008, table 6: the rows for "convenció a los posibles compradores de servicios".
#[test]
fn a_verb_is_near_every_phrase_of_its_clause() {
    let [triples, patterns, _] = facts("Ella convenció a los posibles compradores de servicios.");
    assert_eq!(patterns, ["convencer a comprador", "convencer de servicio", "comprador de servicio"]);
    assert_eq!(triples, ["comprador MOD posible", "convencer a comprador"]);
}

#[test]
fn a_delimiter_word_ends_the_reach_of_a_verb() {
    let [_, patterns, _] = facts("Salimos porque la casa con jardín cerró.");
    assert_eq!(patterns, ["casa con jardín", "cerrar SUBJ casa"]);
}

#[test]
fn a_delimiter_pattern_gives_the_noun_to_the_next_verb() {
    let [triples, patterns, _] = facts("El niño compró pan y la madre vendió leche.");
    assert_eq!(triples, ["comprar SUBJ niño", "comprar OBJ pan", "vender SUBJ madre", "vender OBJ leche"]);
    assert_eq!(patterns, triples);
}

#[test]
fn compound_prepositions_names_and_years_are_units() {
    let [triples, patterns, _] = facts("El Banco de España ha viajado a través del país en 1998.");
    assert_eq!(triples, ["viajar SUBJ Banco_de_España", "viajar a_través_de país"]);
    assert!(patterns.contains(&"viajar en #year".to_owned()));
}

#[test]
fn joined_nouns_share_their_head() {
    let [triples, ..] = facts("Ellos cenaron con pan y queso.");
    assert_eq!(triples, ["cenar con pan", "cenar con queso"]);
}

#[test]
fn the_subject_of_a_passive_is_an_object() {
    let [triples, ..] = facts("La ley fue aprobada por el pueblo.");
    assert_eq!(triples, ["aprobar OBJ ley", "aprobar por pueblo"]);
}

#[test]
fn capitals_do_not_make_another_name() {
    assert_eq!(name_text(["BANCO", "CENTRAL"].into_iter()), "Banco_Central");
    assert_eq!(name_text(["OTAN"].into_iter()), "OTAN");
}
