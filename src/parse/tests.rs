//! The papers' examples, the default grammar's constructions, and what must hold of any input.

use proptest::prelude::*;

use super::{Dependency, Grammar, Parser};
use crate::text::{Sentence, Upos, Word};

/// Words written `form/TAG`, `form/TAG/lemma` or `form/TAG/lemma/Features`.
pub(super) fn tagged(text: &str) -> Sentence {
    let word = |text: &str| {
        let parts: Vec<&str> = text.split('/').collect();
        let features = match parts.get(3).copied().unwrap_or_default() {
            "Pres" => "Number=Sing|Tense=Pres|VerbForm=Fin".into(),
            "Plur" => "Number=Plur|VerbForm=Fin".into(),
            "" => String::new(),
            form => format!("VerbForm={form}"),
        };
        let (form, lemma) = (parts[0].into(), (*parts.get(2).unwrap_or(&parts[0])).into());
        Word { form, lemma, upos: Upos::from_name(parts[1]), features: features.into(), ..Word::default() }
    };
    Sentence { words: text.split(' ').map(word).collect(), ..Sentence::default() }
}

/// Each arc but the root's as `relation(head,dependent)`, in the order of the dependents.
fn arcs(sentence: &Sentence) -> Vec<String> {
    let arc = |word: &Word| {
        let head = &sentence.words[(word.head? as usize).checked_sub(1)?];
        Some(format!("{}({},{})", word.relation, head.form, word.form))
    };
    sentence.words.iter().filter_map(arc).collect()
}

fn parsed(grammar: &Grammar, text: &str) -> String {
    arcs(&Parser::new(grammar, None).parse_tagged(tagged(text)).unwrap().sentence).join(" ")
}

fn triples(sentence: &Sentence) -> Vec<String> {
    let mut triples = Dependency::all_of(sentence);
    triples.sort();
    triples.iter().map(|triple| format!("{} {} {}", triple.head, triple.relation, triple.dependent)).collect()
}

#[test]
fn each_example_of_table_1_is_parsed_by_its_rule() {
    let examples = [
        ("estar/AUX comiendo/VERB/comer/Ger", "aux(comiendo,estar)"),
        ("haber/AUX comido/VERB/comer/Part", "aux(comido,haber)"),
        (
            "haber/AUX estado/AUX/estar/Part comiendo/VERB/comer/Ger",
            "aux(comiendo,haber) aux(comiendo,estado)",
        ),
        ("va/VERB/ir/Pres a/ADP comer/VERB/comer/Inf", "aux(comer,va) mark(comer,a)"),
        (
            "va/VERB/ir/Pres queriendo/VERB/querer/Ger comer/VERB/comer/Inf",
            "aux(queriendo,va) aux(comer,queriendo)",
        ),
        ("tener/VERB que/SCONJ comer/VERB/comer/Inf", "mark(comer,que) xcomp(tener,comer)"),
        ("querer/VERB comer/VERB/comer/Inf", "xcomp(querer,comer)"),
        ("muy/ADV alegre/ADJ", "advmod(alegre,muy)"),
        ("un/DET hombre/NOUN", "det(hombre,un)"),
        ("hombre/NOUN alto/ADJ", "amod(hombre,alto)"),
        ("gran/ADJ hombre/NOUN", "amod(hombre,gran)"),
        ("venir/VERB tarde/ADV", "advmod(venir,tarde)"),
        ("perfectamente/ADV entender/VERB", "advmod(entender,perfectamente)"),
        (
            "Juan/PROPN y/CCONJ María/PROPN hablan/VERB/hablar/Plur",
            "nsubj(hablan,Juan) cc(María,y) conj(Juan,María)",
        ),
        ("nuevo/ADJ e/CCONJ interesante/ADJ", "cc(interesante,e) conj(nuevo,interesante)"),
        ("hombre/NOUN que/PRON habla/VERB", "mark(habla,que) acl(hombre,habla)"),
        ("que/PRON habla/VERB", "mark(habla,que)"),
        ("hombre/NOUN ,/PUNCT que/PRON", "punct(que,,) acl(hombre,que)"),
        ("otro/DET yo/PRON", "det(yo,otro)"),
        ("sentir/VERB triste/ADJ", "xcomp(sentir,triste)"),
        ("hombre/NOUN ,/PUNCT alto/ADJ", "punct(alto,,) amod(hombre,alto)"),
        ("hombre/NOUN ,/PUNCT mujer/NOUN", "punct(mujer,,) appos(hombre,mujer)"),
        ("obligación/NOUN de/ADP hablar/VERB", "mark(hablar,de) acl(obligación,hablar)"),
        ("comer/VERB ,/PUNCT dormir/VERB", "punct(dormir,,) conj(comer,dormir)"),
        ("aborrecer/VERB el/DET hacer/VERB", "det(hacer,el) xcomp(aborrecer,hacer)"),
    ];
    for (text, expected) in examples {
        let parse = Parser::new(Grammar::diluct(), None).parse_tagged(tagged(text)).unwrap();
        assert_eq!(arcs(&parse.sentence).join(" "), expected);
        let mut steps = parse.reasons.iter().filter_map(|reason| reason.step);
        assert!(steps.all(|step| ["root", "punctuation"].contains(&step)), "{text} needed a heuristic");
    }
}

