//! Cutting the input into one batch a segment. The cuts depend on the input alone.

use std::cell::OnceCell;
use std::ops::Range;

use super::language::LanguageCheck;
use super::{BuildOptions, known};
use crate::annotate::{Annotator, Model};
use crate::input::{Item, Metadata, Reader, STANDARD_INPUT, Source};
use crate::lang::Language;
use crate::store::{Document, FileMark, Manifest, SourceEntry, Sources, TripleSource};
use crate::text::{Passage, Sentence};
use crate::{Error, Event, Result};

/// The metadata field that names a document's source.
pub(super) const FILE_FIELD: &str = "file";
/// What an annotated word counts for, against the bytes of raw text.
const WORD_BYTES: usize = 5;
/// What a document's bookkeeping counts for.
const DOCUMENT_BYTES: usize = 64;
const COMPLETION_CACHE_BYTES: usize = 24 << 20;

enum Piece {
    Document {
        metadata: Metadata,
        continued: bool,
    },
    /// The text up to this offset.
    Paragraph(usize),
    /// The next annotated sentence.
    Sentence,
}

/// The input of one segment. Annotated sentences wait as ids, which take far less room.
#[derive(Default)]
pub(super) struct Batch {
    pieces: Vec<Piece>,
    text: String,
    annotated: Passage,
}

impl Batch {
    /// Tags the raw text. Gives all the words in order, and the documents that hold a word.
    pub fn annotate(mut self, mut annotator: Option<&mut Annotator<'_>>) -> (Passage, Vec<Document>) {
        let mut passage = Passage { types: std::mem::take(&mut self.annotated.types), ..Passage::default() };
        passage.columns.relations = self.annotated.columns.relations.clone();
        passage.columns.xpos_labels = self.annotated.columns.xpos_labels.clone();
        let (mut documents, mut sentences, mut offset) =
            (Vec::<Document>::new(), self.annotated.sentences(), 0);
        annotator.iter_mut().for_each(|annotator| annotator.begin_passage());
        for piece in self.pieces {
            match piece {
                Piece::Document { metadata, continued } => {
                    documents.push(Document { start: passage.words.len() as u32, continued, metadata });
                }
                Piece::Paragraph(end) => {
                    let paragraph = &self.text[std::mem::replace(&mut offset, end)..end];
                    let first = passage.sentence_ends.len();
                    annotator
                        .as_mut()
                        .expect("raw text is refused without a tagger")
                        .annotate(paragraph, &mut passage);
                    passage
                        .paragraph_openers
                        .extend((passage.sentence_ends.len() > first).then_some(first as u32));
                }
                Piece::Sentence => {
                    let sentence = sentences.next().unwrap_or_default();
                    let (start, number) = (passage.words.len(), passage.sentence_ends.len() as u32);
                    passage.columns.copy_sentence(start, &self.annotated.columns, sentence.clone());
                    passage
                        .columns
                        .given
                        .extend(self.annotated.columns.has_tree(sentence.clone()).then_some(number));
                    for at in sentence {
                        passage.push(self.annotated.words[at], self.annotated.glued[at]);
                    }
                    passage.end_sentence();
                }
            }
        }
        passage.columns.pad(passage.words.len());
        (passage, documents)
    }
}

/// Adds a source to the list, with a warning if the same text or name is there already.
pub(super) fn note_source(sources: &mut Sources, source: SourceEntry, report: &mut dyn FnMut(Event)) {
    let name = source.name.clone();
    let is_namesake = source.text_bytes > 0 && name != STANDARD_INPUT && sources.has_name(&name);
    if let Some(old) = sources.push(source) {
        report(Event::Warning(format!(
            "the text of {name} is already in the index, from {old}; it now counts twice"
        )));
    } else if is_namesake {
        report(Event::Warning(format!(
            "another file named {name} is already in the index; both stay, and what they share counts twice"
        )));
    }
}

