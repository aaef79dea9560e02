//! Progress on standard error.
//!
//! While an input is typed at a terminal, no progress is shown.

use std::io::IsTerminal;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use otf::Snapshot;

use super::tasks;
use crate::failure::note;
use crate::messages::wording::counted;

const REDRAW: Duration = Duration::from_millis(200);
const FIRST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

/// How much a command says about its run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verbosity {
    Quiet,
    Normal,
    Verbose,
}

pub(super) enum Progress {
    Hidden,
    /// A table that is redrawn in place.
    Live {
        next: Duration,
        table: Option<ProgressBar>,
    },
    /// Lines for a log, at doubling intervals.
    Plain {
        start: Duration,
        next: Duration,
    },
}

impl Progress {
    pub(super) fn new(verbosity: Verbosity) -> Self {
        let is_terminal = std::io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        match verbosity {
            Verbosity::Quiet => Self::Hidden,
            _ if is_terminal => Self::Live { next: 2 * REDRAW, table: None },
            Verbosity::Verbose => Self::Plain { start: Duration::ZERO, next: FIRST_PAUSE },
            Verbosity::Normal => Self::Hidden,
        }
    }

    /// The same kind of display, as if the run began at `start`.
    pub(super) fn starting_at(self, start: Duration) -> Self {
        match self {
            Self::Hidden => Self::Hidden,
            Self::Live { .. } => Self::Live { next: start + 2 * REDRAW, table: None },
            Self::Plain { .. } => Self::Plain { start, next: start + FIRST_PAUSE },
        }
    }

    pub(super) fn show(&mut self, snapshot: &Snapshot, memory: usize, activity: Option<&str>) {
        let heading = || std::iter::once(heading(snapshot, memory, activity));
        match self {
            Self::Live { next, table } if snapshot.elapsed >= *next => {
                *next = snapshot.elapsed + REDRAW;
                let style =
                    || ProgressStyle::with_template("{msg}").expect("the template is valid");
                let table =
                    table.get_or_insert_with(|| ProgressBar::no_length().with_style(style()));
                table.set_message(
                    Vec::from_iter(heading().chain(tasks::live_table(snapshot))).join("\n"),
                );
            }
            Self::Plain { start, next } if snapshot.elapsed >= *next => {
                *next += LONGEST_PAUSE.min(*next - *start);
                note(Vec::from_iter(heading().chain(tasks::log_entries(snapshot))).join("; "));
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
        if let Self::Live { table, .. } = self {
            table.take().inspect(ProgressBar::finish_and_clear);
        }
    }
}

fn heading(snapshot: &Snapshot, memory: usize, activity: Option<&str>) -> String {
    let bound = |states| format!(", result has at least {}", counted(states, "state"));
    let detail = activity.map(|own| format!(", at {own}")).or(snapshot.lower_bound.map(bound));
    format!(
        "{:.1} s, {} MiB{}",
        snapshot.elapsed.as_secs_f64(),
        memory >> 20,
        detail.unwrap_or_default()
    )
}
