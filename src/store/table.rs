//! Sorted tables in RocksDB, keyed by big-endian ids. They are written once, as SST files.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use rocksdb::{
    BlockBasedIndexType, BlockBasedOptions, Cache, DB, DBCompressionType, DBRawIterator,
    IngestExternalFileOptions, LogLevel, Options, ReadOptions, SstFileWriter,
};

use super::{fault, varint};
use crate::{Error, Result};

/// In a key: the sum over every id. It sorts after the rows that it sums.
pub(crate) const ANY: u32 = u32::MAX;

const MAX_COLUMNS: usize = 4;
const CACHE_BYTES: usize = 256 << 20;
/// A file's filter and index stay in memory until it is finished.
const KEYS_PER_FILE: u64 = 8 << 20;

static OPTIONS: LazyLock<Options> = LazyLock::new(|| {
    let mut blocks = BlockBasedOptions::default();
    blocks.set_format_version(6);
    blocks.set_bloom_filter(10.0, false);
    // Partitions are read when a lookup needs them, so opening does not grow with the table.
    blocks.set_index_type(BlockBasedIndexType::TwoLevelIndexSearch);
    blocks.set_partition_filters(true);
    blocks.set_cache_index_and_filter_blocks(true);
    blocks.set_pin_top_level_index_and_filter(true);
    blocks.set_block_cache(&Cache::new_lru_cache(CACHE_BYTES));
    // By default every SST file records the name of the machine.
    let mut options =
        Options::default().get_options_from_string("db_host_id=;").expect("RocksDB has this option");
    options.set_block_based_table_factory(&blocks);
    options.set_compression_type(DBCompressionType::Lz4);
    options.set_disable_auto_compactions(true);
    options.set_max_file_opening_threads(1);
    options.set_skip_stats_update_on_db_open(true);
    options.set_stats_dump_period_sec(0);
    options.set_stats_persist_period_sec(0);
    options.set_info_logger(rocksdb::InfoLogger::new_callback_logger(LogLevel::Header, |_, _| ()));
    options
});

struct KeyBytes([u8; 4 * MAX_COLUMNS], usize);

impl KeyBytes {
    #[inline]
    fn of(ids: &[u32]) -> KeyBytes {
        let mut bytes = [0; 4 * MAX_COLUMNS];
        for (column, id) in bytes.as_chunks_mut().0.iter_mut().zip(ids) {
            *column = id.to_be_bytes();
        }
        KeyBytes(bytes, 4 * ids.len())
    }
}

impl AsRef<[u8]> for KeyBytes {
    fn as_ref(&self) -> &[u8] {
        &self.0[..self.1]
    }
}

/// Takes keys of up to four ids in ascending order.
pub(crate) struct TableWriter {
    folder: PathBuf,
    files: Vec<PathBuf>,
    file: Option<SstFileWriter<'static>>,
    keys: u64,
    value: Vec<u8>,
}

impl TableWriter {
    /// Starts a table in `folder`, in place of any that an interrupted run left there.
    pub fn create(folder: &Path) -> Result<TableWriter> {
        let _ = fs::remove_dir_all(folder);
        fault::before_write().and_then(|()| fs::create_dir(folder)).map_err(Error::at(folder))?;
        Ok(TableWriter {
            folder: folder.to_owned(),
            files: Vec::new(),
            file: None,
            keys: 0,
            value: Vec::new(),
        })
    }

    fn failed(&self, error: rocksdb::Error) -> Error {
        system_error(&self.folder, error)
    }

    pub fn put(&mut self, key: &[u32], value: &[u8]) -> Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            None => {
                let path = self.folder.with_added_extension(format!("{}.sst", self.files.len()));
                let _ = fs::remove_file(&path);
                let file = SstFileWriter::create(&OPTIONS);
                file.open(&path).map_err(|error| self.failed(error))?;
                self.files.push(path);
                self.file.insert(file)
            }
        };
        file.put(KeyBytes::of(key), value).map_err(|error| self.failed(error))?;
        self.keys += 1;
        if self.keys.is_multiple_of(KEYS_PER_FILE) { self.finish_file() } else { Ok(()) }
    }

    pub fn put_count(&mut self, key: &[u32], count: u64) -> Result<()> {
        let mut value = std::mem::take(&mut self.value);
        value.clear();
        varint::push(&mut value, count);
        self.put(key, &value)?;
        self.value = value;
        Ok(())
    }

    fn finish_file(&mut self) -> Result<()> {
        fault::before_write().map_err(Error::at(&self.folder))?;
        self.file.take().map_or(Ok(()), |mut file| file.finish()).map_err(|error| self.failed(error))
    }

    pub fn finish(mut self) -> Result<()> {
        self.finish_file()?;
        let mut options = OPTIONS.clone();
        options.create_if_missing(true);
        let database = DB::open(&options, &self.folder).map_err(|error| self.failed(error))?;
        if !self.files.is_empty() {
            // A move is a hard link, which exFAT refuses in a way that RocksDB does not expect.
            let (mut ingestion, trial) = (IngestExternalFileOptions::default(), self.folder.join("link"));
            ingestion.set_move_files(fs::hard_link(&self.files[0], &trial).is_ok());
            let _ = fs::remove_file(trial);
            let files = self.files.iter().collect();
            database.ingest_external_file_opts(&ingestion, files).map_err(|error| self.failed(error))?;
        }
        Ok(())
    }
}

