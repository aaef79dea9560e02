//! The flags that limit a run.
//!
//! A small size without a unit gets a note, since the unit was probably forgotten.

use std::num::NonZeroUsize;
use std::time::Duration;

use otf::Budget;
use otf_host::machine::{affordable_threads, default_memory_limit};
use otf_host::quantities::{Size, count, duration, size};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// The most threads to use [default: the cores available]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Give up after this time, such as 500ms, 90s, 30m or 2h
    #[arg(long, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
    /// Give up beyond this much memory, such as 500M or 4G [default: most of what is available]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<Size>,
    /// Give up beyond this many DFA states at one time, such as 5000, 200k or 1.5M
    #[arg(long, value_name = "N", value_parser = count)]
    max_states: Option<usize>,
}

impl Limits {
    pub(crate) fn timeout(&self) -> Option<Duration> {
        self.timeout
    }

    /// The memory limit.
    pub(crate) fn memory(&self) -> Option<usize> {
        self.memory_beside(0)
    }

    /// The memory limit beside a process that may grow to `heap` bytes.
    pub(crate) fn memory_beside(&self, heap: u64) -> Option<usize> {
        self.max_memory.map(Size::bytes).or_else(|| default_memory_limit(heap))
    }

    /// A note on a limit that is probably not what was meant.
    pub(crate) fn doubt(&self) -> Option<String> {
        self.max_memory?.doubt("--max-memory")
    }

    /// `None` leaves the choice to the library.
    fn threads(&self) -> Option<NonZeroUsize> {
        let Some(most) = affordable_threads() else { return self.threads };
        let wanted = self.threads.or_else(|| std::thread::available_parallelism().ok());
        wanted.map(|wanted| wanted.min(most))
    }

    /// Like [`Self::budget`], for many steps. It counts the cores once, which takes longer than a small step.
    pub(crate) fn lasting_budget(&self, memory: Option<usize>) -> Budget {
        let threads = self.threads().or_else(|| std::thread::available_parallelism().ok());
        threads.into_iter().fold(self.budget(memory), Budget::threads)
    }

    /// `memory` is the result of [`Self::memory`].
    pub(crate) fn budget(&self, memory: Option<usize>) -> Budget {
        let budget = self.threads().into_iter().fold(Budget::new(), Budget::threads);
        let budget = self.timeout.into_iter().fold(budget, Budget::time);
        let budget = self.max_states.into_iter().fold(budget, Budget::states);
        memory.into_iter().fold(budget, Budget::memory)
    }
}
