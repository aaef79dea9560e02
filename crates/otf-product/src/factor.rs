//! One side of a product.

use otf_core::{Alphabet, Dfa, Letter, Move, Nfa, StateId};

use crate::subsets::Subsets;

/// One side of a [`Product`](crate::Product). A `&Dfa` and a `&Nfa` convert into it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Factor<'a> {
    /// A DFA.
    Dfa(&'a Dfa),
    /// An NFA, which may also be deterministic.
    Nfa(&'a Nfa),
}

impl<'a> From<&'a Dfa> for Factor<'a> {
    fn from(dfa: &'a Dfa) -> Self {
        Self::Dfa(dfa)
    }
}

impl<'a> From<&'a Nfa> for Factor<'a> {
    fn from(nfa: &'a Nfa) -> Self {
        Self::Nfa(nfa)
    }
}

impl<'a> Factor<'a> {
    pub(crate) fn alphabet(self) -> &'a Alphabet {
        match self {
            Self::Dfa(dfa) => dfa.alphabet(),
            Self::Nfa(nfa) => nfa.alphabet(),
        }
    }

    /// A copy over `alphabet`, unless it has those letters already.
    pub(crate) fn renamed(self, alphabet: &Alphabet) -> Option<Nfa> {
        (self.alphabet() != alphabet).then(|| match self {
            Self::Dfa(dfa) => dfa.to_nfa().with_alphabet(alphabet),
            Self::Nfa(nfa) => nfa.with_alphabet(alphabet),
        })
    }
}

/// A factor as the product walks it. The DFA comes with a buffer for the moves of one state.
pub(crate) enum Side<'a> {
    Dfa(&'a Dfa, Vec<Move>),
    Nfa(&'a Nfa),
    Subsets(Subsets<'a>),
}

impl<'a> Side<'a> {
    pub(crate) fn new(factor: Factor<'a>, must_be_deterministic: bool) -> Self {
        match factor {
            Factor::Dfa(dfa) => Self::Dfa(dfa, Vec::new()),
            Factor::Nfa(nfa) if !must_be_deterministic || nfa.is_deterministic() => Self::Nfa(nfa),
            Factor::Nfa(nfa) => Self::Subsets(Subsets::new(nfa)),
        }
    }

    pub(crate) fn as_dfa(&self) -> Option<&'a Dfa> {
        if let Self::Dfa(dfa, _) = self { Some(dfa) } else { None }
    }

    pub(crate) fn starts(&self) -> &[StateId] {
        match self {
            Self::Dfa(..) => &[Dfa::START],
            Self::Nfa(nfa) => nfa.initial(),
            Self::Subsets(subsets) => subsets.start().as_slice(),
        }
    }

    pub(crate) fn accepts(&self, state: Option<StateId>) -> bool {
        state.is_some_and(|state| match self {
            Self::Dfa(dfa, _) => dfa.is_accepting(state),
            Self::Nfa(nfa) => nfa.is_accepting(state),
            Self::Subsets(subsets) => subsets.accepts(state),
        })
    }

    /// The sorted moves of a state, and the work of finding them. Given the `partner`'s moves, it
    /// may leave out those on other letters.
    pub(crate) fn moves(
        &mut self,
        state: Option<StateId>,
        partner: Option<&[Move]>,
    ) -> (&[Move], usize) {
        match (self, state) {
            (_, None) => (&[], 0),
            (Self::Dfa(dfa, moves), Some(state)) => {
                moves.clear();
                moves.extend(dfa.row(state).iter().map(|(letter, target)| Move { letter, target }));
                (moves, moves.len())
            }
            (Self::Nfa(nfa), Some(state)) => (nfa.moves(state), 0),
            (Self::Subsets(subsets), Some(state)) => subsets.moves(state, partner),
        }
    }

    /// The target of a deterministic side's move.
    pub(crate) fn next(&mut self, state: Option<StateId>, letter: Letter) -> Option<StateId> {
        match self {
            Self::Dfa(dfa, _) => dfa.next(state?, letter),
            _ => Move::on_letter(self.moves(state, None).0, letter).first().map(|step| step.target),
        }
    }

    /// The state of a minimal DFA that accepts every word.
    pub(crate) fn universal_state(&self) -> Option<StateId> {
        let dfa = self.as_dfa()?;
        dfa.accepting().find(|&state| {
            let targets = dfa.row(state).targets();
            targets.len() == dfa.alphabet().len() && targets.iter().all(|&target| target == state)
        })
    }

    /// The bytes of the states that it has made.
    pub(crate) fn added_memory(&self) -> usize {
        if let Self::Subsets(subsets) = self { subsets.memory() } else { 0 }
    }
}
