//! A DFA as a weighted graph, so that counting costs the same over any alphabet.

use otf_core::{CharSet, Checkpoint, Dfa, Groups, Lease, Letter, Nfa, StateId, Stop};

use crate::paths::longest_paths;

/// All moves between two states, seen from one of them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edge {
    /// The state at the other end.
    pub(crate) state: StateId,
    /// The letters that those moves read, where a class counts as all its characters.
    pub(crate) weight: u64,
}

/// The useful part of a DFA.
#[derive(Debug)]
pub(crate) struct Weighted {
    /// It has no state if the language is empty.
    pub(crate) trimmed: Nfa,
    pub(crate) outgoing: Groups<Edge>,
    pub(crate) incoming: Groups<Edge>,
    /// By letter. It is empty unless the alphabet is of characters, since others may be very wide.
    class_sizes: Vec<u64>,
    _lease: Lease,
}

impl Weighted {
    pub(crate) fn new(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        dfa.check_targets()?;
        let mut lease = checkpoint.reserve(6 * dfa.memory())?;
        let (trimmed, alphabet) = (dfa.to_nfa().trim(), dfa.alphabet());
        let classes = alphabet.letters().take_while(|_| alphabet.is_of_characters());
        let size = |letter| alphabet.characters(letter).map_or(1, CharSet::len) as u64;
        let class_sizes = Vec::from_iter(classes.map(size));

        let (mut outgoing, mut edges) = (Groups::default(), Vec::new());
        for state in trimmed.states() {
            edges.extend(trimmed.moves(state).iter().map(|step| Edge {
                state: step.target,
                weight: weight_of(&class_sizes, step.letter),
            }));
            checkpoint.tick(1 + 4 * edges.len())?;
            edges.sort_unstable_by_key(|edge| edge.state);
            outgoing.push(edges.chunk_by(|a, b| a.state == b.state).map(|same| Edge {
                state: same[0].state,
                weight: same.iter().map(|edge| edge.weight).sum(),
            }));
            edges.clear();
        }
        checkpoint.hold(&mut lease, trimmed.memory() + 2 * outgoing.memory())?;
        let turned = trimmed.states().flat_map(|state| {
            let edges = outgoing.get(state.index()).iter();
            edges.map(move |edge| (edge.state.index(), Edge { state, ..*edge }))
        });
        let incoming = Groups::new(trimmed.state_count(), turned);
        Ok(Self { trimmed, outgoing, incoming, class_sizes, _lease: lease })
    }

    /// Whether every word is shorter than this.
    pub(crate) fn ends_before(&self, length: usize) -> bool {
        longest_paths(&self.trimmed).into_iter().all(|longest| longest < length)
    }

    /// What a unit of an edge's weight stands for: a letter, and a position in its class.
    pub(crate) fn unit(&self, source: StateId, target: StateId, mut unit: u64) -> (Letter, usize) {
        for step in self.trimmed.moves(source).iter().filter(|step| step.target == target) {
            match unit.checked_sub(weight_of(&self.class_sizes, step.letter)) {
                Some(rest) => unit = rest,
                None => return (step.letter, unit as usize),
            }
        }
        unreachable!("an edge's weight is the sum of its letters' weights")
    }
}

fn weight_of(class_sizes: &[u64], letter: Letter) -> u64 {
    class_sizes.get(letter.index()).copied().unwrap_or(1)
}
