//! Running the library from Python: within limits, without the GIL, and until Ctrl-C.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use otf::powerset::HugePages;
use otf::{Budget, Checkpoint, Stop};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::Failure;
use crate::limits::Limits;

/// A shorter call never asks for signals. That takes the GIL, for which it may have to wait.
const UNWATCHED: Duration = Duration::from_millis(10);

/// The last argument of whatever can take long. Python passes the keywords with the limits.
pub(crate) struct Call<'py> {
    pub(crate) python: Python<'py>,
    budget: Budget,
}

impl<'py> FromPyObject<'_, 'py> for Call<'py> {
    type Error = PyErr;

    fn extract(keywords: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let limits = Limits::in_force(&*keywords.cast::<PyDict>()?)?;
        Ok(Self { python: keywords.py(), budget: limits.budget() })
    }
}

impl Call<'_> {
    /// Each call has threads of its own, if it needs any. So none is left for a `fork` to lose.
    pub(crate) fn run<T: Send>(
        &self,
        work: impl FnOnce(&mut Checkpoint) -> Result<T, Failure> + Send,
    ) -> PyResult<T> {
        let (signals, budget) = (Arc::new(Signals::new()), self.budget.clone());
        let polled = signals.clone();
        let result = self.python.detach(move || {
            work(&mut Checkpoint::new(budget).interrupted_by(move || polled.poll()))
        });
        if let Err(Failure::Stopped { stop: Stop::Memory(_), .. }) = result {
            self.python.detach(HugePages::give_back_free_pages);
        }
        // A handler's exception is raised even if the work was just finishing.
        match signals.raised.get() {
            Some(error) => Err(error.clone_ref(self.python)),
            None => Ok(result?),
        }
    }
}

struct Signals {
    started: Instant,
    is_main_thread: OnceLock<bool>,
    raised: OnceLock<PyErr>,
}

impl Signals {
    fn new() -> Self {
        Self { started: Instant::now(), is_main_thread: OnceLock::new(), raised: OnceLock::new() }
    }

    /// Runs Python's signal handlers, and says whether one has raised an exception.
    fn poll(&self) -> bool {
        if self.started.elapsed() < UNWATCHED || self.is_main_thread.get() == Some(&false) {
            return false;
        }
        let handle = |python: Python<'_>| {
            python.check_signals()?;
            if self.is_main_thread.get().is_none() {
                let threading = python.import("threading")?;
                let main = threading.call_method0("main_thread")?.getattr("ident")?;
                let _ = self.is_main_thread.set(main.eq(threading.call_method0("get_ident")?)?);
            }
            Ok(())
        };
        match Python::try_attach(handle) {
            Some(Err(error)) => self.raised.set(error).is_ok(),
            _ => false,
        }
    }
}
