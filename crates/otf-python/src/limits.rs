//! The keywords `timeout`, `max_memory`, `max_states` and `threads`.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::{Duration, SystemTime};

use otf::Budget;
use otf_host::{machine, quantities};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict};

#[derive(Default)]
pub(crate) struct Limits {
    pub(crate) timeout: Option<Duration>,
    max_memory: Option<usize>,
    max_states: Option<usize>,
    threads: Option<NonZeroUsize>,
}

#[pyfunction]
pub(crate) fn check_limits(limits: &Bound<'_, PyDict>) -> PyResult<()> {
    Limits::default().changed_by(limits).map(drop)
}

impl Limits {
    /// Those of the enclosing `with limits(...)`, but for the keywords of the call.
    pub(crate) fn in_force(keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        static ENCLOSING: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let python = keywords.py();
        let variable = ENCLOSING.import(python, "otf_automata._limits", "ENCLOSING")?;
        let enclosing = variable.call_method1(intern!(python, "get"), (python.None(),))?;
        let outer = match enclosing.cast::<PyDict>() {
            Ok(enclosing) => Self::default().changed_by(enclosing)?,
            Err(_) => Self::default(),
        };
        outer.changed_by(keywords)
    }

    fn changed_by(mut self, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        for (name, value) in keywords {
            let name = name.extract::<&str>()?;
            let keyword = Keyword { name, value: &value };
            match name {
                "timeout" => self.timeout = keyword.duration()?,
                "max_memory" => self.max_memory = keyword.size()?,
                "max_states" => self.max_states = keyword.count()?,
                "threads" => self.threads = keyword.threads()?,
                _ => {
                    return Err(PyTypeError::new_err(format!(
                        "unexpected keyword argument '{name}'; the limits are timeout, max_memory, max_states and threads"
                    )));
                }
            }
        }
        Ok(self)
    }

    pub(crate) fn budget(&self) -> Budget {
        let (memory, cores) = machine_defaults();
        let threads = self.threads.map_or(cores, |wanted| wanted.min(cores));
        let budget = Budget::new().threads(threads).memory(self.max_memory.unwrap_or(memory));
        let budget = self.timeout.into_iter().fold(budget, Budget::time);
        self.max_states.into_iter().fold(budget, Budget::states)
    }
}

/// The default memory limit, and the threads that can work. Asking the system takes longer than a
/// small call, so an answer serves for a second. There is no lock, which a `fork` could leave locked.
fn machine_defaults() -> (usize, NonZeroUsize) {
    static SECOND: AtomicU64 = AtomicU64::new(u64::MAX);
    static MEMORY: AtomicUsize = AtomicUsize::new(0);
    static CORES: AtomicUsize = AtomicUsize::new(0);
    let second = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    if SECOND.load(Ordering::Acquire) != second {
        let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        let cores = machine::affordable_threads().map_or(cores, |most| most.min(cores));
        MEMORY.store(machine::default_memory_limit(0).unwrap_or(usize::MAX), Ordering::Relaxed);
        CORES.store(cores.get(), Ordering::Relaxed);
        SECOND.store(second, Ordering::Release);
    }
    let cores = NonZeroUsize::new(CORES.load(Ordering::Relaxed)).unwrap_or(NonZeroUsize::MIN);
    (MEMORY.load(Ordering::Relaxed), cores)
}

/// A keyword whose value is `None`, a number, or a text with a unit.
pub(crate) struct Keyword<'a, 'py> {
    pub(crate) name: &'a str,
    pub(crate) value: &'a Bound<'py, PyAny>,
}

impl Keyword<'_, '_> {
    fn duration(&self) -> PyResult<Option<Duration>> {
        if let Ok(duration) = self.value.extract() {
            return Ok(Some(duration));
        }
        let seconds = |number| Duration::try_from_secs_f64(number).unwrap_or(Duration::MAX);
        self.quantity("seconds, or a text such as '10m'", seconds, quantities::duration)
    }

    pub(crate) fn size(&self) -> PyResult<Option<usize>> {
        let parse = |text: &str| quantities::size(text).map(quantities::Size::bytes);
        self.quantity("bytes, or a text such as '2G'", |number| number as usize, parse)
    }

    fn count(&self) -> PyResult<Option<usize>> {
        self.quantity("a number", |number| number as usize, quantities::count)
    }

    fn threads(&self) -> PyResult<Option<NonZeroUsize>> {
        let refusal = || PyValueError::new_err("threads must be at least 1");
        self.count()?.map(|count| NonZeroUsize::new(count).ok_or_else(refusal)).transpose()
    }

    fn quantity<T>(
        &self,
        expected: &str,
        of_number: impl Fn(f64) -> T,
        of_text: impl Fn(&str) -> Result<T, &'static str>,
    ) -> PyResult<Option<T>> {
        let Self { name, value } = self;
        if value.is_none() {
            return Ok(None);
        }
        if let Ok(text) = value.extract::<&str>() {
            let refusal = |cause| PyValueError::new_err(format!("{name}={text:?}: {cause}"));
            return of_text(text).map(Some).map_err(refusal);
        }
        match value.extract::<f64>().ok().filter(|_| !value.is_instance_of::<PyBool>()) {
            Some(number) if number >= 0.0 => Ok(Some(of_number(number))),
            Some(_) => Err(PyValueError::new_err(format!("{name} must be 0 or more, not {value}"))),
            None => Err(PyTypeError::new_err(format!("{name} takes {expected}, not {value:?}"))),
        }
    }
}
