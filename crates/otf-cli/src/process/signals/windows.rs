//! Catching signals where nothing is known about them but their number.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::Signal;

/// The number of the signal that has arrived, or 0.
static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From now on, somebody must act on [`received`].
pub(crate) fn catch() {
    let is_ending = Arc::new(AtomicBool::new(false));
    for number in [SIGINT, SIGTERM].into_iter().filter(super::ends_the_run) {
        // If even the ending blocks, as on a full pipe, a second signal ends the process at once.
        let _ = flag::register_conditional_shutdown(number, 128 + number, is_ending.clone());
        let _ = flag::register(number, is_ending.clone());
        let _ = flag::register_usize(number, RECEIVED.clone(), number as usize);
    }
}

pub(crate) fn received() -> Option<Signal> {
    let number = RECEIVED.load(Ordering::Relaxed) as u8;
    (number != 0).then_some(Signal { number, is_fatal: false })
}
