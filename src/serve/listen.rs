//! Takes connections until a signal comes, then finishes the requests that have begun.

use std::io;
use std::net::SocketAddr;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::GracefulShutdown;
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

use super::Settings;
use super::handler::Server;
use super::socket::Socket;
use crate::{Error, Result, stderr};

/// A connection that sends no whole header for this long is closed.
const IDLE: Duration = Duration::from_secs(60);

/// Beyond the time limit, how long a stopping server waits for clients to take their answers.
const GRACE: Duration = Duration::from_secs(5);

type Signal = Pin<Box<dyn Future<Output = ()>>>;

/// A server that has its index and its port.
pub(crate) struct Listener {
    /// With the port that the system chose, if 0 was asked for.
    pub address: SocketAddr,
    listener: TcpListener,
    signal: Signal,
    server: Arc<Server>,
    runtime: Runtime,
}

#[cfg(unix)]
fn signal() -> io::Result<Signal> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    Ok(Box::pin(async move { tokio::select!(_ = terminate.recv() => {}, _ = interrupt.recv() => {}) }))
}

#[cfg(not(unix))]
fn signal() -> io::Result<Signal> {
    Ok(Box::pin(async { drop(tokio::signal::ctrl_c().await) }))
}

impl Listener {
    pub fn start(settings: &Settings) -> Result<Listener> {
        let server = Arc::new(Server::new(settings)?);
        let bind = || {
            let runtime = tokio::runtime::Builder::new_multi_thread().enable_all().build()?;
            let listener = runtime.block_on(TcpListener::bind(settings.address))?;
            let signal = runtime.block_on(async { signal() })?;
            io::Result::Ok(Listener { address: listener.local_addr()?, listener, signal, server, runtime })
        };
        bind().map_err(|error| {
            Error::unusable(
                settings.address.to_string(),
                format!("cannot listen there: {error}"),
                "choose another --port or --host",
            )
        })
    }

    /// Serves until SIGTERM or SIGINT.
    pub fn run(self) {
        let Listener { listener, signal: mut stopped, server, runtime, .. } = self;
        runtime.block_on(async {
            let (connections, mut http) = (GracefulShutdown::new(), http1::Builder::new());
            http.timer(TokioTimer::new()).header_read_timeout(IDLE).half_close(true);
            loop {
                let accepted = tokio::select! {
                    accepted = listener.accept() => accepted,
                    () = &mut stopped => break,
                };
                let Ok((stream, _)) = accepted else {
                    // Out of file descriptors, most likely: some will be free in a moment.
                    tokio::time::sleep(Duration::from_millis(50)).await;
                    continue;
                };
                let _ = stream.set_nodelay(true);
                let stream = Socket::new(stream);
                let (server, socket) = (server.clone(), stream.clone());
                let service = service_fn(move |request| {
                    let (server, socket) = (server.clone(), socket.clone());
                    async move {
                        tokio::select! {
                            biased;
                            response = server.respond(request) => Ok(response),
                            () = socket.left() => Err(io::Error::from(io::ErrorKind::ConnectionReset)),
                        }
                    }
                });
                tokio::spawn(connections.watch(http.serve_connection(TokioIo::new(stream), service)));
            }
            drop(listener);
            stderr::say("finishing the requests in flight; signal again to stop at once");
            tokio::select! {
                () = connections.shutdown() => {}
                () = tokio::time::sleep(server.limits.time.saturating_add(GRACE)) => {}
                () = signal().unwrap_or_else(|_| Box::pin(std::future::pending())) => {}
            }
        });
        drop(runtime);
        server.wait_for_workers(GRACE);
    }
}
