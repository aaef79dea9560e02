//! Canonizing an automaton whose sets of states each fit in one machine word.
//!
//! Solvers canonize millions of automata of a few states. There the general code spends nearly all
//! its time on setting up tables, tasks and memory leases, so this fast path has none of them. It
//! gives up once there are more metastates than a word has bits, which wastes a few microseconds.

mod refine;
mod subsets;

use otf_core::{Checkpoint, Dfa, Letter, Nfa, Phase, StateId, size_threshold};

use self::subsets::SubsetAutomaton;

/// The most states of the input, and also of its subset automaton.
const MAX_STATES: usize = size_threshold(Set::BITS as usize, 3);
const MAX_LETTERS: usize = 256;
const MAX_MOVES: usize = 2048;

/// State `i` is bit `i`.
type Set = u64;

/// The canonical DFA, if the automaton is tiny and has no more metastates than the state limit
/// allows. The counts are those of `sc`.
pub(crate) fn canonize_tiny(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Option<Dfa> {
    if nfa.state_count() > MAX_STATES
        || nfa.transition_count() > MAX_MOVES
        || checkpoint.is_spelled()
    {
        return None;
    }
    let slots = Some(nfa.letter_slots()).filter(|slots| slots.count() <= MAX_LETTERS)?;
    checkpoint.enter(Phase::Determinize);
    let mut by_letter = SetsByLetter::new(slots.count());
    let mut subsets = SubsetAutomaton::default();
    subsets.explore(nfa, &slots, checkpoint.state_limit().min(MAX_STATES), &mut by_letter)?;
    let states = subsets.state_count();
    let counted = checkpoint.count(|counts| {
        (counts.explored, counts.states, counts.kept) = (states, states, states);
        counts.intermediate_states = states;
    });
    counted.ok()?;
    checkpoint.enter(Phase::Minimize);
    let blocks = refine::Blocks::of(&subsets, &mut by_letter);

    // The metastates were found breadth-first, so the blocks' first members are in that order too.
    let representatives = blocks.representatives();
    let number =
        |state| (representatives & ((1 << blocks.representative(state)) - 1)).count_ones() as usize;
    let accepts = |state: usize| subsets.accepting() >> state & 1 == 1;
    let mut dfa = Dfa::new(nfa.alphabet().clone(), accepts(0));
    dfa.reserve(representatives.count_ones() as usize, subsets.move_count());
    for representative in members(representatives).skip(1) {
        dfa.add_state(accepts(representative));
    }
    let mut row = Vec::new();
    for (state, representative) in dfa.states().zip(members(representatives)) {
        let moves = subsets.moves_from(representative);
        row.clear();
        row.extend(moves.clone().map(|(slot, _)| slots.letter(slot.index())));
        dfa.set_row(state, &row, moves.map(|(_, target)| StateId::new(number(target))));
    }
    Some(dfa)
}

/// The states of a set, ascending.
fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}

/// A set for each letter, which here is its [slot](otf_core::LetterSlots). Emptying it costs only as much as the letters that were used.
struct SetsByLetter {
    sets: Vec<Set>,
    used: [u64; MAX_LETTERS / 64],
}

impl SetsByLetter {
    fn new(letters: usize) -> Self {
        Self { sets: vec![0; letters], used: Default::default() }
    }

    fn insert(&mut self, letter: Letter, state: usize) {
        self.sets[letter.index()] |= 1 << state;
        self.used[letter.index() / 64] |= 1 << (letter.index() % 64);
    }

    /// Takes out the set of the first letter that has one.
    fn pop_first(&mut self) -> Option<(Letter, Set)> {
        let (at, word) = self.used.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let letter = 64 * at + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some((Letter::new(letter), std::mem::take(&mut self.sets[letter])))
    }
}
