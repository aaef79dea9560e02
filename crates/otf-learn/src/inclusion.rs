//! Inclusion by antichains, after De Wulf, Doyen, Henzinger and Raskin, with the simulation pruning
//! of Abdulla, Chen, Holík, Mayr and Vojnar.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use otf_antichain::Antichain;
use otf_core::{
    Checkpoint, Letter, LetterClasses, MetastateList, Nfa, OwnCount, Phase, StateId, StateSet,
    Stop, Transition, Universe, define_id, size_threshold,
};
use otf_simulation::{Normalizer, Order, Preorder, Simulated, forward_bisimulation};

use crate::stepper::Stepper;

/// Beyond this many states, the search does without simulation.
const MAX_SIMULATED: usize = size_threshold(Preorder::MAX_STATES, 4);

/// The answer to a question about languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// The claim is true.
    Holds,
    /// This word, given as the names of its letters, refutes the claim. It need not be a shortest one.
    /// For a class of characters it has one of those.
    Fails(Vec<String>),
}

/// Whether `larger` accepts every word that `smaller` accepts. Letters are matched by name.
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_generate::{counted_repeat, nth_from_end};
/// use otf_learn::{Verdict, includes};
///
/// // `.*a.{0,2}` and `.*a..`
/// let (near_end, third_from_end) = (counted_repeat(2), nth_from_end(3));
/// let mut checkpoint = Checkpoint::unlimited();
/// assert_eq!(includes(&near_end, &third_from_end, &mut checkpoint)?, Verdict::Holds);
/// let verdict = includes(&third_from_end, &near_end, &mut checkpoint)?;
/// assert_eq!(verdict, Verdict::Fails(vec!["a".to_owned()]));
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// If the checkpoint reaches a limit or is cancelled.
pub fn includes(larger: &Nfa, smaller: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    checkpoint.call(|checkpoint| reduce_and_search(larger, smaller, checkpoint))
}

/// Merges the bisimilar states of both automata, also across the two, before it searches.
fn reduce_and_search(
    larger: &Nfa,
    smaller: &Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    checkpoint.enter(Phase::Compare);
    let [larger, smaller] = &Nfa::over_common_classes([larger, smaller]);
    let alphabet = smaller.alphabet();
    let _lease = checkpoint.reserve(4 * (larger.memory() + smaller.memory()))?;
    let (both, initial_of_larger) = {
        let larger = larger.with_alphabet(alphabet).trim();
        (larger.side_by_side(&smaller.trim()), larger.initial().len())
    };
    let (union, classes) = LetterClasses::merge(&both);
    let bisimilar = forward_bisimulation(&union, checkpoint)?;
    let quotient = union.map_states(bisimilar.block_count(), |state| Some(bisimilar.image(state)));
    let [left, mut right] = <[_; 2]>::from(both.initial().split_at(initial_of_larger))
        .map(|states| BTreeSet::from_iter(states.iter().map(|&s| bisimilar.image(s))));
    // An initial state that both sides share has nothing left to show, however hard its language is.
    right.retain(|state| !left.contains(state));
    if right.is_empty() {
        return Ok(Verdict::Holds);
    }
    let [larger, smaller] = [left, right].map(|initial| {
        Nfa::new(
            union.alphabet().clone(),
            quotient.state_count(),
            quotient.transitions(),
            initial,
            quotient.accepting(),
        )
        .trim()
    });
    let word = if larger.is_deterministic() || larger.state_count() > MAX_SIMULATED {
        search(&larger, &Order::discrete(Universe::of(&larger)), &smaller, checkpoint)?
    } else {
        let simulated = Simulated::reduce(&larger, checkpoint)?;
        search(simulated.nfa(), simulated.order(), &smaller, checkpoint)?
    };
    let name = |class| alphabet.example(classes.members(class)[0]).into_owned();
    Ok(word.map_or(Verdict::Holds, |word| Verdict::Fails(word.into_iter().map(name).collect())))
}

