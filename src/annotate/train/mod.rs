//! Makes a model from a treebank and an untagged corpus: first the tagger, then a parser on its tags.

mod attested;
mod census;
mod corpus;
mod examples;
mod learned;
mod parser;
mod regression;
mod scores;
mod tagger;

pub(crate) use parser::tensor::{View, add_product};

use std::path::PathBuf;

pub(crate) use corpus::Corpus;
pub(crate) use examples::Examples;
pub(crate) use parser::remove_checkpoints;
use parser::{LemmaText, Material, Plan};
use rayon::prelude::*;
use scores::Scores;

use super::parser::features::{Table, Vector};
use super::{Annotator, Model};
use crate::lang::Language;
use crate::text::{Passage, Sentence, Word};
use crate::{Error, Result};

/// Each part of the treebank is tagged by a tagger of the other parts (jackknifing), so that the parser
/// meets the mistakes that new text will bring.
const FOLDS: usize = 4;
/// Folds and the held-back part are made of runs of this many sentences, which keeps most documents whole.
const RUN: usize = 64;
/// One run in this many is held back from the parser, to score it.
const HELD_BACK_EVERY: usize = 32;

const CACHE_BYTES: usize = 192 << 20;
/// The words that are tagged into one passage, for the vectors.
const PASSAGE_WORDS: usize = 4_000_000;

pub(crate) struct Options {
    /// The code that the model records.
    pub language: String,
    /// The parser's passes over the treebank, in place of those that suit its size.
    pub epochs: Option<usize>,
    /// A folder for the parser's state after each epoch.
    pub checkpoints: Option<PathBuf>,
    /// More sentences to learn from, for a language that guides its tagger.
    pub examples: Vec<Examples>,
}

/// A model of the sentences, all of whose words have a tag. It has a parser if some of them have a tree.
/// `report` gets lines of progress, and the scores on the held-back part.
pub(crate) fn train(
    sentences: &[Sentence],
    corpus: Option<Corpus>,
    options: &Options,
    report: &mut dyn FnMut(&str),
) -> Result<Model> {
    let has_trees = sentences.iter().any(Sentence::has_tree);
    let (train_tagger, examples) = tagger_trainer(sentences, corpus.as_ref(), options, report)?;
    let (treebank, sentences) = (sentences, &[sentences, &examples].concat());
    report("training the tagger");
    // Without trees, one fold is enough to score the tagger.
    let folds = (0..if has_trees { FOLDS } else { 1 }).into_par_iter().map(|fold| {
        let others: Vec<Sentence> = fold_runs(sentences, fold, false).flatten().cloned().collect();
        (!others.is_empty()).then(|| train_tagger(&others))
    });
    let (model, folds): (Model, Vec<Option<Model>>) =
        rayon::join(|| train_tagger(sentences), || folds.collect());
    if let Some(model) = &folds[0] {
        report(&format!(
            "tagger, held-back F1 from raw text: {}",
            Scores::of(model, fold_runs(treebank, 0, true))
        ));
    }
    if !has_trees {
        return Ok(model);
    }
    let (mut trees, mut held_back) = (Vec::new(), Vec::new());
    for (number, run) in jackknife(sentences, &model, folds).into_iter().enumerate() {
        let part = if number % HELD_BACK_EVERY == HELD_BACK_EVERY / 4 { &mut held_back } else { &mut trees };
        part.extend(run.into_iter().filter(Sentence::has_tree));
    }
    if trees.is_empty() {
        trees = std::mem::take(&mut held_back);
    }
    let (vectors, untagged) = corpus.map(|corpus| read_corpus(corpus, &model, report)).unwrap_or_default();
    let words = trees.iter().map(|sentence| sentence.words.len()).sum();
    let plan = Plan::new(words, untagged.words.len(), options.epochs, options.checkpoints.clone());
    let network =
        parser::train(Material { trees: &trees, held_back: &held_back, untagged, vectors }, &plan, report)?;
    Ok(model.with_parser(&network))
}

/// The tagger of a treebank of one word, which has no class.
pub(super) fn blank_tagger() -> Vec<u8> {
    let treebank =
        [Sentence { words: vec![Word { form: "_".into(), ..Word::default() }], ..Sentence::default() }];
    learned::train(&treebank, &learned::corpus_words(std::iter::empty(), &treebank))
}

type TaggerTrainer<'a> = Box<dyn Fn(&[Sentence]) -> Model + Sync + 'a>;

