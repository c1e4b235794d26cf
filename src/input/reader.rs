//! Sources in turn as one series of items, and what becomes of faults on the way.

use std::io::Read;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{mem, vec};

use super::bytes::{Bytes, Counted, Pace};
use super::containers::{Allowance, Container, Content, MAX_NESTING, Member, Unpacker};
use super::detect::{Choice, Evidence, stray_by_name};
use super::encoding::HEAD_BYTES;
use super::items::{Format, Items};
use super::stream::{Opened, SAMPLE_BYTES, Stream, read_error};
use super::warnings::{Warning, Warnings};
use super::{Column, Encoding, Item, ReadOptions, Source};
use crate::{Error, Result};

/// Streams the documents of some sources. It ends after the first error that it gives.
pub(crate) struct Reader {
    sources: vec::IntoIter<Source>,
    options: ReadOptions,
    language: String,
    /// What to call the input as a whole.
    name: String,
    outermost: Option<Source>,
    open: Option<(Stream, Box<dyn Format>)>,
    /// The containers around the open text, the outermost first.
    containers: Vec<Unpacking>,
    /// The format and encoding of the text last opened.
    reading: String,
    items: Items,
    /// Given once the items before it are.
    failure: Option<Error>,
    ended: bool,
    has_text: bool,
    bytes_read: Arc<AtomicU64>,
    /// What `bytes_read` comes to with all of the open source.
    bytes_due: u64,
    warnings: Warnings,
}

struct Unpacking {
    source: Source,
    unpacker: Unpacker,
    allowance: Allowance,
    /// The container is a document or a workbook, and has been given as a source.
    is_begun: bool,
}

impl Reader {
    /// Nothing is opened until the first item is asked for.
    pub fn new(sources: Vec<Source>, options: &ReadOptions) -> Reader {
        let name = if let [only] = &sources[..] { only.name.clone() } else { "the input".into() };
        let lacks_word = !options.columns.is_empty() && !options.columns.contains(&Column::Word);
        Reader {
            sources: sources.into_iter(),
            options: options.clone(),
            language: String::new(),
            name,
            outermost: None,
            open: None,
            containers: Vec::new(),
            reading: String::new(),
            items: Items::new(),
            failure: lacks_word.then(|| Error::Usage("--columns must name a `word` column".into())),
            ended: lacks_word,
            has_text: false,
            bytes_read: Arc::default(),
            bytes_due: 0,
            warnings: Warnings::default(),
        }
    }

    /// The language to take from a file that has several.
    pub fn in_language(self, code: &str) -> Reader {
        Reader { language: code.into(), ..self }
    }

    /// Sources that hold no text are then no error, as in one part of a larger input.
    pub(crate) fn allow_empty(&mut self) {
        self.has_text = true;
    }

    /// The bytes on disk that have been read or passed over. It ends at the sum of the sources' sizes.
    pub fn bytes_read(&self) -> u64 {
        self.bytes_read.load(Ordering::Relaxed)
    }

    /// How many malformed lines and unreadable files `skip_errors` has skipped.
    pub fn skipped(&self) -> u64 {
        self.warnings.count(Warning::Skipped)
    }

    /// The warnings since the last call: the first few lines skipped, files passed over and guesses made.
    pub fn take_warnings(&mut self) -> Vec<String> {
        mem::take(&mut self.warnings.waiting)
    }

    /// The format and encoding of the source last given, as far as its start shows them.
    pub fn reading(&self) -> &str {
        &self.reading
    }

    /// The source last given, or the archive that holds it.
    pub fn outermost(&self) -> Option<&Source> {
        self.outermost.as_ref()
    }

    /// Passes over the rest of the source last given.
    pub fn leave_source(&mut self) {
        self.items.has_text = true;
        self.close();
        self.items.queue.clear();
        if self.containers.last().is_some_and(|container| container.is_begun) {
            self.close_container();
        }
    }

    /// Passes over what the user may not have meant, and refuses what was asked for by name.
    fn pass_over(&mut self, error: Error, is_optional: bool) -> Result<()> {
        if !is_optional {
            return Err(error);
        }
        self.warnings.push(Warning::PassedOver, format!("passed over {error}"));
        Ok(())
    }

    fn open_file(&mut self, source: Source, input: Box<dyn Read + Send>, allowance: Allowance) -> Result<()> {
        if let Some(error) = stray_by_name(&source) {
            return self.pass_over(error, true);
        }
        let name = &source.name;
        let mut bytes =
            Bytes::decompressed(input, Pace::Bulk).map_err(|error| read_error(name, None, error))?;
        let compression = bytes.compression;
        let head = bytes.peek(HEAD_BYTES).map_err(|error| read_error(name, compression, error))?;
        let Some(container) = Container::of(head) else {
            if compression.is_some() && !self.containers.is_empty() {
                bytes = bytes.through(|bytes| allowance.charged(bytes));
            }
            let member = Member { name: name.clone(), content: Content::File, fields: Vec::new() };
            return self.open_text(source, member, bytes);
        };
        if self.containers.len() == MAX_NESTING {
            let cause = format!("archives nest more than {MAX_NESTING} deep here, which is the limit");
            return Err(Error::unusable(name, cause, "if you trust it, unpack it and name the folder"));
        }
        let path = source.path.clone().filter(|_| compression.is_none() && source.size.is_some());
        let is_streamed = container == Container::Tar && self.containers.is_empty();
        let allowance = if is_streamed { allowance.streamed() } else { allowance };
        let unpacker = Unpacker::start(container, name, bytes.into_reader(), path, allowance.clone())?;
        self.containers.push(Unpacking { source, unpacker, allowance, is_begun: false });
        Ok(())
    }

