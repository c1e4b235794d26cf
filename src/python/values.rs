//! Between Python's plain values and JSON's.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString};
use serde_json::{Map, Value};

use super::calls::exception;
use crate::Error;

/// A question's fields are plain values, or lists of them.
pub(super) fn fields(given: &Bound<'_, PyDict>) -> PyResult<Value> {
    let mut fields = Map::with_capacity(given.len());
    for (name, value) in given {
        let name: String = name.extract()?;
        let value = match value.cast::<PyList>() {
            Ok(items) => items.iter().map(|item| scalar(&item)).collect(),
            Err(_) => scalar(&value),
        };
        let wrong = |error: PyErr| Error::Usage(format!("{name}: {}", error.value(given.py())));
        let value = value.map_err(|error| exception(given.py(), wrong(error)))?;
        fields.insert(name, value);
    }
    Ok(Value::Object(fields))
}

fn scalar(value: &Bound<'_, PyAny>) -> PyResult<Value> {
    Ok(if let Ok(text) = value.cast::<PyString>() {
        text.to_str()?.into()
    } else if let Ok(truth) = value.cast::<PyBool>() {
        truth.is_true().into()
    } else if value.is_instance_of::<PyInt>() {
        value.extract::<u64>().map(Value::from).or_else(|_| value.extract::<i64>().map(Value::from))?
    } else if let Ok(real) = value.cast::<PyFloat>() {
        real.value().into()
    } else {
        let kind = value.get_type().name()?;
        return Err(PyTypeError::new_err(format!("expected a string or a number, and got a {kind}")));
    })
}

pub(super) fn to_python<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::Null => Ok(py.None().into_bound(py)),
        Value::Bool(truth) => truth.into_bound_py_any(py),
        Value::Number(number) => match (number.as_u64(), number.as_i64()) {
            (Some(whole), _) => whole.into_bound_py_any(py),
            (_, Some(negative)) => negative.into_bound_py_any(py),
            _ => number.as_f64().into_bound_py_any(py),
        },
        Value::String(text) => text.into_bound_py_any(py),
        Value::Array(items) => {
            let list = PyList::empty(py);
            items.iter().try_for_each(|item| list.append(to_python(py, item)?))?;
            Ok(list.into_any())
        }
        Value::Object(fields) => {
            let dict = PyDict::new(py);
            for (name, value) in fields {
                dict.set_item(PyString::intern(py, name), to_python(py, value)?)?;
            }
            Ok(dict.into_any())
        }
    }
}
