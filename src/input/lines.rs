//! Users' files other than corpora: batches, word lists, wordnets, grammars and XML.

use std::io::{self, Read};
use std::path::Path;

use super::bytes::Pace;
use super::stream::{Opened, SAMPLE_BYTES, Stream};
use super::{Source, clean};
use crate::{Error, Result};

const SAVE_AS_UTF8: &str = "save it as UTF-8";

fn open_stream(source: &Source) -> Result<Stream> {
    let pace = if source.size.is_some() { Pace::Bulk } else { Pace::LineByLine };
    match Stream::open(&source.name, source.open()?, None, pace)? {
        Opened::Text(stream) => Ok(stream),
        Opened::Stray(error) => Err(error),
    }
}

/// The lines of a file with their numbers from 1: decompressed, decoded and cleaned, but not trimmed.
///
/// On a pipe each line is given as soon as it arrives. An [`Error::Malformed`] stands for one line,
/// and the next follows it; any other error is the last item.
pub(crate) struct Lines {
    stream: Stream,
    failed: bool,
}

impl Lines {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Lines> {
        Lines::of(&Source::at(path)?)
    }

    /// Opens any source, such as one made by [`Source::from_bytes`].
    pub fn of(source: &Source) -> Result<Lines> {
        Ok(Lines { stream: open_stream(source)?, failed: false })
    }

    /// What to tell the user, once the lines are read, if their encoding was a guess.
    pub fn warning(&self) -> Option<String> {
        self.stream.guess(SAVE_AS_UTF8)
    }

    /// An error about the line last given.
    pub fn malformed(&self, cause: impl Into<String>, remedy: impl Into<String>) -> Error {
        self.stream.malformed(cause, remedy)
    }
}

impl Iterator for Lines {
    type Item = Result<(u64, String)>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        match self.stream.take_line() {
            Ok(true) => Some(Ok((self.stream.line, clean(self.stream.current()).into_owned()))),
            Ok(false) => None,
            Err(error) => {
                self.failed = !matches!(error, Error::Malformed { .. });
                Some(Err(error))
            }
        }
    }
}

/// A file as UTF-8, decompressed and decoded as its byte-order mark or XML declaration says. Reading
/// fails at the first bytes that cannot be decoded.
///
/// The declaration stays in the text and must be ignored. Pass the values that are read through [`clean`].
pub(crate) struct Text {
    stream: Stream,
    /// How much of the text last taken has been handed on.
    given: usize,
}

impl Text {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Text> {
        Ok(Text { stream: open_stream(&Source::at(path)?)?, given: 0 })
    }

    /// As [`Lines::warning`].
    pub fn warning(&self) -> Option<String> {
        self.stream.guess(SAVE_AS_UTF8)
    }
}

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Text { stream, given } = self;
        if *given == stream.current().len() {
            let count = stream.peek(SAMPLE_BYTES).map_err(io::Error::other)?.len();
            stream.take_bytes(count);
            *given = 0;
            stream.check_decoded(stream.current(), stream.line).map_err(io::Error::other)?;
        }
        let count = (&stream.current().as_bytes()[*given..]).read(buffer)?;
        *given += count;
        Ok(count)
    }
}