/// Whether two automata accept the same words. Letters are matched by name.
///
/// # Errors
/// If the checkpoint reaches a limit or is cancelled.
pub fn equivalent(left: &Nfa, right: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    checkpoint.call(|checkpoint| match reduce_and_search(left, right, checkpoint)? {
        Verdict::Holds => reduce_and_search(right, left, checkpoint),
        fails => Ok(fails),
    })
}

/// Whether an automaton accepts every word over its alphabet.
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_learn::{Verdict, universal};
///
/// let ends_in_a = otf_generate::nth_from_end(1);
/// let empty_word = Vec::new();
/// assert_eq!(universal(&ends_in_a, &mut Checkpoint::unlimited())?, Verdict::Fails(empty_word));
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// If the checkpoint reaches a limit or is cancelled.
pub fn universal(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    let (state, alphabet) = (StateId::new(0), nfa.alphabet());
    let letters = nfa.letter_slots().and_one_unused(alphabet);
    let loops = letters.iter().map(|&letter| Transition { source: state, letter, target: state });
    includes(nfa, &Nfa::new(alphabet.clone(), 1, loops, [state], [state]), checkpoint)
}

define_id!(NodeId);

/// A word leads `smaller` to `state` and `larger` to the set with this node's id.
struct Node {
    state: StateId,
    parent: Option<(NodeId, Letter)>,
}

fn word_to(node: &Node, nodes: &[Node]) -> Vec<Letter> {
    let path = std::iter::successors(node.parent, |(id, _)| nodes[id.index()].parent);
    let mut word: Vec<_> = path.map(|(_, letter)| letter).collect();
    word.reverse();
    word
}

/// A word that only `smaller` accepts.
///
/// Of two nodes with one state, that with the smaller set finds every such word that the other
/// does, so each state keeps only its minimal sets.
fn search(
    larger: &Nfa,
    order: &Order,
    smaller: &Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    let universe = Universe::of(larger);
    let accepting = StateSet::of(universe, larger.accepting());
    let (mut stepper, mut normalizer) = (Stepper::new(larger), Normalizer::new(order));
    let mut bytes = smaller.state_count() * (size_of::<Antichain<()>>() + 32);
    let mut lease = checkpoint.reserve(bytes)?;
    let mut minimal = vec![Antichain::new(universe); smaller.state_count()];
    let (mut nodes, mut sets, mut queue) =
        (Vec::new(), MetastateList::new(universe), BinaryHeap::new());

    let mut own = OwnCount::new(smaller, checkpoint);

    let mut initial = MetastateList::new(universe);
    initial.push_sorted(larger.initial());
    let mut successors = &initial;
    let mut found: Vec<_> =
        smaller.initial().iter().map(|&state| Node { state, parent: None }).collect();
    loop {
        for node in found.drain(..) {
            normalizer.load(successors.get(node.parent.map_or(0, |(_, letter)| letter.index())));
            let (set, minimal) = (normalizer.pruned(), &mut minimal[node.state.index()]);
            if smaller.is_accepting(node.state) && !set.meets(&accepting) {
                return Ok(Some(word_to(&node, &nodes)));
            }
            if minimal.find_subset(normalizer.saturated()).is_none() {
                bytes -= minimal.memory().min(bytes);
                minimal.insert_uncovered(set, ());
                bytes += minimal.memory() + size_of::<Node>() + 16;
                queue.push(Reverse((set.len(), NodeId::new(nodes.len()))));
                own.add_state(node.state);
                nodes.push(node);
                sets.push(set);
            }
            checkpoint.tick(64 + minimal.len() / 16)?;
        }
        let Some(Reverse((_, id))) = queue.pop() else { return Ok(None) };
        checkpoint.hold(&mut lease, bytes + sets.memory())?;
        checkpoint.count(|counts| {
            counts.explored += 1;
            (counts.queued, counts.kept) = (queue.len(), nodes.len());
            counts.states = own.among(nodes.len());
        })?;
        successors = stepper.step(sets.get(id.index()), checkpoint)?;
        let moves = smaller.moves(nodes[id.index()].state).iter();
        found.extend(moves.map(|m| Node { state: m.target, parent: Some((id, m.letter)) }));
    }
}