    fn open_text(&mut self, source: Source, member: Member, bytes: Bytes) -> Result<()> {
        let Member { name, content, fields } = member;
        let is_optional = source.is_in_folder() || (content == Content::Sheet && !fields.is_empty());
        let encoding = match content {
            Content::File => self.options.encoding,
            Content::Print | Content::Sheet | Content::Records => Some(Encoding(encoding_rs::UTF_8)),
            Content::Word | Content::OpenDocument | Content::Chapter => None,
        };
        let mut stream = match Stream::decoding(&name, bytes, encoding)? {
            Opened::Text(stream) => stream,
            Opened::Stray(error) => return self.pass_over(error, is_optional),
        };
        let (sample, options, language) = (stream.peek(SAMPLE_BYTES)?, &self.options, &self.language);
        let Choice { format, name: kind, warning } =
            match (Evidence { source: &source, name: &name, content, sample, options, language }).choose() {
                Opened::Text(choice) => choice,
                Opened::Stray(error) => return self.pass_over(error, is_optional),
            };
        warning.iter().for_each(|warning| self.warnings.assume(&name, warning));
        self.reading = if content == Content::File { format!("{kind}, {}", stream.packing()) } else { kind };
        let owner = self.containers.last_mut().filter(|_| content != Content::File);
        if !owner.is_some_and(|owner| mem::replace(&mut owner.is_begun, true)) {
            self.items = Items::new();
            self.items.queue.push_back(Item::Source(source));
        }
        self.items.shared = fields;
        self.open = Some((stream, format));
        Ok(())
    }

    fn open_member(&mut self) -> Result<()> {
        let Some(Unpacking { source, unpacker, allowance, .. }) = self.containers.last() else {
            return Ok(());
        };
        match unpacker.next()? {
            Some(Opened::Text(Member { name, content: Content::File, .. })) => {
                self.open_file(Source::member(name), unpacker.bytes(), allowance.clone())
            }
            Some(Opened::Text(part)) => {
                self.open_text(source.clone(), part, Bytes::new(unpacker.bytes(), Pace::Bulk, None))
            }
            Some(Opened::Stray(error)) => {
                let is_member = matches!(&error, Error::Unusable { file, .. } if *file != source.name);
                self.pass_over(error, is_member || source.is_in_folder())
            }
            None => {
                self.close_container();
                Ok(())
            }
        }
    }

    fn close_container(&mut self) {
        let Some(Unpacking { source, unpacker, is_begun, .. }) = self.containers.pop() else { return };
        unpacker.finish();
        if is_begun {
            self.end_source(&source.name);
        }
    }

    fn end_source(&mut self, name: &str) {
        self.has_text |= self.items.has_text;
        mem::take(&mut self.items.warnings).iter().for_each(|warning| self.warnings.assume(name, warning));
        if !self.items.has_text && name != self.name {
            self.warnings.push(Warning::PassedOver, format!("passed over {name}: it holds no text"));
        }
    }

    fn close(&mut self) {
        let Some((stream, _)) = self.open.take() else { return };
        self.items.end_paragraph();
        let is_part = self.containers.last().is_some_and(|container| container.is_begun);
        if let Some(message) = stream.guess("pass --encoding").filter(|_| self.items.has_text) {
            self.warnings.push(Warning::Assumed, message);
        }
        if !is_part {
            self.end_source(&stream.name);
        }
    }

    fn finish(&mut self) {
        self.ended = true;
        self.warnings.finish();
        if !self.has_text {
            let (cause, remedy) = match self.warnings.waiting.first() {
                Some(warning) => {
                    (format!("no text could be read ({warning})"), "check the files and their format")
                }
                None => ("it is empty or holds no text".into(), "name a file or a folder with text in it"),
            };
            self.failure = Some(Error::unusable(&self.name, cause, remedy));
        }
    }

    fn advance(&mut self) -> Result<()> {
        if let Some((stream, format)) = &mut self.open {
            if !format.advance(stream, &mut self.items)? {
                self.close();
            }
            return Ok(());
        }
        if !self.containers.is_empty() {
            return self.open_member();
        }
        self.bytes_read.fetch_max(self.bytes_due, Ordering::Relaxed);
        let Some(source) = self.sources.next() else {
            self.finish();
            return Ok(());
        };
        self.outermost = Some(source.clone());
        self.bytes_due = self.bytes_read() + source.size.unwrap_or(0);
        let allowance = Allowance::new(&source.name, source.size, &self.bytes_read);
        let input = Box::new(Counted(source.open()?, Arc::clone(&self.bytes_read)));
        self.open_file(source, input, allowance)
    }

    fn handle(&mut self, mut error: Error) {
        if !self.options.skip_errors {
            if let Error::Malformed { remedy, .. } = &mut error {
                remedy.push_str(", or pass --skip-errors");
            }
            (self.failure, self.ended) = (Some(error), true);
        } else if let Error::Malformed { file, line, cause, .. } = &error {
            self.warnings.push(Warning::Skipped, format!("skipped {file}, line {line}: {cause}"));
        } else {
            let part = if self.open.is_some() { "the rest of " } else { "" };
            self.warnings.push(Warning::Skipped, format!("skipped {part}{error}"));
            self.close();
        }
    }
}

impl Iterator for Reader {
    type Item = Result<Item>;

    fn next(&mut self) -> Option<Result<Item>> {
        loop {
            if let Some(item) = self.items.queue.pop_front() {
                return Some(Ok(item));
            }
            if self.ended {
                return self.failure.take().map(Err);
            }
            if let Err(error) = self.advance() {
                self.handle(error);
            }
        }
    }
}
