//! The library's calls for an automaton of any notation. Only for one that reads single bits do they do more.

use otf_core::{Checkpoint, Dfa, Letter, Nfa, Phase, Stop};
use otf_formats::{BitOrder, Levels, Notation};
use otf_strategy::{Canonized, Config};

use crate::completion::completed;
use crate::least;

/// So many states between are allowed under any state limit, for small automata whose guards multiply.
const LEAST_ALLOWANCE: usize = 1 << 15;

/// Does work on automata that have `states` in all, unseen by observers, who must not take its states for the user's.
///
/// The engine cannot tell own states from those between. So it may hold, for each state that the limit allows,
/// as many as the automata have.
///
/// # Errors
/// Those of `work`.
pub fn within<T>(
    notation: &Notation,
    states: usize,
    checkpoint: &mut Checkpoint,
    work: impl FnOnce(&mut Checkpoint) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let Some(order) = notation.bit_order() else { return work(checkpoint) };
    let limit = checkpoint.state_limit();
    let allowance = limit.saturating_mul(states.max(order.width())).max(LEAST_ALLOWANCE);
    checkpoint.call(|call| work(&mut call.helper().with_state_limit(allowance))).map_err(|stop| {
        match stop {
            Stop::States(_) => Stop::States(limit),
            other => other,
        }
    })
}

/// Like [`otf_strategy::canonize`]. The counts of work are divided by the number of bits.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn canonize(
    nfa: &Nfa,
    notation: &Notation,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Canonized, Stop> {
    let Some(order) = notation.bit_order() else {
        return otf_strategy::canonize(nfa, config, checkpoint);
    };
    checkpoint.enter(Phase::Determinize);
    let canonize =
        |inner: &mut Checkpoint| otf_strategy::canonize(nfa, &config.complete(false), inner);
    let mut result = within(notation, nfa.state_count(), checkpoint, canonize)?;
    let own;
    (result.dfa, own) = finished(&result.dfa, order, config.is_complete(), checkpoint)?;
    let counts = &mut result.stats.counts;
    for count in [&mut counts.explored, &mut counts.queued, &mut counts.kept, &mut counts.peak_kept]
    {
        *count = count.div_ceil(order.width());
    }
    for count in [&mut counts.states, &mut counts.peak_states, &mut counts.intermediate_states] {
        *count = count.div_ceil(order.width()).max(own);
    }
    Ok(result)
}

/// Numbers a minimal DFA, and applies the state limit to its own states, of which it also gives the number.
fn finished(
    minimal: &Dfa,
    order: &BitOrder,
    is_complete: bool,
    checkpoint: &mut Checkpoint,
) -> Result<(Dfa, usize), Stop> {
    checkpoint.enter(Phase::Minimize);
    let (dfa, own) = least::numbered(minimal, order, checkpoint)?;
    checkpoint.call(|call| {
        call.prove_partial_lower_bound(own);
        call.check_lower_bound()
    })?;
    Ok((if is_complete { completed(dfa, order, checkpoint)? } else { dfa }, own))
}

/// The minimal DFA of the words that a minimal DFA rejects.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn complement(
    minimal: &Dfa,
    notation: &Notation,
    is_complete: bool,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let Some(order) = notation.bit_order() else {
        let dfa = otf_ops::complement_dfa(minimal, checkpoint)?;
        return if is_complete { dfa.complete_within(checkpoint) } else { Ok(dfa) };
    };
    let mut opposite = completed(minimal.clone(), order, checkpoint)?;
    for state in Levels::of_dfa(&opposite, order).own() {
        opposite.set_accepting(state, !opposite.is_accepting(state));
    }
    let minimize = |inner: &mut Checkpoint| otf_minimize::minimize(&opposite, inner);
    let minimal = within(notation, opposite.state_count(), checkpoint, minimize)?;
    Ok(finished(&minimal, order, is_complete, checkpoint)?.0)
}

/// Like [`otf_ops::shortest_accepted`].
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn shortest_accepted(
    nfa: &Nfa,
    notation: &Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    match notation.bit_order() {
        Some(order) => least::shortest(nfa, order, checkpoint),
        None => Ok(otf_ops::shortest_accepted(nfa)),
    }
}

/// Like [`otf_ops::shortest_rejected`].
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn shortest_rejected(
    nfa: &Nfa,
    notation: &Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    let Some(order) = notation.bit_order() else {
        return otf_ops::shortest_rejected(nfa, checkpoint);
    };
    if !nfa.accepts(&[]) {
        return Ok(Some(Vec::new()));
    }
    let minimal = canonize(nfa, notation, &Config::new(), checkpoint)?.dfa;
    least::shortest(&complement(&minimal, notation, false, checkpoint)?.to_nfa(), order, checkpoint)
}

/// The states of a trim or complete DFA as it is, and with a dead state.
pub fn dfa_sizes(dfa: &Dfa, notation: &Notation) -> [usize; 2] {
    let Some(order) = notation.bit_order() else {
        return [dfa.state_count(), dfa.complete_state_count()];
    };
    let own = Levels::of_dfa(dfa, order).own().count();
    [own, own + dfa.complete_state_count() - dfa.state_count()]
}

/// The states of an NFA.
pub fn state_count(nfa: &Nfa, notation: &Notation) -> usize {
    notation.bit_order().map_or(nfa.state_count(), |order| Levels::of_nfa(nfa, order).own().count())
}

/// The whole letters of a word, as a user would write them.
pub fn shown_letters(word: &[Letter], nfa: &Nfa, notation: &Notation) -> Vec<String> {
    let show = |&letter: &Letter| notation.show_letter(&nfa.alphabet().spell(letter));
    notation.bit_order().map_or_else(|| word.iter().map(show).collect(), |order| order.show(word))
}
