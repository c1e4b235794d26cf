//! From a request to its response: who may ask, what is asked, and within which limits.

use std::sync::Arc;
use std::time::{Duration, Instant};

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::{Method, Request, Response};
use serde_json::json;
use tokio::sync::Semaphore;

use super::access::Access;
use super::answering::{self, Encoded, Read};
use super::current::Current;
use super::failure::{Code, Failure};
use super::metrics::{Metrics, Timing};
use super::questions::ROUTES;
use super::workers::{Workers, contained};
use super::{Limits, Settings, assets};
use crate::{Result, Stop, stderr};

const JSON: &str = "application/json";

/// Only the page's own files may run or load, so markup in a corpus could do nothing even if it were let in.
const POLICY: &str = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/// A short time limit is meant for queries, and still leaves this long to send a body.
const LEAST_TIME_FOR_A_BODY: Duration = Duration::from_secs(2);

pub(super) struct Server {
    pub limits: Limits,
    access: Access,
    current: Arc<Current>,
    metrics: Metrics,
    places: Arc<Semaphore>,
    workers: Workers,
}

/// Hyper drops the future of a request whose client has left, and this with it.
struct StopOnDrop(Stop);

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

fn wrong_method(allowed: &str) -> Failure {
    Failure::new(Code::WrongMethod, format!("this route takes {allowed}"))
}

/// The name of the route at a path, whether it is the batch form, and how to read its questions.
fn question_at(path: &str) -> Option<(&'static str, bool, Read)> {
    let name = path.strip_prefix("/v1/")?;
    let (name, is_batch) = name.strip_suffix("/batch").map_or((name, false), |name| (name, true));
    ROUTES.iter().find(|route| route.0 == name).map(|&(name, read)| (name, is_batch, read))
}

impl Server {
    pub fn new(settings: &Settings) -> Result<Server> {
        Ok(Server {
            limits: settings.limits,
            access: Access::new(settings)?,
            current: Current::follow(&settings.index)?,
            metrics: Metrics::default(),
            places: Arc::new(Semaphore::new(settings.limits.requests)),
            workers: Workers::default(),
        })
    }

    fn in_flight(&self) -> usize {
        self.limits.requests - self.places.available_permits()
    }

