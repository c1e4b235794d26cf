//! How do programs ask? An HTTP API and a web page, thin over the questions of `api`.
//!
//! `listen` takes connections, `access` decides who may ask, `router` finds the route, and `handler` has
//! `workers` answer it on the index that `live_index` holds. `corpora` holds a folder of
//! indexes and makes more, `export` streams whole results, and `openapi` writes `schema/openapi.yaml`.

mod access;
mod assets;
mod corpora;
mod error;
mod export;
mod handler;
mod listen;
mod live_index;
mod metrics;
#[cfg(test)]
mod openapi;
mod questions;
mod router;
mod socket;
mod workers;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use serde::Serialize;

pub(crate) use listen::Listener;

/// What is served, where, and to whom.
pub(crate) struct Settings {
    /// What the routes under `/v1` ask.
    pub index: Option<PathBuf>,
    /// A folder whose indexes are under `/c/NAME/`, and to which the page can add.
    pub corpora: Option<PathBuf>,
    pub upload_bytes: u64,
    pub address: SocketAddr,
    /// What every question must carry as its bearer token.
    pub token: Option<String>,
    /// Go without a token even on an address that other machines can reach.
    pub is_public: bool,
    /// Names that the Host header may have on loopback, beside loopback's own.
    pub hosts: Vec<String>,
    pub limits: Limits,
}

/// What one request, and all of them together, may take.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Limits {
    pub body_bytes: usize,
    pub batch_items: usize,
    #[serde(rename = "seconds", serialize_with = "as_seconds")]
    #[cfg_attr(test, schemars(with = "f64"))]
    pub time: Duration,
    /// The most in flight.
    pub requests: usize,
}

fn as_seconds<S: serde::Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_secs_f64())
}
