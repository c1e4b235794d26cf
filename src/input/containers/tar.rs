//! Tar archives, read from start to end.

use std::cell::Cell;
use std::io::{self, Read};

use super::{Failure, Outbox};

const BLOCK_BYTES: usize = 512;

/// The most bytes of long names and extended headers before a file. The library holds them in memory.
const MAX_HEADER_BYTES: u64 = 1 << 20;

/// Whether `head` begins with a header whose checksum is right. The oldest archives have no magic.
pub(super) fn is_tar(head: &[u8]) -> bool {
    head.get(..BLOCK_BYTES).filter(|block| block.contains(&0)).is_some_and(|block| {
        let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u32::from(byte)).sum::<u32>();
        let expected = sum(&block[..148]) + sum(b"        ") + sum(&block[156..]);
        tar::Header::from_byte_slice(block).cksum().is_ok_and(|stated| stated == expected)
    })
}

/// Gives no more than a number of bytes that can be changed from outside.
struct Metered<'a, R>(R, &'a Cell<u64>);

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        let left =
            self.1.get().checked_sub(count as u64).ok_or_else(|| io::Error::other("a header is too long"))?;
        self.1.set(left);
        Ok(count)
    }
}

pub(super) fn unpack(input: impl Read, outbox: &mut Outbox) -> Result<(), Failure> {
    let room = Cell::new(MAX_HEADER_BYTES);
    let mut archive = tar::Archive::new(Metered(input, &room));
    // Archives that were joined with `cat` have the end of one before the next.
    archive.set_ignore_zeros(true);
    for entry in archive.entries()? {
        let mut entry = entry?;
        outbox.allowance.spend(MAX_HEADER_BYTES - room.replace(u64::MAX))?;
        outbox.allowance.foresee(entry.size())?;
        let kind = entry.header().entry_type();
        let member = outbox.file(&String::from_utf8_lossy(&entry.path_bytes()));
        let expected = entry.size();
        let mut bytes = (&mut entry).take(expected);
        let cut_short = |left| if left == 0 { Ok(()) } else { Err(Failure::damaged("it is cut short")) };
        match member.filter(|_| kind.is_file() || kind.is_contiguous() || kind.is_gnu_sparse()) {
            Some(member) => {
                outbox.member(member, |outbox| cut_short(expected - io::copy(&mut bytes, outbox)?))?
            }
            None => cut_short(expected - io::copy(&mut outbox.allowance.charged(bytes), &mut io::sink())?)?,
        }
        room.set(MAX_HEADER_BYTES);
    }
    Ok(())
}
