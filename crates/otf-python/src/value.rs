//! Letters, words and outputs on their way between the languages, while the GIL is released.

use otf::CharSet;
use otf::prover::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};

use crate::chars::Chars;

/// Something that Python gets.
#[derive(Clone)]
pub(crate) enum Value {
    Text(String),
    Integer(i64),
    Large(BigInt),
    Class(CharSet),
    Tuple(Vec<Value>),
}

impl Value {
    pub(crate) fn of_digits(digits: impl IntoIterator<Item = i32>) -> Self {
        Self::Tuple(digits.into_iter().map(|digit| Self::Integer(digit.into())).collect())
    }

    /// A tuple, unless it would have just one item.
    pub(crate) fn one_or_tuple(mut items: Vec<Self>) -> Self {
        if items.len() == 1 { items.remove(0) } else { Self::Tuple(items) }
    }
}

impl<'py> IntoPyObject<'py> for Value {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, python: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Text(text) => text.into_bound_py_any(python),
            Self::Integer(number) => number.into_bound_py_any(python),
            Self::Large(number) => number.into_bound_py_any(python),
            Self::Class(set) => Chars(set).into_bound_py_any(python),
            Self::Tuple(items) => Ok(PyTuple::new(python, items)?.into_any()),
        }
    }
}

/// A letter as Python gives it.
pub(crate) enum GivenLetter {
    Name(String),
    Integer(i64),
    Class(CharSet),
    Digits(Vec<i32>),
}

impl GivenLetter {
    /// As the library knows it.
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Name(name) => name.clone(),
            Self::Integer(number) => number.to_string(),
            Self::Class(set) => set.name(),
            Self::Digits(digits) => {
                format!("[{}]", Vec::from_iter(digits.iter().map(i32::to_string)).join(","))
            }
        }
    }

    pub(crate) fn characters(&self) -> Option<CharSet> {
        match self {
            Self::Class(set) => Some(set.clone()),
            Self::Name(name) => name.parse::<char>().ok().map(CharSet::from),
            _ => None,
        }
    }
}

impl FromPyObject<'_, '_> for GivenLetter {
    type Error = PyErr;

    fn extract(letter: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(text) = letter.cast::<PyString>() {
            return Ok(Self::Name(text.to_str()?.into()));
        }
        if let Ok(class) = letter.cast::<Chars>() {
            return Ok(Self::Class(class.get().0.clone()));
        }
        let found = if letter.is_instance_of::<PyTuple>() || letter.is_instance_of::<PyList>() {
            letter.extract().map(Self::Digits)
        } else {
            letter.extract().map(Self::Integer)
        };
        found.map_err(|_| match letter.is_instance_of::<PyInt>() {
            true => PyValueError::new_err("an integer that is a letter must fit into 64 bits"),
            false => PyTypeError::new_err(format!(
                "{:?} is no letter: that is a str, an int, a Chars, or a tuple of digits",
                &*letter
            )),
        })
    }
}

/// An output of a state. Files hold only numbers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, IntoPyObject)]
pub(crate) enum Output {
    Number(i32),
    Text(String),
}

impl FromPyObject<'_, '_> for Output {
    type Error = PyErr;

    fn extract(output: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(text) = output.cast::<PyString>() {
            return Ok(Self::Text(text.to_str()?.into()));
        }
        output.extract().map(Self::Number).map_err(|_| {
            let shown = &*output;
            PyTypeError::new_err(format!(
                "{shown:?} is no output: that is a str, or an int of 32 bits"
            ))
        })
    }
}
