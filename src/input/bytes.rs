//! A source's bytes: counted, decompressed, and open to a look ahead.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;

/// The most bytes asked for in one read.
const READ_BYTES: usize = 1 << 16;

/// How far a reader may wait for input that has not arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    /// As far as it likes.
    Bulk,
    /// To the end of the line: the writer may be waiting for an answer to it.
    LineByLine,
}

/// Adds what passes through it to a count.
pub(super) struct Counted<R>(pub R, pub Arc<AtomicU64>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.0.read(buffer)?;
        self.1.fetch_add(read as u64, Ordering::Relaxed);
        Ok(read)
    }
}

type Packed = BufReader<Box<dyn Read + Send>>;

/// The members of a compressed file in turn. Zeros after one are padding, as tapes and `tar` leave it.
struct Members<D> {
    decoder: Option<D>,
    open: fn(Packed) -> D,
    close: fn(D) -> Packed,
}

impl<D: Read + Send + 'static> Members<D> {
    fn boxed(raw: Bytes, open: fn(Packed) -> D, close: fn(D) -> Packed) -> Box<dyn Read + Send> {
        let packed = Packed::with_capacity(READ_BYTES, Box::new(raw.into_reader()));
        Box::new(Members { decoder: Some(open(packed)), open, close })
    }
}

impl<D: Read> Read for Members<D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let Some(mut packed) = self.decoder.take().map(self.close) else { break };
            while let zeros @ 1.. = packed.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                packed.consume(zeros);
            }
            self.decoder = (!packed.buffer().is_empty()).then(|| (self.open)(packed));
        }
        Ok(0)
    }
}

pub(super) struct Bytes {
    reader: Box<dyn Read + Send>,
    pace: Pace,
    /// The unread bytes are `buffer[start..end]`.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    ended: bool,
    /// The compression that was taken off, if any.
    pub compression: Option<&'static str>,
}

impl Bytes {
    pub fn new(reader: Box<dyn Read + Send>, pace: Pace, compression: Option<&'static str>) -> Bytes {
        Bytes { reader, pace, buffer: Vec::new(), start: 0, end: 0, ended: false, compression }
    }

    /// The bytes of `reader`, decompressed if they begin with the magic of a compressor.
    pub fn decompressed(reader: Box<dyn Read + Send>, pace: Pace) -> io::Result<Bytes> {
        let mut raw = Bytes::new(reader, pace, None);
        let (name, reader): (_, Box<dyn Read + Send>) = match raw.peek(10)? {
            [0x1F, 0x8B, ..] => ("gzip", Members::boxed(raw, GzDecoder::new, GzDecoder::into_inner)),
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => {
                let mut decoder = zstd::Decoder::new(raw.into_reader())?;
                // Dumps are often packed with `zstd --long=31`.
                decoder.window_log_max(if cfg!(target_pointer_width = "64") { 31 } else { 30 })?;
                ("zstd", Box::new(decoder))
            }
            [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => {
                ("xz", Box::new(liblzma::read::XzDecoder::new_multi_decoder(raw.into_reader())))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => {
                ("bzip2", Members::boxed(raw, BzDecoder::new, BzDecoder::into_inner))
            }
            _ => return Ok(raw),
        };
        Ok(Bytes::new(reader, pace, Some(name)))
    }

    /// The same bytes, from the reader that `wrap` makes of them.
    pub fn through<R: Read + Send + 'static>(self, wrap: impl FnOnce(Box<dyn Read + Send>) -> R) -> Bytes {
        let (pace, compression) = (self.pace, self.compression);
        Bytes::new(Box::new(wrap(Box::new(self.into_reader()))), pace, compression)
    }

    pub fn into_reader(self) -> impl Read + Send {
        Cursor::new(self.buffer[self.start..self.end].to_vec()).chain(self.reader)
    }

    /// Reads once more, and says whether anything came.
    fn fill(&mut self) -> io::Result<bool> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if self.end == self.buffer.len() {
            self.buffer.resize(self.end + READ_BYTES, 0);
        }
        while !self.ended {
            match self.reader.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.ended = true,
                Ok(read) => {
                    self.end += read;
                    return Ok(true);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    /// Some unread bytes; none only at the end.
    pub fn available(&mut self) -> io::Result<&[u8]> {
        if self.start == self.end {
            self.fill()?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    /// The next `limit` bytes, or as many as the pace allows, however the reads happen to fall.
    pub fn peek(&mut self, limit: usize) -> io::Result<&[u8]> {
        let mut seen = 0;
        loop {
            let unread = &self.buffer[self.start..self.end.min(self.start + limit)];
            let line_end = match self.pace {
                Pace::Bulk => None,
                Pace::LineByLine => memchr::memchr2(b'\n', b'\r', &unread[seen..]).map(|at| seen + at + 1),
            };
            seen = line_end.unwrap_or(unread.len());
            if line_end.is_some() || seen == limit || !self.fill()? {
                return Ok(&self.buffer[self.start..self.start + seen]);
            }
        }
    }

    pub fn consume(&mut self, count: usize) {
        self.start += count;
    }
}
