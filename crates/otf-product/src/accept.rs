//! Which words a product accepts.

use otf_core::StateId;

/// The rule by which a [`Product`](crate::Product) accepts a word.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Accept<'a> {
    /// Both sides accept it.
    Both,
    /// One side does, or both.
    Either,
    /// The first side does, and the second does not.
    OnlyFirst,
    /// One side does, and the other does not.
    ExactlyOne,
    /// It leads the sides to two states for which the function holds. This suits automata with outputs.
    /// In an NFA any state that the word leads to will do, and the product cannot be built as a DFA.
    Where(&'a dyn Fn(StateId, StateId) -> bool),
}

impl Accept<'_> {
    /// For each side, whether a word can be accepted after that side has got stuck.
    pub(crate) fn may_be_stuck(self) -> [bool; 2] {
        match self {
            Self::Both | Self::Where(_) => [false, false],
            Self::OnlyFirst => [false, true],
            Self::Either | Self::ExactlyOne => [true, true],
        }
    }

    /// For each side, whether the rule asks that it rejects. One path of an NFA cannot show that.
    pub(crate) fn asks_for_rejection(self) -> [bool; 2] {
        [matches!(self, Self::ExactlyOne), matches!(self, Self::OnlyFirst | Self::ExactlyOne)]
    }

    /// Whether the product accepts where the sides are in these states, or stuck.
    pub(crate) fn holds(self, states: [Option<StateId>; 2], [first, second]: [bool; 2]) -> bool {
        match self {
            Self::Both => first && second,
            Self::Either => first || second,
            Self::OnlyFirst => first && !second,
            Self::ExactlyOne => first != second,
            Self::Where(holds) => states[0].zip(states[1]).is_some_and(|(p, q)| holds(p, q)),
        }
    }
}
