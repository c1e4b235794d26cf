//! From a path to what answers it.

use super::assets::{ASSETS, Asset};
use super::questions::{Decoder, decode};
use crate::api::{self, Question, Visitor};

#[derive(Clone, Copy)]
pub(super) enum Route {
    Question(QuestionRoute),
    Health,
    Limits,
    Metrics,
    Asset(&'static Asset),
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
