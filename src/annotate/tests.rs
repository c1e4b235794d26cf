//! The annotator as a whole, with the built-in model.

use proptest::prelude::*;

use super::{Annotator, Model, Tagger};
use crate::text::{MAX_SENTENCE_WORDS, Passage, Sentence, Upos, Word};

fn tag(text: &str) -> Vec<Word> {
    Tagger::new(Model::spanish()).tag(text).into_iter().flat_map(|sentence| sentence.words).collect()
}

/// Expects each `form/lemma/UPOS` among the words of the text.
fn check(text: &str, expected: &str) {
    let found: Vec<_> =
        tag(text).iter().map(|word| format!("{}/{}/{}", word.form, word.lemma, word.upos.unwrap())).collect();
    for word in expected.split(' ') {
        assert!(found.iter().any(|found| found == word), "{word} is not in {found:?}");
    }
}

fn cut(phrase: &str) -> String {
    Model::spanish().words(phrase).iter().map(|words| words.join("+")).collect::<Vec<_>>().join(" ")
}

#[test]
fn contractions_and_enclitics_come_apart() {
    assert_eq!(cut("del Al DEL decírselo dándonos oírlo"), "de+el A+el DE+EL decir+se+lo dando+nos oír+lo");
    assert_eq!(
        cut("Díjole miróme mirome dámelo vámonos sentaos"),
        "Dijo+le miró+me miró+me da+me+lo vamos+nos sentad+os"
    );
    assert_eq!(cut("verse retirarse APRUÉBASE tuitearse"), "ver+se retirar+se APRUEBA+SE tuitear+se");
}

#[test]
fn words_that_only_end_like_pronouns_stay_whole() {
    let words =
        "cárcel modelo parte perla vela sale fuese tomate Carlos Manolo términos círculo duerme firme";
    assert_eq!(cut(words), words);
}

#[test]
fn irregular_unseen_and_old_forms_find_their_lemmas() {
    check(
        "Ella actúa, ellos supieron y nosotros tuiteábamos.",
        "actúa/actuar/VERB supieron/saber/VERB tuiteábamos/tuitear/VERB",
    );
    check("No quiero que vieran ni que mueran.", "vieran/ver/VERB mueran/morir/VERB");
    check("Dió á luz porque tenia razon.", "Dió/dar/VERB á/a/ADP tenia/tener/VERB razon/razón/NOUN");
    check("ARTICULO 3°.- EL REGLAMENTO DE LA LEY", "ARTICULO/artículo/NOUN REGLAMENTO/reglamento/NOUN");
}

#[test]
fn diminutives_go_to_their_base_unless_lexicalised() {
    check(
        "La señorita puso la tacita y los libritos en un bolsillo bonito.",
        "tacita/taza/NOUN libritos/libro/NOUN señorita/señorita/NOUN bolsillo/bolsillo/NOUN bonito/bonito/ADJ",
    );
}

#[test]
fn context_decides_between_readings() {
    check("Vino ayer y bebió el vino.", "Vino/venir/VERB vino/vino/NOUN");
    check("Dijo que vendría.", "que/que/SCONJ");
    check("Es el libro que compré.", "que/que/PRON");
    check("Se casa mañana y yo canto.", "casa/casar/VERB canto/cantar/VERB");
    check("Si los hubiere, se pagarán.", "los/él/PRON");
    assert!(tag("Yo no decía eso.")[2].features.contains("Person=1"));
}

#[test]
fn given_tags_and_lemmas_stay_and_constrain_the_rest() {
    let word = |form: &str, upos, lemma: &str| Word {
        form: form.into(),
        upos,
        lemma: lemma.into(),
        ..Word::default()
    };
    let words = vec![
        word("el", None, ""),
        word("vino", Some(Upos::Verb), ""),
        word("fue", None, "IR"),
        word("de", Some(Upos::X), ""),
    ];
    let mut sentence = Sentence { words, ..Sentence::default() };
    Tagger::new(Model::spanish()).complete(&mut sentence);
    let lemmas: Vec<_> = sentence.words.iter().map(|word| word.lemma.as_str()).collect();
    assert_eq!(lemmas, ["el", "venir", "IR", "de"]);
    assert_eq!((sentence.words[0].upos, sentence.words[3].upos), (Some(Upos::Det), Some(Upos::X)));
    assert!(sentence.words[1].features.contains("Tense=Past"));
}

