//! The input files of an index. They are kept apart from the manifest, which every query reads,
//! because a corpus may have millions.

use std::path::Path;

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
        file.lists(&entries.map(|entry| entry.name.as_bytes().to_vec()).collect::<Vec<_>>())?;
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
        let mut sources = Sources::default();
        for (at, (&text_bytes, &text_crc32)) in sizes.iter().zip(checksums.iter()).enumerate() {
            let name = String::from_utf8_lossy(ends.slice(at, &names)).into();
            sources.push(SourceEntry { name, text_bytes, text_crc32 });
        }
        Ok(sources)
    }
}
