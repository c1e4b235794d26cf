//! Users' files, and all that is done with what they hold.

use std::cell::RefCell;
use std::path::Path;
use std::sync::LazyLock;

use super::SAMPLE;
use crate::extract::Extractor;
use crate::input::{Item, Reader, Source};
use crate::parse::Dependency;
use crate::text::Passage;
use crate::treebank::{self, HeadRules};
use crate::{Grammar, InputFormat, Model, Parser, ReadOptions, Sentence, Tagger};

thread_local! {
    static TAGGER: RefCell<Tagger<'static>> = RefCell::new(Tagger::new(Model::spanish()));
}

fn items(bytes: &[u8], format: Option<InputFormat>) -> impl Iterator<Item = Item> + use<> {
    let options = ReadOptions { format, skip_errors: true, ..ReadOptions::default() };
    Reader::new(vec![Source::from_bytes("input", bytes)], &options).in_language("es").flatten()
}

fn sentences(bytes: &[u8], format: InputFormat) -> Vec<Sentence> {
    let sentence = |item| if let Item::Sentence(sentence) = item { Some(sentence) } else { None };
    items(bytes, Some(format)).filter_map(sentence).collect()
}

fn assert_one_tree(sentence: &Sentence) {
    let heads: Vec<usize> = sentence.words.iter().map(|word| word.head.unwrap() as usize).collect();
    assert_eq!(heads.iter().filter(|&&head| head == 0).count(), 1, "{sentence}");
    for &first in &heads {
        let mut upwards = std::iter::successors(Some(first), |&head| Some(heads[head.checked_sub(1)?]));
        assert!(upwards.nth(heads.len()).is_none(), "{sentence}");
    }
}

/// Does what `build`, `eval` and `parse` do with a sentence. Its CoNLL-U must give its words back.
fn use_sentence(mut sentence: Sentence) {
    let text = format!("\u{feff}# sent_id = 1\n{sentence}");
    let shape = |one: &Sentence| {
        (one.words.iter().map(|word| (word.upos, word.head)).collect::<Vec<_>>(), one.tokens.len())
    };
    let again = sentences(text.as_bytes(), InputFormat::Conllu);
    assert_eq!(again.iter().map(shape).collect::<Vec<_>>(), [shape(&sentence)], "{text:?}");

    Dependency::all_of(&sentence);
    TAGGER.with_borrow_mut(|tagger| tagger.complete(&mut sentence));
    let (mut passage, words) = (Passage::default(), 0..sentence.words.len());
    passage.columns.push_sentence(0, &sentence);
    passage.push_sentence(&sentence);
    assert_eq!(passage.sentence(words.clone()).text(), sentence.text());
    Extractor::new(&passage, crate::lang::Language::of("es")).facts(
        words,
        crate::text::Syntax::GivenTrees,
        drop,
    );
    assert_one_tree(&Parser::new(Grammar::spanish(), None).parse_tagged(sentence).unwrap().sentence);
}

/// The bytes as CoNLL-U.
pub fn conllu(bytes: &[u8]) {
    sentences(bytes, InputFormat::Conllu).into_iter().for_each(use_sentence);
}

/// The bytes as vertical text.
pub fn vertical(bytes: &[u8]) {
    sentences(bytes, InputFormat::Vertical).into_iter().for_each(use_sentence);
}

/// The bytes in whatever format and encoding they seem to have. Tagging loses nothing but white space.
pub fn documents(bytes: &[u8]) {
    let letters = |text: &str| text.split_whitespace().collect::<String>();
    for item in items(bytes, None) {
        let paragraph = match item {
            Item::Paragraph(paragraph) => paragraph,
            Item::Sentence(sentence) => {
                use_sentence(sentence);
                continue;
            }
            Item::Source(_) | Item::Document(_) => continue,
        };
        assert!(!paragraph.is_empty() && !paragraph.contains(['\n', '\r']), "{paragraph:?}");
        let tagged = TAGGER.with_borrow_mut(|tagger| tagger.tag(&paragraph));
        assert_eq!(letters(&tagged.iter().map(Sentence::text).collect::<String>()), letters(&paragraph));
        tagged.into_iter().for_each(use_sentence);
    }
}

/// A grammar is refused, or gives each sentence one tree.
pub fn grammar(bytes: &[u8]) {
    static SENTENCES: LazyLock<Vec<Sentence>> = LazyLock::new(|| Tagger::new(Model::spanish()).tag(SAMPLE));
    let Ok(grammar) = Grammar::from_text("input", &String::from_utf8_lossy(bytes)) else { return };
    let mut parser = Parser::new(&grammar, None);
    for sentence in SENTENCES.iter().step_by(4) {
        let parse = parser.parse_tagged(sentence.clone()).unwrap();
        assert_one_tree(&parse.sentence);
        crate::api::ParsedSentence::new(&parse, true, Some(&grammar));
    }
}

/// Constituent trees are refused, or each becomes one tree of dependencies.
pub fn trees(bytes: &[u8]) {
    static RULES: LazyLock<HeadRules> = LazyLock::new(|| HeadRules::load(None).unwrap());
    for tree in treebank::trees(Path::new("input"), &String::from_utf8_lossy(bytes)).unwrap_or_default() {
        let sentence = treebank::convert(&tree, &RULES, None);
        if !sentence.words.is_empty() {
            assert_one_tree(&sentence);
            use_sentence(sentence);
        }
    }
}
