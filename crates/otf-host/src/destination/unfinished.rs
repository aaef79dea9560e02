//! The files that are being written. They are global so that a run that is cut short can remove them.

use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, ThreadId};

use tempfile::TempPath;

/// A thread writes one file at a time.
type Files = Vec<(ThreadId, TempPath)>;

static UNFINISHED: Mutex<Files> = Mutex::new(Vec::new());
/// The thread that is ending the process. No other may begin or complete a file any more.
static ENDING: OnceLock<ThreadId> = OnceLock::new();

/// This thread's file. The run is not cut short while this is held.
pub(super) struct Unfinished {
    own: Option<TempPath>,
    others: MutexGuard<'static, Files>,
}

impl Deref for Unfinished {
    type Target = Option<TempPath>;

    fn deref(&self) -> &Self::Target {
        &self.own
    }
}

impl DerefMut for Unfinished {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.own
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        self.others.extend(self.own.take().map(|name| (thread::current().id(), name)));
    }
}

pub(super) fn unfinished() -> Unfinished {
    let this = thread::current().id();
    loop {
        let mut files = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
        if ENDING.get().is_none_or(|&ending| ending == this) {
            let own = files.iter().position(|&(writer, _)| writer == this);
            return Unfinished { own: own.map(|at| files.swap_remove(at).1), others: files };
        }
        drop(files);
        thread::park();
    }
}

/// Removes the files that are being written. The calling thread must then end the process.
pub fn abandon() {
    ENDING.get_or_init(|| thread::current().id());
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).clear();
}

/// Like [`abandon`], for a thread that may itself hold the lock.
pub fn abandon_without_waiting() {
    if let Ok(mut files) = UNFINISHED.try_lock() {
        files.clear();
    }
}
