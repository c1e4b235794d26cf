//! Annotated formats other than CoNLL-U.

use super::*;
use crate::{Sentence, Word};

fn sentences(name: &str, text: &str) -> Vec<Sentence> {
    let sentence = |item| if let Item::Sentence(sentence) = item { Some(sentence) } else { None };
    reader(name, text, &ReadOptions::default()).map(Result::unwrap).filter_map(sentence).collect()
}

/// Each word as `show` gives it, with ` | ` between sentences.
fn shown(name: &str, text: &str, show: impl Fn(&Word) -> String) -> String {
    let line = |sentence: &Sentence| sentence.words.iter().map(&show).collect::<Vec<_>>().join(" ");
    sentences(name, text).iter().map(line).collect::<Vec<_>>().join(" | ")
}

fn tagged(name: &str, text: &str) -> String {
    shown(name, text, |word| {
        format!("{}/{}/{}", word.form, word.lemma, word.upos.map_or(word.xpos.as_str(), |upos| upos.name()))
    })
}

fn arcs(name: &str, text: &str) -> String {
    shown(name, text, |word| {
        format!("{}{}", word.head.map_or("_".into(), |head| head.to_string()), word.relation)
    })
}

fn features(name: &str, text: &str, at: usize) -> String {
    sentences(name, text)[0].words[at].features.to_string()
}

#[test]
fn parlamint_gives_a_word_its_own_columns_and_a_speech_its_fields() {
    let text = seed("parlamint");
    assert!(tagged("a", &text).starts_with(
        "Una/uno/DET diputada/diputada/NOUN subió/subir/VERB a/a/ADP el/el/DET estrado/estrado/NOUN ././PUNCT | "
    ));
    assert_eq!(features("a", &text, 1), "Gender=Fem|Number=Sing");
    assert_eq!(
        [features("a", &text, 3), features("a", &text, 4)],
        ["", "Definite=Def|Gender=Masc|Number=Sing|PronType=Art"]
    );
    assert!(arcs("a", &text).starts_with("2det 3nsubj 0root 6case 6det 3obl 3punct | "));
    let mut reader = reader("a", &text, &ReadOptions::default());
    assert_eq!(
        outline(&mut reader)[..2],
        ["[id=t1, speaker_role=Chair, term=14]", "Una diputada subió al estrado."]
    );
    assert!(reader.take_warnings()[0].contains("taken for word,norm,lemma,pos,feats,id,deprel,_,_,_,head;"));
}

#[test]
fn any_described_element_is_a_document_unless_it_is_part_of_one() {
    let text = "<story n=\"1\">\n<s>\n<name type=\"PER\">\nAna\tPROPN\n</name>\nríe\tVERB\n</s>\n</story>\n";
    assert_eq!(read("a.vrt", text), ["[n=1]", "Ana ríe"]);
    assert_eq!(
        read("a.vrt", format!("<doc id=\"d\">\n{text}{text}</doc>")),
        ["[id=d]", "Ana ríe", "Ana ríe"]
    );
}

#[test]
fn tables_of_tokens_keep_their_sentences_documents_and_trees() {
    let udpipe = seed("udpipe");
    assert_eq!(read("a.csv", &udpipe), ["[id=nota-a]", "Vamos al mar, ya mismo", "[id=nota-b]", "Truena."]);
    assert_eq!(arcs("a.csv", &udpipe), "0root 4case 4det 1obl 6punct 1advmod 6advmod | 0root 1punct");
    let saved = format!("sep=,\n{}", udpipe.replace("_id", " Id").replace("\n\"nota-a", "\n,,\n\"nota-a"));
    assert_eq!(read("a.csv", saved), read("a.csv", &udpipe));
    let spacy = ",text,lemma,pos,tag,dep,head\n0,The,the,DET,DT,det,1\n1,cat,cat,NOUN,NN,ROOT,1\n";
    for text in [
        spacy.into(),
        spacy.replace(',', "\t"),
        spacy.replace(',', ";"),
        format!("{spacy}2,\"\n\",\"\n\",SPACE,_SP,dep,1\n"),
    ] {
        assert_eq!(tagged("a.csv", &text), "The/the/DET cat/cat/NOUN", "{text}");
        assert_eq!(arcs("a.csv", &text), "2det 0root");
    }
    assert_eq!(
        read("a.csv", "text,tag\nMe gusta mucho.,POS\nNo me gusta.,NEG\n")[..2],
        ["[tag=POS]", "Me gusta mucho."]
    );
}

#[test]
fn labels_of_spans_are_tags_and_not_words() {
    assert_eq!(read("a.txt", seed("bio")), ["[]", "Marta Ruiz canta en Lima .", "Todos aplauden ."]);
    let text = "-DOCSTART- -X- O\n\nAna NNP B-PER\nruns VBZ O\nfast RB O\n\n-DOCSTART- -X- O\n\nSo RB O\n";
    assert_eq!(tagged("a", text), "Ana//NNP runs//VBZ fast//RB | So//RB");
    assert_eq!(tagged("a", "Ana PER\nríe O\nhoy O\n"), "Ana//PER ríe//O hoy//O");
    assert_eq!(tagged("a.csv", "token,label\nAna,B-PER\nríe,O\nhoy,O\n"), "Ana//B-PER ríe//O hoy//O");
}

