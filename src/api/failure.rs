//! Why a question got no answer, with its fields named as the face spells them.

use std::sync::LazyLock;

use super::{Question, Visitor, for_each_question};
use crate::Error;

/// How a face writes the name of a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// `--min-share`, as in the library's own messages.
    Flag,
    /// `min_share`, as serde reads it.
    Field,
}

impl Spelling {
    pub(super) fn of(self, field: &str) -> String {
        match self {
            Spelling::Flag => format!("--{}", field.replace('_', "-")),
            Spelling::Field => field.into(),
        }
    }
}

/// What a program can tell a failure by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FailureKind {
    BadField,
    BadQuery,
    UnknownWord,
    MissingModel,
    TooLarge,
    Timeout,
    /// The index or the machine is at fault.
    Internal,
}

impl FailureKind {
    /// As the server names it.
    pub fn code(self) -> &'static str {
        match self {
            FailureKind::BadField => "bad_request",
            FailureKind::BadQuery => "bad_query",
            FailureKind::UnknownWord => "unknown_word",
            FailureKind::MissingModel => "missing_model",
            FailureKind::TooLarge => "too_large",
            FailureKind::Timeout => "timeout",
            FailureKind::Internal => "internal",
        }
    }
}

/// An [`Error`] for a face with [`Spelling::Field`].
#[derive(Debug)]
pub(crate) struct Failure {
    pub kind: FailureKind,
    /// The cause and the remedy.
    pub message: String,
    /// Where a query is wrong, in characters from 1.
    pub column: Option<usize>,
}

impl Failure {
    /// For a caller who names the paths, as no client of the server does, and so is at fault for a wrong one.
    pub fn for_owner(error: Error) -> Failure {
        let is_wrong_path = match &error {
            Error::Io { source, .. } => source.kind() == std::io::ErrorKind::NotFound,
            other => matches!(other, Error::NoIndex { .. } | Error::IndexExists { .. }),
        };
        let failure = Failure::from(error);
        if is_wrong_path { Failure { kind: FailureKind::BadField, ..failure } } else { failure }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let kind = match error {
            Error::Usage(_) | Error::Malformed { .. } | Error::Unusable { .. } => FailureKind::BadField,
            Error::Query { .. } => FailureKind::BadQuery,
            Error::UnknownWord { .. } => FailureKind::UnknownWord,
            Error::MissingModel { .. } => FailureKind::MissingModel,
            Error::TooLarge(_) => FailureKind::TooLarge,
            Error::Timeout => FailureKind::Timeout,
            _ => FailureKind::Internal,
        };
        let column = if let Error::Query { column, .. } = error { Some(column) } else { None };
        Failure { kind, message: flags_as_fields(&error.to_string()), column }
    }
}

struct FieldNames(Vec<&'static str>);

impl Visitor for FieldNames {
    fn visit<Q: Question>(&mut self, _: &'static str) {
        self.0.extend(Q::names());
    }
}

static FIELD_NAMES: LazyLock<FieldNames> = LazyLock::new(|| {
    let mut names = FieldNames(Vec::new());
    for_each_question(&mut names);
    names
});

/// Respells each flag that is a question's field. Backticks hold commands and the user's text, which stay.
fn flags_as_fields(message: &str) -> String {
    let (mut respelled, mut is_quoted) = (String::new(), false);
    for piece in message.split_inclusive(|letter: char| !letter.is_alphanumeric() && letter != '-') {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        let field = word.strip_prefix("--").filter(|_| !is_quoted).map(|flag| flag.replace('-', "_"));
        match field.filter(|field| FIELD_NAMES.0.contains(&field.as_str())) {
            Some(field) => respelled.extend(["`", &field, "`", &piece[word.len()..]]),
            None => respelled += piece,
        }
        is_quoted ^= piece.ends_with('`');
    }
    respelled
}

#[cfg(test)]
mod tests {
    use super::flags_as_fields;

    #[test]
    fn only_the_flags_that_are_fields_are_respelled() {
        assert_eq!(flags_as_fields("--min-share is wrong"), "`min_share` is wrong");
        assert_eq!(flags_as_fields("`cut` (use --where or --limit)"), "`cut` (use `where` or `limit`)");
        for kept in ["`--limit` is not a noun", "run `acervo freq --by año`", "use --classes", "a--limit --"]
        {
            assert_eq!(flags_as_fields(kept), kept);
        }
    }
}
