//! Words and solutions, a few at a time.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use otf::Checkpoint;
use pyo3::prelude::*;

use crate::call::{Call, Input};
use crate::failure::Failure;
use crate::value::Value;

/// Nobody waits longer for items that they may never take.
const PATIENCE: Duration = Duration::from_millis(2);

type Next = dyn FnMut(&mut Checkpoint) -> Result<Option<Value>, Failure> + Send;

#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Stream {
    input: Input,
    /// `_streams.py` never calls it from two threads at once, nor after an error.
    next: Arc<Mutex<Next>>,
}

impl Stream {
    pub(crate) fn new(
        input: Input,
        next: impl FnMut(&mut Checkpoint) -> Result<Option<Value>, Failure> + Send + 'static,
    ) -> Self {
        Self { input, next: Arc::new(Mutex::new(next)) }
    }
}

#[pymethods]
impl Stream {
    /// The next items. There are none only at the end.
    fn take(&self, most: usize, call: Call<'_>) -> PyResult<Vec<Value>> {
        let next = self.next.clone();
        call.once(self.input, move |checkpoint| {
            let mut next = next.lock().unwrap_or_else(PoisonError::into_inner);
            let (start, mut items) = (Instant::now(), Vec::new());
            while let Some(item) = next(checkpoint)? {
                items.push(item);
                if items.len() >= most || start.elapsed() > PATIENCE {
                    break;
                }
            }
            Ok(items)
        })
    }
}
