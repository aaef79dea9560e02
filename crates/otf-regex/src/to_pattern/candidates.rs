//! Automata of one language whose patterns may differ exponentially in length.

use std::num::NonZeroUsize;

use otf_core::{Budget, Checkpoint, Lease, Nfa, Stop};
use otf_race::{Evidence, attempt};
use otf_strategy::{Algorithm, Config, canonize, reduce};

/// The ticks that making a candidate may take: so many, and so many for each state and move.
const FREE_WORK: usize = 1 << 24;
const LINEAR_WORK: usize = 1 << 9;
/// Likewise its bytes. The subsets of a large DFA's reverse take far more bytes than ticks.
const FREE_BYTES: usize = 1 << 24;
const LINEAR_BYTES: usize = 1 << 8;
/// Likewise the states of a subset construction. A DFA that is far larger than the NFA seldom has
/// the shorter pattern.
const FREE_STATES: usize = 1 << 10;
const LINEAR_STATES: usize = 4;

/// The reduced NFA, the minimal DFA, and the reverse of the reversed language's minimal DFA, as far
/// as each can be made within an allowance. There is at least one, and the smallest comes first.
pub(super) fn candidates(
    trimmed: Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<(Vec<Nfa>, Lease), Stop> {
    let size = trimmed.linear_size();
    let mut all = Vec::new();
    let mut lease = checkpoint.reserve(0)?;
    let mut keep = |all: &mut Vec<Nfa>, nfa: Option<Nfa>, checkpoint: &mut Checkpoint| {
        all.extend(nfa.filter(|nfa| !all.contains(nfa)));
        checkpoint.hold(&mut lease, all.iter().map(Nfa::memory).sum())
    };

    let forward = minimal(&trimmed, size, checkpoint)?;
    let is_covered = forward.is_some() && trimmed.is_deterministic();
    keep(&mut all, forward, checkpoint)?;
    if !is_covered {
        let reduced = within_allowance(size, checkpoint, |task| reduce(&trimmed, task))?;
        keep(&mut all, reduced.or(Some(trimmed)), checkpoint)?;
    }
    // From the reverse of a DFA, the subset construction makes no more states than are needed.
    let backward = minimal(&all[0].reverse(), size, checkpoint)?;
    keep(&mut all, backward.as_ref().map(Nfa::reverse), checkpoint)?;
    all.sort_by_key(Nfa::linear_size);
    Ok((all, lease))
}

fn minimal(nfa: &Nfa, size: usize, checkpoint: &mut Checkpoint) -> Result<Option<Nfa>, Stop> {
    // Whether a race ends within an allowance would depend on its timing.
    let config = Config::new().algorithm(Algorithm::Sc);
    let states = Budget::new().states(FREE_STATES + LINEAR_STATES * nfa.state_count());
    within_allowance(size, checkpoint, |task| {
        let dfa = task.limited(&states, |task| canonize(nfa, &config, task))?.dfa;
        let _lease = task.reserve(3 * dfa.memory())?;
        Ok(dfa.to_nfa())
    })
}

/// The job's result, unless it takes too many ticks, states or bytes. It gets one thread, on which
/// its ticks are the same each time.
fn within_allowance(
    size: usize,
    checkpoint: &mut Checkpoint,
    job: impl FnOnce(&mut Checkpoint) -> Result<Nfa, Stop>,
) -> Result<Option<Nfa>, Stop> {
    let ticks = LINEAR_WORK.saturating_mul(size).saturating_add(FREE_WORK);
    let bytes = LINEAR_BYTES.saturating_mul(size).saturating_add(FREE_BYTES);
    // A memory limit would also count what the process holds besides, which varies.
    let task = checkpoint.fork("candidate");
    let view = task.helper();
    let goes_on = move |evidence: &Evidence| evidence.work <= ticks && view.leased() <= bytes;
    let one_thread = Budget::new().threads(NonZeroUsize::MIN);
    Ok(attempt(task, goes_on, |task| task.limited(&one_thread, job))?.done())
}
