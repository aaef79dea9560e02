//! The product, and the ways to use it.

use otf_core::{
    Alphabet, Checkpoint, Dfa, InvalidInput, Letter, Move, Nfa, Phase, StateId, Stop, Transition,
    size_threshold,
};

use crate::factor::Side;
use crate::pairs::Walk;
use crate::{Accept, Factor, Join, sets};

/// From this many possible pairs on, it pays to set up a search by [`sets`], as for the
/// certificates of large results.
const MANY_PAIRS: usize = size_threshold(1 << 20, 6);

/// Two automata that run side by side, and the rule by which they accept together.
///
/// Letters are matched by name, unless there is a [`Join`]. Each state of the product is a pair of
/// the sides' states. The state limit applies to a product that is built, and not to a search.
#[derive(Clone, Copy)]
#[must_use]
pub struct Product<'a> {
    factors: [Factor<'a>; 2],
    accept: Accept<'a>,
    join: Option<&'a Join>,
}

impl<'a> Product<'a> {
    /// Describes a product. Nothing is built yet.
    pub fn new(
        first: impl Into<Factor<'a>>,
        second: impl Into<Factor<'a>>,
        accept: Accept<'a>,
    ) -> Self {
        Self { factors: [first.into(), second.into()], accept, join: None }
    }

    /// Has the product read the letters of `join`.
    pub fn joined_by(self, join: &'a Join) -> Self {
        Self { join: Some(join), ..self }
    }

    /// The letters of the product: those of its join, or else those of both sides.
    pub fn alphabet(&self) -> Alphabet {
        let of_both = || Alphabet::joined(self.factors.map(Factor::alphabet));
        self.join.map_or_else(of_both, |join| join.alphabet.clone())
    }

    /// The whole product as a DFA, which is not minimal and may have states that accept no word.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget. [`Stop::Invalid`] if a DFA has a move to a state that
    /// does not exist, or if the rule is [`Accept::Where`] and a side is not deterministic.
    pub fn to_dfa(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        self.with_sides([true; 2], Phase::Determinize, checkpoint, |sides, alphabet, checkpoint| {
            let mut walk = Walk::new(sides, self.accept, self.join, checkpoint)?;
            let mut dfa = Dfa::new(alphabet, walk.found() > 0 && walk.accepts(Dfa::START));
            let (mut row, mut letters, mut lease) =
                (Vec::new(), Vec::new(), checkpoint.reserve(0)?);
            while let Some(state) = walk.next_state() {
                walk.explore(checkpoint, |step, _| {
                    row.push(step);
                    Ok(())
                })?;
                for new in (dfa.state_count()..walk.found()).map(StateId::new) {
                    dfa.add_state(walk.accepts(new));
                }
                if self.join.is_some() {
                    row.sort_unstable();
                }
                letters.clear();
                letters.extend(row.iter().map(|step| step.letter));
                dfa.set_row(state, &letters, row.drain(..).map(|step| step.target));
                checkpoint.hold(&mut lease, dfa.memory())?;
                checkpoint.count(|counts| counts.states = walk.own_found())?;
            }
            Ok(dfa)
        })
    }

    /// The whole product as an NFA. A side is determinized only if the rule asks that it rejects.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget, or if a DFA has a move to a state that does not exist.
    pub fn to_nfa(&self, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        let determinized = self.accept.asks_for_rejection();
        self.with_sides(
            determinized,
            Phase::Determinize,
            checkpoint,
            |sides, alphabet, checkpoint| {
                let mut walk = Walk::new(sides, self.accept, self.join, checkpoint)?;
                let initial = StateId::first(walk.found());
                let (mut transitions, mut lease) = (Vec::new(), checkpoint.reserve(0)?);
                while let Some(source) = walk.next_state() {
                    walk.explore(checkpoint, |Move { letter, target }, checkpoint| {
                        transitions.push(Transition { source, letter, target });
                        // The moves are held twice while the automaton is made of them.
                        let each = size_of::<Transition>() + size_of::<Move>();
                        checkpoint.hold(&mut lease, transitions.len() * each)
                    })?;
                    checkpoint.count(|counts| counts.states = walk.own_found())?;
                }
                let accepting = StateId::first(walk.found()).filter(|&state| walk.accepts(state));
                Ok(Nfa::new(
                    alphabet,
                    walk.found(),
                    transitions.iter().copied(),
                    initial,
                    accepting,
                ))
            },
        )
    }

