use std::sync::LazyLock;

use proptest::prelude::*;

use super::spelling::{outline, respelt};
use crate::annotate::train::{Options, train};
use crate::annotate::{Annotator, Model, Tagger};
use crate::text::{MultiwordToken, Passage, Sentence, Upos, Word};

/// Tokens between spaces, with `~` after one that no space follows. A word is `form/lemma/UPOS`, and a
/// multiword token is `token=word+word`.
fn sentence(text: &str) -> Sentence {
    let mut sentence = Sentence::default();
    for token in text.split(' ') {
        let (token, glued) = (token.trim_end_matches('~'), token.ends_with('~'));
        let (form, words) = token.split_once('=').unwrap_or(("", token));
        let (first, len) = (sentence.words.len(), words.split('+').count());
        sentence.tokens.extend((len > 1).then(|| MultiwordToken {
            first,
            len,
            form: form.into(),
            ..Default::default()
        }));
        for word in words.split('+') {
            let [form, lemma, upos] = word.split('/').collect::<Vec<_>>()[..] else { panic!("{word}") };
            let upos = Upos::from_name(upos);
            sentence.words.push(Word {
                form: form.into(),
                lemma: lemma.into(),
                upos,
                glued,
                ..Word::default()
            });
        }
    }
    sentence
}

fn trained(sentences: impl Iterator<Item = String>) -> Model {
    let treebank: Vec<Sentence> = sentences.map(|text| sentence(&text)).collect();
    let options = Options { language: "xx".into(), epochs: None, checkpoints: None, examples: Vec::new() };
    train(&treebank, None, &options, &mut |_| {}).unwrap()
}

/// An invented language: nouns end in *ы*, verbs in *ют*, *во* is *в о*, and *-ся* is a pronoun.
static MODEL: LazyLock<Model> = LazyLock::new(|| {
    let stems = ["кар", "мол", "тип", "рук", "вод", "гор", "лип", "сов"];
    trained(stems.into_iter().zip(stems.into_iter().cycle().skip(3)).flat_map(|(noun, verb)| {
        let (noun, lemma) = (format!("{noun}ы/{noun}а/NOUN"), format!("{verb}ать/VERB"));
        [
            format!("О/о/DET {noun} {verb}ют/{lemma} во=в/в/ADP+о/о/DET {noun}~ ././PUNCT"),
            format!("Др./др./NOUN {verb}ют-ся={verb}ют/{lemma}+ся/ся/PRON~ !/!/PUNCT"),
        ]
    }))
});