    /// Lets cancelled work come to its end, rather than exit while it reads a table.
    pub fn wait_for_workers(&self, patience: Duration) {
        let began = Instant::now();
        while self.in_flight() > 0 && began.elapsed() < patience {
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    pub async fn respond(&self, request: Request<Incoming>) -> Response<Full<Bytes>> {
        let (mut timing, question) = (self.metrics.begin(), question_at(request.uri().path()));
        let allowed = match question {
            Some((_, true, _)) => "POST",
            Some((_, false, _)) => "GET, HEAD, POST",
            None => "GET, HEAD",
        };
        let outcome = match (self.access.check_host(request.headers()), question) {
            (Err(failure), _) => Err(failure),
            (Ok(()), None) => self.show(&request, &mut timing),
            (Ok(()), Some((name, is_batch, read))) => {
                timing.route = (name, is_batch);
                if allowed.split(", ").any(|method| request.method() == method) {
                    self.answer(request, is_batch, read).await.map(|answer| (JSON, answer.into()))
                } else {
                    Err(wrong_method(allowed))
                }
            }
        };
        let code = outcome.as_ref().err().map(|failure| failure.code);
        let (kind, body) = outcome.unwrap_or_else(|failure| {
            if failure.code == Code::Internal {
                stderr::say(format_args!("/v1/{}: {}", timing.route.0, failure.error));
            }
            (JSON, answering::json(failure).into())
        });
        let mut response = Response::new(Full::new(body));
        *response.status_mut() = code.map(Code::status).unwrap_or_default();
        timing.status = response.status().as_u16();
        let particular = match code {
            Some(Code::Unauthorized) => Some((header::WWW_AUTHENTICATE, "Bearer")),
            Some(Code::WrongMethod) => Some((header::ALLOW, allowed)),
            Some(Code::Busy) => Some((header::RETRY_AFTER, "1")),
            _ => kind.starts_with("text/html").then_some((header::CONTENT_SECURITY_POLICY, POLICY)),
        };
        let usual = [
            (header::CONTENT_TYPE, kind),
            (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
            (header::CACHE_CONTROL, "no-cache"),
        ];
        let headers = usual.into_iter().chain(particular);
        response.headers_mut().extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
        response
    }

    /// The routes that take no question. They are answered however busy the workers are.
    fn show(
        &self,
        request: &Request<Incoming>,
        timing: &mut Timing<'_>,
    ) -> Result<(&'static str, Bytes), Failure> {
        let (route, kind, body) = match request.uri().path() {
            "/v1/health" => {
                let generation = self.current.index().manifest().generation;
                let version = env!("CARGO_PKG_VERSION");
                let health = json!({ "status": "ok", "version": version, "generation": generation });
                ("health", JSON, answering::json(health).into())
            }
            "/v1/limits" => ("limits", JSON, answering::json(self.limits).into()),
            "/v1/metrics" | "/metrics" => {
                self.access.check_caller(request.headers())?;
                let text = self.metrics.render(&self.current.index(), self.in_flight());
                ("metrics", "text/plain; version=0.0.4; charset=utf-8", text.into())
            }
            path => {
                let missing = || Failure::new(Code::NoRoute, "no such route; /v1/openapi.yaml lists them");
                assets::at(path).map(|(kind, text)| ("page", kind, Bytes::from(text))).ok_or_else(missing)?
            }
        };
        timing.route.0 = route;
        let is_reading = matches!(*request.method(), Method::GET | Method::HEAD);
        if is_reading { Ok((kind, body)) } else { Err(wrong_method("GET, HEAD")) }
    }

    async fn answer(
        &self,
        request: Request<Incoming>,
        is_batch: bool,
        read: Read,
    ) -> Result<Vec<u8>, Failure> {
        let (Limits { batch_items, time, requests, .. }, (head, body)) = (self.limits, request.into_parts());
        let busy =
            |_| Failure::new(Code::Busy, format!("{requests} requests are in flight; try again shortly"));
        let admitted = (self.access.check_caller(&head.headers))
            .and_then(|()| self.places.clone().try_acquire_owned().map_err(busy));
        let query = head.uri.query().unwrap_or_default();
        let body = match head.method {
            Method::POST => Some(self.receive(body, admitted.is_ok()).await),
            _ => None,
        };
        let (place, body) = (admitted?, body.transpose()?);
        let (index, stop) = (self.current.index(), Stop::after(time));
        let _stop_on_drop = StopOnDrop(stop.clone());
        let asked = match body {
            None => read(Encoded::Url(query))?,
            Some(_) if !query.is_empty() => {
                return Err(Failure::new(
                    Code::BadRequest,
                    "a POST takes its fields in the body, not in the URL",
                ));
            }
            Some(body) if is_batch => answering::Asked {
                is_lookup: false,
                answer: Box::new(move |index, stop| answering::batch(read, &body, batch_items, index, stop)),
            },
            Some(body) => read(Encoded::Json(&body))?,
        };
        // The place is free only when the work has ended, even if its client left before.
        let work = move || {
            let _place = place;
            (asked.answer)(&index, &stop)
        };
        if asked.is_lookup { contained(work) } else { self.workers.run(work).await }
    }

    /// A body that is refused is still read, and thrown away: most clients send all of it before they
    /// read a response, and would see only a broken pipe.
    async fn receive(&self, mut body: Incoming, is_wanted: bool) -> Result<Bytes, Failure> {
        let (most, time) = (self.limits.body_bytes, self.limits.time.max(LEAST_TIME_FOR_A_BODY));
        let too_large =
            || Failure::new(Code::TooLarge, format!("a body may have {most} bytes; split the request"));
        let is_refused = !is_wanted || body.size_hint().lower() > most as u64;
        let reading = async {
            if !is_refused {
                match Limited::new(&mut body, most).collect().await {
                    Ok(whole) => return Ok(whole.to_bytes()),
                    Err(error) if error.is::<LengthLimitError>() => {}
                    Err(error) => {
                        return Err(Failure::new(Code::BadRequest, format!("the body broke off: {error}")));
                    }
                }
            }
            let draining = async { while let Some(Ok(_)) = body.frame().await {} };
            let _ = tokio::time::timeout(LEAST_TIME_FOR_A_BODY / 2, draining).await;
            Err(too_large())
        };
        let slow = |_| Failure::new(Code::SlowBody, format!("the body did not arrive within {time:?}"));
        tokio::time::timeout(time, reading).await.map_err(slow)?
    }
}