/// Does the work on the corpus that all taggers of a treebank share. Without a corpus, that of the
/// language's built-in model serves. Also gives the sentences of the examples.
fn tagger_trainer<'a>(
    treebank: &[Sentence],
    corpus: Option<&Corpus>,
    options: &'a Options,
    report: &mut dyn FnMut(&str),
) -> Result<(TaggerTrainer<'a>, Vec<Sentence>)> {
    let code = options.language.as_str();
    let language = Language::of(code);
    if language.guides_tagger {
        let sections = tagger::corpus_sections(corpus.and_then(|corpus| corpus.census.as_ref()), language);
        let examples = tagger::complete(&options.examples, treebank, &sections, language)?;
        return Ok((Box::new(move |sentences| tagger::train(sentences, &sections, language)), examples));
    }
    if let Some(Examples { path, .. }) = options.examples.first() {
        return Err(Error::unusable(
            path,
            "this language has no morphology to complete examples",
            "write them as CoNLL-U",
        ));
    }
    let words = match (
        corpus,
        Model::built_in(language).and_then(|model| model.learned_part(super::learned::CORPUS)),
    ) {
        (Some(corpus), _) => {
            report("learning the words of the corpus");
            learned::corpus_words(corpus.for_vectors.paragraphs(), treebank)
        }
        (None, Some(words)) => words.to_vec(),
        (None, None) => learned::corpus_words(std::iter::empty(), treebank),
    };
    Ok((
        Box::new(move |sentences| Model::of_learned_tagger(&learned::train(sentences, &words), code)),
        Vec::new(),
    ))
}

/// The runs of sentences inside a fold, or those outside it.
fn fold_runs(sentences: &[Sentence], fold: usize, inside: bool) -> impl Iterator<Item = &[Sentence]> {
    sentences
        .chunks(RUN)
        .enumerate()
        .filter(move |(number, _)| (number % FOLDS == fold) == inside)
        .map(|(_, run)| run)
}

/// The runs of sentences, with the tags and lemmas of the `models` that have not seen them.
fn jackknife(sentences: &[Sentence], whole: &Model, models: Vec<Option<Model>>) -> Vec<Vec<Sentence>> {
    let mut annotators: Vec<Annotator<'_>> =
        models.iter().map(|model| Annotator::new(model.as_ref().unwrap_or(whole), CACHE_BYTES)).collect();
    let retag = |(number, run): (usize, &[Sentence])| {
        let mut run: Vec<Sentence> =
            run.iter().cloned().chain(run.iter().filter_map(with_signs_apart)).collect();
        for sentence in &mut run {
            for word in &mut sentence.words {
                (word.upos, word.lemma, word.features) = Default::default();
            }
            annotators[number % FOLDS].complete(sentence);
        }
        run
    };
    sentences.chunks(RUN).enumerate().map(retag).collect()
}

/// The sentence with *20 %* for each *20%*, if it has one. Text has both, and a treebank often only one.
fn with_signs_apart(sentence: &Sentence) -> Option<Sentence> {
    let number = |word: &Word| {
        word.form.strip_suffix('%').filter(|rest| rest.ends_with(char::is_numeric)).map(Into::into)
    };
    let mut words = Vec::new();
    let mut numbers = vec![0];
    for word in &sentence.words {
        words.extend(number(word).map(|form| Word { form, relation: "nummod".into(), ..Word::default() }));
        let form = if number(word).is_some() { "%".into() } else { word.form.clone() };
        words.push(Word { form, ..word.clone() });
        numbers.push(words.len() as u32);
    }
    if words.len() == sentence.words.len() || !sentence.has_tree() {
        return None;
    }
    for (word, number) in words.iter_mut().zip(1..) {
        word.head = Some(word.head.map_or(number + 1, |head| numbers[head as usize]));
    }
    Some(Sentence { words, ..Sentence::default() })
}

/// The vectors of the corpus's lemmas, and the text for the teacher to parse.
fn read_corpus(corpus: Corpus, model: &Model, report: &mut dyn FnMut(&str)) -> (Table<Vector>, Passage) {
    report("learning word vectors");
    let (mut annotator, mut text, mut passage) =
        (Annotator::new(model, CACHE_BYTES), LemmaText::default(), Passage::default());
    for paragraph in corpus.for_vectors.into_paragraphs() {
        annotator.annotate(&paragraph, &mut passage);
        if passage.words.len() > PASSAGE_WORDS {
            text.add(&std::mem::take(&mut passage));
            annotator.begin_passage();
        }
    }
    text.add(&std::mem::take(&mut passage));
    annotator.begin_passage();
    corpus.for_teacher.into_paragraphs().for_each(|paragraph| annotator.annotate(&paragraph, &mut passage));
    (text.vectors(), passage)
}
