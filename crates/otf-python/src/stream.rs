//! Words and solutions, a few at a time.

use std::time::{Duration, Instant};

use otf::Checkpoint;
use pyo3::prelude::*;

use crate::call::Call;
use crate::failure::Failure;
use crate::value::Value;

/// Nobody waits longer for items that they may never take.
const PATIENCE: Duration = Duration::from_millis(2);

type Next = dyn FnMut(&mut Checkpoint) -> Result<Option<Value>, Failure> + Send + Sync;

#[pyclass(module = "otf_automata._native")]
pub(crate) struct Stream(Box<Next>);

impl Stream {
    pub(crate) fn new(
        next: impl FnMut(&mut Checkpoint) -> Result<Option<Value>, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self(Box::new(next))
    }
}

#[pymethods]
impl Stream {
    /// The next items. There are none only at the end.
    fn take(&mut self, most: usize, call: Call<'_>) -> PyResult<Vec<Value>> {
        call.run(|checkpoint| {
            let (start, mut items) = (Instant::now(), Vec::new());
            while let Some(item) = self.0(checkpoint)? {
                items.push(item);
                if items.len() >= most || start.elapsed() > PATIENCE {
                    break;
                }
            }
            Ok(items)
        })
    }
}