#[test]
fn un_perro_grande_ladra() {
    for grammar in [Grammar::diluct(), Grammar::spanish()] {
        let parse = Parser::new(grammar, None).parse_text("Un perro grande ladra").unwrap().remove(0);
        assert_eq!(arcs(&parse.sentence), ["det(perro,Un)", "nsubj(ladra,perro)", "amod(perro,grande)"]);
    }
}

#[test]
fn diluct_joins_units_corrects_tags_and_shares_out_coordination() {
    let diluct = Grammar::diluct();
    assert_eq!(parsed(diluct, "el/DET inglés/ADJ vino/VERB"), "det(inglés,el) nsubj(vino,inglés)");
    assert_eq!(
        parsed(diluct, "vino/VERB a/ADP pesar/NOUN de/ADP Ana/PROPN"),
        "case(Ana,a) fixed(a,pesar) fixed(a,de) obl(vino,Ana)"
    );
    let merry = tagged("alegre/ADJ Juan/PROPN y/CCONJ María/PROPN casan/VERB/casar/Plur");
    let parse = Parser::new(diluct, None).parse_tagged(merry).unwrap();
    assert_eq!(
        triples(&parse.sentence),
        ["casar SUST juan", "casar SUST maría", "juan ADJ alegre", "maría ADJ alegre"]
    );
    let loves = parsed(
        diluct,
        "Juan/PROPN ama/VERB/amar/Pres Eva/PROPN y/CCONJ Luis/PROPN odia/VERB/odiar/Pres Ana/PROPN",
    );
    assert!(loves.contains("nsubj(odia,Luis)") && !loves.contains("conj(Eva,Luis)"), "{loves}");
}

#[test]
fn the_five_heuristics_attach_what_the_rules_leave() {
    let text = "él/PRON ;/PUNCT dijo/VERB que/SCONJ ríe/VERB ;/PUNCT ayer/ADV ;/PUNCT cosas/NOUN si/SCONJ llora/VERB";
    let parse = Parser::new(Grammar::diluct(), None).parse_tagged(tagged(text)).unwrap();
    let found = |at: usize| (parse.sentence.words[at].head.unwrap(), parse.reasons[at].step.unwrap());
    assert_eq!(found(4), (3, "heuristic-1"));
    assert_eq!(found(0), (3, "heuristic-2"));
    assert_eq!(found(8), (11, "heuristic-3"));
    // The verb to the left of llora hangs from que, so llora does too, and ríe takes the place of que.
    assert_eq!(found(10), (5, "heuristic-4"));
    // Both nearer verbs are under que.
    assert_eq!(found(6), (3, "heuristic-5"));
    assert_eq!(found(2), (0, "root"));
}

const TABLE_2: &str = "El/DET/el más/ADV reciente/ADJ caso/NOUN de/ADP caridad/NOUN burocratizada/ADJ/burocratizado \
    es/AUX/ser/Pres el/DET de/ADP los/DET/el bosnios/NOUN/bosnio ,/PUNCT niños/NOUN/niño y/CCONJ adultos/NOUN/adulto";

#[test]
fn the_gold_tree_of_table_2_gives_its_triples() {
    let mut sentence = tagged(TABLE_2);
    let tree = "4det 3advmod 4amod 9nsubj 6case 4nmod 6amod 9cop 0root 12case 12det 9nmod 14punct 12conj 16cc 12conj";
    for (word, arc) in sentence.words.iter_mut().zip(tree.split(' ')) {
        let (head, relation) = arc.split_at(arc.find(char::is_alphabetic).unwrap());
        (word.head, word.relation) = (head.parse().ok(), relation.into());
    }
    assert_eq!(
        triples(&sentence).join(", "),
        "adulto DET el, bosnio DET el, caridad ADJ burocratizado, caso ADJ reciente, caso DET el, caso PREP de, \
         de DET el, de SUST adulto, de SUST bosnio, de SUST caridad, de SUST niño, niño DET el, reciente ADV más, \
         ser PREP de, ser SUST caso"
    );
}

