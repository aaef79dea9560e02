//! What a user is told about a run that did not finish.
//!
//! After a race, the last column says what became of each contender:
//!
//! | at the end | means |
//! |---|---|
//! | `still running` | it was in the race when the run stopped, perhaps paused behind another |
//! | `dropped out: memory limit`, `state limit`, `too many NFA states` | it left the race at that limit |
//! | `dropped out: replaced by sc-s` | it gave way to its `-s` form once the simulation was known |
//! | `finished` | it had its answer, and the run stopped in a later step |
//! | `set aside` | another finished first, or a comparison or operation turned to another route |
//!
//! The simulation that the `-s` contenders need is computed once. Here and in the progress display it has a
//! line of its own, as `shared preparation`.

use otf::{Algorithm, Snapshot, Stop};

use super::tasks::final_table;
use crate::failure::{Failure, note};
use crate::messages::wording::counted;

/// `algorithm` is `None` for a command that does not canonize.
pub(super) fn explain(failure: &Failure, algorithm: Option<Algorithm>, snapshot: &Snapshot) {
    note(format_args!("After {:.1} s the run had got this far:", snapshot.elapsed.as_secs_f64()));
    final_table(snapshot).for_each(note);
    if let (Some(states), Some(_)) = (snapshot.lower_bound, algorithm) {
        note(format_args!(
            "Proven: the minimal DFA has at least {}, counting a dead state.",
            counted(states, "state")
        ));
    }
    let Some(more) = failure.what_helps() else { return };
    // The bound counts a dead state, which the limit may not.
    let is_too_large = matches!(failure, Failure::Stopped(Stop::States(limit)) if snapshot.lower_bound.is_some_and(|bound| bound - 1 > *limit));
    let other = match algorithm.filter(|_| !is_too_large) {
        Some(Algorithm::Auto) => ", or -a to give one contender the whole machine",
        Some(_) => ", or -a auto, which races several algorithms",
        None => "",
    };
    note(format_args!("Try {more}{other}."));
}
