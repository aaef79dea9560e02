//! The thread that watches a run from outside.
//!
//! The libraries stop at their own checkpoints. This thread tells them the real memory use, and
//! ends the process if they cannot: on a signal, or in a read that blocks.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use otf::Stop;
use otf::powerset::HugePages;
use signal_hook::consts::signal;

use super::Shared;
use crate::destination;
use crate::failure::Failure;

const PERIOD: Duration = Duration::from_millis(10);
/// Near the memory limit it looks more often, as if the process took this long to fill a mebibyte.
const TIME_PER_MIB: Duration = Duration::from_micros(250);
/// The pages of the program that a run loads as it goes. Counting them would make small limits fail at random.
const LATER_CODE: usize = 2 << 20;
/// How long a run may take to stop by itself.
const GRACE: Duration = Duration::from_millis(150);

pub(super) fn start(shared: Arc<Shared>, timeout: Option<Duration>) {
    let received = shared.signal.clone();
    let is_ending = Arc::new(AtomicBool::new(false));
    let watcher = {
        let (received, is_ending) = (received.clone(), is_ending.clone());
        move || {
            // What the process holds before its work does not count against the limit.
            let base = (resident() + LATER_CODE).min(8 << 20);
            let mut room = shared.lock().memory_limit;
            loop {
                std::thread::sleep(room.map_or(PERIOD, time_to_fill));
                // A contender that has dropped out may have left much of the heap free.
                if room == Some(0) {
                    HugePages::give_back_free_pages();
                }
                let used = resident().saturating_sub(base);
                let mut state = shared.lock();
                state.watch.report_resident_memory(used);
                let (snapshot, memory) = (state.snapshot(), state.memory_limit);
                room = memory.filter(|_| !state.is_resting).map(|limit| limit.saturating_sub(used));
                let failure = match (received.load(Ordering::Relaxed), timeout, memory) {
                    _ if state.has_ended => return,
                    (number @ 1.., ..) => Failure::Signal(number as u8),
                    _ if state.is_resting => continue,
                    (_, Some(limit), _) if snapshot.elapsed.saturating_sub(GRACE) > limit => {
                        Stop::Time(limit).into()
                    }
                    (.., Some(limit)) if used.saturating_sub(limit) > limit / 12 + (2 << 20) => {
                        Stop::Memory(limit).into()
                    }
                    _ => {
                        state.progress.show(&snapshot, used);
                        continue;
                    }
                };
                destination::abandon();
                is_ending.store(true, Ordering::Relaxed);
                std::process::exit(shared.end(&mut state, Err(failure)).code().into());
            }
        }
    };
    // Without the thread, the signals keep their default effect.
    if std::thread::Builder::new().spawn(watcher).is_ok() {
        for number in [signal::SIGINT, signal::SIGTERM] {
            // If even the ending blocks, as on a full pipe, a second signal ends the process at once.
            let _ = signal_hook::flag::register_conditional_shutdown(
                number,
                128 + number,
                is_ending.clone(),
            );
            let _ = signal_hook::flag::register_usize(number, received.clone(), number as usize);
        }
    }
    // A file beyond the size limit then fails like one on a full disk, and is cleaned up.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal::SIGXFSZ, Arc::default());
}

fn time_to_fill(bytes: usize) -> Duration {
    TIME_PER_MIB.saturating_mul(u32::try_from((bytes >> 20) + 2).unwrap_or(u32::MAX)).min(PERIOD)
}

fn resident() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}
