//! One interface to NFAs and DFAs, with or without outputs, so that each format needs one writer.

use otf_core::{
    Alphabet, Checkpoint, Dfa, Letter, LetterSlots, Nfa, OutputDfa, OutputNfa, StateId, Stop,
};

/// Up to so many moves of a state, searching for equal targets is faster than sorting.
const FEW_ARCS: usize = otf_core::size_threshold(32, 2);

/// An [`Nfa`] or a [`Dfa`], perhaps with outputs, with states as the numbers that are written.
pub(crate) trait View: Sync {
    fn letters(&self) -> &Alphabet;
    fn size(&self) -> usize;
    fn starts(&self) -> impl ExactSizeIterator<Item = usize>;
    fn is_final(&self, state: usize) -> bool;
    fn arcs(&self, state: usize) -> impl ExactSizeIterator<Item = (Letter, usize)> + Clone;

    /// `None` for all states of an acceptor.
    fn outputs(&self, _state: usize) -> Option<&[i32]> {
        None
    }

    fn finals(&self) -> impl Iterator<Item = usize> {
        (0..self.size()).filter(|&state| self.is_final(state))
    }

    /// The letter of each move.
    fn move_letters(&self) -> impl Iterator<Item = Letter> + Clone {
        (0..self.size()).flat_map(|state| self.arcs(state).map(|(letter, _)| letter))
    }

    /// The letters that some move reads, in order.
    fn used_letters(&self, checkpoint: &mut Checkpoint) -> Result<Vec<Letter>, Stop> {
        let slots = LetterSlots::new(self.letters(), self.move_letters());
        let mut is_used = vec![false; slots.count()];
        self.move_letters().try_for_each(|letter| {
            is_used[slots.of(letter)] = true;
            checkpoint.tick(1)
        })?;
        Ok(slots.letters().filter(|&letter| is_used[slots.of(letter)]).collect())
    }

    /// Calls `visit` with each target of a state and the letters that lead there, in the order of
    /// their first letters. `scratch` is space that the caller keeps.
    fn for_each_target<E>(
        &self,
        state: usize,
        scratch: &mut Vec<(usize, Letter)>,
        visit: impl FnMut(usize, &[(usize, Letter)]) -> Result<(), E>,
    ) -> Result<(), E> {
        scratch.clear();
        scratch.extend(self.arcs(state).map(|(letter, target)| (target, letter)));
        if scratch.len() <= FEW_ARCS {
            group_by_searching(scratch, visit)
        } else {
            group_by_sorting(scratch, visit)
        }
    }
}

/// [`View::for_each_target`] in quadratic time, without allocating.
fn group_by_searching<E>(
    mut rest: &mut [(usize, Letter)],
    mut visit: impl FnMut(usize, &[(usize, Letter)]) -> Result<(), E>,
) -> Result<(), E> {
    while let Some(&(target, _)) = rest.first() {
        let mut count = 1;
        for at in 1..rest.len() {
            if rest[at].0 == target {
                rest[count..=at].rotate_right(1);
                count += 1;
            }
        }
        visit(target, &rest[..count])?;
        rest = &mut rest[count..];
    }
    Ok(())
}

/// [`View::for_each_target`] for a state with many moves.
fn group_by_sorting<E>(
    arcs: &[(usize, Letter)],
    mut visit: impl FnMut(usize, &[(usize, Letter)]) -> Result<(), E>,
) -> Result<(), E> {
    // Over bytes, most neighbouring letters have one target, so there are far fewer runs than moves.
    let mut runs = Vec::from_iter(arcs.chunk_by(|a, b| a.0 == b.0));
    runs.sort_unstable_by_key(|run| run[0]);
    let mut groups = Vec::from_iter(runs.chunk_by(|a, b| a[0].0 == b[0].0));
    groups.sort_unstable_by_key(|runs| (runs[0][0].1, runs[0][0].0));
    groups.into_iter().try_for_each(|runs| match runs {
        [run] => visit(run[0].0, run),
        _ => visit(runs[0][0].0, &runs.concat()),
    })
}

impl View for Nfa {
    fn letters(&self) -> &Alphabet {
        self.alphabet()
    }

    fn size(&self) -> usize {
        self.state_count()
    }

    fn starts(&self) -> impl ExactSizeIterator<Item = usize> {
        self.initial().iter().map(|state| state.index())
    }

    fn is_final(&self, state: usize) -> bool {
        self.is_accepting(StateId::new(state))
    }

    fn arcs(&self, state: usize) -> impl ExactSizeIterator<Item = (Letter, usize)> + Clone {
        self.moves(StateId::new(state)).iter().map(|m| (m.letter, m.target.index()))
    }
}

impl View for Dfa {
    fn letters(&self) -> &Alphabet {
        self.alphabet()
    }

    fn size(&self) -> usize {
        self.state_count()
    }

    fn starts(&self) -> impl ExactSizeIterator<Item = usize> {
        [Dfa::START.index()].into_iter()
    }

    fn is_final(&self, state: usize) -> bool {
        self.is_accepting(StateId::new(state))
    }

    fn arcs(&self, state: usize) -> impl ExactSizeIterator<Item = (Letter, usize)> + Clone {
        self.row(StateId::new(state)).iter().map(|(letter, target)| (letter, target.index()))
    }
}

macro_rules! view_with_outputs {
    ($($automaton:ident $acceptor:ident,)*) => {$(
        impl View for $automaton<i32> {
            fn letters(&self) -> &Alphabet {
                self.$acceptor().letters()
            }

            fn size(&self) -> usize {
                self.$acceptor().size()
            }

            fn starts(&self) -> impl ExactSizeIterator<Item = usize> {
                self.$acceptor().starts()
            }

            fn is_final(&self, state: usize) -> bool {
                self.$acceptor().is_final(state)
            }

            fn arcs(&self, state: usize) -> impl ExactSizeIterator<Item = (Letter, usize)> + Clone {
                self.$acceptor().arcs(state)
            }

            fn outputs(&self, state: usize) -> Option<&[i32]> {
                Some($automaton::outputs(self, StateId::new(state)))
            }
        }
    )*};
}
view_with_outputs!(OutputNfa nfa, OutputDfa dfa,);

/// An equivalent automaton whose only initial state is 0.
pub(crate) fn rooted(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    checkpoint.tick(nfa.linear_size())?;
    let root = Dfa::START;
    if let &[start] = nfa.initial() {
        let swap = |state| {
            if state == start {
                root
            } else if state == root {
                start
            } else {
                state
            }
        };
        return Ok(nfa.map_states(nfa.state_count(), |state| Some(swap(state))));
    }
    let shift = |state: StateId| StateId::new(state.index() + 1);
    let own = nfa.states().map(|state| (shift(state), state));
    let roles = nfa.initial().iter().map(|&state| (root, state)).chain(own);
    let transitions = roles.clone().flat_map(|(source, model)| {
        let moves = nfa.moves(model).iter();
        moves.map(move |m| otf_core::Transition {
            source,
            letter: m.letter,
            target: shift(m.target),
        })
    });
    let accepting = roles.filter(|&(_, model)| nfa.is_accepting(model)).map(|(state, _)| state);
    Ok(Nfa::new(nfa.alphabet().clone(), nfa.state_count() + 1, transitions, [root], accepting))
}
