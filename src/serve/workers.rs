//! The threads that answer, so that no request ever queues behind another.
//!
//! Searches spread over the rayon pool that they run in, and one shared pool would make a quick search
//! wait for a slow one. So each request has a pool to itself: the one with a thread a core if that is
//! free, and otherwise one of a single thread. The system then shares the cores fairly.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};
use tokio::sync::oneshot;

use super::error::{Code, HttpError};

/// As much as the command line's main thread has.
const STACK_BYTES: usize = 8 << 20;

#[derive(Default)]
struct Idle {
    /// The wide pool, if it is here, comes last.
    pools: Vec<Arc<ThreadPool>>,
    is_wide_made: bool,
}

#[derive(Default)]
pub(super) struct Workers(Arc<Mutex<Idle>>);

/// Turns a panic into a failure, so that it costs one request and not the server.
pub(super) fn catch_panic<T>(work: impl FnOnce() -> Result<T, HttpError>) -> Result<T, HttpError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(internal_error()))
}

pub(super) fn internal_error() -> HttpError {
    HttpError::new(Code::Internal, "acervo failed on this request; please report it with the server's log")
}

impl Workers {
    fn take(&self) -> Result<Arc<ThreadPool>, HttpError> {
        let mut idle = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(pool) = idle.pools.pop() {
            return Ok(pool);
        }
        // Rayon takes 0 for a thread a core.
        let threads = usize::from(std::mem::replace(&mut idle.is_wide_made, true));
        drop(idle);
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
        pool.map(Arc::new).map_err(|error| HttpError::new(Code::Busy, format!("{error}; try again shortly")))
    }

    /// Starts `work` at once. It runs to its end even if the future is dropped.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, HttpError> + Send + 'static,
    ) -> Result<T, HttpError> {
        self.start(work)?.await.unwrap_or_else(|_| Err(internal_error()))
    }

    pub fn start<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, HttpError> + Send + 'static,
    ) -> Result<oneshot::Receiver<Result<T, HttpError>>, HttpError> {
        let (pool, idle, (sender, receiver)) = (self.take()?, self.0.clone(), oneshot::channel());
        pool.clone().spawn(move || {
            let outcome = catch_panic(work);
            let mut idle = idle.lock().unwrap_or_else(PoisonError::into_inner);
            let at =
                idle.pools.partition_point(|other| other.current_num_threads() <= pool.current_num_threads());
            idle.pools.insert(at, pool);
            drop(idle);
            let _ = sender.send(outcome);
        });
        Ok(receiver)
    }
}
