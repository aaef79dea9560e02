//! The signals that end a run. They are caught so that the run can clean up first.
//!
//! At a signal, `otf` removes the file that it is writing, says how far it got, and writes `--stats`. If that
//! blocks, it ends 2 seconds after the signal, or on Windows at a second signal.
//!
//! | signal | then `otf` |
//! |---|---|
//! | Ctrl-C at the terminal | dies of `SIGINT`, so that a shell loop or script around it ends too; the shell shows 130 |
//! | `SIGINT` from a program, `SIGTERM` | exits with 130 or 143 |
//! | `SIGHUP`, `SIGQUIT`, `SIGALRM`, `SIGUSR1`, `SIGUSR2`, `SIGXCPU` | dies of that signal |
//! | any other | is not caught, and may leave a file `.otf-…` behind |
//!
//! A signal that is ignored when `otf` starts stays ignored, as under `nohup` or in a script's `&` job. That
//! and the third row hold only on Linux. Elsewhere `otf` always catches `SIGINT` and `SIGTERM`, and no
//! others. Under a `ulimit -n` below 8 it catches none.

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
