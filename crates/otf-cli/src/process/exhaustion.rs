//! What happens when the system refuses memory, as it does at `ulimit -d` and `ulimit -v`.
//!
//! Rust would abort. Instead the thread that was refused waits, and the monitor ends the run as at
//! any other limit.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use otf_host::machine;

use super::{destination, invocation};
use crate::failure::{MORE_MEMORY, Status};

/// Enough for the report and the statistics. It is never touched, so it costs only addresses.
const RESERVE_BYTES: usize = 1 << 20;
/// The monitor may never come: it can need a lock of the waiting thread, or be refused itself.
const PATIENCE: Duration = Duration::from_secs(2);

static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static HAS_HAPPENED: AtomicBool = AtomicBool::new(false);

/// Sets memory aside for the ending. To be called before any thread is started.
pub(crate) fn prepare() {
    // A new thread maps a stack for signals without the allocator, and panics if that is refused.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if panic.payload_as_str().is_some_and(|text| text.contains("alternative stack")) {
            wait_for_the_end();
        }
        report(panic);
    }));
    let reserve = Vec::with_capacity(if machine::is_cramped() { 0 } else { RESERVE_BYTES });
    if let Ok(mut place) = RESERVE.lock() {
        *place = reserve;
    }
}

pub(crate) fn has_happened() -> bool {
    HAS_HAPPENED.load(Ordering::Relaxed)
}

/// Makes room for the ending. Until now the reserve was kept from the threads that still work.
pub(crate) fn release_reserve() {
    if let Ok(mut reserve) = RESERVE.lock() {
        *reserve = Vec::new();
    }
}

/// The allocator calls this, so it must not allocate. A Python program has no monitor to wait for.
pub(crate) fn refused() -> ! {
    if invocation::has_begun() {
        wait_for_the_end();
    }
    let _ =
        std::io::Write::write_all(&mut std::io::stderr(), b"otf: the system refused more memory\n");
    std::process::abort()
}

fn wait_for_the_end() -> ! {
    let is_first = !HAS_HAPPENED.swap(true, Ordering::Relaxed);
    std::thread::sleep(if is_first { PATIENCE } else { 2 * PATIENCE });
    destination::abandon_without_waiting();
    for piece in ["error: the system refused more memory\nTry ", MORE_MEMORY, ".\n"] {
        // Another waiting thread may hold the lock of `stderr()`.
        #[cfg(unix)]
        let _ = rustix::io::write(std::io::stderr(), piece.as_bytes());
        #[cfg(not(unix))]
        let _ = std::io::Write::write_all(&mut std::io::stderr(), piece.as_bytes());
    }
    signal_hook::low_level::exit(Status::Limit.code().into())
}
