//! Existential quantification on Walnut automata.

use otf::formats::{DigitOrder, Tracks};
use otf::{Dfa, Groups, Letter, Nfa, StateId, Transition};

/// The automaton that ignores one track. With no track left, it accepts exactly if some word did.
pub(crate) fn remove_track(nfa: &Nfa, tracks: &Tracks, track: usize) -> Nfa {
    let rest = tracks.without(track);
    if tracks.len() == 1 {
        let state = StateId::new(0);
        return Nfa::new(
            rest.alphabet(),
            1,
            [].into_iter(),
            [state],
            (!nfa.useful_states().is_empty()).then_some(state),
        );
    }
    let image = |letter| {
        let mut tuple = tracks.tuple(letter);
        tuple.remove(track);
        rest.letter(&tuple).expect("the other digits stay legal")
    };
    let images: Vec<_> = nfa.alphabet().letters().map(image).collect();
    nfa.with_transitions(
        rest.alphabet(),
        nfa.transitions().map(|t| Transition { letter: images[t.letter.index()], ..t }),
    )
}

/// Makes acceptance independent of padding again. The removed number may have needed more digits
/// than the others, which then were accepted only with enough zeros.
///
/// Like Walnut, this does nothing unless all tracks are number systems of one direction.
pub(crate) fn repair_zeros(dfa: &Dfa, tracks: &Tracks) -> Nfa {
    let mut orders = (0..tracks.len()).map(|track| tracks.order(track));
    let order = orders.next().flatten().filter(|&first| orders.all(|other| other == Some(first)));
    match order.zip(tracks.letter(&vec![0; tracks.len()])) {
        Some((DigitOrder::Msd, zero)) => repair_leading(dfa, zero),
        Some((DigitOrder::Lsd, zero)) => repair_trailing(dfa, zero),
        None => dfa.to_nfa(),
    }
}

/// Starts wherever zeros lead, or in a new state that skips more of them.
fn repair_leading(dfa: &Dfa, zero: Letter) -> Nfa {
    let padding = StateId::new(dfa.state_count());
    let reached = std::iter::successors(Some(Dfa::START), |&state| dfa.next(state, zero));
    let starts = reached.take(dfa.state_count()).chain([padding]);
    let skips = starts.clone().map(|target| Transition { source: padding, letter: zero, target });
    Nfa::new(
        dfa.alphabet().clone(),
        dfa.state_count() + 1,
        dfa.transitions().chain(skips),
        starts,
        dfa.accepting(),
    )
}

/// Accepts wherever zeros lead to acceptance.
fn repair_trailing(dfa: &Dfa, zero: Letter) -> Nfa {
    let by_target = dfa.states().filter_map(|state| Some((dfa.next(state, zero)?.index(), state)));
    let sources = Groups::new(dfa.state_count(), by_target);
    let (mut accepting, mut done) = (Vec::from_iter(dfa.accepting()), 0);
    // A state has one move on zero, so it is found at most once.
    while let Some(state) = accepting.get(done) {
        accepting
            .extend(sources.get(state.index()).iter().filter(|&&source| !dfa.is_accepting(source)));
        done += 1;
    }
    Nfa::new(dfa.alphabet().clone(), dfa.state_count(), dfa.transitions(), [Dfa::START], accepting)
}
