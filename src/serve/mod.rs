//! How do programs ask? An HTTP API and a web page, thin over the library calls.
//!
//! `listen` takes connections, `access` decides who may ask, `routes` finds the question, and
//! `workers` answers it on the index that `current` holds. `schema/openapi.yaml` describes the routes.

mod access;
mod answering;
mod assets;
mod current;
mod failure;
mod listen;
mod metrics;
mod questions;
mod routes;
mod workers;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use serde::Serialize;

pub(crate) use listen::Listening;

/// What is served, where, and to whom.
pub(crate) struct Settings {
    pub index: PathBuf,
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
pub(crate) struct Limits {
    pub body_bytes: usize,
    pub batch_items: usize,
    #[serde(rename = "seconds", serialize_with = "as_seconds")]
    pub time: Duration,
    pub requests: usize,
}

fn as_seconds<S: serde::Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_secs_f64())
}
