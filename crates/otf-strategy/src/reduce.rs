//! Making an NFA smaller without determinizing it.

use otf_core::{Checkpoint, Nfa, Phase, Stop, size_threshold};
use otf_simulation::{Preorder, Simulated, bisimulation_quotient};

const MAX_SIMULATED: usize = size_threshold(Preorder::MAX_STATES, 7);

/// An NFA of the same language with no more states or transitions.
///
/// It trims, and takes quotients by bisimulation and by simulation in both directions until nothing
/// shrinks. An automaton that is too large for simulation gets the other steps only.
///
/// ```
/// use otf_core::{Checkpoint, NfaBuilder};
///
/// // Two copies of the word `a`.
/// let mut builder = NfaBuilder::new();
/// let [start, left, right] = [(); 3].map(|()| builder.add_state());
/// builder.add_initial(start);
/// for end in [left, right] {
///     builder.add_move_on(start, 'a', end);
///     builder.add_accepting(end);
/// }
/// let reduced = otf_strategy::reduce(&builder.build(), &mut Checkpoint::unlimited())?;
/// assert_eq!(reduced.state_count(), 2);
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled.
pub fn reduce(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    checkpoint.call(|checkpoint| shrink(nfa, checkpoint))
}

fn shrink(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    let _lease = checkpoint.reserve(3 * nfa.memory())?;
    let size = |nfa: &Nfa| (nfa.state_count(), nfa.transition_count());
    let mut nfa = nfa.trim();
    loop {
        let before = size(&nfa);
        checkpoint.enter(Phase::Preprocess);
        nfa = bisimulation_quotient(&nfa, checkpoint)?;
        if !nfa.is_deterministic() && nfa.state_count() <= MAX_SIMULATED {
            checkpoint.enter(Phase::Simulation);
            for _direction in 0..2 {
                nfa = Simulated::reduce(&nfa, checkpoint)?.nfa().reverse();
            }
        }
        if size(&nfa) == before {
            return Ok(nfa);
        }
    }
}
