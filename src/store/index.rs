//! An open index. Only the manifest is read at once; every other part opens on first use.

use std::any::Any;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::mapping::Watch;
use super::suffixes::Suffixes;
use super::transaction::no_manifest;
use super::verify::check_size;
use super::{Manifest, Mapped, SectionReader, Segment, Table, Vocabulary};
use crate::index_folder::MANIFEST;
use crate::{Error, Result};

/// A manifest whose files will not be removed while this lives.
pub(super) struct Snapshot {
    pub manifest: Manifest,
    /// Held with shared locks that never wait. A writer only tests them, to spare our files.
    files: Vec<File>,
}

impl Snapshot {
    pub fn take(root: &Path) -> Result<Snapshot> {
        let path = root.join(MANIFEST);
        loop {
            let mut file = File::open(&path).map_err(|error| match error.kind() {
                ErrorKind::NotFound | ErrorKind::NotADirectory => no_manifest(root),
                _ => Error::at(&path)(error),
            })?;
            let _ = file.try_lock_shared();
            let mut json = Vec::new();
            file.read_to_end(&mut json).map_err(Error::at(&path))?;
            let manifest = Manifest::from_json(&json, &path);
            let sources = manifest.iter().flat_map(|manifest| File::open(root.join(&manifest.sources)));
            let files = sources.inspect(|sources| drop(sources.try_lock_shared())).chain([file]).collect();
            // A writer may have replaced the manifest before it could see our locks.
            if fs::read(&path).map_err(Error::at(&path))? == json {
                return Ok(Snapshot { manifest: manifest?, files });
            }
        }
    }
}

/// An index, as it was when it was opened. Any number of threads and processes may read it at once,
/// also while it is being changed.
pub struct Index {
    root: PathBuf,
    snapshot: Snapshot,
    pub(super) watch: Watch,
    vocabulary: Vocabulary,
    segments: Vec<OnceLock<Segment>>,
    suffixes: Vec<OnceLock<Suffixes>>,
    parts: HashMap<String, Part>,
    model: OnceLock<Box<dyn Any + Send + Sync>>,
}

impl std::fmt::Debug for Index {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Index").field("root", &self.root).finish_non_exhaustive()
    }
}

/// A table or a model's file.
#[derive(Default)]
struct Part {
    entry: String,
    table: OnceLock<Table>,
    file: OnceLock<Box<dyn Any + Send + Sync>>,
}

/// Like `OnceLock::get_or_init`, where opening can fail.
fn opened<T>(cell: &OnceLock<T>, open: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => open().map(|value| cell.get_or_init(|| value)),
    }
}

/// The full path of a manifest entry, once its files are seen to have their sizes.
fn locate(root: &Path, manifest: &Manifest, entry: &str) -> Result<PathBuf> {
    for (file, expected) in manifest.files_at(entry) {
        check_size(&root.join(file), expected)?;
    }
    Ok(root.join(entry))
}

impl Index {
    /// Opens the index in the folder `path`. This is cheap, whatever the size of the corpus.
    pub fn open(path: impl AsRef<Path>) -> Result<Index> {
        Index::of(path.as_ref().to_owned(), Snapshot::take(path.as_ref())?)
    }

    /// The index as it will be if `manifest` is committed. Only its writer may ask.
    pub(crate) fn staged(&self, manifest: Manifest) -> Result<Index> {
        Index::of(self.root.clone(), Snapshot { manifest, ..Snapshot::take(&self.root)? })
    }

    /// Closes its files, so that any number of indexes can wait their turn. If it is changed meanwhile, reading fails.
    pub(crate) fn unlocked(mut self) -> Index {
        self.snapshot.files.clear();
        self
    }

    fn of(root: PathBuf, snapshot: Snapshot) -> Result<Index> {
        let manifest = &snapshot.manifest;
        let watch = Watch::new(manifest.format > 1);
        let vocabulary = Vocabulary::open(&locate(&root, manifest, &manifest.vocabulary)?, Some(&watch))?;
        manifest.model.as_ref().map(|entry| locate(&root, manifest, entry)).transpose()?;
        let segments = manifest.segments.iter().map(|_| OnceLock::new()).collect();
        let suffixes = manifest.suffixes.iter().map(|_| OnceLock::new()).collect();
        let parts = manifest.tables.iter().chain(manifest.models.values().flat_map(|model| &model.parts));
        let parts = parts
            .map(|(name, entry)| (name.clone(), Part { entry: entry.clone(), ..Part::default() }))
            .collect();
        Ok(Index { root, snapshot, watch, vocabulary, segments, suffixes, parts, model: OnceLock::new() })
    }

