//! How does Python ask? `acervo._native`, the wheel's one binary. `tools/acervo` makes it pleasant, and
//! `_native.pyi` there describes it.

mod annotator;
mod calls;
mod index;
mod values;

use std::ffi::OsString;
use std::io::Write;

use pyo3::prelude::*;

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = crate::cli::run_with(std::iter::once("acervo".into()).chain(arguments));
        // Python's exit does not flush Rust's buffer.
        let _ = std::io::stdout().flush();
        status
    })
}

#[pyfunction]
fn clean(text: &str) -> String {
    crate::input::clean(text).into()
}

/// No input is known to cause a panic, so the tests of what becomes of one call this.
#[pyfunction]
fn panic(py: Python<'_>) -> PyResult<()> {
    calls::interruptible(py, |_| rayon::join(|| Ok(()), || panic!("on request")).0)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    calls::prepare(module)?;
    module.add_class::<index::OpenIndex>()?;
    module.add_class::<annotator::Annotator>()?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add_function(wrap_pyfunction!(clean, module)?)?;
    module.add_function(wrap_pyfunction!(panic, module)?)
}
