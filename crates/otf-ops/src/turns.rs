//! Running an operation on its operands as they are, or on their minimal DFAs, whichever ends first.
//!
//! Either can be exponentially faster than the other, so the *routes* to the result take turns, in the
//! restart loop of `otf-race`. For example, a product of two NFAs can be far larger or far smaller than that of
//! their minimal DFAs. `intersection`, the differences and `shortest_rejected` run in this way.

use std::sync::Arc;

use otf_core::{Checkpoint, Nfa, Phase, Stop, size_threshold};
use otf_race::{Past, Policy, Restarts, Turn};
use otf_strategy::{Config, canonize};

/// The ticks that each state and move of the operands adds to a route's first turn.
const LINEAR_WORK: usize = size_threshold(64, 0);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    /// Run the operation on the operands as they are.
    AsGiven,
    /// Build the minimal DFA of the operand at this position.
    Canonize(usize),
    /// Run the operation with the minimal DFAs that have been built, which are so many.
    OnCanonized(usize),
}

struct Routes {
    name: &'static str,
    /// The positions of the operands that are not deterministic.
    nondeterministic: Vec<usize>,
}

impl Policy for Routes {
    type Job = Route;

    fn jobs(&self, past: &Past<Route>) -> Vec<Route> {
        let built = past.prepared.len();
        let on_canonized = (built > 0).then_some(Route::OnCanonized(built));
        let canonize = self.nondeterministic.iter().copied().map(Route::Canonize);
        [Route::AsGiven].into_iter().chain(on_canonized).chain(canonize).collect()
    }

    fn name(&self, route: Route) -> &'static str {
        if matches!(route, Route::Canonize(_)) { "canonize" } else { self.name }
    }
}

/// The result of `operation`, which progress reports show as `name`.
pub(crate) fn as_given_or_canonized<const N: usize, T>(
    operands: [&Nfa; N],
    name: &'static str,
    operation: impl Fn([&Nfa; N], &mut Checkpoint) -> Result<T, Stop>,
    checkpoint: &mut Checkpoint,
) -> Result<T, Stop> {
    let size: usize = operands.iter().map(|nfa| nfa.linear_size()).sum();
    let nondeterministic = (0..N).filter(|&side| !operands[side].is_deterministic()).collect();
    let (mut canonized, mut leases) = ([const { None }; N], Vec::new());
    let follow = |route, task: &mut Checkpoint| match route {
        Route::AsGiven => operation(operands, task).map(Turn::Answer),
        Route::Canonize(side) => {
            let dfa = canonize(operands[side], &Config::new(), task)?.dfa;
            leases.push(task.reserve(3 * dfa.memory())?);
            canonized[side] = Some(dfa.to_nfa());
            Ok(Turn::Prepared)
        }
        Route::OnCanonized(_) => {
            let best =
                std::array::from_fn(|side| canonized[side].as_ref().unwrap_or(operands[side]));
            operation(best, task).map(Turn::Answer)
        }
    };
    checkpoint.call(|checkpoint| {
        checkpoint.check()?;
        checkpoint.enter(Phase::Waiting);
        let routes = Arc::new(Routes { name, nondeterministic });
        Restarts::new(LINEAR_WORK * size).run(&routes, checkpoint, follow)
    })
}