#[test]
fn lemmas_out_of_context() {
    let first = |form, upos| Model::spanish().lemmas(form, upos).swap_remove(0);
    assert_eq!(
        [first("Comió", Upos::Verb), first("verlo", Upos::Verb), first("es", Upos::Verb)],
        ["comer", "ver", "ser"]
    );
    assert_eq!([first("telescopios", Upos::Noun), first("cuentas", Upos::Noun)], ["telescopio", "cuenta"]);
    assert_eq!(Model::spanish().lemmas("fue", Upos::Verb), ["ir", "ser"]);
}

#[test]
fn an_endless_sentence_is_cut() {
    let sentences = Tagger::new(Model::spanish()).tag(&"decírselo ".repeat(MAX_SENTENCE_WORDS));
    assert!(sentences.iter().all(|sentence| sentence.words.len() <= MAX_SENTENCE_WORDS));
    assert_eq!(sentences.iter().map(|sentence| sentence.words.len()).sum::<usize>(), 3 * MAX_SENTENCE_WORDS);
}

/// Text made of Spanish words, near misses and any characters at all.
fn paragraph() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        "(la|que|Se|del|yo|vino|decía|dámelo|Sr|www|Nº|anticonstitucional(es|mente)|İ|ẞ) ?",
        "[a-eíóÁñ]{0,4}(se|lo|os|ito|citas|ando|eis|es|ces|a)? ?",
        "[-.,:/@#²%°\"¿?—0-9 \u{a0}\u{ad}\u{200d}\u{301}]{1,3}",
        any::<char>().prop_map(String::from),
    ];
    prop::collection::vec(piece, 0..40).prop_map(|pieces| pieces.concat())
}

fn annotate(annotator: &mut Annotator<'_>, text: &str) -> Vec<Sentence> {
    let mut passage = Passage::default();
    annotator.begin_passage();
    annotator.annotate(text, &mut passage);
    passage.sentences().map(|positions| passage.sentence(positions)).collect()
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn no_character_is_lost_and_every_word_has_a_lemma(text in paragraph()) {
        let sentences = annotate(&mut Annotator::new(Model::spanish(), 1 << 20), &text);
        let written: String = sentences.iter().map(Sentence::text).collect();
        prop_assert_eq!(written.replace(char::is_whitespace, ""), text.replace(char::is_whitespace, ""));
        let words = || sentences.iter().flat_map(|sentence| &sentence.words);
        prop_assert!(words().all(|word| !word.form.is_empty() && !word.lemma.is_empty()));
        prop_assert!(words().map(|word| word.form.as_str()).eq(Model::spanish().words(&text).concat()));
        for (word, upos) in words().zip([Upos::Verb, Upos::Noun, Upos::Adj, Upos::X].into_iter().cycle()) {
            prop_assert!(!Model::spanish().lemmas(&word.form, upos)[0].is_empty());
        }
    }

    #[test]
    fn the_cache_changes_nothing(earlier in paragraph(), text in paragraph()) {
        let mut warm = Annotator::new(Model::spanish(), 1 << 20);
        annotate(&mut warm, &earlier);
        prop_assert_eq!(annotate(&mut warm, &text), annotate(&mut Annotator::new(Model::spanish(), 0), &text));
    }
}

#[test]
fn a_relative_has_no_number_of_its_own() {
    let sentences = crate::Tagger::new(Model::spanish()).tag("Vi la casa que compraste.");
    let que = &sentences[0].words[3];
    assert_eq!((que.upos, que.features.contains("Number")), (Some(crate::Upos::Pron), false));
}

#[test]
fn a_language_without_data_is_its_model_alone() {
    let word = |form: &str, lemma: &str, upos| Word {
        form: form.into(),
        lemma: lemma.into(),
        upos: Some(upos),
        ..Word::default()
    };
    let words = vec![word("кошки", "кошка", Upos::Noun), word("спят", "спать", Upos::Verb)];
    let treebank = vec![Sentence { words, ..Sentence::default() }; 20];
    let options = super::train::Options {
        language: "ru".into(),
        epochs: None,
        checkpoints: None,
        examples: Vec::new(),
    };
    let model = super::train::train(&treebank, None, &options, &mut |_| {}).unwrap();
    let tagged = Tagger::new(&model).tag("кошки спят").remove(0).words;
    let found: Vec<_> = tagged.iter().map(|word| (word.lemma.as_str(), word.upos)).collect();
    assert_eq!(found, [("кошка", Some(Upos::Noun)), ("спать", Some(Upos::Verb))]);
    // No contraction, enclitic, abbreviation or plural of another language applies.
    assert_eq!(model.words("del decírselo Sr.").concat(), ["del", "decírselo", "Sr", "."]);
    assert_eq!(model.lemmas("gatos", Upos::Noun), ["gatos"]);
}
