//! Running an operation on its operands as they are, or on their minimal DFAs, whichever ends first.
//!
//! Either can be exponentially faster than the other, so the *routes* to the result take turns. Each
//! attempt starts from scratch with a limit on its work, and the limit grows fourfold once every route
//! has had a turn.

use otf_core::{Checkpoint, Nfa, Phase, Stop, size_threshold};
use otf_strategy::{Config, canonize, is_own_failure, within};

/// The limit on the work of each first attempt, before [`WORK_PER_MOVE`] is added.
const FIRST_ALLOWANCE: usize = size_threshold(1 << 20, 1 << 8);
/// What each state and move of the operands adds to that limit.
const WORK_PER_MOVE: usize = size_threshold(64, 0);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    /// Run the operation on the operands as they are.
    AsGiven,
    /// Build the minimal DFA of the operand at this position.
    Canonize(usize),
    /// Run the operation with the minimal DFAs that have been built so far.
    OnCanonized,
}

/// The result of `operation`, which progress reports show as `name`. A route that reaches the memory
/// or state limit is not tried again.
pub(crate) fn as_given_or_canonized<const N: usize, T>(
    operands: [&Nfa; N],
    name: &'static str,
    operation: impl Fn([&Nfa; N], &mut Checkpoint) -> Result<T, Stop>,
    checkpoint: &mut Checkpoint,
) -> Result<T, Stop> {
    checkpoint.call(|checkpoint| {
        checkpoint.check()?;
        checkpoint.enter(Phase::Waiting);
        let size: usize =
            operands.iter().map(|nfa| nfa.state_count() + nfa.transition_count()).sum();
        let nondeterministic = (0..N).filter(|&side| !operands[side].is_deterministic());
        let mut open = vec![Route::AsGiven];
        open.extend(nondeterministic.map(Route::Canonize));
        let (mut canonized, mut leases) = ([const { None }; N], Vec::new());
        let (mut work, mut next) = (FIRST_ALLOWANCE + WORK_PER_MOVE * size, 0);
        loop {
            let (route, is_alone) = (open[next], open.len() == 1);
            let allowance = if is_alone { usize::MAX } else { work };
            let outcome = match route {
                Route::Canonize(side) => {
                    let job = |task: &mut Checkpoint| {
                        let dfa = canonize(operands[side], &Config::new(), task)?.dfa;
                        leases.push(task.reserve(3 * dfa.memory())?);
                        canonized[side] = Some(dfa.to_nfa());
                        Ok(None)
                    };
                    within(allowance, checkpoint.fork("canonize"), job)
                }
                Route::AsGiven | Route::OnCanonized => {
                    let known = |side: usize| {
                        canonized[side].as_ref().filter(|_| route == Route::OnCanonized)
                    };
                    let operands =
                        std::array::from_fn(|side| known(side).unwrap_or(operands[side]));
                    within(allowance, checkpoint.fork(name), |task| {
                        operation(operands, task).map(Some)
                    })
                }
            };
            // `Ok(None)`: the attempt ran out of work. `Ok(Some(None))`: an operand was canonized.
            match outcome {
                Ok(Some(Some(result))) => return Ok(result),
                Ok(Some(None)) if open.contains(&Route::OnCanonized) => _ = open.remove(next),
                Ok(Some(None)) => open[next] = Route::OnCanonized,
                Ok(None) => next += 1,
                Err(stop) if is_own_failure(stop) && !is_alone => _ = open.remove(next),
                Err(stop) => return Err(stop),
            }
            if next == open.len() {
                (work, next) = (work.saturating_mul(4), 0);
            }
        }
    })
}
