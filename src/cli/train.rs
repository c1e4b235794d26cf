//! `acervo train`

use std::fs::File;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;

use super::args::language_code;
use super::reading::items;
use crate::annotate::train::{Corpus, Examples, Options, remove_checkpoints, train};
use crate::input::{Item, ReadOptions, Source, discover};
use crate::lang::Language;
use crate::treebank::HeadRules;
use crate::{Error, Result, Sentence, stderr, treebank};

/// Train a tagger and a parser on a treebank
///
/// The one file cuts sentences and words, tags, lemmatizes and parses. A treebank without trees gives a tagger alone. An interrupted run goes on from its last epoch.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acervo train ru_gsd-ud-train.conllu --lang ru -o ru.model\n  acervo train ancora/ --text corpus/ -o ancora.model"
)]
pub(super) struct Train {
    /// AnCora XML files (*.xml), CoNLL-U files, or folders of them; for Spanish, also examples (*.examples)
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,

    /// The treebank's language, as an ISO 639 code
    #[arg(long, value_name = "CODE", default_value = Language::DEFAULT.code(), value_parser = language_code)]
    lang: String,

    /// Many millions of words of untagged text, which show how each word is used, and give the parser more
    /// to learn from; repeatable [default: what the language's built-in model knows of its words]
    #[arg(long, value_name = "PATH")]
    text: Vec<PathBuf>,

    /// The parser's passes over the treebank [default: 8 to 40, by its size]
    #[arg(long, value_name = "N")]
    epochs: Option<NonZeroUsize>,

    /// Replace the output file if it exists
    #[arg(long)]
    force: bool,
}

fn tagged_sentences(source: Source, rules: &HeadRules) -> Result<Vec<Sentence>> {
    if let Some(path) = source.path.as_deref().filter(|_| source.stem_and_extension().1 == "xml") {
        let trees = treebank::read_trees(path, stderr::warn)?;
        let mut sentences: Vec<Sentence> =
            trees.iter().map(|tree| treebank::convert(tree, rules, None)).collect();
        sentences.iter_mut().for_each(treebank::follow_guidelines);
        return Ok(sentences);
    }
    let file = source.name.clone();
    let unusable = |cause: String| {
        let remedy =
            "train on AnCora XML, or on CoNLL-U with UPOS for every word; untagged text goes after --text";
        Error::unusable(&file, cause, remedy)
    };
    let mut sentences = Vec::new();
    for item in items(vec![source], &ReadOptions::default()) {
        match item? {
            Item::Paragraph(_) => return Err(unusable("it is untagged text".into())),
            Item::Sentence(ref sentence)
                if let Some(word) = sentence.words.iter().find(|word| word.upos.is_none()) =>
            {
                return Err(unusable(format!(
                    "`{}` in sentence {} has no tag",
                    word.form,
                    sentences.len() + 1
                )));
            }
            Item::Sentence(sentence) => sentences.push(sentence),
            Item::Source(_) | Item::Document(_) => {}
        }
    }
    Ok(sentences)
}

fn corpus(paths: &[PathBuf], language: &'static Language) -> Result<Corpus> {
    let mut corpus = Corpus::new(language);
    for item in items(discover(paths)?, &ReadOptions::default()) {
        match item? {
            Item::Paragraph(text) => corpus.add(&text),
            Item::Sentence(sentence) => corpus.add(&sentence.text()),
            Item::Source(_) => corpus.begin_file(),
            Item::Document(_) => {}
        }
    }
    Ok(corpus)
}

impl Train {
    pub fn run(self) -> Result<()> {
        let output = &self.output;
        if output.exists() && !self.force {
            return Err(Error::unusable(output, "it exists already", "pass --force to replace it"));
        }
        let folder =
            output.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let create = || {
            tempfile::Builder::new().make_in(folder, |path| File::create_new(path)).map_err(Error::at(folder))
        };
        // A folder that cannot be written should not show only after the training.
        create()?;
        let (mut sentences, rules) = (Vec::new(), HeadRules::load(None)?);
        let (examples, treebanks): (Vec<_>, Vec<_>) = self
            .inputs
            .iter()
            .cloned()
            .partition(|path| path.extension().is_some_and(|end| end == "examples"));
        let read = |path: PathBuf| {
            Ok(Examples { text: std::fs::read_to_string(&path).map_err(Error::at(&path))?, path })
        };
        let examples = examples.into_iter().map(read).collect::<Result<_>>()?;
        for source in if treebanks.is_empty() { Vec::new() } else { discover(&treebanks)? } {
            sentences.extend(tagged_sentences(source, &rules)?);
        }
        if sentences.iter().all(|sentence| sentence.words.is_empty()) {
            return Err(Error::unusable(&self.inputs[0], "it has no tagged words", "train on a treebank"));
        }
        let (language, checkpoints) = (Language::of(&self.lang), output.with_added_extension("checkpoints"));
        let corpus = (!self.text.is_empty()).then(|| corpus(&self.text, language)).transpose()?;
        let options = Options {
            language: self.lang,
            epochs: self.epochs.map(Into::into),
            checkpoints: Some(checkpoints.clone()),
            examples,
        };
        let model = train(&sentences, corpus, &options, &mut |line| stderr::line(line))?;
        let mut file = create()?;
        file.write_all(model.bytes()).map_err(Error::at(output))?;
        file.persist(output).map_err(|failure| Error::at(output)(failure.error))?;
        remove_checkpoints(&checkpoints);
        let words: usize = sentences.iter().map(|sentence| sentence.words.len()).sum();
        stderr::line(format_args!(
            "trained on {words} words in {} sentences; wrote {} bytes to {}",
            sentences.len(),
            model.bytes().len(),
            output.display()
        ));
        Ok(())
    }
}
