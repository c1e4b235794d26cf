//! Running Rust for a Python caller: without the GIL, until Ctrl-C, also after a fork, and with exceptions for
//! errors and panics.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::{mem, ptr};

use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::api::{Failure, FailureKind};
use crate::{Error, Result, Stop};

/// That of the main thread's call, which alone hears Ctrl-C.
static INTERRUPT: LazyLock<Stop> = LazyLock::new(Stop::default);

static PROCESS: Mutex<Process> = Mutex::new(Process { main_thread: 0, is_forked: false, pool: None });

struct Process {
    main_thread: usize,
    is_forked: bool,
    /// A fork copies rayon's global pool without its threads, so a child needs a pool of its own.
    pool: Option<&'static ThreadPool>,
}

/// It is locked only with the GIL held, and so never during a fork.
fn process(_: Python<'_>) -> MutexGuard<'static, Process> {
    PROCESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What Python calls a thread's `ident`.
fn this_thread() -> usize {
    // SAFETY: it has no precondition.
    unsafe { libc::pthread_self() as usize }
}

#[pyfunction]
fn after_fork(py: Python<'_>) {
    *process(py) = Process { main_thread: this_thread(), is_forked: true, pool: None };
}

pub(super) fn prepare(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let py = module.py();
    let main_thread = py.import("threading")?.call_method0("main_thread")?.getattr("ident")?.extract()?;
    process(py).main_thread = main_thread;
    let hooks = [("after_in_child", wrap_pyfunction!(after_fork, module)?)].into_py_dict(py)?;
    py.import("os")?.call_method("register_at_fork", (), Some(&hooks)).map(drop)
}

impl Process {
    fn own_pool(&mut self) -> PyResult<Option<&'static ThreadPool>> {
        if self.is_forked && self.pool.is_none() {
            let pool = ThreadPoolBuilder::new().stack_size(8 << 20).build().map_err(std::io::Error::other)?;
            self.pool = Some(Box::leak(Box::new(pool)));
        }
        Ok(self.pool)
    }
}

/// While it lives, SIGINT cancels [`INTERRUPT`] and does not reach Python.
///
/// Python's handler only sets a flag, which a thread that is busy in Rust never reads, and handing the work to
/// another thread would cost more than a lookup. Notebooks set that handler again for each cell, so ours cannot stay.
struct Listening(libc::sigaction);

extern "C" fn on_interrupt(_: libc::c_int) {
    INTERRUPT.cancel();
}

impl Listening {
    fn begin() -> Listening {
        LazyLock::force(&INTERRUPT);
        // SAFETY: zeroes are a valid `sigaction`, and the handler does nothing but store to an atomic that exists.
        unsafe {
            let [mut ours, mut former]: [libc::sigaction; 2] = mem::zeroed();
            ours.sa_sigaction = on_interrupt as extern "C" fn(libc::c_int) as libc::sighandler_t;
            ours.sa_flags = libc::SA_RESTART | libc::SA_ONSTACK;
            libc::sigaction(libc::SIGINT, &ours, &mut former);
            Listening(former)
        }
    }
}

impl Drop for Listening {
    fn drop(&mut self) {
        // SAFETY: this is the action that the system gave back.
        unsafe { libc::sigaction(libc::SIGINT, &self.0, ptr::null_mut()) };
    }
}

/// Runs `work` without the GIL.
pub(super) fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    let pool = process(py).own_pool()?;
    let run = || match pool {
        Some(pool) => pool.install(work),
        None => work(),
    };
    match py.detach(|| catch_unwind(AssertUnwindSafe(run))) {
        Ok(outcome) => outcome.map_err(|error| exception(py, error)),
        Err(panic) => Err(raised(py, of_panic(&*panic))),
    }
}

/// As [`detached`], for work that heeds a [`Stop`]. If Python's handler of Ctrl-C raises nothing, it begins again.
pub(super) fn interruptible<T: Send>(
    py: Python<'_>,
    work: impl Fn(&Stop) -> Result<T> + Sync,
) -> PyResult<T> {
    if process(py).main_thread != this_thread() {
        return detached(py, || work(&Stop::default()));
    }
    loop {
        let mut was_interrupted = false;
        let outcome = detached(py, || {
            let listening = Listening::begin();
            let outcome = work(&INTERRUPT);
            drop(listening);
            was_interrupted = INTERRUPT.resume();
            outcome
        });
        if !was_interrupted {
            return outcome;
        }
        // SAFETY: it has no precondition.
        unsafe { libc::raise(libc::SIGINT) };
        py.check_signals()?;
    }
}

/// PyO3's own exception for a panic is one that `except Exception` does not catch.
fn of_panic(panic: &(dyn Any + Send)) -> Failure {
    let cause = panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
    let message = format!("acervo failed ({}); please report it", cause.unwrap_or("a panic"));
    Failure { kind: FailureKind::Internal, message, column: None }
}

pub(super) fn exception(py: Python<'_>, error: Error) -> PyErr {
    raised(py, Failure::for_owner(error))
}

fn raised(py: Python<'_>, Failure { kind, message, column }: Failure) -> PyErr {
    let made = py.import("acervo.errors");
    let made = made.and_then(|errors| errors.call_method1("from_failure", (message, kind.code(), column)));
    made.map_or_else(|error| error, PyErr::from_value)
}
