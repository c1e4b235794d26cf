//! An open index, which answers the questions of `api` by name.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::calls::{detached, interruptible};
use super::values;
use crate::api::{Context, ExportFormat, Keywords, Spelling, by_name};
use crate::{Error, Index, Stop};

const PIECE_BYTES: usize = 64 << 10;

#[pyclass(frozen, module = "acervo._native")]
pub(super) struct OpenIndex(Index);

impl OpenIndex {
    fn context<'a>(&'a self, stop: &'a Stop) -> Context<'a> {
        Context { index: &self.0, stop, spelling: Spelling::Field, has_quotas: false }
    }
}

#[pymethods]
impl OpenIndex {
    #[new]
    fn new(py: Python<'_>, path: PathBuf) -> PyResult<OpenIndex> {
        detached(py, || Index::open(path).map(OpenIndex))
    }

    fn ask<'py>(&self, name: &str, fields: &Bound<'py, PyDict>) -> PyResult<Bound<'py, PyAny>> {
        let (py, fields) = (fields.py(), values::fields(fields)?);
        values::to_python(py, &interruptible(py, |stop| by_name::ask(name, &fields, &self.context(stop)))?)
    }

    fn keywords_against<'py>(
        &self,
        reference: &OpenIndex,
        fields: &Bound<'py, PyDict>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, fields) = (fields.py(), values::fields(fields)?);
        let answer = interruptible(py, |stop| {
            let question: Keywords = by_name::read(&fields)?;
            question.ask_against(Some(&reference.0), &self.context(stop)).map(by_name::answered)
        })?;
        values::to_python(py, &answer)
    }

    fn export(&self, name: &str, fields: &Bound<'_, PyDict>, path: PathBuf, as_csv: bool) -> PyResult<()> {
        let (py, fields) = (fields.py(), values::fields(fields)?);
        let format = if as_csv { ExportFormat::Csv } else { ExportFormat::JsonLines };
        interruptible(py, |stop| {
            let mut file = File::create(&path).map_err(Error::at(&path))?;
            let mut write = |bytes: Vec<u8>| file.write_all(&bytes).map_err(Error::at(&path));
            let rest = by_name::export(name, &fields, format, &self.context(stop), &mut |bytes| {
                stop.check()?;
                if bytes.len() < PIECE_BYTES { Ok(()) } else { write(std::mem::take(bytes)) }
            })?;
            write(rest)
        })
    }
}
