//! The files that some paths stand for.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;
use walkdir::{DirEntry, WalkDir};

use crate::index_folder::looks_like_index;
use crate::{Error, Result};

/// The name of the source `-`.
pub(crate) const STANDARD_INPUT: &str = "standard input";

/// A file, standard input, or bytes in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    /// The path from the folder that was given, or else the file's name. Namesakes have a folder more.
    pub name: String,
    /// Where the file is, if it is one.
    pub path: Option<PathBuf>,
    /// Its bytes on disk, if that is known before reading.
    pub size: Option<u64>,
    origin: Origin,
    /// How many bytes at the start of the name tell it from a namesake.
    prefix: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Origin {
    Named,
    Folder,
    Memory(Arc<[u8]>),
}

impl Source {
    /// Bytes that are read as a file called `name` would be.
    pub fn from_bytes(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Source {
        let bytes = bytes.as_ref();
        Source {
            name: name.into(),
            path: None,
            size: Some(bytes.len() as u64),
            origin: Origin::Memory(bytes.into()),
            prefix: 0,
        }
    }

    /// A file of an archive, which is read as one in a folder is.
    pub(super) fn member(name: String) -> Source {
        Source { name, path: None, size: None, origin: Origin::Folder, prefix: 0 }
    }

    /// The file at `path`, or standard input for `-`. Its name is the path as given.
    pub(super) fn at(path: &Path) -> Result<Source> {
        if path == Path::new("-") {
            return Ok(Source {
                name: STANDARD_INPUT.into(),
                path: None,
                size: None,
                origin: Origin::Named,
                prefix: 0,
            });
        }
        let metadata = fs::metadata(path).map_err(Error::at(path))?;
        let size = metadata.is_file().then_some(metadata.len());
        Ok(Source { name: name_of(path), path: Some(path.into()), size, origin: Origin::Named, prefix: 0 })
    }

    /// The name that it would have without a namesake.
    pub fn plain_name(&self) -> &str {
        self.name.get(self.prefix..).unwrap_or(&self.name)
    }

    /// The whole path of the folder that holds it, if it is a file.
    pub fn folder(&self) -> Option<PathBuf> {
        let path = std::path::absolute(self.path.as_ref().filter(|_| self.size.is_some())?).ok()?;
        fs::canonicalize(path.parent()?).ok()
    }

    /// Puts before its plain name that of the folder where this starts, numbered until the whole `is_free`.
    pub fn qualify(&mut self, is_free: impl Fn(&str) -> bool) {
        let (plain, path) = (self.plain_name().to_owned(), self.path.as_deref().unwrap_or(Path::new("")));
        let folder = path.ancestors().nth(Path::new(&plain).components().count()).unwrap_or(path);
        let whole = fs::canonicalize(Path::new(".").join(folder)).unwrap_or_default();
        let folder = name_of(folder.file_name().or(whole.file_name()).unwrap_or("folder".as_ref()).as_ref());
        let names = (1..).map(|number| match number {
            1 => format!("{folder}/{plain}"),
            _ => format!("{folder} ({number})/{plain}"),
        });
        self.name = { names }.find(|name| is_free(name)).expect("the numbers do not end");
        self.prefix = self.name.len() - plain.len();
    }

    /// Whether it came with a folder, so that the user may not have meant it.
    pub(super) fn is_in_folder(&self) -> bool {
        self.origin == Origin::Folder
    }

    /// The file's stem and extension in lower case, without the suffix of a compressor.
    pub fn stem_and_extension(&self) -> (String, String) {
        let name = self.name.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
        let suffixes = [".gz", ".zst", ".zstd", ".xz", ".bz2"];
        let name = suffixes.iter().find_map(|suffix| name.strip_suffix(suffix)).unwrap_or(&name);
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        (stem.into(), extension.into())
    }

    pub(super) fn open(&self) -> Result<Box<dyn Read + Send>> {
        Ok(match (&self.origin, &self.path) {
            (Origin::Memory(bytes), _) => Box::new(Cursor::new(Arc::clone(bytes))),
            (_, Some(path)) => Box::new(File::open(path).map_err(Error::at(path))?),
            (_, None) => Box::new(io::stdin()),
        })
    }
}

fn name_of(path: &Path) -> String {
    path.to_string_lossy().nfc().collect()
}

/// The sources that `paths` stand for: files, folders, and `-` for standard input.
///
/// A folder gives all the files below it in the order of their names, except hidden ones, editors' backups
/// and indexes.
pub(crate) fn discover(paths: &[impl AsRef<Path>]) -> Result<Vec<Source>> {
    let mut sources = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        if path != Path::new("-") && path.is_dir() {
            sources.extend(files_below(path)?);
        } else {
            let mut source = Source::at(path)?;
            if let Some(name) = source.path.as_deref().and_then(Path::file_name) {
                source.name = name_of(name.as_ref());
            }
            sources.push(source);
        }
    }
    tell_namesakes_apart(&mut sources);
    Ok(sources)
}

/// Files of one name in different folders get the names of those before their own.
fn tell_namesakes_apart(sources: &mut [Source]) {
    let mut by_name: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    (0..).zip(&*sources).for_each(|(at, source)| by_name.entry(source.name.clone()).or_default().push(at));
    let mut given = HashSet::new();
    for namesakes in by_name.values().filter(|namesakes| namesakes.len() > 1) {
        let folders: Vec<_> = namesakes.iter().filter_map(|&at| Some((at, sources[at].folder()?))).collect();
        if folders.iter().all(|(_, folder)| *folder == folders[0].1) {
            continue;
        }
        let mut firsts = HashMap::new();
        for (at, folder) in folders {
            let first = *firsts.entry(folder).or_insert(at);
            if first == at {
                sources[at].qualify(|name| !by_name.contains_key(name) && !given.contains(name));
                given.insert(sources[at].name.clone());
            } else {
                (sources[at].name, sources[at].prefix) = (sources[first].name.clone(), sources[first].prefix);
            }
        }
    }
}

/// Whether a file or folder is hidden, a backup, or the lock of an open Office file.
pub(super) fn is_hidden(name: &[u8]) -> bool {
    name.starts_with(b".") || name.ends_with(b"~") || name.starts_with(b"~$") || name == b"__MACOSX"
}

fn is_ignored(entry: &DirEntry) -> bool {
    let is_hidden = is_hidden(entry.file_name().as_encoded_bytes());
    entry.depth() > 0 && (is_hidden || entry.file_type().is_dir() && looks_like_index(entry.path()))
}

fn files_below(folder: &Path) -> Result<Vec<Source>> {
    let source = |path: &Path, size| {
        let name = name_of(path.strip_prefix(folder).unwrap_or(path));
        Source { name, path: Some(path.into()), size, origin: Origin::Folder, prefix: 0 }
    };
    let mut sources = Vec::new();
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    for entry in walk.into_iter().filter_entry(|entry| !is_ignored(entry)) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => {
                sources.push(source(entry.path(), entry.metadata().ok().map(|metadata| metadata.len())));
            }
            Ok(_) => {}
            Err(error) if error.loop_ancestor().is_some() => {}
            // A broken link or a closed folder fails again when it is opened, where it can be skipped.
            Err(error) => match error.path().filter(|_| error.depth() > 0) {
                Some(path)
                    if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")) => {}
                Some(path) => sources.push(source(path, None)),
                None => return Err(Error::at(folder)(error.into())),
            },
        }
    }
    if sources.is_empty() {
        return Err(Error::unusable(folder, "the folder holds no files", "name a file or a folder of text"));
    }
    Ok(sources)
}
