//! What can go wrong, each with the data that its message needs.

use std::io;
use std::path::{Path, PathBuf};

/// The result of a call into acervo.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. `Display` gives the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is shown in its variant's message")]
pub enum Error {
    /// A file could not be read or written.
    #[error("{}: {source}{}", path.display(), remedy(source))]
    #[non_exhaustive]
    Io { path: PathBuf, source: io::Error },

    /// Results could not be written.
    #[error("cannot write the results: {0}")]
    Output(#[source] io::Error),

    /// A line of a user's file breaks its format.
    #[error("{file}, line {line}: {cause}; {remedy}")]
    #[non_exhaustive]
    Malformed { file: String, line: u64, cause: String, remedy: String },

    /// A user's file cannot be used at all.
    #[error("{file}: {cause}; {remedy}")]
    #[non_exhaustive]
    Unusable { file: String, cause: String, remedy: String },

    /// An argument or option is wrong.
    #[error("{0}")]
    Usage(String),

    /// There is no index at the path.
    #[error("no index at {path}; make one with `acervo build INPUT -o {path}`")]
    #[non_exhaustive]
    NoIndex { path: PathBuf },

    /// A build would replace an index.
    #[error("{path} already holds an index; give --force to replace it, or choose another folder")]
    #[non_exhaustive]
    IndexExists { path: PathBuf },

    /// Another process is changing the index.
    #[error("another process is writing to {path}; try again when it has finished")]
    #[non_exhaustive]
    Locked { path: PathBuf },

    /// The index was written in a newer format.
    #[error("{path} has format {got}, and this acervo reads up to format {expected}; install a newer acervo")]
    #[non_exhaustive]
    Version { path: PathBuf, expected: u32, got: u32 },

    /// A file of the index is damaged.
    #[error(
        "{path} is damaged: {cause}; restore it from a copy, or make it again with `acervo build` (for a model, `acervo learn`)"
    )]
    #[non_exhaustive]
    Corrupt { path: PathBuf, cause: String },

    /// The index has not learned a model that was asked for.
    #[error("the index has no {model} model; make it with `acervo learn -i {path} {model}{}`", needs(model))]
    #[non_exhaustive]
    MissingModel { path: PathBuf, model: &'static str },

    /// A query is wrong, or beyond a limit. Columns count characters from 1.
    #[error("column {column} of the query: {cause}")]
    #[non_exhaustive]
    Query { query: String, column: usize, cause: String },

    /// A word that was asked about is not in the corpus.
    #[error("`{word}` is not a noun, verb or adjective of this corpus; check its spelling and accents")]
    #[non_exhaustive]
    UnknownWord { word: String },

    /// A query or its answer is too large.
    #[error("{0}")]
    TooLarge(String),

    /// A query ran past its deadline, or was cancelled.
    #[error("the query was stopped before it finished; narrow it, or raise --timeout")]
    Timeout,
}

fn remedy(error: &io::Error) -> &'static str {
    use io::ErrorKind::{NotFound, PermissionDenied, QuotaExceeded, ReadOnlyFilesystem, StorageFull};
    match error.kind() {
        NotFound => "; check the path",
        PermissionDenied => "; check its permissions",
        ReadOnlyFilesystem => "; work on a copy in a place that can be written",
        StorageFull | QuotaExceeded => "; make room, and run the same command again",
        io::ErrorKind::FileTooLarge => {
            "; raise the limit on the size of a file (`ulimit -f`), or use a file system that has none"
        }
        io::ErrorKind::OutOfMemory => "; raise the limit on memory (`ulimit -v`), or lower --memory",
        _ if matches!(error.raw_os_error(), Some(libc::EMFILE | libc::ENFILE)) => {
            "; raise the limit on open files (`ulimit -n`)"
        }
        _ => "",
    }
}

/// What `learn` must be given besides a model's name.
fn needs(model: &str) -> &'static str {
    if matches!(model, "taxonomy" | "classes" | "hypernyms") { " --wordnet PATH" } else { "" }
}

impl Error {
    /// Whether one question is at fault, rather than the index or the machine, so that others can go on.
    pub(crate) fn is_about_the_question(&self) -> bool {
        use Error::{Malformed, Query, Timeout, TooLarge, UnknownWord, Usage};
        matches!(
            self,
            Malformed { .. } | Usage(_) | Query { .. } | UnknownWord { .. } | TooLarge(_) | Timeout
        )
    }

    pub(crate) fn corrupt(path: impl AsRef<Path>, cause: impl ToString) -> Error {
        Error::Corrupt { path: path.as_ref().to_owned(), cause: cause.to_string() }
    }

    pub(crate) fn unusable(
        file: impl AsRef<Path>,
        cause: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Error {
        Error::Unusable {
            file: file.as_ref().display().to_string(),
            cause: cause.into(),
            remedy: remedy.into(),
        }
    }

    pub(crate) fn malformed(
        file: impl AsRef<Path>,
        line: u64,
        cause: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Error {
        let file = file.as_ref().display().to_string();
        Error::Malformed { file, line, cause: cause.into(), remedy: remedy.into() }
    }

    /// For `map_err`: names the file that an I/O error is about.
    pub(crate) fn at(path: impl AsRef<Path>) -> impl FnOnce(io::Error) -> Error {
        move |source| Error::Io { path: path.as_ref().to_owned(), source }
    }
}