fn tagged(model: &Model, text: &str) -> Vec<String> {
    let word = |word: &Word| format!("{}/{}/{}", word.form, word.lemma, word.upos.unwrap());
    let sentences = Tagger::new(model).tag(text);
    sentences.iter().map(|sentence| sentence.words.iter().map(word).collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn unseen_words_are_cut_tagged_and_lemmatized_like_those_of_the_treebank() {
    assert_eq!(
        tagged(&MODEL, "О зимы пелют во лапы. Др. бегют-ся!"),
        [
            "О/о/DET зимы/зима/NOUN пелют/пелать/VERB в/в/ADP о/о/DET лапы/лапа/NOUN ././PUNCT",
            "Др./др./NOUN бегют/бегать/VERB ся/ся/PRON !/!/PUNCT"
        ]
    );
    assert_eq!(MODEL.words("Во"), [["В", "о"]]);
    assert_eq!(MODEL.words("ПЕЛЮТ-СЯ пелют-ся-ся"), [vec!["ПЕЛЮТ", "СЯ"], vec!["пелют", "ся", "ся"]]);
    assert_eq!(MODEL.lemmas("зимы", Upos::Noun), ["зима"]);
}

#[test]
fn what_the_treebank_never_shows_is_cut_by_neutral_rules() {
    let tokens: Vec<&str> = MODEL.tokens("«1,5»—https://example.org/a?b=1, 👩‍👧").collect();
    assert_eq!(tokens, ["«", "1,5", "»", "—", "https://example.org/a?b=1", ",", "👩‍👧"]);
}

#[test]
fn hashtags_spaced_numbers_and_the_marks_of_notes_need_no_treebank() {
    let text = "Told @ann_b of #Oslo2020 🇳🇴 with (12 500) fans.[3][note 1] It rained.² We left.";
    for code in ["en", "pt"] {
        let model = Model::built_in(crate::lang::Language::of(code)).unwrap();
        let sentences = crate::Tagger::new(model).tag(text);
        let forms: Vec<_> = sentences[0].words.iter().map(|word| word.form.as_str()).collect();
        assert_eq!(forms[..9], ["Told", "@ann_b", "of", "#Oslo2020", "🇳🇴", "with", "(", "12 500", ")"]);
        assert_eq!(
            sentences[1..].iter().map(Sentence::text).collect::<Vec<_>>(),
            ["It rained.²", "We left."]
        );
    }
}

#[test]
fn a_language_without_spaces_is_cut_between_letters() {
    let nouns = ["小猫", "老师", "学生", "朋友"];
    let pairs =
        nouns.into_iter().flat_map(|first| nouns.map(|second| (first, second))).filter(|(a, b)| a != b);
    let model = trained(pairs.map(|(a, b)| format!("{a}/{a}/NOUN~ 看/看/VERB~ {b}/{b}/NOUN~ 。/。/PUNCT~")));
    let one = "老师/老师/NOUN 看/看/VERB 老师/老师/NOUN 。/。/PUNCT";
    assert_eq!(tagged(&model, "老师看老师。老师看老师。"), [one, one]);
}

#[test]
fn given_values_stay_and_guide_the_rest() {
    let mut given = sentence("О// зимы// пелют// в// о// кары/свой/ пелют//NOUN ах//INTJ");
    Tagger::new(&MODEL).complete(&mut given);
    let [_, first, _, _, _, second, third, fourth] = &given.words[..] else { panic!() };
    assert_eq!((first.lemma.as_str(), first.upos), ("зима", Some(Upos::Noun)));
    assert_eq!((second.lemma.as_str(), third.upos), ("свой", Some(Upos::Noun)));
    assert_eq!((fourth.lemma.as_str(), fourth.upos), ("ах", Some(Upos::Intj)));
}

#[test]
fn a_word_takes_the_capitals_and_apostrophes_of_its_token() {
    let cases = [("de", "Do"), ("de", "DO"), ("em", "No"), ("o'neil", "O’Neil's")];
    assert_eq!(cases.map(|(word, token)| respelt(word, token)), ["De", "DE", "Em", "O’Neil"]);
    assert_eq!(outline("Covid-19"), "Xx-9");
}

proptest! {
    #![proptest_config(crate::seeded(48))]

    #[test]
    fn any_text_is_kept_whole_and_tagged_alike_whatever_the_cache(
        text in "(во|Др\\.|кары|-ся|[ .!«’İß9@]| |\\PC){0,40}"
    ) {
        let annotate = |annotator: &mut Annotator<'_>| {
            let mut passage = Passage::default();
            annotator.begin_passage();
            annotator.annotate(&text, &mut passage);
            passage.sentences().map(|words| passage.sentence(words)).collect::<Vec<_>>()
        };
        let mut warm = Annotator::new(&MODEL, 1 << 20);
        let sentences = annotate(&mut warm);
        prop_assert_eq!(&annotate(&mut warm), &sentences);
        prop_assert_eq!(&annotate(&mut Annotator::new(&MODEL, 0)), &sentences);
        let written: String = sentences.iter().map(Sentence::text).collect();
        prop_assert_eq!(written.replace(char::is_whitespace, ""), text.replace(char::is_whitespace, ""));
        prop_assert!(sentences.iter().flat_map(|sentence| &sentence.words).all(|word| !word.lemma.is_empty()));
    }
}
