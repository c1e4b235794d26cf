//! The input files of an index. They are kept apart from the manifest, which every query reads,
//! because a corpus may have millions.

use std::path::Path;

use bytemuck::{Pod, Zeroable};
use foldhash::{HashMap, HashSet};

use super::Index;
use super::sections::{Magic, Section, SectionReader, SectionWriter};
use crate::Result;

const MAGIC: &Magic = b"ACERVOso";

/// An input file. The size and checksum of its text recognise it under any name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SourceEntry {
    pub name: String,
    pub text_bytes: u64,
    pub text_crc32: u32,
    /// `None` for a pipe, and in a list that release 0.1.0 wrote.
    pub file: Option<FileMark>,
    /// How many documents of the index are its own, unless release 0.1.0 listed it. They follow each other.
    pub documents: Option<u64>,
}

impl SourceEntry {
    pub fn add_text(&mut self, text: &str) {
        let mut hasher = crc32fast::Hasher::new_with_initial(self.text_crc32);
        hasher.update(text.as_bytes());
        (self.text_crc32, self.text_bytes) = (hasher.finalize(), self.text_bytes + text.len() as u64);
    }
}

/// What tells a file on disk from others. For a member of an archive, it is that of the archive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct FileMark {
    /// The start of the SHA-256 of its name, a zero, and its bytes.
    pub digest: [u8; 14],
    /// A hash of the path of its folder, too short to give that away.
    pub folder: u16,
}

#[derive(Default)]
pub(crate) struct Sources {
    pub entries: Vec<SourceEntry>,
    /// The position of the first entry with each size and checksum.
    firsts: HashMap<(u64, u32), usize>,
    names: HashSet<String>,
}

impl Sources {
    /// Appends a source. Gives the name of an earlier one with the same text, if there is one.
    pub fn push(&mut self, source: SourceEntry) -> Option<&str> {
        let (position, has_text) = (self.entries.len(), source.text_bytes > 0);
        let first = *self.firsts.entry((source.text_bytes, source.text_crc32)).or_insert(position);
        self.names.insert(source.name.clone());
        self.entries.push(source);
        (has_text && first < position).then(|| &*self.entries[first].name)
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn truncate(&mut self, len: usize) {
        self.entries.truncate(len);
        self.firsts.retain(|_, first| *first < len);
        self.names = self.entries.iter().map(|entry| entry.name.clone()).collect();
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        let (mut file, entries) = (SectionWriter::create(path, MAGIC)?, self.entries.iter());
        file.section(&entries.clone().map(|entry| entry.text_bytes).collect::<Vec<_>>())?;
        file.section(&entries.clone().map(|entry| entry.text_crc32).collect::<Vec<_>>())?;
        file.lists(&entries.clone().map(|entry| entry.name.as_bytes().to_vec()).collect::<Vec<_>>())?;
        file.section(&entries.clone().map(|entry| entry.file.unwrap_or_default()).collect::<Vec<_>>())?;
        file.section(&entries.map(|entry| entry.documents.unwrap_or(u64::MAX)).collect::<Vec<_>>())?;
        file.finish()
    }
}

impl Index {
    pub(crate) fn source_count(&self) -> Result<usize> {
        let mut file = SectionReader::open(&self.locate(&self.manifest().sources)?, MAGIC)?;
        Ok(file.section::<u64>()?.len())
    }

    pub(crate) fn sources(&self) -> Result<Sources> {
        let mut file = SectionReader::open(&self.locate_verified(&self.manifest().sources)?, MAGIC)?;
        let (sizes, checksums): (Section<u64>, Section<u32>) = (file.section()?, file.section()?);
        let (ends, names): (Section<u32>, Section<u8>) = (file.section()?, file.section()?);
        let later: Option<(Section<FileMark>, Section<u64>)> =
            if file.is_at_end() { None } else { Some((file.section()?, file.section()?)) };
        let mut sources = Sources::default();
        for (at, (&text_bytes, &text_crc32)) in sizes.iter().zip(checksums.iter()).enumerate() {
            let name = String::from_utf8_lossy(ends.slice(at, &names)).into();
            let file = later.as_ref().and_then(|later| later.0.get(at)).filter(|mark| mark.digest != [0; 14]);
            let documents =
                later.as_ref().and_then(|later| later.1.get(at)).filter(|&&count| count != u64::MAX);
            let (file, documents) = (file.copied(), documents.copied());
            sources.push(SourceEntry { name, text_bytes, text_crc32, file, documents });
        }
        Ok(sources)
    }
}
