//! The file that is being written. It is global so that a run that is cut short can remove it.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, ThreadId};

use tempfile::TempPath;

static UNFINISHED: Mutex<Option<TempPath>> = Mutex::new(None);
/// The thread that is ending the process. No other may begin or complete a file any more.
static ENDING: OnceLock<ThreadId> = OnceLock::new();

/// The run is not cut short while this is held.
pub(super) fn unfinished() -> MutexGuard<'static, Option<TempPath>> {
    loop {
        let guard = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
        if ENDING.get().is_none_or(|&ending| ending == thread::current().id()) {
            return guard;
        }
        drop(guard);
        thread::park();
    }
}

/// Removes the file that is being written. The calling thread must then end the process.
pub(crate) fn abandon() {
    ENDING.get_or_init(|| thread::current().id());
    *UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner) = None;
}

/// Like [`abandon`], for a thread that may itself hold the lock.
pub(crate) fn abandon_without_waiting() {
    if let Ok(mut guard) = UNFINISHED.try_lock() {
        *guard = None;
    }
}
