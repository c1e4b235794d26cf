//! How far a file may expand, so that a small one cannot fill the disk or take days.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::Error;

/// Text packs to about a fifth, and annotated text to a fiftieth at best.
const MAX_RATIO: u64 = 200;

/// What any file may expand to.
const FREE_BYTES: u64 = 16 << 20;

/// Shared by all the containers within one source.
#[derive(Clone)]
pub(in crate::input) struct Allowance {
    name: Arc<str>,
    /// The source's bytes on disk, if known.
    size: Option<u64>,
    /// It is read from start to end, so it is measured against the part that has been read.
    is_streamed: bool,
    /// The bytes that have been read from disk, and their number when the source began.
    read: Arc<AtomicU64>,
    start: u64,
    spent: Arc<AtomicU64>,
}

struct Charged<R>(R, Allowance);

impl<R: Read> Read for Charged<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.spend(count as u64).map(|()| count)
    }
}

impl Allowance {
    pub fn new(name: &str, size: Option<u64>, read: &Arc<AtomicU64>) -> Allowance {
        Allowance {
            name: name.into(),
            size,
            is_streamed: false,
            read: Arc::clone(read),
            start: read.load(Relaxed),
            spent: Arc::default(),
        }
    }

    pub fn streamed(self) -> Allowance {
        Allowance { is_streamed: true, ..self }
    }

    fn check(&self, bytes: u64, size: Option<u64>) -> io::Result<()> {
        let packed = size.unwrap_or_else(|| self.read.load(Relaxed) - self.start);
        if bytes <= packed.saturating_mul(MAX_RATIO).saturating_add(FREE_BYTES) {
            return Ok(());
        }
        let cause = format!("it expands to more than {MAX_RATIO} times its size, which is the limit");
        Err(io::Error::other(Error::unusable(
            &*self.name,
            cause,
            "if you trust it, unpack it and name the folder",
        )))
    }

    /// Fails at once if `bytes` more, which a header promises, would be too many. A pipe's size is not yet known.
    pub fn foresee(&self, bytes: u64) -> io::Result<()> {
        self.size.map_or(Ok(()), |_| self.check(self.spent.load(Relaxed).saturating_add(bytes), self.size))
    }

    pub fn spend(&self, bytes: u64) -> io::Result<()> {
        self.check(self.spent.fetch_add(bytes, Relaxed) + bytes, self.size.filter(|_| !self.is_streamed))
    }

    /// `reader`, with what it gives counted against the allowance.
    pub fn charged<R: Read>(&self, reader: R) -> impl Read + use<R> {
        Charged(reader, self.clone())
    }
}
