//! The file that ties a segment's local ids to the vocabulary's, both ways.

use std::path::Path;

use super::LocalId;
use crate::Result;
use crate::store::mapping::Watch;
use crate::store::sections::{Magic, Section, SectionReader, SectionWriter};
use crate::text::TypeId;

const MAGIC: &Magic = b"ACERVOdi";

/// Writes the directory, given the vocabulary's id for each local id.
pub(crate) fn write_directory(path: &Path, types: &[TypeId]) -> Result<()> {
    let mut pairs: Vec<[u32; 2]> = (0..).zip(types).map(|(local, id)| [id.0, local]).collect();
    pairs.sort_unstable();
    let largest = pairs.last().map_or(0, |pair| pair[0] as usize);
    let shift = (4 * largest / pairs.len().max(1)).max(1).ilog2();
    let mut ends = vec![0; (largest >> shift) + 1];
    for pair in &pairs {
        ends[pair[0] as usize >> shift] += 1;
    }
    let mut file = SectionWriter::create(path, MAGIC)?;
    file.section(types)?;
    file.section(&pairs)?;
    file.section(&[shift])?;
    file.offsets(ends.into_iter().scan(0, |end, size| Some(*end + size).inspect(|&next| *end = next)))?;
    file.finish()
}

pub(super) struct Directory {
    pub types: Section<TypeId>,
    /// The vocabulary's id and the local one, in order, so that a sorted query reads straight through.
    pairs: Section<[u32; 2]>,
    /// The pairs whose ids are equal after this shift share a bucket.
    shift: u32,
    bucket_ends: Section<u32>,
}

impl Directory {
    pub fn open(path: &Path, watch: &Watch) -> Result<Directory> {
        let file = &mut SectionReader::watched(path, MAGIC, Some(watch))?;
        Ok(Directory {
            types: file.section()?,
            pairs: file.section()?,
            shift: file.section::<u32>()?.first().map_or(0, |&shift| shift % 32),
            bucket_ends: file.section()?,
        })
    }

    /// All the buckets are found before any is searched, so that their cache misses overlap.
    pub fn locals(&self, ids: impl Iterator<Item = TypeId>) -> Vec<LocalId> {
        let pairs = &self.pairs;
        let buckets = ids.map(|id| (id.0, self.bucket_ends.slice((id.0 >> self.shift) as usize, pairs)));
        let mut buckets: Vec<_> = buckets.collect();
        buckets.retain(|(id, bucket)| bucket.first().is_some_and(|first| first[0] <= *id));
        let found = buckets.into_iter().filter_map(|(id, bucket)| {
            bucket.binary_search_by_key(&id, |pair| pair[0]).ok().map(|at| LocalId(bucket[at][1]))
        });
        found.collect()
    }
}