impl Drop for TableWriter {
    fn drop(&mut self) {
        self.file = None;
        self.files.iter().for_each(|file| drop(fs::remove_file(file)));
    }
}

/// RocksDB gives an error of the system as text, which ends in `strerror`'s.
fn system_error(folder: &Path, error: rocksdb::Error) -> Error {
    let text = error.to_string();
    let is_named = |system: &io::Error| {
        system
            .to_string()
            .split_once(" (os error")
            .is_some_and(|(words, _)| text.ends_with(&format!(": {words}")))
    };
    let source = (1..150).map(io::Error::from_raw_os_error).find(is_named);
    Error::at(folder)(source.unwrap_or_else(|| io::Error::other(error)))
}

fn read_error(folder: &Path, error: rocksdb::Error) -> Error {
    match system_error(folder, error) {
        Error::Io { source, .. } if source.raw_os_error().is_none() => Error::corrupt(folder, source),
        of_the_system => of_the_system,
    }
}

pub(crate) struct Table {
    folder: PathBuf,
    database: DB,
    reading: ReadOptions,
}

impl Table {
    pub fn open(folder: &Path) -> Result<Table> {
        let database =
            DB::open_for_read_only(&OPTIONS, folder, false).map_err(|error| read_error(folder, error))?;
        Ok(Table { folder: folder.to_owned(), database, reading: ReadOptions::default() })
    }

    /// The value under `key`, as `decode` reads it. `None` from `decode` means damage.
    pub fn get<T>(&self, key: &[u32], decode: impl FnOnce(&[u8]) -> Option<T>) -> Result<Option<T>> {
        let found = self.database.get_pinned_opt(KeyBytes::of(key), &self.reading);
        let found = found.map_err(|error| read_error(&self.folder, error))?;
        found.map(|value| decode(&value).ok_or_else(|| self.unreadable())).transpose()
    }

    /// The count under `key`, or 0.
    pub fn count(&self, key: &[u32]) -> Result<u64> {
        Ok(self.get(key, read_count)?.unwrap_or(0))
    }

    /// The count under each of the keys, which ascend. Keys that share a block read it once.
    pub fn sorted_counts<'k>(&self, keys: impl Iterator<Item = &'k [u32]>) -> Result<Vec<u64>> {
        let keys: Vec<KeyBytes> = keys.map(KeyBytes::of).collect();
        let count = |found: Result<Option<Vec<u8>>, rocksdb::Error>| {
            let found = found.map_err(|error| read_error(&self.folder, error))?;
            found.map_or(Some(0), |value| read_count(&value)).ok_or_else(|| self.unreadable())
        };
        self.database.multi_get_opt(&keys, &self.reading).into_iter().map(count).collect()
    }

    /// The rows of `N` ids from the first that starts with `prefix` to the last, with their values
    /// as `decode` reads them.
    pub fn scan<'a, const N: usize, T>(
        &'a self,
        prefix: &[u32],
        decode: fn(&[u8]) -> Option<T>,
    ) -> Scan<'a, N, T> {
        // A pass over the whole table would only push out what lookups need.
        self.rows(prefix, decode, !prefix.is_empty())
    }

    /// [`Table::counts`] as one of many steps through the table, which leave the cache alone.
    pub fn counts_in_passing<const N: usize>(&self, prefix: &[u32]) -> Scan<'_, N, u64> {
        self.rows(prefix, read_count, false)
    }

    fn rows<const N: usize, T>(
        &self,
        prefix: &[u32],
        decode: fn(&[u8]) -> Option<T>,
        cached: bool,
    ) -> Scan<'_, N, T> {
        let prefix = KeyBytes::of(prefix);
        let mut options = ReadOptions::default();
        options.set_iterate_range(rocksdb::PrefixRange(prefix.as_ref()));
        options.fill_cache(cached);
        let mut rows = self.database.raw_iterator_opt(options);
        rows.seek(prefix);
        Scan { table: self, rows: Some(rows), decode }
    }

    /// [`Table::scan`] over a table of counts. Marginals come too, with [`ANY`] in their keys.
    pub fn counts<const N: usize>(&self, prefix: &[u32]) -> Scan<'_, N, u64> {
        self.scan(prefix, read_count)
    }

    fn unreadable(&self) -> Error {
        Error::corrupt(&self.folder, "a row cannot be read")
    }
}

fn read_count(mut value: &[u8]) -> Option<u64> {
    varint::take(&mut value)
}

pub(crate) struct Scan<'a, const N: usize, T> {
    table: &'a Table,
    rows: Option<DBRawIterator<'a>>,
    decode: fn(&[u8]) -> Option<T>,
}

impl<const N: usize, T> Iterator for Scan<'_, N, T> {
    type Item = Result<([u32; N], T)>;

    fn next(&mut self) -> Option<Self::Item> {
        let rows = self.rows.as_mut()?;
        let Some((key, value)) = rows.item() else {
            let status = self.rows.take()?.status();
            return status.err().map(|error| Err(read_error(&self.table.folder, error)));
        };
        let ids = <[[u8; 4]; N]>::try_from(key.as_chunks().0).ok().map(|ids| ids.map(u32::from_be_bytes));
        let row = ids.zip((self.decode)(value));
        rows.next();
        Some(row.ok_or_else(|| self.table.unreadable()))
    }
}
