//! Walnut's product of two DFAs whose tracks may overlap.

use std::collections::BTreeSet;

use otf_core::{Checkpoint, Dfa, Nfa, Phase, StateId, Stop};
use otf_product::{Accept, Join};

/// Stands for one of an automaton's outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(pub(super) u32);

/// An automaton with a colour for each state.
#[derive(Debug)]
pub(super) struct Factor {
    pub(super) nfa: Nfa,
    pub(super) colours: Vec<Colour>,
}

/// Two deterministic automata that run side by side. As in Walnut, a pair of states has a move only
/// where both have one.
#[derive(Debug)]
pub struct Product {
    pub(super) left: Factor,
    pub(super) right: Factor,
    pub(super) accepting: BTreeSet<(Colour, Colour)>,
    pub(super) join: Join,
}

impl Product {
    /// The DFA of the reachable pairs.
    pub(super) fn build(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        let Self { left, right, accepting, join } = self;
        let accepts = |p: StateId, q: StateId| {
            accepting.contains(&(left.colours[p.index()], right.colours[q.index()]))
        };
        let product = otf_product::Product::new(&left.nfa, &right.nfa, Accept::Where(&accepts));
        let dfa = product.joined_by(join).to_dfa(checkpoint.for_step())?;
        checkpoint.enter(Phase::Minimize);
        Ok(dfa)
    }
}
