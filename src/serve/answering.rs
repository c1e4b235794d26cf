//! From the bytes of a question, or of a batch, to the bytes of the answer.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use super::failure::{Code, Failure};
use super::workers::contained;
use crate::{Index, Result, Stop};

const MAX_ANSWER_BYTES: usize = 64 << 20;

/// What a route is asked, with the same fields in a URL, a body or a batch.
pub(super) trait Question: DeserializeOwned + Send + 'static {
    fn answer(self, index: &Index, stop: &Stop) -> Result<impl Serialize>;

    /// Whether it takes a few lookups whatever the words, which is less than handing it to a worker.
    fn is_lookup(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
pub(super) enum Encoded<'a> {
    Url(&'a str),
    Json(&'a [u8]),
}

type Work = Box<dyn FnOnce(&Index, &Stop) -> Result<Vec<u8>, Failure> + Send>;

/// A question that has been read.
pub(super) struct Asked {
    pub is_lookup: bool,
    pub answer: Work,
}

pub(super) type Read = fn(Encoded<'_>) -> Result<Asked, Failure>;

pub(super) fn json(value: impl Serialize) -> Vec<u8> {
    serde_json::to_vec(&value).expect("answers have only string keys")
}

fn bad(cause: impl std::fmt::Display) -> Failure {
    Failure::new(Code::BadRequest, format!("{cause}; /v1/openapi.yaml describes each route"))
}

fn fields<'de, T: Deserialize<'de>>(deserializer: impl Deserializer<'de>) -> Result<T, Failure> {
    serde_path_to_error::deserialize(deserializer).map_err(bad)
}

fn object<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T, Failure> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    // Serde would also fill the fields from an array, in an order that nobody was promised.
    if !bytes.trim_ascii_start().starts_with(b"{") || bytes.iter().take(4).any(|&byte| byte == 0) {
        return Err(bad("expected a JSON object in UTF-8"));
    }
    let mut deserializer = serde_json::Deserializer::from_slice(bytes);
    let value = fields(&mut deserializer)?;
    deserializer.end().map(|()| value).map_err(bad)
}

fn within_limit(bytes: usize) -> Result<(), Failure> {
    if bytes <= MAX_ANSWER_BYTES {
        return Ok(());
    }
    let message = format!("the answer would pass {} MiB; ask for less at once", MAX_ANSWER_BYTES >> 20);
    Err(Failure::new(Code::TooLarge, message))
}

pub(super) fn read<Q: Question>(encoded: Encoded<'_>) -> Result<Asked, Failure> {
    let question: Q = match encoded {
        // Decoded loosely, a Latin-1 `a%F1o` would be a word that no corpus has, and count 0.
        Encoded::Url(query) if percent_encoding::percent_decode_str(query).decode_utf8().is_err() => {
            return Err(bad("the URL's parameters are not percent-encoded UTF-8"));
        }
        Encoded::Url(query) => fields(serde_html_form::Deserializer::from_bytes(query.as_bytes()))?,
        Encoded::Json(bytes) => object(bytes)?,
    };
    Ok(Asked {
        is_lookup: question.is_lookup(),
        answer: Box::new(|index, stop| {
            let answer = json(question.answer(index, stop)?);
            within_limit(answer.len()).map(|()| answer)
        }),
    })
}

/// One result for each item, in order. An item that fails gives its failure and stops no other.
pub(super) fn batch(
    read: Read,
    body: &[u8],
    most: usize,
    index: &Index,
    stop: &Stop,
) -> Result<Vec<u8>, Failure> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Batch<'a> {
        #[serde(borrow)]
        items: Vec<&'a RawValue>,
    }
    let Batch { items } = object(body)?;
    if items.len() > most {
        let message = format!("the batch has {} items, and this server takes {most}; split it", items.len());
        return Err(Failure::new(Code::TooLarge, message));
    }
    let bytes = AtomicUsize::new(0);
    let results = items.into_par_iter().map(|item| {
        let result = contained(|| {
            stop.check()?;
            (read(Encoded::Json(item.get().as_bytes()))?.answer)(index, stop)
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
