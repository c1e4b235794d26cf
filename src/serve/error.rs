//! Why a request got no answer, as a status and a JSON body.

use hyper::StatusCode;
use serde::Serialize;

use crate::Error;
use crate::api::{Failure, FailureKind};

/// What a program can tell a failure by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(serde::Deserialize, schemars::JsonSchema), schemars(inline))]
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
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct HttpError {
    /// The cause and the remedy.
    pub error: String,
    pub code: Code,
    /// Where a query is wrong, in characters from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
}

impl HttpError {
    pub fn new(code: Code, error: impl Into<String>) -> HttpError {
        HttpError { error: error.into(), code, column: None }
    }
}

impl From<Error> for HttpError {
    fn from(error: Error) -> HttpError {
        let Failure { kind, message, column } = error.into();
        let code = match kind {
            FailureKind::Timeout => {
                let message = "the request ran past the server's time limit; narrow it or split it";
                return HttpError::new(Code::Timeout, message);
            }
            FailureKind::BadField => Code::BadRequest,
            FailureKind::BadQuery => Code::BadQuery,
            FailureKind::UnknownWord => Code::UnknownWord,
            FailureKind::MissingModel => Code::MissingModel,
            FailureKind::TooLarge => Code::TooLarge,
            FailureKind::Internal => Code::Internal,
        };
        HttpError { error: message, code, column }
    }
}
