//! The default algorithm, from the bisimulation quotient on: a second plain attempt, then the race.

use otf_core::{Checkpoint, Nfa, Phase, Stop};

use crate::contender::{Answer, Input};
use crate::parts::Parts;
use crate::plain_first::{Attempt, plain_first};
use crate::split::split_or_run;
use crate::{Algorithm, Config, retry};

/// `reduced` is the bisimulation quotient of `trimmed`. The quotient may join parts, so `split`
/// works on `trimmed`.
pub(crate) fn auto(
    trimmed: &Nfa,
    reduced: &Nfa,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Answer, Stop> {
    checkpoint.enter(Phase::Waiting);
    let parts = Some(Parts::of(trimmed)).filter(Parts::are_worth_taking_apart);
    if parts.is_none()
        && let Some(answer) = plain_first(reduced, Attempt::AfterQuotient, config, checkpoint)?
    {
        return Ok(answer);
    }
    #[cfg(feature = "threads")]
    if let Some(result) = crate::race::race(reduced, parts.as_ref(), config, checkpoint) {
        return result;
    }
    // Without threads, the algorithms take turns by restarting.
    let mut algorithms = retry::candidates(reduced);
    algorithms.extend(parts.as_ref().map(|_| Algorithm::Split));
    retry::first_to_finish(algorithms, checkpoint, |algorithm, task| {
        split_or_run(algorithm, parts.as_ref(), Input::plain(reduced), config, task)
    })
}
