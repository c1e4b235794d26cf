//! Decoded text, taken by lines or by bytes, that knows which line it has reached.

use std::io::{self, Read};
use std::ops::Range;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use super::bytes::{Bytes, Pace};
use super::encoding::{self, Decoder, HEAD_BYTES, UNDECODABLE};
use super::{Encoding, binary};
use crate::{Error, Result};

/// The most bytes in a line or record that has to be held whole. Running text has no such limit.
pub(super) const MAX_RECORD_BYTES: usize = 64 << 20;

/// How much of a source tells its format.
pub(super) const SAMPLE_BYTES: usize = 1 << 16;

pub(super) struct Stream {
    pub name: String,
    decoder: Decoder,
    buffer: String,
    /// Where the unread text starts.
    at: usize,
    /// The line or piece last taken.
    current: Range<usize>,
    /// The number of the line on which the text last taken began.
    pub line: u64,
    line_ends: u64,
    /// The last byte taken was a CR, so an LF that follows belongs to it.
    after_cr: bool,
    /// The line last taken goes on.
    mid_line: bool,
}

pub(super) fn read_error(name: &str, compression: Option<&str>, error: io::Error) -> Error {
    // A container has said what is wrong with it.
    let error = match error.downcast() {
        Ok(own) => return own,
        Err(error) => error,
    };
    match compression {
        Some(compression) if error.raw_os_error().is_none() => Error::unusable(
            name,
            format!("the {compression} data is damaged or cut short ({error})"),
            "copy or download the file again",
        ),
        _ => Error::at(name)(error),
    }
}

/// What a source turns out to hold.
pub(super) enum Opened<T> {
    Text(T),
    /// Something else, with the error to give if the user asked for this very file.
    Stray(Error),
}

impl Stream {
    pub fn open(
        name: &str,
        reader: Box<dyn Read + Send>,
        forced: Option<Encoding>,
        pace: Pace,
    ) -> Result<Opened<Stream>> {
        Stream::decoding(name, Bytes::decompressed(reader, pace).map_err(Error::at(name))?, forced)
    }

    pub fn decoding(name: &str, mut bytes: Bytes, forced: Option<Encoding>) -> Result<Opened<Stream>> {
        let stray = |cause: String, remedy: &str| Ok(Opened::Stray(Error::unusable(name, cause, remedy)));
        let compression = bytes.compression;
        let head = bytes.peek(HEAD_BYTES).map_err(|error| read_error(name, compression, error))?;
        if encoding::is_utf32(head) {
            return stray("the file is in UTF-32".into(), "save it as UTF-8");
        }
        let bom = encoding_rs::Encoding::for_bom(head).map(|(encoding, _)| encoding);
        // A legacy encoding is given for the files of a folder that need it, and others may be in Unicode.
        let forced = forced.map(|forced| forced.0);
        let legacy = forced.filter(|&forced| forced != UTF_8 && forced.is_ascii_compatible());
        let known = bom.or(forced.filter(|_| legacy.is_none())).or_else(|| encoding::marked(head));
        if ![Some(UTF_16LE), Some(UTF_16BE)].contains(&known)
            && let Some(binary::Diagnosis { cause, remedy }) = binary::diagnose(head)
        {
            return stray(cause, remedy);
        }
        let declared = legacy.or_else(|| encoding::declared(head));
        Ok(Opened::Text(Stream {
            name: name.into(),
            decoder: Decoder::new(bytes, known, declared),
            buffer: String::new(),
            at: 0,
            current: 0..0,
            line: 0,
            line_ends: 0,
            after_cr: false,
            mid_line: false,
        }))
    }

    /// The encoding, as far as the text so far shows it, and any compression.
    pub fn packing(&self) -> String {
        let compression = self.decoder.bytes.compression.map(|name| format!(", {name}"));
        format!("{}{}", self.decoder.encoding().name(), compression.unwrap_or_default())
    }

    /// A warning that ends in `remedy`, if the legacy encoding in use is only a guess.
    pub fn guess(&self, remedy: &str) -> Option<String> {
        let (name, encoding) = (&self.name, self.decoder.guessed?.name());
        Some(format!("{name} is not UTF-8 and was read as {encoding}; if that is wrong, {remedy}"))
    }

    /// An error about the line last taken.
    pub fn malformed(&self, cause: impl Into<String>, remedy: impl Into<String>) -> Error {
        self.malformed_at(self.line, cause, remedy)
    }

    pub fn malformed_at(&self, line: u64, cause: impl Into<String>, remedy: impl Into<String>) -> Error {
        Error::malformed(&self.name, line, cause, remedy)
    }

