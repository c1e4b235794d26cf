//! `build --dry-run`: how each kind of file would be read.

use std::path::PathBuf;

use indicatif::HumanCount;

use super::output::{Format, Printer};
use crate::input::{Item, Metadata, Reader, discover};
use crate::{BuildOptions, Result, Sentence, Tagger, Upos, stderr};

/// How much of each kind is shown.
const SENTENCES: usize = 3;
const WORDS: usize = 40;

/// The files that share a format, an encoding and the names of their fields, and the start of the first.
struct Kind {
    reading: String,
    fields: Metadata,
    first: String,
    files: u64,
    sentences: Vec<Sentence>,
}

impl Kind {
    fn is_like(&self, other: &Kind) -> bool {
        let names = |kind: &Kind| kind.fields.iter().map(|(name, _)| name.clone()).collect::<Vec<_>>();
        self.reading == other.reading && names(self) == names(other)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        let others = match self.files - 1 {
            0 => String::new(),
            others => format!(" and {} more", HumanCount(others)),
        };
        printer.line(format!("{}{others}: {}", self.first, self.reading))?;
        for (name, value) in &self.fields {
            printer.line(format!("  {name} = {}", &value[..value.floor_char_boundary(80)]))?;
        }
        for sentence in self.sentences.iter().take(SENTENCES) {
            let words = sentence.words.iter().take(WORDS);
            let mut shown: Vec<_> = words
                .map(|word| format!("{}/{}/{}", word.form, word.lemma, word.upos.map_or("_", Upos::name)))
                .collect();
            shown.extend((sentence.words.len() > WORDS).then(|| "…".into()));
            printer.line(format!("  > {}", shown.join(" ")))?;
        }
        Ok(())
    }
}

/// Reads the start of every file, and prints each kind once.
pub(super) fn run(inputs: &[PathBuf], options: &BuildOptions) -> Result<()> {
    let options = options.for_build()?;
    let language = &options.language;
    let mut tagger = options.tagger(language).map(Tagger::new);
    let mut reader = Reader::new(discover(inputs)?, &options.reading).in_language(language);
    let (mut kinds, mut file, mut outcome) = (Vec::<Kind>::new(), None, Ok(()));
    while let Some(item) = reader.next() {
        reader.take_warnings().iter().for_each(stderr::warn);
        let sentences = match item {
            Err(error) => {
                outcome = Err(error);
                break;
            }
            Ok(Item::Source(source)) => {
                file = Some(source.name);
                continue;
            }
            Ok(Item::Document(fields)) => {
                let Some(first) = file.take() else { continue };
                let kind =
                    Kind { reading: reader.reading().into(), fields, first, files: 1, sentences: Vec::new() };
                match kinds.iter_mut().find(|known| known.is_like(&kind)) {
                    Some(known) => {
                        known.files += 1;
                        reader.leave_source();
                    }
                    None => kinds.push(kind),
                }
                continue;
            }
            Ok(Item::Paragraph(text)) => tagger.as_mut().ok_or_else(|| untaggable(language))?.tag(&text),
            Ok(Item::Sentence(mut sentence)) => {
                let has_gaps = sentence.words.iter().any(|word| word.upos.is_none() || word.lemma.is_empty());
                tagger.iter_mut().filter(|_| has_gaps).for_each(|tagger| tagger.complete(&mut sentence));
                vec![sentence]
            }
        };
        if let Some(kind) = kinds.last_mut() {
            kind.sentences.extend(sentences.into_iter().take(SENTENCES));
            if kind.sentences.len() >= SENTENCES {
                reader.leave_source();
            }
        }
    }
    reader.take_warnings().iter().for_each(stderr::warn);
    let mut printer = Printer::new(Format::Table);
    kinds.iter().try_for_each(|kind| kind.print(&mut printer))?;
    printer.flush().and(outcome)
}

fn untaggable(language: &str) -> crate::Error {
    crate::Error::Usage(format!(
        "the input has raw text, and there is no model for `{language}`; give one with --model"
    ))
}
