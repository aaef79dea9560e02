//! The main loop: Algorithm 1 of the paper.
//!
//! It asks a registry for each successor, on one thread, and minimizes the unfinished DFA whenever a
//! threshold says so. It differs from the paper in these ways:
//!
//! - It explores a batch of metastates from the top of the stack at a time. A threshold can cap the
//!   batch, so the paper's adaptive threshold fires after exactly its `t` states.
//! - The empty metastate is not a state. In a minimization, an unexplored state is alone in its block,
//!   and does not merge with the implicit dead state either.
//! - Each minimization renumbers the DFA in place, but the ids that the registry knows never change
//!   (`partial.rs`).
//! - A metastate is not looked up again when it leaves the stack. That would save at most 3% of the
//!   exploration on the Walnut and modular benchmark systems, and cost about as much itself.

use otf_core::{Checkpoint, Dfa, InvalidInput, Nfa, Phase, Registry, Stop, Universe};
use otf_powerset::Kernel;

use crate::Threshold;
use crate::batch::Batch;
use crate::search::Search;

/// Builds a DFA with the language of `nfa`, using an empty `registry` for that automaton.
///
/// The result is not minimal in general. The empty metastate is no state of it, so it is partial,
/// and it has no dead state if `nfa` is trim and accepts something.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// use otf_core::{Checkpoint, Universe};
/// use otf_driver::{Interval, Never, determinize};
/// use otf_powerset::OneToOne;
///
/// let nfa = otf_generate::counted_repeat(6);
/// let registry = || OneToOne::new(Universe::of(&nfa));
/// let mut checkpoint = Checkpoint::unlimited();
///
/// // Without minimization, this is the subset construction.
/// let plain = determinize(&nfa, &mut registry(), Never, &mut checkpoint)?;
/// assert_eq!(plain.state_count(), 128);
///
/// let after_each_state = Interval::new(NonZeroUsize::MIN);
/// let reduced = determinize(&nfa, &mut registry(), after_each_state, &mut checkpoint)?;
/// assert_eq!(reduced.state_count(), 8);
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// - [`Stop::Invalid`] if the registry says that it is not [for](Registry::is_for) this automaton.
///   Ours say so if they were made for another automaton, or for the order of another.
/// - Another [`Stop`] if the checkpoint reaches a limit or is cancelled.
///
/// # Panics
/// If the registry is not empty, or answers with a state that it was never given.
pub fn determinize<R: Registry + ?Sized>(
    nfa: &Nfa,
    registry: &mut R,
    threshold: impl Threshold,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    checkpoint.call(|checkpoint| {
        if !registry.is_for(nfa) {
            return Err(Stop::Invalid(InvalidInput::OtherAutomaton));
        }
        explore(nfa, registry, threshold, checkpoint)
    })
}

/// Algorithm 1, whose steps the comments quote. `A'` is the DFA, with the states `S'`, of which
/// `F'` accept and `E'` are explored. Each pass takes a batch of metastates `C` in place of one.
fn explore<R: Registry + ?Sized>(
    nfa: &Nfa,
    registry: &mut R,
    mut threshold: impl Threshold,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let mut lease = checkpoint.reserve(0)?;
    let mut kernel = Kernel::new(nfa);
    let mut batch = Batch::new(Universe::of(nfa));

    // Initialization: S' ← {0}; put(S₀, 0); Q ← {S₀}; E' ← ∅
    let mut search = Search::start(nfa, registry, checkpoint)?;
    // Exploration loop: while Q ≠ ∅
    while search.has_unexplored() {
        // C ← pop(Q); c' ← get(C)
        search.pop(batch_size(&kernel, &threshold), &mut batch);
        // for i ∈ Σ: N ← δ(C, i)
        kernel.successors(&batch.sets, checkpoint, |successors, checkpoint| {
            // n' ← get(N); if n' is undefined: n' ← the next number; put(N, n')
            search.get_or_put(successors.sets(), checkpoint)?;
            // for such a new n': add it to S', and to F' if N ∩ F ≠ ∅; push(Q, N)
            search.add_and_push_new_states();
            search.append_targets(&mut batch.targets);
            batch.origins.extend_from_slice(successors.origins());
            checkpoint.hold(&mut lease, search.memory())
        })?;
        // δ'(c', i) ← n'; E' ← E' ∪ {c'}
        batch.record_moves(&mut search.dfa);
        search.report(batch.ids.len(), checkpoint)?;

        // On-the-fly minimization: if threshold(A')
        if ask_for_each_state(&mut threshold, &batch, search.dfa.state_count()) {
            let phase = checkpoint.enter(Phase::Reduce);
            // sig ← the signatures; for (s', t') ∈ minimize(A', sig): unify(s', t')
            search.minimize_and_unify(checkpoint)?;
            search.report_minimization(phase, checkpoint)?;
            threshold.minimized(search.dfa.state_count());
        }
    }
    // return A'
    search.finish(checkpoint)
}

/// The number of metastates to explore at once.
///
/// A large batch makes the search broad, but states merge early only if it goes deep. So batches
/// are small unless nothing is ever minimized, or the sets are so dense that the sliced kernel gains
/// more than the depth would.
fn batch_size(kernel: &Kernel<'_>, threshold: &impl Threshold) -> usize {
    let size =
        if threshold.is_ever_reached() { kernel.frugal_batch_size() } else { kernel.batch_size() };
    size.min(threshold.batch_limit().get())
}

/// Asks the threshold once for each state of the batch, and returns whether any answer was yes.
/// A threshold may count the calls, so they go on after the first yes.
fn ask_for_each_state(threshold: &mut impl Threshold, batch: &Batch, dfa_size: usize) -> bool {
    let mut is_reached = false;
    for _ in &batch.ids {
        is_reached |= threshold.is_reached(dfa_size);
    }
    is_reached
}