#[test]
fn both_grammars_find_the_right_triples_that_diluct_found_in_table_2() {
    let expected = "bosnio DET el, caridad ADJ burocratizado, caso ADJ reciente, caso DET el, caso PREP de, \
        de SUST bosnio, de SUST caridad, ser PREP de, ser SUST caso";
    for grammar in [Grammar::diluct(), Grammar::spanish()] {
        let found = triples(&Parser::new(grammar, None).parse_tagged(tagged(TABLE_2)).unwrap().sentence);
        expected
            .split(", ")
            .for_each(|triple| assert!(found.contains(&triple.into()), "{triple} in {found:?}"));
    }
}

#[test]
fn the_default_grammar_knows_the_common_constructions() {
    let cases = [
        ("La casa es muy grande.", "nsubj(grande,casa) cop(grande,es) advmod(grande,muy) punct(grande,.)"),
        ("No se lo he dicho.", "advmod(dicho,No) obj(dicho,lo) aux(dicho,he)"),
        (
            "El libro que escribió Ana llegó ayer.",
            "nsubj(llegó,libro) acl:relcl(libro,escribió) obj(escribió,que) nsubj(escribió,Ana)",
        ),
        ("Dijo que, si llueve, no vendrá.", "mark(vendrá,que) advcl(vendrá,llueve) ccomp(Dijo,vendrá)"),
        (
            "El presidente, Juan Pérez, llegó.",
            "appos(presidente,Juan) flat(Juan,Pérez) punct(Juan,,) nsubj(llegó,presidente)",
        ),
        (
            "Compró peras, manzanas y tres melones.",
            "conj(peras,manzanas) conj(peras,melones) cc(melones,y) nummod(melones,tres)",
        ),
        ("Juan compró pan y María vendió vino.", "nsubj(vendió,María) conj(compró,vendió)"),
        ("\"No vendré\", dijo el ministro.", "ccomp(dijo,vendré) nsubj(dijo,ministro) punct(vendré,\")"),
        ("Compraron la casa los vecinos.", "obj(Compraron,casa) nsubj(Compraron,vecinos)"),
    ];
    let mut parser = Parser::new(Grammar::spanish(), None);
    for (text, expected) in cases {
        let found = arcs(&parser.parse_text(text).unwrap()[0].sentence);
        expected.split(' ').for_each(|arc| assert!(found.contains(&arc.into()), "{arc} in {found:?}"));
    }
}

#[test]
fn the_first_rule_wins_unless_the_stage_goes_by_position() {
    let rules = "b:NOUN c:ADJ => amod(b, c)\na:VERB b:NOUN => obj(a, b)";
    let parse = |stage| {
        parsed(&Grammar::from_text("test", &format!("{stage}\n{rules}")).unwrap(), "v/VERB n/NOUN a/ADJ")
    };
    assert_eq!(parse("stage"), "obj(v,n) amod(n,a)");
    assert_eq!(parse("stage leftmost"), "obj(v,n) dep(v,a)");
}

#[test]
fn rules_that_undo_each_other_end() {
    let grammar = Grammar::from_text("test", "stage\na:NOUN => a = VERB\na:VERB => a = NOUN").unwrap();
    assert_eq!(parsed(&grammar, "a/NOUN b/VERB"), "dep(a,b)");
}

#[test]
fn a_faulty_grammar_is_refused_with_its_line() {
    let deep = format!("let A = {}NOUN", "!(".repeat(100_000));
    let faults = [
        ("a:NUON b:ADJ => amod(a, b)", "`NUON` is not a test"),
        ("a:NOUN b:ADJ => amod(a, c)", "no word `c`"),
        ("a:NOUN b:ADJ", "no `=>`"),
        ("a:NOUN b:ADJ => amod(a, b); nmod(b, a)", "already attached"),
        ("a:NOUN => amod(a, a)", "already attached"),
        ("a:NOUN b:ADJ => choose best(a, b)", "no choice `best`"),
        ("a:NOUN => a +seen", "`seen` is not a mark"),
        ("a:[el la => drop a", "a [ is not closed"),
        ("let NOUN = ADJ", "has a meaning already"),
        (&deep, "more than 500 parts"),
    ];
    for (statement, cause) in faults {
        let error =
            Grammar::from_text("mine", &format!("# Mine\nstage\n{statement}")).err().unwrap().to_string();
        assert!(error.starts_with("mine, line 3: ") && error.contains(cause), "{error}");
    }
}

