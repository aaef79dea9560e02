//! Running the library from Python: within limits, without the GIL, and until Ctrl-C.
//!
//! The library looks at its limits often, but not in a pass that only copies an automaton, nor while it
//! frees gigabytes. So large work goes to a *worker*, a thread that the caller can leave behind to end
//! by itself. Small work starts no thread. No pool outlives a call, so a `fork` has none to lose.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use otf::powerset::HugePages;
use otf::{Budget, Checkpoint, Stop, Watch};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::automaton::{Automaton, Shared};
use crate::failure::Failure;
use crate::limits::Limits;

/// Work that is not done after so many ticks, about a millisecond, begins again on a worker.
const TRIAL_TICKS: usize = 1 << 19;
/// The time between two looks at Python's signals, each of which takes the GIL.
const POLLING_PERIOD: Duration = Duration::from_millis(20);
/// How long a worker may take to stop before it is left behind.
const GRACE: Duration = Duration::from_millis(60);
/// That of a main thread, on which the command reads deeply nested inputs.
const STACK_BYTES: usize = 8 << 20;

/// How much there is to work on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Input {
    Small,
    /// Or unknown.
    Large,
}

impl Input {
    /// `size` counts states and moves, or bytes.
    pub(crate) fn of_size(size: usize) -> Self {
        if size <= 20_000 { Self::Small } else { Self::Large }
    }
}

/// The last argument of whatever can take long. Python passes the keywords with the limits.
pub(crate) struct Call<'py> {
    pub(crate) python: Python<'py>,
    budget: Budget,
    timeout: Option<Duration>,
    reports_lower_bound: bool,
}

impl<'py> FromPyObject<'_, 'py> for Call<'py> {
    type Error = PyErr;

    fn extract(keywords: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let limits = Limits::in_force(&*keywords.cast::<PyDict>()?)?;
        let (budget, timeout) = (limits.budget(), limits.timeout);
        Ok(Self { python: keywords.py(), budget, timeout, reports_lower_bound: false })
    }
}

impl Call<'_> {
    /// For a call whose result is the DFA that the library's lower bound is about.
    pub(crate) fn reporting_lower_bound(self) -> Self {
        Self { reports_lower_bound: true, ..self }
    }

    /// [`Self::run`] on automata.
    pub(crate) fn on<const N: usize, T: Send + 'static>(
        &self,
        automata: [Shared; N],
        work: impl Fn([&Automaton; N], &mut Checkpoint) -> Result<T, Failure> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let input = Input::of_size(automata.iter().map(|own| own.get().size()).sum());
        self.run(input, move |checkpoint| work(automata.each_ref().map(Shared::get), checkpoint))
    }

    /// Does work that may be given up and begun again.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        input: Input,
        work: impl Fn(&mut Checkpoint) -> Result<T, Failure> + Send + Sync + 'static,
    ) -> PyResult<T> {
        match (input == Input::Small).then(|| self.trial(&work)).flatten() {
            Some(result) => Ok(result?),
            None => self.on_worker(work),
        }
    }

    /// Does work that cannot be begun again, and that is small if its input is.
    pub(crate) fn once<T: Send + 'static>(
        &self,
        input: Input,
        work: impl FnOnce(&mut Checkpoint) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        if input == Input::Small { self.here(work) } else { self.on_worker(work) }
    }

    /// Does work on this thread, or gives `None` if it turns out not to be small.
    pub(crate) fn trial<T: Send>(
        &self,
        work: impl FnOnce(&mut Checkpoint) -> Result<T, Failure> + Send,
    ) -> Option<Result<T, Failure>> {
        let (checkpoint, mut result) = (Checkpoint::new(self.budget.clone()), None);
        let watch = checkpoint.watch();
        let job = |task: &mut Checkpoint| {
            result = Some(work(task));
            Ok(())
        };
        let _ = self
            .python
            .detach(|| otf_race::attempt(checkpoint, |so_far| so_far.work < TRIAL_TICKS, job));
        match result? {
            Err(Failure::Stopped { stop: Stop::Dismissed, .. }) => None,
            result => Some(result.map_err(|failure| self.with_lower_bound(failure, &watch))),
        }
    }

    /// Does work on this thread, however long. It must tick all along, and hold little.
    pub(crate) fn here<T: Send>(
        &self,
        work: impl FnOnce(&mut Checkpoint) -> Result<T, Failure> + Send,
    ) -> PyResult<T> {
        let (start, raised) = (Instant::now(), Arc::new(OnceLock::new()));
        let polled = raised.clone();
        let mut checkpoint = Checkpoint::new(self.budget.clone()).interrupted_by(move || {
            let handle = || Python::try_attach(|python| python.check_signals().err()).flatten();
            start.elapsed() > POLLING_PERIOD
                && handle().is_some_and(|error| polled.set(error).is_ok())
        });
        let result = self.python.detach(move || work(&mut checkpoint));
        // A handler's exception is raised even if the work was just finishing.
        raised.get().map_or_else(|| Ok(result?), |error: &PyErr| Err(error.clone_ref(self.python)))
    }

    fn on_worker<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Checkpoint) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let (start, mut checkpoint) = (Instant::now(), Checkpoint::new(self.budget.clone()));
        let (watch, (sender, mut receiver)) = (checkpoint.watch(), mpsc::channel());
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let result = work(&mut checkpoint);
            drop(checkpoint);
            if let Err(Failure::Stopped { .. }) = result {
                HugePages::give_back_free_pages();
            }
            let _ = sender.send(result);
        })?;
        let mut wait = |time| {
            let receiver = &mut receiver;
            self.python.detach(move || receiver.recv_timeout(time))
        };
        let result = loop {
            match wait(POLLING_PERIOD) {
                Ok(result) => break result,
                Err(RecvTimeoutError::Disconnected) => {
                    std::panic::resume_unwind(worker.join().expect_err("it has sent nothing"))
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Err(error) = self.python.check_signals() {
                watch.cancel();
                let _ = wait(GRACE);
                return Err(error);
            }
            if let Some(timeout) =
                self.timeout.filter(|&own| start.elapsed() > own.saturating_add(GRACE))
            {
                break Err(Stop::Time(timeout).into());
            }
        };
        Ok(result.map_err(|failure| self.with_lower_bound(failure, &watch))?)
    }

    fn with_lower_bound(&self, mut failure: Failure, watch: &Watch) -> Failure {
        if let (Failure::Stopped { lower_bound, .. }, true) =
            (&mut failure, self.reports_lower_bound)
        {
            *lower_bound = watch.snapshot().lower_bound;
        }
        failure
    }
}
