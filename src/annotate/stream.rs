//! Annotates a stream of documents on several threads, and writes CoNLL-U in the order of the input.

use std::fmt::Write as _;
use std::io::Write;
use std::num::NonZeroUsize;

use crossbeam::channel;

use super::{Model, Tagger};
use crate::input::{Item, Metadata};
use crate::text::Sentence;
use crate::{Error, Result};

/// A batch is handed to a thread when it has about this much text.
const BATCH_BYTES: usize = 1 << 16;

/// How many batches a thread may have, begun or waiting. It bounds the memory.
const BATCHES_A_THREAD: usize = 2;

/// What a step makes of a tagged sentence.
pub(crate) enum Rendered {
    /// It is written as CoNLL-U.
    Sentence(Sentence),
    /// This is written in its place.
    Text(String),
}

/// What is done to each batch of tagged sentences. It gives one result for each.
pub(crate) trait Step: FnMut(Vec<Sentence>) -> Result<Vec<Rendered>> {}

impl<F: FnMut(Vec<Sentence>) -> Result<Vec<Rendered>>> Step for F {}

/// What a thread makes of an item.
enum Block {
    Document(Metadata),
    Paragraph,
    /// A sentence's CoNLL-U, and whether it came with `# newdoc` and with `# sent_id`.
    Sentence {
        text: String,
        has_document: bool,
        has_id: bool,
    },
    /// What a step wrote in place of a sentence's CoNLL-U.
    Text(String),
    Failure(Error),
}

fn has_comment(sentence: &Sentence, key: &str) -> bool {
    let mut keys = sentence
        .comments
        .iter()
        .filter_map(|line| line.trim_start_matches('#').trim_start().strip_prefix(key));
    keys.any(|rest| rest.is_empty() || rest.starts_with([' ', '=']))
}

fn annotate(batch: Vec<Item>, tagger: &mut Tagger<'_>, step: &mut impl Step) -> Vec<Block> {
    // `None` keeps the place of a sentence.
    let (mut blocks, mut sentences) = (Vec::new(), Vec::new());
    for item in batch {
        match item {
            Item::Source(_) => {}
            Item::Document(metadata) => blocks.push(Some(Block::Document(metadata))),
            Item::Paragraph(text) => {
                blocks.push(Some(Block::Paragraph));
                let tagged = tagger.tag(&text);
                blocks.extend(tagged.iter().map(|_| None));
                sentences.extend(tagged);
            }
            Item::Sentence(mut sentence) => {
                tagger.complete(&mut sentence);
                blocks.push(None);
                sentences.push(sentence);
            }
        }
    }
    match step(sentences) {
        Ok(rendered) => {
            let mut rendered = rendered.into_iter().map(Block::of);
            blocks.into_iter().filter_map(|block| block.or_else(|| rendered.next())).collect()
        }
        Err(error) => vec![Block::Failure(error)],
    }
}

impl Block {
    fn of(rendered: Rendered) -> Block {
        let mut sentence = match rendered {
            Rendered::Sentence(sentence) => sentence,
            Rendered::Text(text) => return Block::Text(text),
        };
        if !has_comment(&sentence, "text") {
            sentence.comments.push(format!("# text = {}", sentence.text()));
        }
        let (has_document, has_id) = (has_comment(&sentence, "newdoc"), has_comment(&sentence, "sent_id"));
        Block::Sentence { text: sentence.to_conllu(), has_document, has_id }
    }
}

/// Numbers the sentences and marks where documents and paragraphs begin.
struct Printer<W> {
    out: W,
    sentences: u64,
    /// The comments that the next sentence opens with.
    opening: String,
}

impl<W: Write> Printer<W> {
    fn print(&mut self, blocks: Vec<Block>) -> Result<()> {
        for block in blocks {
            match block {
                Block::Document(metadata) => {
                    let id = metadata.iter().find(|(name, _)| name == "id");
                    self.opening = id.map_or("# newdoc\n".into(), |(_, id)| format!("# newdoc id = {id}\n"));
                    for (name, value) in metadata.iter().filter(|(name, _)| name != "id") {
                        let _ = writeln!(self.opening, "# meta::{name} = {value}");
                    }
                }
                Block::Paragraph => self.opening += "# newpar\n",
                Block::Sentence { text, has_document, has_id } => {
                    self.sentences += 1;
                    if !has_document {
                        self.out.write_all(self.opening.as_bytes()).map_err(Error::Output)?;
                    }
                    self.opening.clear();
                    if !has_id {
                        writeln!(self.out, "# sent_id = {}", self.sentences).map_err(Error::Output)?;
                    }
                    self.out.write_all(text.as_bytes()).map_err(Error::Output)?;
                }
                Block::Text(text) => self.out.write_all(text.as_bytes()).map_err(Error::Output)?,
                Block::Failure(error) => return Err(error),
            }
        }
        self.out.flush().map_err(Error::Output)
    }
}

/// The next batch, which is empty at the end, and the error that cut it short.
fn next_batch(items: &mut impl Iterator<Item = Result<Item>>) -> (Vec<Item>, Result<()>) {
    let (mut batch, mut bytes) = (Vec::new(), 0);
    while bytes < BATCH_BYTES {
        let item = match items.next() {
            Some(Ok(item)) => item,
            Some(Err(error)) => return (batch, Err(error)),
            None => break,
        };
        bytes += match &item {
            Item::Paragraph(text) => text.len(),
            Item::Sentence(sentence) => 6 * sentence.words.len(),
            Item::Source(_) | Item::Document(_) => 16,
        };
        batch.push(item);
    }
    (batch, Ok(()))
}

/// Tags raw paragraphs, completes given sentences, and writes them all as CoNLL-U.
///
/// Each thread calls `new_step` once, and runs the step on each of its batches.
/// All that precedes an error in the input is written before the error is returned.
pub(crate) fn write_sentences<S: Step>(
    items: impl Iterator<Item = Result<Item>>,
    model: &Model,
    threads: NonZeroUsize,
    new_step: impl Fn() -> Result<S> + Sync,
    out: impl Write,
) -> Result<()> {
    let (mut items, new_step) = (items.fuse(), &new_step);
    let mut printer = Printer { out, sentences: 0, opening: String::new() };
    std::thread::scope(|scope| {
        let start = || {
            let (batches, inbox) = channel::unbounded();
            let (outbox, results) = channel::unbounded();
            scope.spawn(move || {
                let (mut tagger, mut step) = match new_step() {
                    Ok(step) => (Tagger::new(model), step),
                    Err(error) => return outbox.send(vec![Block::Failure(error)]).ok(),
                };
                inbox.iter().try_for_each(|batch| outbox.send(annotate(batch, &mut tagger, &mut step)).ok())
            });
            (batches, results)
        };
        // Batches go to the threads in turn, so taking results in turn keeps their order. A channel fails
        // only if its thread has panicked, which the scope passes on.
        let (mut workers, mut sent, mut printed) = (Vec::new(), 0, 0);
        loop {
            let (batch, outcome) = next_batch(&mut items);
            let last = batch.is_empty() || outcome.is_err();
            if !batch.is_empty() {
                workers.extend((workers.len() < threads.get()).then(start));
                let _ = workers[sent % threads].0.send(batch);
                sent += 1;
            }
            while sent - printed > if last { 0 } else { BATCHES_A_THREAD.saturating_mul(threads.get()) - 1 } {
                let Ok(blocks) = workers[printed % threads].1.recv() else { return outcome };
                printer.print(blocks)?;
                printed += 1;
            }
            if last {
                return outcome;
            }
        }
    })
}
