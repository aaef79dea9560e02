//! What a run may use, and why it stopped.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::Fate;
use crate::InvalidInput;
use crate::wording::counted;

/// The limits of a run. The default has none, and uses all cores.
///
/// A [`Checkpoint`](crate::Checkpoint) enforces them:
///
/// ```
/// use std::time::Duration;
///
/// use otf_core::{Budget, Checkpoint, Stop};
///
/// let budget = Budget::new().memory(1 << 30).states(1_000_000).time(Duration::ZERO);
/// let mut checkpoint = Checkpoint::new(budget);
/// assert_eq!(checkpoint.tick(1 << 20), Err(Stop::Time(Duration::ZERO)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Budget {
    pub(super) time: Option<Duration>,
    pub(super) memory: Option<usize>,
    pub(super) states: Option<usize>,
    pub(super) threads: Option<NonZeroUsize>,
}

impl Budget {
    /// No limits, and all cores.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the wall-clock time, counted from [`Checkpoint::new`](crate::Checkpoint::new).
    pub fn time(self, limit: Duration) -> Self {
        Self { time: Some(limit), ..self }
    }

    /// Limits the bytes that the algorithms hold at one time.
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Limits the DFA states that an algorithm holds at one time.
    pub fn states(self, limit: usize) -> Self {
        Self { states: Some(limit), ..self }
    }

    /// Limits the threads that work at one time. Without the `threads` feature it is always one.
    pub fn threads(self, count: NonZeroUsize) -> Self {
        Self { threads: Some(count), ..self }
    }

    pub(super) fn thread_count(&self) -> usize {
        if !cfg!(feature = "threads") {
            return 1;
        }
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }
}

/// Why a run ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit, which this holds, has passed.
    #[error("the time limit of {0:?} was reached")]
    Time(Duration),
    /// The run needs more bytes than this limit.
    #[error("the memory limit of {} was reached", size(*.0))]
    Memory(usize),
    /// The run needs more states than this limit.
    #[error("the limit of {} was reached", counted(*.0, "state"))]
    States(usize),
    /// The automaton has more states than the simulation preorder is computed for.
    #[error(
        "{} {} too many for the quadratic simulation relation (limit: {limit})",
        counted(*states, "state"),
        if *states == 1 { "is" } else { "are" }
    )]
    SimulationSize {
        /// The size of the automaton after bisimulation.
        states: usize,
        /// The largest size allowed.
        limit: usize,
    },
    /// [`Watch::cancel`](crate::Watch::cancel) was called.
    #[error("the run was cancelled")]
    Cancelled,
    /// This part of the run was told to end, for example because another algorithm won the race.
    #[error("the task was ended by its supervisor")]
    Dismissed,
    /// The arguments were faulty.
    // No `From`: a second conversion into `Stop` would break the inference of `?` in users' closures.
    #[error(transparent)]
    Invalid(InvalidInput),
}

impl Stop {
    /// The fate of a task that met this, if it concerns only that task, so that another algorithm
    /// may still succeed.
    #[doc(hidden)]
    pub fn own_failure(self) -> Option<Fate> {
        match self {
            Self::Memory(_) => Some(Fate::MemoryLimit),
            Self::States(_) => Some(Fate::StateLimit),
            Self::SimulationSize { .. } => Some(Fate::SimulationSize),
            _ => None,
        }
    }
}

/// In MiB with two decimals, unless that would round to nothing.
fn size(bytes: usize) -> String {
    let hundredths = (bytes as f64 / 10_485.76).round();
    if hundredths == 0.0 { counted(bytes, "byte") } else { format!("{} MiB", hundredths / 100.0) }
}
