//! A model's file: named parts under one checksum.
//!
//! Little-endian: the magic, the format version, the CRC-32 of all that follows, and then each part as a
//! name of four bytes, its `u32` length and its bytes. Format 1 has the tagger's sections in place of parts.

pub(super) type Name = &'static [u8; 4];

const MAGIC: &[u8; 8] = b"ACERVOTG";
pub(super) const VERSION: u32 = 2;
const HEAD_BYTES: usize = 16;

/// The format version and the body of a file, if it starts as a model does.
pub(super) fn split(file: &[u8]) -> Option<(u32, &[u8])> {
    let version = u32::from_le_bytes(*file.strip_prefix(MAGIC)?.first_chunk()?);
    Some((version, file.get(HEAD_BYTES..).unwrap_or_default()))
}

pub(super) fn seal(version: u32, body: &[u8]) -> Vec<u8> {
    [&MAGIC[..], &version.to_le_bytes(), &crc32fast::hash(body).to_le_bytes(), body].concat()
}

pub(super) fn is_whole(file: &[u8]) -> bool {
    let checksum = split(file).map(|(_, body)| crc32fast::hash(body).to_le_bytes());
    checksum.is_some_and(|checksum| file.get(HEAD_BYTES - 4..HEAD_BYTES) == Some(&checksum))
}

pub(super) fn push_part(body: &mut Vec<u8>, name: Name, bytes: &[u8]) {
    body.extend([name, &(bytes.len() as u32).to_le_bytes(), bytes].concat());
}

pub(super) fn part(mut body: &[u8], wanted: Name) -> Option<&[u8]> {
    loop {
        let (name, rest) = body.split_first_chunk::<4>()?;
        let (length, rest) = rest.split_first_chunk()?;
        let bytes;
        (bytes, body) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        if name == wanted {
            return Some(bytes);
        }
    }
}