#[test]
fn the_conventions_of_freeling_and_treetagger_are_undone() {
    assert!(tagged("a", &seed("freeling")).starts_with(
        "El/el/DET 9//W de//W julio//W viajó/viajar/VERB a/a/ADP Buenos/Buenos/PROPN Aires/Aires/PROPN"
    ));
    assert_eq!(features("a.conll", &seed("freeling-conll"), 1), "Gender=Masc|Number=Sing");
    assert_eq!(
        tagged("a", &seed("treetagger")),
        "Unos/un/ART tuiteros//NC ganaron/ganar/VLfin 40//CARD premios/premio/NC ././FS"
    );
    assert_eq!(
        features("a.vrt", "cantara\tcantar\tVMIM3S0\n", 0),
        "Mood=Ind|Number=Sing|Person=3|Tense=Pqp|VerbForm=Fin"
    );
}

#[test]
fn the_shared_tasks_formats_give_universal_tags_and_only_universal_trees() {
    let (old, new) = (seed("conll-x"), seed("conll-2009"));
    assert_eq!(tagged("a", &old), "Los/el/DET gansos/ganso/NOUN vuelan/volar/VERB lejos/lejos/ADV ././PUNCT");
    assert!(tagged("a", &new).ends_with("././PUNCT | Sopla/soplar/VERB viento/viento/NOUN ././PUNCT"));
    for text in [&old, &new] {
        assert_eq!(features("a", text, 2), "Mood=Ind|Number=Plur|Person=3|Tense=Pres|VerbForm=Fin");
        assert!(arcs("a", text).starts_with("_ _ _"));
    }
    let english = "1\tEat\teat\tVB\tVB\t_\t0\tROOT\t_\t_\n2\tfish\tfish\tNN\tNN\t_\t1\tdobj\t_\t_\n";
    assert_eq!(arcs("a", english), "0root 1obj");
}

#[test]
fn conllu_plus_has_the_columns_that_it_names() {
    assert_eq!(arcs("a", &seed("conllu-plus")), "0root 3det 1obj 1punct");
    let text = "# global.columns = UPOS FORM NER\nPROPN\tAna\tB-PER\nVERB\tríe\tO\n";
    assert_eq!(tagged("a", text), "Ana//PROPN ríe//VERB");
    assert_fails("a", text.replace("\tO", ""), "line 3: global.columns names 3 columns");
}

#[test]
fn a_tag_may_follow_each_word() {
    assert_eq!(tagged("a", "El_DET sol_NOUN ._PUNCT\nYa_ADV"), "El//DET sol//NOUN .//PUNCT | Ya//ADV");
    assert_eq!(tagged("a", "The/DT 1/2/CD cup/NN ./."), "The//DT 1/2//CD cup//NN .//.");
    assert_eq!(tagged("a", "Dio/dar/VERB 1/2/1/2/NUM pan/pan/NOUN"), "Dio/dar/VERB 1/2/1/2/NUM pan/pan/NOUN");
    assert_eq!(read("a", "mi_var y otra_var o_no")[1], "mi_var y otra_var o_no");
}

#[test]
fn word_elements_are_tokens_where_they_are_annotated() {
    let tei = seed("tei-words");
    assert_eq!(read("a", &tei)[1..], ["Volvimos al taller."]);
    assert!(tagged("a", &tei).contains("a/a/ADP el/el/DET taller/taller/NOUN"));
    let tree = r##"<TEI><text><p>Un <w lemma="solo">solo</w> lema aquí.</p><s><w xml:id="a" pos="NP00000">Ana</w>
        <w xml:id="b" lemma="reír" pos="VMIP3S0">ríe</w><linkGrp><link ana="ud-syn:nsubj" target="#b #a"/>
        <link ana="ud-syn:root" target="#s #b"/></linkGrp></s></text></TEI>"##;
    assert_eq!(read("a", tree), ["[]", "Un solo lema aquí.", "Ana ríe"]);
    assert_eq!([tagged("a", tree), arcs("a", tree)], ["Ana//PROPN ríe/reír/VERB", "2nsubj 0root"]);
}

#[test]
fn folia_gives_each_word_once() {
    assert_eq!(read("a", seed("folia")), ["[id=f1, title=Apuntes]", "La nieve cae."]);
    let text = r#"<FoLiA><text><p><t>Sin palabras.</t></p><p><t>Ya.</t><s><w space="no"><correction><new><t>Ya</t></new>
        <original><t>Lla</t></original></correction><pos class="ADV"/><lemma class="ya"/></w><w><t>.</t></w></s></p></text></FoLiA>"#;
    assert_eq!(read("a", text), ["[]", "Sin palabras.", "Ya."]);
    assert_eq!(tagged("a", text), "Ya/ya/ADV .//");
}
