//! Automata that are too large for the oracles, and whose minimal DFA is known all the same.

use otf_core::{Alphabet, Dfa, Letter, Nfa, StateId, Transition};
use otf_generate::Seed;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

use crate::oracle;

const LETTERS: usize = 3;
/// Up to this size, any DFA has a reverse that Brzozowski's algorithm can determinize.
const SMALL_DFA: usize = 10;

/// An NFA that was made from its own minimal DFA by adding redundant and simulated states.
///
/// Each DFA state is copied several times, and each copy is a small group of NFA states, called a
/// *family*. All moves from one family on one letter lead into a single family of the DFA's next
/// state, so every algorithm takes polynomial time. Their targets within that family are random,
/// so bisimulation cannot simply merge the copies again.
///
/// ```
/// use otf_generate::Seed;
/// use otf_testkit::{Inflated, oracle};
///
/// let inflated = Inflated::new(4, 40, Seed(1));
/// assert!(inflated.nfa.state_count() >= 40);
/// assert_eq!(oracle::canonize(&inflated.nfa), inflated.dfa);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inflated {
    /// The large automaton.
    pub nfa: Nfa,
    /// Its canonical DFA.
    pub dfa: Dfa,
}

/// A member of a family.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Accepts the words of its DFA state.
    Whole,
    /// Accepts those that begin with one letter, which is the same throughout the family.
    Head,
    /// Accepts the others. Only together with [`Self::Head`] does it replace a whole member.
    Rest,
    /// Accepts those that begin with some random letters, and replaces nothing.
    Fragment,
}

const FAMILY: [Role; 5] = [Role::Whole, Role::Whole, Role::Head, Role::Rest, Role::Fragment];

struct Random(Pcg64);

impl Inflated {
    /// Minimizes a random DFA of `dfa_states` states, and makes an NFA of at least `nfa_states` from it.
    ///
    /// # Panics
    /// If `dfa_states` is zero.
    pub fn new(dfa_states: usize, nfa_states: usize, seed: Seed) -> Self {
        assert!(dfa_states > 0, "a DFA has a state");
        let mut random = Random(Pcg64::seed_from_u64(seed.0));
        let dfa = loop {
            let dfa = oracle::canonize(&random_dfa(dfa_states, &mut random));
            if 2 * dfa.state_count() >= dfa_states {
                break dfa;
            }
        };
        let copies = nfa_states.div_ceil(dfa.state_count() * FAMILY.len()).max(1);
        Self { nfa: inflate(&dfa, copies, &mut random), dfa }
    }
}

/// A partial DFA. In a large one, each letter permutes the states and one state accepts, so that
/// its reverse is deterministic too.
fn random_dfa(states: usize, random: &mut Random) -> Nfa {
    let is_small = states <= SMALL_DFA;
    let mut transitions = Vec::new();
    for letter in Letter::first(LETTERS) {
        let targets = match is_small {
            true => (0..states).map(|_| random.below(states)).collect(),
            false => random.permutation(states),
        };
        for (source, target) in StateId::first(states).zip(targets) {
            // One move in 16 is left out.
            if random.below(16) > 0 {
                transitions.push(Transition { source, letter, target: StateId::new(target) });
            }
        }
    }
    let accepting =
        (0..if is_small { states.div_ceil(2) } else { 1 }).map(|_| random.below(states));
    let (alphabet, accepting) = (Alphabet::numbered(LETTERS), accepting.map(StateId::new));
    Nfa::new(alphabet, states, transitions.into_iter(), [Dfa::START], accepting)
}

fn inflate(dfa: &Dfa, copies: usize, random: &mut Random) -> Nfa {
    let states = dfa.state_count() * copies * FAMILY.len();
    let numbers = random.permutation(states);
    let family = |state: StateId, copy: usize| -> [StateId; FAMILY.len()] {
        let first = (state.index() * copies + copy) * FAMILY.len();
        std::array::from_fn(|member| StateId::new(numbers[first + member]))
    };
    let (mut transitions, mut accepting) = (Vec::new(), Vec::new());
    for state in dfa.states() {
        let heads = Vec::from_iter((0..copies).map(|_| Letter::new(random.below(LETTERS))));
        for (letter, next) in dfa.row(state).iter() {
            // Each family of the next state is entered, so nearly all are reachable.
            for (copy, next_copy) in random.permutation(copies).into_iter().enumerate() {
                for (source, role) in family(state, copy).into_iter().zip(FAMILY) {
                    let has_move = match role {
                        Role::Whole => true,
                        Role::Head => letter == heads[copy],
                        Role::Rest => letter != heads[copy],
                        Role::Fragment => random.below(2) == 0,
                    };
                    let targets = random.cover(family(next, next_copy)).filter(|_| has_move);
                    transitions.extend(targets.map(|target| Transition { source, letter, target }));
                }
            }
        }
        if dfa.is_accepting(state) {
            let members = (0..copies).flat_map(|copy| family(state, copy).into_iter().zip(FAMILY));
            let takes_empty_word = |&(_, role): &_| matches!(role, Role::Whole | Role::Rest);
            accepting.extend(members.filter(takes_empty_word).map(|(member, _)| member));
        }
    }
    let initial = random.cover(family(Dfa::START, 0));
    Nfa::new(dfa.alphabet().clone(), states, transitions.into_iter(), initial, accepting)
}

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    fn permutation(&mut self, len: usize) -> Vec<usize> {
        let mut numbers = Vec::from_iter(0..len);
        (1..len).for_each(|last| numbers.swap(last, self.below(last + 1)));
        numbers
    }

    /// Members of a family that together accept all words of its DFA state, and maybe one more.
    fn cover(&mut self, family: [StateId; FAMILY.len()]) -> impl Iterator<Item = StateId> + use<> {
        let [first, second, head, rest, _] = family;
        let needed = [[first; 2], [second; 2], [head, rest]][self.below(3)];
        needed.into_iter().chain(family.get(self.below(FAMILY.len() + 2)).copied())
    }
}
