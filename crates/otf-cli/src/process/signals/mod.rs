//! The signals that end a run. They are caught so that the run can clean up first.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use signal_hook::consts::SIGINT;

pub(crate) use self::system::{catch, received};
use crate::failure::Failure;

#[derive(Clone, Copy)]
pub(crate) struct Signal {
    number: u8,
    /// Whether the process dies of it after cleaning up. Otherwise it only exits with its status.
    is_fatal: bool,
}

impl Signal {
    /// Ends the process if the signal is fatal.
    fn raise_again(self) {
        if self.is_fatal {
            let _ = signal_hook::low_level::emulate_default_handler(self.number.into());
        }
    }
}

impl From<Signal> for Failure {
    fn from(signal: Signal) -> Self {
        Self::Signal(signal.number)
    }
}

/// To be called when all is cleaned up. It is due even if the work was finished when the signal
/// came: a shell leaves its loop at Ctrl-C only if the command died of that.
pub(crate) fn die_if_due() {
    received().into_iter().for_each(Signal::raise_again);
}

static KEPT_INTERRUPT: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// Has Ctrl-C set this flag, and not end the run. To be called before [`catch`].
pub(crate) fn keep_interrupts() -> Arc<AtomicBool> {
    let register = || {
        let flag = Arc::default();
        let _ = signal_hook::flag::register(SIGINT, Arc::clone(&flag));
        flag
    };
    KEPT_INTERRUPT.get_or_init(register).clone()
}

fn ends_the_run(number: &std::ffi::c_int) -> bool {
    *number != SIGINT || KEPT_INTERRUPT.get().is_none()
}
