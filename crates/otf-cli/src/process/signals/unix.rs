//! Catching signals on Unix.

use std::ffi::c_int;
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::os::unix::net::UnixStream;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::Duration;

use libc::{SIGINT, SIGTERM, siginfo_t};
use rustix::process::{Resource, getrlimit};
use signal_hook::iterator::backend::SignalDelivery;
use signal_hook::iterator::exfiltrator::WithRawSiginfo;

use super::Signal;
use crate::failure::Status;
use crate::process::destination;

/// How long the ending may take. It can block for good, as on a pipe that nobody reads.
const GRACE: Duration = Duration::from_secs(2);
/// With a lower `ulimit -n`, the work itself needs the two descriptors of the socket.
const FEWEST_DESCRIPTORS: u64 = 8;
/// Stacks count against `ulimit -d`.
const STACK: usize = 256 << 10;

static FIRST: OnceLock<Signal> = OnceLock::new();
/// Set by the handler itself, so that a run that ends just then does not miss a Ctrl-C.
static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on, somebody must act on [`received`].
pub(crate) fn catch() {
    // Without the thread, the signals keep their default effect.
    if getrlimit(Resource::Nofile).current.is_none_or(|most| most >= FEWEST_DESCRIPTORS) {
        let _ = start_listening();
    }
    // A file beyond the size limit then fails like one on a full disk, and is cleaned up.
    let _ = signal_hook::flag::register(libc::SIGXFSZ, Arc::default());
}

/// The first signal that has arrived.
pub(crate) fn received() -> Option<Signal> {
    if IS_INTERRUPTED.load(Ordering::SeqCst) { Some(*FIRST.wait()) } else { FIRST.get().copied() }
}

fn start_listening() -> io::Result<()> {
    let (reader, writer) = UnixStream::pair()?;
    otf_host::destination::set_aside([reader.as_raw_fd(), writer.as_raw_fd()]);
    let delivery = SignalDelivery::with_pipe(reader, writer, WithRawSiginfo, [0; 0])?;
    let handle = delivery.handle();
    std::thread::Builder::new().stack_size(STACK).spawn(move || listen(delivery))?;
    for number in to_catch().into_iter().filter(super::ends_the_run) {
        if handle.add_signal(number).is_ok() && number == SIGINT {
            signal_hook::flag::register(number, IS_INTERRUPTED.clone())?;
        }
    }
    Ok(())
}

fn listen(mut delivery: SignalDelivery<UnixStream, WithRawSiginfo>) {
    while delivery.get_read_mut().read_exact(&mut [0]).is_ok() {
        if let Some(details) = delivery.pending().next() {
            let signal = *FIRST.get_or_init(|| signal_of(&details));
            std::thread::sleep(GRACE);
            destination::abandon();
            signal.raise_again();
            signal_hook::low_level::exit(Status::Signal(signal.number).code().into());
        }
    }
}

fn signal_of(details: &siginfo_t) -> Signal {
    let is_fatal = match details.si_signo {
        // Programs that send these two are promised an exit status.
        SIGINT => is_from_terminal(details),
        SIGTERM => false,
        _ => true,
    };
    Signal { number: details.si_signo as u8, is_fatal }
}

fn is_from_terminal(details: &siginfo_t) -> bool {
    cfg_select! {
        target_os = "linux" => { details.si_code == libc::SI_KERNEL }
        target_vendor = "apple" => { details.si_pid == 0 }
        _ => { _ = details; false }
    }
}

/// Those by which terminals, timers and batch systems end a job. Each adds to the time of a tiny one.
///
/// One that is ignored stays so, as `nohup` and a script's `&` intend. One that has a handler
/// already belongs to somebody else, such as a profiler.
#[cfg(target_os = "linux")]
fn to_catch() -> Vec<c_int> {
    use libc::*;

    let status = otf_host::machine::kernel_text("/proc/self/status");
    if status.is_empty() {
        return vec![SIGINT, SIGTERM];
    }
    let set = |key| {
        let digits = status.lines().find_map(|line| line.strip_prefix(key));
        digits.and_then(|digits| u128::from_str_radix(digits.trim(), 16).ok()).unwrap_or(0)
    };
    let taken = set("SigIgn:") | set("SigCgt:");
    let all = [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU];
    all.into_iter().filter(|number| taken >> (number - 1) & 1 == 0).collect()
}

/// Only Linux tells safe code which signals are ignored, and catching `SIGHUP` could defeat `nohup`.
#[cfg(not(target_os = "linux"))]
fn to_catch() -> Vec<c_int> {
    vec![SIGINT, SIGTERM]
}