const RELATIONS: &str = "acl advcl advmod amod appos aux case cc ccomp compound conj cop csubj dep det discourse expl \
    fixed flat iobj mark nmod nsubj nummod obj obl parataxis punct root xcomp";

/// Words that the grammars name, with any tags and features.
pub(super) fn any_sentence() -> impl Strategy<Value = Sentence> {
    let forms = "x x x que de a el lo se y ser haber ir como pesar no decir mayo 1999 , , . : ( ) \" - ¿ ?";
    let word = (
        prop::sample::select(forms.split(' ').collect::<Vec<_>>()),
        prop::sample::select(
            [&Upos::ALL[..], &[Upos::Noun, Upos::Verb, Upos::Adp, Upos::Punct].repeat(3)].concat(),
        ),
        prop::sample::select(vec!["", "Pres", "Plur", "Inf", "Ger", "Part"]),
    );
    let text = word.prop_map(|(form, tag, features)| format!("{form}/{tag}/{form}/{features}"));
    prop::collection::vec(text, 1..40).prop_map(|words| tagged(&words.join(" ")))
}

fn assert_one_tree(sentence: &Sentence) {
    let words = &sentence.words;
    let mut reaches_root = vec![false; words.len()];
    assert_eq!(words.iter().filter(|word| word.head == Some(0)).count(), 1);
    for (at, word) in words.iter().enumerate() {
        assert_eq!(word.head == Some(0), word.relation == "root");
        assert!(
            RELATIONS.split(' ').any(|known| word.relation.split(':').next() == Some(known)),
            "{}",
            word.relation
        );
        let mut above =
            std::iter::successors(Some(at), |&at| (words[at].head.unwrap() as usize).checked_sub(1));
        let path: Vec<usize> =
            above.by_ref().take_while(|&at| !reaches_root[at]).take(words.len() + 1).collect();
        assert!(path.len() <= words.len(), "a cycle");
        reaches_root[at] = true;
    }
}

#[test]
fn a_sentence_of_five_thousand_words_gets_its_tree() {
    let text = ["Ana/PROPN vio/VERB/ver/Pres el/DET perro/NOUN de/ADP la/DET casa/NOUN que/PRON ardió/VERB/arder/Pres y/CCONJ";
        500];
    for grammar in [Grammar::spanish(), Grammar::diluct()] {
        let sentence = Parser::new(grammar, None).parse_tagged(tagged(&text.join(" "))).unwrap().sentence;
        assert_one_tree(&sentence);
        assert_eq!(arcs(&sentence).iter().filter(|arc| *arc == "nmod(perro,casa)").count(), 500);
    }
}

proptest! {
    #![proptest_config(crate::seeded(3000))]

    #[test]
    fn any_sequence_of_tags_gives_one_tree(sentence in any_sentence()) {
        for grammar in [Grammar::spanish(), Grammar::diluct()] {
            let parsed = Parser::new(grammar, None).parse_tagged(sentence.clone()).unwrap().sentence;
            assert_one_tree(&parsed);
            prop_assert!(Dependency::all_of(&parsed).iter().all(|triple| !triple.relation.is_empty()));
        }
    }

    #[test]
    fn any_grammar_is_refused_or_gives_one_tree(
        patterns in prop::collection::vec(prop::sample::select(vec!["a:any b:any", "b:!VERB any* a:!NOUN", "a:^ b:any?", "a:any b:$", "a:( b"]), 3),
        actions in prop::collection::vec(prop::sample::select(vec!["obj(a, b)", "case(b, a)", "fixed(a, b)", "drop a", "seal b; case(a, b)", "choose c(a, b)", "choose c(b, a)", "a = X"]), 3),
        ending in prop::sample::select(vec!["", "turn case", "heuristics [que]\nturn case\nturn fixed", "turn obj\nturn case"]),
        sentence in any_sentence(),
    ) {
        let rules: String = patterns.iter().zip(actions).map(|(pattern, action)| format!("{pattern} => {action}\n")).collect();
        let text = format!("choice c\noffer conj head:!ADP\n-1 distance\nstage\n{rules}{ending}");
        if let Ok(grammar) = Grammar::from_text("any", &text) {
            assert_one_tree(&Parser::new(&grammar, None).parse_tagged(sentence).unwrap().sentence);
        }
    }
}
