//! The handle through which all work obeys limits and reports progress.
//!
//! This file only creates a [`Checkpoint`]. The parent module lists the file for each of its jobs.

use std::any::Any;
use std::fmt;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

use super::call::{CallState, LowerBound};
use super::limits::Limits;
use super::{Budget, Counts, Run, Supervisor, Task};

/// Enforces a [`Budget`] on the functions that it is passed to, and reports their progress.
///
/// Every function that can take long has a checkpoint as its last argument. At a limit, or when it
/// is cancelled, it returns a [`Stop`](crate::Stop). All work under one budget is called a *run*.
///
/// | who | wants to | calls |
/// |---|---|---|
/// | a caller | set limits, or none | [`new`](Self::new), [`unlimited`](Self::unlimited) |
/// | a caller | give one step limits of its own | [`limited`](Self::limited) |
/// | a caller | cancel the run from its own thread, as on Ctrl-C in an interpreter | [`interrupted_by`](Self::interrupted_by) |
/// | a caller | observe or cancel the run from another thread | [`watch`](Self::watch) |
/// | a caller | learn how far a call got | [`counts`](Self::counts), [`progress`](Self::progress) |
/// | a [registry](crate::Registry) author | make a long loop obey the limits | [`tick`](Self::tick), [`check`](Self::check) |
/// | a registry author | declare a large temporary buffer | [`reserve`](Self::reserve), [`hold`](Self::hold) |
/// | a registry author | spread a batch over the idle threads | [`share`](Self::share) |
/// | a registry author | do these where no checkpoint is passed in | [`helper`](Self::helper) |
///
/// The driver does the rest for a registry: it keeps the counts and the phase, applies the state
/// limit, and declares the registry's [`memory`](crate::Registry::memory). The methods for that serve
/// only the algorithms of the `otf` crates, and are hidden from these docs.
///
/// One checkpoint can serve many calls, also after one has failed, and keeps its threads from one
/// to the next. The time limit and a cancellation hold for all of them together. Counts and lower bounds are those of the
/// latest call that determinized, learned, reduced or compared.
///
/// ```
/// use otf_core::{Budget, Checkpoint, Stop};
///
/// let mut checkpoint = Checkpoint::new(Budget::new());
/// checkpoint.watch().cancel(); // from any thread
/// assert_eq!((0..1 << 20).try_for_each(|_| checkpoint.tick(1)), Err(Stop::Cancelled));
/// ```
pub struct Checkpoint {
    /// The ticks since the limits were last checked.
    pub(super) work: usize,
    pub(super) counts: Counts,
    pub(super) bound: Arc<LowerBound>,
    pub(super) call_state: CallState,
    pub(super) limits: Limits,
    pub(super) run: Arc<Run>,
    pub(super) task: Arc<Task>,
    pub(super) supervisors: Vec<Arc<dyn Supervisor>>,
    /// Whether its counts and phases are the task's. Those of a [helper](Self::helper) are not.
    pub(super) reports: bool,
    /// Whether observers see its bounds and subtasks. They see nothing that stems from a helper.
    pub(super) is_observed: bool,
    /// What a caller passes down to the code of its own crate, through any others.
    pub(super) context: Option<Arc<dyn Any + Send + Sync>>,
}

/// # Starting a run
impl Checkpoint {
    /// Starts a run, and the clock for its time limit.
    pub fn new(budget: Budget) -> Self {
        let (task, bound) = (Task::new("", None), Arc::<LowerBound>::default());
        let run = Run {
            started: Instant::now(),
            cancelled: false.into(),
            interrupt: OnceLock::new(),
            leased: 0.into(),
            unleased: 0.into(),
            resident: 0.into(),
            line: 0.into(),
            threads: OnceLock::new(),
            pools: Default::default(),
            latest_bound: Mutex::new(bound.clone()),
            tasks: Mutex::new(vec![task.clone()]),
            budget,
        };
        Self {
            work: 0,
            counts: Counts::default(),
            bound,
            call_state: CallState::Outside,
            limits: Limits::NONE.and(&run.budget, run.started, 0),
            run: Arc::new(run),
            task,
            supervisors: Vec::new(),
            reports: true,
            is_observed: true,
            context: None,
        }
    }

    /// Starts a run on one thread without limits.
    pub fn unlimited() -> Self {
        Self::new(Budget::new().threads(NonZeroUsize::MIN))
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Checkpoint").field("counts", &self.counts).finish_non_exhaustive()
    }
}

impl Checkpoint {
    /// Does some work with this [`Self::context`], which forks and helpers inherit.
    #[doc(hidden)]
    pub fn with_context<T>(
        &mut self,
        context: Arc<dyn Any + Send + Sync>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = self.context.replace(context);
        let result = work(self);
        self.context = before;
        result
    }

    /// The present context, if it has this type.
    #[doc(hidden)]
    pub fn context<C: Any>(&self) -> Option<&C> {
        self.context.as_ref()?.downcast_ref()
    }

    /// Lets observers know the line that is being read, so that they can name it if the run stops there.
    #[doc(hidden)]
    #[inline]
    pub fn reach_line(&self, line: usize) {
        self.run.line.store(line, std::sync::atomic::Ordering::Relaxed);
    }
}
