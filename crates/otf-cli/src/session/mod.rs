//! A command's run: its limits, its progress display, its signals, and how it ends.

mod display;
mod explain;
mod limits;
mod monitor;
mod reading;
mod stats;
mod steps;
mod tasks;

use std::collections::HashSet;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use otf::formats::BitReading;
use otf::{Algorithm, Checkpoint, Snapshot, Stats, Watch};

use self::display::{Progress, Verbosity};
use self::limits::Limits;
pub(crate) use self::reading::Blame;
use self::reading::Reading;
use self::stats::Report;
pub(crate) use self::steps::Console;
use crate::failure::{Failure, Status, note};
use crate::process::signals;

#[derive(clap::Args, Default)]
#[group(skip)]
pub(crate) struct RunFlags {
    /// Print no progress and no summary
    #[arg(short, long, help_heading = "Reporting")]
    quiet: bool,
    /// Print occasional progress lines where there is no terminal for a live display
    #[arg(short, long, conflicts_with = "quiet", help_heading = "Reporting")]
    verbose: bool,
    #[command(flatten)]
    limits: Limits,
}

impl RunFlags {
    pub(crate) fn with_verbosity(verbose: bool) -> Self {
        Self { verbose, ..Self::default() }
    }

    fn verbosity(&self) -> Verbosity {
        match (self.quiet, self.verbose) {
            (true, _) => Verbosity::Quiet,
            (_, true) => Verbosity::Verbose,
            _ => Verbosity::Normal,
        }
    }

    pub(crate) fn is_quiet(&self) -> bool {
        self.quiet
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }
}

pub(crate) struct Session {
    /// What the letters of an automaton over bits become. Only a command that can take single bits changes it.
    pub(crate) bits: BitReading,
    pub(crate) checkpoint: Checkpoint,
    verbosity: Verbosity,
    /// The notes that were printed.
    notes: HashSet<String>,
    shared: Arc<Shared>,
}

/// What the monitor thread needs to end the run by itself.
struct Shared {
    state: Mutex<State>,
}

struct State {
    watch: Watch,
    memory_limit: Option<usize>,
    /// Whether a command of many steps is between two of them, when no limit applies.
    is_resting: bool,
    /// Whether all further steps are cancelled.
    is_cancelled: bool,
    progress: Progress,
    algorithm: Option<Algorithm>,
    stats_path: Option<PathBuf>,
    report: Option<Report>,
    has_ended: bool,
    /// Whether the run's lower bound is one for the command's result.
    is_bound_valid: bool,
    /// Whether the DFA is written, and only its certificate is left.
    is_certifying: bool,
    reading: Option<Reading>,
    /// Advice for the case of a limit.
    tip: Option<String>,
    /// What the step is working on, in the user's terms.
    activity: Option<String>,
    /// Whether more steps follow one that fails. The monitor then gives it longer to stop by itself.
    is_patient: bool,
    /// Reports a failure that ends the run within a step.
    last_words: Option<LastWords>,
}

type LastWords = Box<dyn FnOnce(&Failure) + Send>;

/// Does a command's work, and reports its failure if it has one.
pub(crate) fn run(
    flags: &RunFlags,
    work: impl FnOnce(&mut Session) -> Result<Status, Failure>,
) -> Status {
    let memory = flags.limits.memory();
    let checkpoint = Checkpoint::new(flags.limits.budget(memory));
    let progress = Progress::new(flags.verbosity());
    let state = State {
        watch: checkpoint.watch(),
        memory_limit: memory,
        is_resting: false,
        is_cancelled: false,
        progress,
        algorithm: None,
        stats_path: None,
        report: None,
        has_ended: false,
        is_bound_valid: true,
        is_certifying: false,
        reading: None,
        tip: None,
        activity: None,
        is_patient: false,
        last_words: None,
    };
    let shared = Arc::new(Shared { state: Mutex::new(state) });
    let mut session = Session {
        bits: BitReading::Classes,
        checkpoint,
        verbosity: flags.verbosity(),
        notes: HashSet::new(),
        shared,
    };
    if let Some(doubt) = flags.limits.doubt() {
        session.note(doubt);
    }
    monitor::start(session.shared.clone(), flags.limits.timeout());
    let result = work(&mut session);
    session.checkpoint.publish();
    let status = session.shared.end(&mut session.shared.lock(), result);
    signals::die_if_due();
    status
}