    /// A shortest word that the product accepts, in the letters of [`Self::alphabet`]. Only the
    /// pairs that are no further from the start are built.
    ///
    /// # Errors
    /// Like [`Self::to_nfa`].
    pub fn first_witness(&self, checkpoint: &mut Checkpoint) -> Result<Option<Vec<Letter>>, Stop> {
        let determinized = self.accept.asks_for_rejection();
        self.with_sides(
            determinized,
            Phase::Compare,
            checkpoint,
            |sides, _, checkpoint| match sides {
                [Side::Nfa(nfa), second] if self.suits_sets(nfa, &second) => {
                    sets::only_first(nfa, second, checkpoint)
                }
                sides => search(Walk::new(sides, self.accept, self.join, checkpoint)?, checkpoint),
            },
        )
    }

    /// Each state of the first side with each of the second that one word leads to. The rule for
    /// acceptance does not matter.
    ///
    /// # Errors
    /// Like [`Self::to_nfa`].
    pub fn pairs(&self, checkpoint: &mut Checkpoint) -> Result<Vec<[StateId; 2]>, Stop> {
        self.with_sides([false; 2], Phase::Compare, checkpoint, |sides, _, checkpoint| {
            let mut walk = Walk::new(sides, Accept::Both, self.join, checkpoint)?;
            while walk.next_state().is_some() {
                walk.explore(checkpoint, |_, _| Ok(()))?;
            }
            Ok(walk.pairs().collect())
        })
    }

    fn suits_sets(&self, first: &Nfa, second: &Side<'_>) -> bool {
        let others = match second {
            Side::Dfa(dfa, _) => dfa.state_count(),
            Side::Nfa(nfa) => nfa.state_count(),
            Side::Subsets(_) => 0,
        };
        matches!((self.accept, self.join), (Accept::OnlyFirst, None))
            && first.state_count().saturating_mul(others) >= MANY_PAIRS
            // The kernels have tables with an entry for each letter.
            && first.alphabet().len() <= first.transition_count()
            && !first.is_deterministic()
    }

    /// Checks the factors, matches their letters, and calls `work` with them and the product's letters.
    fn with_sides<T>(
        &self,
        determinized: [bool; 2],
        phase: Phase,
        checkpoint: &mut Checkpoint,
        work: impl for<'s> FnOnce([Side<'s>; 2], Alphabet, &mut Checkpoint) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        for factor in self.factors {
            if let Factor::Dfa(dfa) = factor {
                dfa.check_targets()?;
            }
        }
        if let Some(overlap) = self.join.and_then(Join::overlap)
            && (0..2).any(|side| overlap.letter_count(side) != self.factors[side].alphabet().len())
        {
            return Err(Stop::Invalid(InvalidInput::JoinedTracks));
        }
        let alphabet = self.alphabet();
        let renamed =
            |factor: Factor<'_>| self.join.is_none().then(|| factor.renamed(&alphabet))?;
        let copies = self.factors.map(renamed);
        let _lease = checkpoint.reserve(copies.iter().flatten().map(Nfa::memory).sum())?;
        let sides = [0, 1].map(|side| {
            Side::new(
                copies[side].as_ref().map_or(self.factors[side], Factor::Nfa),
                determinized[side],
            )
        });
        let has_sets = sides.iter().any(|side| matches!(side, Side::Subsets(_)));
        if has_sets && matches!(self.accept, Accept::Where(_)) {
            return Err(Stop::Invalid(InvalidInput::NotDeterministic));
        }
        checkpoint.call(|checkpoint| {
            checkpoint.enter(phase);
            work(sides, alphabet, checkpoint)
        })
    }
}

fn search(mut walk: Walk<'_>, checkpoint: &mut Checkpoint) -> Result<Option<Vec<Letter>>, Stop> {
    // For each pair, the pair that it was found from and the letter between them.
    let mut origins: Vec<Option<(StateId, Letter)>> = vec![None; walk.found()];
    let mut lease = checkpoint.reserve(0)?;
    while let Some(source) = walk.next_state() {
        if walk.accepts(source) {
            return Ok(Some(sets::word_to(source, |state| origins[state.index()])));
        }
        walk.explore(checkpoint, |Move { letter, target }, _| {
            origins.extend((target.index() == origins.len()).then_some(Some((source, letter))));
            Ok(())
        })?;
        checkpoint.hold(&mut lease, size_of_val(&*origins))?;
    }
    Ok(None)
}
