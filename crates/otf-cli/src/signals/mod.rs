//! The signals that end a run. They are caught so that the run can clean up first.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;

#[cfg(unix)]
pub(crate) use self::system::uses_descriptor;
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
