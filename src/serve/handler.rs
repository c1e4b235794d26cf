//! From a request to its response: who may ask, what is asked, and within which limits.

use std::sync::Arc;
use std::time::{Duration, Instant};

use http_body_util::{BodyExt, Either, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::http::request::Parts;
use hyper::{HeaderMap, Method, Request, Response};
use serde::Serialize;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::access::Access;
use super::corpora::{Corpora, Order};
use super::error::{Code, HttpError};
use super::export::{ExportDecoder, Stream};
use super::live_index::LiveIndex;
use super::metrics::{Label, Metrics};
use super::questions::{self, Encoded, Job};
use super::router::{Change, QuestionRoute, Route, Router, split_corpus};
use super::workers::{Workers, catch_panic};
use super::{Limits, Settings};
use crate::api::ExportFormat;
use crate::{Index, Result, Stop, stderr};

const JSON: &str = "application/json";
const JSON_LINES: &str = "application/x-ndjson";
const CSV: &str = "text/csv; charset=utf-8";

/// Only the page's own files may run or load, so markup in a corpus could do nothing even if it were let in.
const CONTENT_SECURITY_POLICY: &str =
    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/// A short time limit is meant for queries, and still leaves this long to send a body.
const MIN_BODY_TIMEOUT: Duration = Duration::from_secs(2);

pub(super) struct Server {
    pub limits: Limits,
    access: Access,
    router: Router,
    live: Option<Arc<LiveIndex>>,
    corpora: Option<Arc<Corpora>>,
    metrics: Metrics,
    permits: Arc<Semaphore>,
    workers: Workers,
}

/// The future of a request whose client has left is dropped, and this with it.
pub(super) struct StopOnDrop(pub Stop);

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Health {
    #[cfg_attr(test, schemars(extend("const" = "ok")))]
    status: &'static str,
    version: &'static str,
    /// Rises with each change to the index; 0 if the path names none.
    generation: u64,
}

type ResponseBody = Either<Full<Bytes>, Stream>;

struct Content {
    media_type: &'static str,
    body: ResponseBody,
}

impl Content {
    fn whole(media_type: &'static str, body: impl Into<Bytes>) -> Content {
        Content { media_type, body: Either::Left(Full::new(body.into())) }
    }

    fn json(value: impl Serialize) -> Content {
        Content::whole(JSON, questions::json(value))
    }
}

impl Server {
    pub fn new(settings: &Settings) -> Result<Server> {
        let access = Access::new(settings)?;
        let upload_bytes = access.knows_callers.then_some(settings.upload_bytes);
        Ok(Server {
            limits: settings.limits,
            access,
            router: Router::new(),
            live: settings.index.as_deref().map(LiveIndex::follow).transpose()?,
            corpora: settings
                .corpora
                .as_deref()
                .map(|folder| Corpora::new(folder, upload_bytes))
                .transpose()?,
            metrics: Metrics::default(),
            permits: Arc::new(Semaphore::new(settings.limits.requests)),
            workers: Workers::default(),
        })
    }

    fn index(&self, corpus: Option<&str>) -> Result<Arc<Index>, HttpError> {
        match (corpus, &self.corpora, &self.live) {
            (Some(name), Some(corpora), _) => corpora.index(name),
            (None, _, Some(live)) => Ok(live.index()),
            _ => Err(HttpError::new(
                Code::NoRoute,
                "this path names no corpus; /v1/corpora lists those under /c/NAME/",
            )),
        }
    }

    fn admit(&self, headers: &HeaderMap) -> Result<OwnedSemaphorePermit, HttpError> {
        self.access.check_caller(headers)?;
        let busy = || format!("{} requests are in flight; try again shortly", self.limits.requests);
        self.permits.clone().try_acquire_owned().map_err(|_| HttpError::new(Code::Busy, busy()))
    }

    fn in_flight(&self) -> usize {
        self.limits.requests - self.permits.available_permits()
    }

    /// Lets cancelled work come to its end, rather than exit while it reads a table.
    pub fn wait_for_workers(&self, timeout: Duration) {
        let began = Instant::now();
        while self.in_flight() > 0 && began.elapsed() < timeout {
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    pub async fn respond(&self, request: Request<Incoming>) -> Response<ResponseBody> {
        let (corpus, path) = split_corpus(request.uri().path());
        let (mut timing, route) = (self.metrics.begin(), self.router.at(path));
        let outcome = match (self.access.check_host(request.headers(), request.version()), route) {
            (Err(error), _) => Err(error),
            (Ok(()), None) => {
                Err(HttpError::new(Code::NoRoute, "no such route; /v1/openapi.yaml lists them"))
            }
            (Ok(()), Some(route)) => {
                timing.label = Label { route: route.name(), is_batch: route.is_batch() };
                self.dispatch(route, corpus.as_deref(), request).await
            }
        };
        let code = outcome.as_ref().err().map(|error| error.code);
        let Content { media_type, body } = outcome.unwrap_or_else(|error| {
            if error.code == Code::Internal {
                stderr::say(format_args!("/v1/{}: {}", timing.label.route, error.error));
            }
            Content::json(error)
        });
        let mut response = Response::new(body);
        *response.status_mut() = code.map(Code::status).unwrap_or_default();
        timing.status = response.status().as_u16();
        let particular = match code {
            Some(Code::Unauthorized) => Some((header::WWW_AUTHENTICATE, "Bearer")),
            Some(Code::WrongMethod) => route.map(|route| (header::ALLOW, route.methods())),
            Some(Code::Busy) => Some((header::RETRY_AFTER, "1")),
            _ if media_type == CSV => Some((header::CONTENT_DISPOSITION, "attachment")),
            _ => media_type
                .starts_with("text/html")
                .then_some((header::CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY)),
        };
        let usual = [
            (header::CONTENT_TYPE, media_type),
            (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
            (header::CACHE_CONTROL, "no-cache"),
        ];
        let headers = usual.into_iter().chain(particular);
        response.headers_mut().extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
        response
    }

    /// The routes that take no question are answered however busy the workers are.
    async fn dispatch(
        &self,
        route: Route,
        corpus: Option<&str>,
        request: Request<Incoming>,
    ) -> Result<Content, HttpError> {
        if !route.methods().split(", ").any(|method| request.method() == method) {
            return Err(HttpError::new(Code::WrongMethod, format!("this route takes {}", route.methods())));
        }
        Ok(match route {
            Route::Question(route) => Content::whole(JSON, self.answer(route, corpus, request).await?),
            Route::Export(decode) => {
                let (format, media_type) = match request.headers().get(header::ACCEPT) {
                    Some(accepted) if accepted == JSON_LINES => (ExportFormat::JsonLines, JSON_LINES),
                    _ => (ExportFormat::Csv, CSV),
                };
                Content {
                    media_type,
                    body: Either::Right(self.export(decode, format, corpus, request).await?),
                }
            }
            Route::Corpora => {
                let (permit, corpora) = (self.admit(request.headers())?, self.corpora.clone());
                let list = self.workers.run(move || {
                    let _permit = permit;
                    Ok(corpora.map(|corpora| corpora.list()).transpose()?.unwrap_or_default())
                });
                Content::json(list.await?)
            }
            Route::Change(change) => {
                let (head, mut body) = request.into_parts();
                let outcome = self.change(change, &head, &mut body).await;
                drain(&mut body).await;
                outcome.map(|()| Content::json(serde_json::Map::new()))?
            }
            Route::Health => {
                // It needs no token, so it does not tell which corpora there are.
                let live = self.live.as_ref().filter(|_| corpus.is_none());
                let generation = live.map_or(0, |live| live.index().manifest().generation);
                Content::json(Health { status: "ok", version: env!("CARGO_PKG_VERSION"), generation })
            }
            Route::Limits => Content::json(self.limits),
            Route::Metrics => {
                self.access.check_caller(request.headers())?;
                let text = self.metrics.render(self.index(corpus).ok().as_deref(), self.in_flight());
                Content::whole("text/plain; version=0.0.4; charset=utf-8", text)
            }
            Route::Asset(asset) => Content::whole(asset.content_type, asset.text),
        })
    }

    async fn change(&self, change: Change, head: &Parts, body: &mut Incoming) -> Result<(), HttpError> {
        self.access.check_writer(&head.headers)?;
        let closed =
            || HttpError::new(Code::Forbidden, "this server makes no corpora; serve with --corpora FOLDER");
        let (corpora, _permit) = (self.corpora.as_ref().ok_or_else(closed)?, self.admit(&head.headers)?);
        let order: Order = questions::read(Encoded::Url(head.uri.query().unwrap_or_default()))?;
        match change {
            Change::Upload => corpora.upload(&order, body, self.limits.time.max(MIN_BODY_TIMEOUT)).await,
            Change::Build => corpora.build(order),
            Change::Discard => corpora.check_open().map(|_| corpora.discard(&order)),
        }
    }

    async fn export(
        &self,
        decode: ExportDecoder,
        format: ExportFormat,
        corpus: Option<&str>,
        request: Request<Incoming>,
    ) -> Result<Stream, HttpError> {
        let (permit, index) = (self.admit(request.headers())?, self.index(corpus)?);
        let (job, stop) =
            (decode(Encoded::Url(request.uri().query().unwrap_or_default()), format)?, Stop::default());
        let (outlet, stream) = Stream::new(stop.clone(), self.limits.time);
        self.workers.start(move || {
            let (_permit, outcome) = (permit, index.whole().and_then(|()| job(&index, &stop, &outlet)));
            outlet.finish(index.whole().and(outcome));
            Ok(())
        })?;
        stream.begun().await
    }

    async fn answer(
        &self,
        route: QuestionRoute,
        corpus: Option<&str>,
        request: Request<Incoming>,
    ) -> Result<Vec<u8>, HttpError> {
        let QuestionRoute { is_batch, decode, .. } = route;
        let (Limits { batch_items, time, .. }, (head, body)) = (self.limits, request.into_parts());
        let admitted = self.admit(&head.headers);
        let query = head.uri.query().unwrap_or_default();
        let body = match head.method {
            Method::POST => Some(self.receive(body, admitted.is_ok()).await),
            _ => None,
        };
        let (permit, body) = (admitted?, body.transpose()?);
        let (index, stop) = (self.index(corpus)?, Stop::after(time));
        let _stop_on_drop = StopOnDrop(stop.clone());
        let job = match body {
            None => decode(Encoded::Url(query))?,
            Some(_) if !query.is_empty() => {
                return Err(HttpError::new(
                    Code::BadRequest,
                    "a POST takes its fields in the body, not in the URL",
                ));
            }
            Some(body) if is_batch => Job {
                is_lookup: false,
                answer: Box::new(move |index, stop| {
                    questions::batch(decode, &body, batch_items, index, stop)
                }),
            },
            Some(body) => decode(Encoded::Json(&body))?,
        };
        // The permit is free only when the work has ended, even if its client left before.
        let work = move || {
            let _permit = permit;
            let answer = catch_panic(|| (job.answer)(&index, &stop));
            index.whole().map_err(HttpError::from).and(answer)
        };
        if job.is_lookup { catch_panic(work) } else { self.workers.run(work).await }
    }

    async fn receive(&self, mut body: Incoming, is_wanted: bool) -> Result<Bytes, HttpError> {
        let (most, time) = (self.limits.body_bytes, self.limits.time.max(MIN_BODY_TIMEOUT));
        let too_large =
            || HttpError::new(Code::TooLarge, format!("a body may have {most} bytes; split the request"));
        let is_refused = !is_wanted || body.size_hint().lower() > most as u64;
        let reading = async {
            if !is_refused {
                match Limited::new(&mut body, most).collect().await {
                    Ok(whole) => return Ok(whole.to_bytes()),
                    Err(error) if error.is::<LengthLimitError>() => {}
                    Err(error) => {
                        return Err(HttpError::new(Code::BadRequest, format!("the body broke off: {error}")));
                    }
                }
            }
            drain(&mut body).await;
            Err(too_large())
        };
        let slow = |_| HttpError::new(Code::SlowBody, format!("the body did not arrive within {time:?}"));
        tokio::time::timeout(time, reading).await.map_err(slow)?
    }
}

/// A body that is refused is still read, and thrown away: most clients send all of it before they read a
/// response, and would see only a broken pipe.
async fn drain(body: &mut Incoming) {
    let draining = async { while let Some(Ok(_)) = body.frame().await {} };
    let _ = tokio::time::timeout(MIN_BODY_TIMEOUT / 2, draining).await;
}
