//! Why a request got no answer, as a status and a JSON body.

use hyper::StatusCode;
use serde::Serialize;

use crate::Error;

/// What a program can tell a failure by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Code {
    BadRequest,
    BadQuery,
    Unauthorized,
    Forbidden,
    NoRoute,
    UnknownWord,
    WrongMethod,
    SlowBody,
    MissingModel,
    TooLarge,
    Timeout,
    Internal,
    Busy,
}

impl Code {
    pub fn status(self) -> StatusCode {
        match self {
            Code::BadRequest | Code::BadQuery => StatusCode::BAD_REQUEST,
            Code::Unauthorized => StatusCode::UNAUTHORIZED,
            Code::Forbidden => StatusCode::FORBIDDEN,
            Code::NoRoute | Code::UnknownWord => StatusCode::NOT_FOUND,
            Code::WrongMethod => StatusCode::METHOD_NOT_ALLOWED,
            Code::SlowBody => StatusCode::REQUEST_TIMEOUT,
            Code::MissingModel => StatusCode::CONFLICT,
            Code::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            // Not 408 or 503: clients repeat those, and the query would only run out of time again.
            Code::Timeout => StatusCode::UNPROCESSABLE_ENTITY,
            Code::Internal => StatusCode::INTERNAL_SERVER_ERROR,
            Code::Busy => StatusCode::SERVICE_UNAVAILABLE,
        }
    }
}

#[derive(Debug, Serialize)]
pub(super) struct Failure {
    /// The cause and the remedy.
    pub error: String,
    pub code: Code,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
}

impl Failure {
    pub fn new(code: Code, error: impl Into<String>) -> Failure {
        Failure { error: error.into(), code, column: None }
    }
}

/// The flags that the library's messages name and that a request has as fields.
const FIELDS: [&str; 7] = ["context", "limit", "min-share", "move", "offset", "sentence", "where"];

fn with_field_names(error: &Error) -> String {
    let renamed = |message: String, flag: &&str| {
        message.replace(&format!("--{flag}"), &format!("`{}`", flag.replace('-', "_")))
    };
    FIELDS.iter().fold(error.to_string(), renamed)
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let code = match error {
            Error::Timeout => {
                let message = "the request ran past the server's time limit; narrow it or split it";
                return Failure::new(Code::Timeout, message);
            }
            Error::Query { column, .. } => {
                return Failure {
                    error: with_field_names(&error),
                    code: Code::BadQuery,
                    column: Some(column),
                };
            }
            Error::Usage(_) | Error::Malformed { .. } | Error::Unusable { .. } => Code::BadRequest,
            Error::UnknownWord { .. } => Code::UnknownWord,
            Error::MissingModel { .. } => Code::MissingModel,
            Error::TooLarge(_) => Code::TooLarge,
            _ => Code::Internal,
        };
        Failure::new(code, with_field_names(&error))
    }
}
