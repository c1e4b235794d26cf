//! Where is it on disk? The manifest, vocabulary, segments and tables, as `schema/format.md`
//! describes them. Only this module names RocksDB or maps a file.

#[cfg(target_endian = "big")]
compile_error!("the index is read in place, which needs a little-endian processor");

mod fault;
mod garbage;
mod index;
mod limits;
mod manifest;
mod mapping;
mod runs;
mod sections;
mod segment;
mod sources;
mod strings;
mod subcorpora;
mod suffixes;
mod table;
mod transaction;
mod triples;
mod truncation;
mod varint;
mod verify;
mod vocabulary;
mod vocabulary_builder;
mod weighted;

pub use index::Index;
pub(crate) use limits::{open_files, survive_size_limit};
pub use manifest::TripleSource;
pub(crate) use manifest::{Manifest, ModelEntry, SegmentEntry, Stretch, SuffixEntry};
pub(crate) use mapping::no_damage_met;
pub(crate) use runs::{Key, Merged, Run, SortedRows, Sorter};
pub(crate) use sections::{Magic, Mapped, Section, SectionReader, SectionWriter};
#[cfg(any(test, fuzzing))]
pub(crate) use segment::fuzz::check_decoders;
pub(crate) use segment::{
    ColumnReader, Container, Document, LocalId, PhraseKind, Postings, Segment, SegmentText, TextReader,
    set_bits, write_directory, write_segment,
};
pub(crate) use sources::{FileMark, SourceEntry, Sources};
pub(crate) use strings::Strings;
pub(crate) use suffixes::{Choices, write_suffixes};
pub(crate) use table::{ANY, Table, TableWriter};
pub(crate) use transaction::Transaction;
pub(crate) use triples::{AMBIGUOUS, PATTERNS, Partners, SKETCHES, TRIPLES, UNAMBIGUOUS};
pub(crate) use vocabulary::{TermCounts, Vocabulary};
pub(crate) use vocabulary_builder::{NewIds, VocabularyBuilder};
pub(crate) use weighted::Weighted;

/// The newest format that this version reads, and that of a new index.
pub(crate) const FORMAT: u32 = 2;
