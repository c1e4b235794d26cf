//! CoNLL-U, vertical text and EAGLES tags.

use super::*;
use crate::input::{Column, from_eagles};
use crate::text::{MAX_SENTENCE_WORDS, MAX_TOKEN_BYTES};
use crate::{Sentence, Upos};

const CONLLU: &str = "# newdoc id = d1
# text = Ven del_
1\tVen\tvenir\tVERB\tvmm02s0\tMood=Imp\t0\troot\t0:root\tGloss=come
1.1\ttú\ttú\tPRON\t_\t_\t_\t_\t1:nsubj\t_
2-3\tdel\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
2\tde\tde\tADP\t_\t_\t4\tcase\t_\t_
3\tel\t_\t_\t_\t_\t_\t_\t_\t_
4\t_\t_\tSYM\t_\t_\t1\tobl\t_\tA=b|SpaceAfter=No

";

fn sentences(name: &str, text: &str, options: &ReadOptions) -> Vec<Sentence> {
    let sentence = |item| if let Item::Sentence(sentence) = item { Some(sentence) } else { None };
    reader(name, text, options).map(Result::unwrap).filter_map(sentence).collect()
}

fn analyses(text: &str, options: &ReadOptions) -> Vec<String> {
    let words = sentences("a", text, options).into_iter().flat_map(|sentence| sentence.words);
    words.map(|word| format!("{}/{}/{}", word.form, word.lemma, word.upos.map_or("", Upos::name))).collect()
}

#[test]
fn conllu_is_written_back_as_it_was_read() {
    let defaults = ReadOptions::default();
    assert_eq!(read("a", CONLLU), ["[id=d1]", "Ven del_"]);
    assert_eq!(analyses(CONLLU, &defaults)[2..], ["el//", "_/_/SYM"]);
    for text in [CONLLU, CONLLU.trim_end(), &CONLLU.replace('\n', " \r\n"), &CONLLU.replace('\t', "  ")] {
        assert_eq!(sentences("a", text, &defaults)[0].to_string().replace("  ", "\t"), CONLLU);
    }
}

#[test]
fn each_fault_in_conllu_names_its_line_and_costs_one_sentence() {
    let long = "a".repeat(MAX_TOKEN_BYTES + 1);
    for (sound, faulty, message) in [
        ("\tGloss=come", "", "line 3: CoNLL-U has 10 columns"),
        ("VERB", "VB", "line 3: \"VB\" is not a UPOS tag"),
        ("venir", &long, "line 3: the token"),
        ("4\tcase", "9\tcase", "line 6: the head is 9"),
        ("4\tcase", "2\tcase", "line 6: word 2 is its own head"),
        ("2-3", "2-7", "line 5: the multiword token runs to word 7"),
        ("2-3", "2-2", "line 5: the multiword token 2-2"),
        ("3\tel", "5\tel", "line 7: the ID is \"5\""),
    ] {
        let text = CONLLU.replace(sound, faulty) + CONLLU;
        assert_fails("a", &text, message);
        let mut reader = reader("a", &text, &skipping());
        assert_eq!(outline(&mut reader), ["[id=d1]", "Ven del_"]);
        assert_eq!(reader.skipped(), 1);
    }
}

#[test]
fn vertical_text_has_documents_sentences_glue_and_entities() {
    let text = "<doc id=\"a&amp;b\" year='1999'>\n<s>\nR&amp;D\tPROPN\tR&amp;D\n<\tSYM\t<\n<g/>\n.\tPUNCT\t.\nya\tADV\tya\n</s>\n\
        </doc>\n<text id=\"c\">\n<s>\nVen\tVERB\tvenir\n</s>\n</text>\n";
    assert_eq!(read("a", text), ["[id=a&b, year=1999]", "R&D <. ya", "[id=c]", "Ven"]);
    assert_fails("a", text.replace("ya\tADV\tya", "ya"), "line 7: the line has 1 of the 3 columns");
}

#[test]
fn no_tab_or_line_end_gets_into_a_token() {
    let text = "<s>\na&#9;b&#10;\tNOUN\nca&shy;fe&#x301;\tNOUN\n</s>\n";
    assert_eq!(read("a.vrt", text), ["[]", "a b café"]);
    assert_fails("a.vrt", "word;pos\nsol;NOUN\nluz;NOUN\nmar\tX;NOUN\n", "line 4: the line has a tab");
}

#[test]
fn columns_are_recognised_in_any_order_or_declared() {
    let expected = ["Los/el/DET", "gatos/gato/NOUN", "comen/comer/VERB"];
    for text in [
        "Los\tel\tDA0MP0\ngatos\tgato\tNCMP000\ncomen\tcomer\tVMIP3P0\n",
        "Los\tDET\tlos\tel-d\ngatos\tNOUN\tgatos\tgato-n\ncomen\tVERB\tcomen\tcomer-v\n",
        "Los el DA0MP0 0.9\ngatos gato NCMP000 1\ncomen comer VMIP3P0 1\n",
        "word,pos,lemma\nLos,DET,el\ngatos,NOUN,gato\ncomen,VERB,comer\n",
    ] {
        assert_eq!(analyses(text, &ReadOptions::default()), expected, "{text}");
    }
    let columns = vec![Column::Lemma, Column::Ignored, Column::Word];
    assert_eq!(analyses("ir\tx\tfue\n", &ReadOptions { columns, ..ReadOptions::default() }), ["fue/ir/"]);
}

#[test]
fn without_s_elements_punctuation_or_the_limit_ends_a_sentence() {
    let text = "« Ven . » ¿ Ya ? , dijo . Sí".replace(' ', "\n");
    assert_eq!(read("a", text), ["[]", "« Ven . »", "¿ Ya ? , dijo .", "Sí"]);
    let endless = "y\n".repeat(MAX_SENTENCE_WORDS + 1);
    assert_eq!(read("a.vrt", &endless)[2], "y");
    assert_fails("a.vrt", format!("<s>\n{endless}"), "more than 20000 words");
}

#[test]
fn eagles_tags_become_universal_ones() {
    for (tag, upos, features) in [
        ("vmis3s0", Upos::Verb, "Mood=Ind|Number=Sing|Person=3|Tense=Past|VerbForm=Fin"),
        ("VAIC1P0", Upos::Aux, "Mood=Cnd|Number=Plur|Person=1|VerbForm=Fin"),
        ("da0ms0", Upos::Det, "Definite=Def|Gender=Masc|Number=Sing|PronType=Art"),
        ("aq0fsp", Upos::Adj, "Gender=Fem|Number=Sing|VerbForm=Part"),
        ("NP00SP0", Upos::Propn, ""),
        ("SP+DA", Upos::Adp, ""),
        ("Fpa", Upos::Punct, ""),
    ] {
        assert_eq!(from_eagles(tag), Some((upos, features.into())), "{tag}");
    }
    assert_eq!(["NN", "VBZ", "PREP", "VLfin", ""].map(from_eagles), [const { None }; 5]);
}
