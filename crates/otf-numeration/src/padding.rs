//! The zeros that pad numerals to one length.

use otf_core::{Dfa, Groups, Letter, Nfa, StateId, Transition};

/// Which digit of a numeral is read first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The most significant one, so the padding comes first.
    Msd,
    /// The least significant one.
    Lsd,
}

impl Direction {
    /// Makes acceptance independent of padding with the letter `zero` again, or gives `None` if it still is.
    ///
    /// All tracks of a word have the same length. For `y = 2x` in base 2, `x = 1` is read as `01` beside
    /// `y = 10`. So once `y` is removed, the automaton accepts `01`, and must be made to accept `1` too.
    #[doc(hidden)]
    pub fn repair_zeros(self, dfa: &Dfa, zero: Letter) -> Option<Nfa> {
        match self {
            Self::Msd if dfa.next(Dfa::START, zero) == Some(Dfa::START) => None,
            Self::Msd => Some(repair_leading(dfa, zero)),
            Self::Lsd => repair_trailing(dfa, zero),
        }
    }
}

/// Makes every state initial that zeros lead to from the start, and adds an initial state that skips
/// any further leading zeros.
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

/// Makes every state accept from which zeros lead to acceptance. Gives `None` if they all do already.
fn repair_trailing(dfa: &Dfa, zero: Letter) -> Option<Nfa> {
    let by_target = dfa.states().filter_map(|state| Some((dfa.next(state, zero)?.index(), state)));
    let sources = Groups::new(dfa.state_count(), by_target);
    let (mut accepting, mut done) = (Vec::from_iter(dfa.accepting()), 0);
    // A state has one move on zero, so it is found at most once.
    while let Some(state) = accepting.get(done) {
        accepting
            .extend(sources.get(state.index()).iter().filter(|&&source| !dfa.is_accepting(source)));
        done += 1;
    }
    let (alphabet, states) = (dfa.alphabet().clone(), dfa.state_count());
    (accepting.len() > dfa.accepting().count())
        .then(|| Nfa::new(alphabet, states, dfa.transitions(), [Dfa::START], accepting))
}