impl Session {
    /// Notes the algorithm, and where its measurements go however the run ends.
    pub(crate) fn measure(&self, algorithm: Algorithm, stats: Option<&Path>) {
        let mut state = self.shared.lock();
        (state.algorithm, state.stats_path) = (Some(algorithm), stats.map(Path::to_path_buf));
    }

    /// For a command whose result is not the DFA that the algorithms work on.
    pub(crate) fn discard_lower_bound(&self) {
        self.shared.lock().is_bound_valid = false;
    }

    /// Notes that the DFA is written, and that the search for its certificate begins.
    pub(crate) fn begin_certificate(&self) {
        self.shared.lock().is_certifying = true;
    }

    pub(crate) fn record(&self, sizes: [usize; 2], stats: &Stats) {
        self.shared.lock().report = Some(Report::of(sizes, stats));
    }

    /// Ends the progress display, before something else goes to the terminal.
    pub(crate) fn hide_progress(&self) {
        self.shared.lock().progress.hide();
    }

    /// Prints a note above the progress display, once however often it is made.
    pub(crate) fn note(&mut self, text: impl Display) {
        if self.notes.insert(text.to_string()) {
            // The lock is held so that no table is drawn in between.
            let mut state = self.shared.lock();
            state.progress.erase();
            note(format_args!("note: {text}"));
        }
    }

    /// Like [`Self::note`], for each of the texts.
    pub(crate) fn note_all(&mut self, texts: impl IntoIterator<Item: Display>) {
        texts.into_iter().for_each(|text| self.note(text));
    }

    /// Keeps the progress display off the terminal while somebody types there.
    pub(crate) fn without_progress<T>(&mut self, work: impl FnOnce(&mut Checkpoint) -> T) -> T {
        let progress = self.shared.lock().progress.hide();
        let result = work(&mut self.checkpoint);
        let mut state = self.shared.lock();
        state.progress = progress.starting_at(state.snapshot().elapsed);
        result
    }

    /// Prints the one-line summary.
    pub(crate) fn summarize(&self, text: impl Display) {
        self.hide_progress();
        if self.verbosity != Verbosity::Quiet {
            let elapsed = self.shared.lock().snapshot().elapsed;
            note(format_args!("{text} in {:.3} s", elapsed.as_secs_f64()));
        }
    }
}

impl State {
    fn snapshot(&self) -> Snapshot {
        let mut snapshot = self.watch.snapshot();
        snapshot.lower_bound.take_if(|_| !self.is_bound_valid);
        snapshot
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn end(&self, state: &mut State, result: Result<Status, Failure>) -> Status {
        state.has_ended = true;
        state.progress.hide();
        let snapshot = state.snapshot();
        let status = match (&result, &state.reading) {
            (Ok(status), _) => *status,
            (Err(failure @ (Failure::Stopped(_) | Failure::OutOfMemory)), Some(reading)) => {
                note(format_args!("error: {}", reading.report(failure, state.watch.line())));
                Status::Limit
            }
            (Err(failure), _) => failure.report(),
        };
        if let (Err(failure), Some(report)) = (&result, state.last_words.take()) {
            report(failure);
        }
        match &result {
            _ if state.is_resting => {}
            Err(failure @ (Failure::Stopped(_) | Failure::OutOfMemory | Failure::Signal(_))) => {
                state
                    .activity
                    .iter()
                    .for_each(|activity| note(format_args!("It was at {activity}")));
                explain::explain(
                    failure,
                    state.algorithm.filter(|_| !state.is_certifying && state.reading.is_none()),
                    &snapshot,
                );
                if let (Failure::Stopped(_) | Failure::OutOfMemory, Some(tip)) =
                    (failure, &state.tip)
                {
                    note(format_args!("tip: {tip}"));
                }
                if state.is_certifying {
                    note(
                        "The DFA is written, but no new certificate. `otf certify` can make one later.",
                    );
                }
            }
            Err(Failure::Invalid(_) | Failure::Kept(_) | Failure::TooLarge(_)) => return status,
            Ok(_) => {}
        }
        let (Some(path), Some(algorithm)) = (&state.stats_path, state.algorithm) else {
            return status;
        };
        let report = state.report.take().unwrap_or_else(|| Report::unfinished(&snapshot));
        match report
            .write(path, algorithm, result.as_ref().err(), &snapshot)
            .map_err(|failure| failure.report())
        {
            Err(invalid) if result.is_ok() => invalid,
            _ => status,
        }
    }
}
