//! The class `Chars`.

use otf::CharSet;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::failure::Failure;

/// A set of characters that serves as one letter, such as `Chars("[a-z]")` or `Chars(r"[^\n]")`.
#[pyclass(frozen, eq, hash, module = "otf_automata")]
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Chars(pub(crate) CharSet);

#[pymethods]
impl Chars {
    #[new]
    fn new(text: &str) -> Result<Self, Failure> {
        CharSet::parse(text).filter(|set| !set.is_empty()).map(Self).ok_or_else(|| {
            Failure::Alphabet(format!(
                r"{text:?} is no class such as [a-z_] or [^\n]; between its brackets it has characters, ranges, and escapes such as \n, \- and \xe9"
            ))
        })
    }

    /// The first and the last character of each of its ranges.
    #[getter]
    fn ranges<'py>(&self, python: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(python, self.0.ranges().map(|range| range.into_inner()))
    }

    fn __contains__(&self, character: &Bound<'_, PyAny>) -> bool {
        character.extract().is_ok_and(|own| self.0.contains(own))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __iter__<'py>(&self, python: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let all = String::from_iter(self.0.ranges().flatten());
        Ok(PyString::new(python, &all).try_iter()?.into_any())
    }

    fn __str__(&self) -> String {
        self.0.class_name()
    }

    fn __repr__(&self, python: Python<'_>) -> PyResult<String> {
        Ok(format!("Chars({})", PyString::new(python, &self.__str__()).repr()?))
    }

    fn __getnewargs__(&self) -> (String,) {
        (self.__str__(),)
    }
}
