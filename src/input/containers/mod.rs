//! Files that hold other files, or whose text has to be dug out: archives, office files, books, PDF and Parquet.
//!
//! Each is unpacked on a thread of its own into members, which are then read as any text is. The thread lets
//! a library that borrows or calls back be read as a stream, and keeps a panic in it from going further.

mod allowance;
mod epub;
mod package;
mod parquet;
mod pdf;
mod pdf_layout;
mod sheets;
mod tar;
mod unpacker;
mod zip;

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

pub(super) use allowance::Allowance;
pub(super) use unpacker::{Content, Member, Unpacker};
use unpacker::{Failure, Outbox};

/// How many containers may stand within one another. A Word file in a zip archive makes two.
pub(super) const MAX_NESTING: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Container {
    Zip,
    Tar,
    Pdf,
    Parquet,
    /// Microsoft's compound file: an old Excel or Word file, or an encrypted new one.
    Compound,
}

impl Container {
    /// The container that begins with `head`.
    pub fn of(head: &[u8]) -> Option<Container> {
        Some(match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Container::Zip,
            [b'%', b'P', b'D', b'F', b'-', ..] => Container::Pdf,
            [b'P', b'A', b'R', b'1', 0x15, ..] | [b'P', b'A', b'R', b'E', 0..32, ..] => Container::Parquet,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Container::Compound,
            _ if tar::is_tar(head) => Container::Tar,
            _ => return None,
        })
    }

    /// Sends the members of `input`. `path` is a file that has the same bytes, if there is one.
    fn unpack(self, mut input: impl Read, path: Option<&Path>, outbox: &mut Outbox) -> Result<(), Failure> {
        let mut file = || path.map_or_else(|| spool(&mut input, &outbox.allowance), File::open);
        match self {
            Container::Zip => zip::unpack(file()?, outbox),
            Container::Pdf => pdf::unpack(file()?, outbox),
            Container::Parquet => parquet::unpack(file()?, outbox),
            Container::Compound => sheets::unpack_compound(file()?, outbox),
            Container::Tar => tar::unpack(input, outbox),
        }
    }
}

/// A temporary file with the bytes of `input`, for a format that is not read from start to end.
fn spool(input: impl Read, allowance: &Allowance) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    io::copy(&mut allowance.charged(input), &mut file)?;
    file.rewind()?;
    Ok(file)
}
