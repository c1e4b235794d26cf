//! From a path to what answers it.

use super::assets::{ASSETS, Asset};
use super::export::{self, ExportDecoder};
use super::questions::{Decoder, decode};
use crate::api::{self, Export, ExportVisitor, Question, Visitor};

#[derive(Clone, Copy)]
pub(super) enum Route {
    Question(QuestionRoute),
    Export(ExportDecoder),
    Corpora,
    Change(Change),
    Health,
    Limits,
    Metrics,
    Asset(&'static Asset),
}

/// A step in the making of a corpus.
#[derive(Clone, Copy)]
pub(super) enum Change {
    Upload,
    Build,
    Discard,
}

#[derive(Clone, Copy)]
pub(super) struct QuestionRoute {
    pub name: &'static str,
    pub is_batch: bool,
    pub decode: Decoder,
}

impl Route {
    /// Its name in the metrics and the log.
    pub fn name(self) -> &'static str {
        match self {
            Route::Question(question) => question.name,
            Route::Export(_) => "export",
            Route::Corpora | Route::Change(_) => "corpora",
            Route::Health => "health",
            Route::Limits => "limits",
            Route::Metrics => "metrics",
            Route::Asset(_) => "page",
        }
    }

    pub fn is_batch(self) -> bool {
        matches!(self, Route::Question(QuestionRoute { is_batch: true, .. }))
    }

    /// As the Allow header lists them.
    pub fn methods(self) -> &'static str {
        match self {
            _ if self.is_batch() => "POST",
            Route::Change(_) => "POST",
            Route::Export(_) => "GET",
            Route::Question(_) => "GET, HEAD, POST",
            _ => "GET, HEAD",
        }
    }
}

pub(super) struct Router(matchit::Router<Route>);

impl Router {
    pub fn new() -> Router {
        let mut router = Router(matchit::Router::new());
        api::for_each_question(&mut router);
        api::for_each_export(&mut router);
        router.insert("/v1/corpora", Route::Corpora);
        router.insert("/v1/corpora/upload", Route::Change(Change::Upload));
        router.insert("/v1/corpora/build", Route::Change(Change::Build));
        router.insert("/v1/corpora/discard", Route::Change(Change::Discard));
        router.insert("/v1/health", Route::Health);
        router.insert("/v1/limits", Route::Limits);
        router.insert("/v1/metrics", Route::Metrics);
        router.insert("/metrics", Route::Metrics);
        ASSETS.iter().for_each(|asset| router.insert(asset.path, Route::Asset(asset)));
        router
    }

    fn insert(&mut self, path: &str, route: Route) {
        self.0.insert(path, route).expect("no two routes have the same path");
    }

    pub fn at(&self, path: &str) -> Option<Route> {
        self.0.at(path).ok().map(|found| *found.value)
    }
}

impl Visitor for Router {
    fn visit<Q: Question>(&mut self, name: &'static str) {
        let route = |is_batch| Route::Question(QuestionRoute { name, is_batch, decode: decode::<Q> });
        self.insert(&format!("/v1/{name}"), route(false));
        self.insert(&format!("/v1/{name}/batch"), route(true));
    }
}

impl ExportVisitor for Router {
    fn visit_export<E: Export>(&mut self, name: &'static str) {
        self.insert(&format!("/v1/{name}/export"), Route::Export(export::decode::<E>));
    }
}

/// The corpus that a path names with `/c/NAME`, and the rest of it.
pub(super) fn split_corpus(path: &str) -> (Option<String>, &str) {
    match path.strip_prefix("/c/").and_then(|rest| Some(rest.split_at(rest.find('/')?))) {
        Some((name, rest)) => {
            (Some(percent_encoding::percent_decode_str(name).decode_utf8_lossy().into()), rest)
        }
        None => (None, path),
    }
}