    /// Fails if `text`, which began on line `line`, was not all in the file's encoding.
    pub fn check_decoded(&self, text: &str, line: u64) -> Result<()> {
        let encoding = self.decoder.encoding().name();
        if let Some(at) = memchr::memchr(UNDECODABLE as u8, text.as_bytes()) {
            let before = &text[..at];
            let word = before[before.ceil_char_boundary(at.saturating_sub(24))..].rsplit(['\n', '\r']).next();
            let place = match word.unwrap_or_default().trim_start() {
                "" => "at the start of the text".into(),
                word => format!("after {word:?}"),
            };
            let line = line + count_line_ends(before.as_bytes(), false);
            let cause = format!("a byte {place} is not valid {encoding}");
            return Err(self.malformed_at(line, cause, "save the whole file in one encoding"));
        }
        if self.decoder.guessed.is_some() && encoding::is_mojibake(text) {
            let cause = format!("this text is in UTF-8, but what came before is in {encoding}");
            return Err(self.malformed_at(line, cause, "save the whole file in one encoding"));
        }
        Ok(())
    }

    /// Decodes some more. False once the input has ended.
    fn fill(&mut self) -> Result<bool> {
        if self.at >= self.buffer.len() - self.at {
            self.buffer.drain(..self.at);
            (self.at, self.current) = (0, 0..0);
        }
        let compression = self.decoder.bytes.compression;
        self.decoder.decode_into(&mut self.buffer).map_err(|error| read_error(&self.name, compression, error))
    }

    /// The next `limit` bytes, less a split character, or all that is left.
    pub fn peek(&mut self, limit: usize) -> Result<&str> {
        while self.buffer.len() - self.at < limit && self.fill()? {}
        Ok(&self.buffer[self.at..self.buffer.floor_char_boundary(self.at + limit)])
    }

    /// Takes `count` bytes that `peek` has shown; `current` then gives them.
    pub fn take_bytes(&mut self, count: usize) {
        self.current = self.at..self.at + count;
        let taken = &self.buffer.as_bytes()[self.at..self.at + count];
        self.line = self.line_ends + 1;
        self.line_ends += count_line_ends(taken, self.after_cr);
        self.after_cr = taken.last().map_or(self.after_cr, |&last| last == b'\r');
        self.at += count;
    }

    /// The text last taken, without its line end. It is not yet checked or cleaned.
    pub fn current(&self) -> &str {
        &self.buffer[self.current.clone()]
    }

    /// Whether the piece last taken was the last of its line.
    pub fn at_line_end(&self) -> bool {
        !self.mid_line
    }

    /// Takes the rest of the line, but no more than `limit` bytes. False at the end of the input.
    /// It never waits for anything beyond the line's end.
    pub fn take_piece(&mut self, limit: usize) -> Result<bool> {
        let mut seen = 0;
        let (length, line_end) = loop {
            if self.after_cr && self.at < self.buffer.len() {
                self.at += usize::from(self.buffer.as_bytes()[self.at] == b'\n');
                self.after_cr = false;
            }
            let unread = &self.buffer.as_bytes()[self.at..self.buffer.len().min(self.at + limit + 1)];
            if let Some(end) = memchr::memchr2(b'\n', b'\r', &unread[seen..]) {
                break (seen + end, Some(unread[seen + end]));
            }
            seen = unread.len();
            if seen > limit {
                break (self.buffer[self.at..].floor_char_boundary(limit), None);
            }
            if !self.fill()? {
                break (seen, None);
            }
        };
        self.mid_line = line_end.is_none() && seen > limit;
        if length == 0 && line_end.is_none() {
            return Ok(false);
        }
        self.line = self.line_ends + 1;
        self.line_ends += u64::from(line_end.is_some());
        self.after_cr = line_end == Some(b'\r');
        self.current = self.at..self.at + length;
        self.at += length + usize::from(line_end.is_some());
        Ok(true)
    }

    /// Takes a whole, well-encoded line. False at the end. After a malformed line, the next can be taken.
    pub fn take_line(&mut self) -> Result<bool> {
        while self.mid_line {
            self.take_piece(SAMPLE_BYTES)?;
        }
        if !self.take_piece(MAX_RECORD_BYTES)? {
            return Ok(false);
        }
        if self.mid_line {
            return Err(self.too_long(self.line));
        }
        self.check_decoded(self.current(), self.line).map(|()| true)
    }

    pub fn too_long(&self, line: u64) -> Error {
        let cause = format!("the line or record is longer than {} MB", MAX_RECORD_BYTES >> 20);
        self.malformed_at(line, cause, "split it into shorter ones")
    }
}

/// Counts LF, CRLF and CR.
pub(crate) fn count_line_ends(bytes: &[u8], after_cr: bool) -> u64 {
    let follows_cr = |at: usize| at.checked_sub(1).map_or(after_cr, |before| bytes[before] == b'\r');
    memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| bytes[at] == b'\r' || !follows_cr(at)).count()
        as u64
}
