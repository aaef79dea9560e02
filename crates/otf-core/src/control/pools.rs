//! The threads of a run. They start when a job first needs them, and end with the run.

/// More threads than this for each core would only spin and wait for each other.
#[cfg(feature = "threads")]
const THREADS_PER_CORE: usize = 4;

/// The thread pools that no job is using.
///
/// A job has a pool to itself, because a supervisor may pause a thread in the middle of its work.
/// In a shared pool, other jobs would queue behind that thread. There are as many pools as jobs have
/// run in parallel at one time, which mostly is one.
#[derive(Debug, Default)]
pub(super) struct Pools {
    #[cfg(feature = "threads")]
    unused: std::sync::Mutex<Vec<rayon_core::ThreadPool>>,
    #[cfg(feature = "threads")]
    largest: std::sync::OnceLock<usize>,
}

impl Pools {
    /// Runs `own` on this thread and each of `others` on a thread of its own, and waits for all.
    /// Those for which the system has no threads or cores are dropped first. None of them may panic.
    #[cfg(feature = "threads")]
    pub(super) fn run(&self, mut others: Vec<impl FnOnce() + Send>, own: impl FnOnce()) {
        if others.len() > THREADS_PER_CORE {
            let cores = || std::thread::available_parallelism().map_or(usize::MAX, usize::from);
            others.truncate(*self.largest.get_or_init(|| cores().saturating_mul(THREADS_PER_CORE)));
        }
        let Some(pool) = self.take(others.len()) else {
            drop(others);
            return own();
        };
        pool.in_place_scope(|scope| {
            others.into_iter().for_each(|other| scope.spawn(|_| other()));
            own();
        });
        super::lock(&self.unused).push(pool);
    }

    #[cfg(not(feature = "threads"))]
    pub(super) fn run(&self, others: Vec<impl FnOnce() + Send>, own: impl FnOnce()) {
        drop(others);
        own();
    }

    /// See [`Checkpoint::broadcast`](super::Checkpoint::broadcast).
    #[cfg(feature = "threads")]
    pub(super) fn broadcast(&self, others: usize, job: impl Fn() + Sync) -> bool {
        let Some(pool) = self.take(others) else { return false };
        pool.in_place_scope(|scope| {
            scope.spawn_broadcast(|_, thread| _ = (thread.index() < others).then(&job));
            job();
        });
        super::lock(&self.unused).push(pool);
        true
    }

    #[cfg(not(feature = "threads"))]
    pub(super) fn broadcast(&self, _others: usize, _job: impl Fn() + Sync) -> bool {
        false
    }

    /// The smallest pool with enough threads, or else a new one in place of the largest.
    #[cfg(feature = "threads")]
    fn take(&self, threads: usize) -> Option<rayon_core::ThreadPool> {
        let mut unused = super::lock(&self.unused);
        unused.sort_by_key(rayon_core::ThreadPool::current_num_threads);
        if let Some(at) = unused.iter().position(|pool| pool.current_num_threads() >= threads) {
            return Some(unused.remove(at));
        }
        unused.pop();
        drop(unused);
        // Rounding up keeps a growing job from replacing its pool in every round.
        rayon_core::ThreadPoolBuilder::new().num_threads(threads.next_power_of_two()).build().ok()
    }
}
