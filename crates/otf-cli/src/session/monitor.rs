//! The thread that watches a run from outside.
//!
//! The libraries stop at their own checkpoints. This thread tells them the real memory use, and
//! ends the process if they cannot: on a signal, in a read that blocks, or when memory is refused.
//! It looks more often as the memory nears its limit.

use std::sync::Arc;
use std::time::Duration;

use otf::powerset::HugePages;
use otf::{Phase, Stop};

use super::{Shared, State};
use crate::failure::Failure;
use crate::process::{destination, exhaustion, signals};

const PERIOD: Duration = Duration::from_millis(10);
/// Near the memory limit it looks more often, as if the process took this long to fill a mebibyte.
const TIME_PER_MIB: Duration = Duration::from_micros(250);
/// The pages of the program that a run loads as it goes. Counting them would make small limits fail at random.
const LATER_CODE: usize = 2 << 20;
/// How long a run may take to stop by itself.
const GRACE: Duration = Duration::from_millis(150);
/// The time and the bytes beyond its limits after which a step is ended by force, with all that would follow it.
const PATIENCE: (Duration, usize) = (Duration::from_secs(60), 512 << 20);
/// Stacks count against `ulimit -d`.
const STACK: usize = 512 << 10;

pub(super) fn start(shared: Arc<Shared>, timeout: Option<Duration>) {
    exhaustion::prepare();
    // Without the thread, the signals keep their default effect.
    if std::thread::Builder::new().stack_size(STACK).spawn(move || watch(&shared, timeout)).is_ok()
    {
        signals::catch();
    }
}

fn watch(shared: &Shared, timeout: Option<Duration>) {
    // What the process holds before its work does not count against the limit.
    let base = (resident() + LATER_CODE).min(8 << 20);
    let mut room = shared.lock().memory_limit;
    loop {
        std::thread::sleep(room.map_or(PERIOD, time_to_fill));
        let is_exhausted = exhaustion::has_happened();
        if is_exhausted {
            exhaustion::release_reserve();
        }
        // A contender that has dropped out may have left much of the heap free.
        if room == Some(0) {
            HugePages::give_back_free_pages();
        }
        let used = resident().saturating_sub(base);
        let mut state = shared.lock();
        state.watch.report_resident_memory(used);
        let (snapshot, memory) = (state.snapshot(), state.memory_limit);
        room = memory.filter(|_| !state.is_resting).map(|limit| limit.saturating_sub(used));
        let (grace, least_excess) = if state.is_patient { PATIENCE } else { (GRACE, 0) };
        let excess = |limit: usize| (limit / 12 + (2 << 20)).max(least_excess);
        // Until then the outputs are being checked, and no statistics could be written.
        let has_begun = state.algorithm.is_some()
            || snapshot.tasks[0].phase != Phase::Waiting
            || snapshot.elapsed > GRACE;
        let failure = match (signals::received(), timeout, memory) {
            _ if state.has_ended => return,
            (Some(signal), ..) => signal.into(),
            _ if is_exhausted => Failure::OutOfMemory,
            _ if state.is_resting => continue,
            (_, Some(limit), _) if snapshot.elapsed.saturating_sub(grace) > limit => {
                Stop::Time(limit).into()
            }
            (.., Some(limit)) if has_begun && used.saturating_sub(limit) > excess(limit) => {
                Stop::Memory(limit).into()
            }
            _ => {
                let State { progress, activity, .. } = &mut *state;
                progress.show(&snapshot, used, activity.as_deref());
                continue;
            }
        };
        destination::abandon();
        let status = shared.end(&mut state, Err(failure));
        signals::die_if_due();
        std::process::exit(status.code().into());
    }
}

fn time_to_fill(bytes: usize) -> Duration {
    TIME_PER_MIB.saturating_mul(u32::try_from((bytes >> 20) + 2).unwrap_or(u32::MAX)).min(PERIOD)
}

fn resident() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}
