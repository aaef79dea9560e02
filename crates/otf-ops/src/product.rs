//! Intersection and difference, by the product construction.

use indexmap::IndexSet;
use otf_core::{
    Alphabet, Checkpoint, FastHash, Letter, Move, Nfa, Phase, StateId, Stop, Transition,
};

use crate::turns::as_given_or_canonized;

/// The words that both accept.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, intersection, minimal_dfa};
///
/// // A length that is a multiple of 2 and of 3 is a multiple of 6.
/// let twos = Dfa::from_table(['a'], [[1], [0]], [0])?.to_nfa();
/// let threes = Dfa::from_table(['a'], [[1], [2], [0]], [0])?.to_nfa();
/// let sixes = intersection(&twos, &threes, &mut Checkpoint::unlimited())?;
/// assert_eq!(minimal_dfa(&sixes).state_count(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn intersection(first: &Nfa, second: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    over_joint_letters(
        [first, second],
        |[first, second], task| product(first, second, task),
        checkpoint,
    )
}

/// The words that `first` accepts and `second` does not.
///
/// `second` is determinized only as far as the words of `first` reach into it, unless building its
/// whole minimal DFA turns out to be faster.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn difference(first: &Nfa, second: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    over_joint_letters(
        [first, second],
        |[first, second], task| product(first, LazyComplement::new(second), task),
        checkpoint,
    )
}

fn over_joint_letters(
    operands: [&Nfa; 2],
    operation: fn([&Nfa; 2], &mut Checkpoint) -> Result<Nfa, Stop>,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let _lease = checkpoint.reserve(operands.iter().map(|nfa| 2 * nfa.memory()).sum())?;
    let alphabet = Alphabet::joined(operands.map(Nfa::alphabet));
    let operands = operands.map(|nfa| nfa.with_alphabet(&alphabet).trim());
    as_given_or_canonized(operands.each_ref(), "product", operation, checkpoint)
}

/// The second side of a product, whose states may be made as they are asked for.
trait SecondFactor {
    fn starts(&self) -> &[StateId];
    fn accepts_in(&self, state: StateId) -> bool;
    /// Appends the targets of a state's moves on a letter, and returns the work that this took.
    fn follow(&mut self, state: StateId, letter: Letter, targets: &mut Vec<StateId>) -> usize;
    /// The bytes of the states that it has made so far.
    fn added_memory(&self) -> usize;
}

impl SecondFactor for &Nfa {
    fn starts(&self) -> &[StateId] {
        self.initial()
    }

    fn accepts_in(&self, state: StateId) -> bool {
        self.is_accepting(state)
    }

    fn follow(&mut self, state: StateId, letter: Letter, targets: &mut Vec<StateId>) -> usize {
        targets.extend(self.moves_on(state, letter).iter().map(|step| step.target));
        1
    }

    fn added_memory(&self) -> usize {
        0
    }
}

/// The complement of an NFA, by a subset construction that makes each state when it is first reached.
struct LazyComplement<'a> {
    nfa: &'a Nfa,
    /// A state is a position here. The first is the start.
    sets: IndexSet<Box<[StateId]>, FastHash>,
    /// The total size of the sets that were added.
    members: usize,
    successor: Vec<StateId>,
}

impl<'a> LazyComplement<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let sets = IndexSet::from_iter([nfa.initial().into()]);
        Self { nfa, sets, members: 0, successor: Vec::new() }
    }
}

impl SecondFactor for LazyComplement<'_> {
    fn starts(&self) -> &[StateId] {
        const { &[StateId::new(0)] }
    }

    fn accepts_in(&self, state: StateId) -> bool {
        !self.sets[state.index()].iter().any(|&member| self.nfa.is_accepting(member))
    }

    fn follow(&mut self, state: StateId, letter: Letter, targets: &mut Vec<StateId>) -> usize {
        let Self { nfa, sets, members, successor } = self;
        let set = &sets[state.index()];
        successor.clear();
        successor
            .extend(set.iter().flat_map(|&member| nfa.moves_on(member, letter)).map(|m| m.target));
        let work = 4 + set.len() + 2 * successor.len();
        successor.sort_unstable();
        successor.dedup();
        let position = sets.get_index_of(&successor[..]).unwrap_or_else(|| {
            *members += successor.len();
            sets.insert_full(successor[..].into()).0
        });
        targets.push(StateId::new(position));
        work
    }

    fn added_memory(&self) -> usize {
        self.members * size_of::<StateId>() + 80 * self.sets.capacity()
    }
}

/// The pairs of states that some word leads to. Both sides have the same alphabet.
fn product(
    first: &Nfa,
    mut second: impl SecondFactor,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    checkpoint.enter(Phase::Determinize);
    let mut pairs = IndexSet::<(StateId, StateId), FastHash>::default();
    let (mut transitions, mut second_targets) = (Vec::new(), Vec::new());
    let mut lease = checkpoint.reserve(0)?;
    // The moves are held twice while the automaton is made of them.
    let memory = |pairs: usize, moves: usize| {
        48 * pairs + moves * (size_of::<Transition>() + size_of::<Move>())
    };
    for &own in first.initial() {
        pairs.extend(second.starts().iter().map(|&other| (own, other)));
        checkpoint.tick(4 * second.starts().len())?;
        checkpoint.hold(&mut lease, memory(pairs.capacity(), 0))?;
    }
    let (initial, mut explored) = (StateId::first(pairs.len()), 0);
    while let Some(&(own, other)) = pairs.get_index(explored) {
        let source = StateId::new(explored);
        for on_letter in first.moves(own).chunk_by(|a, b| a.letter == b.letter) {
            second_targets.clear();
            checkpoint.tick(second.follow(other, on_letter[0].letter, &mut second_targets))?;
            for &Move { letter, target } in on_letter {
                transitions.extend(second_targets.iter().map(|&second_target| {
                    let target = StateId::new(pairs.insert_full((target, second_target)).0);
                    Transition { source, letter, target }
                }));
                checkpoint.tick(8 * second_targets.len())?;
                checkpoint.hold(
                    &mut lease,
                    memory(pairs.capacity(), transitions.len()) + second.added_memory(),
                )?;
            }
        }
        explored += 1;
        checkpoint.count(|counts| {
            (counts.explored, counts.queued) = (explored, pairs.len() - explored);
            (counts.states, counts.kept) = (pairs.len(), pairs.len());
        })?;
    }
    let accepting = StateId::first(pairs.len()).filter(|state| {
        let (own, other) = pairs[state.index()];
        first.is_accepting(own) && second.accepts_in(other)
    });
    Ok(Nfa::new(
        first.alphabet().clone(),
        pairs.len(),
        transitions.iter().copied(),
        initial,
        accepting,
    ))
}
