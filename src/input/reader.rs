//! Sources in turn as one series of items, and what becomes of faults on the way.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{mem, vec};

use super::bytes::{Counted, Pace};
use super::items::{Format, Items};
use super::stream::{Opened, SAMPLE_BYTES, Stream};
use super::{Column, Item, ReadOptions, Source, detect};
use crate::{Error, Result};

/// How many warnings of each kind are spelled out.
const MAX_WARNINGS: u64 = 10;

/// Streams the documents of some sources. It ends after the first error that it gives.
pub(crate) struct Reader {
    sources: vec::IntoIter<Source>,
    options: ReadOptions,
    /// What to call the input as a whole.
    name: String,
    open: Option<(Stream, Box<dyn Format>)>,
    items: Items,
    /// Given once the items before it are.
    failure: Option<Error>,
    ended: bool,
    has_text: bool,
    bytes_read: Arc<AtomicU64>,
    /// What `bytes_read` comes to with all of the open source.
    bytes_due: u64,
    warnings: Vec<String>,
    /// How many there have been of each [`Warning`].
    tally: [u64; 3],
}

#[derive(Clone, Copy)]
enum Warning {
    Skipped,
    PassedOver,
    Assumed,
}

impl Reader {
    /// Nothing is opened until the first item is asked for.
    pub fn new(sources: Vec<Source>, options: &ReadOptions) -> Reader {
        let name = if let [only] = &sources[..] { only.name.clone() } else { "the input".into() };
        let lacks_word = !options.columns.is_empty() && !options.columns.contains(&Column::Word);
        Reader {
            sources: sources.into_iter(),
            options: options.clone(),
            name,
            open: None,
            items: Items::new(),
            failure: lacks_word.then(|| Error::Usage("--columns must name a `word` column".into())),
            ended: lacks_word,
            has_text: false,
            bytes_read: Arc::default(),
            bytes_due: 0,
            warnings: Vec::new(),
            tally: [0; 3],
        }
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
        self.tally[Warning::Skipped as usize]
    }

    /// The warnings since the last call: the first few lines skipped, files passed over and guesses made.
    pub fn take_warnings(&mut self) -> Vec<String> {
        mem::take(&mut self.warnings)
    }

    fn warn(&mut self, kind: Warning, message: String) {
        self.tally[kind as usize] += 1;
        if self.tally[kind as usize] <= MAX_WARNINGS {
            self.warnings.push(message);
        }
    }

    fn open(&mut self, source: Source) -> Result<()> {
        self.bytes_due = self.bytes_read() + source.size.unwrap_or(0);
        let bytes = Box::new(Counted(source.open()?, Arc::clone(&self.bytes_read)));
        let stray = match Stream::open(&source.name, bytes, self.options.encoding, Pace::Bulk)? {
            Opened::Stray(error) => error,
            Opened::Text(mut stream) => {
                match detect::choose(&source, stream.peek(SAMPLE_BYTES)?, &self.options) {
                    Opened::Stray(error) => error,
                    Opened::Text((format, warning)) => {
                        if let Some(warning) = warning {
                            self.warn(Warning::Assumed, format!("{}: {warning}", source.name));
                        }
                        self.items = Items::new();
                        self.items.queue.push_back(Item::Source(source));
                        self.open = Some((stream, format));
                        return Ok(());
                    }
                }
            }
        };
        if !source.is_in_folder() {
            return Err(stray);
        }
        self.warn(Warning::PassedOver, format!("passed over {stray}"));
        self.close();
        Ok(())
    }

    fn close(&mut self) {
        self.bytes_read.fetch_max(self.bytes_due, Ordering::Relaxed);
        let Some((stream, _)) = self.open.take() else { return };
        self.items.end_paragraph();
        self.has_text |= self.items.has_text;
        let name = &stream.name;
        if !self.items.has_text && *name != self.name {
            self.warn(Warning::PassedOver, format!("passed over {name}: it holds no text"));
        } else if let Some(message) = stream.guess("pass --encoding") {
            self.warn(Warning::Assumed, message);
        }
    }

    fn finish(&mut self) {
        self.ended = true;
        for (kind, what) in
            [(Warning::PassedOver, "files were passed over"), (Warning::Assumed, "such guesses were made")]
        {
            if let more @ 1.. = self.tally[kind as usize].saturating_sub(MAX_WARNINGS) {
                self.warnings.push(format!("{more} more {what}"));
            }
        }
        if !self.has_text {
            let (cause, remedy) = match self.warnings.first() {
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
        } else if let Some(source) = self.sources.next() {
            self.open(source)?;
        } else {
            self.finish();
        }
        Ok(())
    }

    fn handle(&mut self, mut error: Error) {
        if !self.options.skip_errors {
            if let Error::Malformed { remedy, .. } = &mut error {
                remedy.push_str(", or pass --skip-errors");
            }
            (self.failure, self.ended) = (Some(error), true);
        } else if let Error::Malformed { file, line, cause, .. } = &error {
            self.warn(Warning::Skipped, format!("skipped {file}, line {line}: {cause}"));
        } else {
            let part = if self.open.is_some() { "the rest of " } else { "" };
            self.warn(Warning::Skipped, format!("skipped {part}{error}"));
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