pub(super) struct Batches<'m> {
    reader: Reader,
    /// Those of the index so far.
    pub sources: Sources,
    source: Option<SourceEntry>,
    /// The file on disk that holds it, which is hashed once it has been read.
    file: Option<(Source, OnceCell<Option<FileMark>>)>,
    triples: TripleSource,
    /// Format 1 has no room for trees that give no triples.
    keeps_columns: bool,
    /// Fills in what annotated input lacks.
    annotator: Option<Annotator<'m>>,
    language: String,
    /// `None` once it has judged.
    check: Option<LanguageCheck<'m>>,
    segment_bytes: usize,
    metadata: Metadata,
    /// Whether the current document has text in any batch.
    has_text: bool,
}

impl<'m> Batches<'m> {
    pub fn new(
        reader: Reader,
        sources: Sources,
        manifest: &Manifest,
        model: Option<&'m Model>,
        options: &BuildOptions,
    ) -> Batches<'m> {
        Batches {
            reader,
            sources,
            source: None,
            file: None,
            triples: manifest.triples,
            keeps_columns: manifest.format > 1 || manifest.triples == TripleSource::Parsed,
            annotator: model.map(|model| Annotator::new(model, COMPLETION_CACHE_BYTES)),
            language: manifest.language.clone(),
            check: model.map(|model| LanguageCheck {
                model,
                sample: Default::default(),
                refuses: options.refuses_other_language,
            }),
            segment_bytes: options.segment_bytes(),
            metadata: Metadata::new(),
            has_text: false,
        }
    }

    pub fn skipped(&self) -> u64 {
        self.reader.skipped()
    }

    /// Calls `visit` with each batch whose number is in `wanted`, and the bytes read so far. The
    /// sources are listed only by the part that has the last batch, so that a merge lists each once.
    pub fn each_in(
        &mut self,
        wanted: Range<usize>,
        report: &mut dyn FnMut(Event),
        mut visit: impl FnMut(Batch, u64, &mut dyn FnMut(Event)) -> Result<()>,
    ) -> Result<()> {
        let (known, mut count) = (self.sources.entries.len(), 0);
        while count <= wanted.end
            && let Some(batch) = self.next(report)?
        {
            if wanted.contains(&count) {
                visit(batch, self.reader.bytes_read(), report)?;
            }
            count += 1;
        }
        if !wanted.contains(&count.saturating_sub(1)) {
            self.sources.truncate(known);
        }
        Ok(())
    }

    fn next(&mut self, report: &mut dyn FnMut(Event)) -> Result<Option<Batch>> {
        let (mut batch, mut bytes, mut needs_document) = (Batch::default(), 0, true);
        while bytes < self.segment_bytes.max(1) {
            let item = self.reader.next().transpose();
            self.reader.take_warnings().into_iter().for_each(|warning| report(Event::Warning(warning)));
            let item = item?;
            self.check_language(item.as_ref(), report)?;
            let piece = match item {
                None => {
                    self.close_source(report);
                    break;
                }
                Some(Item::Source(source)) => {
                    self.close_source(report);
                    self.source =
                        Some(SourceEntry { name: source.name, documents: Some(0), ..SourceEntry::default() });
                    if self.file.as_ref().map(|(file, _)| file) != self.reader.outermost() {
                        self.file = self.reader.outermost().map(|file| (file.clone(), OnceCell::new()));
                    }
                    continue;
                }
                Some(Item::Document(metadata)) => {
                    self.open_document(metadata);
                    needs_document = true;
                    continue;
                }
                Some(Item::Paragraph(text)) if text.trim().is_empty() => continue,
                Some(Item::Sentence(sentence)) if sentence.words.is_empty() => continue,
                Some(Item::Paragraph(text)) => {
                    bytes += text.len();
                    self.paragraph(&text, &mut batch)?
                }
                Some(Item::Sentence(sentence)) => {
                    bytes += WORD_BYTES * sentence.words.len();
                    self.sentence(sentence, &mut batch)?
                }
            };
            if std::mem::take(&mut needs_document) {
                bytes += DOCUMENT_BYTES
                    + self.metadata.iter().map(|(field, value)| field.len() + value.len()).sum::<usize>();
                let continued = std::mem::replace(&mut self.has_text, true);
                if let Some(SourceEntry { documents: Some(documents), .. }) = &mut self.source {
                    *documents += u64::from(!continued);
                }
                batch.pieces.push(Piece::Document { metadata: self.metadata.clone(), continued });
            }
            batch.pieces.push(piece);
        }
        Ok((!batch.pieces.is_empty()).then_some(batch))
    }

    /// `None` is the end of the input.
    fn check_language(&mut self, item: Option<&Item>, report: &mut dyn FnMut(Event)) -> Result<()> {
        let Some(LanguageCheck { sample, .. }) = &mut self.check else { return Ok(()) };
        match item {
            Some(Item::Paragraph(text)) => sample.add(text.split_whitespace()),
            Some(Item::Sentence(sentence)) => sample.add(sentence.written_tokens().map(|token| token.text)),
            _ => {}
        }
        let ready = self.check.take_if(|check| item.is_none() || check.sample.is_full());
        ready.map_or(Ok(()), |check| check.judge(self.source_name(), report))
    }

    fn source_name(&self) -> String {
        self.source.as_ref().map(|source| source.name.clone()).unwrap_or_default()
    }

    fn close_source(&mut self, report: &mut dyn FnMut(Event)) {
        if let Some(source) = self.source.take() {
            let file = self.file.as_ref().and_then(|(file, mark)| *mark.get_or_init(|| known::mark(file)));
            note_source(&mut self.sources, SourceEntry { file, ..source }, report);
        }
    }

    fn open_document(&mut self, mut metadata: Metadata) {
        for (field, _) in metadata.iter_mut().filter(|(field, _)| field == FILE_FIELD) {
            field.insert_str(0, "document_");
        }
        metadata.insert(0, (FILE_FIELD.into(), self.source_name()));
        (self.metadata, self.has_text) = (metadata, false);
    }

    fn fingerprint(&mut self, text: &str) {
        self.source.iter_mut().for_each(|source| source.add_text(text));
    }

    fn lacks_trees(&self) -> Error {
        Error::unusable(
            self.source_name(),
            "it has a sentence with no dependency tree",
            "give CoNLL-U with the HEAD column filled in, or leave out --triples parsed",
        )
    }

    fn paragraph(&mut self, text: &str, batch: &mut Batch) -> Result<Piece> {
        if self.triples == TripleSource::Parsed {
            return Err(self.lacks_trees());
        }
        if self.annotator.is_none() {
            return Err(Error::unusable(
                self.source_name(),
                format!("it is raw text, and there is no model for `{}`", self.language),
                format!(
                    "give --lang with one of {}, or a --model from `acervo train`, or tag it first",
                    Language::built_in_codes()
                ),
            ));
        }
        self.fingerprint(text);
        batch.text.push_str(text);
        Ok(Piece::Paragraph(batch.text.len()))
    }

    fn sentence(&mut self, mut sentence: Sentence, batch: &mut Batch) -> Result<Piece> {
        self.fingerprint(&sentence.text());
        if self.triples == TripleSource::Parsed && sentence.words.iter().any(|word| word.head.is_none()) {
            return Err(self.lacks_trees());
        }
        if self.keeps_columns {
            batch.annotated.columns.push_sentence(batch.annotated.words.len(), &sentence);
        }
        let has_gaps = sentence.words.iter().any(|word| word.upos.is_none() || word.lemma.is_empty());
        if let Some(annotator) = self.annotator.as_mut().filter(|_| has_gaps) {
            annotator.complete(&mut sentence);
        }
        batch.annotated.push_sentence(&sentence);
        Ok(Piece::Sentence)
    }
}
