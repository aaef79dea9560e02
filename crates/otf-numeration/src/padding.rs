//! The zeros that pad numerals to one length.
//!
//! All tracks of a word have the same length. For `y = 2x` in base 2, `x = 1` is read as `01` beside
//! `y = 10`. So once `y` is removed, the automaton accepts `01`, and must be *repaired* to accept `1` too.

pub use otf_core::DigitOrder as Direction;
use otf_core::{Dfa, Groups, Letter, Nfa, StateId, Transition};

/// Whether [`repair_padding`] changes the language of a minimal DFA.
pub fn needs_repair(dfa: &Dfa, direction: Direction, zero: Letter) -> bool {
    let accepts_padded = |state| dfa.next(state, zero).is_some_and(|to| dfa.is_accepting(to));
    match direction {
        Direction::Msd if dfa.next(Dfa::START, zero) == Some(Dfa::START) => false,
        Direction::Msd => dfa.accepting().next().is_some(),
        Direction::Lsd => {
            dfa.states().any(|state| accepts_padded(state) && !dfa.is_accepting(state))
        }
    }
}

/// Accepts a word if `nfa` does with more padding of the letter `zero`. For `Msd` also with less.
pub fn repair_padding(nfa: Nfa, direction: Direction, zero: Letter) -> Nfa {
    match direction {
        Direction::Msd => repair_leading(&nfa, zero),
        Direction::Lsd => repair_trailing(nfa, zero),
    }
}

/// Makes every state initial that zeros lead to from the start. Unless the start skips any further
/// leading zeros itself, a new initial state does that.
fn repair_leading(nfa: &Nfa, zero: Letter) -> Nfa {
    let after_zero = |state| nfa.moves_on(state, zero).iter().map(|step| step.target);
    let mut starts = closure(nfa, nfa.initial().iter().copied(), after_zero);
    let skips_zeros = nfa.initial().iter().all(|&state| after_zero(state).any(|to| to == state));
    let padding = StateId::new(nfa.state_count());
    starts.extend((!skips_zeros).then_some(padding));
    let skips = starts.iter().filter(|_| !skips_zeros);
    let skips = skips.map(|&target| Transition { source: padding, letter: zero, target });
    Nfa::new(
        nfa.alphabet().clone(),
        nfa.state_count() + usize::from(!skips_zeros),
        nfa.transitions().chain(skips),
        starts.iter().copied(),
        nfa.accepting(),
    )
}

/// Makes every state accept from which zeros lead to acceptance.
fn repair_trailing(mut nfa: Nfa, zero: Letter) -> Nfa {
    let by_target = nfa.states().flat_map(|state| {
        nfa.moves_on(state, zero).iter().map(move |step| (step.target.index(), state))
    });
    let sources = Groups::new(nfa.state_count(), by_target);
    for state in closure(&nfa, nfa.accepting(), |state| sources.get(state.index()).iter().copied())
    {
        nfa.set_accepting(state, true);
    }
    nfa
}

fn closure<I: Iterator<Item = StateId>>(
    nfa: &Nfa,
    seeds: impl Iterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> Vec<StateId> {
    let mut is_found = vec![false; nfa.state_count()];
    let mut is_new = |state: &StateId| !std::mem::replace(&mut is_found[state.index()], true);
    let (mut found, mut done) = (Vec::from_iter(seeds.filter(&mut is_new)), 0);
    while let Some(&state) = found.get(done) {
        found.extend(next(state).filter(&mut is_new));
        done += 1;
    }
    found
}
