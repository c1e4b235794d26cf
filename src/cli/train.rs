//! `acervo train`

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::reading::items;
use crate::annotate::train::{Census, train};
use crate::input::{Item, ReadOptions, Source, discover};
use crate::lang::Language;
use crate::{Error, Result, Sentence, stderr, treebank};

/// Train a model for `acervo tag` on a Spanish treebank
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acervo train es_gsd-ud-train.conllu -o gsd.model\n  acervo train ancora/ --text corpus/ -o ancora.model"
)]
pub(super) struct Train {
    /// AnCora XML files (*.xml), CoNLL-U files, or folders of them
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,

    /// Many millions of words of untagged text, which show the verbs of the language and how each word is
    /// used; repeatable [default: what the built-in model knows of both]
    #[arg(long, value_name = "PATH")]
    text: Vec<PathBuf>,

    /// Replace the output file if it exists
    #[arg(long)]
    force: bool,
}

fn tagged_sentences(source: Source) -> Result<Vec<Sentence>> {
    if let Some(path) = source.path.as_deref().filter(|_| source.stem_and_extension().1 == "xml") {
        return Ok(treebank::read_trees(path, stderr::warn)?.iter().map(treebank::sentence).collect());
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

fn census(paths: &[PathBuf]) -> Result<Census> {
    let mut census = Census::new(Language::DEFAULT);
    for item in items(discover(paths)?, &ReadOptions::default()) {
        match item? {
            Item::Paragraph(text) => census.add(&text),
            Item::Sentence(sentence) => census.add(&sentence.text()),
            Item::Source(_) | Item::Document(_) => {}
        }
    }
    Ok(census)
}

impl Train {
    pub fn run(self) -> Result<()> {
        let output = &self.output;
        if output.exists() && !self.force {
            return Err(Error::unusable(output, "it exists already", "pass --force to replace it"));
        }
        let folder =
            output.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut file = tempfile::Builder::new().make_in(folder, create).map_err(Error::at(folder))?;
        let mut sentences = Vec::new();
        for source in discover(&self.inputs)? {
            sentences.extend(tagged_sentences(source)?);
        }
        let census = (!self.text.is_empty()).then(|| census(&self.text)).transpose()?;
        let model = train(&sentences, census.as_ref(), Language::DEFAULT);
        file.write_all(model.bytes()).map_err(Error::at(output))?;
        file.persist(output).map_err(|failure| Error::at(output)(failure.error))?;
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
