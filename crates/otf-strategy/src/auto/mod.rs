//! The default algorithm. It tries the cheapest ways first, on the calling thread, and starts the
//! race only when those show signs of a blow-up.
//!
//! 1. A tiny automaton takes the fast path of [`tiny`].
//! 2. Common prefixes are merged, if that gives a DFA or removes a good share of the states.
//! 3. A DFA is only minimized.
//! 4. In the [`plain`] attempt, `sc` runs on the trimmed input while its metastates are few and small.
//! 5. On a small input, `brz` runs for as long as its forecast is a few milliseconds.
//! 6. The bisimulation quotients are taken. Unless the input falls into [`Parts`], `sc` runs again,
//!    while its metastates form little more than a path.
//! 7. The race of the [`contenders`] starts.
//!
//! `canonize.rs` takes the first three steps and the quotients, and calls this module for the rest.
//!
//! A rule stays only if some input is slower without it. Its comment names that input, and a test holds
//! it. The other constants bound a worst case.
//!
//! `cargo xtask bench race` shows what a new rule costs on other inputs.

mod plain;
mod tiny;

use otf_core::{Checkpoint, Nfa, Phase, Stop, size_threshold};
use otf_race::{Evidence, attempt};

use self::plain::Stage;
pub(crate) use self::tiny::canonize_tiny;
use crate::contenders::{self, Answer, Contest, Input, growth_factor};
use crate::split::{Parts, split};
use crate::{Algorithm, Config};

/// `brz` has its turn for as long as its forecast is at most so many ticks: some milliseconds. That is
/// enough for `counted-repeat` and for many of Walnut's systems, which then start no thread.
const SHORT_TURN: usize = size_threshold(1 << 22, 1 << 10);
/// It needs about so many ticks for each move. Where it cannot finish, reversing would be a waste.
const LEAST_WORK_PER_MOVE: usize = 64;

/// The answer of `sc` or `brz`, if one of them is done before the bisimulation quotient would pay.
pub(crate) fn before_quotient(
    trimmed: &Nfa,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Answer>, Stop> {
    let is_harmless = plain::judge(trimmed, Stage::BeforeQuotient);
    let answer = try_alone(Algorithm::Sc, trimmed, is_harmless, config, checkpoint)?;
    if answer.is_some() || trimmed.transition_count() > SHORT_TURN / LEAST_WORK_PER_MOVE {
        return Ok(answer);
    }
    let is_short = |evidence: &Evidence| {
        evidence.phase_work as f64 * growth_factor(evidence) <= SHORT_TURN as f64
    };
    try_alone(Algorithm::Brz, trimmed, is_short, config, checkpoint)
}

/// `reduced` is the bisimulation quotient of `trimmed`. The quotient may join parts, so `split`
/// works on `trimmed`.
pub(crate) fn after_quotient(
    trimmed: &Nfa,
    reduced: &Nfa,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Answer, Stop> {
    checkpoint.enter(Phase::Waiting);
    let parts = Parts::of(trimmed);
    if parts.are_worth_taking_apart() {
        return Contest::new(reduced, config, Some(&|task| split(&parts, task))).race(checkpoint);
    }
    drop(parts);
    let is_harmless = plain::judge(reduced, Stage::AfterQuotient);
    match try_alone(Algorithm::Sc, reduced, is_harmless, config, checkpoint)? {
        Some(answer) => Ok(answer),
        None => Contest::new(reduced, config, None).race(checkpoint),
    }
}

fn try_alone(
    algorithm: Algorithm,
    nfa: &Nfa,
    goes_on: impl Fn(&Evidence) -> bool + Send + Sync + 'static,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Answer>, Stop> {
    checkpoint.enter(Phase::Waiting);
    let job = |task: &mut Checkpoint| {
        let dfa = contenders::run(algorithm, Input::plain(nfa), config, task)?;
        Ok(Answer { dfa, algorithm, task: Some(task.progress()) })
    };
    Ok(attempt(checkpoint.fork_contender(algorithm.name()), goes_on, job)?.done())
}
