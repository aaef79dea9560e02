//! The names of states, which become Python's objects only if somebody asks for them.

use otf::StateId;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

pub(crate) enum Origin {
    /// As a file has them.
    Names(Vec<String>),
    /// The states of the NFA that was determinized.
    Sets(Vec<Vec<StateId>>),
}

#[pyclass(frozen, sequence, module = "otf_automata._native")]
pub(crate) struct Labels(pub(crate) Origin);

#[pymethods]
impl Labels {
    fn __getitem__(&self, python: Python<'_>, state: usize) -> PyResult<Py<PyAny>> {
        let label = match &self.0 {
            Origin::Names(names) => names.get(state).map(|name| name.into_py_any(python)),
            Origin::Sets(sets) => sets.get(state).map(|set| numbers(set).into_py_any(python)),
        };
        label.unwrap_or_else(|| Err(PyIndexError::new_err("there is no such state")))
    }
}

pub(crate) fn numbers(states: &[StateId]) -> Vec<usize> {
    states.iter().map(|state| state.index()).collect()
}
