//! From the bytes of a question, or of a batch, to the bytes of the answer.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use super::error::{Code, HttpError};
use super::workers::catch_panic;
use crate::api::{Context, Question, Spelling};
use crate::{Index, Result, Stop};

const MAX_ANSWER_BYTES: usize = 64 << 20;

#[derive(Clone, Copy)]
pub(super) enum Encoded<'a> {
    Url(&'a str),
    Json(&'a [u8]),
}

type Work = Box<dyn FnOnce(&Index, &Stop) -> Result<Vec<u8>, HttpError> + Send>;

/// A question that has been decoded.
pub(super) struct Job {
    pub is_lookup: bool,
    pub answer: Work,
}

pub(super) type Decoder = fn(Encoded<'_>) -> Result<Job, HttpError>;

pub(super) fn json(value: impl Serialize) -> Vec<u8> {
    serde_json::to_vec(&value).expect("answers have only string keys")
}

fn bad_request(cause: impl std::fmt::Display) -> HttpError {
    HttpError::new(Code::BadRequest, format!("{cause}; /v1/openapi.yaml describes each route"))
}

fn fields<'de, T: Deserialize<'de>>(deserializer: impl Deserializer<'de>) -> Result<T, HttpError> {
    serde_path_to_error::deserialize(deserializer).map_err(bad_request)
}

fn object<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T, HttpError> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    // Serde would also fill the fields from an array, in an order that nobody was promised.
    if !bytes.trim_ascii_start().starts_with(b"{") || bytes.iter().take(4).any(|&byte| byte == 0) {
        return Err(bad_request("expected a JSON object in UTF-8"));
    }
    let mut deserializer = serde_json::Deserializer::from_slice(bytes);
    let value = fields(&mut deserializer)?;
    deserializer.end().map(|()| value).map_err(bad_request)
}

fn within_limit(bytes: usize) -> Result<(), HttpError> {
    if bytes <= MAX_ANSWER_BYTES {
        return Ok(());
    }
    let message = format!("the answer would pass {} MiB; ask for less at once", MAX_ANSWER_BYTES >> 20);
    Err(HttpError::new(Code::TooLarge, message))
}

pub(super) fn read<T: DeserializeOwned>(encoded: Encoded<'_>) -> Result<T, HttpError> {
    Ok(match encoded {
        // Decoded loosely, a Latin-1 `a%F1o` would be a word that no corpus has, and count 0.
        Encoded::Url(query) if percent_encoding::percent_decode_str(query).decode_utf8().is_err() => {
            return Err(bad_request("the URL's parameters are not percent-encoded UTF-8"));
        }
        Encoded::Url(query) => fields(serde_html_form::Deserializer::from_bytes(query.as_bytes()))?,
        Encoded::Json(bytes) => object(bytes)?,
    })
}

pub(super) fn decode<Q: Question>(encoded: Encoded<'_>) -> Result<Job, HttpError> {
    let question: Q = read(encoded)?;
    Ok(Job {
        is_lookup: question.is_lookup(),
        answer: Box::new(|index, stop| {
            let context = Context { index, stop, spelling: Spelling::Field, has_quotas: true };
            let answer = json(question.ask(&context)?);
            within_limit(answer.len()).map(|()| answer)
        }),
    })
}

/// One result for each item, in order. An item that fails gives its failure and stops no other.
pub(super) fn batch(
    decode: Decoder,
    body: &[u8],
    max_items: usize,
    index: &Index,
    stop: &Stop,
) -> Result<Vec<u8>, HttpError> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Batch<'a> {
        #[serde(borrow)]
        items: Vec<&'a RawValue>,
    }
    let Batch { items } = object(body)?;
    if items.len() > max_items {
        let message =
            format!("the batch has {} items, and this server takes {max_items}; split it", items.len());
        return Err(HttpError::new(Code::TooLarge, message));
    }
    let bytes = AtomicUsize::new(0);
    let results = items.into_par_iter().map(|item| {
        let result = catch_panic(|| {
            stop.check()?;
            (decode(Encoded::Json(item.get().as_bytes()))?.answer)(index, stop)
        });
        let result = match result {
            Err(failure) if failure.code == Code::Internal => return Err(failure),
            result => result.unwrap_or_else(json),
        };
        within_limit(bytes.fetch_add(result.len(), Ordering::Relaxed) + result.len()).map(|()| result)
    });
    let results = results.collect::<Result<Vec<_>, _>>()?.join(&b',');
    Ok([br#"{"results":["#, &results[..], b"]}"].concat())
}
