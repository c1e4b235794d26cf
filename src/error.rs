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
    #[error("{}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },

    /// Results could not be written.
    #[error("cannot write the results: {0}")]
    Output(#[source] io::Error),

    /// A line of a user's file breaks its format.
    #[error("{file}, line {line}: {cause}; {remedy}")]
    Malformed { file: String, line: u64, cause: String, remedy: String },

    /// A user's file cannot be used at all.
    #[error("{file}: {cause}; {remedy}")]
    Unusable { file: String, cause: String, remedy: String },

    /// An argument or option is wrong.
    #[error("{0}")]
    Usage(String),

    /// There is no index at the path.
    #[error("no index at {path}; make one with `acervo build INPUT -o {path}`")]
    NoIndex { path: PathBuf },
}

impl Error {
    /// For `map_err`: names the file that an I/O error is about.
    pub(crate) fn at(path: impl AsRef<Path>) -> impl FnOnce(io::Error) -> Error {
        move |source| Error::Io { path: path.as_ref().to_owned(), source }
    }
}
