//! Progress on standard error.

use std::io::IsTerminal;
use std::time::Duration;

use console::Term;
use otf::Snapshot;

use super::tasks;
use crate::failure::note;
use crate::wording::counted;

const REDRAW: Duration = Duration::from_millis(200);
const FIRST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

pub(super) enum Progress {
    Hidden,
    /// A table that is redrawn in place.
    Live {
        next: Duration,
        lines: usize,
    },
    /// Lines for a log, at doubling intervals.
    Plain {
        start: Duration,
        next: Duration,
    },
}

impl Progress {
    pub(super) fn new(is_quiet: bool, is_verbose: bool) -> Self {
        let is_terminal = std::io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        match (is_quiet, is_terminal, is_verbose) {
            (false, true, _) => Self::Live { next: 2 * REDRAW, lines: 0 },
            (false, false, true) => Self::Plain { start: Duration::ZERO, next: FIRST_PAUSE },
            _ => Self::Hidden,
        }
    }

    /// The same kind of display, as if the run began at `start`.
    pub(super) fn starting_at(self, start: Duration) -> Self {
        match self {
            Self::Hidden => Self::Hidden,
            Self::Live { .. } => Self::Live { next: start + 2 * REDRAW, lines: 0 },
            Self::Plain { .. } => Self::Plain { start, next: start + FIRST_PAUSE },
        }
    }

    pub(super) fn show(&mut self, snapshot: &Snapshot, memory: usize) {
        match self {
            Self::Live { next, lines } if snapshot.elapsed >= *next => {
                *next = snapshot.elapsed + REDRAW;
                let terminal = Term::buffered_stderr();
                let (height, width) = terminal.size();
                let _ = terminal.clear_last_lines(*lines);
                let table =
                    std::iter::once(heading(snapshot, memory)).chain(tasks::live_table(snapshot));
                // A line that wraps or scrolls could not be erased.
                let fitting = table.take(usize::from(height).saturating_sub(1));
                let fit = |line: String| {
                    line.chars().take(usize::from(width).saturating_sub(1)).collect::<String>()
                };
                *lines =
                    fitting.filter(|line| terminal.write_line(&fit(line.clone())).is_ok()).count();
                let _ = terminal.flush();
            }
            Self::Plain { start, next } if snapshot.elapsed >= *next => {
                *next += LONGEST_PAUSE.min(*next - *start);
                let parts =
                    std::iter::once(heading(snapshot, memory)).chain(tasks::log_entries(snapshot));
                note(Vec::from_iter(parts).join("; "));
            }
            _ => {}
        }
    }

    /// Ends the display, and returns what it was.
    pub(super) fn hide(&mut self) -> Self {
        self.erase();
        std::mem::replace(self, Self::Hidden)
    }

    /// Takes the table off the terminal until it is next drawn.
    pub(super) fn erase(&mut self) {
        if let Self::Live { lines: lines @ 1.., .. } = self {
            let _ = Term::stderr().clear_last_lines(std::mem::take(lines));
        }
    }
}

fn heading(snapshot: &Snapshot, memory: usize) -> String {
    let bound = snapshot
        .lower_bound
        .map(|states| format!(", result has at least {}", counted(states, "state")));
    format!(
        "{:.1} s, {} MiB{}",
        snapshot.elapsed.as_secs_f64(),
        memory >> 20,
        bound.unwrap_or_default()
    )
}