    /// Fails if a block that has been read was damaged. From then on every question fails.
    #[inline]
    pub(crate) fn sound(&self) -> Result<()> {
        self.watch.check()
    }

    /// What `ask` gives, unless it has read a damaged block. Every answer leaves the library through this.
    #[inline]
    pub(crate) fn checked<T>(&self, ask: impl FnOnce() -> Result<T>) -> Result<T> {
        let answer = ask();
        self.sound().and(answer)
    }

    /// Like [`Index::sound`], and also fails if a mapped file has been cut short since it was checked.
    pub(crate) fn whole(&self) -> Result<()> {
        self.watch.check_ends()
    }

    pub(crate) fn root(&self) -> &Path {
        &self.root
    }

    pub(crate) fn manifest(&self) -> &Manifest {
        &self.snapshot.manifest
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    pub(crate) fn locate(&self, entry: &str) -> Result<PathBuf> {
        locate(&self.root, self.manifest(), entry)
    }

    pub(crate) fn segment_count(&self) -> usize {
        self.segments.len()
    }

    pub(crate) fn segment(&self, number: usize) -> Result<&Segment> {
        opened(&self.segments[number], || {
            let entry = &self.manifest().segments[number];
            Segment::open(&self.locate(&entry.text)?, &self.locate(&entry.directory)?, &self.watch)
        })
    }

    /// Whether any sentence has a whole tree. A quick build keeps those that came with its input.
    pub(crate) fn has_trees(&self) -> Result<bool> {
        for number in 0..self.segment_count() {
            if self.segment(number)?.text.arcs().is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The error for a question that needs trees, where there are none.
    pub(crate) fn lacks_trees(&self, question: &str) -> Error {
        let cause = format!("{question} needs trees, which the index lacks");
        Error::unusable(&self.root, cause, "give it them with `acervo upgrade`")
    }

    /// The language's model, as `load` reads it, if the index holds its file.
    pub(crate) fn stored_model<T: Any + Send + Sync>(
        &self,
        load: impl FnOnce(&Path) -> Result<T>,
    ) -> Result<Option<&T>> {
        let Some(entry) = &self.manifest().model else { return Ok(None) };
        Ok(opened(&self.model, || Ok(Box::new(load(&self.locate_verified(entry)?)?)))?.downcast_ref())
    }

    pub(crate) fn suffixes(&self, number: usize) -> Result<&Suffixes> {
        opened(&self.suffixes[number], || {
            Suffixes::open(&self.locate(&self.manifest().suffixes[number].file)?, &self.watch)
        })
    }

    pub(crate) fn has_model(&self, name: &str) -> bool {
        self.manifest().models.contains_key(name)
    }

    /// Fails, with the command that makes it, if the index lacks a model.
    pub(crate) fn require_model(&self, name: &'static str) -> Result<()> {
        if self.has_model(name) {
            Ok(())
        } else {
            Err(Error::MissingModel { path: self.root.clone(), model: name })
        }
    }

    fn part(&self, name: &str) -> Result<&Part> {
        let missing = || Error::corrupt(self.root.join(MANIFEST), format!("it lists no `{name}`"));
        self.parts.get(name).ok_or_else(missing)
    }

    /// A count table, or a table of a model.
    pub(crate) fn table(&self, name: &str) -> Result<&Table> {
        let part = self.part(name)?;
        opened(&part.table, || Table::open(&self.locate_table(&part.entry)?))
    }

    /// The file of a model. It fails as [`Index::require_model`] does.
    pub(crate) fn mapped<T: Mapped>(&self) -> Result<&T> {
        self.require_model(T::MODEL)?;
        let part = self.part(T::MODEL)?;
        let file = opened(&part.file, || {
            let file = &mut SectionReader::watched(&self.locate(&part.entry)?, T::MAGIC, Some(&self.watch))?;
            Ok(Box::new(T::read(file)?))
        })?;
        Ok(file.downcast_ref().expect("a model has one kind of file"))
    }
}
